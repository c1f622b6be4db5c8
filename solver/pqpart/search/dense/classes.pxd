import cython

from pqpart.search.dense cimport words
from pqpart.search.dense.matrix cimport Matrix
from pqpart.search.dense.path cimport Path
from pqpart.search.dense.words cimport u64
from pqpart.search.state cimport i64

@cython.final
cdef class Classes:
    cdef Path path
    cdef u64[::1] apart
    cdef i64[::1] seated
    cdef i64 paid, dearest, seats
    cdef list listed

    @cython.locals(path=Path, width=i64, w=i64, toll=i64)
    cdef void fill(self, i64 needed) except *

    @cython.locals(path=Path, matrix=Matrix, width=i64, left=i64, first=i64, coloured=i64, _=i64,
                   w=i64, rest=u64, taken=u64, v=i64, j=i64)
    cdef inline void _fill_for_clique(self) except *

    @cython.locals(path=Path, matrix=Matrix, width=i64, left=i64, best=i64, most=i64, seats=i64,
                   i=i64, size=i64, own=i64, w=i64, before=list)
    cdef inline bint _add_strangers(self) except -1

    @cython.locals(path=Path, matrix=Matrix, width=i64, left=i64, size=i64, w=i64, level=i64,
                   at=i64, v=i64, j=i64)
    cdef inline bint _add_colour(self) except -1

    @cython.locals(path=Path)
    cdef inline bint _seats(self, i64 toll) noexcept
