"""Ask one of pqpart's methods through the public calls. For use inside a sandbox."""

from __future__ import annotations

import json
from array import array
from contextlib import nullcontext
from functools import cache, lru_cache, partial
from math import inf
from typing import Any

import pqpart
from pqfuzz.case import Case, Question
from pqfuzz.faults import Kind
from pqfuzz.files.instances import condition_fields
from pqfuzz.problems import Edge, cardinality_of, changed, has_free_q
from pqfuzz.solvers.answer import Answer, crashed, failed
from pqfuzz.solvers.direct import COVER_ORACLES, ask_oracle
from pqfuzz.solvers.simulated_workers import simulated_workers
from pqfuzz.solvers.steering import Steering
from pqfuzz.solvers.thresholds import tuning_for
from pqfuzz.subsets import MAX_TABLE_VERTICES
from pqoracle.problem import Problem, score
from pqpart.core.graph import Attribute

_ONE_WITH_WORKERS = 4  # Of so many hurried cases.
_ONE_WITH_PROCESSES = 1000  # The other workers are simulated, as processes take long to start.
_QUICK_SHARE = 0.25  # Of its time limit. A slower run is not repeated with workers.
_ONE_WITH_FRONTIER, _FRONTIER_VERTICES = 10, 14


def run_method(
    method: str, problem: Problem, question: Question, time_limit: float | None
) -> Answer:
    is_decision = question.vertex is not None and question.minimise is None
    is_direct = question.direct and is_decision and method in COVER_ORACLES
    try:
        return (ask_oracle if is_direct else _ask)(method, problem, question, time_limit)
    except pqpart.UnsupportedError:
        return Answer("unsupported")
    except Exception as error:
        return crashed(error)


def ask_here(method: str, case: Case) -> Answer:
    """With no sandbox and no limit, for calls from other people's tests."""
    return run_method(method, case.problem, case.question, None)


def graph_of(problem: Problem) -> pqpart.Graph:
    sizes = problem.vertex_weights
    graph = _graph(problem.n, tuple(problem.edges), None if sizes is None else tuple(sizes))
    if not problem.limits:
        return graph
    columns = condition_fields(problem).get("attributes", {})
    return graph.with_vertices(attributes={k: Attribute(array("q", x)) for k, x in columns.items()})


def conditions_of(problem: Problem) -> dict[str, Any]:
    """The arguments that state its further limits, its groups and its cardinality."""
    limits = {limit.name: limit.bound for limit in problem.limits}
    groups = {"together": problem.together, "apart": problem.apart}
    return {"limits": limits, **groups, **cardinality_of(problem)}


@lru_cache(maxsize=2)
def _graph(n: int, edges: tuple[Edge, ...], sizes: tuple[int, ...] | None) -> pqpart.Graph:
    """Many questions in a row are about one graph."""
    return pqpart.Graph.from_edges(n, edges, vertex_weights=sizes)


def _ask(method: str, problem: Problem, question: Question, time_limit: float | None) -> Answer:
    hides_weights = question.as_function and not (problem.limits or problem.min_size)
    graph = graph_of(changed(problem, vertex_weights=None) if hides_weights else problem)
    try:
        result = _solve(graph, method, problem, question, time_limit)
    except pqpart.UnsupportedError:
        if not question.certificate:
            raise
        # A method that writes no proofs may still take the problem.
        return _ask(method, problem, changed(question, certificate=False), time_limit)
    if result.counts.get("memory_ran_out"):
        raise MemoryError
    # Under a cardinality the search may fail both to find a partition and to rule one out.
    is_heuristic = method == "search" and problem.has_cardinality
    must_settle = time_limit is None and not is_heuristic
    if must_settle and result.status == "unknown" and result.error_probability is None:
        return failed(Kind.GARBLED, "it says unknown, though it had no time limit", "unknown")
    is_unproved = question.objective is not None and question.exact and result.status == "yes"
    steering = Steering(problem, question)
    is_unproved = is_unproved and not steering.excuses(result)
    if detail := steering.unheeded_start(result):
        return failed(Kind.GARBLED, detail, "start")
    if must_settle and is_unproved:
        return failed(Kind.GARBLED, "it proves no optimum, though it had no time limit", "unproved")
    may_be_too_long = problem.n > MAX_TABLE_VERTICES or question.hurried or is_heuristic
    has_claims = result.lower_bound != 0 or result.upper_bound is not None
    if question.certificate and has_claims and result.certificate is None and not may_be_too_long:
        return failed(Kind.BAD_CERTIFICATE, "it wrote no certificate", "none")
    is_compared = method == "search" and question.hurried and not question.as_function
    if is_compared and result.status != "unknown":
        fault = _unlike_two_jobs(result, problem, question, time_limit)
        if fault := fault or _unlike_frontier(result, problem, question):
            return fault
    answer = _with_certificate_checked(graph, result, may_be_too_long)
    return changed(answer, is_cut_short=True) if is_unproved else answer


