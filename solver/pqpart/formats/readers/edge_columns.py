"""Say what each column of a table of edges is.

A reading must account for every column: by a flag, by a title, or by the shapes `u v` and
`u v weight`. Where the rows fit another shape as well, the table is refused with each reading.
"""

import re
import string
from collections.abc import Iterator
from typing import NamedTuple

from pqpart.errors import FileError
from pqpart.formats.tables.ends import choose_ends, is_walk_or_tree
from pqpart.formats.tables.table import Column, Table, counts_up
from pqpart.formats.tables.titles import find_ends, find_pair, find_weights, is_title
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["EdgeColumns", "choose_columns", "konect_kind"]

# Seconds or milliseconds since 1970, from 1995 to 2039; or a date as digits.
TIME = re.compile(r"(?:[89]\d{8}|1\d{9}|2[01]\d{8})(?:\d{3})?(?:\.\d+)?|(?:19|20)\d\d[01]\d[0-3]\d")
PUNCTUATION = string.punctuation + "–—→←↔⇒"
MOST_KINDS = 3  # Of interaction, in a column between two of vertices.


class EdgeColumns(NamedTuple):
    """The number of a table's columns, and the positions of an edge's ends and weight."""

    width: int
    tail: int = 0
    head: int = 1
    weight: int | None = None


def choose_columns(table: Table, is_whole: bool) -> EdgeColumns:
    """`is_whole` says that the table has all the file's rows, and not only the first."""
    # A row of numbers that the caller calls a header, such as the counts, names nothing.
    if all(map(is_numeric, table.titles)):
        table = Table(table.source, None, table.rows)
        chosen = _by_position(table, is_whole)
    else:
        chosen = _by_title(table)
    if len(set(chosen[1:])) < 3:
        raise table.source.error(
            "one column is chosen twice", remedy="check --columns and --weight"
        )
    is_explained = table.source.options.ends or find_ends(table.titles) or find_pair(table.titles)
    if not is_explained and table.rows and len(table.columns) > 1:
        _refuse_other_cells(table, table.columns[chosen.tail], table.columns[chosen.head])
    return chosen


def konect_kind(source: Source) -> str | None:
    """KONECT's first line says `sym`, `asym` or `bip`. Its rows are u, v, a weight and a time."""
    banner = re.match(r"\s*% ?(a?sym|bip)\b", source.text)
    return banner and banner[1]


def _by_title(table: Table) -> EdgeColumns:
    source, options, columns = table.source, table.source.options, table.columns
    weight = _titled_weights(table)
    ends = [table.column(asked).at for asked in options.ends] or choose_ends(columns, weight)
    if ends is None:
        raise _two_readings(table, "it is not clear which two columns hold the vertices")
    tail, head = (columns[at] for at in ends)
    source.note(f"line {table.line} is the header, and edges join {tail} to {head}")
    unused = [each for each in columns if each.at not in ends and not is_title(each.title, "row")]
    for column in () if options.ends else unused:
        if column.at != weight:
            _account_for(table, column, tail, head)
    if weight is not None:
        source.note(f"the weights are the {columns[weight]}; --unweighted ignores them")
    elif unused and options.weight is not None:
        numeric = [column for column in unused if column.is_numeric and all(column.cells)]
        if len(numeric) == 1 and _may_be_weights(numeric[0], tail, head):
            remedy = f"give --weight {numeric[0].at + 1} if it does, and otherwise --unweighted"
            raise source.error(f"the {numeric[0]} may hold the weights", table.line, remedy)
        tell = source.warn if numeric else source.note
        tell("no column is called weight, so each row counts 1; --weight NAME chooses one")
    return EdgeColumns(len(columns), tail.at, head.at, weight)


def _account_for(table: Table, column: Column, tail: Column, head: Column) -> None:
    """An unused column must not hold further vertices. A match's winner is no further one."""
    triples = zip(column.cells, tail.cells, head.cells, strict=True)
    further = {cell for cell, *ends in triples if cell and cell not in ends}
    shared = further & (tail.values | head.values)
    # Small numbers are vertices by chance, unless every end is among them.
    is_roll = column.is_key and tail.values | head.values <= column.values
    is_number = column.is_numeric and not is_roll and not counts_up(tail.cells)
    if is_number or is_title(column.title, "extra") or 2 * len(shared) <= len(further):
        return
    cause = f"the {column} is not used, and names vertices too"
    may_be_form = not (find_ends(table.titles) or find_weights(table.titles) or column.is_numeric)
    has_names = is_roll or (column.is_key and column.at < tail.at)
    if may_be_form and (has_names or (tail.is_key and not find_pair(table.titles))):
        raise _two_readings(table, cause)
    table.source.warn(f"{cause}; --columns names those that edges join")


