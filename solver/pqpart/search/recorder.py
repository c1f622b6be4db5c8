"""Write down each step of a search, in the form that docs/certificates.md gives.

A tree calls its recorder only if it has one, so a search without a proof pays nothing.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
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

    def closed(self, rule: str) -> None:
        self.write([rule])

    def split(self, size: int) -> None:
        self.write(["split", size])

    def flow(self, network: Network, rule: str, further: str) -> None:
        """The flow, less what the members send, which the checker takes as full.

        What barred vertices send is left out too, which only leaves the free ones less to absorb.
        """
        state = self.state
        self.decided("out")
        kind = further or ("misses" if network.per_miss else "size")
        step: list[Any] = [rule, network.tangent or kind, network.multiplier, network.unit]
        for i in range(network.touched_count):
            u = network.touched[i]
            if not state.decided[u]:
                for arc in range(state.start[u], state.start[u + 1]):
                    if network.flow[arc] > 0:
                        step += (self.label[u], self.label[state.head[arc]], network.flow[arc])
        self.write(step)
