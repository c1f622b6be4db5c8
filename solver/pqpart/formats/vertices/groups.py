"""A file of groups to keep together or apart: the vertices of one group on each line."""

from __future__ import annotations

import re

from pqpart.core.graph import Graph, near_matches
from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.partitions.table import is_cluster_name
from pqpart.formats.tables.headers import find_ends, is_vertex_name
from pqpart.formats.tables.table import Row, column, counts_up
from pqpart.formats.text.source import Source, shown
from pqpart.formats.vertices.table import table_rows

__all__ = ["read_groups"]


def read_groups(source: Source, graph: Graph) -> list[list[str]]:
    vertices, groups = Vertices(graph), []
    rows, delimiter = table_rows(source, vertices)
    rows = _below_header(source, rows, vertices, is_csv=delimiter != " ") if rows else []
    for row in rows:
        group = []
        for cell in filter(None, row.fields):
            if (name := vertices.find(cell)) is None:
                remedy = near_matches(cell, graph.names[:50_000])
                if all(map(vertices.find, re.split(r"[\s,;|]+", cell))):
                    remedy = "separate the names alike on every line"
                elif row is rows[0] and not any(map(vertices.find, row.fields)):
                    remedy += "; if this line is a title or a header, start it with #"
                raise source.error(f"the graph has no vertex {shown(cell)}; {remedy}", row.line)
            group.append(name)
        if len(set(group)) < max(2, len(group)):
            raise source.error(
                "a group needs two vertices or more, each once, on one line", row.line
            )
        groups.append(group)
    if not groups:
        source.warn("it lists no group")
    return groups


def _below_header(
    source: Source, rows: list[Row], vertices: Vertices, *, is_csv: bool
) -> list[Row]:
    """The rows without any header, row index, or further columns of a table of pairs."""
    first, *body = rows
    names = first.fields
    has_index = not names[0] and counts_up(column(body, 0))
    names = names[has_index:]
    is_numbered = is_csv and names == list(map(str, range(len(names))))  # As pandas does.
    if any(map(vertices.find, names)) and not (has_index and is_numbered):
        if is_numbered and body:
            source.warn(f"line {first.line} is taken for a group; if it is a header, remove it")
        return rows
    if any(map(is_cluster_name, names)):
        raise source.error("this is a table of labels; list each group on one line", first.line)
    stems = {re.sub(r"\d+\Z", "", name) for name in names}
    below = {re.sub(r"\d+\Z", "", cell) for row in body for cell in row.fields[has_index:]}
    are_alike = len(stems) == 1 < len(names) and stems.isdisjoint(below)  # As team1, team2.
    ends = find_ends(names)
    if not body or not (has_index or ends or are_alike or all(map(is_vertex_name, stems))):
        return rows
    source.note(f"line {first.line} is taken for a header")
    body = [Row(row.line, row.fields[has_index:]) for row in body]
    if ends is None or len(names) == 2:
        return body
    source.note(f"the pairs are its columns {shown(names[ends[0]])} and {shown(names[ends[1]])}")
    return [Row(row.line, [column([row], at)[0] for at in ends]) for row in body]
