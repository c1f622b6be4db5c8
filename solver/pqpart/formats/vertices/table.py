"""The vertex table: a row for each vertex, with its name and then its attributes."""

from collections import ChainMap, Counter
from dataclasses import replace
from difflib import get_close_matches
from itertools import filterfalse
from typing import Any, cast

from pqpart.core.graph import Graph
from pqpart.core.phrases import counted
from pqpart.formats.edges.columns import TextColumns
from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import Column, Table
from pqpart.formats.tables.titles import is_title
from pqpart.formats.text.cells import from_cell
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["keyed_table", "positions", "with_table"]


def keyed_table(sheet: Sheet, example: str) -> Table:
    """A table with a row for each name. It has a header, unless it is only a list of names."""
    source, remedy = sheet.source, f"put a header such as {example} above the rows"
    if source.options.header is None and any(len(row.fields) > 1 for row in sheet.rows):
        source.options = replace(source.options, header=True)
    source.options.shapes("table")
    table = sheet.table()
    if not sheet.rows or any(map(is_numeric, table.titles[1:])):
        raise source.error("the first row must name the columns", table.line, remedy)
    if twice := [title for title, count in Counter(table.titles).items() if title and count > 1]:
        raise source.error(f"two columns are called {shown(twice[0])}", table.line, "rename one")
    table.check_width()
    return table


def positions(table: Table, names: list[str], may_be_totals: bool) -> dict[str, int]:
    """The position of each name's one row."""
    source, rows, position = table.source, table.rows, dict[str, int]()
    for at, name in enumerate(names):
        if not name:
            raise source.error("this row has no name", rows[at].line, "fill it in, or remove it")
        if (first := position.setdefault(name, at)) != at:
            cause = f"{shown(name)} has a row on line {rows[first].line} too"
            raise source.error(cause, rows[at].line, "keep one")
    if names and may_be_totals and is_title(names[-1], "total"):
        cause = f"{shown(names[-1])} looks like a row of totals"
        raise source.error(cause, rows[-1].line, "remove it, or if it is none, move it up")
    return position


def with_table(graph: Graph, source: Source, is_weighed: bool) -> Graph:
    """The graph with the table's attributes, and with the vertices that only the table lists."""
    vertices, known = Vertices(graph), list(map(str, graph.names))
    table = keyed_table(Sheet(source, vertices.find), "name,memory")
    own, lines = _name_column(table, vertices), [row.line for row in table.rows]
    names = [vertices.find(cell) or from_cell(cell) for cell in own.cells]
    added = list(filterfalse(set(known).__contains__, names))
    position = positions(table, names, may_be_totals=added[-1:] == names[-1:])
    if added and (absent := [name for name in known if name not in position]):
        # Either alone is plain, but both together look like a misspelling.
        [near] = get_close_matches(added[0], absent[:50_000], n=1, cutoff=0)
        cause = f"the vertex {shown(near)} has no row, and {shown(added[0])} here is no vertex"
        remedy = "correct this name if it is misspelt, or else give each vertex a row"
        raise source.error(cause, lines[position[added[0]]], remedy)
    if added and graph.vertex_weights is not None and not is_weighed:
        raise source.error("it adds vertices with no weight", remedy="give --vertex-weight COLUMN")
    if added:
        count = counted(len(added), "isolated vertex", "isolated vertices")
        source.note(f"it adds {count}, such as {shown(added[0])}")
    rows = {v: position[name] for v, name in enumerate(known + added) if name in position}
    chosen = [table.column(each) for each in source.options.ends[1:]] or table.columns
    others = (column for column in chosen if column.title and column is not own)
    columns = {each.title: {v: each.cells[at] for v, at in rows.items()} for each in others}
    places = [lines[rows[v]] if v in rows else None for v in range(graph.n + len(added))]
    attributes = TextColumns(source, known + added, columns, places)
    merged = ChainMap(cast(Any, attributes), cast(Any, graph.attributes))
    return graph.with_vertices(attributes=merged, isolated=added)


def _name_column(table: Table, vertices: Vertices) -> Column:
    """The one that holds the most vertices, unless it only numbers the rows."""

    def fit(column: Column) -> tuple[bool, int]:
        found = sum(vertices.find(cell) is not None for cell in column.values)
        # Numbers may be vertices by chance, so past the first column they need a title.
        if column.at and column.is_numeric and not is_title(column.title, "vertex", "person"):
            found *= found == len(column.cells) and not table.columns[0].is_numeric
        return bool(found) and not column.is_index, found

    asked = table.source.options.ends
    own = table.column(asked[0]) if asked else max(table.columns, key=fit)
    if own.at:
        table.source.note(f"the vertices are its {own}")
    return own
