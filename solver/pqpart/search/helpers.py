"""Two other exact searches, which take turns with a long tree under one limit on a sum."""

from __future__ import annotations

from typing import Any

from pqpart.core.measures import Resource
from pqpart.core.task import Task
from pqpart.search.dolls.table import Dolls, dolls_for
from pqpart.search.small_cuts.packing import MOST_CUT, SmallCuts

__all__ = ["Helpers"]


class Helpers:
    """Each goes on from its last turn for as long as that work serves the question."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._dolls: Dolls | None = None
        self._cuts: SmallCuts | None = None
        self._last: tuple[int, int, int] | None = None  # The dolls' root, p and largest q.
        self.refuter: Dolls | SmallCuts | None = None  # It has shown that there is no cluster.

    def advance(self, v: int, p: int, q: int, is_large: bool) -> list[int] | None:
        """One turn for each that suits. Return a cluster around v, if one shows."""
        task, last, self.refuter = self._task, self._last, None
        if task.conditions or not isinstance(task.measure, Resource):
            return None
        if last is None or last[:2] != (v, p) or last[2] < q:
            self._dolls = dolls_for(task, task.measure, v, p)
        self._last = v, p, q
        if self._cuts is None or not self._cuts.serves(v, q):
            suits = is_large and q <= MOST_CUT and task.run.tuning.piece_steps
            self._cuts = SmallCuts(task, v, q) if suits else None
        helpers: list[Dolls | SmallCuts | None] = [self._cuts, self._dolls]
        for helper in filter(None, helpers):
            members = helper.advance(p, q)
            self.refuter = helper if helper.is_exhausted else None
            if members:  # The dolls will not show it again, so they now serve only lower cuts.
                self._last = v, p, task.graph.cut(members) - 1
            if members or self.refuter:
                return members
        return None

    def has_list(self, v: int, q: int) -> bool:
        """Whether it would answer at once."""
        return self._cuts is not None and self._cuts.serves(v, q) and self._cuts.is_listed

    def may_prove(self) -> bool:
        """Whether more turns could give a proof that is short enough."""
        is_short = self._dolls is not None and self._dolls.is_short
        return is_short or (self._cuts is not None and not self._cuts.has_failed)

    def proof_steps(self, label: list[int]) -> list[Any] | None:
        return None if self.refuter is None else self.refuter.proof_steps(label)
