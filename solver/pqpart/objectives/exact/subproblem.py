"""What branch and price works on: a set of vertices to partition, and the nodes of its tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pqpart.core.task import Budget
from pqpart.objectives.exact.duals import ColumnPool, Duals
from pqpart.objectives.exact.master import Master
from pqpart.objectives.exact.part import Column, Columns, Decisions, Part, SubsetRow

__all__ = ["UNCOVERED", "Branch", "Subproblem", "components", "even_duals"]

UNCOVERED = 2**64  # The cost of a vertex that no known partition covers.


@dataclass(eq=False)
class Subproblem:
    """A whole part, which may use any cluster; or some of its vertices, with `listed` clusters.

    Vertex i is `vertices[i]` of the part. `best` is the best partition so far, and `value` its
    cost. The master starts from `columns` and `rows`, with its box around `centre`.
    """

    part: Part
    budget: Budget
    vertices: Sequence[int]
    best: Columns
    centre: Duals
    columns: Columns
    rows: Sequence[SubsetRow] = ()
    listed: ColumnPool | None = None
    takes_rows: bool = True  # It becomes false if subset rows turn out not to pay.
    keeps_proof: bool = False
    on_better: Callable[[], None] = lambda: None
    wanted_below: int = UNCOVERED  # A partition that costs so much would not improve the whole.

    def __post_init__(self) -> None:
        self.run, self.n, self.value = self.budget.run, len(self.vertices), sum(self.best.values())
        self.spacing = self.part.grain * self.part.scale  # Of possible costs, in the duals' units.
        self.is_small = self.n < self.run.tuning.small_part

    @property
    def cutoff(self) -> int:
        """A node is closed when its bound reaches this. It never rises."""
        return min(self.value, -(-self.wanted_below // self.part.grain) * self.part.grain)

    def gap(self, total: float) -> float:
        """The distance from the duals' total up to the dearest partition that is still wanted."""
        return self.cutoff * self.part.scale - self.spacing - total

    def offer(self, columns: Columns) -> None:
        """Put these disjoint valid clusters into the best partition, wherever they cost no more."""
        old = {column: cost for column, cost in self.best.items() if columns.get(column) != cost}
        new = {column: cost for column, cost in columns.items() if self.best.get(column) != cost}
        best = dict(self.best)
        for group in components([*old, *new]):
            before, after = [c for c in group if c in old], [c for c in group if c in new]
            is_cover = sum(map(len, after)) == sum(map(len, before))
            if is_cover and sum(map(new.__getitem__, after)) <= sum(map(old.__getitem__, before)):
                for column in before:
                    del best[column]
                best.update((column, new[column]) for column in after)
        self.best = best
        if (value := sum(best.values())) < self.value:
            self.value = value
            self.on_better()

    def release(self) -> None:
        """Free the columns and the linear program."""
        self.columns, self.listed = {}, None
        vars(self).pop("master", None)

    @cached_property
    def master(self) -> Master:
        values, scale = self.centre.values, self.part.scale
        if self.listed is None:
            unit = max(self.spacing / 10, float(np.abs(values).mean()))
        else:
            spread = np.abs(self.listed.costs * scale - self.listed.sums(values)).max()
            unit = max(self.spacing, float(spread) / 10)
        master = Master(self.centre, unit, scale, self.budget)
        master.add(self.columns)
        master.add_rows(self.rows)
        return master


@dataclass(eq=False)
class Branch:
    """A node of the tree. No partition that keeps to its `decisions` costs less than `bound`.

    Its own `duals` prove `own_bound`. Any more comes from its ancestors, or else from its children.
    """

    decisions: Decisions
    bound: int
    centre: Duals  # The stability centre, which need not be feasible.
    depth: int = 0
    duals: Duals | None = None
    own_bound: int = -UNCOVERED
    with_proof: tuple[int, Duals] | None = None  # The best bound whose proof was not too long.
    pair: tuple[int, int] | None = None
    children: list[Branch] = field(default_factory=list)  # With the pair apart, and together.

    def raise_bound(self, duals: Duals, part: Part) -> None:
        """Keep these feasible duals, if they are the best yet."""
        if self.duals is None or duals.total > self.duals.total:
            bound = -(-duals.total // (part.scale * part.grain)) * part.grain
            self.duals, self.own_bound, self.bound = duals, bound, max(self.bound, bound)
            if duals.proof is not None:
                self.with_proof = bound, duals


def even_duals(part: Part, partition: Columns) -> Duals:
    """Duals that share each cluster's cost among its members. They need not be feasible."""
    values = np.zeros(part.graph.n, np.int64)
    for column in partition:
        members, share = set(column), part.objective.per_cluster * part.scale // len(column)
        for v in column:
            arcs = part.graph.arcs(v) if part.edge_profit else ()
            values[v] = share - part.edge_profit * sum(w for t, w in arcs if t in members) // 2
    return Duals(values, part.clusters_required(range(part.graph.n)))


def components(columns: Iterable[Column]) -> Iterator[list[Column]]:
    """The columns, in groups that share no vertex."""
    distinct, holders = list(dict.fromkeys(columns)), dict[int, list[int]]()
    for number, column in enumerate(distinct):
        for v in column:
            holders.setdefault(v, []).append(number)
    for first in reversed(list(holders)):
        queue, group = [first], dict[int, Column]()
        for v in queue:
            for number in holders.pop(v, ()):
                if number not in group:
                    group[number] = distinct[number]
                    queue += distinct[number]
        if group:
            yield list(group.values())
