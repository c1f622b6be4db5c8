"""Tables that parse as a list of edges, but may mean something else."""

from __future__ import annotations

import re
import string
from collections import Counter
from collections.abc import Collection, Sequence

from pqpart.formats.edges.records import Records
from pqpart.formats.tables.columns import Columns, is_walk_or_tree, konect_kind
from pqpart.formats.tables.headers import Heading, find_ends, find_pair, is_vertex_name
from pqpart.formats.tables.table import column, counts_up
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["check_first_row", "has_colons", "refuse_unexplained_fields", "refuse_unless_vertices"]

SETTLE = "give --header to skip it, or --no-header to keep it as an edge"
# In a list shorter than this, the first edge often equals the counts by chance.
FEW_ROWS = 10
PUNCTUATION = string.punctuation + "–—→←↔⇒"
MOST_KINDS = 3  # Of interaction, in a column between two of vertices.


def has_colons(rows: Sequence[Sequence[str]]) -> bool:
    """Whether each row starts with another name and a colon, as in an adjacency list."""
    firsts = [fields[0].partition(" ")[0] for fields in rows]
    return all(first.endswith(":") for first in firsts) and len(set(firsts)) == len(firsts) > 0


def _reading(fields: Sequence[str], tail: int, head: int, weight: int | None = None) -> str:
    """The flags for these columns, and what they would make of the row."""
    flags = f"--columns {tail + 1},{head + 1} "
    flags += "--unweighted" if weight is None else f"--weight {weight + 1}"
    weighing = "" if weight is None else f" of weight {fields[weight]:.30}"
    return f"{flags} for an edge from {shown(fields[tail])} to {shown(fields[head])}{weighing}"


def refuse_unless_vertices(source: Source, heading: Heading, columns: Columns) -> None:
    """A header that names an edge's ends explains any cells. Otherwise they must look the part."""
    names = [] if heading.header is None else heading.header.fields
    rows = [row for row in heading.rows if len(row.fields) > max(columns.tail, columns.head)]
    if source.options.ends or not rows or find_ends(names) or find_pair(names):
        return
    tails, heads, thirds = (column(rows, at) for at in (columns.tail, columns.head, 2))
    (line, fields, *_), is_plain = rows[0], (columns.tail, columns.head) == (0, 1)
    others = []
    if is_plain and all(thirds) and _stands_between(tails, heads, thirds):
        doubt = f"{shown(heads[0])} stands between two vertices, and so may be none"
        others.append(_reading(fields, 0, 2, 3 if all(map(is_numeric, column(rows, 3))) else None))
    elif odd := next((x for x in rows if not names and _has_punctuation(x.fields[:2])), None):
        line, fields, doubt = odd.line, odd.fields, "one of its two vertices is only punctuation"
    elif _is_wrapped(tails, heads):
        doubt = "each row has punctuation around its vertices, which would be part of their names"
        others.append("remove the punctuation")
    elif _lists_vertices(names, columns, tails, heads):
        doubt = "these rows may be vertices with their attributes, and no edges"
        others.append("pass it as --vertices beside the file of edges")
    else:
        return
    weight = columns.weight if len(fields) > (columns.weight or 0) else None
    choices = [_reading(fields, columns.tail, columns.head, weight), *others]
    raise source.error(f"{doubt}; give {', or '.join(choices)}", line)


def _stands_between(tails: list[str], middles: list[str], thirds: list[str]) -> bool:
    """Whether a word or a sign, or one of a few, joins two columns that are alike."""
    kinds = set(middles)
    if any(map(is_numeric, kinds)) or not kinds.isdisjoint(tails):
        return False
    if all(map(is_numeric, tails)) != all(map(is_numeric, thirds)):
        return _has_punctuation(middles[:1]) and len(kinds) == 1
    return len(kinds) == 1 or (len(kinds) <= MOST_KINDS and not set(tails).isdisjoint(thirds))


def _has_punctuation(names: list[str]) -> bool:
    return any(name and not name.strip(PUNCTUATION) for name in names)


def _is_wrapped(tails: list[str], heads: list[str]) -> bool:
    """Whether every first name opens a bracket or ends in a colon, or every second ends a line."""
    for opening, closing in ("()", "[]", "{}", "<>"):
        if all(name.startswith(opening) and closing not in name for name in tails):
            return True
    return all(x.endswith(":") for x in tails) or all(x.endswith((";", ",")) for x in heads)


def _lists_vertices(names: list[str], columns: Columns, tails: list[str], heads: list[str]) -> bool:
    """Whether the header speaks of one vertex a row, and the cells agree."""
    is_keyed = len(set(tails)) == len(tails) and set(tails).isdisjoint(heads)
    return is_keyed and len(names) > columns.tail and is_vertex_name(names[columns.tail])


