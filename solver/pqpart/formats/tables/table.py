"""Any table, whether it holds edges, vertices, groups or a partition, as titled columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.titles import find_titled, is_title
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["Column", "Table", "cells_at", "counts_up"]


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …, as a row index is."""
    start = int(bool(cells) and cells[0] == "1")
    return bool(cells) and all(cell == str(number) for number, cell in enumerate(cells, start))


@dataclass(eq=False)
class Column:
    """A column's position, its title or "", and a cell for each row."""

    at: int
    title: str
    cells: list[str]

    def __str__(self) -> str:
        return f"column {shown(self.title) if self.title else self.at + 1}"

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - {""}

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.values) and all(map(is_numeric, self.values))

    @property
    def has_fractions(self) -> bool:
        return self.is_numeric and any(re.fullmatch(r"-?\d*\.\d*[1-9]\d*", x) for x in self.values)

    @property
    def is_key(self) -> bool:
        """Whether each row has a value of its own."""
        return len(self.values) == len(self.cells)

    @property
    def is_index(self) -> bool:
        """Whether it only numbers the rows."""
        return self.at == 0 and is_title(self.title, "index") and counts_up(self.cells)


@dataclass(eq=False)
class Table:
    """The rows below a header, which may be missing."""

    source: Source
    header: Row | None
    rows: list[Row]

    @property
    def titles(self) -> list[str]:
        return [] if self.header is None else self.header.fields

    @property
    def line(self) -> int | None:
        """Where the table starts."""
        return next((row.line for row in (self.header, *self.rows[:1]) if row), None)

    @cached_property
    def columns(self) -> list[Column]:
        """A row that is too short has empty cells."""
        width = len(self.titles) or max((len(row.fields) for row in self.rows), default=0)
        titles = self.titles or [""] * width
        return [Column(at, title, cells_at(self.rows, at)) for at, title in enumerate(titles)]

    def column(self, asked: str) -> Column:
        """By its title, by its title in any letter case, or by its number from 1."""
        found = find_titled(self.titles, asked)
        if len(found) == 1:
            return self.columns[found[0]]
        if re.fullmatch("[1-9][0-9]{0,8}", asked) and int(asked) <= len(self.columns):
            return self.columns[int(asked) - 1]
        cause = f"there is {'more than one' if found else 'no'} column {shown(asked)}"
        choices = [*map(shown, self.titles[:20]), f"a number from 1 to {len(self.columns)}"]
        raise self.source.error(cause, self.line, f"choose {', '.join(choices)}")

    def check_width(self) -> None:
        """Refuse a row with more fields than the table has columns."""
        for row in self.rows:
            if len(row.fields) > len(self.columns):
                cause = f"this row has {len(row.fields)} fields, and the table {len(self.columns)}"
                raise self.source.error(cause, row.line, "quote what holds the delimiter")


def cells_at(rows: Sequence[Row], at: int) -> list[str]:
    return [row.fields[at] if at < len(row.fields) else "" for row in rows]
