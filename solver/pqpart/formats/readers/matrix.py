"""An adjacency matrix as a table, with or without labels, as pandas, R and NumPy save it."""

import re
from collections.abc import Sequence
from itertools import dropwhile, product
from typing import NamedTuple

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import counts_up
from pqpart.formats.tables.titles import find_ends
from pqpart.formats.text.numerals import Numerals, is_numeric
from pqpart.formats.text.source import Source

__all__ = ["evident_square", "read", "read_square"]


class Square(NamedTuple):
    """A way to see a table as a square of numbers. The likelier one is the greater."""

    is_sure: bool
    is_likely: bool
    n: int
    first_line: int  # Of the numbers.
    header: list[str]
    has_labels: bool  # In the first column.


def read(source: Source) -> Graph:
    sheet = Sheet(source)
    if (square := _best_square(sheet)) is None:
        cause = "an adjacency matrix is a square of numbers, perhaps with labels above and in front"
        raise source.error(cause, remedy="correct it, or give --skip-lines N or another --format")
    return read_square(sheet, square)


def evident_square(sheet: Sheet) -> Square | None:
    """For a table that no flag calls a matrix. One that only may be a matrix is refused."""
    square = _best_square(sheet)
    if square is not None and square.is_likely and not square.is_sure:
        ends = "2,3" if square.has_labels and square.header else "1,2"
        remedy = f"give --format matrix if it is, or --columns {ends} if each row is an edge"
        raise sheet.source.error("this may be an adjacency matrix", square.first_line, remedy)
    return square if square is not None and square.is_sure else None


def _best_square(sheet: Sheet) -> Square | None:
    rows = list(dropwhile(lambda row: len(row.fields) == 1, sheet.rows)) or sheet.rows[-1:]
    stated = sheet.source.options.header
    layouts = product((True, False) if stated is None else (stated,), (False, True))
    squares = (_square(rows, *layout, sheet.is_whole) for layout in layouts)
    return max(filter(None, squares), key=lambda square: square[:3], default=None)


def _square(rows: list[Row], has_header: bool, has_labels: bool, is_whole: bool) -> Square | None:
    body, n = rows[has_header:], max((len(row.fields) for row in rows), default=0) - has_labels
    if not body or len(body) > n or (is_whole and len(body) < n):
        return None
    top = rows[0].fields if has_header else []
    header, corner = top[-n:], "".join(top[:-n])
    labels = [row.fields[0] for row in body] if has_labels else []
    if top and (len(header) < n or not all(header) or find_ends(top) or is_numeric(corner)):
        return None
    cells = [[*row.fields[has_labels:], *[""] * n][:n] for row in body]
    are_alike = bool(header and labels) and set(labels) <= set(header)
    may_be_blank = are_alike or (has_header and has_labels and not top[0])
    is_filled = all(is_numeric(x) or (may_be_blank and not x) for row in cells for x in row)
    if not is_filled or not any(map(any, cells)) or len(set(labels)) < len(labels):
        return None
    if labels and set(header) == set(labels):
        cells = [[row[header.index(label)] for label in labels] for row in cells]
    entries = [list(map(_number, row[: len(body)])) for row in cells]
    diagonal = {row[u] for u, row in enumerate(entries)}
    pairs = ((x, entries[t][u]) for u, row in enumerate(entries) for t, x in enumerate(row[:u]))
    is_symmetric, is_hollow = all(abs(x - y) <= 1e-5 * abs(x) for x, y in pairs), diagonal == {0}
    # Up to three columns may just as well be edges, so there the numbers must agree more.
    has_both = has_header and has_labels
    is_wide = n + has_labels > 3 + has_both
    is_sure = are_alike and (is_wide or not counts_up(labels))
    is_sure |= is_symmetric and (is_wide or (is_hollow and (n > 2 or has_both)))
    has_whole = any(cell.isdigit() for row in cells for cell in row)
    is_likely = is_symmetric and len(diagonal) == 1 and (n > 2 or has_labels or not has_whole)
    is_likely |= is_hollow and n > 2
    counts = n > 1 and not (header and not labels and (len(set(header)) < n or n < 3))
    return Square(is_sure and counts, is_likely and counts, n, body[0].line, header, has_labels)


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", ".") or 0)
    except ValueError:
        return float("nan")


def read_square(sheet: Sheet, square: Square) -> Graph:
    source, (*_, n, first, header, has_labels) = sheet.source, square
    source.format, labels, entries = "matrix", [], []
    for u, (line, fields, *_) in enumerate(sheet.rows_from(first)):
        values = fields[has_labels:]
        if u == n or len(values) > n or (len(values) < n and not (header and has_labels)):
            raise source.error(f"a matrix of {n:,} columns has {n:,} rows of as many numbers", line)
        labels.append(fields[0])
        entries += [(line, u, t, x) for t, x in enumerate(values) if x not in ("", "0", "0.0")]
    if len(labels) < n:
        raise source.error(f"the matrix has {n:,} columns and {len(labels):,} rows")
    # The rows' labels name the vertices, unless they only count and the columns have real names.
    is_made_up = all(re.fullmatch(r"[VX]?\d+", name) for name in header)
    names: Sequence[str] = labels
    if not has_labels or (counts_up(labels) and not is_made_up):
        names = header or Numerals(range(n))
    index = {name: u for u, name in enumerate(names)}
    if len(index) < n:
        raise source.error("two rows or columns of the matrix have the same label")
    column = [index[name] for name in header] if set(header) == set(index) else range(n)
    records, listed = Records(source), ((line, u, column[t], x) for line, u, t, x in entries)
    records.add_entries(listed, weighted=source.uses_weights(True))
    source.note(f"read as an adjacency matrix of {n:,} vertices, from line {first}")
    return records.graph(names)