def _unlike_two_jobs(
    result: pqpart.Result, problem: Problem, question: Question, time_limit: float | None
) -> Answer | None:
    """The fault, if two jobs give another result. Only a run that was not cut short must repeat."""
    was_quick = time_limit is None or result.seconds < _QUICK_SHARE * time_limit
    is_cut_short = question.exact and result.status == "yes"
    if question.seed % _ONE_WITH_WORKERS != 1 or is_cut_short or not was_quick:
        return None
    # Under a cardinality, the search spends its steps otherwise if it has any time limit at all.
    endless = None if time_limit is None else inf
    has_processes = question.seed % _ONE_WITH_PROCESSES == 1
    with nullcontext() if has_processes else simulated_workers(question.seed):
        shared = _solve(graph_of(problem), "search", problem, question, endless, jobs=2)
    keys = "status", "clusters", "blocker", "lower_bound", "objective_bound", "counts"
    if differing := [key for key in keys if getattr(shared, key) != getattr(result, key)]:
        return failed(Kind.INCONSISTENT, f"two jobs give other {', '.join(differing)}", "jobs")
    return None


def _unlike_frontier(result: pqpart.Result, problem: Problem, question: Question) -> Answer | None:
    """The fault, if a frontier disagrees with the result, or changes when it is hurried."""
    is_least_p = question.minimise == "p" and question.vertex is None
    is_drawn = question.seed % _ONE_WITH_FRONTIER == 0 and question.objective is None
    has_frontier = problem.n <= _FRONTIER_VERTICES and not problem.has_cardinality
    if (is_least_p or is_drawn) and has_frontier:
        graph, tuning, conditions = graph_of(problem), tuning_for(question), conditions_of(problem)
        points = pqpart.frontier(graph, problem.measure, tuning=tuning, **conditions).points
        if points != pqpart.frontier(graph, problem.measure, **conditions).points:
            return failed(Kind.INCONSISTENT, "its frontier changes when it is hurried", "hurried")
        least = next((p for p, q in points if q <= problem.q), None)
        if is_least_p and least != result.upper_bound:
            detail = f"its frontier has the smallest p {least}, unlike its answer"
            return failed(Kind.INCONSISTENT, detail, "frontier")
    return None


def _solve(
    graph: pqpart.Graph,
    method: str,
    problem: Problem,
    question: Question,
    time_limit: float | None,
    jobs: int = 1,
) -> pqpart.Result:
    arguments: dict[str, Any] = {
        "measure": cache(partial(_measure, problem)) if question.as_function else problem.measure,
        "p": None if question.minimise == "p" else problem.p,
        "q": None if question.minimise == "q" else problem.q,
        "method": method,
        "time_limit": time_limit,
        "seed": question.seed,
        "jobs": jobs,
        "certificate": question.certificate,
        "tuning": tuning_for(question, problem.has_cardinality),
        "reductions": not question.unreduced,
        **conditions_of(problem),
    }
    if question.objective is not None:
        # The proof has most to do where the local search has done least.
        effort = 0.2 if question.polish else 0
        arguments |= {"objective": question.objective, "exact": question.exact, "effort": effort}
        if has_free_q(problem):
            arguments["q"] = None
        return Steering(problem, question).optimise(graph, arguments)
    if question.vertex is not None:
        return pqpart.find_cluster(graph, question.vertex, **arguments)
    return pqpart.solve(graph, polish=question.polish, partial=question.partial, **arguments)


def _measure(problem: Problem, nodes: frozenset[int]) -> float:
    return score(problem, [nodes])[0][0]


def _with_certificate_checked(graph: pqpart.Graph, result: Any, may_be_too_long: bool) -> Answer:
    answer = Answer(
        str(result.status),
        clusters=None if result.clusters is None else [sorted(c) for c in result.clusters],
        optimum=getattr(result, result.minimised) if result.minimised else None,
        lower=result.lower_bound,
        upper=result.upper_bound,
        objective_value=result.objective_value,
        objective_bound=result.objective_bound,
        blocker=result.blocker,
        unclustered=None if result.unclustered is None else sorted(result.unclustered),
        admitting_q=result.admitting_q or {},
        gave_up=result.error_probability is not None,
        is_cut_short=result.status == "unknown" and result.error_probability is None,
        counts=result.counts,
    )
    if result.certificate is None:
        return answer
    certificate = json.loads(json.dumps(result.certificate))  # As a file would hold it.
    try:
        pqpart.verify_certificate(graph, certificate)
    except pqpart.RejectedError as error:
        rejection = failed(Kind.BAD_CERTIFICATE, f"its certificate was rejected: {error}")
        return changed(answer, fault=rejection.fault)
    is_lower = certificate.get("objective_bound") not in (None, result.objective_bound)
    is_lower |= result.status == "unknown" and certificate["lower_bound"] < result.lower_bound
    if is_lower and may_be_too_long:
        return answer  # It has proved a lower bound instead.
    keys = ["status", "measure", "p", "lower_bound", "blocker", "vertex"]
    keys += ["q"] * (result.q is not None or result.objective is None)  # Its "no" gives a free q.
    for key in *keys, "objective_value", "objective_bound":
        if str(certificate.get(key)) != str(getattr(result, key)):
            detail = f"its certificate has {key} {certificate.get(key)}, unlike its answer"
            return changed(answer, fault=failed(Kind.BAD_CERTIFICATE, detail, key).fault)
    return changed(answer, is_proved=True)
