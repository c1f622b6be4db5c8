"""From an answer to a verdict on it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from pqfuzz.case import Case
from pqfuzz.checks.claims import Denial, cluster_fault, denials, shape_fault, with_bound
from pqfuzz.checks.judge import Judge
from pqfuzz.faults import Fault, Finding, Kind
from pqfuzz.problems import changed
from pqfuzz.solvers.answer import Answer


class Outcome(StrEnum):
    CONFIRMED = "confirmed"  # The only one that is agreement.
    UNCONFIRMED = "unconfirmed"  # An answer that nobody could uphold or refute.
    UNKNOWN = "unknown"
    UNSUPPORTED = "unsupported"
    OVER_LIMIT = "over_limit"  # Out of time or memory, on a case too large for that to be a fault.
    SKIPPED = "skipped"  # Not asked, as it mostly runs out of time at this size.
    FAULT = "fault"


@dataclass(frozen=True)
class Verdict:
    outcome: Outcome
    finding: Finding | None = None


def verdict_on(solver: str, case: Case, answer: Answer, judge: Judge) -> Verdict:
    def guilty(fault: Fault, shown: Case = case) -> Verdict:
        return Verdict(Outcome.FAULT, Finding(solver, fault, shown, answer.clusters))

    if answer.status == "unsupported":
        return Verdict(Outcome.UNSUPPORTED)
    if answer.status == "over-limit":
        return Verdict(Outcome.OVER_LIMIT)
    if answer.status == "fault" and answer.fault:
        return guilty(answer.fault)
    if fault := shape_fault(case, answer) or cluster_fault(case, answer):
        return guilty(fault)
    upheld = []
    for denial in denials(case, answer):
        ruling = judge.rule(solver, denial.problem, denial.vertex)
        if ruling.witness is not None:
            detail = f"it rules out {denial}, but {ruling.witness} is one"
            return guilty(Fault(denial.kind, detail), changed(case, witness=ruling.witness))
        upheld.append(ruling.is_upheld)
    for vertex, q in answer.admitting_q.items():
        if q is not None and judge.rule(solver, changed(case.problem, q=q), vertex).is_upheld:
            detail = f"it says that q = {q} admits vertex {vertex}, but no cluster then holds it"
            return guilty(Fault(Kind.WRONG_BLOCKER, detail, "admitting q"))
    if answer.upper is not None and answer.clusters is None:
        attained = Denial(with_bound(case, answer.upper), case.question.vertex, Kind.WRONG_OPTIMUM)
        if judge.rule(solver, attained.problem, attained.vertex).is_upheld:
            detail = f"its upper bound promises {attained}, but there is none"
            return guilty(Fault(attained.kind, detail, "upper bound"))
    # A wrong answer says more than the rejection of its certificate, so that comes second.
    if answer.fault:
        return guilty(answer.fault)
    if answer.status == "unknown":
        return Verdict(Outcome.UNKNOWN)
    is_confirmed = answer.status == "yes" or all(upheld[:1])
    return Verdict(Outcome.CONFIRMED if is_confirmed else Outcome.UNCONFIRMED)


def miss_of(solver: str, case: Case, judge: Judge) -> Finding | None:
    """The fault that it would be for a randomised method to give up on this case time and again."""
    sought = Denial(case.problem, case.question.vertex, Kind.MISSED)
    witness = judge.rule(solver, sought.problem, sought.vertex).witness
    if witness is None:
        return None
    fault = Fault(Kind.MISSED, f"with two seeds it fails to find {sought}, but {witness} is one")
    return Finding(solver, fault, changed(case, witness=witness))
