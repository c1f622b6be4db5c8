"""From an answer to a verdict on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from pqfuzz.case import Case
from pqfuzz.checks.claims import claims_in, cluster_fault, denied, described
from pqfuzz.checks.judge import Judge
from pqfuzz.faults import Fault, Finding, Kind
from pqfuzz.problems import changed
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import OUTSIDE
from pqoracle.claims import Claim, Exists, Judgement, Rejected, Unclaimed, Valid


class Outcome(StrEnum):
    """How an answer is counted."""

    CONFIRMED = "confirmed"  # The only one that is agreement.
    UNCONFIRMED = "unconfirmed"  # An answer that nobody could uphold or refute.
    UNKNOWN = "unknown"
    UNSUPPORTED = "unsupported"
    OVER_LIMIT = "over_limit"  # Out of time or memory, on a case too large for that to be a fault.
    SKIPPED = "skipped"  # Not asked, as it mostly runs out of time at this size.
    FAULT = "fault"


@dataclass(frozen=True)
class Verdict:
    """The outcome of one answer, with the finding if it is wrong."""

    outcome: Outcome
    finding: Finding | None = None
    judgement: Judgement | None = None  # Of an answer in which no fault was found.
    counts: Mapping[str, int] = field(default_factory=dict)  # Of what was tried on the checker.
    least: int | None = None  # The best objective, if the answer claims no optimum.


def verdict_on(solver: str, case: Case, answer: Answer, judge: Judge) -> Verdict:
    def guilty(fault: Fault, shown: Case = case) -> Verdict:
        shown = changed(shown, earlier=answer.earlier())
        return Verdict(Outcome.FAULT, Finding(solver, fault, shown, answer.clusters))

    if answer.status == "unsupported":
        return Verdict(Outcome.UNSUPPORTED)
    if answer.status == "over-limit":
        return Verdict(Outcome.OVER_LIMIT)
    if answer.status == "fault" and answer.fault:
        return guilty(answer.fault)
    try:
        claims = claims_in(case, answer)
    except Rejected as error:
        return guilty(Fault(Kind.GARBLED, str(error), str(error)))
    proved: list[Claim] = []
    for claim in claims:
        if isinstance(claim, Valid):
            if fault := cluster_fault(claim, is_ours=solver != OUTSIDE):
                return guilty(fault)
            proved.append(claim)
        elif isinstance(claim, Exists):
            ruling = judge.rule(solver, claim.problem, claim.vertex)
            if ruling.is_upheld:
                cause = "admitting q" if "admitting_q" in claim.fields else "upper bound"
                promised = described(claim.problem, claim.vertex)
                detail = f"its {cause} promises {promised}, but there is none"
                return guilty(Fault(_kind(case, answer, claim), detail, cause))
            proved += [claim] * (ruling.witness is not None)
        elif denial := denied(claim):
            ruling = judge.rule(solver, *denial)
            if ruling.witness is not None:
                detail = f"it rules out {described(*denial)}, but {ruling.witness} is one"
                fault = Fault(_kind(case, answer, claim), detail)
                return guilty(fault, changed(case, witness=ruling.witness))
            proved += [claim] * ruling.is_upheld
    # A wrong answer says more than the rejection of its certificate, so that comes second.
    if answer.fault:
        return guilty(answer.fault)
    judgement = Judgement.of(claims, proved)
    if answer.status == "unknown":
        return Verdict(Outcome.UNKNOWN, judgement=judgement)
    is_confirmed = all(isinstance(claim, Unclaimed) for claim in judgement.doubts)
    has_searched = solver == OUTSIDE or (case.question.polish and not answer.is_cut_short)
    objective = case.question.objective if answer.status == "yes" and has_searched else None
    return Verdict(
        Outcome.CONFIRMED if is_confirmed else Outcome.UNCONFIRMED,
        judgement=judgement,
        least=judge.least(case.problem, objective) if objective else None,
    )


def _kind(case: Case, answer: Answer, claim: Claim) -> Kind:
    """The fault that it is for this claim to be false."""
    is_blocker = "blocker" in claim.fields and case.question.vertex is None
    if is_blocker or "admitting_q" in claim.fields:
        return Kind.WRONG_BLOCKER
    is_beyond = not case.question.minimise and (answer.lower or 0) > case.problem.q + 1
    return Kind.WRONG_NO if answer.status == "no" and not is_beyond else Kind.WRONG_OPTIMUM


def miss_of(solver: str, case: Case, judge: Judge) -> Finding | None:
    """The fault that it would be for a randomised method to give up on this case time and again."""
    sought = case.problem, case.question.vertex
    witness = judge.rule(solver, *sought).witness
    if witness is None:
        return None
    fault = Fault(
        Kind.MISSED, f"with two seeds it fails to find {described(*sought)}, but {witness} is one"
    )
    return Finding(solver, fault, changed(case, witness=witness))
