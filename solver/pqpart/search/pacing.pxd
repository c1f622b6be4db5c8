import cython

from pqpart.search.state cimport i64

@cython.final
cdef class Pacing:
    cdef i64[::1] failures, rest
    cdef i64 failures_per_rest

    cdef bint is_due(self, i64 count) noexcept
    cdef bint record(self, i64 count, bint pruned) noexcept
