import cython

from pqpart.search.state cimport i64

cdef i64 DEEPER

@cython.final
cdef class Backoff:
    cdef i64[::1] failures, skips
    cdef i64 failures_per_skip

    cdef bint is_due(self, i64 count) noexcept
    cdef bint record(self, i64 count, bint pruned) noexcept

    @cython.locals(i=i64)
    cdef list learnt(self, i64 count)

    @cython.locals(count=i64)
    cdef void recall(self, list failures) except *
