"""The entries of an adjacency matrix as edge records, for Matrix Market and Pajek."""

from __future__ import annotations

import re
from collections.abc import Iterable

from pqpart.formats.edges.records import Records

__all__ = ["add_entries"]

ZERO = re.compile(r"[+-]?(?:0++[.,]?0*+|[.,]0++)(?:[eE][+-]?\d+)?")


def add_entries(
    records: Records, entries: Iterable[tuple[int, int, int, str]], *, weighted: bool
) -> None:
    """Add each (line, row, column, value). A zero is no edge, even if weights are ignored."""
    kept = [entry for entry in entries if entry[3] != "0" and not _is_zero(entry[3])]
    if kept:
        lines, tails, heads, values = map(list, zip(*kept, strict=True))
        records.add(lines, tails, heads, values if weighted else None)


def _is_zero(value: str) -> bool:
    """A complex value has two parts."""
    return all(map(ZERO.fullmatch, value.split()))
