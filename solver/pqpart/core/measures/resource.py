"""A sum over a cluster's vertices: its size, or an attribute such as memory."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import accumulate
from math import floor, inf

from pqpart.core.graph import Graph
from pqpart.core.measures.base import Caps, Measure, Sum
from pqpart.core.numbers import exact
from pqpart.core.phrases import counted, quoted

__all__ = ["Resource"]


class Resource(Measure):
    """The sum of the members' weights. Without any, each weighs 1."""

    is_in_paper = is_compiled = True

    def __init__(self, graph: Graph, name: str, weights: array[int] | None, scale: int) -> None:
        super().__init__(graph)
        self.name, self.weights, self.scale = name, weights, scale
        if weights is None:
            self.extremes, self.largest = (1, 1), graph.n

    @classmethod
    def size(cls, graph: Graph) -> Resource:
        return cls(graph, "size", graph.vertex_weights, graph.size_scale)

    def of(self, vertices: Collection[int]) -> int:
        weights = self.weights
        return len(vertices) if weights is None else sum(map(weights.__getitem__, vertices))

    def alone(self, among: Iterable[int]) -> Sequence[float] | float:
        return self.weights or 1

    @property
    def is_uniform(self) -> bool:
        return self.weights is None

    @cached_property
    def extremes(self) -> tuple[int, int]:
        """The least and the largest weight."""
        distinct = set(self.weights or (1,))
        return min(distinct), max(distinct)

    def add_to(self, caps: Caps, p: int) -> None:
        weights = self.weights or array("q", [1]) * self.graph.n
        caps.sums.append(Sum(self.name, weights, min(p, self.largest), *self.extremes))

    @cached_property
    def largest(self) -> int:
        return sum(self.weights or ())

    def most_members(self, p: int) -> int:
        return p if self.weights is None else bisect_right(self._lightest_sums, p)

    @cached_property
    def _lightest_sums(self) -> list[int]:
        return list(accumulate(sorted(self.weights or ())))

    def fewest_clusters(self, vertices: Collection[int], p: int) -> int:
        return max(super().fewest_clusters(vertices, p), -(-self.of(vertices) // max(1, p)))

    def internal(self, p: object, what: str = "p") -> int:
        if self.weights is None or (isinstance(p, float) and p == inf):
            return super().internal(p, what)
        return floor(exact(p, lambda: what) * self.scale)

    def phrase(self, p: int) -> str:
        if self.weights is None:
            return f"of at most {counted(p, 'vertex', 'vertices')}"
        return f"of {self._noun} at most {self.in_units(p)}"

    def need(self, value: float) -> str:
        if self.weights is None:
            return super().need(value)
        amount = self.in_units(value)
        is_size = self.weights is self.graph.vertex_weights
        return f"weighs {amount}" if is_size else f"needs {amount} of {self._noun}"

    @property
    def _noun(self) -> str:
        return "weight" if self.weights is self.graph.vertex_weights else quoted(self.name)
