"""The start of any table, whether it holds a graph or a partition."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pqpart.formats.tables.delimiters import choose_delimiter
from pqpart.formats.tables.rows import Row, Splitter
from pqpart.formats.text.source import Source

__all__ = ["SAMPLE_ROWS", "column", "counts_up", "open_table", "sample_of"]

SAMPLE_ROWS = 1000
SAMPLE_FIELDS = 100_000


def open_table(source: Source) -> tuple[Splitter, int]:
    """What splits the lines, with a source whose format fits it, and the first line to split."""
    if source.format not in ("csv", "tsv", "edgelist"):
        source = replace(
            source, format={".csv": "csv", ".tsv": "tsv"}.get(source.suffix, "edgelist")
        )
    delimiter, first = choose_delimiter(source)
    if source.format == "edgelist" and delimiter not in " \t":
        source = replace(source, format="csv")
    return Splitter(source, delimiter), first


def sample_of(rows: Iterable[Row]) -> tuple[list[Row], bool]:
    """The first rows, with the last comment above them, and whether they are all the rows."""
    sample: list[Row] = []
    fields = 0
    for row in rows:
        if not row.is_comment:
            sample.append(row)
            fields += len(row.fields)
        elif not fields:
            sample = [row]
        if len(sample) >= SAMPLE_ROWS or fields >= SAMPLE_FIELDS:
            return sample, False
    return sample, True


def column(rows: Iterable[Row], at: int) -> list[str]:
    """A row that is too short gives an empty cell."""
    return [row.fields[at] if at < len(row.fields) else "" for row in rows]


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …, as a row index is."""
    return (
        bool(cells)
        and cells[0] in ("0", "1")
        and all(cell == str(number) for number, cell in enumerate(cells, int(cells[0])))
    )
