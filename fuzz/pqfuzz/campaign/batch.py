"""A worker's task: run consecutive cases, and report counts and findings."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from random import Random

from pqfuzz.campaign.plan import Plan
from pqfuzz.campaign.schedule import Assignment, assignments
from pqfuzz.checks.reduction import REDUCTION, check_reduction
from pqfuzz.checks.relations import check_relation
from pqfuzz.checks.trial import Trial, hold_trials
from pqfuzz.checks.verdict import Outcome, Verdict
from pqfuzz.failures import Failure, Origin
from pqfuzz.faults import Finding
from pqfuzz.generators.stream import Drawn, listed_pair
from pqfuzz.problems import is_nontrivial
from pqfuzz.shrinking import shrink
from pqfuzz.solvers.panel import OUTSIDE, Panel
from pqfuzz.solvers.sandbox import Sandbox
from pqoracle.problem import Problem

# Its keys are ("nontrivial",), ("family", family), ("outcome", solver, family, outcome),
# ("status", solver, yes or no), ("check", name) and ("finding", name).
Tally = Counter[tuple[str, ...]]


@dataclass(frozen=True)
class Batch:
    plan: Plan
    indices: range
    seconds: float  # After this long it ends early, as it does at a new kind of finding.
    known: frozenset[str]
    listed: Mapping[int, Problem]  # By the number of the pair, in the exhaustive mode.


@dataclass
class BatchResult:
    cases: int = 0
    seconds: float = 0.0
    tally: Tally = field(default_factory=Counter)
    failures: list[Failure] = field(default_factory=list)


def run_batch(sandbox: Sandbox, batch: Batch) -> BatchResult:
    plan, result, started = batch.plan, BatchResult(), time.monotonic()
    panel, stream = Panel(sandbox, plan.limits, plan.command), plan.stream()
    pair: list[Drawn] = []
    for index in batch.indices:
        number, half = divmod(index, 2)
        if not pair or not half:
            listed = batch.listed.get(number)
            pair = stream.pair(panel, number) if listed is None else listed_pair(panel, listed)
        drawn = pair[half]
        findings = {each.name: each for each in _run_case(panel, plan, index, drawn, result.tally)}
        for name, finding in findings.items():
            result.tally["finding", name] += 1
            if name not in batch.known:
                command = plan.command if finding.solver == OUTSIDE else None
                origin = Origin(index, drawn.family, finding.case.problem.n)
                result.failures.append(Failure(finding, plan.limits, command, origin))
        result.cases += 1
        result.seconds = time.monotonic() - started
        if result.failures or result.seconds > batch.seconds:
            break
    return result


def shrink_failure(sandbox: Sandbox, failure: Failure) -> Failure:
    panel = Panel(sandbox, failure.limits, failure.command)
    return replace(failure, finding=shrink(panel, failure.finding), is_shrunk=True)


def _run_case(
    panel: Panel, plan: Plan, index: int, drawn: Drawn, tally: Tally
) -> Iterator[Finding]:
    tally["family", drawn.family] += 1
    tally["nontrivial",] += is_nontrivial(drawn.case.problem)
    assigned = assignments(plan, index, drawn.case)
    trials = hold_trials(panel, [(each.solver, case) for each in assigned for case in each.cases])
    for assignment in assigned:
        own = [trial for trial in trials if trial.solver == assignment.solver]
        verdicts = [trial.verdict for trial in own]
        verdicts += _relation_verdicts(panel, assignment, own[0], index, tally)
        findings = [verdict.finding for verdict in verdicts if verdict.finding]
        outcome = Outcome.FAULT if findings else verdicts[0].outcome
        tally["outcome", assignment.solver, drawn.family, outcome.value] += 1
        if own[0].answer.status in ("yes", "no"):
            tally["status", assignment.solver, own[0].answer.status] += 1
        tally.update(("check", name) for trial in own for name in _checks_passed(trial))
        yield from findings
    if drawn.origin is not None and plan.command is None:
        verdict = check_reduction(panel, drawn.origin)
        tally["check", REDUCTION] += verdict.outcome == Outcome.CONFIRMED
        if verdict.finding:
            yield verdict.finding


def _relation_verdicts(
    panel: Panel, assignment: Assignment, trial: Trial, index: int, tally: Tally
) -> Iterator[Verdict]:
    is_answered = trial.verdict.outcome in (Outcome.CONFIRMED, Outcome.UNCONFIRMED)
    if assignment.relation is not None and is_answered:
        verdict = check_relation(panel, trial, assignment.relation, Random(index))
        if verdict is not None:
            tally["check", assignment.relation] += not verdict.finding
            yield verdict


def _checks_passed(trial: Trial) -> list[str]:
    question, answer = trial.case.question, trial.answer
    made = {
        "smallest_q": question.minimise == "q",
        "smallest_p": question.minimise == "p",
        "objective": answer.objective_bound is not None,
        "one_vertex": question.vertex is not None,
        "partial": answer.unclustered is not None,
        "blocker": answer.blocker is not None,
        "certificate": answer.is_proved,
    }
    is_confirmed = trial.verdict.outcome == Outcome.CONFIRMED
    return [name for name, is_made in made.items() if is_made and is_confirmed]
