"""Choose the columns of a table that hold an edge's ends and its weight."""

from __future__ import annotations

import re
from dataclasses import dataclass

from pqpart.formats.tables.headers import Heading, find_ends
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.options import WEIGHT_NAMES
from pqpart.formats.text.source import Source, shown

__all__ = ["ROW_LABELS", "Columns", "choose_columns"]

ROW_LABELS = ("", "id", "index", "unnamed: 0")


@dataclass(frozen=True)
class Columns:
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
        tail, head = (_find(source, names, len(names), name, line) for name in asked)
    else:
        others = [at for at in range(len(names)) if at != weight]
        if len(others) > 2 and names[others[0]].casefold() in ROW_LABELS:
            del others[0]
        if sum(bool(names[at]) for at in others) >= 2:
            others = [at for at in others if names[at]]
        if weight is not None and len(others) > 1 and others[0] < weight < others[1]:
            others = []  # As in "source,weight,kind": what follows the weight is no vertex.
        if len(names) == 2 and not {name.casefold() for name in names}.isdisjoint(WEIGHT_NAMES):
            others = []  # As in "source,weight": a column of vertices has been lost.
        ends = find_ends(names) or others[:2]
        if len(ends) < 2:
            raise source.error(
                "it is not clear which two columns hold the vertices; give --columns A,B", line
            )
        tail, head = ends
    columns = _distinct(source, Columns(len(names), tail, head, weight))
    source.note(
        f"line {line} is the header, and edges join {shown(names[tail])} to {shown(names[head])}"
    )
    if weight is not None:
        source.note(f"the weights are the column {shown(names[weight])}; --unweighted ignores them")
    elif len(names) > 2 and source.options.weight is not None:
        source.note("no column is called weight, so each row counts 1; --weight NAME chooses one")
    return columns


def _weight_column(source: Source, names: list[str], line: int) -> int | None:
    asked = source.options.weight
    if isinstance(asked, str):
        return _find(source, names, len(names), asked, line)
    keys = [name.casefold() for name in names]
    found = next((name for name in WEIGHT_NAMES if name in keys), None)
    if asked is None or found is None or len(names) < 3:
        return None
    if keys.count(found) > 1:
        raise source.error(f"several columns are called {found}; give --weight NUMBER", line)
    return keys.index(found)


def _by_position(source: Source, heading: Heading) -> Columns:
    options, rows = source.options, heading.rows
    width = max(len(rows[0].fields), 2) if rows else 2
    line = rows[0].line if rows else None
    tail, head = (_find(source, [], width, name, line) for name in options.ends or ("1", "2"))
    weight = None
    if rows and rows[0].attributes is not None:
        return _distinct(source, Columns(2, tail, head, None))
    if isinstance(options.weight, str) and (width != 3 or options.weight != "weight"):
        weight = _find(source, [], width, options.weight, line)
    elif width == 3 and options.weight is not None and max(tail, head) < 2:
        weight = 2
        source.note("the third field is the weight; --unweighted ignores it")
    elif width > 2:
        source.note(
            f"two of the {width} fields are used, so each row counts 1; "
            "--weight NUMBER chooses a field of weights"
        )
    return _distinct(source, Columns(width, tail, head, weight))


def _find(source: Source, names: list[str], width: int, asked: str, line: int | None) -> int:
    """A column by its name, by its name in any letter case, or by its number from 1."""
    found = [at for at, name in enumerate(names) if name == asked] or [
        at for at, name in enumerate(names) if name.casefold() == asked.casefold()
    ]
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
