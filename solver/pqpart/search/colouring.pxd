import cython

from pqpart.search.state cimport State, i64

@cython.final
cdef class Colouring:
    cdef State state
    cdef i64[::1] order, colour, painted, class_size, clash, with_toll, seats, owed
    cdef i64 stamp, colours
    cdef bint is_crowded

    @cython.locals(state=State, i=i64, u=i64, arc=i64, colour=i64, work=i64, toll=i64)
    cdef void paint(self, i64 allowance, bint is_shared) except *

    @cython.locals(state=State, i=i64, u=i64, misses=i64)
    cdef void _sort_by_misses(self) noexcept
