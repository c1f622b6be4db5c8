"""Write down each step of a search, in the form that docs/certificates.md gives.

A tree calls its recorder only if it has one, so a search without a proof pays nothing.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pqpart.core.tally import Tally
    from pqpart.search.colouring import Colouring
    from pqpart.search.network import Network
    from pqpart.search.state import State


class Recorder:
    """The proof log of one search."""

    def __init__(self, state: State, label: list[int]) -> None:
        """`label` gives each vertex's number in the proof."""
        self.state = state
        self.label = label
        self.steps: list[list[Any]] = []
        self.length = 0  # The numbers and words written so far.
        self.seen = self.state.decisions  # The decisions before this one are accounted for.

    def write(self, step: list[Any]) -> None:
        self.steps.append(step)
        self.length += len(step)

    def decided(self, rule: str) -> None:
        """Put the decisions since the last step down to this rule."""
        state = self.state
        if self.seen < state.decisions:
            self.write(
                [rule] + [self.label[state.trail[i]] for i in range(self.seen, state.decisions)]
            )
            self.seen = state.decisions

    def thinned(self) -> None:
        """Name the vertices that `thin` has barred, or if they are fewer, those that it kept."""
        state = self.state
        if state.decisions - self.seen > state.boundary_size:
            self.write(
                ["keep"] + [self.label[state.boundary[i]] for i in range(state.boundary_size)]
            )
            self.seen = state.decisions
        self.decided("thin")

    def backtracked(self, mark: int) -> None:
        """The checker bars the branch's vertex by itself, but not that vertex's twins."""
        self.seen = mark + 1
        self.decided("twins")

    def orbit(self, permutations: list[list[int]]) -> None:
        """The checker bars the whole orbit of the branch's vertex by itself."""
        step: list[Any] = ["orbit"]
        for moves in permutations:
            step.append([self.label[u] for u in moves])
            self.length += len(moves)
        self.write(step)
        self.seen = self.state.decisions

    def room(self, colouring: Colouring | None) -> None:
        """The filter has limited the newcomers, by this colouring if it has one."""
        classes: dict[int, list[int]] = {}
        if colouring is not None:
            for colour in range(1, colouring.grouped + 1):
                classes[colour] = [self.label[colouring.owner[colour]]]
            for i in range(self.state.boundary_size):
                u = colouring.order[i]
                classes.setdefault(colouring.painted[u], []).append(self.label[u])
            self.length += self.state.boundary_size
        self.write(["room", *(each for each in classes.values() if len(each) > 1)])

    def gain_by_groups(self, tally: Tally) -> None:
        """The gains fall short, as each of these classes lies in a group to keep apart."""
        classes: dict[int, list[int]] = {}
        for i in range(self.state.boundary_size):
            u = self.state.boundary[i]
            if tally.largest_group(u) >= 0:
                classes.setdefault(tally.largest_group(u), []).append(self.label[u])
        crowded = [each for each in classes.values() if len(each) > 1]
        self.length += sum(map(len, crowded))
        self.write(["gain", *crowded])

    def closed(self, rule: str) -> None:
        self.write([rule])

    def split(self, size: int) -> None:
        self.write(["split", size])

    def flow(self, network: Network, rule: str, further: str) -> None:
        """The flow, less what the members send, which the checker takes as full.

        What barred vertices send is left out too, which only leaves the free ones less to absorb.
        Where the flow closes a node, the checker also fills the edges to barred vertices.
        """
        state, closes = self.state, rule == "flow"
        self.decided("out")
        while closes and self._trim(network):
            pass
        kind = further or ("misses" if network.per_miss else "size")
        step: list[Any] = [rule, network.tangent or kind, network.multiplier, network.unit]
        for i in range(network.touched_count):
            u = network.touched[i]
            if not state.decided[u]:
                for arc in range(state.start[u], state.start[u + 1]):
                    if network.flow[arc] > 0 and not (closes and state.decided[state.head[arc]]):
                        step += (self.label[u], self.label[state.head[arc]], network.flow[arc])
        self.write(step)

    def _trim(self, network: Network) -> bool:
        """Let each vertex keep what it can absorb; return whether that emptied an edge.

        Much of a warm flow is left over from other nodes, and would only lengthen the proof.
        """
        state, has_emptied = self.state, False
        for i in range(network.touched_count):
            u = network.touched[i]
            spare = 0 if state.decided[u] else network.capacity_left(u)
            end = state.start[u] if state.decided[u] else state.start[u + 1]
            for arc in range(state.start[u], end):
                if state.decided[state.head[arc]] > state.inside[state.head[arc]]:
                    spare += network.residual(arc)
            for arc in range(state.start[u], end):
                if spare > 0 and network.flow[arc] > 0 and not state.decided[state.head[arc]]:
                    amount = min(spare, network.flow[arc])
                    network.push(u, arc, -amount)
                    spare -= amount
                    has_emptied |= network.flow[arc] == 0
        return has_emptied
