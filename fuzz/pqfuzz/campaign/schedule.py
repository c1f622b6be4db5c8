"""Who gets a case, and what else they are asked. Both follow from the seed and the index alone."""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random

from pqfuzz.campaign.plan import Plan
from pqfuzz.case import FEW_VERTICES, Case, Question
from pqfuzz.checks.relations import RELATIONS
from pqfuzz.problems import degrees, total_weight
from pqfuzz.solvers.panel import OUTSIDE, REFEREE
from pqfuzz.subsets import MAX_TABLE_VERTICES
from pqoracle.problem import OBJECTIVES, Problem
from pqpart.solving.methods import METHODS


@dataclass(frozen=True)
class Share:
    """A method's part of a default campaign: this fraction of the cases within its reach."""

    fraction: float = 0.1
    max_vertices: int = FEW_VERTICES
    max_q: float = float("inf")


_SHARES = {
    OUTSIDE: Share(1, max_vertices=10**9),
    "search": Share(1, max_vertices=10**9),
    "exhaustive": Share(0.15),
    "cuts": Share(0.2, MAX_TABLE_VERTICES),
    "fpt-q-random": Share(0.2, max_q=7),
    "fpt-q-simple": Share(0.15),
    "fpt-q": Share(0.15),
    "fpt-p": Share(0.3),
    "subsets": Share(0.3, MAX_TABLE_VERTICES),
    "sat": Share(0.08),
    "ilp": Share(0.03, 7),
    "sat-cover": Share(0.15, 20),
    "ilp-cover": Share(0.05, 20),
}
_FOLLOW_UP_SHARE = 0.25
_CERTIFICATE_SHARE = 0.15
_RELATION_SHARE = 0.05
# Heavier weights mean a call for each bit in a bisection, and long proofs about binary adders.
_MAX_LIGHT_WEIGHT = 2**12


@dataclass(frozen=True)
class Assignment:
    solver: str
    cases: list[Case]  # The case itself, and perhaps another question on its graph.
    relation: str | None


def assignments(plan: Plan, index: int, case: Case) -> list[Assignment]:
    """Named solvers get every case. With none named, each method gets its share."""
    rng = Random(f"{plan.seed} schedule {index}")
    # Drawn for all methods, so that naming one changes nothing of what it is asked.
    draws = {solver: rng.random() for solver in (OUTSIDE, *METHODS)}
    due = (name for name in METHODS if _is_due(name, case.problem, draws[name]))
    return [
        _assignment(Random(draws[solver]), solver, case, plan.max_vertices)
        for solver in plan.named_solvers or due
    ]


def _is_due(method: str, problem: Problem, draw: float) -> bool:
    share = _SHARES.get(method, Share())
    return draw < share.fraction and problem.n <= share.max_vertices and problem.q <= share.max_q


def _assignment(rng: Random, solver: str, case: Case, max_vertices: int) -> Assignment:
    # The table cannot judge a large case, so there the other checks do more.
    is_large = case.problem.n > MAX_TABLE_VERTICES
    wants_relation = rng.random() < (0.5 if is_large else _RELATION_SHARE)
    may_double = 2 * case.problem.n <= min(max_vertices, _SHARES.get(solver, Share()).max_vertices)
    relations = [name for name in RELATIONS if name != "union" or may_double]
    relation = rng.choice(relations) if wants_relation else None
    if solver == OUTSIDE:
        return Assignment(solver, [case], relation)
    wants_certificate = rng.random() < _CERTIFICATE_SHARE or (is_large and solver == REFEREE)
    question = Question(
        seed=rng.randrange(2**32),
        polish=rng.random() < (0.9 if solver == REFEREE else 0.25),  # It is what users get.
        certificate=wants_certificate and _is_affordable(solver, case.problem),
    )
    cases = [replace(case, question=question)]
    wants_follow_up = rng.random() < _FOLLOW_UP_SHARE * (2 if solver == REFEREE else 1)
    if wants_follow_up and (follow_ups := _follow_ups(rng, solver, case.problem, question)):
        cases.append(replace(case, question=rng.choice(follow_ups)))
    return Assignment(solver, cases, relation)


def _is_affordable(method: str, problem: Problem) -> bool:
    """Whether to ask the method for optima and proofs."""
    heaviest = max(total_weight(problem), sum(problem.vertex_weights or ()))
    return method == REFEREE or heaviest < _MAX_LIGHT_WEIGHT


def _follow_ups(rng: Random, method: str, problem: Problem, first: Question) -> list[Question]:
    """The one-vertex question, the optima, and the partial answer, as far as they apply."""
    has_finder = METHODS[method].finder is not None
    options = []
    if problem.n and has_finder:
        degree = degrees(problem)
        vertex = max(rng.choices(range(problem.n), k=2), key=degree.__getitem__)
        options.append(replace(first, vertex=vertex, polish=False))
    if _is_affordable(method, problem):
        for asked in [first, *options]:
            options += [replace(asked, minimise="q")] * 2
            if problem.n <= MAX_TABLE_VERTICES:  # On a larger graph p may climb out of reach.
                options.append(replace(asked, minimise="p"))
        if has_finder and METHODS[method].exact and problem.n <= MAX_TABLE_VERTICES:
            options += [replace(first, partial=True)] * 2
        if METHODS[method].takes_objectives and problem.n <= FEW_VERTICES + rng.randint(0, 1):
            best = replace(first, objective=rng.choice(OBJECTIVES), certificate=False)
            options.append(replace(best, exact=rng.random() < 0.7, polish=rng.random() < 0.5))
    return options
