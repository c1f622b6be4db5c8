import cython

from pqpart.search.network cimport Network
from pqpart.search.recorder cimport Recorder
from pqpart.search.state cimport State, i64

@cython.final
cdef class Ties:
    cdef State state
    cdef i64 patience
    cdef Network network
    cdef i64[::1] flow, used, order, listed, queue, came_by, seen
    cdef unsigned char[::1] is_used
    cdef i64 uses, visit, stamp

    @cython.locals(state=State, count=i64, length=i64, i=i64, j=i64, pause=i64, u=i64, arc=i64,
                   t=i64)
    cdef bint admit(self, Recorder recorder) except -1

    @cython.locals(state=State, step=list, i=i64, arc=i64, tail=i64)
    cdef inline void _record(self, Recorder recorder, i64 u) except *

    @cython.locals(state=State, pause=i64, sent=i64, member=i64)
    cdef bint _is_tied(self, i64 u) noexcept

    @cython.locals(state=State, i=i64, length=i64, u=i64, arc=i64, t=i64)
    cdef i64 _nearest_member(self, i64 source, i64 pause) noexcept

    @cython.locals(state=State, network=Network, amount=i64, u=i64, arc=i64)
    cdef i64 _augment(self, i64 source, i64 member) noexcept

    cdef inline void _push(self, i64 arc, i64 amount) noexcept