def _titled_weights(table: Table) -> int | None:
    asked, titles = table.source.options.weight, table.titles
    if isinstance(asked, str):
        return table.column(asked).at
    if asked is None or len(titles) < 3:
        return None
    found = (
        [3] if titles == ["", "0", "1", "2"] else find_weights(titles)
    )  # As pandas numbers them.
    if len(found) > 1:
        cause = f"several columns are called {shown(titles[found[0]])}"
        raise table.source.error(cause, table.line, "give --weight NUMBER")
    return found[0] if found else None


def _may_be_weights(column: Column, tail: Column, head: Column) -> bool:
    """A title such as V3 explains nothing; and a matrix in long form lists its non-edges too."""
    rows, height, width = len(column.cells), len(tail.values), len(head.values)
    is_grid = rows > width > 1 < height and rows > (height - 1) * (width - 1)
    has_zero = any(not cell.strip("0.") for cell in column.values)
    return (is_grid and has_zero) or is_title(column.title, "nameless")


def _by_position(table: Table, is_whole: bool) -> EdgeColumns:
    source, options, columns = table.source, table.source.options, table.columns
    if len(columns) < 2:
        return EdgeColumns(2)
    tail, head = (table.column(asked).at for asked in options.ends or "12")
    if table.rows[0].attributes is not None:
        return EdgeColumns(max(tail, head, 1) + 1, tail, head)
    width, is_konect = max(len(table.rows[0].fields), 2), konect_kind(source) is not None
    if isinstance(options.weight, str):
        asked = "3" if (width, options.weight) == (3, "weight") else options.weight
        weight = table.column(asked).at
        return EdgeColumns(max(width, tail + 1, head + 1, weight + 1), tail, head, weight)
    if len(columns) > 2 and not (options.ends or is_konect):
        _account_for_further_fields(table, is_whole)
    if options.weight is ... and max(tail, head) < 2 and width in (3, 3 + is_konect):
        are_times = all(map(TIME.fullmatch, columns[2].cells))
        doubt, tell = (", but looks like times", source.warn) if are_times else ("", source.note)
        tell(f"the third field is the weight{doubt}; --unweighted ignores it")
        return EdgeColumns(width, tail, head, 2)
    if width > 2:
        source.note(f"two of the {width} fields are used; --weight NUMBER chooses weights")
    return EdgeColumns(max(width, tail + 1, head + 1), tail, head)


def _account_for_further_fields(table: Table, is_whole: bool) -> None:
    """A third field is a weight. With --unweighted, any further fields are, but for vertices."""
    first, second, third, *rest = table.columns
    is_even, is_wordy = all(table.columns[-1].cells), not any(map(is_numeric, third.cells))
    if table.source.options.weight is None:
        is_clear = not (is_wordy and third.values & (first.values | second.values))
        is_clear &= not ((rest or is_even) and _lists_neighbours(table, is_whole))
    else:
        is_clear = not (rest or is_wordy or _lists_neighbours(table, is_whole))
    are_whole = all(re.fullmatch(r"\d+(\.0*)?", cell) for cell in second.values | third.values)
    if is_even and len(table.rows) > 1 and counts_up(first.cells) and (are_whole or is_wordy):
        is_clear &= not rest and _is_weighted_graph(table.source, first, second, third)
        table.source.warn("the first field is a vertex; if it numbers the rows, give --columns 2,3")
    if not is_clear:
        raise _two_readings(table, f"no header says what the {len(table.columns)} fields are")


def _lists_neighbours(table: Table, is_whole: bool) -> bool:
    """Whether no vertex starts two rows, and the further fields are vertices too."""
    lists = {row.fields[0]: row.fields[1:] for row in table.rows}
    if len(lists) < max(2, len(table.rows)):
        return False
    widths = set(map(len, lists.values()))
    if widths == {2}:  # Weights may be small numbers too, but they would not be mirrored.
        mirrored = [u in lists[t] for u, row in lists.items() for t in row if t in lists]
        return all(mirrored) and len(mirrored) >= (2 if is_whole else 0.1) * len(lists)
    vertices = table.columns[0].values | table.columns[1].values
    further = [field in vertices for row in lists.values() for field in row[1:]]
    return len(widths) > 2 or 0 in widths or 2 * sum(further) > len(further) or not is_whole


