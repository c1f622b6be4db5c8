"""Write down a subtree that is searched by bitsets, in the steps that the tree would use."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pqpart.search.dense.classes import Classes
    from pqpart.search.dense.path import Path
    from pqpart.search.recorder import Recorder


class Steps:
    """A node's classes are found before its branches, and close it after them."""

    def __init__(self, recorder: Recorder, path: Path, classes: Classes) -> None:
        self.recorder, self.path, self.classes = recorder, path, classes
        self.recorder.decided("out")
        state, vertex = self.path.matrix.state, self.path.matrix.vertex
        rows = [vertex[i] for i in range(self.path.matrix.size)] + state.cluster()
        self.label = [self.recorder.label[u] for u in rows]
        self.classes.listed = []
        self.open: list[Any] = []  # The classes of each node on the path.

    def branch(self, v: int) -> None:
        self.recorder.write(["branch", self.label[v]])
        left = set(self.path.listed(self.path.at))
        before = self.path.listed(self.path.at - self.path.stride)
        self._bar("out", [u for u in before if u not in left])

    def raise_least(self, least: int) -> None:
        self.recorder.split(least - 1)
        self.recorder.closed("gain")

    def examined(self) -> None:
        self._bar("thin", [self.path.thinned[i] for i in range(self.path.thin_count)])
        self.open.append(self.classes.listed)
        self.path.thin_count, self.classes.listed = 0, []

    def close(self) -> None:
        classes = [[self.label[v] for v in each] for each in self.open.pop() if len(each) > 1]
        self.recorder.length += sum(map(len, classes))
        self.recorder.write(["room", *classes])
        self.recorder.closed("few")

    def _bar(self, rule: str, barred: list[int]) -> None:
        if barred:
            self.recorder.write([rule] + [self.label[v] for v in barred])
