"""The kinds of fault, and a fault together with the case that shows it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from pqfuzz.case import Case


class Kind(StrEnum):
    """The ways in which a solver can be wrong."""

    WRONG_NO = "wrong-no"  # It ruled out clusters that exist.
    WRONG_OPTIMUM = "wrong-optimum"  # Clusters exist below its optimum or its lower bound.
    WRONG_BLOCKER = "wrong-blocker"  # A vertex that it blames lies in a cluster, or is mispriced.
    INVALID_CLUSTERS = "invalid-clusters"  # Its clusters break the definition.
    BAD_CERTIFICATE = "bad-certificate"  # Its proof is rejected, or is of another claim.
    MISSED = "missed"  # A randomised method keeps missing clusters that exist.
    WRONG_REDUCTION = "wrong-reduction"  # A hardness instance disagrees with a clique search.
    UNSOUND = "unsound"  # The checker accepts a false claim, or a step that loses a cluster.
    INCONSISTENT = "inconsistent"  # Two jobs, or the frontier, give another answer.
    GARBLED = "garbled"  # Its output is no answer to the question.
    CRASH = "crash"
    HANG = "hang"
    MEMORY = "memory"


@dataclass(frozen=True)
class Fault:
    """What is wrong with one answer, as a kind and in words."""

    kind: Kind
    detail: str
    cause: str = ""  # Tells faults of one kind apart, so that shrinking stays with the same one.


@dataclass(frozen=True)
class Finding:
    """A fault, the solver that has it, and the case that shows it."""

    solver: str
    fault: Fault
    case: Case
    clusters: list[list[int]] | None = None  # The solver's own, if it gave any.

    @property
    def name(self) -> str:
        """A campaign keeps one finding of each name."""
        return f"{self.solver}-{self.fault.kind}"
