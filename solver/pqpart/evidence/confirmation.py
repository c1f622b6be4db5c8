"""Have the oracles confirm an answer, which takes far less than finding it again.

Clusters are checked against the definition. All else that an answer claims is that its blocker lies
in no cluster just below the bound, and that one question goes to SAT and ILP side by side.
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module

from pqoracle import errors
from pqoracle.problem import FaultKind, Problem, partition_faults
from pqpart.core.numbers import internal_q
from pqpart.core.outcome import Confirmation, Outcome, Status
from pqpart.core.phrases import counted, quoted
from pqpart.core.task import OutOfTime, Task
from pqpart.evidence.race import Race
from pqpart.solving.oracles import as_problem
from pqpart.solving.question import Question
from pqpart.solving.sweep import Corner

__all__ = ["confirm_answer", "confirm_corners"]

ORACLES = {"sat-cover": "pqoracle.sat_cover", "ilp-cover": "pqoracle.ilp_cover"}
RECHECK = "recheck"  # It alone confirms an answer that rules nothing out.
# Once one oracle has confirmed, the other gets this long, or half as long again.
GRACE_SECONDS = 1.0

Denial = tuple[int, int, int]  # No cluster within this p and q holds this vertex.


class _Dispute(Exception):
    """Who disputes the answer, and why."""


def confirm_answer(task: Task, result: Outcome) -> Confirmation:
    if result.status == Status.UNKNOWN:
        return Confirmation()
    return _confirm(task, result.method, _answer_denials(task, result))


def confirm_corners(task: Task, method: str, corners: Sequence[Corner], last: int) -> Confirmation:
    """A frontier up to p = `last`: each corner is attained, and no lower q is before the next."""
    return _confirm(task, method, _corner_denials(task, corners, last))


def _answer_denials(task: Task, result: Outcome) -> Iterator[Denial]:
    graph, lower = task.graph, result.lower_bound
    _recheck(task, result)
    if result.status == Status.YES or lower == 0:
        return
    if lower is None:
        p, q = task.p, graph.total
    elif result.minimised == "p":
        p, q = int(lower) - 1, internal_q(graph, result.q)
    else:
        p, q = task.p, internal_q(graph, lower) - 1
    yield p, q, _blocker(task, p, q) if result.blocker is None else graph.index[result.blocker]


def _corner_denials(task: Task, corners: Sequence[Corner], last: int) -> Iterator[Denial]:
    before = task.graph.total
    for p, q in [*(corner[:2] for corner in corners), (last + 1, None)]:
        if p > 0 and before >= 0 and task.graph.n:
            yield p - 1, before, _blocker(task, p - 1, before)
        if q is not None:
            attained = _searched(task, p, q)
            if attained.status != Status.YES:
                raise _Dispute("search", f"it finds no partition at p = {p}, q = {attained.q}")
            _recheck(task, attained)
            before = q - 1


def _searched(task: Task, p: int, q: int) -> Outcome:
    bound = task.graph.in_units(q)
    result = Question(task.graph, task.measure.name, p, bound, "search", task.run).answer()
    if result.status == Status.UNKNOWN:
        raise OutOfTime
    return result


def _blocker(task: Task, p: int, q: int) -> int:
    """The search need not be trusted here: any vertex in no cluster will do."""
    result = _searched(task, p, q)
    if result.status != Status.NO:
        raise _Dispute("search", f"it finds a partition at p = {p}, q = {result.q}")
    return task.graph.index[result.blocker]


def _recheck(task: Task, result: Outcome) -> None:
    """With the oracles' own definition, which shares no code with the solver's."""
    if result.grouping is None:
        return
    q = task.graph.total if result.q is None else internal_q(task.graph, result.q)
    clusters = [cluster.members for cluster in result.grouping]
    faults = partition_faults(as_problem(replace(task, p=result.p or 0), q), clusters)
    if result.vertex is not None:
        needed = {task.graph.index[result.vertex]}
        faults = [f for f in faults if f.kind != FaultKind.MISSING or f.vertex in needed]
    elif result.unclustered:
        faults = [f for f in faults if f.kind != FaultKind.MISSING]
    if faults:
        raise _Dispute(RECHECK, f"the clusters are not valid ({faults[0].kind})")


def _confirm(task: Task, method: str, claims: Iterator[Denial]) -> Confirmation:
    try:
        denials = list(claims)
        return _ask_oracles(task, method, denials) if denials else Confirmation((RECHECK,), True)
    except _Dispute as dispute:
        return Confirmation(disputed_by=dispute.args[0], dispute=dispute.args[1])
    except OutOfTime:
        return Confirmation()


def _ask_oracles(task: Task, method: str, denials: list[Denial]) -> Confirmation:
    run, started = task.run, time.monotonic()
    ask = partial(_first_cluster, as_problem(task, 0), denials, run.seed, run.reductions)
    calls = {name: partial(ask, module) for name, module in ORACLES.items() if name != method}
    silent: dict[str, str] = {}
    with Race(calls, len(calls), run.deadline) as race:
        for name, reply in race:
            if isinstance(reply, tuple):
                raise _Dispute(name, _described(task, *reply))
            if reply is None:
                race.stop_in(max(GRACE_SECONDS, (time.monotonic() - started) / 2))
            else:
                silent[name] = (
                    "it had not finished" if isinstance(reply, errors.OutOfTime) else str(reply)
                )
    by = tuple(name for name in calls if name not in silent)
    return Confirmation(
        by, "sat-cover" in by, {name: silent[name] for name in calls if name in silent}
    )


def _first_cluster(
    problem: Problem, denials: list[Denial], seed: int, reductions: bool, module: str
) -> tuple[Denial, list[int]] | errors.OracleError | None:
    """In a child: a denial that is false, with its cluster."""
    find_cluster = import_module(module).find_cluster
    try:
        for p, q, v in denials:
            if cluster := find_cluster(
                replace(problem, p=p, q=q), v, seed=seed, reductions=reductions
            ):
                return (p, q, v), cluster
    except errors.OracleError as error:
        return error
    return None


def _described(task: Task, denial: Denial, cluster: list[int]) -> str:
    graph, (p, _, v) = task.graph, denial
    return (
        f"it finds a cluster of {counted(len(cluster), 'vertex', 'vertices')} around "
        f"{quoted(graph.names[v])} with {task.measure.name} <= {p} and a cut of "
        f"{graph.in_units(graph.cut(cluster))}"
    )
