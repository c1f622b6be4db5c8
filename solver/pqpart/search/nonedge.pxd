import cython

from pqpart.search.colouring cimport Colouring
from pqpart.search.filter cimport Filter
from pqpart.search.state cimport State, i64

cdef class NonedgeFilter(Filter):
    cdef i64 largest

    @cython.locals(state=State, neighbours=i64[::1], order=i64[::1], u=i64, low=i64, high=i64,
                   k=i64, misses=i64, i=i64)
    cdef i64 _largest_cluster(self) except *

    cdef bint admits(self, i64 u) except -1
    cdef void sift(self) except *

    @cython.locals(state=State, slack=i64, room=i64, toll=i64, taken=i64)
    cdef i64 room(self) except *

    cdef i64 miss_budget(self) noexcept
