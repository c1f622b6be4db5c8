"""Partitions from a solution of the master: by rounding, and by diving."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from random import Random

import numpy as np

from pqpart.core.uncrossing import uncross
from pqpart.objectives.exact.generation import ColumnGeneration
from pqpart.objectives.exact.highs import INFINITY
from pqpart.objectives.exact.master import MasterSolution
from pqpart.objectives.exact.part import Column
from pqpart.objectives.exact.pricing.pricers import SearchPricer

__all__ = ["dive", "round_off"]

WHOLE = 0.999
PRICING_ROUNDS = 2
FRACTIONAL_PER_FIXED = 40


def round_off(generation: ColumnGeneration, solution: MasterSolution) -> None:
    """Take the columns by their shares, and fill up by reduced cost."""
    subproblem, shares = generation.subproblem, solution.shares
    master, part = subproblem.master, subproblem.part
    ordered = sorted(shares, key=shares.__getitem__, reverse=True)
    covered: set[int] = set()
    if generation.is_cover:
        cover = []
        for column in ordered:
            if not covered.issuperset(column):
                cover.append(column)
                covered.update(column)
        subproblem.offer({tuple(each): part.cost(each) for each in uncross(part.graph, cover)})
        return
    by_cost = np.argsort(master.pool.reduced_costs(solution.duals, part.scale), kind="stable")
    taken = {}
    for column in chain(ordered, map(master.pool.keys.__getitem__, by_cost.tolist())):
        if covered.isdisjoint(column):
            taken[column] = master.columns[column]
            covered.update(column)
            if len(covered) == subproblem.n:
                break
    subproblem.offer(taken)


def dive(
    generation: ColumnGeneration, start: MasterSolution, random: Random, retries: int
) -> Iterator[None]:
    """Fix some columns of large shares, price again, and repeat until the solution is whole.

    Up to `retries` times, a step that puts the cutoff out of reach is undone, and if it fixed just
    one column, that is banned. The master ends as it was, but for new columns and the box.
    """
    subproblem, master = generation.subproblem, generation.subproblem.master
    centre = start.duals.values
    width = 4.0 * (np.abs(centre) + np.abs(centre).mean() + subproblem.spacing)
    if subproblem.listed is not None:
        width = np.full(subproblem.n, 400 * master.unit)
    master.set_box(
        np.zeros(subproblem.n) if generation.is_cover else centre - width, centre + width
    )
    fixed: list[Column] = []
    banned: list[Column] = []
    last: list[Column] = []
    solution: MasterSolution | None = start
    most = subproblem.n
    while solution is not None and not generation.is_closed:
        gap = subproblem.gap(solution.value) / subproblem.spacing
        if gap < -1e-3 and last and retries:
            del fixed[-len(last) :]
            master.set_bounds(last, 0, INFINITY if len(last) > 1 else 0)
            banned += last if len(last) == 1 else []
            retries, most, last = retries - 1, max(1, len(last) // 3), []
        elif gap < -1 and subproblem.is_small:
            break
        else:
            last, most = _next_columns(generation, solution, fixed, most, random), subproblem.n
            if not last:
                break
            fixed += last
            master.set_bounds(last, 1, INFINITY)
        solution = _priced(generation, fixed)
        yield
    master.set_bounds([*fixed, *banned], 0, INFINITY)
    if solution is not None:
        round_off(generation, solution)


def _next_columns(
    generation: ColumnGeneration,
    solution: MasterSolution,
    fixed: list[Column],
    most: int,
    random: Random,
) -> list[Column]:
    """Fractional columns of large shares, so far apart that no other meets two of them."""
    shares, covered = solution.shares, set[int]().union(*fixed)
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


def _priced(generation: ColumnGeneration, fixed: list[Column]) -> MasterSolution | None:
    """Solve again, with a little heuristic pricing on the vertices that are not fixed."""
    subproblem, pricer = generation.subproblem, generation.pricer
    solution = subproblem.master.solve()
    for _ in range(PRICING_ROUNDS):
        if solution is None:
            break
        values = solution.duals.values.copy()
        values[list(chain(*fixed))] = 0 if generation.is_cover else -(2**59) // subproblem.n
        duals = replace(solution.duals, values=values)
        if isinstance(pricer, SearchPricer):
            is_small = subproblem.is_small
            starts = {c: x for c, x in solution.shares.items() if x < WHOLE or is_small}
            uncovered = ((v,) for v in np.flatnonzero(solution.at_upper_bound).tolist())
            columns = pricer.price_near(
                duals, chain((c for c in starts if c not in fixed), uncovered)
            )
        else:
            columns = pricer.price(duals)[0]
        if not subproblem.master.add(columns):
            break
        solution = subproblem.master.solve()
    return solution
