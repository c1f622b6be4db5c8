"""Choose the columns of a table that hold an edge's ends and its weight.

The rule: a field may go unused only if a header or a flag explains it, and the ends are guessed
only where the rows speak for no other two. Otherwise the refusal lists the readings.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from pqpart.formats.tables.headers import Heading, find_ends, find_pair, key_of
from pqpart.formats.tables.table import column, counts_up
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.options import WEIGHT_NAMES
from pqpart.formats.text.source import Source, shown

__all__ = [
    "Columns",
    "choose_columns",
    "find_column",
    "find_end_columns",
    "find_weight_columns",
    "is_row_label",
    "is_walk_or_tree",
    "konect_kind",
]

ROW_LABEL = re.compile(r"|id|index|unnamed0|level0|(?:edge|link|row)(?:id|no|number|index)?")
UNTELLING = re.compile(r"(?i)(?:v|x|col|column|field|var|unnamed)\W*_?\d+|w")
# Seconds or milliseconds since 1970, from 1995 to 2039; or a date as digits.
TIME = re.compile(r"(?:[89]\d{8}|1\d{9}|2[01]\d{8})(?:\d{3})?(?:\.\d+)?|(?:19|20)\d\d[01]\d[0-3]\d")


@dataclass(frozen=True)
class Columns:
    """The number of a table's columns, and the positions of an edge's ends and weight."""

    width: int
    tail: int
    head: int
    weight: int | None


def choose_columns(source: Source, heading: Heading) -> Columns:
    header = heading.header
    # A row of numbers that the caller calls a header, such as the counts, names nothing.
    if header is None or all(map(is_numeric, header.fields)):
        return _by_position(source, heading)
    names, line = header.fields, header.line
    if len(names) < 2:
        raise source.error(
            "the header has one column, and an edge needs two; give --delimiter", line
        )
    weight = _weight_column(source, names, line)
    if asked := source.options.ends:
        tail, head = (find_column(source, names, len(names), name, line) for name in asked)
    elif ends := find_end_columns(names, weight, lambda at: column(heading.rows, at)):
        tail, head = ends
    else:
        raise source.error(
            "it is not clear which two columns hold the vertices; give --columns A,B, out of "
            f"{', '.join(map(shown, names[:20]))} or their numbers from 1; or for an "
            "adjacency matrix, --format matrix",
            line,
        )
    columns = _distinct(source, Columns(len(names), tail, head, weight))
    source.note(
        f"line {line} is the header, and edges join {shown(names[tail])} to {shown(names[head])}"
    )
    unused = [
        at for at, name in enumerate(names) if at not in (tail, head) and not is_row_label(name)
    ]
    if weight is not None:
        source.note(f"the weights are the column {shown(names[weight])}; --unweighted ignores them")
    elif unused and source.options.weight is not None:
        numeric = [at for at in unused if all(map(is_numeric, column(heading.rows, at)))]
        if len(numeric) == 1 and _may_be_weights(heading, names[numeric[0]], columns, numeric[0]):
            raise source.error(
                f"the column {shown(names[numeric[0]])} may hold the weights; give --weight "
                f"{numeric[0] + 1} if it does, and otherwise --unweighted",
                line,
            )
        tell = source.warn if numeric else source.note
        tell("no column is called weight, so each row counts 1; --weight NAME chooses one")
    return columns


def is_row_label(name: str) -> bool:
    """Whether a column of this name numbers the rows."""
    return ROW_LABEL.fullmatch(key_of(name)) is not None


def find_end_columns(
    names: list[str], weight: int | None, cells: Callable[[int], list[str]]
) -> Sequence[int] | None:
    """Those with customary names; or else the first two, unless the cells suggest others."""
    others = [at for at in range(len(names)) if at != weight]
    while len(others) > 2 and is_row_label(names[others[0]]):
        del others[0]
    if sum(bool(names[at]) for at in others) >= 2:
        others = [at for at in others if names[at]]
    if ends := find_ends(names):
        return ends
    is_numbered = all(map(str.isdigit, names[1:]))
    if len(set(names[1:]).intersection(cells(0)) - {""}) > 1 and (
        len(others) > 3 or not is_numbered
    ):
        return None  # Rows and columns share their labels, as in a matrix with a flaw.
    is_clear = len(others) > 1 and not (weight is not None and others[0] < weight < others[1])
    # As in "source,weight": a column of vertices has been lost.
    is_clear &= len(names) > 2 or {name.casefold() for name in names}.isdisjoint(WEIGHT_NAMES)
    if len(others) > 2 or (is_clear and others[0]):
        is_clear = is_clear and not _suggest_others(
            [cells(at) for at in others[:30]], cells(0) if others[0] else []
        )
    pair = find_pair(names)
    if pair and weight not in pair and len(others) > 2:
        # In "x,y,rating1,rating2" the pair is no edge, and in "year,node1,node2" it is.
        return others[:2] if is_clear and pair[0] > others[1] else pair
    return others[:2] if is_clear else None


def _suggest_others(cells: list[list[str]], labels: list[str]) -> bool:
    """Whether these columns look like anything but an edge's two ends and its attributes."""
    first, second, *rest = sets = [set(each) for each in cells]
    is_numbers = [all(map(is_numeric, each - {""})) for each in sets]
    if labels and all(is_numbers) and not all(map(str.isdigit, labels)):
        return "0" in first | second or "0.0" in first | second  # A matrix with labelled rows.
    if not rest or len(cells[0]) < 2:
        return False
    if all(is_numbers) and first | second | rest[0] <= {"0", "1", "0.0", "1.0"}:
        return True
    is_key = len(first) == len(cells[0])
    are_alike = is_numbers[1] == is_numbers[2]
    if first.isdisjoint(second):
        words = [each for each, numeric in zip(sets, is_numbers, strict=True) if not numeric]
        return any(one & other - {""} for one, other in combinations(words, 2)) or (
            is_key and are_alike and (counts_up(cells[0]) or not second.isdisjoint(rest[0]))
        )
    return counts_up(cells[0]) and are_alike and not is_walk_or_tree(cells[0], cells[1])


