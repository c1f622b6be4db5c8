"""Certificates under k, max_k or min_size, moved to questions of which they may be false.

These edits know nothing of the kinds of proof, so they apply to each of them.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from random import Random
from typing import Any

import pqpart
from pqfuzz.checks.bound_steps import optimum
from pqfuzz.checks.steps import WrongRuling
from pqfuzz.problems import cardinality_of, changed
from pqfuzz.solvers.own import conditions_of, graph_of
from pqfuzz.subsets import table_of
from pqoracle.checker.best.counting import counted_bound, is_ruled_out
from pqoracle.problem import OBJECTIVES, Problem, objective_value

Certificate = dict[str, Any]

_DRUP_SHARE, _MAX_DRUP_WEIGHT, _MAX_DRUP_VERTICES = 0.2, 100, 7


def check_counting(problem: Problem) -> None:
    """Raise WrongRuling if the checker's counting rules out a partition that exists."""
    is_impossible = is_ruled_out(problem)  # It must not crash where there is no partition either.
    for objective in OBJECTIVES:
        best = optimum(problem, objective)
        if best is not None and (is_impossible or counted_bound(problem, objective) > best):
            raise WrongRuling(f"on {problem}, counting rules out {best} for {objective}")


def true_certificate(problem: Problem, rng: Random) -> Certificate | None:
    """Of a decision, of the smallest p or q, or of the best partition."""
    graph, measure = graph_of(problem), str(problem.measure)
    options = {"certificate": True, **conditions_of(problem)}
    if rng.random() < 0.4:
        options |= {"objective": rng.choice(OBJECTIVES), "exact": True, "effort": 0}
        return pqpart.optimise(graph, measure, problem.p, problem.q, **options).certificate
    is_light = max(problem.total_weight, problem.size_of(range(problem.n))) <= _MAX_DRUP_WEIGHT
    if is_light and problem.n <= _MAX_DRUP_VERTICES and rng.random() < _DRUP_SHARE:
        options |= {"method": "sat", "reductions": rng.random() < 0.5}
    p, q = rng.choice([(problem.p, problem.q), (problem.p, None), (None, problem.q)])
    return pqpart.solve(graph, measure, p, q, polish=False, **options).certificate


def neighbours(problem: Problem) -> Iterator[Problem]:
    """The problem, and those in which one part of its cardinality is one off, or gone."""
    yield problem
    for key, value in cardinality_of(problem).items():
        for other in value + 1, value - 1, 0:
            yield changed(problem, **{key: other or getattr(problem.relaxed, key)})
    if problem.k is not None:
        yield changed(problem, k=None, max_k=problem.k)


def forged(text: str, problem: Problem, rng: Random) -> Certificate:
    """The certificate with this problem's cardinality, and perhaps with a stronger claim."""
    certificate: Certificate = json.loads(text)
    certificate |= {key: cardinality_of(problem).get(key) for key in ("k", "max_k", "min_size")}
    if certificate.get("objective_bound") is None:
        return certificate
    bound = certificate["objective_bound"] + rng.choice([0, 1])
    # With valid clusters that meet the bound, only the proof stands in a false one's way.
    for objective in OBJECTIVES:
        clusters = table_of(problem).partition(problem.p, problem.q, objective) or []
        value = objective_value(problem, certificate["objective"], clusters)
        if clusters and value >= bound:
            certificate["clusters"] = [list(map(str, cluster)) for cluster in clusters]
            certificate["objective_value"] = value
    status = "optimal" if bound == certificate["objective_value"] else "yes"
    return certificate | {"status": status, "objective_bound": bound, "upper_bound": problem.q}
