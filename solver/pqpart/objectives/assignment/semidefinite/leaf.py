"""Round the duals of the semidefinite relaxation to integers, and see what those prove."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pqpart.objectives.assignment.semidefinite.relaxation import Integers, PairRelaxation
from pqpart.objectives.assignment.semidefinite.rows import Kind

__all__ = ["PairLeaf", "closing_leaf"]

LARGEST_SUM = 2.0**59
PRECISION = 2**12  # Rounding the rows' weights loses about one part in so many.


@dataclass(frozen=True)
class PairLeaf:
    """Integer weights on rows, and vectors with an entry for each piece, that close a node."""

    unit: int
    leaders: Integers
    clusters: int
    rows: Integers  # A kind, a key and a weight in each.
    vectors: Integers

    @property
    def entries(self) -> int:
        return 8 * len(self.rows) + 2 * self.vectors.size

    def step(self, label: Sequence[int], names: Sequence[str | None]) -> list[Any]:
        """As a proof has it. `label` numbers the graph's vertices, and `names` has the sums'."""
        n, leaders = len(label), [label[v] for v in self.leaders.tolist()]
        rows: list[Any] = [["square", 1, leaders, vector] for vector in self.vectors.tolist()]
        for kind, key, weight in self.rows.tolist():
            j, v = key // n, label[key % n]
            if kind == Kind.TRIANGLE:
                rows.append(["square", weight, [v, label[j // n], label[j % n]], [-1, 1, 1]])
            elif kind == Kind.FAN:
                clusters = leaders[: self.clusters]
                rows.append(["square", weight, [v, *clusters], [-1] + [1] * len(clusters)])
            elif kind == Kind.SUM:
                rows.append(["sum", weight, names[j], v])
            elif kind == Kind.FULLEST:
                rows.append(["fullest", weight, names[j]])
            else:
                rows.append(["misses", weight, v] if kind == Kind.MISSES else ["nonedges", weight])
        return ["pairs", self.unit, rows]


def closing_leaf(relaxation: PairRelaxation, most: int) -> PairLeaf | None:
    """The leaf for partitions into at most so many clusters, or None if it proves too little.

    Nothing overflows, as the unit keeps the absolute values of all terms within 2^59 in their sum.
    """
    lengths, rows, node = relaxation.lengths, relaxation.rows.rows, relaxation.node
    n, pieces, count = lengths.n, lengths.pieces, rows.count
    first, demands = np.asarray(rows.first[: count + 1]), np.asarray(rows.demand[:count])
    row_of = np.repeat(np.arange(count), np.diff(first))
    pairs, coefficients = np.asarray(rows.edge)[: first[-1]], np.asarray(rows.coefficient)
    coefficients, real_weights = coefficients[: first[-1]], np.asarray(rows.weight[:count])
    real_vectors = relaxation.vectors.T * relaxation.scales / np.sqrt(2 * lengths.step)
    is_pair = relaxation.lower_triangle[:pieces, :pieces]
    capacity = np.asarray(lengths.capacity).reshape(n, n)[:pieces, :pieces] * is_pair

    terms = real_weights @ np.abs(demands) + real_weights[row_of] @ np.abs(coefficients)
    terms += (np.abs(real_vectors).sum(axis=1) ** 2).sum() + capacity.sum(dtype=float) + 1
    fine = 16 * pieces**5 + PRECISION * np.abs(demands).sum(dtype=float)
    unit = int(min(fine, LARGEST_SUM / terms))

    weights = (real_weights * unit).astype(np.int64)
    vectors = np.rint(real_vectors * np.sqrt(unit)).astype(np.int64)
    vectors = vectors[vectors.any(axis=1)]
    load = np.zeros(n * n, np.int64)
    np.add.at(load, pairs, weights[row_of] * coefficients.astype(np.int64))
    slack = unit * capacity + 2 * vectors.T @ vectors - load.reshape(n, n)[:pieces, :pieces]
    slack[node.used :] = np.minimum(slack[node.used :], 0)
    proved = int(weights @ demands) + int(slack.sum(where=is_pair))
    for total in vectors.sum(axis=1).tolist():
        each, rest = divmod(total, most)
        proved += most * each * each + rest * (2 * each + 1) - total * total
    unit *= relaxation.counts_cut
    if proved <= unit * node.allowed:
        return None
    table = np.column_stack([rows.kind[:count], rows.root[:count], weights])
    return PairLeaf(unit, relaxation.leaders, node.used, table[weights > 0], vectors)
