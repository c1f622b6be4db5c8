"""A table with a column of vertices and a column of their clusters."""

from __future__ import annotations

from collections import Counter

from pqpart.formats.partitions.reading import Reading, Vertices, by_label
from pqpart.formats.tables.columns import find_column
from pqpart.formats.tables.headers import is_vertex_name, key_of
from pqpart.formats.tables.table import LONGEST_TITLE, Row, check_width, column, counts_up
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["is_cluster_name", "table_readings"]

CLUSTER_NAMES = (
    "cluster", "community", "membership", "partition", "part", "modularityclass", "module",
    "block", "group", "leiden", "louvain",
)  # fmt: skip
INDEX_NAMES = ("", "index", "unnamed0")
CHOOSE = "give --partition-columns VERTEX,CLUSTER, by name or by number from 1"


def is_cluster_name(name: str) -> bool:
    return key_of(name).removesuffix("id").removesuffix("label") in CLUSTER_NAMES


def table_readings(
    source: Source, rows: list[Row], vertices: Vertices, header: Row | None = None
) -> list[Reading]:
    """One for each pair of columns that could be meant. `rows` include comments."""
    if header is None and len(rows) == 1 and _is_named(rows[0]):
        raise source.error("it has a header and no rows; check that it is whole", rows[0].line)
    header, body = (header, rows) if header else _split_off_header(source, rows, vertices)
    width = Counter(len(row.fields) for row in body).most_common(1)[0][0] if body else 2
    names = [] if header is None else header.fields
    if header is not None and len(names) == width - 1:
        names = ["", *names]  # R gives its row labels no name.
    width = len(names) or max(2, width)
    check_width(source, body, width)
    called = [shown(names[at]) if names and names[at] else str(at + 1) for at in range(width)]
    readings: list[Reading] = []
    for vertex, cluster in _column_pairs(source, names, width, body, vertices):
        found = map(vertices.find, column(body, vertex))
        how = (
            f"the vertices are column {called[vertex]}, and their clusters column {called[cluster]}"
        )
        pairs = zip(map(str, found), column(body, cluster), strict=True)
        readings.append(by_label(pairs, how, f"--partition-columns {vertex + 1},{cluster + 1}"))
    if body and not any(reading.clusters for reading in readings):
        raise source.error(
            f"the column of clusters is empty; fill it in, or {CHOOSE}", body[0].line
        )
    return readings


def _split_off_header(
    source: Source, rows: list[Row], vertices: Vertices
) -> tuple[Row | None, list[Row]]:
    """The header, which may be the last opening comment, and the rows below it and any title."""
    # A vertex's name may start as a comment does.
    kept = [row for row in rows if not row.is_comment or vertices.find(row.fields[0])]
    if source.options.header is not None or not kept:
        return (kept[0], kept[1:]) if source.options.header and kept else (None, kept)
    width = max(2, Counter(len(row.fields) for row in reversed(kept)).most_common(1)[0][0])
    start = 0
    for at, row in enumerate(kept[: min(LONGEST_TITLE, len(kept) - 1)]):
        if _is_named(row) or (at == start and _is_no_entry(row, kept[at + 1 :], width, vertices)):
            start = at + 1
    header, body = kept[start - 1] if start else None, kept[start:]
    if header is not None and (
        len(header.fields) == width or (_is_named(header) and len(header.fields) > width)
    ):
        return header, body
    above = [row for row in rows if row.line < body[0].line][-1:]
    if above and above[0].is_comment:
        names = above[0].fields[0].lstrip("#%/ ").split() + above[0].fields[1:]
        if len(names) == width and any(map(is_cluster_name, names)):
            return Row(above[0].line, names), body
    # R's header is one field short.
    return (header if header and len(header.fields) == width - 1 > 1 else None), body


def _is_named(row: Row) -> bool:
    """Whether it has a customary name for each of the two columns."""
    return any(map(is_cluster_name, row.fields)) and any(map(is_vertex_name, row.fields))


def _is_no_entry(row: Row, below: list[Row], width: int, vertices: Vertices) -> bool:
    """A row is taken for a title or a header only where that cannot cost a vertex its entry."""
    fields = row.fields
    numbers = list(map(str, range(width)))
    is_numbered = fields in (numbers, ["", *numbers[:-1]]) or (width > 2 and fields == numbers[:-1])
    is_wordy = not any(map(is_numeric, fields))
    if not fields[0] or not any(map(vertices.find, fields)):
        return is_numbered or is_wordy or len(fields) != width
    is_spare = len(below) >= vertices.graph.n
    has_numbers = any(all(map(is_numeric, column(below[-3:], at))) for at in range(width))
    return is_spare and (is_numbered or len(fields) > width or (is_wordy and has_numbers))


def _column_pairs(
    source: Source, names: list[str], width: int, body: list[Row], vertices: Vertices
) -> list[tuple[int, int]]:
    line = body[0].line if body else None
    cells = [column(body, at) for at in range(width)]
    strangers = [
        next((row for row, x in zip(body, each, strict=True) if not vertices.find(x)), None)
        for each in cells
    ]
    if asked := source.options.ends:
        vertex, cluster = (find_column(source, names, width, name, line) for name in asked)
        suspects, clusters = [vertex], [cluster]
    else:
        clusters = [at for at, name in enumerate(names) if is_cluster_name(name)]
        others = [at for at in range(width) if at not in clusters]
        # A row index that happens to fit is no evidence, if anything else could be the vertex.
        is_index = (not names or key_of(names[0]) in INDEX_NAMES) and counts_up(cells[0])
        if is_index and len(others) > 1 + (not clusters):
            others.remove(0)
        suspects = [at for at in others if names and is_vertex_name(names[at])]
        most = max((len(set(cells[at])) for at in others), default=0)
        unnamed = [at for at in others if len(set(cells[at])) == most and 2 * most > len(body)]
        # A column called id may only number the rows, and one called label may be the cluster.
        is_weak = all(counts_up(cells[at]) or key_of(names[at]) == "label" for at in suspects)
        suspects += [at for at in unnamed if is_weak and at not in suspects]
        if not clusters and len(others) != 2:
            raise source.error(f'no column is called "cluster"; {CHOOSE}', line)
        clusters = clusters or others
    pairs = [(v, c) for v in suspects if strangers[v] is None for c in clusters if c != v]
    if not pairs:
        at = max(suspects or [0], key=lambda at: sum(map(bool, map(vertices.find, cells[at]))))
        if (row := strangers[at]) is None:
            raise source.error(f"no column lists the graph's vertices; {CHOOSE}", line)
        raise source.error(
            f"the graph has no vertex {shown(column([row], at)[0])}; correct the row, check that "
            f"both files name the vertices alike, or {CHOOSE}",
            row.line,
        )
    return pairs
