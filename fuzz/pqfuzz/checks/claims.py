"""What an answer claims: that its clusters are valid, and that certain others do not exist."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pqfuzz.case import Case
from pqfuzz.faults import Fault, Kind
from pqfuzz.problems import changed, components, induced, total_weight
from pqfuzz.solvers.answer import Answer
from pqoracle.problem import FaultKind, Problem, objective_value, partition_faults

_BREACHES = {
    FaultKind.MISSING: "vertex {vertex} is in no cluster",
    FaultKind.REPEATED: "vertex {vertex} is listed twice",
    FaultKind.OUT_OF_RANGE: "there is no vertex {vertex}",
    FaultKind.EMPTY: "a cluster is empty",
    FaultKind.MEASURE: "the cluster {members} has {measure} {value}, and p is {p}",
    FaultKind.CUT: "the cluster {members} has a cut of {value}, and q is {q}",
}


class Denial(NamedTuple):
    """The claim that the problem has no partition, or no cluster around the vertex."""

    problem: Problem
    vertex: int | None
    kind: Kind  # The fault, should the claim be false.

    def __str__(self) -> str:
        what = "partition" if self.vertex is None else f"cluster around vertex {self.vertex}"
        problem = self.problem
        goal = "" if problem.goal is None else ", {} <= {}".format(*problem.goal)
        return f"a {what} with {problem.measure} <= {problem.p}, cut <= {problem.q}{goal}"


def with_bound(case: Case, value: int) -> Problem:
    """The problem with this value for the bound that the answer's numbers speak of."""
    if case.question.minimise == "p":
        return changed(case.problem, p=value)
    return changed(case.problem, q=value)


def shape_fault(case: Case, answer: Answer) -> Fault | None:
    """A way in which the answer contradicts itself or the question."""
    allowed = {None: ("yes", "no"), "q": ("optimal", "no"), "p": ("optimal",)}
    statuses = allowed[case.question.minimise] + ("optimal",) * bool(case.question.objective)
    named = [answer.blocker or 0, *(answer.unclustered or ()), *answer.admitting_q]
    if answer.status not in ("unknown", *statuses):
        complaint = f"the status {answer.status} does not answer the question"
    elif answer.status in ("yes", "optimal") and answer.clusters is None:
        complaint = f"it says {answer.status}, and gives no clusters"
    elif case.question.objective is not None and answer.status in ("yes", "optimal"):
        return _objective_fault(case, answer)
    elif answer.status == "optimal" and (
        answer.optimum is None or not answer.lower == answer.optimum == answer.upper
    ):
        complaint = "its bounds differ from its optimum"
    elif min(answer.lower or 0, answer.upper or 0) < 0:
        complaint = "it gives a negative bound"
    elif not all(0 <= v < max(1, case.problem.n) for v in named):
        complaint = "it blames a vertex that does not exist"
    else:
        return None
    return Fault(Kind.GARBLED, complaint, complaint)


def _objective_fault(case: Case, answer: Answer) -> Fault | None:
    problem, clusters, objective = case.problem, answer.clusters or [], str(case.question.objective)
    value, bound = answer.objective_value, answer.objective_bound
    if partition_faults(problem, clusters):
        return cluster_fault(case, changed(answer, status="yes"))
    if value is None or value != objective_value(problem, objective, clusters):
        complaint = "its clusters do not have its objective value"
    elif bound is None or bound > value or (answer.status == "optimal") != (bound == value):
        complaint = "its status and its bound on the objective do not fit its value"
    elif objective == "total-cut" and any(
        len(components(induced(problem, c))) > 1 for c in clusters
    ):
        complaint = "a cluster is not connected"
    else:
        return None
    return Fault(Kind.GARBLED, complaint, complaint)


def cluster_fault(case: Case, answer: Answer) -> Fault | None:
    """The first way in which the answer's clusters break the definition."""
    if answer.clusters is None:
        return None
    problem, vertex = case.problem, case.question.vertex
    if answer.status in ("optimal", "unknown") and answer.upper is not None:
        problem = with_bound(case, answer.upper)
    elif answer.status == "yes" and answer.upper is not None and not case.question.objective:
        problem = changed(problem, q=min(problem.q, answer.upper))
    left_out = set(answer.unclustered or ())
    if vertex is not None:
        left_out = set(range(problem.n)) - {vertex}
    elif both := left_out.intersection(v for cluster in answer.clusters for v in cluster):
        return Fault(Kind.INVALID_CLUSTERS, f"vertex {min(both)} is both clustered and not", "both")
    for breach in partition_faults(problem, answer.clusters):
        if breach.kind != FaultKind.MISSING or breach.vertex not in left_out:
            members = None if breach.cluster is None else answer.clusters[breach.cluster]
            detail = _BREACHES[breach.kind].format(members=members, **vars(breach), **vars(problem))
            return Fault(Kind.INVALID_CLUSTERS, detail, breach.kind.value)
    return None


def denials(case: Case, answer: Answer) -> Iterator[Denial]:
    """All that the answer rules out, its main claim first."""
    problem, vertex = case.problem, case.question.vertex
    at_any_q = changed(problem, q=total_weight(problem))
    if case.question.objective is not None and answer.objective_bound:
        goal = case.question.objective, answer.objective_bound - 1
        yield Denial(changed(problem, goal=goal), None, Kind.WRONG_OPTIMUM)
    below = with_bound(case, answer.lower - 1) if answer.lower else None
    if answer.status == "no":
        denied = at_any_q if case.question.minimise else problem
        yield Denial(denied, vertex, Kind.WRONG_NO)
        if below is not None and below.q > denied.q:
            yield Denial(below, vertex, Kind.WRONG_OPTIMUM)
    elif below is not None:
        yield Denial(below, vertex, Kind.WRONG_OPTIMUM)
    if answer.blocker is not None and answer.lower != 0:
        yield Denial(below or at_any_q, answer.blocker, Kind.WRONG_BLOCKER)
    for blocked, q in answer.admitting_q.items():
        denied = at_any_q if q is None else changed(problem, q=max(problem.q, q - 1))
        yield Denial(denied, blocked, Kind.WRONG_BLOCKER)
