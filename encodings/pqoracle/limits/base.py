"""What the judges ask of a limit, and what their models offer it."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from pqoracle.errors import Unsupported

Adjacency = Mapping[int, Mapping[int, int]]
Term = tuple[int, int]  # A coefficient and a literal.


class Clauses(Protocol):
    """One cluster of a formula. `member` has a literal for each vertex that may be in it."""

    member: Mapping[int, int]
    neighbours: Adjacency

    def at_most(self, terms: Iterable[Term], bound: int, when: int | None = None) -> None: ...

    def conjunction(self, a: int, b: int) -> int: ...


class Rows(Protocol):
    """One cluster of an integer program; see ilp/rows.py."""

    member: Mapping[int, int]
    inner: Sequence[int]

    def at_most(self, terms: list[Term], bound: int) -> None: ...

    def bound_misses(self, most: int, *, are_shared: bool) -> None: ...


@dataclass(frozen=True)
class Limit(ABC):
    """A bound on a measure that never falls as a set grows.

    Only `value` is needed for `verify` and the exhaustive oracle. The next two give SAT and ILP,
    and the rest only narrow their models.
    """

    name: str
    bound: int

    @abstractmethod
    def value(self, inner_degree: Mapping[int, int]) -> float:
        """The measure of a set, given each member's number of neighbours inside it."""

    def add_clauses(self, cluster: Clauses) -> None:
        raise Unsupported(f"a SAT model cannot express {self.name}; use exhaustive")

    def add_rows(self, cluster: Rows) -> None:
        raise Unsupported(f"an ILP model cannot express {self.name}; use exhaustive")

    def sums(self, vertices: Collection[int]) -> list[tuple[int, int, Sequence[int] | None]]:
        """For a model's estimate, its sums: how many of them, their terms, and any weights."""
        return []

    def radius(self, vertex: int) -> float:
        """The longest path from the vertex to a member, by the `length` of its other vertices."""
        return float("inf")

    def length(self, vertex: int) -> int:
        return 1

    def most_members(self, neighbours: Adjacency, near: Sequence[int]) -> int:
        """The most of these vertices that a cluster around the first can hold."""
        return len(near)

    @property
    def most_misses(self) -> int | None:
        """The most non-neighbours that a member can have, if that is what it limits."""
        return None

    def missed_by_two(self, misses: int) -> int:
        """How many vertices two members can miss between them, if each has this allowance."""
        return 2 * misses

    def capped(self, n: int) -> "Limit":
        """The same limit on n vertices, with a bound that is no larger than matters."""
        return self

    def role(self, vertex: int) -> object:
        """All that it sees of a vertex besides its edges. Twins must agree in this."""
        return None

    def spelt(self, value: float) -> str:
        """A value in the file's units."""
        return str(value)


def decimal(value: int, scale: int) -> str:
    """value / scale, for a scale that is a power of ten."""
    whole, rest = divmod(value, scale)
    return f"{whole}.{str(scale + rest)[1:].rstrip('0')}" if rest else str(whole)
