"""Partitions from a relaxation: fix its largest shares, price again, and repeat."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from random import Random

import numpy as np

from pqpart.core.uncrossing import uncross
from pqpart.objectives.exact.duals import SearchPricing
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.heuristics import packed
from pqpart.objectives.exact.highs import INFINITY
from pqpart.objectives.exact.master import Relaxation
from pqpart.objectives.exact.part import Column

__all__ = ["dive", "round_off"]

WHOLE = 0.999
PRICING_ROUNDS = 2
FRACTIONAL_PER_FIXED = 40


def round_off(generation: ColumnGeneration, relaxation: Relaxation) -> None:
    """Take the columns by their shares, and fill up by reduced cost."""
    subproblem, shares = generation.subproblem, relaxation.shares
    master, part = subproblem.master, subproblem.part
    ordered = sorted(shares, key=shares.__getitem__, reverse=True)
    if generation.is_cover:
        cover, covered = [], set[int]()
        for column in ordered:
            if not covered.issuperset(column):
                cover.append(column)
                covered.update(column)
        subproblem.offer(dict.fromkeys(map(tuple, uncross(part.graph, cover)), 1))
        return
    by_cost = np.argsort(master.table.reduced_costs(relaxation.duals, part.scale), kind="stable")
    rest = map(master.table.keys.__getitem__, by_cost.tolist())
    subproblem.offer(packed(((c, master.columns[c]) for c in chain(ordered, rest)), subproblem.n))


def dive(
    generation: ColumnGeneration, start: Relaxation, random: Random, retries: int
) -> Iterator[None]:
    """A step that puts the cutoff out of reach is undone, so many times. A lone column is banned.

    It leaves the master as it was, but for new columns and the box.
    """
    subproblem, master = generation.subproblem, generation.subproblem.master
    centre = start.duals.values
    width = 4.0 * (np.abs(centre) + np.abs(centre).mean() + subproblem.step)
    if subproblem.listed is not None:
        width = np.full(subproblem.n, 400 * master.unit)
    master.set_box(
        np.zeros(subproblem.n) if generation.is_cover else centre - width, centre + width
    )
    fixed: list[Column] = []
    banned: list[Column] = []
    last: list[Column] = []
    relaxation: Relaxation | None = start
    most = subproblem.n
    while relaxation is not None and not generation.is_closed:
        gap = subproblem.gap(relaxation.value) / subproblem.step
        if gap < -1e-3 and last and retries:
            del fixed[-len(last) :]
            master.fix(last, 0, INFINITY if len(last) > 1 else 0)
            banned += last if len(last) == 1 else []
            retries, most, last = retries - 1, max(1, len(last) // 3), []
        elif gap < -1 and subproblem.is_small:
            break
        else:
            last, most = _next_columns(generation, relaxation, fixed, most, random), subproblem.n
            if not last:
                break
            fixed += last
            master.fix(last, 1, INFINITY)
        relaxation = _priced(generation, fixed)
        yield
    master.fix([*fixed, *banned], 0, INFINITY)
    if relaxation is not None:
        round_off(generation, relaxation)


def _next_columns(
    generation: ColumnGeneration,
    relaxation: Relaxation,
    fixed: list[Column],
    most: int,
    random: Random,
) -> list[Column]:
    """Fractional ones of large shares, so far apart that no other meets two of them."""
    shares, covered = relaxation.shares, set[int]().union(*fixed)
    fractional = [column for column, share in shares.items() if share < WHOLE]
    fractional.sort(key=lambda column: -shares[column] - 0.1 * random.random())
    holders = defaultdict(list)
    for column in fractional:
        for v in column:
            holders[v].append(column)
    chosen, near = [], set[int]()
    for column in fractional:
        is_new = (
            not covered.issuperset(column) if generation.is_cover else covered.isdisjoint(column)
        )
        if is_new and near.isdisjoint(column):
            chosen.append(column)
            if len(chosen) > min(most - 1, len(fractional) // FRACTIONAL_PER_FIXED):
                break
            near.update(*(other for v in column for other in holders[v]))
    return chosen


def _priced(generation: ColumnGeneration, fixed: list[Column]) -> Relaxation | None:
    subproblem, pricing = generation.subproblem, generation.pricing
    relaxation = subproblem.master.solve()
    for _ in range(PRICING_ROUNDS):
        if relaxation is None:
            break
        values = relaxation.duals.values.copy()
        values[list(chain(*fixed))] = 0 if generation.is_cover else -(2**59) // subproblem.n
        duals = replace(relaxation.duals, values=values)
        if isinstance(pricing, SearchPricing):
            is_small = subproblem.is_small
            starts = {c: x for c, x in relaxation.shares.items() if x < WHOLE or is_small}
            uncovered = ((v,) for v in np.flatnonzero(relaxation.pressed[0]).tolist())
            columns = pricing.guessed(
                duals, chain((c for c in starts if c not in fixed), uncovered)
            )
        else:
            columns = pricing.price(duals)[0]
        if not subproblem.master.add(columns):
            break
        relaxation = subproblem.master.solve()
    return relaxation
