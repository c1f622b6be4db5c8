"""One node of a search for a large cluster: bound, decide, round, solve in parts, or branch."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.search.large.fixing import Fixing
from pqpart.search.large.hull import Hull
from pqpart.search.large.parts import PartSolver
from pqpart.search.large.rounding import Rounding
from pqpart.search.large.ties import Ties
from pqpart.search.moves import AGAIN, SPLIT, STOP

if TYPE_CHECKING:
    from pqpart.search.filter import Filter
    from pqpart.search.greedy import Greedy
    from pqpart.search.large.selection import Selection
    from pqpart.search.network import Network
    from pqpart.search.recorder import Recorder
    from pqpart.search.state import State

SMALL_GAP = 2  # Below this gap, in edges, one branch of most vertices closes at once.


class LargeNodeSolver:
    """What `SearchTree` calls at a node in place of its own bounds, once clusters are large."""

    def __init__(self, state: State, rules: Filter, network: Network, greedy: Greedy) -> None:
        self.state = state
        self.rules = rules
        self.network = network
        self.greedy = greedy
        self.hull = Hull(state, rules, network)
        self.fixing = Fixing(state, network)
        self.parts = PartSolver(state, network, self.fixing)
        self.ties = Ties(state, network)
        self.small_piece = state.tuning.small_piece
        self.next_tying = 0
        self.tying_pause = 1
        self.rounding = Rounding(state, rules, greedy)
        self.found: list[int] | None = None

    def examine(self, recorder: Recorder | None) -> int:
        """The vertex to branch on, or another move. A cluster is left in `found`."""
        state, hull, parts = self.state, self.hull, self.parts
        self.found = None
        if hull.prunes():
            if recorder is not None:
                recorder.flow(self.network, "flow", "")
            return STOP
        self._fix(recorder)
        if self.rules.is_exceeded():
            if recorder is not None:
                recorder.closed("exceeded")
            return STOP
        self.found = self.greedy.keep()
        if state.boundary_size == 0:  # Nothing can join. Past here there is a vertex to branch on.
            if self.found is None and recorder is not None:
                recorder.closed("gain")
            return STOP
        self.found = self.rounding.between(hull.small, hull.large) or self.found
        if self.found is not None:
            hull.aim = len(self.found) - 1
            return STOP
        is_near = self.rounding.largest_piece <= self.small_piece
        if is_near and parts.divide() and parts.combine(hull.gap):
            if not parts.select_best(hull.budget(), hull.fresh):
                if recorder is not None:
                    parts.record(recorder)
                return STOP
            self.found = self.rounding.exactly(hull.fresh)
            return STOP if self.found is not None else self._dispute(hull.fresh)
        if hull.small.cut <= state.limit:
            return self._dispute(hull.small)
        if hull.large.length and hull.large.demand <= hull.budget():
            return self._dispute(hull.large)
        if not is_near and self._ties_more(recorder):
            self.found = self.greedy.keep()
            return STOP if self.found is not None else AGAIN
        if is_near and hull.gap < SMALL_GAP * self.network.unit:
            return parts.obstacle
        return self._heaviest_undecided()

    def _ties_more(self, recorder: Recorder | None) -> bool:
        """After each failure, wait for longer."""
        if self.state.work < self.next_tying:
            return False
        before = self.state.work
        has_tied = self.ties.admit(recorder)
        self.tying_pause = 1 if has_tied else 2 * self.tying_pause
        self.next_tying = self.state.work + self.tying_pause * (self.state.work - before)
        return has_tied

    def _fix(self, recorder: Recorder | None) -> None:
        if recorder is not None:
            recorder.flow(self.network, "price", "")
        self.fixing.fix(self.hull.gap, True)
        if recorder is not None:
            recorder.decided("join")
        self.fixing.fix(self.hull.gap, False)
        if recorder is not None:
            recorder.decided("shun")

    def _heaviest_undecided(self) -> int:
        """Among the vertices that the relaxation takes in part; see `heaviest_in_region`."""
        state, large = self.state, self.hull.large
        best = -1
        for i in range(large.length):
            u = large.vertices[i]
            is_open = not state.decided[u] and not self.hull.small.holds[u]
            if is_open and (best < 0 or state.degree[u] > state.degree[best]):
                best = u
        return state.boundary[0] if best < 0 else best

    def _dispute(self, selection: Selection) -> int:
        """The set meets the relaxation but exceeds p, so the relaxation must be made to see why."""
        state = self.state
        culprit = -1 if state.tally is None else self._culprit(selection)
        if culprit >= 0:
            return culprit
        if self.rules.counts_pairs:
            self.hull.aim = state.count + selection.length
        if not self.network.tangent and max(state.least, state.count) < state.most:
            return SPLIT
        return self._loneliest(selection)

    def _culprit(self, selection: Selection) -> int:
        """The first vertex of the set with which a further limit breaks, or −1."""
        state = self.state
        mark, culprit = state.decisions, -1
        for i in range(selection.length):
            u = selection.vertices[i]
            if not state.decided[u]:
                if not self.rules.admits_further(u):
                    culprit = u
                    break
                state.admit(u)
        state.undo(mark)
        return culprit

    def _loneliest(self, selection: Selection) -> int:
        """The set's vertex with fewest neighbours in it, or if a member, a neighbour it lacks."""
        state = self.state
        best, fewest = -1, state.n
        for i in range(state.count + selection.length):
            u = state.members[i] if i < state.count else selection.vertices[i - state.count]
            inner, lacking = state.contacts[u], -1
            for arc in range(state.start[u], state.start[u + 1]):
                t = state.head[arc]
                if not state.decided[t] and selection.holds[t]:
                    inner += 1
                elif not state.decided[t]:
                    lacking = t
            if inner < fewest and (lacking >= 0 or not state.decided[u]):
                best, fewest = lacking if state.decided[u] else u, inner
        return best if best >= 0 else self._heaviest_undecided()
