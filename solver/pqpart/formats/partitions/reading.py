"""One way to read a partition, and the matching of a file's words to the graph's vertices."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cached_property

from pqpart.core.graph import Graph
from pqpart.formats.text.cells import from_cell

__all__ = ["FORMS", "ORDERS", "Reading", "Vertices", "as_label", "best_of", "by_label"]

FORMS, ORDERS = ("table", "vector", "lists"), ("numeric", "file")
NO_CLUSTER = ("", "-1", "na", "nan", "n/a", "#n/a", "<na>", "null", "none")


@dataclass(frozen=True)
class Reading:
    """`how` says what was used, and `flag` is the option that would ask for just that."""

    clusters: list[list[str]]
    labels: list[str] | None  # What the file calls each cluster.
    how: str
    flag: str
    unclustered: int = 0  # The vertices that it lists without a cluster.
    is_preferred: bool = False  # By convention, where the file itself leaves it open.

    def is_complete(self, graph: Graph) -> bool:
        """Whether it lists each vertex once."""
        listed = sum(map(len, self.clusters))
        distinct = len(set().union(*self.clusters))
        return listed == distinct == graph.n - self.unclustered


class Vertices:
    """Finds the vertex that a cell stands for, through what spreadsheets and pandas do to names."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.is_escaped = True  # Whether the cells may have our apostrophe before a formula.

    @cached_property
    def _names(self) -> set[str]:
        return set(map(str, self.graph.names))

    @cached_property
    def _by_stripped(self) -> dict[str, str]:
        return {name.strip(): name for name in self._names if name != name.strip()}

    def find(self, cell: str) -> str | None:
        for name in (from_cell(cell) if self.is_escaped else cell, cell, cell.strip()):
            if name in self._names:
                return name
        if "." in cell and (number := _plain(cell)) in self._names:
            return number
        return self._by_stripped.get(cell)


def as_label(cell: str) -> str | None:
    """A number is the same label however it is spelt. None for a gap."""
    label = cell.strip() if cell.isdigit() or "." not in cell else _plain(cell)
    return None if label.casefold() in NO_CLUSTER else label


def _plain(cell: str) -> str:
    """1 for 1.0 or 1.000e+00, but not for 1.5."""
    try:
        number = Decimal(cell)
    except InvalidOperation:
        return cell
    is_whole = number.is_finite() and number.adjusted() < 30 and number == int(number)
    return str(int(number)) if is_whole else cell


def by_label(pairs: Iterable[tuple[str, str]], how: str, flag: str) -> Reading:
    """From (vertex, cell) pairs."""
    by_cell: dict[str, list[str]] = {}
    for vertex, cell in pairs:
        by_cell.setdefault(cell, []).append(vertex)
    members: dict[str | None, list[str]] = {}
    for cell, vertices in by_cell.items():
        members.setdefault(as_label(cell), []).extend(vertices)
    gaps = members.pop(None, [])
    return Reading(list(members.values()), list(map(str, members)), how, flag, len(gaps))


def best_of(readings: list[Reading], graph: Graph) -> list[Reading]:
    """A reading that lists each vertex once outranks any that does not."""
    if len(readings) < 2:
        return readings
    return [each for each in readings if each.is_complete(graph)] or readings
