"""Who gets a case, and what else they are asked. Both follow from the seed and the index alone."""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random

from pqfuzz.case import FEW_VERTICES, Case, Question
from pqfuzz.checks.judge import REFEREE
from pqfuzz.checks.relations import RELATIONS
from pqfuzz.problems import degrees, total_weight
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.subsets import MAX_TABLE_VERTICES
from pqoracle.problem import Problem
from pqpart.methods import METHODS


@dataclass(frozen=True)
class Share:
    """A method's part of a default campaign: this fraction of the cases within its reach."""

    fraction: float = 0.1
    max_vertices: int = FEW_VERTICES
    max_q: float = float("inf")


_SHARES = {
    "search": Share(1, max_vertices=10**9),
    "exhaustive": Share(0.15),
    "cuts": Share(0.2, MAX_TABLE_VERTICES),
    "fpt-q-random": Share(0.15),
    "fpt-q-simple": Share(0.15),
    "fpt-q": Share(0.15),
    "fpt-p": Share(0.3),
    "subsets": Share(0.3, MAX_TABLE_VERTICES),
    "sat": Share(0.08),
    "ilp": Share(0.02),
    "sat-cover": Share(0.15, 24),
    "ilp-cover": Share(0.05, 24),
}
_FOLLOW_UP_SHARE = 0.25
_CERTIFICATE_SHARE = 0.15
_RELATION_SHARE = 0.05
# A method that finds an optimum by bisection makes a call for each bit of the weights.
_MAX_BISECTED_WEIGHT = 2**12


@dataclass(frozen=True)
class Assignment:
    solver: str
    cases: list[Case]  # The case itself, and perhaps another question on its graph.
    relation: str | None


def assignments(seed: int, index: int, case: Case, named: tuple[str, ...]) -> list[Assignment]:
    """Named solvers get every case. With none named, each method gets its share."""
    rng = Random(f"{seed} schedule {index}")
    # Drawn for all methods, so that naming one changes nothing of what it is asked.
    draws = {solver: rng.random() for solver in (OUTSIDE, *METHODS)}
    solvers = named or [name for name in METHODS if _is_due(name, case.problem, draws[name])]
    return [_assignment(Random(draws[solver]), solver, case) for solver in solvers]


def _is_due(method: str, problem: Problem, draw: float) -> bool:
    share = _SHARES.get(method, Share())
    return draw < share.fraction and problem.n <= share.max_vertices and problem.q <= share.max_q


def _assignment(rng: Random, solver: str, case: Case) -> Assignment:
    # The table cannot judge a large case, so there the other checks do more.
    is_large = case.problem.n > MAX_TABLE_VERTICES
    wants_relation = rng.random() < (0.5 if is_large else _RELATION_SHARE)
    relation = rng.choice(list(RELATIONS)) if wants_relation else None
    if solver == OUTSIDE:
        return Assignment(solver, [case], relation)
    question = Question(
        seed=rng.randrange(2**32),
        polish=rng.random() < 0.25,
        certificate=rng.random() < _CERTIFICATE_SHARE or (is_large and solver == REFEREE),
    )
    cases = [replace(case, question=question)]
    if rng.random() < _FOLLOW_UP_SHARE * (2 if solver == REFEREE else 1):
        cases.append(replace(case, question=_follow_up(rng, solver, case.problem, question)))
    return Assignment(solver, cases, relation)


def _follow_up(rng: Random, method: str, problem: Problem, first: Question) -> Question:
    """An optimum, the one-vertex question, both at once, or the partial answer."""
    heaviest = max(total_weight(problem), sum(problem.vertex_weights or ()))
    may_minimise = method == REFEREE or heaviest < _MAX_BISECTED_WEIGHT
    options = [replace(first, partial=True, certificate=False)]
    if problem.n and METHODS[method].finder is not None:
        degree = degrees(problem)
        vertex = max(rng.choices(range(problem.n), k=2), key=degree.__getitem__)
        options.append(replace(first, vertex=vertex, polish=False))
    if may_minimise:
        for asked in [first, *options[1:]]:
            options += [replace(asked, minimise="q")] * 2
            if problem.n <= MAX_TABLE_VERTICES:  # On a larger graph p may climb out of reach.
                options.append(replace(asked, minimise="p"))
    return rng.choice(options)
