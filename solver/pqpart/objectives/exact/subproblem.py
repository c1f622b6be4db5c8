"""A set of vertices to partition, with its best partition so far; and a branch of its tree."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from pqpart.core.task import Run
from pqpart.objectives.exact.duals import Duals, Table
from pqpart.objectives.exact.heuristics import crossed
from pqpart.objectives.exact.master import Master
from pqpart.objectives.exact.part import Columns, Pairs, Part

if TYPE_CHECKING:
    from pqpart.objectives.exact.cuts import Cut

__all__ = ["UNCOVERED", "Branch", "Subproblem", "even_duals"]

UNCOVERED = 2**64  # The cost of a vertex that no known partition covers.


@dataclass(eq=False)
class Subproblem:
    """A whole part, which may use any cluster; or some of its vertices, with `listed` clusters.

    Vertex i is `vertices[i]` of the part. The master starts from `centre`, `columns` and `cuts`.
    """

    part: Part
    run: Run
    vertices: Sequence[int]
    best: Columns
    centre: Duals
    columns: Columns
    cuts: Sequence[Cut] = ()
    listed: Table | None = None
    takes_cuts: bool = True
    records: bool = False  # Whether searches keep their steps, for a certificate.
    on_better: Callable[[], None] = lambda: None
    wanted_below: int = UNCOVERED  # A partition that costs so much is of no use to its owner.

    def __post_init__(self) -> None:
        self.n, self.value = len(self.vertices), sum(self.best.values())
        self.step = self.part.grain * self.part.scale  # Between two costs, in the duals' units.
        self.is_small = self.n < self.run.tuning.small_part

    @property
    def cutoff(self) -> int:
        """A bound that is so high closes a branch. It only falls."""
        return min(self.value, -(-self.wanted_below // self.part.grain) * self.part.grain)

    def gap(self, total: float) -> float:
        """From the duals' total up to the dearest partition that is still wanted."""
        return self.cutoff * self.part.scale - self.step - total

    def offer(self, columns: Columns) -> None:
        """Disjoint valid clusters, which need not cover all vertices."""
        self.best = crossed(self.best, columns)
        if (value := sum(self.best.values())) < self.value:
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
            unit = max(self.step / 10, float(np.abs(values).mean()))
        else:
            spread = np.abs(self.listed.costs * scale - self.listed.sums(values)).max()
            unit = max(self.step, float(spread) / 10)
        master = Master(self.centre, unit, scale, self.run)
        master.add(self.columns)
        master.add_cuts(self.cuts)
        return master


@dataclass(eq=False)
class Branch:
    """No partition that keeps to `pairs` costs less than `bound`.

    Its own `duals` prove `own_bound`. Any more comes from its ancestors, or else from its children.
    """

    pairs: Pairs
    bound: int
    centre: Duals
    depth: int = 0
    duals: Duals | None = None
    own_bound: int = -UNCOVERED
    recorded: tuple[int, Duals] | None = None  # The best whose proof was not too long to keep.
    pair: tuple[int, int] | None = None
    children: list[Branch] = field(default_factory=list)  # The pair apart, and together.

    def hold(self, duals: Duals, part: Part) -> None:
        """Keep these duals, which hold, if they are the best yet."""
        if self.duals is None or duals.total > self.duals.total:
            bound = -(-duals.total // (part.scale * part.grain)) * part.grain
            self.duals, self.own_bound, self.bound = duals, bound, max(self.bound, bound)
            if duals.proof is not None:
                self.recorded = bound, duals


def even_duals(part: Part, partition: Columns) -> Duals:
    """Each cluster's cost, shared among its members. They need not hold."""
    values = np.zeros(part.graph.n, np.int64)
    for column in partition:
        members = set(column)
        for v in column:
            if part.is_total_cut:
                values[v] = -sum(w for t, w in part.graph.arcs(v) if t in members) * part.scale // 2
            else:
                values[v] = part.scale // len(column)
    return Duals(values, part.fewest(range(part.graph.n)) * part.is_total_cut)
