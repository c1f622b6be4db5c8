import cython

from pqpart.search.dense cimport words
from pqpart.search.dense.matrix cimport Matrix
from pqpart.search.dense.words cimport u64
from pqpart.search.state cimport State, i64

@cython.final
cdef class Path:
    cdef Matrix matrix
    cdef u64[::1] sets
    cdef i64[::1] member, slack, missed, thinned
    cdef i64 allowance, at, stride, depth, count, thin_count
    cdef bint is_shared

    @cython.locals(matrix=Matrix, state=State, width=i64, i=i64, level=i64)
    cdef void start(self, i64 allowance, bint is_shared) except *

    @cython.locals(matrix=Matrix, width=i64, old=i64, own=i64, new=i64, missed=i64, word=i64, w=i64,
                   level=i64, row=u64, below=u64, kept=u64, here=u64, moved=u64)
    cdef i64 admit(self, i64 v) noexcept

    @cython.locals(matrix=Matrix, i=i64, own=i64, w=i64)
    cdef inline void _spend_slack(self, i64 v) noexcept

    @cython.locals(matrix=Matrix, v=i64, i=i64, row=u64)
    cdef void leave(self) noexcept

    @cython.locals(matrix=Matrix, width=i64, at=i64, level=i64, wanted=i64, w=i64,
                   rest=u64, v=i64, neighbours=i64, j=i64)
    cdef void thin(self, i64 needed) noexcept

    @cython.locals(positions=list, w=i64, rest=u64)
    cdef list listed(self, i64 at)
