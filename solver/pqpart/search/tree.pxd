import cython

from pqpart.search.colouring cimport Colouring
from pqpart.search.filter cimport Filter
from pqpart.search.flow cimport FlowBound
from pqpart.search.gain cimport GainBound
from pqpart.search.growth cimport Growth
from pqpart.search.majority cimport Majority
from pqpart.search.network cimport Network
from pqpart.search.pacing cimport Pacing
from pqpart.search.recorder cimport Recorder
from pqpart.search.state cimport State, i64
from pqpart.search.twins cimport Twins

@cython.final
cdef class Tree:
    cdef readonly State state
    cdef Filter rules
    cdef Network network
    cdef Majority majority
    cdef GainBound gain
    cdef FlowBound flow
    cdef Growth growth
    cdef Twins twins
    cdef Recorder recorder
    cdef Pacing size_pacing, miss_pacing
    cdef i64[::1] marks, mosts
    cdef i64 depth
    cdef public i64 nodes
    cdef readonly bint is_exhausted
    cdef list found

    @cython.locals(state=State)
    cpdef plant(self, i64 root, i64 limit)

    cpdef list guess(self)

    @cython.locals(state=State, pause=i64, u=i64)
    cpdef list advance(self, i64 work)

    @cython.locals(state=State, mark=i64, u=i64)
    cdef void _backtrack(self) except *

    cdef inline void _note(self, str rule) except *
    cdef void _keep_if_better(self) except *

    @cython.locals(state=State, count=i64, u=i64, budget=i64, is_due=bint)
    cdef i64 _examine(self) except *

    @cython.locals(state=State, breadth=i64)
    cdef bint _counting_prunes(self) except -1

    @cython.locals(state=State, most=i64, colouring=Colouring)
    cdef void _shrink_room(self) except *

    @cython.locals(pruned=bint)
    cdef bint _flow_prunes(self, bint by_size, i64 budget) except -1

    @cython.locals(state=State, mark=i64, i=i64)
    cdef bint _take_region(self) except -1
