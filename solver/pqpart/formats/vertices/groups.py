"""A file of groups to keep together or apart: in rows, in columns, by labels, or as pairs."""

import re

from pqpart.core.graph import Graph
from pqpart.formats.partitions.reading import Vertices, as_label, warn_of_alike
from pqpart.formats.partitions.shapes import Layout, by_columns, by_rows, names_sets
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import Column, Table, counts_up
from pqpart.formats.tables.titles import (
    find_ends,
    find_pair,
    find_weights,
    has_title,
    is_title,
    stem_of,
)
from pqpart.formats.text.source import Source

__all__ = ["read_groups"]

SHAPES = ("lists", "table", "columns", "pairs")
LABELS = ("cluster", "place")


def read_groups(source: Source, graph: Graph) -> list[list[str]]:
    vertices, groups = Vertices(graph), dict[str | None, list[tuple[int, str]]]()
    source.options.shapes(*SHAPES)
    table = Sheet(source, vertices.find).table(presume_header=source.options.format is not None)
    layout = _layout(table, vertices)
    for line, cell, label in layout.entries:
        if (name := vertices.find(cell)) is None:
            remedy = f"correct it, or give {source.flag('format')} {' or '.join(SHAPES)}"
            if all(map(vertices.find, re.split(r"[\s,;|]+", cell))):
                remedy = "separate the names alike on every line"
            raise vertices.missing(source, cell, line, remedy)
        groups.setdefault(as_label(label), []).append((line, name))
    groups.pop(None, None)
    warn_of_alike(source, map(str, groups))
    # A label may well have one vertex, but a row with one has lost the others.
    kept = [group for group in groups.values() if len(group) > 1 or not layout.has_labels]
    for group in kept:
        if len({name for _, name in group}) < max(2, len(group)):
            raise source.error("a group needs two vertices or more, each once", group[-1][0])
    if not kept:
        source.warn("it lists no group")
    elif table.header or layout.has_labels:
        source.note(layout.how)
    return [[name for _, name in group] for group in kept]


def _layout(table: Table, vertices: Vertices) -> Layout:
    source, shape = table.source, table.source.options.format
    columns = [table.column(each) for each in source.options.ends]
    if shape == "columns" or (not (shape or columns) and names_sets(table)):
        return by_columns(table, vertices)
    if not table.rows or (not (table.header or columns) and shape in (None, "lists")):
        first = table.rows[0].fields if table.rows[1:] else [""]
        if source.delimiter != " " and first[0] == "0" and counts_up(first) and not shape:
            source.warn(f"line {table.line} is taken for a group; {source.flag('header')} skips it")
        return by_rows(table, vertices)
    table.check_width()
    columns = columns or _telling_columns(table) or table.columns
    holding = [x for x in columns if any(map(vertices.find, x.values)) or not x.values]
    labels = [x for x in columns if x not in holding or is_title(x.title, *LABELS)]
    if len(columns) == 1:  # The flag has named only the labels.
        columns += [x for x in table.columns if x.is_key and all(map(vertices.find, x.cells))][-1:]
    if shape == "table" or (labels and not shape):
        return _labelled(table, columns, labels or columns[1:2])
    if shape == "pairs" or (source.options.ends and not shape):
        rows = [Row(line, [u, v]) for line, (u, *rest) in _cells(table, columns) for v in rest if v]
        how = f"its {columns[0]} is paired with each of the others"
        return by_rows(Table(source, None, rows), vertices)._replace(how=how)
    if not shape:
        _check_members(table, columns)
    return by_rows(Table(source, None, [Row(*each) for each in _cells(table, columns)]), vertices)


def _cells(table: Table, columns: list[Column]) -> list[tuple[int, list[str]]]:
    return [(row.line, [x.cells[at] for x in columns]) for at, row in enumerate(table.rows)]


def _telling_columns(table: Table) -> list[Column]:
    """All but the customary extras. Beside a pair's ends, no column may change what a row means."""
    columns = [x for x in table.columns if x.values and not is_title(x.title, "extra")]
    if not (ends := find_ends(table.titles)):
        return [x for x in columns if not (x.is_index and len(columns) > 2)]
    for column in (x for x in columns if x.at not in ends and not is_title(x.title, "row")):
        is_weight = column.at in find_weights(table.titles)
        are_positive = is_weight and all(re.match(r"[0.,]*[1-9]", x) for x in column.cells)
        if len(set(column.cells)) > 1 and not are_positive:
            flag = f"{table.source.flag('columns')} {ends[0] + 1},{ends[1] + 1}"
            remedy = f"keep only the rows that are meant, or give {flag} if all of them are"
            cause = f"its {column} may change what a row means"
            raise table.source.error(cause, table.line, remedy)
    return [table.columns[at] for at in sorted(ends)]


def _labelled(table: Table, columns: list[Column], labels: list[Column]) -> Layout:
    """A vertex and its group's label on each row; or a label, and all of its group."""
    members = [column for column in columns if column not in labels]
    if len(labels) != 1 or not members or (members[1:] and not _are_rosters(members, labels[0])):
        remedy = f"give {table.source.flag('columns')} VERTEX,LABEL"
        raise table.source.error("it is not clear which column has the labels", table.line, remedy)
    rows = _cells(table, labels + members)
    entries = [(line, cell, label) for line, (label, *cells) in rows for cell in cells if cell]
    return Layout(entries, f"the groups are those of its {labels[0]}", "")


def _are_rosters(members: list[Column], label: Column) -> bool:
    stems = {stem_of(column.title) for column in members}
    return is_title(label.title, *LABELS) and label.is_key and len(stems) == 1


def _check_members(table: Table, columns: list[Column]) -> None:
    """For each row to be a group, the titles must be those of its members."""
    source, titles = table.source, [column.title for column in columns]
    stems = set(map(stem_of, titles))
    flag, are_named = source.flag("format"), all(is_title(x, "vertex", "person") for x in stems)
    is_frame = table.columns[0].is_index and not has_title(titles, "vertex", "person")
    if are_named or is_frame or find_ends(titles):
        return
    is_pair = len(columns) == 2 and (find_pair(titles) or not columns[1].is_numeric)
    if len(stems) > 1 and not is_pair:
        shapes = "lists if a row is a group, table for labels, or pairs for a name and its partners"
        raise source.error(
            "the table has more than one reading", table.line, f"give {flag} {shapes}"
        )
    if len(stems) == 1 and stems != {""} and len(table.rows) > 1:
        source.warn(f"each row is taken for a group; if each column is one, give {flag} columns")
