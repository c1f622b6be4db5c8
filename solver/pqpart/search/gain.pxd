import cython

from pqpart.core.tally cimport Tally
from pqpart.search.colouring cimport Colouring
from pqpart.search.majority cimport Majority
from pqpart.search.state cimport State, i64

@cython.final
cdef class GainBound:
    cdef State state
    cdef Majority majority
    cdef Colouring colouring
    cdef i64[::1] gains, filled, group_place

    cdef i64 gain(self, i64 u) noexcept

    @cython.locals(state=State, room=i64, positive=i64, i=i64, last=i64, margin=i64)
    cdef bint prunes(self) noexcept

    @cython.locals(state=State, count=i64, i=i64, gain=i64, group=i64, place=i64)
    cdef bint prunes_by_groups(self, Tally tally) noexcept

    @cython.locals(state=State, room=i64, margin=i64, i=i64)
    cdef i64 _margin(self, i64 count) noexcept

    @cython.locals(positive=i64, i=i64, gain=i64)
    cdef i64 _gather(self) noexcept

    @cython.locals(first=i64, end=i64, colour=i64, positive=i64, i=i64, u=i64, gain=i64)
    cdef i64 _gather_seated(self, Colouring colouring) noexcept

    @cython.locals(pivot=i64, i=i64, j=i64)
    cdef void _select(self, i64 low, i64 high, i64 rank) noexcept

    @cython.locals(state=State, best=i64, i=i64)
    cdef i64 most_gainful(self) noexcept

    @cython.locals(state=State, largest=i64, i=i64)
    cdef i64 fewest_newcomers(self) noexcept

    @cython.locals(state=State, lowest=i64, highest=i64, i=i64)
    cdef bint is_even(self) noexcept
