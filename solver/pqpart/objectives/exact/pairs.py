"""The decisions of a branch: pairs of vertices that share a cluster, and pairs that do not.

This is Ryan and Foster's rule for set partitioning.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field

__all__ = ["Pairs"]


@dataclass(frozen=True)
class Pairs:
    """`bundle` has each vertex that is tied to others, with all of those and itself."""

    bundle: dict[int, frozenset[int]] = field(default_factory=dict)
    apart: tuple[tuple[int, int], ...] = ()

    def tied_to(self, v: int) -> frozenset[int]:
        return self.bundle.get(v) or frozenset((v,))

    def is_open(self, u: int, v: int) -> bool:
        """Whether the decisions leave it open if u and v share a cluster."""
        return v not in self.tied_to(u) and self.allows(self.tied_to(u) | self.tied_to(v))

    def allows(self, cluster: Collection[int]) -> bool:
        return not any(u in cluster and v in cluster for u, v in self.apart) and all(
            t in cluster for u in cluster for t in self.bundle.get(u, ())
        )

    def joining(self, u: int, v: int) -> Pairs:
        both = self.tied_to(u) | self.tied_to(v)
        return Pairs(self.bundle | dict.fromkeys(both, both), self.apart)

    def parting(self, u: int, v: int) -> Pairs:
        return Pairs(self.bundle, (*self.apart, (u, v)))
