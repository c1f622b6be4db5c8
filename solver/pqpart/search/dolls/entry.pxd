import cython

from pqpart.search.dense cimport words
from pqpart.search.dense.words cimport u64
from pqpart.search.state cimport i64

@cython.final
cdef class EntrySearch:
    cdef i64 width, per_edge, room
    cdef readonly i64 stride, nodes, depth
    cdef public i64 best
    cdef readonly i64[::1] table
    cdef u64[::1] rows, levels
    cdef i64[::1] alone, sizes, end, gain, height, edges

    @cython.locals(last=i64, d=i64, room=i64, entry=i64, v=i64, i=i64)
    cpdef list advance(self, i64 nodes)

    @cython.locals(d=i64, count=i64, level=i64)
    cdef inline i64 _remove(self, i64 v, i64 room) noexcept

    @cython.locals(d=i64, width=i64, edges=i64, x=i64, size=i64, height=i64, used=i64, old=i64,
                   w=i64, word=u64)
    cdef inline void _take(self, i64 v, i64 room) noexcept
