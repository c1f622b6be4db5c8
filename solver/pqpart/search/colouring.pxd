import cython

from pqpart.search.state cimport State, i64

@cython.final
cdef class Colouring:
    cdef State state
    cdef i64[::1] order, colour, painted, class_size, clash, with_toll
    cdef i64 stamp

    @cython.locals(state=State, i=i64, u=i64, arc=i64, colour=i64, work=i64)
    cdef void paint(self) except *

    @cython.locals(state=State, i=i64, u=i64, misses=i64)
    cdef void _sort_by_misses(self) noexcept
