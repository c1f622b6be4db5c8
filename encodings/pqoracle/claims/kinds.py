"""The types of claim. Each names the `fields` of the answer that it stands for."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from pqoracle.objectives import objective_named
from pqoracle.problem import Fault, FaultKind, Problem, partition_faults, score


@dataclass(frozen=True, eq=False)
class Claim:
    """One thing that an answer says."""

    fields: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Valid(Claim):
    """These clusters are valid, and have this objective value. Recounting settles it.

    They hold every vertex but those left out; or with `vertex`, at least that one.
    """

    problem: Problem
    clusters: Sequence[Collection[int]]
    vertex: int | None = None
    left_out: frozenset[int] = frozenset()
    objective: tuple[str, int] | None = None

    @cached_property
    def scores(self) -> list[tuple[float, int]]:
        """The measure and the cut of each cluster."""
        return score(self.problem, self.clusters)

    def value(self, objective: str) -> int:
        """What the clusters attain, if they are a partition."""
        total_cut = sum(cut for _, cut in self.scores) // 2
        return objective_named(objective).value(len(self.clusters), total_cut)

    def faults(self) -> list[Fault]:
        """What makes it false, in linear time."""
        faults = [
            fault
            for fault in partition_faults(self.problem, self.clusters)
            if fault.kind != FaultKind.MISSING
            or (fault.vertex not in self.left_out and self.vertex in (None, fault.vertex))
        ]
        if self.objective is not None and not faults:
            value = self.value(self.objective[0])
            faults += [Fault(FaultKind.GOAL, value=value)] * (value != self.objective[1])
        return faults


@dataclass(frozen=True, eq=False)
class Exists(Claim):
    """There is a partition, or a cluster around the vertex, though the answer shows none."""

    problem: Problem
    vertex: int | None


@dataclass(frozen=True, eq=False)
class NoCluster(Claim):
    """No cluster within the problem's bounds holds the vertex."""

    problem: Problem
    vertex: int


@dataclass(frozen=True, eq=False)
class NoPartition(Claim):
    """There is no partition within the problem's bounds."""

    problem: Problem
    follows_from: NoCluster | None = None  # A partition would put the blocker in some cluster.


@dataclass(frozen=True, eq=False)
class ObjectiveBound(Claim):
    """No valid partition has an objective below the bound."""

    problem: Problem
    objective: str
    bound: int


@dataclass(frozen=True, eq=False)
class Record(Claim):
    """How the run went, such as its method and seconds. It says nothing of the graph."""


@dataclass(frozen=True, eq=False)
class Unclaimed(Claim):
    """Fields that no other type covers, so that no judge can vouch for them."""


@dataclass(frozen=True)
class Judgement:
    """What a judge that found nothing false has settled, and what it has left."""

    settled: list[Claim]
    left: list[Claim]

    @classmethod
    def of(cls, claims: Sequence[Claim], proved: Collection[Claim]) -> "Judgement":
        """The claims that were proved, and those that follow from them, are settled."""
        known = set(proved)
        known |= {c for c in claims if isinstance(c, NoPartition) and c.follows_from in known}
        return cls([c for c in claims if c in known], [c for c in claims if c not in known])

    @property
    def doubts(self) -> list[Claim]:
        """What is left, but for the record of the run."""
        return [claim for claim in self.left if not isinstance(claim, Record)]

    @property
    def unchecked_fields(self) -> list[str]:
        return list(dict.fromkeys(name for claim in self.left for name in claim.fields))
