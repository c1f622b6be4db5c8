"""Turn the rows that a kernel has written into the terms of a certificate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pqpart.core.graph import Graph

__all__ = ["WrittenRow", "edge_numbers", "written_rows"]


class WrittenRow(NamedTuple):
    """One row of `IntegerWeights.written`."""

    weight: int
    serial: int
    kind: int
    root: int
    edges: Sequence[int]


def written_rows(entries: Sequence[int]) -> Iterator[WrittenRow]:
    at = 0
    while at < len(entries):
        weight, serial, kind, root, count = entries[at : at + 5]
        at += 5 + count
        yield WrittenRow(weight, serial, kind, root, entries[at - count : at])


def edge_numbers(graph: Graph, label: Sequence[int]) -> list[int]:
    """For each edge as `Lengths` numbers them, its number in a proof, which goes by the labels."""
    pairs = ((u, v) for u in range(graph.n) for v in graph.neighbours(u) if u < v)
    ends = [sorted((label[u], label[v])) for u, v in pairs]
    numbers = [0] * len(ends)
    for number, e in enumerate(sorted(range(len(ends)), key=ends.__getitem__)):
        numbers[e] = number
    return numbers
