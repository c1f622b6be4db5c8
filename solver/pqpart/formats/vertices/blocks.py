"""The tables of named clusters: their capacities, and the vertices that are fixed to them."""

from __future__ import annotations

from collections.abc import Collection

from pqpart.core.graph import Graph, in_units, near_matches
from pqpart.formats.edges.weights import IGNORE, BadWeight, parse_weights
from pqpart.formats.partitions.reading import Vertices
from pqpart.formats.partitions.table import INDEX_NAMES, is_cluster_name
from pqpart.formats.tables.headers import is_vertex_name, key_of
from pqpart.formats.tables.opening import column, counts_up
from pqpart.formats.tables.rows import Row
from pqpart.formats.text.cells import from_cell
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown
from pqpart.formats.vertices.table import TOTALS, table_rows

__all__ = ["read_blocks", "read_fixed"]

HEADER = "put a header above it, such as name,size or host,memory,cpu"
NO_BOUND = ("", "inf")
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
    rows, delimiter = table_rows(source, Vertices(graph))
    rows = _without_title_or_index(source, rows)
    if len(rows) < 2:
        raise source.error(f"it names no cluster; give each a row, and {HEADER}")
    header, *body = rows
    if any(map(is_numeric, header.fields[1:])):
        raise source.error(f"the first row must name the capacities; {HEADER}", header.line)
    if len(header.fields) == 1:
        source.warn(f"line {header.line}, {shown(header.fields[0])}, is taken for a header")
    if key_of(body[-1].fields[0]) in TOTALS:
        raise source.error("this looks like a row of totals; remove it", body[-1].line)
    blocks: dict[str, dict[str, float]] = {}
    for row in body:
        name = from_cell(row.fields[0])
        if len(row.fields) > len(header.fields):
            raise source.error(
                f"this row has {len(row.fields)} fields, and the header {len(header.fields)}; put "
                "names and numbers with separators in quotes",
                row.line,
            )
        if not name or name in blocks:
            raise source.error("this row needs a name that no other cluster has", row.line)
        blocks[name] = {}
    summed = ["size", *graph.attributes]
    by_case = {name.casefold(): name for name in summed}
    used = set()
    for at, title in enumerate(header.fields[1:], 1):
        cells = column(body, at)
        key = title if title in summed else by_case.get(title.casefold())
        if key is None and not any(map(is_numeric, cells)):
            source.note(f"its column {shown(title)} holds no numbers, and is not used")
            continue
        if key is None:
            raise source.error(
                f"its column {shown(title)} is neither size nor an attribute of the vertices; "
                f"{near_matches(title, summed)}; rename or remove it, or add --vertices",
                header.line,
            )
        if key in used:
            raise source.error(f"two columns are called {shown(key)}; remove one", header.line)
        used.add(key)
        given = {i: cell for i, cell in enumerate(cells) if cell.casefold() not in NO_BOUND}
        if not given:
            continue
        try:
            values, places = parse_weights(source, [*given.values()], delimiter == ";")
        except BadWeight as error:
            message = error.message.replace(f", {IGNORE}", "").replace("the weight", "the capacity")
            raise source.error(message, body[cells.index(error.spelling)].line) from None
        capacities = list(blocks.values())
        for i, value in zip(given, values, strict=True):
            capacities[i][key] = in_units(value, 10**places)
    return blocks


def read_fixed(source: Source, graph: Graph, blocks: Collection[str] | None) -> dict[str, str]:
    """A row for each fixed vertex: its name and its cluster's. A gap leaves the vertex free."""
    vertices = Vertices(graph)
    rows = _without_title_or_index(source, table_rows(source, vertices)[0])
    for row in rows:
        if len(row.fields) > 2:
            raise source.error(
                "write a vertex and its cluster, and nothing else; put names with separators in "
                "quotes",
                row.line,
            )
    if rows and _is_header(rows[0], vertices, blocks):
        source.note(f"line {rows[0].line} is taken for a header")
        first, second = rows.pop(0).fields
        if _is_place(first) and not _is_place(second):
            rows = [Row(row.line, [*column([row], 1), row.fields[0]]) for row in rows]
    fixed: dict[str, str] = {}
    for row, cell in zip(rows, column(rows, 1), strict=True):
        if (vertex := vertices.find(row.fields[0])) is None:
            remedy = near_matches(row.fields[0], graph.names[:50_000])
            if row is rows[0]:
                remedy += "; if this line is a header, write it as vertex,cluster"
            raise source.error(
                f"the graph has no vertex {shown(row.fields[0])}; {remedy}", row.line
            )
        if not (name := from_cell(cell)):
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
    if len(row.fields) != 2 or vertices.find(row.fields[0]):
        return False
    if blocks is not None:
        return row.fields[1] not in blocks
    return any(map(is_vertex_name, row.fields)) or any(map(_is_place, row.fields))


def _is_place(name: str) -> bool:
    return is_cluster_name(name) or key_of(name) in PLACES


def _without_title_or_index(source: Source, rows: list[Row]) -> list[Row]:
    while len(rows) > 2 and len(rows[0].fields) == 1 < len(rows[1].fields):
        if any(map(is_numeric, rows[1].fields)):
            break
        source.note(f"line {rows.pop(0).line} is taken for a title")
    is_indexed = len(rows) > 1 and key_of(rows[0].fields[0]) in INDEX_NAMES
    if is_indexed and counts_up(column(rows[1:], 0)) and len(rows[0].fields) > 2:
        names = column(rows[1:], 1)
        if is_vertex_name(rows[0].fields[1]) or not all(map(is_numeric, names)):
            return [Row(row.line, row.fields[1:] or [""]) for row in rows]
    return rows
