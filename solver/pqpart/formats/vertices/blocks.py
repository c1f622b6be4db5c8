"""The tables of named clusters: their capacities, and the vertices that are fixed to them."""

from collections.abc import Collection

from pqpart.core.graph import Graph, in_units, near_matches
from pqpart.formats.edges.weights import parse_weights
from pqpart.formats.partitions.reading import Vertices, warn_of_alike
from pqpart.formats.partitions.shapes import Layout, by_columns, by_labels, names_sets
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import Column, Table
from pqpart.formats.tables.titles import find_titled, is_title
from pqpart.formats.text.cells import from_cell
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown
from pqpart.formats.vertices.table import keyed_table, positions

__all__ = ["read_blocks", "read_fixed"]

NAMING = ("vertex", "cluster", "place")


def read_blocks(source: Source, graph: Graph) -> dict[str, dict[str, float]]:
    """A header, and a row for each cluster: its name and its capacities. A gap is no bound."""
    sheet = Sheet(
        source, lambda cell: is_title(cell, "one set")
    )  # "host1" is a name, and no title.
    table = keyed_table(sheet, "host,memory,cpu")
    own, capacities = _columns(table, ["size", *graph.attributes])
    names = list(positions(table, list(map(from_cell, own.cells)), may_be_totals=True))
    if not names:
        raise source.error("it names no cluster", remedy="give each a row")
    for at, row in enumerate(table.rows if capacities else ()):
        if not any(column.cells[at] for column in capacities.values()):
            remedy = "remove the row, or write inf for no bound"
            raise source.error(f"{shown(names[at])} has no capacity", row.line, remedy)
    bounds = {key: _bounds(table, column) for key, column in capacities.items()}
    return {
        name: {key: each[at] for key, each in bounds.items() if at in each}
        for at, name in enumerate(names)
    }


def _columns(table: Table, sums: list[str]) -> tuple[Column, dict[str, Column]]:
    """The column of names, and that of each capacity. Every other column must be text."""
    source, capacities, others = table.source, dict[str, Column](), list[Column]()
    asked = [table.column(each) for each in source.options.ends]
    for column in asked or table.columns:
        found = (
            []
            if is_title(column.title, *NAMING) or column in asked[:1]
            else find_titled(sums, column.title)
        )
        if found and capacities.setdefault(sums[found[0]], column) is not column:
            raise source.error(f"two columns are called {shown(sums[found[0]])}", table.line)
        if not found and (column.title or column.values):
            others.append(column)
    if not others:
        raise source.error("no column names the clusters", table.line, "add one called name")
    others = [column for column in others if not column.is_index] or others
    own = next((column for column in others if is_title(column.title, *NAMING)), others[0])
    own = asked[0] if asked else own
    for column in (column for column in others if column is not own):
        if any(map(is_numeric, column.values)) and not is_title(column.title, "extra"):
            cause = f"its {column} is neither size nor an attribute of the vertices"
            remedy = f"{near_matches(column.title, sums)}; rename or remove it, or add --vertices"
            raise source.error(cause, table.line, remedy)
        source.note(f"its {column} is not used")
    return own, capacities


def _bounds(table: Table, column: Column) -> dict[int, float]:
    """The capacities that are given, by their rows' positions."""
    given = {at: x for at, x in enumerate(column.cells) if x.casefold() not in ("", "inf")}
    if not given:
        return {}

    def locate(spelling: str) -> tuple[str, int]:
        return "the capacity", table.rows[column.cells.index(spelling)].line

    values, places = parse_weights(table.source, list(given.values()), locate)
    return {at: in_units(value, 10**places) for at, value in zip(given, values, strict=True)}


def read_fixed(source: Source, graph: Graph, blocks: Collection[str] | None) -> dict[str, str]:
    """A row for each fixed vertex: its name and its cluster's. A gap leaves the vertex free."""
    vertices, fixed = Vertices(graph), dict[str, str]()
    sheet = Sheet(source, lambda cell: vertices.find(cell) or cell in (blocks or ()))
    layout = _pins(sheet, vertices, blocks)
    source.note(layout.how)
    for line, cell, label in layout.entries:
        if (vertex := vertices.find(cell)) is None:
            remedy = f"correct it, or if it is a title, give {source.flag('header')}"
            raise vertices.missing(source, cell, line, remedy)
        if (name := from_cell(label)) and blocks is not None and name not in blocks:
            cause = f"--blocks has no cluster {shown(name)}"
            raise source.error(cause, line, near_matches(name, blocks))
        if name and fixed.setdefault(vertex, name) != name:
            cause = f"{shown(vertex)} is fixed to {shown(fixed[vertex])} already"
            raise source.error(cause, line, "keep one")
    warn_of_alike(source, dict.fromkeys(fixed.values()))
    return fixed


def _pins(sheet: Sheet, vertices: Vertices, blocks: Collection[str] | None) -> Layout:
    """A vertex and its cluster on each row, or a cluster's vertices in each column."""
    source, shapes = sheet.source, sheet.source.options.shapes("table", "columns")
    top = [cell for row in sheet.rows[:1] for cell in row.fields if cell]
    are_blocks = bool(top) and all(x in (blocks or ()) and not vertices.find(x) for x in top)
    table = sheet.below(0, True) if are_blocks else sheet.table(bool(blocks) or len(shapes) == 1)
    if "table" not in shapes or ("columns" in shapes and (are_blocks or names_sets(table))):
        return by_columns(table, vertices)
    if not (table.header or source.options.ends):
        table = Table(source, Row(table.line or 1, ["vertex", "cluster"]), table.rows)

    def misfits(layout: Layout) -> int:
        unknown = sum(label not in (blocks or [label]) for *_, label in layout.entries)
        return unknown + sum(vertices.find(cell) is None for _, cell, _ in layout.entries)

    return min(by_labels(table, "place"), key=misfits)
