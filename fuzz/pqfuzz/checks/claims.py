"""A solver's answer as the judges' claims, and the faults that recounting shows."""

from __future__ import annotations

from pqfuzz.case import Case
from pqfuzz.faults import Fault, Kind
from pqfuzz.problems import cardinality_of, changed, components, has_free_q, induced
from pqfuzz.solvers.answer import Answer
from pqoracle import claims
from pqoracle.claims import Claim, NoCluster, NoPartition, ObjectiveBound, Rejected, Valid
from pqoracle.objectives import objective_named
from pqoracle.problem import FaultKind, Problem

_BREACHES = {
    FaultKind.MISSING: "vertex {vertex} is in no cluster",
    FaultKind.REPEATED: "vertex {vertex} is listed twice",
    FaultKind.OUT_OF_RANGE: "there is no vertex {vertex}",
    FaultKind.EMPTY: "a cluster is empty",
    FaultKind.MEASURE: "the cluster {members} has {measure} {value}, and p is {p}",
    FaultKind.CUT: "the cluster {members} has a cut of {value}, and q is {q}",
    FaultKind.LIMIT: "the cluster {members} has {limit.name} {value}, above {limit.bound}",
    FaultKind.TOGETHER: "the vertices {vertex} and {other} are not together",
    FaultKind.APART: "the vertices {vertex} and {other} are not apart",
    FaultKind.GOAL: "its clusters have the objective value {value}",
    FaultKind.COUNT: "it has {value} clusters, and k is {k} and max_k is {max_k}",
    FaultKind.MIN_SIZE: "the cluster {members} has size {value}, and min_size is {min_size}",
}


def claims_in(case: Case, answer: Answer) -> list[Claim]:
    """Raises Rejected if the answer contradicts itself or the question."""
    named = [answer.blocker or 0, *(answer.unclustered or ()), *answer.admitting_q]
    if min(answer.lower or 0, answer.upper or 0) < 0:
        raise Rejected("it gives a negative bound")
    if not all(0 <= v < max(1, case.problem.n) for v in named):
        raise Rejected("it blames a vertex that does not exist")
    question, lower = case.question, answer.lower
    if answer.status == "no" and lower == 0:  # A bare no speaks of the question alone.
        lower = None if question.minimise else case.problem.q + 1
    return claims.claims_of(
        claims.Answer(
            case.problem,
            answer.status,
            question.minimise,
            question.vertex,
            answer.clusters,
            answer.optimum,
            lower,
            answer.upper,
            answer.blocker,
            answer.unclustered,
            answer.admitting_q,
            question.objective or answer.objective,
            answer.objective_value,
            answer.objective_bound,
            unknown=answer.unread,
        )
    )


def denied(claim: Claim) -> tuple[Problem, int | None] | None:
    """The problem, and perhaps the vertex, for which the claim says that there is no solution."""
    if isinstance(claim, ObjectiveBound):
        return changed(claim.problem, goal=(claim.objective, claim.bound - 1)), None
    if isinstance(claim, NoCluster):
        return claim.problem, claim.vertex
    return (claim.problem, None) if isinstance(claim, NoPartition) else None


def described(problem: Problem, vertex: int | None) -> str:
    what = "partition" if vertex is None else f"cluster around vertex {vertex}"
    goal = "" if problem.goal is None else ", {} <= {}".format(*problem.goal)
    cut = "" if goal and has_free_q(problem) else f", cut <= {problem.q}"
    goal += "".join(f", {key} = {value}" for key, value in cardinality_of(problem).items())
    goal += ", within its further limits and groups" * problem.has_conditions
    return f"a {what} with {problem.measure} <= {problem.p}{cut}{goal}"


def cluster_fault(claim: Valid, *, is_ours: bool) -> Fault | None:
    """The first way in which the clusters break the definition, or what `optimise` promises."""
    problem = claim.problem
    for breach in claim.faults()[:1]:
        members = None if breach.cluster is None else claim.clusters[breach.cluster]
        detail = _BREACHES[breach.kind].format(members=members, **vars(breach), **vars(problem))
        kind = Kind.GARBLED if breach.kind == FaultKind.GOAL else Kind.INVALID_CLUSTERS
        return Fault(kind, detail, breach.kind.value)
    may_split = is_ours and not problem.has_cardinality
    splits = may_split and claim.objective and objective_named(claim.objective[0]).splits
    if splits and any(len(components(induced(problem, [*c]))) > 1 for c in claim.clusters):
        return Fault(Kind.GARBLED, "a cluster is not connected", "not connected")
    return None
