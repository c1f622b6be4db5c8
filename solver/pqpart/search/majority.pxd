import cython

from pqpart.search.state cimport State, i64

@cython.final
cdef class Majority:
    cdef State state
    cdef i64[::1] support, missing

    @cython.locals(state=State, total=i64, arc=i64, end=i64, t=i64, group=i64, is_rival=bint)
    cdef i64 heaviest_free(self, i64 u, i64 wanted) noexcept

    @cython.locals(state=State, i=i64, u=i64)
    cdef void peel(self) noexcept

    @cython.locals(state=State, i=i64, u=i64, wanted=i64, arc=i64, end=i64)
    cdef void thin(self, i64 allowance) noexcept

    @cython.locals(state=State, misses=i64, i=i64, others=i64, total=i64)
    cdef i64 fewest_misses(self, i64 allowance) noexcept
