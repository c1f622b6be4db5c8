"""A file of groups to keep together or apart."""

import re

from pqpart.core.graph import Graph
from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.partitions.shapes import Layout, by_rows
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.table import Sheet, Table, counts_up
from pqpart.formats.tables.titles import find_ends, is_title
from pqpart.formats.text.source import Source

__all__ = ["read_groups"]


def read_groups(source: Source, graph: Graph) -> list[list[str]]:
    vertices, groups = Vertices(graph), dict[str, list[tuple[int, str]]]()
    for line, cell, label in _layout(Sheet(source, vertices.find).table()).entries:
        if (name := vertices.find(cell)) is None:
            remedy = f"correct it, or if it is a title, give {source.flag('header')}"
            if all(map(vertices.find, re.split(r"[\s,;|]+", cell))):
                remedy = "separate the names alike on every line"
            raise vertices.missing(source, cell, line, remedy)
        groups.setdefault(label, []).append((line, name))
    for group in groups.values():
        if len({name for _, name in group}) < max(2, len(group)):
            raise source.error("a group needs two vertices or more, each once", group[-1][0])
    if not groups:
        source.warn("it lists no group")
    return [[name for _, name in group] for group in groups.values()]


def _layout(table: Table) -> Layout:
    source, first = table.source, table.rows[0].fields if table.rows else []
    if not table.header:
        if source.delimiter != " " and first[:1] == ["0"] and counts_up(first) and table.rows[1:]:
            source.warn(f"line {table.line} is taken for a group; if it is a header, remove it")
        return by_rows(table)
    if any(is_title(title, "cluster") for title in table.titles):
        raise source.error("this is a table of labels", table.line, "list each group on one line")
    source.note(f"line {table.line} is taken for a header")
    ends = find_ends(table.titles)
    cells = [x.cells for x in table.columns if (x.at in ends if ends else not x.is_index)]
    rows = [Row(row.line, fields) for row, *fields in zip(table.rows, *cells, strict=True)]
    return by_rows(Table(source, None, rows))
