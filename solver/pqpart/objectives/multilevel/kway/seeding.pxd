import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.growth cimport Growth
from pqpart.objectives.multilevel.kway.balance cimport Balance
from pqpart.objectives.multilevel.level cimport Level

cdef double CORE_CAUTION, MOST_CAUTION, MOST_DISORDER

@cython.final
cdef class Seeding:
    cdef Growth growth
    cdef Balance balance
    cdef Effort effort
    cdef i64[::1] pin, room, order, queue
    cdef double[::1] capacity

    @cython.locals(effort=Effort, growth=Growth, whole=double, capacities=double, i=i64,
                   greed=double, label=i64, capacity=double, share=double,
                   size=i64, caution=double)
    cdef void label_all(self, Level level, i64 used, bint seeks_core) except *

    @cython.locals(labels=i64, label=i64, u=i64)
    cdef void label_rest(self, Level level) except *

    @cython.locals(balance=Balance, whole=double, label=i64, u=i64, share=double, pin=i64, j=i64,
                   taken=i64)
    cdef double _start_from_pins(self, Level level) noexcept

    @cython.locals(balance=Balance, length=i64, is_required=i64, label=i64, place=i64)
    cdef void _choose_labels(self, i64 used) noexcept

    @cython.locals(growth=Growth, room=i64, seed=i64)
    cdef i64 _grow(self, Level level, i64 label, i64 size) except *

    @cython.locals(length=i64, u=i64, label=i64, other=i64, _=i64)
    cdef void _spread(self, Level level, i64 used) except *

    @cython.locals(done=i64, u=i64, arc=i64, t=i64)
    cdef void _flood(self, Level level, i64 length) noexcept
