"""Put cases on one graph to solvers, and judge each answer in the light of all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from pqfuzz.case import Case
from pqfuzz.checks.boundary import VERIFIER, check_verifier
from pqfuzz.checks.forgery import CHECKER, check_checker
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.reduction import REDUCTION, check_reduction
from pqfuzz.checks.verdict import Outcome, Verdict, miss_of, verdict_on
from pqfuzz.problems import changed
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import Panel

# These are no solvers, but a campaign names them and gives them cases as if they were.
JUDGES_UNDER_TEST = {CHECKER: check_checker, VERIFIER: check_verifier}


@dataclass(frozen=True)
class Trial:
    """One solver's answer to one case, and the verdict on it."""

    solver: str
    case: Case
    answer: Answer
    verdict: Verdict


def hold_trials(panel: Panel, asked: Sequence[tuple[str, Case]]) -> list[Trial]:
    """The cases must share their graph and measure."""
    judge = Judge(panel.ask, [case.witness for _, case in asked[:1]])
    answers = [panel.ask(solver, case) for solver, case in asked]
    for (_, case), answer in zip(asked, answers, strict=True):
        judge.note(case, answer)
    return [
        Trial(solver, case, answer, _verdict(panel, solver, case, answer, judge))
        for (solver, case), answer in zip(asked, answers, strict=True)
    ]


def examine(panel: Panel, solver: str, case: Case) -> Verdict:
    """The verdict on one solver and one case."""
    if solver == REDUCTION:
        return check_reduction(panel, case)
    if solver in JUDGES_UNDER_TEST:
        return JUDGES_UNDER_TEST[solver](panel, case)
    return hold_trials(panel, [(solver, case)])[0].verdict


def _verdict(panel: Panel, solver: str, case: Case, answer: Answer, judge: Judge) -> Verdict:
    verdict = verdict_on(solver, case, answer, judge)
    may_have_missed = answer.gave_up and not case.question.minimise and not verdict.finding
    if may_have_missed and (miss := miss_of(solver, case, judge)):
        # One miss in a million is allowed, and a long campaign would meet it.
        reseeded = changed(case.question, seed=case.question.seed + 1)
        if panel.ask(solver, changed(case, question=reseeded)).gave_up:
            return Verdict(Outcome.FAULT, miss)
    return verdict
