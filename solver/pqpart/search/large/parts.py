"""Where the free vertices fall into small parts with no edge between them, solve the node outright.

Each part's choices that fit the gap are listed once, and a knapsack combines them. Branching would
try every combination of parts that are equally good. A part with no edge to a member is no part of
a tight cluster.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pqpart.core.adjacency import scratch
from pqpart.search.large.knapsack import Knapsack

if TYPE_CHECKING:
    from pqpart.search.large.fixing import Fixing
    from pqpart.search.large.selection import Selection
    from pqpart.search.network import Network
    from pqpart.search.recorder import Recorder
    from pqpart.search.state import State


class PartSolver:
    """Solves a node from the components of its free vertices, and their subsets within the gap."""

    def __init__(self, state: State, network: Network, fixing: Fixing) -> None:
        self.state = state
        self.network = network
        self.fixing = fixing
        self.knapsack = Knapsack(state.n, state.tuning)
        self.order = scratch(state.n)  # Part after part, each in breadth-first order.
        self.place = scratch(state.n)  # From 1; 0 for a vertex in no part.
        self.listed = 0
        self.first = scratch(state.n + 1)
        self.count = 0
        self.steps = 0
        self.patience = state.tuning.part_steps
        self.largest = state.tuning.part_vertices
        self.obstacle = -1  # The heaviest vertex of a part that is too large, if there is one.

    def divide(self) -> bool:
        """List the parts; return whether each is small enough."""
        state = self.state
        for i in range(self.listed):
            self.place[self.order[i]] = 0
        self.listed = self.count = 0
        self.obstacle = -1
        for i in range(state.boundary_size):
            if not self.place[state.boundary[i]]:
                self._gather(state.boundary[i])
                if self.listed - self.first[self.count - 1] > self.largest:
                    self._give_up(self.count - 1)
                    return False
        return True

    def combine(self, gap: int) -> bool:
        """Fill the knapsack; return whether it holds every sum that fits the gap."""
        knapsack = self.knapsack
        knapsack.begin(self.state.cut, gap)
        for number in range(self.count):
            self.steps = 0
            self._choose(number, 0, 0, 0, 0, 0)
            knapsack.finish(number)
            self.state.spend(8 * self.steps + knapsack.work)
            knapsack.work = 0
            if self.steps > self.patience or knapsack.is_full:
                self._give_up(number)
                return False
        return True

    def select_best(self, budget: int, selection: Selection) -> bool:
        """Select the best sum within the budget and the limit, if there is one."""
        knapsack, front = self.knapsack, self.knapsack.sums
        best = -1
        for i in range(front.length):
            is_wanted = best < 0 or not self.state.seeks_p
            if is_wanted and front.demand[i] <= budget and front.cut[i] <= self.state.limit:
                best = i
        if best < 0:
            return False
        selection.clear()
        place = front.past[best]
        while place:
            number = knapsack.part[place]
            for i in range(self.first[number + 1] - self.first[number]):
                if knapsack.option[place] >> i & 1:
                    selection.add(self.order[self.first[number] + i])
            place = knapsack.earlier[place]
        return True

    def record(self, recorder: Recorder) -> None:
        step: list[Any] = ["parts"]
        for number in range(self.count):
            step.append([])
            for i in range(self.first[number], self.first[number + 1]):
                step[number + 1].append(recorder.label[self.order[i]])
        recorder.length += self.listed
        recorder.write(step)

    def _gather(self, seed: int) -> None:
        state = self.state
        i = self.listed
        end = i + self.largest + 2 * state.most  # Enough to see a large part's heavy vertices.
        self._list(seed)
        while i < self.listed < end:
            u = self.order[i]
            i += 1
            for arc in range(state.start[u], state.start[u + 1]):
                if not state.decided[state.head[arc]] and not self.place[state.head[arc]]:
                    self._list(state.head[arc])
            state.work += state.start[u + 1] - state.start[u]
        self.count += 1
        self.first[self.count] = self.listed

    def _list(self, u: int) -> None:
        self.order[self.listed] = u
        self.listed += 1
        self.place[u] = self.listed

    def _give_up(self, number: int) -> None:
        self.obstacle = self.order[self.first[number]]
        for i in range(self.first[number], self.first[number + 1]):
            if self.state.degree[self.order[i]] > self.state.degree[self.obstacle]:
                self.obstacle = self.order[i]

    def _choose(
        self, number: int, rank: int, option: int, demand: int, cut: int, cost: int
    ) -> None:
        """Offer each way to decide the part's vertices from this rank on."""
        state, network, first = self.state, self.network, self.first[number]
        if cost > self.knapsack.gap or self.steps > self.patience:
            return
        self.steps += 1
        if first + rank == self.first[number + 1]:
            self.knapsack.offer(option, demand, cut, cost)
            return
        u = self.order[first + rank]
        self.fixing.weigh(u)
        cost_in, cost_out = self.fixing.cost_in[u], self.fixing.cost_out[u]
        link, contacts = state.link[u], state.contacts[u]
        for arc in range(state.start[u], state.start[u + 1]):
            earlier = self.place[state.head[arc]] - 1 - first
            if 0 <= earlier < rank and option >> earlier & 1:
                link += state.weight[arc]
                contacts += 1
                cost_out += network.residual(network.twin[arc])
            elif 0 <= earlier < rank:
                cost_in += network.residual(arc)
        self._choose(number, rank + 1, option, demand, cut, cost + cost_out)
        bit = 1
        demand += network.demand_of_joining(u, contacts)
        cut += state.degree[u] - 2 * link
        self._choose(number, rank + 1, option | bit << rank, demand, cut, cost + cost_in)
