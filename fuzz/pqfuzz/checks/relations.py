"""Checks that need no oracle: a solver must answer related problems alike.

Each relation carries clusters from one problem to the other. So a breach ends as a plain wrong
"no" on one of the two, with the solver's own clusters as the witness. The same goes for a bound on
an objective: a disjoint union adds, scaling scales, and looser bounds never cost more.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

from pqfuzz.case import Case
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.trial import Trial, hold_trials
from pqfuzz.checks.verdict import Verdict, verdict_on
from pqfuzz.narrowing import ANYTHING, Narrowing
from pqfuzz.problems import (
    Clusters,
    changed,
    has_free_q,
    induced,
    induced_clusters,
    reweighted,
    with_free_q,
)
from pqfuzz.solvers.panel import Panel
from pqoracle.problem import Problem
from pqpart.core.graph import WEIGHT_LIMIT


class Related(NamedTuple):
    """A problem that must get the same answer, and how clusters carry over."""

    problem: Problem
    forth: Callable[[Clusters], Clusters] = list
    back: Callable[[Clusters], list[Clusters]] = lambda clusters: [clusters]
    asked: Mapping[str, object] = {}  # Changes to the question.


def _renaming(problem: Problem, is_yes: bool, rng: Random) -> Related:
    order = rng.sample(range(problem.n), problem.n)
    return Related(
        induced(problem, order),
        lambda clusters: induced_clusters(clusters, order),
        lambda clusters: [[[order[v] for v in cluster] for cluster in clusters]],
    )


def _scaling(problem: Problem, is_yes: bool, rng: Random) -> Related | None:
    factor = rng.choice([2, 3, 7, 1000, 2**24 + 1, 2**31 - 1])
    heaviest = max(problem.total_weight, problem.q) + 1
    if heaviest * (factor + 1) * (len(problem.links) + 1) >= WEIGHT_LIMIT:
        return None
    edges = tuple((u, v, weight * factor) for u, v, weight in problem.edges)
    # Cuts are multiples of the factor, so this is the q nearest to changing the answer.
    return Related(
        changed(problem, edges=edges, q=problem.q * factor + (0 if is_yes else factor - 1))
    )


def _union(problem: Problem, is_yes: bool, rng: Random) -> Related | None:
    if problem.has_cardinality:  # A cluster may then need vertices of both copies.
        return None
    n, sizes = problem.n, problem.vertex_weights
    with_links = problem.total_weight * (2 * len(problem.links) + 1) + n
    if 2 * max(with_links, sum(sizes or ())) >= WEIGHT_LIMIT:
        return None
    edges = (*problem.edges, *((u + n, v + n, weight) for u, v, weight in problem.edges))
    together, apart = (
        (*groups, *(tuple(v + n for v in group) for group in groups))
        for groups in (problem.together, problem.apart)
    )
    doubled = reweighted(problem, lambda weights: (*weights, *weights))
    return Related(
        changed(doubled, n=2 * n, edges=edges, together=together, apart=apart),
        lambda clusters: [*clusters, *([v + n for v in cluster] for cluster in clusters)],
        lambda clusters: [induced_clusters(clusters, range(at, at + n)) for at in (0, n)],
    )


def _monotony_in_p(problem: Problem, is_yes: bool, rng: Random) -> Related | None:
    p = problem.p + (1 if is_yes else -1) * rng.randint(1, 2)
    return Related(changed(problem, p=p)) if p >= 0 else None


def _monotony_in_q(problem: Problem, is_yes: bool, rng: Random) -> Related | None:
    q = problem.q + (1 if is_yes else -1) * rng.randint(1, 2)
    return Related(changed(problem, q=q)) if q >= 0 else None


def _emptying(problem: Problem, is_yes: bool, rng: Random) -> Related | None:
    """A "yes" still holds without any of its clusters. No family draws a graph of no vertices."""
    asked = {"minimise": rng.choice([None, "p", "q"])}
    applies = is_yes and problem.k is None
    return Related(induced(problem, []), lambda _: [], asked=asked) if applies else None


RELATIONS: dict[str, Callable[[Problem, bool, Random], Related | None]] = {
    "renaming": _renaming,
    "scaling": _scaling,
    "union": _union,
    "monotony_in_p": _monotony_in_p,
    "monotony_in_q": _monotony_in_q,
    "emptying": _emptying,
}


def check_relation(
    panel: Panel, trial: Trial, relation: str, rng: Random, narrowing: Narrowing = ANYTHING
) -> Verdict | None:
    """Follow up a faultless answer. None if the relation does not apply or goes unanswered."""
    solver, case, is_yes = trial.solver, trial.case, trial.answer.status != "no"
    related = RELATIONS[relation](case.problem, is_yes, rng)
    if related is None:
        return None
    witness = related.forth(trial.answer.clusters or []) if is_yes else None
    question, problem = changed(case.question, **related.asked), related.problem
    if question.objective is not None and has_free_q(case.problem):
        problem = with_free_q(problem)
    if not narrowing.allows(Case(problem, question)):
        return None
    [second] = hold_trials(panel, [(solver, Case(problem, question, witness))])
    may_refute = not is_yes or question.objective is not None
    if second.answer.status in ("yes", "optimal") and may_refute and not second.verdict.finding:
        judge = Judge(panel.ask, related.back(second.answer.clusters or []))
        judge.note(case, trial.answer)
        return verdict_on(solver, case, trial.answer, judge)
    is_telling = second.verdict.finding or second.answer.status in ("yes", "no", "optimal")
    return second.verdict if is_telling else None
