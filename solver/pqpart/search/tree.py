"""The branching tree: depth first on an explicit stack, so that it can pause and go on."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.flow import FlowBound
from pqpart.search.gain import GainBound
from pqpart.search.growth import Growth
from pqpart.search.majority import Majority
from pqpart.search.pacing import Pacing
from pqpart.search.recorder import Recorder
from pqpart.search.twins import Twins

if TYPE_CHECKING:
    from pqpart.search.filter import Filter
    from pqpart.search.network import Network
    from pqpart.search.state import State


class Tree:
    def __init__(self, state: State, rules: Filter, network: Network) -> None:
        self.state = state
        self.rules = rules
        self.network = network
        self.majority = Majority(state)
        self.gain = GainBound(state, self.majority, self.rules.colouring)
        self.flow = FlowBound(state, network)
        self.growth = Growth(state, rules)
        self.twins = Twins(state)
        self.recorder: Recorder | None = None
        self.size_pacing = Pacing(state.n)
        self.miss_pacing = Pacing(state.n)
        self.marks = scratch(state.n)  # For each open branch, the decisions made before it.
        self.mosts = scratch(state.n)
        self.depth = 0
        self.nodes = 0
        self.is_exhausted = False
        self.found: list[int] | None = None

    def plant(self, root: int, limit: int) -> None:
        """Begin a search for a cluster around `root` whose cut is at most limit < deg(root)."""
        state = self.state
        state.undo(0)
        self.network.dry()
        state.admit(root)
        state.limit = limit
        state.most = state.n
        self.depth = 0
        self.is_exhausted = False

    def record(self, label: list[int]) -> Recorder:
        """Log the search that was just planted, with these numbers for the vertices."""
        self.recorder = Recorder(self.state, label)
        return self.recorder

    def guess(self) -> list[int] | None:
        """A cluster within the limit that greedy growth finds, lowering the limit past it."""
        by_gain = self.growth.grow(False)
        return self.growth.grow(True) or by_gain

    def advance(self, work: int) -> list[int] | None:
        """Search on for about `work` steps; return a cluster within the limit as soon as one shows.

        The limit then drops below its cut. The caller may lower the limit too, but never raise it.
        """
        state = self.state
        pause = state.work + work
        self.found = None
        while self.found is None and state.work < pause and not self.is_exhausted:
            self.nodes += 1
            state.spend(20)
            u = self._examine()
            if u >= 0:
                self._note("out")
                self.marks[self.depth] = state.decisions
                self.mosts[self.depth] = state.most
                self.depth += 1
                state.admit(u)
                self._note("branch")
                self._keep_if_better()
            elif self.found is not None:
                break  # The node is still open, and is examined again under the new limit.
            elif self.depth == 0:
                self.is_exhausted = True
            else:
                self._backtrack()
        return self.found

    def _backtrack(self) -> None:
        """Leave the deepest branch that took a vertex, for the one that bars it."""
        state = self.state
        self.depth -= 1
        mark = self.marks[self.depth]
        u = state.trail[mark]
        state.undo(mark)
        state.most = self.mosts[self.depth]
        if self.rules.is_symmetric:
            self.twins.bar(u)
        else:
            state.bar(u)
        if self.recorder is not None:
            self.recorder.backtracked(mark)

    def _note(self, rule: str) -> None:
        if self.recorder is not None:
            self.recorder.decided(rule)

    def _keep_if_better(self) -> None:
        if self.state.cut <= self.state.limit:
            self.found = self.growth.grow(False)

    def _examine(self) -> int:
        """Apply the bounds, cheapest first; return the vertex to branch on, or −1."""
        state, count = self.state, self.state.count
        if state.limit < 0 or self._counting_prunes():
            return -1
        if not self.size_pacing.is_due(count):
            return self.gain.most_gainful()
        if self.size_pacing.record(count, self._flow_prunes(True, self.rules.size_budget())):
            return -1
        if self.flow.is_affordable and self._take_region():
            return -1
        u = self.network.heaviest_in_region()
        budget = self.rules.miss_budget()
        is_due = budget >= 0 and self.miss_pacing.is_due(count)
        if is_due and self.miss_pacing.record(count, self._flow_prunes(False, budget)):
            return -1
        # A caller's function is not asked about vertices off the frontier until now.
        return u if self.rules.admits(u) else self.gain.most_gainful()

    def _counting_prunes(self) -> bool:
        """The filter, the majority rule and the gain bound, for as long as they feed each other."""
        state = self.state
        self.rules.sift()
        self._note("out")
        while True:
            breadth = state.breadth
            self._shrink_room()
            if state.most > state.count:
                self.majority.peel()
                self._note("out")
            if state.most <= state.count or self.gain.prunes():
                if self.recorder is not None:
                    self.recorder.bound()
                return True
            self._note("dear")
            if 8 * state.breadth >= 7 * breadth:
                return False

    def _shrink_room(self) -> None:
        state = self.state
        most = state.count + self.rules.room()
        if self.recorder is not None:
            colouring = self.rules.colouring
            if most < state.most or (colouring is not None and colouring.is_crowded):
                self.recorder.room(colouring)
        state.most = min(state.most, most)

    def _flow_prunes(self, by_size: bool, budget: int) -> bool:
        pruned = self.flow.prunes(by_size, budget)
        if pruned and self.recorder is not None:
            self.recorder.flow(self.network, by_size)
        return pruned

    def _take_region(self) -> bool:
        """Try the flow's minimum cut as a cluster; return whether it was within the limit."""
        state = self.state
        mark = state.decisions
        for i in range(self.network.reached):
            if self.rules.admits(self.network.region[i]):
                state.admit(self.network.region[i])
        self._keep_if_better()
        state.undo(mark)
        return self.found is not None
