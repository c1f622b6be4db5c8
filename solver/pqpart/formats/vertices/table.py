"""The vertex table: a row for each vertex, with its name and then its attributes."""

from __future__ import annotations

from collections import ChainMap, Counter
from itertools import islice
from typing import Any, cast

from pqpart.core.graph import Graph, near_matches
from pqpart.core.phrases import counted
from pqpart.errors import InputError
from pqpart.formats.edges.columns import TextColumns
from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.partitions.table import INDEX_NAMES
from pqpart.formats.tables.headers import is_vertex_name, key_of
from pqpart.formats.tables.table import SAMPLE_ROWS, Row, Table, check_width, column, counts_up
from pqpart.formats.text.cells import from_cell
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["VertexTable", "table_rows"]

HEADER = "put a header above it, such as name,memory"
TOTALS = ("total", "totals", "grandtotal", "sum")


def table_rows(source: Source, vertices: Vertices) -> tuple[list[Row], str]:
    """The rows and the delimiter. What looks like a comment is a row if it starts with a vertex."""
    try:
        table = Table(source.trial())  # Its notes offer --delimiter, which only the graph heeds.
    except InputError:  # White space would split the lines as evenly as some mark.
        table = Table(source.trial(delimiter=_best_delimiter(source, vertices)))
    try:
        rows = list(table.rows())
    except InputError as error:
        raise InputError(str(error).removesuffix(", or give --delimiter")) from None
    return [x for x in rows if not x.is_comment or vertices.find(x.fields[0])], table.delimiter


def _best_delimiter(source: Source, vertices: Vertices) -> str:
    """The delimiter under which most cells of its first lines are vertices."""
    lines = [text for _, text in islice(source.lines(), SAMPLE_ROWS)]

    def fit(mark: str) -> tuple[int, bool]:
        cells = (cell.strip(' "') for line in lines for cell in line.split(mark))
        return sum(vertices.find(x) is not None for x in cells), any(mark in x for x in lines)

    return max("\t;,| ", key=fit)


class VertexTable:
    """A table that has been matched with a graph's vertices."""

    def __init__(self, source: Source, graph: Graph) -> None:
        self.source, self.graph, self._vertices = source, graph, Vertices(graph)
        rows, self._delimiter = table_rows(source, self._vertices)
        self.names, self._body = self._split_off_header(rows)
        self._at = self._name_column()

    def applied(self) -> Graph:
        """The graph with the table's attributes, and with the vertices that only it lists."""
        source, row_of = self.source, dict[str, Row]()
        for row, cell in zip(self._body, column(self._body, self._at), strict=True):
            name = self._vertices.find(cell) or from_cell(cell)
            if not name:
                raise source.error("this row names no vertex; fill it in, or remove it", row.line)
            if (first := row_of.setdefault(name, row)) is not row:
                raise source.error(
                    f"{shown(name)} has a row on line {first.line} too; keep one", row.line
                )
        known = list(map(str, self.graph.names))
        added = list(row_of.keys() - set(known))
        added.sort(key=lambda name: row_of[name].line)
        if added and key_of(added[-1]) in TOTALS and row_of[added[-1]] is self._body[-1]:
            raise source.error(
                f"{shown(added[-1])} looks like a row of totals; remove it, or if it is a vertex, "
                "move it up",
                self._body[-1].line,
            )
        if added and (absent := [name for name in known if name not in row_of]):
            raise source.error(  # Either alone is plain, but both together look like a misspelling.
                f"the graph has no vertex {shown(added[0])}, and of those without a row "
                f"{near_matches(added[0], absent[:50_000])}; correct it, or give each vertex a row",
                row_of[added[0]].line,
            )
        if added:
            count = counted(len(added), "isolated vertex", "isolated vertices")
            source.note(f"it adds {count}, such as {shown(added[0])}")
        rows = [row_of.get(name, Row(0, [])) for name in known + added]
        columns = {x: column(rows, at) for at, x in enumerate(self.names) if x and at != self._at}
        lines = [row.line or None for row in rows]
        own = TextColumns(source, known + added, columns, lines, self._delimiter == ";")
        attributes = ChainMap(cast(Any, own), cast(Any, self.graph.attributes))
        return self.graph.with_vertices(attributes=attributes, isolated=added)

    def _split_off_header(self, rows: list[Row]) -> tuple[list[str], list[Row]]:
        source, find = self.source, self._vertices.find
        if not rows:
            raise source.error(f"it is empty; give each vertex a row, and {HEADER}")
        width = max(Counter(len(row.fields) for row in rows).items(), key=lambda x: x[::-1])[0]
        while len(rows[0].fields) == 1 < width and not any(map(is_numeric, rows[1].fields[1:])):
            source.note(f"line {rows.pop(0).line} is taken for a title")
        first, *body = rows
        if width == 1 == len(first.fields):
            has_header = is_vertex_name(first.fields[0]) and not find(first.fields[0])
            return (first.fields, body) if has_header else ([""], rows)
        if any(map(is_numeric, first.fields[1:])):
            raise source.error(f"the first row must name the attributes; {HEADER}", first.line)
        # R gives its row labels no name.
        names = ["", *first.fields] if len(first.fields) == width - 1 else first.fields
        check_width(source, body, len(names))
        if twice := [name for name, count in Counter(names).items() if name and count > 1]:
            raise source.error(f"two columns are called {shown(twice[0])}; rename one", first.line)
        return names, body

    def _name_column(self) -> int:
        """The first, unless that only numbers the rows or another is plainly meant."""
        found = [
            sum(self._vertices.find(cell) is not None for cell in column(self._body, at))
            if at == 0 or is_vertex_name(name)
            else 0
            for at, name in enumerate(self.names)
        ]
        is_index = key_of(self.names[0]) in INDEX_NAMES and counts_up(column(self._body, 0))
        if is_index and any(found[1:]):
            found[0] = 0
        at = found.index(max(found))
        if at:
            self.source.note(f"the vertices are its column {shown(self.names[at])}")
        return at