def is_walk_or_tree(tails: list[str], heads: list[str]) -> bool:
    """For tails that count up: whether the heads are their successors, or their parents."""
    if not all(map(str.isdecimal, heads)):
        return False
    steps = [int(head[:30]) - int(tail) for tail, head in zip(tails, heads, strict=True)]
    return (set(steps[:-1]) == {1} and (steps[-1] == 1 or heads[-1] == tails[0])) or max(steps) < 0


def _may_be_weights(heading: Heading, name: str, columns: Columns, at: int) -> bool:
    """A name such as V3 explains nothing; and a matrix in long form lists its non-edges too."""
    rows = heading.rows
    tails, heads = (set(column(rows, end)) for end in (columns.tail, columns.head))
    is_grid = len(rows) > len(heads) > 1 < len(tails) and len(rows) > (len(tails) - 1) * (
        len(heads) - 1
    )
    has_zero = any(not cell.strip("0.") for cell in column(rows, at))
    return bool(rows) and ((is_grid and has_zero) or bool(UNTELLING.fullmatch(name)))


def _weight_column(source: Source, names: list[str], line: int) -> int | None:
    asked = source.options.weight
    if isinstance(asked, str):
        return find_column(source, names, len(names), asked, line)
    if asked is None or len(names) < 3:
        return None
    found = find_weight_columns(names, None)
    if len(found) > 1:
        called = names[found[0]].casefold()
        raise source.error(f"several columns are called {called}; give --weight NUMBER", line)
    # pandas numbers nameless columns.
    return found[0] if found else 3 if names == ["", "0", "1", "2"] else None


def find_weight_columns(names: list[str], asked: str | None) -> list[int]:
    """Those of the name asked for, or else of the first customary name. R's table() has Freq."""
    if asked is not None:
        return _called(names, asked)
    keys = [name.casefold() for name in names]
    if found := next((name for name in WEIGHT_NAMES if name in keys), None):
        return _called(keys, found)
    return [len(names) - 1] if names[-1:] == ["Freq"] else []


def _called(names: list[str], asked: str) -> list[int]:
    return [at for at, name in enumerate(names) if name == asked] or [
        at for at, name in enumerate(names) if name.casefold() == asked.casefold()
    ]


def _by_position(source: Source, heading: Heading) -> Columns:
    options, rows = source.options, heading.rows
    width = max(len(rows[0].fields), 2) if rows else 2
    line = rows[0].line if rows else None
    tail, head = (find_column(source, [], width, name, line) for name in options.ends or ("1", "2"))
    weight = None
    if rows and rows[0].attributes is not None:
        return _distinct(source, Columns(2, tail, head, None))
    has_third = width == 3 or (width == 4 and konect_kind(source) is not None)
    if isinstance(options.weight, str) and (width != 3 or options.weight != "weight"):
        weight = find_column(source, [], width, options.weight, line)
    elif has_third and options.weight is not None and max(tail, head) < 2:
        weight = 2
        if options.weight is ... and all(map(TIME.fullmatch, column(rows, 2))):
            source.warn(
                "the third field is the weight, but looks like times; --unweighted ignores it"
            )
        else:
            source.note("the third field is the weight; --unweighted ignores it")
    elif width > 2:
        source.note(
            f"two of the {width} fields are used, so each row counts 1; "
            "--weight NUMBER chooses a field of weights"
        )
    return _distinct(source, Columns(width, tail, head, weight))


def konect_kind(source: Source) -> str | None:
    """KONECT's first line says `sym`, `asym` or `bip`. Its rows are u, v, a weight and a time."""
    banner = re.match(r"\s*% ?(a?sym|bip)\b", source.text)
    return banner and banner[1]


def find_column(source: Source, names: list[str], width: int, asked: str, line: int | None) -> int:
    """A column by its name, by its name in any letter case, or by its number from 1."""
    found = _called(names, asked)
    if len(found) == 1:
        return found[0]
    if re.fullmatch("[1-9][0-9]{0,8}", asked) and int(asked) <= width:
        return int(asked) - 1
    choices = "".join(f"{shown(name)}, " for name in names[:20])
    raise source.error(
        f"there is {'more than one' if found else 'no'} column {shown(asked)}; "
        f"choose {choices}{'or ' if names else ''}a number from 1 to {width}",
        line,
    )


def _distinct(source: Source, columns: Columns) -> Columns:
    if len({columns.tail, columns.head, columns.weight}) < 3:
        raise source.error("one column is chosen twice; check --columns and --weight")
    return columns
