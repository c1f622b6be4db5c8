import cython

from pqpart.search.state cimport State, i64

@cython.final
cdef class Twins:
    cdef State state
    cdef i64[::1] weight_to

    @cython.locals(state=State, open_weight=i64, i=i64, t=i64, arc=i64)
    cdef void bar(self, i64 u) noexcept

    @cython.locals(state=State, total=i64, arc=i64, t=i64)
    cdef i64 _mark(self, i64 u) noexcept

    @cython.locals(state=State, arc=i64, other=i64)
    cdef bint _matches(self, i64 t, i64 owed) noexcept