def refuse_unexplained_fields(source: Source, heading: Heading) -> None:
    """Refuse a table without a header unless its rows are plainly `u v` or `u v weight`."""
    options, rows = source.options, heading.rows
    is_named = heading.header is not None and not all(map(is_numeric, heading.header.fields))
    if is_named or options.ends or not rows or konect_kind(source):
        return
    width = max(len(row.fields) for row in rows)
    if width < 3 or isinstance(options.weight, str) or rows[0].attributes is not None:
        return
    tails, heads, thirds = (column(rows, at) for at in range(3))
    is_even = all(len(row.fields) == width for row in rows)
    may_be_numbered = is_even and len(rows) > 1 and counts_up(tails) and _are_alike(heads, thirds)
    if may_be_numbered and width == 3 and _is_plain_graph(source, tails, heads, thirds):
        source.warn(
            "the first field is read as a vertex; if it numbers the rows, give --columns 2,3"
        )
        may_be_numbered = False
    may_be_list = _may_be_adjacency_list(heading)
    is_wordy = not any(map(is_numeric, thirds))
    if options.weight is None:  # That explains further fields, unless they are vertices.
        vertices = {*tails, *heads}
        is_clear = not (is_wordy and not vertices.isdisjoint(thirds))
        is_clear &= not (may_be_list and (width > 3 or is_even))
    else:
        is_clear = width == 3 and not is_wordy and not may_be_list
    if is_clear and not may_be_numbered:
        return
    line, fields = next(row for row in rows if len(row.fields) > 2)[:2]
    readings = [_reading(fields, 0, 1)]
    for at in (at for at in range(2, min(width, 6)) if all(map(is_numeric, column(rows, at)))):
        readings.append(_reading(fields, 0, 1, at))
    if is_even and len(set(tails)) == len(tails):
        readings.append(_reading(fields, 1, 2, 3 if width == 4 else None))
    if is_even and is_wordy and not set(tails).isdisjoint(thirds):
        readings.append(_reading(fields, 0, 2))
    if len(set(tails)) == len(tails):
        readings.append("--format adjlist if a row is a vertex and its neighbours")
    if is_even and width >= len(rows) > 3:
        readings.append("--format matrix if it is an adjacency matrix")
    if counts_up(rows[0].fields) or (len(rows[0].fields) == 2 and all(thirds[1:])):
        readings.append("--header if the first row has the counts or names")
    if not is_even and line == rows[0].line:
        readings.append(f"--skip-lines {line} if this row is a title")
    raise source.error(
        f"this row has {len(fields)} fields, and no header says what they are; "
        f"give {', or '.join(readings)}",
        line,
    )


def _are_alike(second: list[str], third: list[str]) -> bool:
    """Whether both could be columns of vertices."""
    are_whole = [all(map(re.compile(r"\d+(\.0*)?").fullmatch, each)) for each in (second, third)]
    return all(are_whole) or not any(map(is_numeric, third))


def _is_plain_graph(source: Source, tails: list[str], heads: list[str], thirds: list[str]) -> bool:
    """Whether rows whose first field counts up are likelier `u v weight` than `row u v`."""
    if not all(map(str.isdecimal, heads + thirds)):
        return False
    if is_walk_or_tree(tails, heads):
        return thirds[:-1] != heads[1:] or len(tails) < 3
    pairs = {frozenset(pair) for pair in zip(tails, heads, strict=True) if pair[0] != pair[1]}
    is_connected = len(set(heads).difference(tails)) < 2
    if source.format != "edgelist":
        return len(pairs) == len(tails) and is_connected and len(set(thirds)) == 1
    # Tables with a row index are seldom split by spaces.
    return len(pairs) == len(tails) and (is_connected or set(heads).isdisjoint(thirds))


def _may_be_adjacency_list(heading: Heading) -> bool:
    """No vertex starts two rows, and the further fields are vertices too."""
    lists = {row.fields[0]: row.fields[1:] for row in heading.rows}
    if len(lists) < max(2, len(heading.rows)):
        return False
    widths = set(map(len, lists.values()))
    if widths == {2}:  # Weights may be small numbers too, but they would not be mirrored.
        mirrored = [u in lists[t] for u, row in lists.items() for t in row if t in lists]
        return all(mirrored) and len(mirrored) >= (2 if heading.is_whole else 0.1) * len(lists)
    vertices = {*lists, *(row[0] for row in lists.values() if row)}
    further = [field in vertices for row in lists.values() for field in row[1:]]
    return len(widths) > 2 or 0 in widths or 2 * sum(further) > len(further) or not heading.is_whole


def check_first_row(
    source: Source, heading: Heading, records: Records, names: Collection[str]
) -> None:
    """Test the guess about the header against the whole file. Headers are usual in a table."""
    is_table = source.format != "edgelist"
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
        source.warn(f"line {line} is read as an edge, but {doubt}")
        return
    pair = f"{shown(fields[0])} and {shown(fields[1])}"
    if fields == list(map(str, range(len(fields)))):
        # pandas numbers columns that have no names; but 0,1 is also the commonest first edge.
        others = Counter(frozenset(row.fields[:2]) for row in heading.rows[1:])
        is_matching = len(names) == 2 * len(records)
        is_again = others[frozenset("01")] and max(others.values()) == 1
        is_wordy = not any(map(is_numeric, frozenset().union(*others)))
        is_suspect = is_wordy or is_again or (_stands_apart(records) and not is_matching)
        if not (is_suspect and is_table):
            tell = source.warn if is_suspect or is_table else source.note
            tell(
                f"line {line} is read as an edge, but may be a header of pandas; --header skips it"
            )
            return
    elif any(map(is_numeric, fields)):
        return
    else:
        is_suspect = find_ends(fields) is not None or _stands_apart(records)
        is_suspect |= not is_table and list(fields) == ["u", "v"]  # Even among lettered vertices.
    if is_suspect and is_table:
        raise source.error(f"{pair} may be column names or vertices; {SETTLE}", line)
    if is_suspect or is_table:
        tell = source.warn if is_suspect else source.note
        tell(f"line {line} is read as an edge between {pair}; --header skips it")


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
    return all(ends.isdisjoint(memoryview(each)[1:]) for each in (records.tails, records.heads))
