import cython

from pqpart.search.colouring cimport Colouring
from pqpart.search.filter cimport Filter
from pqpart.search.state cimport State, i64

cdef class NonedgeFilter(Filter):
    cdef i64[::1] best_connected
    cdef i64 largest

    @cython.locals(counts=i64[::1], u=i64)
    cdef i64[::1] _neighbour_counts(self)

    @cython.locals(low=i64, high=i64, k=i64, misses=i64, i=i64)
    cdef void set_bound(self, i64 p) noexcept

    cdef i64 measure(self) noexcept
    cdef i64 allowance(self) noexcept
    cdef bint admits(self, i64 u) except -1
    cdef void propagate(self) except *

    @cython.locals(state=State, slack=i64, room=i64, toll=i64, taken=i64, has_far=bint)
    cdef i64 room(self) except *

    cdef i64 miss_budget(self) noexcept
