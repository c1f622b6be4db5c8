import cython

from pqpart.search.dense cimport words
from pqpart.search.dense.words cimport u64
from pqpart.search.state cimport State, i64

@cython.final
cdef class Matrix:
    cdef State state
    cdef i64[::1] vertex, position, around
    cdef u64[::1] rows
    cdef i64 size, width, heaviest

    @cython.locals(state=State, length=i64, i=i64, u=i64, arc=i64, j=i64)
    cdef void build(self) except *

    @cython.locals(state=State, i=i64, u=i64, arc=i64, t=i64)
    cdef inline void _survey(self) noexcept

    @cython.locals(state=State, position=i64, best=i64, i=i64, u=i64, arc=i64)
    cdef inline void _peel(self) noexcept
