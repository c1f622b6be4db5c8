"""The shapes in which a table puts vertices into sets. Partitions, groups and pins share them."""

from typing import NamedTuple

from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.tables.table import Column, Table, counts_up
from pqpart.formats.tables.titles import are_set_names, is_title, key_of
from pqpart.formats.text.source import shown

__all__ = ["Layout", "by_columns", "by_labels", "by_rows", "names_sets"]


class Layout(NamedTuple):
    """One way to see a table. `how` says it in words, and `flag` would ask for just that."""

    entries: list[tuple[int, str, str]]  # A line, a cell that names a vertex, and its set's label.
    how: str
    flag: str
    has_labels: bool = True


def by_rows(table: Table, vertices: Vertices) -> Layout:
    """A set on each row, perhaps after a name such as "Table 1"."""
    firsts, flag = [row.fields[0] if row.fields else "" for row in table.rows], table.source.flag
    are_named = all(is_title(cell, "one set") and not vertices.find(cell) for cell in firsts)
    labels = [x.rstrip(":") for x in firsts] if are_named else list(map(str, range(len(firsts))))
    rows = zip(table.rows, labels, strict=True)
    entries = [(row.line, x, label) for row, label in rows for x in row.fields[are_named:] if x]
    return Layout(entries, "each row is a set", f"{flag('format')} lists", are_named)


def by_columns(table: Table, vertices: Vertices) -> Layout:
    """A set in each column. A title further down, such as "Table 5", starts another."""
    table.check_width()
    entries, source = [], table.source
    for column in [table.column(each) for each in source.options.ends] or _without_seats(table):
        label = column.title or str(column)
        for row, cell in zip(table.rows, column.cells, strict=True):
            if cell and not vertices.find(cell) and is_title(cell, "one set"):
                label = cell
            elif cell:
                entries.append((row.line, cell, label))
    return Layout(entries, "each column is a set", f"{source.flag('format')} columns")


def names_sets(table: Table) -> bool:
    """Whether the titles are those of sets, such as "Table 1" and "Table 2"."""
    return are_set_names([column.title for column in _without_seats(table)])


def _without_seats(table: Table) -> list[Column]:
    """The columns that are filled, less a first one that only numbers the rows."""
    columns = [column for column in table.columns if column.values]
    is_numbered = table.header and columns and counts_up(columns[0].cells)
    return columns[1:] if is_numbered and not is_title(columns[0].title, "one set") else columns


def by_labels(table: Table, *kinds: str) -> list[Layout]:
    """A column of vertices and one of labels, for each two that could be meant.

    Of more than two, that of the labels is titled as a cluster is, or as one of these `kinds`.
    """
    source, layouts, lines = table.source, [], [row.line for row in table.rows]
    table.check_width()
    if asked := [table.column(each) for each in source.options.ends]:
        if len(asked) > 2:
            raise source.error(f"{source.flag('columns')} takes VERTEX,CLUSTER", remedy="name two")
        members = asked[:-1] or _likeliest_members([x for x in table.columns if x not in asked])
        labels = asked[-1:]
    else:
        columns = [column for column in table.columns if column.title or column.values]
        # A row index that happens to fit is no evidence, if anything else could be the vertex.
        columns = [column for column in columns if not (column.is_index and len(columns) > 2)]
        labels = [column for column in columns if is_title(column.title, "cluster")]
        if not labels and len(columns) > 2:
            columns = [column for column in columns if not is_title(column.title, "extra")]
        if not labels and len(columns) > 2:
            labels = [column for column in columns if is_title(column.title, *kinds)]
        members = _likeliest_members([column for column in columns if column not in labels])
        labels = labels or columns * (len(columns) == 2)
    for own, label in ((x, y) for x in members for y in labels if x is not y and y.values):
        how = f"the vertices are {own}, and their clusters {label}"
        flag = f"{source.flag('columns')} {own.at + 1},{label.at + 1}"
        entries = zip(lines, own.cells, label.cells, strict=True)
        layouts.append(Layout([x for x in entries if x[1] or key_of(x[2])], how, flag))
    if not layouts:
        choices = ", ".join(map(shown, table.titles[:20])) or "their numbers from 1"
        remedy = f"give {source.flag('columns')} VERTEX,CLUSTER, out of {choices}"
        widest = max(table.rows, key=lambda row: len(row.fields), default=None)
        line = widest.line if widest and not table.header else table.line
        raise source.error('no filled column is called "cluster"', line, remedy)
    return layouts


def _likeliest_members(columns: list[Column]) -> list[Column]:
    """Those titled as vertices are, and failing that, those with the most distinct cells."""
    titled = [column for column in columns if is_title(column.title, "vertex")]
    # A column called id may only number the rows, and one called label may be the cluster.
    if any(not counts_up(each.cells) and each.title.casefold() != "label" for each in titled):
        return titled
    most = max((len(column.values) for column in columns), default=0)
    return titled + [each for each in columns if len(each.values) == most and each not in titled]
