"""The shapes in which a table puts vertices into sets. Partitions, groups and pins share them."""

from typing import NamedTuple

from pqpart.formats.tables.table import Column, Table, counts_up
from pqpart.formats.tables.titles import is_title

__all__ = ["Layout", "by_labels", "by_rows"]


class Layout(NamedTuple):
    """One way to see a table. `how` says it in words, and `flag` would ask for just that."""

    entries: list[tuple[int, str, str]]  # A line, a cell that names a vertex, and its set's label.
    how: str
    flag: str
    has_labels: bool = True


def by_rows(table: Table) -> Layout:
    """A set on each row."""
    rows = enumerate(table.rows)
    entries = [(row.line, cell, str(at)) for at, row in rows for cell in row.fields if cell]
    return Layout(entries, "each row is a set", f"{table.source.flag('format')} lists", False)


def by_labels(table: Table, *kinds: str) -> list[Layout]:
    """A column of vertices and one of labels, for each two that could be meant.

    Of more than two, that of the labels is titled as a cluster is, or as one of these `kinds`.
    """
    source, layouts, lines = table.source, [], [row.line for row in table.rows]
    table.check_width()
    if asked := [table.column(each) for each in source.options.ends]:
        members, labels = asked[:1], asked[1:2]
    else:
        columns = [column for column in table.columns if column.title or column.values]
        # A row index that happens to fit is no evidence, if anything else could be the vertex.
        columns = [column for column in columns if not (column.is_index and len(columns) > 2)]
        labels = [column for column in columns if is_title(column.title, "cluster")]
        if not labels and len(columns) > 2:
            labels = [column for column in columns if is_title(column.title, *kinds)]
        members = _likeliest_members([column for column in columns if column not in labels])
        labels = labels or columns * (len(columns) == 2)
    for own, label in ((x, y) for x in members for y in labels if x is not y and y.values):
        how = f"the vertices are {own}, and their clusters {label}"
        flag = f"{source.flag('columns')} {own.at + 1},{label.at + 1}"
        layouts.append(Layout(list(zip(lines, own.cells, label.cells, strict=True)), how, flag))
    if not layouts:
        remedy = f"give {source.flag('columns')} VERTEX,CLUSTER, by title or by number from 1"
        raise source.error('no column is called "cluster" and is filled in', table.line, remedy)
    return layouts


def _likeliest_members(columns: list[Column]) -> list[Column]:
    """Those titled as vertices are, and failing that, those with the most distinct cells."""
    titled = [column for column in columns if is_title(column.title, "vertex")]
    # A column called id may only number the rows, and one called label may be the cluster.
    if any(not counts_up(each.cells) and each.title.casefold() != "label" for each in titled):
        return titled
    most = max((len(column.values) for column in columns), default=0)
    return titled + [each for each in columns if len(each.values) == most and each not in titled]
