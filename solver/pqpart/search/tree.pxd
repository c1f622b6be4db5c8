import cython

from pqpart.core.tally cimport Tally
from pqpart.search.colouring cimport Colouring
from pqpart.search.dense.subtree cimport Subtree
from pqpart.search.filter cimport Filter
from pqpart.search.flow cimport FlowBound
from pqpart.search.gain cimport GainBound
from pqpart.search.greedy cimport Greedy
from pqpart.search.large.relaxation cimport LargeNodeSolver
from pqpart.search.majority cimport Majority
from pqpart.search.network cimport Network
from pqpart.search.backoff cimport Backoff
from pqpart.search.recorder cimport Recorder
from pqpart.search.stack cimport Stack
from pqpart.search.state cimport State, i64
from pqpart.search.symmetry cimport Symmetry
from pqpart.search.twins cimport Twins

cdef i64 LARGE_NODE, TWINS_LAST, AGAIN, SPLIT, STOP

@cython.final
cdef class SearchTree:
    cdef public State state
    cdef Filter rules
    cdef Network network
    cdef Majority majority
    cdef GainBound gain
    cdef FlowBound flow
    cdef Greedy greedy
    cdef Twins twins
    cdef Recorder recorder
    cdef Backoff size_backoff, miss_backoff, sum_backoff, dense_backoff
    cdef Subtree subtree
    cdef LargeNodeSolver relaxation
    cdef Stack stack
    cdef Symmetry symmetry
    cdef i64 always_large, large, steps_until_large, symmetry_passes, long_branch
    cdef i64 symmetry_steps, started, pause, since_twins
    cdef bint greedy_start
    cdef public i64 nodes
    cdef public bint is_exhausted, is_large
    cdef list found

    cpdef start_at(self, i64 root, i64 p, i64 limit, bint seeks_p)

    @cython.locals(state=State)
    cdef void return_to(self, i64 root, i64 p, i64 limit, bint seeks_p) except *

    cpdef i64 bound(self)

    cpdef tighten(self, i64 bound)

    @cython.locals(by_gain=list)
    cpdef list guess(self)

    cpdef list guess_dense(self, i64 work)

    @cython.locals(state=State, u=i64, size=i64)
    cpdef list advance(self, i64 work)

    cdef inline void _open(self, i64 split) except *

    @cython.locals(state=State, mark=i64, u=i64)
    cdef void backtrack(self) except *

    @cython.locals(state=State, passes=i64, before=i64, has_orbit=bint)
    cdef bint _bars_orbit(self, i64 u, i64 work) except -1

    cdef inline void _note(self, str rule) except *

    cdef inline void _keep_if_better(self) except *

    @cython.locals(state=State, count=i64, u=i64, budget=i64, is_due=bint)
    cdef i64 _examine(self) except *

    @cython.locals(count=i64, is_due=bint, subtree=Subtree, is_unfit=bint, is_closed=bint)
    cdef i64 _examine_by_size(self, Colouring colouring) except *

    @cython.locals(allowance=i64, used=i64)
    cdef inline void _thin(self) except *

    @cython.locals(state=State)
    cdef inline bint _is_size_at_stake(self) noexcept

    @cython.locals(state=State)
    cdef inline bint _is_large(self) noexcept

    @cython.locals(is_exceeded=bint)
    cdef inline bint _is_exceeded(self) except -1

    @cython.locals(relaxation=LargeNodeSolver, u=i64)
    cdef inline i64 _examine_large(self) except *

    cdef LargeNodeSolver large_relaxation(self)

    cdef list backoffs(self)

    @cython.locals(state=State, boundary_size=i64, is_news=bint, tally=Tally)
    cdef bint _propagation_prunes(self) except -1

    @cython.locals(state=State, least=i64)
    cdef bint _raise_least(self) except -1

    @cython.locals(state=State, most=i64, colouring=Colouring)
    cdef inline void _shrink_room(self) except *

    @cython.locals(pruned=bint)
    cdef inline bint _flow_prunes(self, bint by_size, i64 budget) except -1

    @cython.locals(state=State, mark=i64, i=i64)
    cdef inline bint _rounds_to_cluster(self) except -1

    @cython.locals(tally=Tally, count=i64, j=i64, budget=i64, is_binding=bint)
    cdef bint _further_sum_prunes(self) except -1
