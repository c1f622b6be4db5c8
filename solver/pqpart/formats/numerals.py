"""Whole numbers, for the formats that number their vertices."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import overload

from pqpart.formats.source import Source, shown

__all__ = ["Numerals", "vertex_indices", "whole_number"]

WHOLE = re.compile(r"\+?0*(\d{1,30})(?:\.0*)?", re.ASCII)


class Numerals(Sequence[str]):
    """A range as strings. Ten million names cost nothing until they are used."""

    def __init__(self, numbers: range) -> None:
        self._numbers = numbers

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[str]:
        return map(str, self._numbers)

    def __repr__(self) -> str:
        return f"Numerals({self._numbers})"

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> Numerals: ...
    def __getitem__(self, at: int | slice) -> str | Numerals:
        return Numerals(self._numbers[at]) if isinstance(at, slice) else str(self._numbers[at])


def whole_number(source: Source, field: str, what: str, line: int | str | None) -> int:
    """A number from 0. Unlike `int`, this takes 2.0, and refuses 1_0 and other scripts' digits."""
    match = WHOLE.fullmatch(field) if len(field) < 100 else None
    if match is None:
        raise source.error(
            f"{what} must be a whole number from 0, not {shown(field)}; correct it, or if the "
            "file is in another format, give --format",
            line,
        )
    return int(match[1])


def vertex_indices(source: Source, fields: list[str], lines: Sequence[int], n: int) -> list[int]:
    """The indices from 0 of vertices that are numbered from 1 to n."""
    joined = "".join(fields)
    if joined.isascii() and joined.isdigit() and max(map(len, fields)) < 20:
        indices = [number - 1 for number in map(int, fields)]
        if min(indices) >= 0 and max(indices) < n:
            return indices
    indices = []
    for field, line in zip(fields, lines, strict=True):
        number = whole_number(source, field, "a vertex", line)
        if not 1 <= number <= n:
            raise source.error(
                f"there is no vertex {number}, as the header declares {n:,}, numbered from 1; "
                "correct one of them, or if the file is in another format, give --format",
                line,
            )
        indices.append(number - 1)
    return indices
