import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.exact.subset_rows cimport SubsetRowIndex
from pqpart.objectives.exact.pricing.gain cimport Gain
from pqpart.objectives.exact.pricing.groups cimport Groups
from pqpart.objectives.exact.pricing.node cimport Node
from pqpart.search.backoff cimport Backoff

cdef i64 CLOSED, NOTHING, RAISES, STEPS_PER_CHECK

@cython.final
cdef class PricingTree:
    cdef Node node
    cdef Groups groups
    cdef Gain profit, saving
    cdef Backoff profit_backoff, saving_backoff
    cdef SubsetRowIndex rows
    cdef i64 scale, q, share_room, sweeps, most_entries, next_check, constant, floor, quota
    cdef i64 most_found, root, excess, left, earned, root_bound, per_cluster, per_edge
    cdef i64[::1] sizes, counts, earnings, weak, penalties
    cdef object check_time
    cdef readonly dict found
    cdef readonly list proof
    cdef readonly bint is_complete
    cdef readonly i64 nodes, entries, next_root

    @cython.locals(node=Node, root=i64, t=i64, before=i64)
    cdef void _search(self, i64 first, i64 end, i64 nodes_each, i64 last_node, i64 pause) except *

    @cython.locals(node=Node, depth=i64, u=i64, i=i64, is_last=bint, raises=i64, budget=i64)
    cdef void _search_root(self, i64 root, i64 last_node) except *

    @cython.locals(node=Node, count=i64, kept=i64, fits=bint, i=i64)
    cdef void _admit(self, i64 u) except *

    cdef inline i64 _floor(self) noexcept

    @cython.locals(node=Node, weighs_edges=bint, enough=i64, bound=i64, u=i64, by_shares=i64,
                   tries_shares=bint)
    cdef i64 _examine(self, bint is_last) except *

    cdef i64 _give_up(self, i64 by_halves, i64 by_shares) except *

    @cython.locals(node=Node, enough=i64, bound=i64)
    cdef bint _cut_stays_high(self) except -1

    @cython.locals(node=Node, adds=i64, may_leave=bint)
    cdef bint _is_weak(self, i64 u, i64 weight) noexcept

    @cython.locals(node=Node, i=i64, u=i64, weight=i64, others=i64, arc=i64)
    cdef bint _members_are_weak(self) except -1

    @cython.locals(node=Node, count=i64, i=i64, u=i64)
    cdef bint _drop_weak(self) except -1

    @cython.locals(step=list, entries=i64)
    cdef i64 _close(self, str rule, Gain shared) except *

    cdef void _write(self, object step, i64 entries) except *
