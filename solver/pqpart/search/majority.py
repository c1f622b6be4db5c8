"""The majority rule: in a tight cluster, each member but the root has most of its degree inside.

Otherwise it could leave without raising the cut or the measure. This is the paper's Observation 18
for a single vertex, and it holds on multigraphs.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.search.state import State


class Majority:
    """A dominance rule that bars the vertices with too little weight to possible members."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.support = scratch(state.n)  # A boundary vertex's most weight to the other newcomers.
        self.missing = scratch(state.n + 1)  # How many on the boundary miss each number of members.

    def heaviest_free(self, u: int, wanted: int) -> int:
        """The weight of the `wanted` heaviest edges from u to free vertices.

        Those in its largest group to keep apart do not count, as they cannot join with it.
        """
        state = self.state
        group = -1 if state.tally is None else state.tally.largest_group(u)
        total = 0
        arc, end = state.start[u], state.start[u + 1]
        while wanted > 0 and arc < end:
            t = state.head[arc]
            is_rival = (
                group >= 0 and state.tally is not None and state.tally.largest_group(t) == group
            )
            if not (state.decided[t] or is_rival) and (state.contacts[t] or state.stays_free(t)):
                total += state.weight[arc]
                wanted -= 1
            arc += 1
        state.work += 1 + arc - state.start[u]
        return total

    def peel(self) -> None:
        """Set `support`, and bar the boundary vertices that fall short."""
        state = self.state
        for i in range(state.boundary_size - 1, -1, -1):
            u = state.boundary[i]
            self.support[u] = self.heaviest_free(u, state.most - state.count - 1)
            if 2 * (state.link[u] + self.support[u]) <= state.degree[u]:
                state.bar(u)

    def fewest_misses(self, allowance: int) -> int:
        """The fewest members that all but one of the newcomers miss in all, up to the allowance."""
        state = self.state
        for misses in range(state.count):
            self.missing[misses] = 0
        for i in range(state.boundary_size):
            self.missing[state.count - state.contacts[state.boundary[i]]] += 1
        others, total = state.least - state.count - 1, 0
        for misses in range(state.count):
            total += misses * min(others, self.missing[misses])
            others -= min(others, self.missing[misses])
        return min(total + others * state.count, allowance)

    def thin(self, allowance: int) -> None:
        """Bar the boundary vertices that would miss too many of a cluster of the least size."""
        state = self.state
        for i in range(state.boundary_size - 1, -1, -1):
            u = state.boundary[i]
            wanted = state.least - 1 - allowance - state.contacts[u]
            arc, end = state.start[u], state.start[u + 1]
            if state.count - state.contacts[u] > allowance:
                arc = end
            while 0 < wanted <= end - arc:
                wanted -= not state.decided[state.head[arc]]
                arc += 1
            state.work += 1 + arc - state.start[u]
            if wanted > 0:
                state.bar(u)
