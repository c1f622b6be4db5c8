import cython

from pqpart.search.large.fixing cimport Fixing
from pqpart.search.large.knapsack cimport Front, Knapsack
from pqpart.search.large.selection cimport Selection
from pqpart.search.network cimport Network
from pqpart.search.recorder cimport Recorder
from pqpart.search.state cimport State, i64

@cython.final
cdef class PartSolver:
    cdef State state
    cdef Network network
    cdef Fixing fixing
    cdef Knapsack knapsack
    cdef i64[::1] order, place, first
    cdef i64 listed, count, steps, patience, largest, obstacle

    @cython.locals(state=State, i=i64)
    cdef bint divide(self) noexcept

    @cython.locals(knapsack=Knapsack, number=i64)
    cdef bint combine(self, i64 gap) except -1

    @cython.locals(knapsack=Knapsack, front=Front, best=i64, i=i64, is_wanted=bint, place=i64,
                   number=i64)
    cdef bint select_best(self, i64 budget, Selection selection) noexcept

    @cython.locals(step=list, number=i64, i=i64)
    cdef void record(self, Recorder recorder) except *

    @cython.locals(state=State, i=i64, end=i64, u=i64, arc=i64)
    cdef void _gather(self, i64 seed) noexcept

    cdef inline void _list(self, i64 u) noexcept

    @cython.locals(i=i64)
    cdef inline void _give_up(self, i64 number) noexcept

    @cython.locals(state=State, network=Network, first=i64, u=i64, cost_in=i64, cost_out=i64,
                   link=i64, contacts=i64, arc=i64, earlier=i64, bit=i64)
    cdef void _choose(self, i64 number, i64 rank, i64 option, i64 demand, i64 cut, i64 cost) except *
