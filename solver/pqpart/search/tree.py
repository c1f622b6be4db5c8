"""Depth-first branch and bound for a cluster around one root.

A node fixes some vertices as members and bars others; `State` holds it. The objective is the cut,
and `state.limit` is the cut-off: one less than the incumbent's. Where p is sought, the cut's limit
stays and the filter's p is the cut-off. Each node goes through these stages, cheapest first:

1. Propagation. `Filter` bars what would break a limit, and bounds the cluster's size.
2. Dominance. `Majority` bars what no tight cluster holds.
3. The combinatorial bound, `GainBound`, which also fixes vertices. 1 to 3 repeat while they help.
4. The Lagrangian bound: `FlowBound`, or for large clusters `LargeNodeSolver`.
5. Branching, on a vertex (taken first, then barred with its orbit) or on the cluster's size.

The stack is explicit, so that the search can pause and go on.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.search.backoff import Backoff
from pqpart.search.cores import Cores
from pqpart.search.dense.subtree import Subtree
from pqpart.search.flow import FlowBound
from pqpart.search.gain import GainBound
from pqpart.search.greedy import Greedy
from pqpart.search.large.relaxation import LargeNodeSolver
from pqpart.search.majority import Majority
from pqpart.search.moves import AGAIN, SPLIT, STOP
from pqpart.search.recorder import Recorder
from pqpart.search.stack import Stack
from pqpart.search.symmetry import Symmetry
from pqpart.search.twins import Twins

if TYPE_CHECKING:
    from pqpart.search.colouring import Colouring
    from pqpart.search.filter import Filter
    from pqpart.search.network import Network
    from pqpart.search.state import State

LARGE_NODE = 8  # One takes so many times the passes over the graph that a long branch does.
TWINS_LAST = 2  # Bitsets see no twins, so they wait for so many branches without one.


class SearchTree:
    """One search at a time: `start_at` a root, then `advance` until `is_exhausted`."""

    def __init__(self, state: State, rules: Filter, network: Network) -> None:
        self.state = state
        self.rules = rules
        self.network = network
        self.majority = Majority(state)
        self.gain = GainBound(state, self.majority, self.rules.colouring)
        self.flow = FlowBound(state, network)
        self.greedy = Greedy(state, rules)
        self.twins = Twins(state)
        self.recorder: Recorder | None = None
        pace = self.state.n, self.state.tuning.failures_per_skip
        self.size_backoff = Backoff(*pace)
        self.miss_backoff = Backoff(*pace)
        self.sum_backoff = self.miss_backoff if self.state.tally is None else Backoff(*pace)
        self.relaxation: LargeNodeSolver | None = None  # Built when first needed.
        self.stack = Stack(state)
        self.subtree: Subtree | None = None
        self.dense_backoff = Backoff(*pace)
        self.since_twins = TWINS_LAST  # Branches closed since one had a twin.
        self.symmetry: Symmetry | None = None
        tuning = state.tuning
        self.greedy_start = tuning.greedy_start
        self.always_large, self.large = tuning.always_large, tuning.large
        self.steps_until_large = tuning.steps_until_large
        self.symmetry_passes = self.long_branch = tuning.symmetry_passes
        self.symmetry_steps = 0  # They do not count as a branch's work.
        self.started = 0  # The steps before this search.
        self.nodes = self.pause = 0
        self.is_exhausted = False
        self.is_large = False  # Whether this search has come to large clusters.
        self.found: list[int] | None = None

    def start_at(self, root: int, p: int, limit: int, seeks_p: bool) -> None:
        """Begin a search for a cluster around `root` whose cut is at most limit < deg(root).

        Each cluster that is found lowers the limit, or with `seeks_p` lowers p.
        """
        self.network.clear_flow()
        self.return_to(root, p, limit, seeks_p)

    def return_to(self, root: int, p: int, limit: int, seeks_p: bool) -> None:
        """The same, with the last flow for a warm start."""
        state = self.state
        state.undo(0)
        state.admit(root)
        if p != self.rules.p:
            self.rules.set_bound(p)
        state.limit = limit
        state.seeks_p = seeks_p
        self.started = state.work
        state.least, state.most = 0, state.n
        self.stack.depth = 0
        self.is_exhausted = self.is_large = False
        if self.relaxation is not None:
            self.relaxation.hull.aim, self.relaxation.hull.last = state.n, 0

    def bound(self) -> int:
        """The largest cut, or the largest measure, that is still sought."""
        return self.rules.p if self.state.seeks_p else self.state.limit

    def tighten(self, bound: int) -> None:
        """Seek no more than this from now on."""
        if self.state.seeks_p:
            self.rules.set_bound(min(self.rules.p, bound))
        else:
            self.state.limit = min(self.state.limit, bound)

    def record(self, label: list[int]) -> Recorder:
        """Log the search that has just been started, with these numbers for the vertices."""
        self.recorder = Recorder(self.state, label)
        return self.recorder

    def guess(self) -> list[int] | None:
        """A cluster within the limit that greedy growth finds, lowering the limit past it."""
        if not self.greedy_start:
            return None
        by_gain = self.greedy.grow(False)
        return self.greedy.grow(True) or by_gain

    def keep(self) -> list[int] | None:
        """The members if they are a cluster, lowering the bound past it."""
        return self.greedy.keep()

    def guess_dense(self, work: int) -> list[int] | None:
        """The same from the densest spots around the root, where μ counts what is missing."""
        if self.rules.colouring is None:
            return None
        return Cores(self.state, self.rules, self.greedy).grow(work)

    def advance(self, work: int) -> list[int] | None:
        """Search on for about `work` steps; return a cluster within the limit as soon as one shows.

        The bound that is sought then drops below that cluster.
        """
        state = self.state
        self.pause = state.work + work
        self.found = None
        while self.found is None and state.work < self.pause and not self.is_exhausted:
            self.nodes += 1
            state.spend(20)
            u = self._examine()
            if u == AGAIN:
                continue
            if u >= 0:
                self._open(0)
                state.admit(u)
                self._note("branch")
                self._keep_if_better()
            elif u == SPLIT:
                size = (max(state.least, state.count) + state.most) >> 1
                self._open(size)
                state.most = size
                if self.recorder is not None:
                    self.recorder.split(size)
            elif self.found is not None:
                break  # The node is still open, and is examined again under the new limit.
            elif self.stack.depth == 0:
                self.is_exhausted = True
            else:
                self.backtrack()
        return self.found

    def _open(self, split: int) -> None:
        """Push a branch: on the size `split`, or if that is 0, on the next vertex to be taken."""
        self._note("out")
        self.stack.push(split, self.state.work - self.symmetry_steps)

    def backtrack(self) -> None:
        """Leave the deepest branch for its other side: without the vertex, or above the size."""
        state = self.state
        self.stack.pop()
        mark = state.decisions
        if self.stack.split:
            state.least = self.stack.split + 1
            if self.recorder is not None:
                self.recorder.seen = mark
            return
        u = state.trail[mark]
        if self._bars_orbit(u, state.work - self.symmetry_steps - self.stack.work):
            return
        if self.rules.is_symmetric:
            self.twins.bar(u)
            self.since_twins = 0 if state.decisions > mark + 1 else self.since_twins + 1
        else:
            state.bar(u)
        if self.recorder is not None:
            self.recorder.backtracked(mark)

    def _bars_orbit(self, u: int, work: int) -> bool:
        """Look for symmetry if u's branch took enough work, and ask for more after each failure."""
        state = self.state
        passes = self.long_branch * (LARGE_NODE if self.is_large else 1)
        if not self.rules.is_symmetric or work // passes < state.n + state.start[state.n]:
            return False
        if self.symmetry is None:
            self.symmetry = Symmetry(state)
        before = state.work
        has_orbit = self.symmetry.bar(u, 2 * work)
        self.symmetry_steps += state.work - before
        if not has_orbit:
            self.long_branch += self.long_branch >> 2
            return False
        self.long_branch = self.symmetry_passes
        if self.recorder is not None:
            self.recorder.orbit(self.symmetry.permutations)
        return True

    def _note(self, rule: str) -> None:
        """In a proof, put the latest decisions down to this rule."""
        if self.recorder is not None:
            self.recorder.decided(rule)

    def _keep_if_better(self) -> None:
        """If the members beat the incumbent, extend them greedily and make that the new one."""
        if self.state.cut <= self.state.limit and not self.rules.is_exceeded():
            self.found = self.greedy.grow(False)

    def _examine(self) -> int:
        """Apply the bounds, cheapest first, and return the vertex to branch on or another move."""
        state, count = self.state, self.state.count
        if state.limit < 0 or self._is_exceeded() or self._propagation_prunes():
            return STOP
        if self.rules.colouring is not None and self._is_size_at_stake():
            return self._examine_by_size(self.rules.colouring)
        if self._is_large():
            return self._examine_large()
        if not self.size_backoff.is_due(count):
            return self.gain.most_gainful()
        if self.size_backoff.record(count, self._flow_prunes(True, self.rules.size_budget())):
            return STOP
        if self.flow.is_affordable and self._rounds_to_cluster():
            return STOP
        u = self.network.heaviest_in_region()
        budget = self.rules.miss_budget()
        is_due = budget >= 0 and self.miss_backoff.is_due(count)
        if is_due and self.miss_backoff.record(count, self._flow_prunes(False, budget)):
            return STOP
        if state.tally is not None and self._further_sum_prunes():
            return STOP
        # A caller's function is not asked about vertices off the boundary until now.
        return u if self.rules.admits(u) else self.gain.most_gainful()

    def _examine_by_size(self, colouring: Colouring) -> int:
        """Stages 4 and 5 where a flow sees no more than the gains do, but perhaps at the root."""
        count = self.state.count
        is_due = count == 1 and self.size_backoff.is_due(1)
        if is_due and self.size_backoff.record(
            1, self._flow_prunes(True, self.rules.size_budget())
        ):
            return STOP
        if self.subtree is None:
            self.subtree = Subtree(self.state, self.stack)
        subtree = self.subtree
        # A caller's function must be asked about each vertex before it joins.
        is_unfit = self.since_twins < TWINS_LAST or not self.rules.is_symmetric
        if is_unfit or not (self.dense_backoff.is_due(0) and subtree.suits(colouring)):
            return colouring.hardest(colouring.allowance == 0)
        is_closed = subtree.closes(colouring, self.pause, self.recorder)
        self.nodes += subtree.nodes
        self.dense_backoff.record(0, is_closed or subtree.nodes > subtree.matrix.size)
        if is_closed:
            return STOP
        subtree.write_back(self.symmetry_steps)
        if self.recorder is not None:
            self.recorder.seen = self.state.decisions
        self._keep_if_better()
        return AGAIN

    def _is_size_at_stake(self) -> bool:
        """Whether the newcomers all gain much alike, so that only their number is in question."""
        state = self.state
        return state.least > state.count + 1 and self.gain.is_even()

    def _is_large(self) -> bool:
        """Whether the node is worth the flow bound at its best: if the cluster is large, or
        leaves few vertices out."""
        state = self.state
        if not self.rules.is_symmetric:
            return False
        if state.n - state.most <= 2 + (state.n >> 3) or state.most >= self.always_large:
            return True
        return state.most >= self.large and (
            self.is_large or state.work - self.started > self.steps_until_large
        )

    def _is_exceeded(self) -> bool:
        """Whether the members break a limit, as they may once p has fallen."""
        is_exceeded = self.rules.is_exceeded()
        if is_exceeded and self.recorder is not None:
            self.recorder.closed("exceeded")
        return is_exceeded

    def _examine_large(self) -> int:
        """Stages 4 and 5 for a large cluster."""
        relaxation = self.large_relaxation()
        self.is_large = True
        u = relaxation.examine(self.recorder)
        self.found = relaxation.found
        return u

    def large_relaxation(self) -> LargeNodeSolver:
        if self.relaxation is None:
            self.relaxation = LargeNodeSolver(self.state, self.rules, self.network, self.greedy)
        return self.relaxation

    def backoffs(self) -> list[Backoff]:
        return [self.size_backoff, self.miss_backoff, self.sum_backoff, self.dense_backoff]

    def _propagation_prunes(self) -> bool:
        """Stages 1 to 3, until they bar under an eighth of the boundary; return whether they close
        the node."""
        state = self.state
        self.rules.propagate()
        self._note("out")
        while True:
            boundary_size = state.boundary_size
            if state.least > state.count:
                self._thin()
            self._shrink_room()
            if state.most < state.least:
                if self.recorder is not None:
                    self.recorder.closed("few")
                return True
            if state.most > state.count:
                self.majority.peel()
                self._note("out")
            if state.most <= state.count or self.gain.prunes():
                if self.recorder is not None:
                    self.recorder.closed("gain")
                return True
            self._note("dear")
            tally = state.tally
            if tally is not None and tally.has_apart and self.gain.prunes_by_groups(tally):
                if self.recorder is not None:
                    self.recorder.gain_by_groups(tally)
                return True
            is_news = self._raise_least()
            if not is_news and 8 * state.boundary_size >= 7 * boundary_size:
                return False

    def _thin(self) -> None:
        """Under nonedge, the other newcomers use up some of what one may miss."""
        allowance, used = self.rules.allowance(), 0
        if self.rules.counts_pairs and self.state.least > self.state.count + 1:
            used = self.majority.fewest_misses(allowance)
        self.majority.thin(allowance - used)
        if self.recorder is not None:
            self.recorder.thinned()

    def _raise_least(self) -> bool:
        """Return whether the gains call for more vertices than was known, where that matters."""
        state = self.state
        if self.rules.colouring is None or not self.gain.is_even():
            return False
        least = state.count + self.gain.fewest_newcomers()
        if least <= max(state.least, state.count + 1):
            return False
        state.least = least
        if self.recorder is not None:
            self.recorder.split(least - 1)
            self.recorder.closed("gain")
        return least - 1 > self.rules.allowance()

    def _shrink_room(self) -> None:
        """Lower the bound on the cluster's size to what the filter allows."""
        state = self.state
        most = state.count + self.rules.room()
        if (
            self.gain.colouring is not self.rules.colouring
        ):  # Under several limits it comes and goes.
            self.gain.colouring = self.rules.colouring
        if self.recorder is not None:
            colouring = self.rules.colouring
            if most < state.most or (colouring is not None and colouring.is_crowded):
                self.recorder.room(colouring)
        state.most = min(state.most, most)

    def _flow_prunes(self, by_size: bool, budget: int) -> bool:
        """Stage 4, with the limit on size dualised, or else that on the members missed."""
        pruned = self.flow.prunes(by_size, budget)
        if pruned and self.recorder is not None:
            self.recorder.flow(self.network, "flow", "")
        return pruned

    def _further_sum_prunes(self) -> bool:
        """Stage 4 again for each further sum of unequal weights. The room covers the others."""
        tally, count = self.state.tally, self.state.count
        if tally is None or tally.sums == 0 or not self.sum_backoff.is_due(count):
            return False
        for j in range(tally.sums):
            limit, budget = self.rules.further_sums[j], tally.spare(0, j)
            is_binding = limit.lightest < limit.heaviest and budget < limit.heaviest * (
                self.state.most - count
            )
            if is_binding and self.flow.prunes_by_sum(j, budget):
                if self.recorder is not None:
                    self.recorder.flow(self.network, "flow", f"sum {limit.name}")
                return self.sum_backoff.record(count, True)
        return self.sum_backoff.record(count, False)

    def _rounds_to_cluster(self) -> bool:
        """Try the flow's minimum cut as a cluster; return whether it was within the limit."""
        state = self.state
        mark = state.decisions
        for i in range(self.network.reached):
            if self.rules.admits(self.network.region[i]):
                state.admit(self.network.region[i])
        self._keep_if_better()
        state.undo(mark)
        return self.found is not None
