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
    def __init__(self, state: State, label: list[int]) -> None:
        """`label` gives each vertex's number in the proof."""
        self.state = state
        self.label = label
        self.steps: list[list[Any]] = []
        self.length = 0  # The numbers and words written so far.
        self.seen = self.state.decisions  # The decisions before this one are accounted for.

    def _write(self, step: list[Any]) -> None:
        self.steps.append(step)
        self.length += len(step)

    def decided(self, rule: str) -> None:
        """Put the decisions since the last step down to this rule."""
        state = self.state
        if self.seen < state.decisions:
            self._write(
                [rule] + [self.label[state.trail[i]] for i in range(self.seen, state.decisions)]
            )
            self.seen = state.decisions

    def backtracked(self, mark: int) -> None:
        """The checker bars the branch's vertex by itself, but not that vertex's twins."""
        self.seen = mark + 1
        self.decided("twins")

    def room(self, colouring: Colouring | None) -> None:
        """The filter has limited the newcomers, by this colouring if it has one."""
        classes: dict[int, list[int]] = {}
        if colouring is not None:
            for i in range(self.state.breadth):
                u = colouring.order[i]
                classes.setdefault(colouring.painted[u], []).append(self.label[u])
            self.length += self.state.breadth
        self._write(["room", *(each for each in classes.values() if len(each) > 1)])

    def bound(self) -> None:
        self._write(["gain"])

    def flow(self, network: Network, by_size: bool) -> None:
        """The flow that pruned, less what the members send, which the checker takes as full.

        What barred vertices send is left out too, which only leaves the free ones less to absorb.
        """
        state = self.state
        self.decided("out")
        rate = network.per_size if by_size else network.per_miss
        step: list[Any] = ["flow", "size" if by_size else "misses", rate, network.unit]
        for i in range(network.wetted):
            u = network.wet[i]
            if not state.decided[u]:
                for arc in range(state.start[u], state.start[u + 1]):
                    if network.flow[arc] > 0:
                        step += (self.label[u], self.label[state.head[arc]], network.flow[arc])
        self._write(step)
