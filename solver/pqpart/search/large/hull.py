"""The flow bound at its best λ, which is a slope of the convex hull of all (demand, cut) pairs.

flow.py stops as soon as it sees that no λ prunes. Here the search goes on between a small set and
a large one: where their lines cross, a flow either finds a set below both, or shows that they are
neighbours on the hull. A node starts from the last one's λ and sets. A set that has lost a vertex
can point far off, so λ moves by strides that grow.

Under nonedge, k(k − 1) ≥ 2tk − t(t + 1) for all whole k and t. So a cluster's vertices at a demand
of 2t − neighbours each, and the edges leaving it at 1 each, cost at most 2p + t(t + 1) in all.
Nothing is lost for clusters of t or t + 1 vertices, so t follows the size of the best sets.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.search.large.selection import Selection
from pqpart.search.routing import Router

if TYPE_CHECKING:
    from pqpart.search.filter import Filter
    from pqpart.search.network import Network
    from pqpart.search.state import State

WORD = 2**60


class Hull:
    """The Lagrangian dual, solved by cutting planes in its one multiplier."""

    def __init__(self, state: State, rules: Filter, network: Network) -> None:
        self.state = state
        self.rules = rules
        self.network = network
        self.router = Router(state, network, 0)
        self.small = Selection(state, network)
        self.large = Selection(state, network)  # Empty if none is known.
        self.fresh = Selection(state, network)
        self.aim = self.state.n  # The size of the best sets lately seen.
        self.last = 0  # The multiplier at which the last node ended, if any.
        self.gap = 0  # How far the bound is below the limit, in the flow's units.
        self.total_size = self.most_neighbours = 0
        for u in range(self.state.n):
            self.total_size += self.state.size[u]
            self.most_neighbours = max(self.most_neighbours, self.state.neighbours(u))

    def budget(self) -> int:
        state, t = self.state, self.network.tangent
        if t == 0:
            return self.rules.size_budget()
        return 2 * (self.rules.p - state.missing) + (t - state.count) * (t - state.count + 1)

    def prunes(self) -> bool:
        """Whether some λ puts the limit out of reach. If not, leave a maximum flow at a good λ."""
        state, network = self.state, self.network
        tangent = min(max(self.aim, state.count), state.most - 1)
        by_pairs = self.rules.counts_pairs and 2 * tangent >= self.most_neighbours
        network.set_demands(1, 0, tangent if by_pairs else 0)
        budget, needed = self.budget(), network.unit * (state.cut - state.limit)
        all_demands = 2 * state.most * state.n if by_pairs else self.total_size
        ceiling = min(
            network.unit * state.cut // max(budget, 1), WORD // (all_demands + budget + 1)
        )
        self._recall(budget)
        return self._search_prunes(budget, needed, ceiling)

    def _search_prunes(self, budget: int, needed: int, ceiling: int) -> bool:
        """The best multiplier lies between those that gave a large set and a small one.

        Two sets of one demand have no crossing, so without that bracket it could go round for ever.
        """
        network, lowest, highest = self.network, 0, ceiling
        wanted = min(self._next_multiplier(budget), ceiling)
        multiplier = min(self.last or wanted, ceiling)
        stride = 1 + (self.last >> 4) if self.last else ceiling
        while lowest <= multiplier <= highest:
            if self.router.route(multiplier, needed - multiplier * budget):
                return True
            self.gap, self.last = network.excess - (needed - multiplier * budget), multiplier
            self.fresh.clear()
            for i in range(network.reached):
                self.fresh.add(network.region[i])
            if self._is_large(self.fresh, budget):
                lowest = multiplier
            else:
                highest = multiplier
            if not self._improves(multiplier, budget) and multiplier == wanted:
                return False
            if self.large.length == 0 and self.small.cut <= self.state.limit:
                return False
            wanted = min(self._next_multiplier(budget), ceiling)
            if wanted == multiplier or self._gains_little(wanted, budget):
                return False
            multiplier = min(max(wanted, multiplier - stride), multiplier + stride)
            stride = min(4 * stride, ceiling)
        return False

    def _recall(self, budget: int) -> None:
        self.small.refresh()
        self.large.refresh()
        if self._is_large(self.small, budget):
            self.small, self.large = self.large, self.small
            self.small.clear()
        elif self.large.length and not self._is_large(self.large, budget):
            self.small, self.large = self.large, self.small
            self.large.clear()
        if self.small.demand > budget or self.small.cut > self.state.cut:
            self.small.clear()
        if self.large.cut >= self.small.cut:
            self.large.clear()

    def _is_large(self, selection: Selection, budget: int) -> bool:
        if self.state.seeks_p:
            return selection.cut <= self.state.limit
        return selection.demand > budget

    def _next_multiplier(self, budget: int) -> int:
        small, large, unit = self.small, self.large, self.network.unit
        if large.length:
            return unit * max(small.cut - large.cut, 0) // max(large.demand - small.demand, 1)
        # The highest multiplier at which the small set allows pruning.
        return (unit * max(small.cut - self.state.limit, 1) - 1) // max(budget - small.demand, 1)

    def _gains_little(self, crossing: int, budget: int) -> bool:
        """Whether the two sets show that no multiplier takes an eighth off the gap."""
        above = self.network.unit * (self.state.limit - self.small.cut)
        least_gap = above + crossing * (budget - self.small.demand)
        return self.large.demand > budget and least_gap >= self.gap - (self.gap >> 3)

    def _improves(self, multiplier: int, budget: int) -> bool:
        """Let the new minimum cut replace the set on its side; return whether it is worth more."""
        fresh, unit = self.fresh, self.network.unit
        value = unit * fresh.cut + multiplier * fresh.demand
        if self._is_large(fresh, budget):
            is_better = (
                self.large.length == 0
                or value < unit * self.large.cut + multiplier * self.large.demand
            )
            self.large, self.fresh = fresh, self.large
        else:
            is_better = value < unit * self.small.cut + multiplier * self.small.demand
            self.small, self.fresh = fresh, self.small
        return is_better
