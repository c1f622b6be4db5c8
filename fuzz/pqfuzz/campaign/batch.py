"""A worker's task: run consecutive cases, and report counts and findings."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from random import Random

from pqfuzz.campaign.cells import COLUMN_NAMES, ROW_NAMES, cell_of
from pqfuzz.campaign.pace import is_beyond, pace_key
from pqfuzz.campaign.plan import Plan
from pqfuzz.campaign.reach import Reach, extend_reach
from pqfuzz.campaign.schedule import Assignment, assignments
from pqfuzz.campaign.support import REFUSED, TAKEN, TRAITS, Flags, plans_for, support_keys
from pqfuzz.case import FEW_VERTICES
from pqfuzz.checks.reduction import REDUCTION, check_reduction
from pqfuzz.checks.relations import check_relation
from pqfuzz.checks.trial import JUDGES_UNDER_TEST, Trial, hold_trials
from pqfuzz.checks.verdict import Outcome, Verdict
from pqfuzz.faults import Fault, Finding, Kind
from pqfuzz.findings.failures import Failure, Origin
from pqfuzz.findings.history import smallest_replay
from pqfuzz.generators.depth import VERTEX_BANDS, band
from pqfuzz.generators.stream import Drawn, listed_pair
from pqfuzz.problems import is_nontrivial
from pqfuzz.solvers.outside import STREAM
from pqfuzz.solvers.panel import OUTSIDE, Panel
from pqfuzz.solvers.sandbox import Died, NoSandbox, Sandbox
from pqfuzz.solvers.watchdog import OverMemory, OverTime
from pqoracle.problem import Problem
from pqpart.errors import InputError

Tally = Counter[tuple[str, ...]]
# A key is a topic, followed by these.
TOPICS = {
    "nontrivial": (),
    "family": ("family",),
    "outcome": ("solver", "family", "outcome"),
    "status": ("solver", "yes, no or optimal"),
    "check": ("name",),
    "finding": ("name",),
    "work": ("solver", "count"),
    "gap": ("solver", "objective", "the percentage of its value that lies above the best"),
    "pace": ("solver", "measure", "vertices", "in time or late"),
    "depth": ("vertices", "cluster", "search_nodes", "overlaps", "tight"),
    "cell": (*ROW_NAMES, *COLUMN_NAMES),
    TAKEN: ("stage", "trait", "value"),
    REFUSED: ("stage", *TRAITS),
}


@dataclass(frozen=True)
class Batch:
    """Consecutive cases of a campaign, for one worker to run."""

    plan: Plan
    indices: range
    listed: Mapping[int, Problem]  # By the number of the pair, in the exhaustive mode.
    seconds: float = 0  # After this long it ends early, as it does at a new kind of finding.
    known: frozenset[str] = frozenset()
    # What the campaign had seen when it handed this out.
    pace: Tally = field(default_factory=Counter)
    reach: Reach = field(default_factory=Counter)
    learnt: Flags = field(default_factory=dict)  # Before its stage, which all its cases share.


@dataclass
class BatchResult:
    """The counts and failures that a batch adds to its campaign."""

    cases: int = 0
    seconds: float = 0.0
    tally: Tally = field(default_factory=Counter)
    reach: Reach = field(default_factory=Counter)
    failures: list[Failure] = field(default_factory=list)


def run_batch(sandbox: Sandbox, batch: Batch) -> BatchResult:
    """Our own methods run with their judge in one call. If that fails, each answer gets its own.

    So does a stream, which is a process of its own, and would wait for each call to pass through.
    """
    plan, death = batch.plan, None
    if plan.command is None or plan.command.way == STREAM:
        if sandbox.asked.cases:  # The call would not know what the stream has been asked before.
            sandbox.close()
        limits = replace(plan.limits, seconds=plan.limits.seconds + batch.seconds)
        try:
            return sandbox.call(limits, _run_cases, NoSandbox(), batch)
        except (OverTime, OverMemory):
            pass
        except InputError:  # The stream cannot be started.
            raise
        except Exception as error:  # A solver's stray write can also break the judge beside it.
            death = str(error) if isinstance(error, Died) else repr(error)
            sandbox.close()
    result = _run_cases(sandbox, batch)
    is_explained = any(key[0] == "finding" for key in result.tally)
    if death is not None and not is_explained and result.cases == len(batch.indices):
        cases = f"cases {batch.indices[0]} to {batch.indices[-1]}"
        fault = Fault(Kind.CRASH, f"its process ended with {death} in {cases}, but only once")
        _, _, drawn = next(_drawn_cases(Panel(sandbox, plan.limits), batch))
        finding = Finding(plan.solvers[0], fault, drawn.case)
        result.failures.append(Failure(finding, plan.limits, plan.command, is_shrunk=True))
    return result


def shrink_failure(sandbox: Sandbox, failure: Failure) -> Failure:
    panel = Panel(sandbox, failure.limits, failure.command)
    finding = smallest_replay(panel, failure.finding, failure.narrowing)
    return replace(
        failure, finding=finding or failure.finding, is_shrunk=True, replays=bool(finding)
    )


def _drawn_cases(panel: Panel, batch: Batch) -> Iterator[tuple[int, Plan, Drawn]]:
    """Each with its index, and the plan that it follows."""
    plans, indices = plans_for(batch.plan, batch.learnt), batch.indices
    for number in range(indices[0] // 2, indices[-1] // 2 + 1):
        plan = plans[number % len(plans)]
        if batch.listed:
            pair = listed_pair(panel, batch.listed[number])
        else:
            pair = plan.stream.pair(panel, number)
        yield from ((i, plan, drawn) for i, drawn in enumerate(pair, 2 * number) if i in indices)


def _run_cases(sandbox: Sandbox | NoSandbox, batch: Batch) -> BatchResult:
    plan, started = batch.plan, time.monotonic()
    result = BatchResult(tally=batch.pace.copy(), reach=batch.reach.copy())
    panel = Panel(sandbox, plan.limits, plan.command)
    for index, followed, drawn in _drawn_cases(panel, batch):
        findings = {each.name: each for each in _run_case(panel, followed, index, drawn, result)}
        for name, finding in findings.items():
            result.tally["finding", name] += 1
            if name not in batch.known:
                command = plan.command if finding.solver == OUTSIDE else None
                origin = Origin(index, drawn.family, finding.case.problem.n)
                failure = Failure(finding, plan.limits, command, origin, narrowing=plan.narrowing)
                result.failures.append(failure)
        result.cases += 1
        result.seconds = time.monotonic() - started
        if result.failures or result.seconds > batch.seconds:
            break
    result.tally -= batch.pace
    return result


def _run_case(
    panel: Panel, plan: Plan, index: int, drawn: Drawn, result: BatchResult
) -> Iterator[Finding]:
    tally, problem, family = result.tally, drawn.case.problem, drawn.family
    tally["family", family] += 1
    tally["nontrivial",] += is_nontrivial(problem)
    tally["depth", band(problem.n, VERTEX_BANDS), *drawn.depth.combination()] += 1
    assigned = []
    for each in assignments(plan, index, drawn):
        if each.solver in JUDGES_UNDER_TEST:
            verdict = JUDGES_UNDER_TEST[each.solver](panel, each.cases[0])
            tally["outcome", each.solver, family, verdict.outcome.value] += 1
            tally.update({("check", name): count for name, count in verdict.counts.items()})
            yield from filter(None, [verdict.finding])
        elif is_beyond(tally, each.solver, problem, index):
            tally["outcome", each.solver, family, Outcome.SKIPPED.value] += 1
        else:
            assigned.append(each)
    trials = hold_trials(panel, [(each.solver, case) for each in assigned for case in each.cases])
    if confirmed := [x.case for x in trials if x.verdict.outcome == Outcome.CONFIRMED]:
        tally["cell", *cell_of(confirmed[0], drawn.depth.q)] += 1
    if trials and len(plan.solvers) == 1:
        tally.update(support_keys(index, trials[0].case, trials[0].answer.status != "unsupported"))
    for assignment in assigned:
        own = [trial for trial in trials if trial.solver == assignment.solver]
        verdicts = [trial.verdict for trial in own]
        verdicts += _relation_verdicts(panel, plan, assignment, own[0], index, tally)
        findings = [verdict.finding for verdict in verdicts if verdict.finding]
        outcome = Outcome.FAULT if findings else verdicts[0].outcome
        tally["outcome", assignment.solver, family, outcome.value] += 1
        _count_answers(tally, own)
        if outcome == Outcome.CONFIRMED:
            extend_reach(result.reach, panel, own[0], drawn.depth.cluster)
        yield from findings
    if drawn.origin is not None and plan.command is None:
        verdict = check_reduction(panel, drawn.origin)
        tally["check", REDUCTION] += verdict.outcome == Outcome.CONFIRMED
        if verdict.finding:
            yield verdict.finding


def _count_answers(tally: Tally, trials: list[Trial]) -> None:
    """The trials are one solver's, with the case itself first."""
    first = trials[0]
    if first.answer.status in ("yes", "no", "optimal"):
        tally["status", first.solver, first.answer.status] += 1
    if first.case.problem.n > FEW_VERTICES and not first.case.problem.has_cardinality:
        tally[pace_key(first.solver, first.case.problem, first.answer)] += 1
    for name in first.answer.counts:
        tally["work", first.solver, name] += 1
    for trial in trials:
        for name in _checks_passed(trial):
            tally["check", name] += 1
        if trial.case.problem.has_cardinality and trial.verdict.outcome == Outcome.UNKNOWN:
            tally["check", "counts_unknown"] += 1
        if (least := trial.verdict.least) is not None:
            value, objective = trial.answer.objective_value or 0, str(trial.case.question.objective)
            percent = -(100 * (least - value) // (value or 1))  # Rounded up.
            tally["gap", trial.solver, objective, str(percent)] += 1


def _relation_verdicts(
    panel: Panel, plan: Plan, assignment: Assignment, trial: Trial, index: int, tally: Tally
) -> Iterator[Verdict]:
    is_answered = trial.verdict.outcome in (Outcome.CONFIRMED, Outcome.UNCONFIRMED)
    if assignment.relation is not None and is_answered:
        verdict = check_relation(panel, trial, assignment.relation, Random(index), plan)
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
        "counts": trial.case.problem.has_cardinality,
    }
    is_confirmed = trial.verdict.outcome == Outcome.CONFIRMED
    return [name for name, is_made in made.items() if is_made and is_confirmed]
