"""Find a table's header, if it has one, below any comments and title."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from pqpart.core.phrases import counted
from pqpart.formats.tables.table import LONGEST_TITLE, Row, column, counts_up
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.options import WEIGHT_NAMES
from pqpart.formats.text.source import Source, shown

__all__ = ["Heading", "find_ends", "find_heading", "find_pair", "is_vertex_name", "key_of"]

VERTEX_NAMES = ("vertex", "node", "id", "name", "label")
END_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("start", "end"),
    ("tail", "head"),
)


class Heading(NamedTuple):
    """The header if any, the rows below it, and whether the text alone left it a guess.

    `title` has the rows that were skipped with no header to mark the table's start.
    """

    header: Row | None
    rows: list[Row]
    is_guess: bool = False
    title: Sequence[Row] = ()
    is_whole: bool = True  # Whether `rows` are all the rows.


def key_of(name: str) -> str:
    """A column's name without its case, its punctuation, or a remark in brackets."""
    return re.sub(r"\(.*\)|[\W_]", "", name.casefold())


def is_vertex_name(name: str) -> bool:
    key = key_of(name)
    return key in VERTEX_NAMES or key.removesuffix("id").removesuffix("name") in VERTEX_NAMES


def find_pair(names: list[str]) -> tuple[int, int] | None:
    """Two columns that are named alike, such as node1 and node2, or gene_a and gene_b."""
    keys = list(map(key_of, names))
    for at, key in enumerate(keys):
        other = key[:-1] + {"1": "2", "a": "b", "u": "v"}.get(key[-1:], "?")
        if other in keys[at:] and (len(key) > 2 or key == "u"):
            return at, keys.index(other, at)
    return None


def find_ends(names: list[str]) -> tuple[int, int] | None:
    """The two columns that have customary names for an edge's ends, such as FromNodeId."""
    keys = list(map(key_of, names))
    for suffix in ("", "id", "node", "nodeid", "name", "vertex"):
        for tail, head in END_NAMES:
            if tail + suffix in keys and head + suffix in keys:
                return keys.index(tail + suffix), keys.index(head + suffix)
    return None


def find_heading(source: Source, sample: list[Row], delimiter: str) -> Heading:
    """Judge by the table's first rows, comments included."""
    rows = [row for row in sample if not row.is_comment]
    stated = source.options.header
    if not rows or (not stated and rows[0].attributes is not None):
        return Heading(None, rows)
    if stated is not False and (header := _over_row_labels(source, rows)):
        return Heading(header, rows[1:])
    title = _title(rows, delimiter)
    if stated is False:
        return _without_header(source, title, rows, is_guess=False)
    for at, row in enumerate(rows[:LONGEST_TITLE]):
        below = rows[at + 1 :]
        if _names_columns(source, row, below) and _is_title(rows[:at], row, below):
            return _below_title(source, at, Heading(row, below))
    above = [row for row in sample if row.line < rows[0].line]
    if above and (header := _uncommented(source, above[-1], rows)):
        return Heading(header, rows)
    # Above a header, any row of one field is a title.
    at = next((at for at, row in enumerate(rows[:LONGEST_TITLE]) if len(row.fields) > 1), 0)
    at = at if stated else max(at, len(title))
    if stated or _differs_in_kind(source, rows[at], rows[at + 1 :]):
        return _below_title(source, at, Heading(rows[at], rows[at + 1 :], is_guess=not stated))
    return _without_header(source, title, rows, is_guess=True)


def _over_row_labels(source: Source, rows: list[Row]) -> Row | None:
    """The header of a table with labelled rows: pandas leaves its first cell empty, and R out."""
    first, *below = rows
    if len(first.fields) > 2 and not first.fields[0]:
        return first
    labels = column(below, 0)
    if {len(row.fields) for row in below} != {len(first.fields) + 1} or len(first.fields) < 2:
        return None
    is_quoted = all(next(source.lines(row.line))[1].startswith('"') for row in rows[:2])
    is_wordy = not any(map(is_numeric, first.fields))
    # Over a column of numbers, a short header may just lack a name for the weights.
    has_no_weights = (
        not is_numeric(below[0].fields[-1]) or first.fields[-1].casefold() in WEIGHT_NAMES
    )
    is_numbered = counts_up(labels) and is_wordy and (has_no_weights or is_quoted)
    if is_numbered or (
        is_quoted and len(set(labels)) == len(labels) and all(map(str.isdigit, labels))
    ):
        return first._replace(fields=["", *first.fields])
    return None


