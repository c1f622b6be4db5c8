import cython

from pqpart.search.network cimport Network
from pqpart.search.state cimport State, i64

@cython.final
cdef class Fixing:
    cdef State state
    cdef Network network
    cdef i64[::1] cost_in, cost_out, seen
    cdef i64 stamp

    @cython.locals(state=State, network=Network, left=i64, arc=i64, t=i64)
    cdef void weigh(self, i64 u) noexcept

    @cython.locals(state=State, network=Network, done=i64, i=i64, u=i64, end=i64, arc=i64, t=i64)
    cdef void fix(self, i64 gap, bint inwards) except *

    @cython.locals(state=State, network=Network, arc=i64, t=i64)
    cdef void _decide(self, i64 u, i64 gap, bint inwards) except *
