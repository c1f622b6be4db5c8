"""Find a title above a table that has no header. A broken first row must not pass for one."""

from __future__ import annotations

from collections import Counter

from pqpart.formats.tables.rows import Row
from pqpart.formats.text.numerals import is_numeric

__all__ = ["LONGEST_TITLE", "find_title"]

LONGEST_TITLE = 10


def find_title(rows: list[Row], delimiter: str) -> list[Row]:
    """The first rows, if each is unlike the table in width and in one more way. Otherwise none."""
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
