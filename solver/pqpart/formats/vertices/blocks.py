"""The tables of named clusters: their capacities, and the vertices that are fixed to them."""

from __future__ import annotations

from collections.abc import Collection

from pqpart.core.graph import Graph, in_units, near_matches
from pqpart.formats.edges.weights import BadWeight, parse_weights
from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.partitions.table import INDEX_NAMES, is_cluster_name
from pqpart.formats.tables.headers import is_vertex_name, key_of
from pqpart.formats.tables.table import Row, column, counts_up
from pqpart.formats.text.cells import from_cell
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown
from pqpart.formats.vertices.table import TOTALS, table_rows

__all__ = ["read_blocks", "read_fixed"]

HEADER = "put a header above it, such as name,size or host,memory,cpu"
QUOTE = "put names and numbers with separators in quotes"
PLACES = (
    "host",
    "machine",
    "server",
    "device",
    "rack",
    "shard",
    "table",
    "team",
    "room",
    "district",
)


def read_blocks(source: Source, graph: Graph) -> dict[str, dict[str, float]]:
    """A header, and a row for each cluster: its name and its capacities. A gap is no bound."""
    rows, delimiter = _rows(source, Vertices(graph))
    is_list = all(len(row.fields) == 1 for row in rows)
    if is_list and rows and not _is_title(rows[0].fields[0]):
        source.note("it is a list of names, with no header")
        rows.insert(0, Row(0, ["name"]))
    if len(rows) < 2:
        raise source.error(f"it names no cluster; give each a row, and {HEADER}")
    header, *body = rows
    for row in body:
        if len(row.fields) > len(header.fields):
            raise source.error(f"this row has more fields than the header; {QUOTE}", row.line)
    at, summed = _columns(source, header, body, ["size", *graph.attributes])
    blocks: dict[str, dict[str, float]] = {}
    for row, name in zip(body, map(from_cell, column(body, at)), strict=True):
        if not name or name in blocks:
            raise source.error("this row needs a name that no other cluster has", row.line)
        if row is body[-1] and key_of(name) in TOTALS:
            raise source.error("this looks like a row of totals; remove it", row.line)
        if summed and not any(column([row], each)[0] for each in summed.values()):
            raise source.error(
                f"{shown(name)} has no capacity; remove the row, or write inf for no bound",
                row.line,
            )
        blocks[name] = {}
    for key, each in summed.items():
        cells = dict(zip(blocks, column(body, each), strict=True))
        given = {name: x for name, x in cells.items() if x.casefold() not in ("", "inf")}
        if not given:
            continue
        try:
            values, places = parse_weights(source, [*given.values()], delimiter == ";")
        except BadWeight as error:
            message = error.message("capacity")
            raise source.error(
                message, body[[*cells.values()].index(error.spelling)].line
            ) from None
        for name, value in zip(given, values, strict=True):
            blocks[name][key] = in_units(value, 10**places)
    return blocks


def _columns(
    source: Source, header: Row, body: list[Row], sums: list[str]
) -> tuple[int, dict[str, int]]:
    """The position of the names, and that of each capacity. Every other column must be text."""
    if any(map(is_numeric, header.fields[1:])):
        raise source.error(f"the first row must name the capacities; {HEADER}", header.line)
    by_case = {name.casefold(): name for name in sums if not _is_title(name)}
    summed: dict[str, int] = {}
    others = []
    for at, title in enumerate(header.fields):
        key = by_case.get(title.casefold())
        if key is None:
            others.append(at)
        elif summed.setdefault(title if title in sums else key, at) != at:
            raise source.error(f"two columns are called {shown(key)}; remove one", header.line)
    if not others:
        raise source.error("no column names the clusters; add one called name", header.line)
    is_index = key_of(header.fields[0]) in INDEX_NAMES and counts_up(column(body, 0))
    if is_index and len(others) > 1:
        del others[0]
    names = next((at for at in others if _is_title(header.fields[at])), others[0])
    for at in others:
        title = shown(header.fields[at])
        if at != names and any(map(is_numeric, column(body, at))):
            raise source.error(
                f"its column {title} is neither size nor an attribute of the vertices; "
                f"{near_matches(header.fields[at], sums)}; rename or remove it, or add --vertices",
                header.line,
            )
        if at != names:
            source.note(f"its column {title} holds no numbers, and is not used")
    if names:
        source.note(f"the clusters are its column {shown(header.fields[names])}")
    return names, summed


