"""What the solver asks of a measure."""

from __future__ import annotations

from abc import abstractmethod
from array import array
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from math import ceil, inf
from typing import NamedTuple

from pqpart.core.graph import Graph, in_units
from pqpart.core.numbers import whole_number

__all__ = ["Caps", "Measure", "Sum"]


class Sum(NamedTuple):
    """The members' weights add up to at most the bound."""

    name: str
    weights: array[int]
    bound: int
    lightest: int
    heaviest: int


@dataclass
class Caps:
    """Limits in the forms that compiled code tests. A measure states its own by `add_to`."""

    sums: list[Sum] = field(default_factory=list)
    missing_pairs: int | None = None  # The most non-adjacent pairs,
    missing_each: int | None = None  # and the most non-neighbours of one member.
    apart: Sequence[Sequence[int]] = ()
    tests: list[Callable[[list[int]], bool]] = field(default_factory=list)

    @property
    def most_misses(self) -> int | None:
        """The most others that a member can miss, if that is limited."""
        limits = self.missing_pairs, self.missing_each
        return min((most for most in limits if most is not None), default=None)

    @property
    def is_empty(self) -> bool:
        return self == Caps()


class Measure:  # No ABC, as `isinstance` would then show in the time of a small question.
    """A monotone function of sets of vertex indices, tied to one graph.

    A new one needs only `name` and `of`. The rest makes it faster, or words it better.
    """

    name: str
    scale = 1  # Its values are the caller's times this.
    is_in_paper = False  # Whether the paper's Sections 3 and 4 have an algorithm for it.
    is_compiled = False  # Whether `add_to` needs no test in Python, so that the search can vary p.

    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    @abstractmethod
    def of(self, vertices: Collection[int]) -> float: ...

    def of_groups(self, groups: Sequence[Collection[int]]) -> Iterable[float]:
        """The same for each of many disjoint sets."""
        return map(self.of, groups)

    def alone(self, among: Iterable[int]) -> Sequence[float] | float:
        """For each of these vertices, at its index, its value on its own; or one for all."""
        values = [0.0] * self.graph.n
        for v in among:
            values[v] = self.of((v,))
        return values

    @property
    def is_uniform(self) -> bool:
        """Whether all vertices have one value on their own."""
        return False

    def add_to(self, caps: Caps, p: int) -> None:
        caps.tests.append(lambda members: self.of(members) <= p)

    @property
    def largest(self) -> int:
        """No set has a larger value."""
        return ceil(self.of(range(self.graph.n)))

    def most_members(self, p: int) -> int:
        """No set within p has more vertices."""
        return self.graph.n

    def fewest_clusters(self, vertices: Collection[int], p: int) -> int:
        """It takes at least so many sets within p to cover these vertices."""
        return -(-len(vertices) // max(1, self.most_members(p)))

    def check(self, suspect: int | None) -> None:
        """Before an answer is given: raise InputError if the measure has proved unfit."""

    def internal(self, p: object, what: str = "p") -> int:
        """A caller's bound, checked. Infinity is one that no set exceeds."""
        return self.largest if isinstance(p, float) and p == inf else whole_number(p, what)

    def in_units(self, value: float) -> float:
        return value if self.scale == 1 else in_units(int(value), self.scale)

    def phrase(self, p: int) -> str:
        """What follows "no cluster"."""
        return f"of measure at most {p}"

    def need(self, value: float) -> str:
        """What follows "this group alone"."""
        return f"has {self.name} {value}"
