"""The rounds of the semidefinite relaxation at one node, and the branching that it suggests."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from pqpart.core.measures.base import Sum
from pqpart.core.task import Task
from pqpart.objectives.assignment.node import Node
from pqpart.objectives.assignment.semidefinite.lengths import PairLengths
from pqpart.objectives.assignment.semidefinite.rows import PairRows

__all__ = ["PairRelaxation", "PairStart"]

Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

STEP = 2.0  # See `PairLengths`, for edges of the mean weight.
LEAST_DISTANCE = 0.02
NEW_CLUSTER = 0.9  # It is tried after the clusters that are nearer than this.

# On matrices this small, the threads of BLAS only wait for each other, and might change the digits.
_BLAS = ThreadpoolController().select(user_api="blas")


class PairStart(NamedTuple):
    """Where a node has left off: its pieces, two matrices on them, and the rows in use."""

    leaders: Integers
    scales: Reals
    lengths: Reals
    duals: Reals
    rows: tuple[Integers, Integers, Reals]


class PairRelaxation:
    """It follows one node through the search.

    The matrix of duals is `vectors` times its transpose. Each of its rows and columns is divided
    by the root of its piece's number of vertices, which keeps the steps even as pieces grow.
    """

    def __init__(self, task: Task, node: Node, sums: Sequence[Sum]) -> None:
        graph, misses = task.graph, task.caps().most_misses
        self.node, self._total = node, graph.total
        self.lengths = PairLengths(node, STEP * (graph.m + 1) / (graph.total + 1))
        self.rows = PairRows(self.lengths, sums, -1 if misses is None else misses)
        self.lower_triangle = np.tri(graph.n, k=-1, dtype=bool)

    def start_from(self, start: PairStart | None) -> None:
        """Take up the node as it stands, from where an ancestor has left off."""
        lengths = self.lengths
        # If any total cut will do, only the lack of a solution can close the node.
        self.counts_cut = self.node.allowed < self._total
        lengths.contract(self.counts_cut)
        pieces = lengths.pieces
        self.leaders = np.array(lengths.leader[:pieces])
        self.scales = np.array(lengths.scale[:pieces])
        self._matrix = np.empty((pieces, pieces))
        if start is None:
            centre, self._duals = np.ones((pieces, pieces)), np.zeros((pieces, pieces))
            rows = np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0)
        else:
            merging = np.eye(pieces)[np.asarray(lengths.piece)[start.leaders]]
            merging *= start.scales[:, None] / self.scales
            mean = merging * merging
            with _BLAS.limit(limits=1):
                centre, self._duals = (
                    mean.T @ start.lengths @ mean,
                    merging.T @ start.duals @ merging,
                )
            rows = start.rows
        lengths.reset(centre, self._duals)
        self.rows.restore(*rows)  # type: ignore[arg-type]

    def improve(self) -> float:
        """Do one round, and return an estimate of the bound."""
        self.rows.improve(self._matrix)
        self.lengths.step_from(self._duals, self._matrix)
        with _BLAS.limit(limits=1):
            values, vectors = np.linalg.eigh(self._matrix)
            self.vectors: Reals = vectors * np.sqrt(np.maximum(values, 0))
            before, self._duals = self._duals, self.vectors @ self.vectors.T
        return self.lengths.end_round(before, self._duals) + self.rows.rows.gain()

    def saved(self) -> PairStart:
        rows, lengths = self.rows.rows, np.empty_like(self._matrix)
        self.lengths.clipped(lengths)
        kinds, keys = np.array(rows.kind[: rows.count]), np.array(rows.root[: rows.count])
        in_use = kinds, keys, np.array(rows.weight[: rows.count])
        return PairStart(self.leaders, self.scales, lengths, self._duals, in_use)

    def branch(self) -> tuple[int, list[int]]:
        """A free vertex that takes much with it and is far from every cluster, and its children."""
        lengths, used = self._matrix, self.node.used
        self.lengths.clipped(lengths)
        distance = lengths[:used, used:].min(axis=0, initial=1)
        mass = (1 - lengths[used:]) ** 2 @ self.scales**2
        i = used + int(np.argmax((distance + LEAST_DISTANCE) * mass * mass))
        distances = [*lengths[i, :used].tolist(), NEW_CLUSTER]
        return int(self.leaders[i]), sorted(range(self.node.children()), key=distances.__getitem__)
