"""An adjacency matrix as a table, with or without labels, as pandas, R and NumPy save it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from pqpart.formats.edges.records import Records
from pqpart.formats.tables.headers import find_ends
from pqpart.formats.tables.table import LONGEST_TITLE, Row, Table, column, counts_up
from pqpart.formats.text.numerals import Numerals, is_numeric
from pqpart.formats.text.source import GraphFile, Source

__all__ = ["Shape", "find_shape", "read", "read_shaped"]


class Shape(NamedTuple):
    """A way to see a table as a square of numbers, and how much that looks like a graph's."""

    n: int
    first_line: int  # Of the numbers.
    header: list[str] | None
    has_labels: bool  # In the first column.
    is_sure: bool
    is_likely: bool


def read(source: Source) -> GraphFile:
    source.choose_graph(1)
    source.refuse_vertex_weight()
    table = Table(source)
    shape = find_shape(source, *table.sample())
    if shape is None:
        raise source.error(
            "an adjacency matrix is a square of numbers, perhaps with labels above and in front; "
            "correct it, pass over a title with --skip-lines N, or give another --format"
        )
    return read_shaped(table, shape)


def find_shape(source: Source, sample: list[Row], is_whole: bool) -> Shape | None:
    """The most convincing one, judging by the first rows."""
    rows = [row for row in sample if not row.is_comment]
    while rows[1:] and len(rows[0].fields) == 1 and len(sample) - len(rows) < LONGEST_TITLE:
        rows = rows[1:]
    stated = source.options.header
    shapes = [
        _shape(rows, has_header, has_labels, is_whole)
        for has_header in ((True, False) if stated is None else (stated,))
        for has_labels in (False, True)
    ]
    return max(
        filter(None, shapes), key=lambda each: (each.is_sure, each.is_likely, each.n), default=None
    )


def _shape(rows: list[Row], has_header: bool, has_labels: bool, is_whole: bool) -> Shape | None:
    body = rows[has_header:]
    if not body:
        return None
    n = max(len(row.fields) for row in rows) - has_labels
    if len(body) > n or (is_whole and len(body) < n):
        return None
    header = rows[0].fields[-n:] if has_header else None
    if header is not None and (len(header) < n or not all(header) or find_ends(rows[0].fields)):
        return None
    if has_header and has_labels and len(rows[0].fields) > n and is_numeric(rows[0].fields[0]):
        return None  # The corner holds no number.
    cells = [row.fields[has_labels:] + [""] * (n + has_labels - len(row.fields)) for row in body]
    labels = column(body, 0) if has_labels else []
    has_both = has_header and has_labels
    may_be_blank = has_both and not rows[0].fields[0]
    if len(set(labels)) < len(labels) or not all(
        is_numeric(cell) or (may_be_blank and not cell) for row in cells for cell in row
    ):
        return None
    if header is not None and labels and set(header) == set(labels):
        cells = [[row[header.index(label)] for label in labels] for row in cells]
    square = [[_number(cell) for cell in row[: len(body)]] for row in cells]
    diagonal = {row[u] for u, row in enumerate(square)}
    is_symmetric = all(
        abs(x - square[t][u]) <= 1e-5 * abs(x)
        for u, row in enumerate(square)
        for t, x in enumerate(row[:u])
    )
    is_hollow = diagonal == {0}
    # Up to three columns may just as well be edges, so there the numbers must agree more.
    is_wide = n + has_labels > 3 + has_both
    are_labels_alike = header is not None and bool(labels) and set(labels) <= set(header)
    is_named = are_labels_alike and (is_wide or not counts_up(labels))
    is_sure = is_named or (is_symmetric and (is_wide or (is_hollow and (n > 2 or has_both))))
    is_plain = any(cell.isdigit() for row in cells for cell in row)
    is_likely = (is_hollow and n > 2) or (
        is_symmetric and len(diagonal) == 1 and (n > 2 or has_labels or not is_plain)
    )
    if header is not None and not labels and (len(set(header)) < n or n < 3):
        is_sure = is_likely = False
    return Shape(n, body[0].line, header, has_labels, is_sure and n > 1, is_likely and n > 1)


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", ".") or 0)
    except ValueError:
        return float("nan")


def read_shaped(table: Table, shape: Shape) -> GraphFile:
    source = replace(table.source, format="matrix")
    weighted, n = source.uses_weights(True), shape.n
    source.check_size(n, 0, shape.first_line)
    records = Records(source, point_may_group=table.delimiter == ";")
    rows = (row for row in table.rows(shape.first_line) if not row.is_comment)
    labels, entries = [], []
    for u, (line, fields, *_) in enumerate(rows):
        values = fields[shape.has_labels :]
        is_short = len(values) < n and not (shape.header and shape.has_labels)
        if u == n or len(values) > n or is_short:
            raise source.error(
                f"a matrix of {n:,} columns has {n:,} rows of as many numbers; correct it", line
            )
        labels.append(fields[0])
        entries.append([(line, u, t, x) for t, x in enumerate(values) if x not in ("", "0", "0.0")])
    if len(labels) < n:
        raise source.error(f"the matrix has {n:,} columns and {len(labels):,} rows; make it square")
    names = _names(source, shape, labels)
    listed = chain.from_iterable(entries)
    if shape.header is not None and set(shape.header) == set(names):
        index = {name: u for u, name in enumerate(names)}
        listed = chain((line, u, index[shape.header[t]], x) for line, u, t, x in listed)
    records.add_entries(listed, weighted=weighted)
    source.note(f"read as an adjacency matrix of {n:,} vertices, from line {shape.first_line}")
    return source.result(records.graph(names))


def _names(source: Source, shape: Shape, labels: list[str]) -> Sequence[str]:
    """The rows' labels, unless they only count and the columns have real names."""
    header = shape.header
    if not shape.has_labels:
        names: Sequence[str] = header or Numerals(range(shape.n))
    else:
        is_made_up = header is None or all(re.fullmatch(r"[VX]?\d+", name) for name in header)
        names = header if header and counts_up(labels) and not is_made_up else labels
    if len(set(names)) < shape.n:
        raise source.error("two rows or columns of the matrix have the same label; rename one")
    return names