def _is_weighted_graph(source: Source, first: Column, second: Column, third: Column) -> bool:
    """Whether rows whose first field counts up are likelier `u v weight` than `row u v`."""
    if not all(map(str.isdecimal, second.values | third.values)):
        return False
    if is_walk_or_tree(first, second):
        return third.cells[:-1] != second.cells[1:] or len(first.cells) < 3
    pairs = {frozenset(pair) for pair in zip(first.cells, second.cells, strict=True)}
    is_simple = sum(len(pair) == 2 for pair in pairs) == len(first.cells)
    is_connected = len(second.values - first.values) < 2
    if source.format == "edgelist":  # Tables with a row index are seldom split by spaces.
        return is_simple and (is_connected or second.values.isdisjoint(third.values))
    return is_simple and is_connected and len(third.values) == 1


def _refuse_other_cells(table: Table, tail: Column, head: Column) -> None:
    """Where nothing says that two columns are an edge's ends, they must look the part."""
    if head.at == 1 and len(table.columns) > 2 and _stands_between(*table.columns[:3]):
        raise _two_readings(table, f"{shown(head.cells[0])} stands between two vertices")
    for row in () if table.header else table.rows:
        if any(map(_is_punctuation, row.fields[:2])):
            raise table.source.error("a vertex is only punctuation", row.line, _remedies(table))
    if tail.has_fractions and head.has_fractions:
        table.source.warn("both ends of the edges are fractions, as if the rows were measurements")
    wrappings = [(tail, r"\([^)]*|\[[^]]*|\{[^}]*|<[^>]*|.*:"), (head, ".*[;,]")]
    if any(all(re.fullmatch(marks, x) for x in column.cells) for column, marks in wrappings):
        raise _two_readings(table, "the punctuation on each row would be part of the names")
    is_named = is_title(tail.title, "vertex") and not is_title(head.title, "choice")
    if is_named and tail.is_key and tail.values.isdisjoint(head.values):
        raise _two_readings(table, "these may be vertices with their attributes, as for --vertices")


def _stands_between(first: Column, second: Column, third: Column) -> bool:
    """Whether a word or a sign, or one of a few, joins two columns that are alike."""
    kinds = second.values
    if not all(third.cells) or any(map(is_numeric, kinds)) or kinds & first.values:
        return False
    if first.is_numeric != third.is_numeric:
        return len(kinds) == 1 and _is_punctuation(second.cells[0])
    return len(kinds) == 1 or (len(kinds) <= MOST_KINDS and bool(first.values & third.values))


def _is_punctuation(cell: str) -> bool:
    return bool(cell) and not cell.strip(PUNCTUATION)


def _two_readings(table: Table, cause: str) -> FileError:
    return table.source.error(cause, table.line, _remedies(table))


def _remedies(table: Table) -> str:
    return "give " + ", or ".join(_readings(table))


def _readings(table: Table) -> Iterator[str]:
    """The flags for each shape that the table could have."""
    columns, first = table.columns, max((row.fields for row in table.rows), key=len, default=[])
    cells = first + [""] * len(columns)

    def edge(tail: int, head: int, weight: Column | None = None) -> str:
        flags = "--unweighted" if weight is None else f"--weight {weight.at + 1}"
        ends = " to ".join(shown(cells[at]) for at in (tail, head))
        return f"--columns {tail + 1},{head + 1} {flags} for an edge from {ends}"

    for tail, head in [(0, 1), (1, 2), (0, 2)][: (len(columns) > 1) + 2 * (len(columns) > 2)]:
        if first and (head == 1 or not columns[head].is_numeric or columns[0].is_key or not tail):
            yield edge(tail, head)
            numeric = (column for column in columns[head + 1 : 6] if column.is_numeric)
            yield from (edge(tail, head, weight) for weight in numeric)
    if table.header:
        yield f"--columns A,B out of {', '.join(map(shown, table.titles[:20]))}"
    elif not all(columns[-1].cells) or counts_up(table.rows[0].fields):
        yield f"--header or --skip-lines {table.line} if the first row has counts or titles"
    if len(columns) > 2 and (table.header or (columns[0].is_key and not columns[1].is_numeric)):
        yield "--format choices if it is a form, with a name and its choices on each row"
    if len(columns) > 2 and not table.header and columns[0].is_key:
        yield "--format adjlist if a row is a vertex and its neighbours"
    if len(columns) > 3:
        yield "--format matrix if it is an adjacency matrix"
