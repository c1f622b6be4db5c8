"""One way to read a partition, and the matching of a file's words to the graph's vertices."""

from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import NamedTuple

from pqpart.core.graph import Graph, near_matches
from pqpart.errors import FileError
from pqpart.formats.text.cells import from_cell, plainly, spelt_out
from pqpart.formats.text.source import Source, shown

__all__ = ["Reading", "Vertices", "as_label", "by_label", "warn_of_alike"]

NO_CLUSTER = ("", "-1", "na", "nan", "n/a", "#n/a", "<na>", "null", "none")


class Reading(NamedTuple):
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
        return listed == len(set().union(*self.clusters)) == graph.n - self.unclustered


class Vertices:
    """Finds the vertex that a cell stands for, through what spreadsheets and pandas do to names."""

    def __init__(self, graph: Graph, is_escaped: bool = True) -> None:
        """`is_escaped` says that a cell may have our apostrophe before a formula."""
        self.graph, self.is_escaped = graph, is_escaped

    @cached_property
    def _names(self) -> dict[str, str]:
        """Each name by itself, and failing that by how a table may have changed it."""
        names = {name: name for name in map(str, self.graph.names)}
        odd = (name for name in names if not (name.isascii() and name.isalnum()))
        return {plainly(spelt_out(name)): name for name in odd} | names

    def find(self, cell: str) -> str | None:
        for name in (from_cell(cell) if self.is_escaped else cell, cell, cell.strip()):
            if name in self._names:
                return self._names[name]
        return self._names.get(_as_typed(cell))

    def missing(self, source: Source, cell: str, line: int, remedy: str) -> FileError:
        """The error for a cell that names no vertex."""
        near = near_matches(cell, self.graph.names[:50_000])
        return source.error(f"the graph has no vertex {shown(cell)}; {near}", line, remedy)


def as_label(cell: str) -> str | None:
    """A number is the same label however it is spelt. None for a gap."""
    label = _as_typed(cell)
    return None if label.casefold() in NO_CLUSTER else label


def warn_of_alike(source: Source, labels: Iterable[str]) -> None:
    """Point out two labels that a slip of typing may have made of one."""
    first: dict[str, str] = {}
    for label in labels:
        if (other := first.setdefault(plainly(label).casefold().rstrip("."), label)) != label:
            source.warn(f"{shown(other)} and {shown(label)} are taken for two labels")
            return


def _as_typed(cell: str) -> str:
    """Without what typing or a spreadsheet may have done to it."""
    return plainly(_whole(cell) if "." in cell else cell)


def _whole(cell: str) -> str:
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
