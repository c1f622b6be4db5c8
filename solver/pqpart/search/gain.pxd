import cython

from pqpart.search.majority cimport Majority
from pqpart.search.state cimport State, i64

@cython.final
cdef class GainBound:
    cdef State state
    cdef Majority majority
    cdef i64[::1] gains

    cdef i64 gain(self, i64 u) noexcept

    @cython.locals(state=State, room=i64, positive=i64, i=i64, gain=i64, last=i64, margin=i64)
    cdef bint prunes(self) noexcept

    @cython.locals(low=i64, high=i64, pivot=i64, i=i64, j=i64)
    cdef i64 _select(self, i64 length, i64 rank) noexcept
