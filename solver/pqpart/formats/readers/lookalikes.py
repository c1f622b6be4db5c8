"""Tables that parse as a list of edges, but may mean something else."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal

from pqpart.formats.edges.records import Records
from pqpart.formats.tables.headers import Heading, find_ends
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["check_first_row", "note_similar_names", "refuse_matrix", "refuse_wordy_start"]

SETTLE = "give --header to skip it, or --no-header to keep it as an edge"
# In a list shorter than this, the first edge often equals the counts by chance.
FEW_ROWS = 10
# Both are searched for in names that are folded, and joined by NUL.
PLACEHOLDER = r"\0(?:nan|#?n/?a|<na>|null|none|#[a-z/0]+[!?])\0"
EXPONENT = r"\0([0-9](?:\.[0-9]{1,30})?e\+?[0-9]{1,2})(?=\0)"


def refuse_matrix(source: Source, heading: Heading, is_whole: bool) -> None:
    """Refuse an adjacency matrix. `is_whole` says that the heading has all the table's rows."""
    rows = [row.fields for row in heading.rows]
    if heading.header is not None:
        rows.insert(0, heading.header.fields)
    if source.options.columns is not None or len(rows) < 3:
        return
    size = len(rows[1])
    if len(rows) > size or (is_whole and len(rows) < size):
        return
    labels = [row[0] for row in rows[1:]]
    is_labelled = rows[0][-(size - 1) :][: len(labels)] == labels and all(
        is_numeric(field) or not field for row in rows[1:] for field in row[1:]
    )
    is_square = all(len(row) == size and all(map(is_numeric, row)) for row in rows)
    is_hollow = is_square and not any(row[at].strip("0.e+") for at, row in enumerate(rows))
    is_symmetric = is_square and all(
        row[t] == rows[t][u] for u, row in enumerate(rows) for t in range(u)
    )
    is_bare = is_hollow or is_symmetric if size > 3 else is_hollow and is_symmetric
    if is_bare or (is_labelled and (size > 3 or not rows[0][0])):
        raise source.error(
            "this looks like an adjacency matrix; convert it to one edge a row, or if it is "
            "that already, give --columns 1,2",
            heading.rows[0].line,
        )


def refuse_wordy_start(source: Source, heading: Heading) -> None:
    """Refuse three words above rows of two. They are no weighted edge, but may be a title."""
    rows = heading.rows
    if heading.header is not None or source.options.columns is not None or len(rows) < 2:
        return
    line, fields = rows[0][:2]
    is_alone = all(len(row.fields) == 2 for row in rows[1:])
    if len(fields) == 3 and is_alone and not is_numeric(fields[2]):
        raise source.error(
            "this row has 3 fields, and those below have 2; quote names that hold the delimiter, "
            f"or if it is a title, give --skip-lines {line}",
            line,
        )


def check_first_row(
    source: Source, heading: Heading, records: Records, names: Collection[str], is_table: bool
) -> None:
    """Test the guess about the header against the whole file. Headers are usual in a table."""
    for row in heading.title:
        if row.fields[0] in names:
            raise source.error(
                "this line looks like a title, but names a vertex; correct it, or give "
                f"--skip-lines {heading.title[-1].line}",
                row.line,
            )
    if heading.header is not None:
        fields = heading.header.fields[:2]
        if heading.is_guess and any(field in names for field in fields):
            raise source.error(
                f"this row looks like a header, but names a vertex; {SETTLE}", heading.header.line
            )
        return
    if not heading.is_guess or len(records) < 2:
        return
    line, fields = heading.rows[0][:2]
    if _are_counts(fields, len(records) - 1, names):
        doubt = f"may be the numbers of vertices and edges; {SETTLE}"
        if len(records) > FEW_ROWS:
            raise source.error(f"this row {doubt}", line)
        source.note(f"line {line} is read as an edge, but {doubt}")
        return
    # Without column names, pandas writes their numbers.
    is_numbered = fields == list(map(str, range(len(fields)))) and not any(
        is_numeric(field) for row in heading.rows[1:] for field in row.fields[:2]
    )
    if not is_numbered and any(map(is_numeric, fields)):
        return
    pair = f"{shown(fields[0])} and {shown(fields[1])}"
    is_suspect = find_ends(fields) is not None or _stands_apart(records)
    if is_suspect and is_table:
        raise source.error(f"{pair} may be column names or vertices; {SETTLE}", line)
    if is_suspect or is_table:
        source.note(f"line {line} is read as an edge between {pair}; --header skips it")


def note_similar_names(source: Source, names: list[str]) -> None:
    """Point out names that a slip of typing or of export may have made."""
    joined = "\0" + "\0".join(names) + "\0"
    folded = unicodedata.normalize("NFKC", joined).casefold()
    if gap := re.search(PLACEHOLDER, folded):
        name = names[folded.count("\0", 0, gap.start())]
        source.note(f"{shown(name)} is read as a vertex; if it marks a gap, remove its rows")
    if "e" in folded:
        folded = re.sub(EXPONENT, lambda match: f"\0{Decimal(match[1]):f}", folded)
    folded = re.sub(r"\0[0]+(?=\d)", "\0", re.sub(r"\.0*\0", "\0", folded))
    if folded == joined:
        return
    first: dict[str, str] = {}
    for key, name in zip(folded[1:-1].split("\0"), names, strict=True):
        if first.setdefault(key, name) != name:
            source.note(
                f"names stay as typed, so {first[key][:60]!a} and {name[:60]!a} are two vertices"
            )
            return


def _are_counts(fields: list[str], rows: int, names: Collection[str]) -> bool:
    if len(fields) != 2 or fields[1] != str(rows) or not _is_small_number(fields[0]):
        return False
    n = int(fields[0])
    return all(name in fields or (_is_small_number(name) and int(name) <= n) for name in names)


def _is_small_number(field: str) -> bool:
    return field.isdecimal() and len(field) < 20


def _stands_apart(records: Records) -> bool:
    """Whether no later record has an end of the first one."""
    ends = {records.tails[0], records.heads[0]}
    return ends.isdisjoint(memoryview(records.tails)[1:]) and ends.isdisjoint(
        memoryview(records.heads)[1:]
    )