def read_fixed(source: Source, graph: Graph, blocks: Collection[str] | None) -> dict[str, str]:
    """A row for each fixed vertex: its name and its cluster's. A gap leaves the vertex free."""
    vertices = Vertices(graph)
    rows = _rows(source, vertices)[0]
    own, cluster, width = 0, 1, 2
    if rows and _is_header(rows[0], vertices, blocks):
        header = rows.pop(0)
        own, cluster, width = *_pair(source, header, rows, vertices), len(header.fields)
        source.note(f"line {header.line} is the header")
    fixed: dict[str, str] = {}
    for row, cell, name in zip(rows, column(rows, own), column(rows, cluster), strict=True):
        if len(row.fields) > width:
            raise source.error(f"write only a vertex and its cluster, and {QUOTE}", row.line)
        if (vertex := vertices.find(cell)) is None:
            raise source.error(
                f"the graph has no vertex {shown(cell)}; {near_matches(cell, graph.names[:50_000])}"
                "; a header is written as vertex,cluster",
                row.line,
            )
        if not (name := from_cell(name)):
            continue
        if blocks is not None and name not in blocks:
            raise source.error(
                f"--blocks has no cluster {shown(name)}; {near_matches(name, blocks)}", row.line
            )
        if fixed.setdefault(vertex, name) != name:
            raise source.error(
                f"{shown(vertex)} is fixed to {shown(fixed[vertex])} already; keep one", row.line
            )
    if not fixed:
        raise source.error("it fixes no vertex; write a vertex and its cluster on each line")
    return fixed


def _is_header(row: Row, vertices: Vertices, blocks: Collection[str] | None) -> bool:
    """A misspelt first row must not pass for one, so a header needs a sign of its own."""
    if len(row.fields) < 2 or vertices.find(row.fields[0]):
        return False
    if blocks is not None:
        return not any(cell in blocks for cell in row.fields)
    return any(map(_is_title, row.fields))


def _pair(source: Source, header: Row, body: list[Row], vertices: Vertices) -> tuple[int, int]:
    """The columns of the vertices and of their clusters."""
    titles = header.fields
    others = list(range(len(titles)))
    if len(others) > 2 and key_of(titles[0]) in INDEX_NAMES and counts_up(column(body, 0)):
        del others[0]
    places = [at for at in others if _is_place(titles[at])]
    if len(places) != 1 and len(others) == 2:
        places = others[1:]
    others = [at for at in others if at not in places]
    if len(others) > 1:
        others = [at for at in others if all(map(vertices.find, column(body, at)))]
    if len(places) != 1 or len(others) != 1:
        raise source.error("keep just two columns, called vertex and cluster", header.line)
    return others[0], places[0]


def _is_place(title: str) -> bool:
    return is_cluster_name(title) or key_of(title) in PLACES


def _is_title(title: str) -> bool:
    return is_vertex_name(title) or _is_place(title)


def _rows(source: Source, vertices: Vertices) -> tuple[list[Row], str]:
    """The rows, without a title above them or any empty columns; and the delimiter."""
    rows, delimiter = table_rows(source, vertices)
    while len(rows) > 2 and len(rows[0].fields) == 1 < len(rows[1].fields):
        if any(map(is_numeric, rows[1].fields)):
            break
        source.note(f"line {rows.pop(0).line} is taken for a title")
    filled = {at for row in rows for at, cell in enumerate(row.fields) if cell}
    kept = [[cell for at, cell in enumerate(row.fields) if at in filled] for row in rows]
    return [Row(row.line, cells) for row, cells in zip(rows, kept, strict=True)], delimiter
