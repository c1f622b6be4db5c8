import cython

from pqpart.search.state cimport State, i64

@cython.final
cdef class Colouring:
    cdef State state
    cdef i64[::1] order, colour, painted, owner, strangers, seats, owed, class_size, clash
    cdef i64[::1] with_toll
    cdef i64 grouped, colours, stamp, allowance
    cdef bint has_grouped, is_crowded, is_shared

    @cython.locals(state=State, i=i64, work=i64, u=i64, arc=i64, colour=i64, toll=i64)
    cdef void paint(self, i64 allowance, bint is_shared) except *

    @cython.locals(state=State, left=i64, seats=i64, i=i64, member=i64, arc=i64, best=i64, most=i64,
                   slack=i64, own=i64, size=i64)
    cdef void _group(self, i64 p) except *

    @cython.locals(state=State, arc=i64, size=i64, i=i64)
    cdef i64 _mark_strangers(self, i64 member) noexcept

    @cython.locals(state=State, colour=i64, i=i64, u=i64)
    cdef inline void _seat_strangers(self, i64 member, i64 seats) noexcept

    @cython.locals(state=State, best=i64, top=i64, i=i64, u=i64, key=i64, arc=i64)
    cdef i64 hardest(self, bint is_clique) noexcept

    @cython.locals(state=State, misses=i64, i=i64, u=i64)
    cdef void _sort_by_misses(self) noexcept