def _title(rows: list[Row], delimiter: str) -> list[Row]:
    """The first rows, if each is unlike the table in width and in one more way. Otherwise none.

    It is for a table that has no header, where a broken first row must not pass for a title.
    """
    widths = Counter(len(row.fields) for row in reversed(rows) if len(row.fields) > 1)
    if not widths:
        return []
    width = widths.most_common(1)[0][0]
    length = next(at for at, row in enumerate(rows) if len(row.fields) == width)
    title, table = rows[:length], rows[length:]
    if not 0 < length <= LONGEST_TITLE:
        return []
    names = {field for row in table for field in row.fields[:2]}
    # The table's own first row may be a header.
    is_numbered = all(is_numeric(field) for row in table[1:] or table for field in row.fields[:2])
    is_apart = table[0].line > title[-1].line + 1
    for row in title:
        fields = row.fields
        words = {field for field in fields[:2] if not is_numeric(field)}
        if fields[0] not in words or words & names or row.attributes is not None:
            return []
        if len(fields) == 1:
            is_prose = " " in fields[0] and not any(" " in name for name in names)
            is_title = is_numbered or is_apart or is_prose
        elif delimiter != " ":
            is_title = False  # A header may be wider than rows whose last cells are empty.
        elif is_numbered:
            is_title = is_apart or len(fields) != width - 1  # R gives row labels no column name.
        else:
            is_edge = len(fields) == 2 or is_numeric(fields[2])
            is_title = not is_edge and (is_apart or len(fields) > width + 1)
        if not is_title:
            return []
    return title


def _without_header(
    source: Source, title: list[Row], rows: list[Row], *, is_guess: bool
) -> Heading:
    for row in title:
        source.note(f"skipped line {row.line}, {shown(' '.join(row.fields))}, as a title")
    return Heading(None, rows[len(title) :], is_guess, title)


def _below_title(source: Source, title: int, heading: Heading) -> Heading:
    if title:
        source.note(f"skipped a title of {counted(title, 'line')} above the header")
    return heading


def _recurs(fields: list[str], row: Row, below: list[Row]) -> bool:
    """Whether one of these fields comes again, as a vertex would. A repeated header is no sign."""
    wanted = set(fields) - {""}
    return any(not wanted.isdisjoint(other.fields) for other in below if other.fields != row.fields)


def _names_columns(source: Source, row: Row, below: list[Row]) -> bool:
    """Whether the row's words are those of a header."""
    names = [field.casefold() for field in row.fields]
    options = source.options
    asked = [name.casefold() for name in (*options.weight_names, *(options.ends or ()))]
    known = {name for name in (*WEIGHT_NAMES, *asked) if not name.isdigit()}
    if len(names) > 2 and not known.isdisjoint(names[2:]):
        return True
    if ends := find_ends(row.fields):
        return not _recurs([row.fields[end] for end in ends], row, below)
    if options.ends and known.issuperset(name.casefold() for name in options.ends):
        return set(names).issuperset(name.casefold() for name in options.ends)
    pair = find_pair(row.fields)
    if pair is None or not below or len(key_of(names[pair[0]])) < 3:
        return False
    # Unless the vertices are named like that too.
    stem = key_of(names[pair[0]])[:-1]
    return not any(key_of(cell).startswith(stem) for at in pair for cell in column(below, at))


def _is_title(above: list[Row], header: Row, below: list[Row]) -> bool:
    return not any(
        len(row.fields) == len(header.fields)
        and (_recurs(row.fields[:2], row, below) or any(map(is_numeric, row.fields[2:])))
        for row in above
    )


def _uncommented(source: Source, comment: Row, rows: list[Row]) -> Row | None:
    """The last comment as a header, as in `#node1 node2 score`, if that is what it is."""
    first = comment.fields[0].lstrip("#%/")
    is_prose = not first or first[0].isspace()
    names = [first.strip(), *comment.fields[1:]] if first else comment.fields[1:]
    header = Row(comment.line, names)
    if len(names) != max(len(row.fields) for row in rows):
        return None
    if is_prose:
        # Three fields need no names, and "# from to w" must not hide their weights.
        if len(names) == 3 and not isinstance(source.options.weight, str):
            return None
        has_weight = any(name.casefold() in source.options.weight_names for name in names[2:])
        return header if has_weight or find_ends(names) else None
    return header if _names_columns(source, header, rows) else None


def _differs_in_kind(source: Source, row: Row, below: list[Row]) -> bool:
    """Whether the row is all words, with only numbers below some of them."""
    fields = row.fields
    if not below or any(map(is_numeric, fields)) or _recurs(fields[:2], row, below):
        return False
    numeric = [
        bool(name)
        and all(len(other.fields) > at and is_numeric(other.fields[at]) for other in below)
        for at, name in enumerate(fields)
    ]
    # Edge lists seldom have a header, so there one column of numbered vertices is too little.
    return any(numeric[2:]) or (all if source.format == "edgelist" else any)(numeric[:2])
