import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.level cimport Level

cdef double HIGHEST

@cython.final
cdef class Clashes:
    cdef Effort effort
    cdef i64[::1] origin, following, group_start, group_end, first_in_graph, next_in_graph
    cdef i64[::1] first_seat, next_seat, node, present
    cdef double[::1] penalty, price
    cdef double floor
    cdef i64 length, count
    cdef unsigned char[::1] is_clashing
    cdef bint is_binding

    @cython.locals(seat=i64, start=i64, v=i64)
    cdef void _index(self, object groups) except *

    @cython.locals(i=i64, u=i64, member=i64)
    cdef void enter(self, Level level, Level bottom, double floor) noexcept

    @cython.locals(seat=i64)
    cdef void _seat(self, Level bottom, i64 member, i64 u) noexcept

    @cython.locals(twice=i64, i=i64, seat=i64, rivals=i64, penalty=double)
    cdef void update_penalties(self, Level level, double rise, double fall) noexcept

    @cython.locals(rivals=i64, other=i64, t=i64)
    cdef i64 _rivals(self, Level level, i64 seat, i64 label) noexcept

    @cython.locals(seat=i64, other=i64, t=i64)
    cdef void quote(self, Level level, i64 u, i64 leaving) noexcept

    @cython.locals(seat=i64, other=i64)
    cdef void withdraw(self, Level level, i64 u) noexcept

    @cython.locals(i=i64)
    cdef void set_penalties(self, double penalty) noexcept

    @cython.locals(seat=i64)
    cdef void move(self, Level level, i64 u, i64 target) noexcept
