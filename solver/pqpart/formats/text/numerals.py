"""Numbers as a file spells them, and the names of vertices that are numbered."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import overload

from pqpart.formats.text.source import Source

__all__ = ["Numerals", "is_numeric", "plain_numbers", "vertex_indices", "whole_number"]

DECIMAL = r"\+?[0-9]+(?:\.[0-9]*)?(?:[eE][+-]?[0-9]{1,2})?"
# Bad weights count as numbers, so that a first row with one is refused and not skipped.
NUMERIC = r"(?i)[+-]?(?:[.,]?\d[\d.,]*(?:e[+-]?\d+)?|nan|inf|infinity|n/?a|null|none)"


class Numerals(Sequence[str]):
    """A range as strings. Ten million names cost nothing until they are used."""

    is_computed = True

    def __init__(self, numbers: range) -> None:
        self._numbers = numbers

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[str]:
        return map(str, self._numbers)

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        if not isinstance(value, str) or not value.isdecimal() or str(int(value[:20])) != value:
            raise ValueError(value)
        return self._numbers[start:stop].index(int(value)) + start

    def __repr__(self) -> str:
        return f"Numerals({self._numbers})"

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> "Numerals": ...
    def __getitem__(self, at: int | slice) -> "str | Numerals":
        return Numerals(self._numbers[at]) if isinstance(at, slice) else str(self._numbers[at])


def is_numeric(field: str) -> bool:
    return re.fullmatch(NUMERIC, field) is not None


def whole_number(source: Source, field: str, what: str, line: int) -> int:
    """A number from 0. Unlike `int`, this takes 2.0 and 2e0, but no 1_0 or other scripts."""
    if len(field) < 100:
        if field.isascii() and field.isdigit():
            return int(field)
        if re.fullmatch(DECIMAL, field) and (number := Decimal(field)) == int(number):
            return int(number)
    raise source.unexpected(f"a whole number from 0 for {what}", field, line)


def plain_numbers(fields: list[str]) -> list[int] | None:
    """The fields as numbers, if there are any and each is spelt as `str` would spell it."""
    joined = ",".join(fields)
    if not joined.isascii() or not joined.encode().replace(b",", b"").isdigit():
        return None
    try:
        # This is twice as fast as `int` on each field, and it refuses leading zeros.
        numbers: list[int] = json.loads(f"[{joined}]")
    except ValueError:
        return None
    return numbers if len(numbers) == len(fields) else None


def vertex_indices(source: Source, fields: list[str], lines: Iterable[int], n: int) -> list[int]:
    """The indices from 0 of vertices that are numbered from 1 to n."""
    numbers = plain_numbers(fields)
    if numbers is not None and all(numbers) and max(numbers) <= n:
        return [number - 1 for number in numbers]
    indices = []
    for field, line in zip(fields, lines, strict=True):
        number = whole_number(source, field, "a vertex", line)
        if not 1 <= number <= n:
            raise source.error(f"there is no vertex {number}, as they run from 1 to {n:,}", line)
        indices.append(number - 1)
    return indices
