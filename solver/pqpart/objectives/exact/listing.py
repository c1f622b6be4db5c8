"""Split the list that reduced-cost fixing leaves into pieces: subproblems that share no vertex."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

import numpy as np

from pqpart.objectives.exact.duals import ColumnPool, Duals
from pqpart.objectives.exact.part import Column, Columns, SubsetRow
from pqpart.objectives.exact.subproblem import UNCOVERED, Subproblem, components

__all__ = ["collect", "piece_of", "pieces"]


def pieces(whole: Subproblem, columns: Columns, duals: Duals) -> list[Subproblem]:
    """The list's components, each with feasible duals. They offer their partitions to `whole`."""
    if missed := set(range(whole.n)).difference(*columns):
        values = duals.values.copy()
        values[min(missed)] += 2**61  # Nothing limits a vertex that no cluster holds.
        nothing: Columns = {(v,): UNCOVERED for v in range(whole.n)}
        centre = replace(duals, values=values, proof=None, entries=0)
        return [Subproblem(whole.part, whole.budget, whole.vertices, nothing, centre, {})]
    groups = list(components(columns))
    home = {v: column for column in whole.best for v in column}
    found = [piece_of(whole, {c: columns[c] for c in x}, duals, home) for x in groups if len(x) > 1]
    if alone := {group[0]: columns[group[0]] for group in groups if len(group) == 1}:
        found.append(_decided(whole, alone))

    for _, piece in found:
        piece.on_better = partial(collect, whole, found)
    collect(whole, found)
    return [piece for _, piece in found]


def collect(whole: Subproblem, found: list[tuple[Sequence[int], Subproblem]]) -> None:
    """Offer the partitions of these pieces, each given with its vertices in the whole."""
    whole.offer(
        {
            tuple(map(vertices.__getitem__, column)): cost
            for vertices, piece in found
            for column, cost in piece.best.items()
            if cost < UNCOVERED
        }
    )


def _renumbered(columns: Columns, number: dict[int, int]) -> Columns:
    return {tuple(map(number.__getitem__, column)): cost for column, cost in columns.items()}


def _decided(whole: Subproblem, columns: Columns) -> tuple[Sequence[int], Subproblem]:
    """The piece of the columns that overlap no other. It is solved from the start."""
    vertices = sorted(chain(*columns))
    best = _renumbered(columns, {v: i for i, v in enumerate(vertices)})
    values = np.zeros(len(vertices), np.int64)
    for column, cost in best.items():
        values[column[0]] = cost * whole.part.scale
    own = [whole.vertices[v] for v in vertices]
    return vertices, Subproblem(whole.part, whole.budget, own, best, Duals(values, 0), {})


def piece_of(
    whole: Subproblem, columns: Columns, duals: Duals, home: dict[int, Column]
) -> tuple[Sequence[int], Subproblem]:
    """The vertices of these columns, and their subproblem. `home` has the whole's best clusters."""
    part, vertices = whole.part, sorted(set(chain(*columns)))
    number, own = {v: i for i, v in enumerate(vertices)}, [whole.vertices[v] for v in vertices]
    best = {column: whole.best[column] for column in dict.fromkeys(map(home.__getitem__, vertices))}
    if sum(map(len, best)) > len(vertices):  # Some of the best clusters reach outside the piece.
        best = {c: cost for c, cost in best.items() if all(v in number for v in c)}
        best |= {(v,): UNCOVERED for v in vertices if home[v] not in best}
    # A subset row, restricted to the vertices of one piece, has the same coefficients there.
    penalties: Counter[SubsetRow] = Counter()
    idle = ((row, 0) for row in whole.master.rows)
    for (members, k), penalty in chain(zip(duals.rows, duals.penalties, strict=True), idle):
        inside = tuple(number[v] for v in members if v in number)
        if len(inside) >= k and (penalty or len(inside) % k):
            penalties[inside, k] += penalty
    paid, fewest = +penalties, part.clusters_required(own)
    centre = Duals(duals.values[vertices], fewest, duals.bonus, list(paid), list(paid.values()))
    pool = ColumnPool(len(vertices), _renumbered(columns, number))
    cheapest = np.argsort(pool.reduced_costs(centre, part.scale), kind="stable")
    start = pool.picked(cheapest[: 3 * len(vertices) + 500])
    start |= _renumbered({c: x for c, x in columns.items() if c in whole.master.columns}, number)
    best = _renumbered(best, number)
    rows = list(penalties) if whole.takes_rows else []
    return vertices, Subproblem(
        part, whole.budget, own, best, centre, start, rows, pool, whole.takes_rows
    )
