"""The question of the best partition, as the exact peers take it, and their answer."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass
from typing import NamedTuple

from bench.peers.reach import Adjacency

TOLERANCE = 1e-4


class GaveUp(Exception):
    """The model is too large, or its time ran out before a solver had it."""


@dataclass(frozen=True)
class BestQuestion:
    """On the vertices 0..n−1. `q` is None where a cluster's cut is free. Only `assignment` reads
    the last three fields."""

    weights: Adjacency
    measure: str
    p: int
    q: int | None
    objective: str
    deadline: float
    k: int | None = None
    min_size: int | None = None
    vertex_weight: list[int] | None = None

    def size(self, v: int) -> int:
        return 1 if self.vertex_weight is None else self.vertex_weight[v]

    @property
    def counts_clusters(self) -> bool:
        return self.objective == "clusters"

    @property
    def connected_suffice(self) -> bool:
        """Splitting a cluster into its components adds no cut, and a clique has only one."""
        return not self.counts_clusters or (self.measure != "size" and self.p == 0)

    def seconds_left(self) -> float:
        """Raises GaveUp if there are none."""
        if (left := self.deadline - time.monotonic()) <= 0:
            raise GaveUp
        return left


class Bounds(NamedTuple):
    """No partition is below `bound`, and one attains `value`, unless that is None."""

    bound: int = 0
    value: int | None = None

    @classmethod
    def rounded(cls, bound: float, value: float) -> Bounds:
        """From a solver's floats, where 10^18 and over stands for infinity."""
        least = math.ceil(min(max(bound, 0), 1e18) - TOLERANCE)
        return cls(least, round(value) if abs(value) < 1e18 else None)
