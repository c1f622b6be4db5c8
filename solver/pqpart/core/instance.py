"""The one record that holds a question, from the arguments, the flags or an instance file."""

from __future__ import annotations

from collections.abc import Hashable
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from pqpart.core.conditions import Conditions, Groups, Limits
from pqpart.core.graph import Graph, index_of
from pqpart.core.measures import MeasureFunction, resolve_measure
from pqpart.core.numbers import internal_q
from pqpart.core.task import Run, Task

__all__ = ["Instance"]


@dataclass(frozen=True, eq=False)
class Instance:
    """A question in the caller's names and units. A part that is None was not given.

    With an `objective` it asks for the best partition, and with a `vertex` for one cluster.
    The properties check the parts, and turn them into the integers that the methods use.
    """

    graph: Graph
    measure: str | MeasureFunction | None = None
    p: float | None = None
    q: float | None = None
    limits: Limits = None
    together: Groups = None
    apart: Groups = None
    vertex: Hashable | None = None
    objective: str | None = None

    @property
    def minimised(self) -> Literal["p", "q"] | None:
        """Which bound is sought, where there is no objective."""
        return "p" if self.p is None else "q" if self.q is None else None

    @cached_property
    def conditions(self) -> Conditions:
        return Conditions.of(self.graph, self.limits, self.together, self.apart)

    @property
    def root(self) -> int | None:
        """The index of `vertex`."""
        return None if self.vertex is None else index_of(self.graph, self.vertex)

    @property
    def largest_cut(self) -> int:
        """q as an integer. Without one, a cluster's cut is free."""
        return self.graph.total if self.q is None else internal_q(self.graph, self.q)

    def task(self, run: Run) -> Task:
        """What a method is given. Its p is 0 where p is sought."""
        conditions = self.conditions
        measure = resolve_measure(self.graph, "size" if self.measure is None else self.measure)
        p = 0 if self.p is None else measure.internal(self.p)
        return Task(self.graph, measure, p, run, conditions)

    def within(self, p: float | None, q: float | None) -> Instance:
        """The same with other bounds. The groups are not read again, as they may be iterators."""
        other = copy(self)
        vars(other).update(conditions=self.conditions, p=p, q=q)
        return other
