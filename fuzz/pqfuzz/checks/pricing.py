"""The optimiser's pricing, and the checker that follows it, against a table of all clusters.

A lost cluster seldom changes an optimum. So here the duals are random but tight, and on a random
branch every cluster must be priced, listed and checked as the table has it.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from random import Random

import numpy as np
from numpy.typing import NDArray

from pqfuzz.case import Question
from pqfuzz.checks.steps import WrongRuling
from pqfuzz.problems import degrees, induced
from pqfuzz.solvers.own import conditions_of, graph_of
from pqfuzz.solvers.thresholds import tuning_for
from pqfuzz.subsets import table_of
from pqoracle.checker import Rejected
from pqoracle.checker.best import parts, tree
from pqoracle.claims import ObjectiveBound
from pqoracle.problem import Problem
from pqpart.core.conditions import Conditions
from pqpart.core.measures import resolve_measure
from pqpart.core.objectives import OBJECTIVES
from pqpart.core.task import Budget, Run, Task
from pqpart.objectives.exact.decomposition import Decomposition
from pqpart.objectives.exact.duals import ColumnPool, Duals
from pqpart.objectives.exact.part import Columns, Decisions, Part
from pqpart.objectives.exact.pricing.pricers import ListPricer, SearchPricer

Integers = NDArray[np.int64]

_ROUNDS = 3


def check_pricing(problem: Problem, objective: str, rng: Random) -> int:
    """Return how many sets of duals were tried, or raise WrongRuling."""
    tuning = tuning_for(Question(seed=rng.getrandbits(32), hurried=True))
    run = Run(tuning=replace(tuning, proof_entries=rng.choice([20, *[10**6] * 9])))
    graph = graph_of(problem)
    measure = resolve_measure(graph, str(problem.measure))
    conditions = Conditions.of(graph, **conditions_of(problem))
    task = Task(graph, measure, measure.internal(problem.p), run, conditions)
    split = Decomposition(task, problem.q, OBJECTIVES[objective])
    for part in split.parts:  # A coarse scale, as heavy edges give, makes ties.
        part.scale = min(part.scale, rng.choice([2, 4, 2048, part.scale]))
    pieces = [[list(part.vertices), 0, part.scale] for part in split.parts]
    step = ["parts", [*map(list, split.twins)], [*pieces, *([x, 0, 1] for x, _ in split.whole)]]
    try:
        accepted = parts.parts_of(ObjectiveBound((), problem, objective, 0), step)
        for part, (checked, _) in zip(split.parts, accepted, strict=False):
            _Comparison(problem, part, checked, rng).run(run)
    except Rejected as error:
        raise WrongRuling(f"for {objective} on {problem}, pricing is rejected: {error}") from error
    return 2 * _ROUNDS * len(split.parts)


class _Comparison:
    """One branch of a part. Its valid clusters are the `rows`, and the `needed` must be seen."""

    def __init__(self, problem: Problem, part: Part, checked: parts.Part, rng: Random) -> None:
        self.problem, self.part, self.checked, self.rng = problem, part, checked, rng
        self.n = n = part.graph.n
        rows = np.arange(1, 1 << n)[:, None] >> np.arange(n) & 1
        table, masks = table_of(problem), rows @ (1 << np.array(part.vertices))
        cuts = np.asarray(table.cuts)[masks]
        is_valid = (np.asarray(table.measures)[masks] <= problem.p) & (cuts <= problem.q)
        self.rows, cuts = rows[is_valid], cuts[is_valid]
        degree = np.array(degrees(problem))[part.vertices]
        kept = (self.rows @ degree - cuts) // 2
        self.costs = part.objective.per_cluster - part.objective.per_edge * kept
        self.needed = np.ones(len(cuts), bool)
        self.decisions, self.branch = part.decisions, tree.Branch(list(range(n)), 0)
        self._decide()
        if part.objective.splits:
            self.needed = self._are_connected()

    def run(self, run: Run) -> None:
        search = SearchPricer(self.part, self.decisions, Budget(run), True)
        some = self._columns(self.rng.choices(range(len(self.rows)), k=4 if len(self.rows) else 0))
        self._require(all(self.part.cost(c) == some[c] for c in some), f"miscounts one of {some}")
        for _ in range(_ROUNDS):
            duals = self._tight()
            self._check_valid(search.price_near(self._raised(duals), some))
            self._price(search, self._raised(duals))
            columns = self._list(search, duals)
        if not columns:
            return
        self._keep(np.array([c in columns for c in self._columns(range(len(self.rows)))]))
        self.needed[:] = True
        self.decisions, self.branch = Decisions(), self.branch._replace(columns=columns)
        self._decide()
        listed = ListPricer(ColumnPool(self.n, columns), self.decisions, self.part.scale)
        for _ in range(_ROUNDS):
            self._price(listed, self._raised(duals := self._tight()))
            self._list(listed, duals)

    def _price(self, pricer: SearchPricer | ListPricer, duals: Duals) -> None:
        """The duals must end feasible. A full pass lowers them only for a cluster that it shows."""
        columns, feasible = pricer.price(duals)
        self._check_valid(columns)
        lost = self._columns(np.flatnonzero(self.needed & (self._reduced_costs(feasible) < 0)))
        self._require(not lost, f"leaves {feasible}, under which {lost} cost too little")
        is_idle = pricer.is_complete and not columns and feasible.total < duals.total
        self._require(not is_idle, f"lowers {duals} for no cluster")
        self._checked(feasible, -(-feasible.total // self.part.scale))

    def _list(self, pricer: SearchPricer | ListPricer, duals: Duals) -> Columns | None:
        """The gap is near some cluster's reduced cost, and one value makes it end at a bound."""
        step, costs = self.part.scale * self.part.grain, np.sort(self._reduced_costs(duals))
        gap = max(0, int(self.rng.choice([0, *costs[: 8 * self.n]])) - self.rng.randrange(2))
        duals.values[self.rng.randrange(self.n)] -= (duals.total + gap) % step
        duals = replace(duals)
        listed = pricer.list_within(duals, gap, self.rng.choice([2, *[2**self.n] * 9]))
        if listed is None:
            return None
        self._check_valid(listed[0])
        is_within = self._reduced_costs(duals) <= gap
        needed = self._columns(np.flatnonzero(is_within & self.needed))
        lost = needed.keys() - listed[0]
        self._require(not lost, f"loses {lost} within {gap} of {duals}")
        for branch in self._checked(listed[1], (duals.total + gap) // self.part.scale + 1):
            self._require(branch.columns == listed[0], f"and the checker differ on {duals}")
        return listed[0]

    def _checked(self, duals: Duals, bound: int) -> list[tree.Branch]:
        if duals.proof is None and self.branch.columns is None:  # It was too long to keep.
            return []
        cuts = [[list(s), k, x] for (s, k), x in zip(duals.rows, duals.penalties, strict=True)]
        step = ["duals", duals.values.tolist(), duals.bonus, cuts, duals.proof or []]
        return tree.children(self.checked, self.branch._replace(bound=bound), step)

    def _decide(self) -> None:
        for _ in range(self.rng.choice([0, 0, 1, 2, 3]) if self.n > 1 else 0):
            (u, v), is_together = self.rng.sample(range(self.n), 2), self.rng.random() < 0.5
            if self.decisions.is_open(u, v):
                self.decisions = self.decisions.decided((u, v), is_together)
                self.branch = tree.children(self.checked, self.branch, ["pair", u, v])[is_together]
                self._keep(self.rows[:, u] + self.rows[:, v] != 2 - is_together)

    def _keep(self, is_kept: NDArray[np.bool_]) -> None:
        self.rows, self.costs, self.needed = (
            each[is_kept] for each in (self.rows, self.costs, self.needed)
        )

    def _are_connected(self) -> NDArray[np.bool_]:
        """By edges and by pairs that are together."""
        near = np.eye(self.n, dtype=np.int64)
        for u, v, *_ in *induced(self.problem, self.part.vertices).edges, *self.decisions.together:
            near[u, v] = near[v, u] = 1
        reached = self.rows * (self.rows.cumsum(1) == 1)
        for _ in range(self.rows.sum(1).max(initial=0)):
            reached = self.rows * (reached @ near > 0)
        return np.asarray((reached == self.rows).all(1))

    def _tight(self) -> Duals:
        """Feasible duals, under which each vertex is in a cluster of reduced cost 0, if in any."""
        rng, n, part = self.rng, self.n, self.part
        most = part.scale * max(1, -int(self.costs.min(initial=0)) // rng.choice([2, n, 4 * n]))
        amount = partial(rng.randint, 0, most)
        sets = [sorted(rng.sample(range(n), rng.randint(1, n))) for _ in range(rng.randrange(4))]
        cuts = [(tuple(each), rng.randint(2, 3)) for each in sets]
        values, fewest = np.zeros(n, np.int64), part.fewest(range(n))
        duals = Duals(values, fewest, rng.choice([0, amount()]), cuts, [amount() for _ in cuts])
        costs, is_member = self._reduced_costs(duals), self.rows.T > 0
        # First each value is its least even share of a cluster, and then it takes up the slack.
        shares = costs // self.rows.sum(1)
        values += [
            shares[x].min() - rng.choice([0, 0, amount()]) if x.any() else 0 for x in is_member
        ]
        costs -= self.rows @ values
        for v in rng.sample(range(n), n):
            slack = costs[is_member[v]].min() if is_member[v].any() else 0
            values[v] += slack
            costs[is_member[v]] -= slack
        return duals

    def _raised(self, duals: Duals) -> Duals:
        rises = [0, 0, 0, self.rng.choice([0, 1, 1, self.part.scale // 2, self.part.scale])]
        return replace(duals, values=duals.values + self.rng.choices(rises, k=self.n))

    def _reduced_costs(self, duals: Duals) -> Integers:
        costs: Integers = self.costs * self.part.scale - self.rows @ duals.values - duals.bonus
        for (members, k), penalty in zip(duals.rows, duals.penalties, strict=True):
            costs += self.rows[:, members].sum(1) // k * penalty
        return costs

    def _columns(self, chosen: Iterable[int]) -> Columns:
        return {tuple(self.rows[i].nonzero()[0].tolist()): int(self.costs[i]) for i in chosen}

    def _check_valid(self, columns: Columns) -> None:
        masks = (self.rows @ (1 << np.arange(self.n))).tolist()
        costs = dict(zip(masks, self.costs.tolist(), strict=True))
        for column, cost in columns.items():
            is_valid = costs.get(sum(1 << v for v in column)) == cost
            self._require(is_valid, f"offers {column} at {cost}")

    def _require(self, holds: bool, what: str) -> None:
        if not holds:
            where = f"the part {self.part.vertices} of {self.problem}, under {self.decisions}"
            raise WrongRuling(f"on {where}, pricing {what}")
