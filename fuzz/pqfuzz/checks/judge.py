"""Rules on claims that something does not exist. Only valid clusters can refute one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

from pqfuzz.case import Case, Question
from pqfuzz.checks.claims import claims_in, denied
from pqfuzz.problems import Clusters, changed, witness_in
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import REFEREE
from pqfuzz.subsets import (
    MAX_BEST_VERTICES,
    MAX_TABLE_VERTICES,
    best_partition,
    best_value,
    table_of,
)
from pqoracle.claims import Rejected
from pqoracle.problem import Problem


@dataclass(frozen=True)
class Ruling:
    """Whether a claim that something does not exist is refuted or upheld."""

    witness: Clusters | None = None  # Valid clusters that refute the claim.
    is_upheld: bool = False  # With neither, nobody could tell.


class Judge:
    """The judge of one graph and measure, at any p and q.

    A small graph has its table of all sets. A large one has the clusters that anyone has shown,
    and the search as a referee, whose "no" or bound counts for as much as its certificate.
    """

    def __init__(
        self, ask: Callable[[str, Case], Answer], shown: Iterable[Clusters | None] = ()
    ) -> None:
        self._ask = ask
        self._shown = [clusters for clusters in shown if clusters is not None]
        self._opinions: dict[tuple[int, int, int | None], Answer] = {}
        self._optima: dict[tuple[int, int, str], Answer] = {}

    def note(self, case: Case, answer: Answer) -> None:
        """Learn from an answer, to save asking the referee."""
        if answer.clusters is not None:
            self._shown.append(answer.clusters)
        if answer.is_proved:
            if (objective := case.question.objective) and answer.status == "optimal":
                self._optima[case.problem.p, case.problem.q, objective] = answer
            with suppress(Rejected):
                for claim in claims_in(case, answer):
                    # A certificate covers the bound and the blocker, but no unclustered vertex.
                    if "lower_bound" in claim.fields and (denial := denied(claim)):
                        key = denial[0].p, denial[0].q, denial[1]
                        self._opinions[key] = Answer("no", is_proved=True)

    def rule(self, claimant: str, problem: Problem, vertex: int | None) -> Ruling:
        """Rule on the claim that there is no partition, or no cluster around the vertex."""
        if problem.goal is not None:
            return self._rule_on_bound(claimant, problem, *problem.goal)
        if problem.n <= MAX_TABLE_VERTICES:
            table = table_of(problem)
            if vertex is None:
                witness = table.partition(problem.p, problem.q)
            else:
                cluster = table.cluster(problem.p, problem.q, vertex)
                witness = None if cluster is None else [cluster]
            return Ruling(witness, is_upheld=witness is None)
        for clusters in self._shown:
            if witness := witness_in(clusters, problem, vertex):
                return Ruling(witness)
        key = problem.p, problem.q, vertex
        if key not in self._opinions:
            question = Question(vertex=vertex, certificate=True)
            asked = problem if vertex is None else problem.relaxed
            self._opinions[key] = self._ask(REFEREE, Case(asked, question))
        opinion = self._opinions[key]
        if opinion.status == "yes":
            return Ruling(witness_in(opinion.clusters or [], problem, vertex))
        is_second_voice = claimant != REFEREE and opinion.fault is None
        return Ruling(is_upheld=opinion.status == "no" and (opinion.is_proved or is_second_voice))

    def least(self, problem: Problem, objective: str) -> int | None:
        """The least value of the objective, if that can be proved."""
        best = self._optimum(problem, objective)
        return best.objective_value if best.is_proved and best.status == "optimal" else None

    def _rule_on_bound(self, claimant: str, problem: Problem, objective: str, limit: int) -> Ruling:
        best = self._optimum(problem, objective)
        if problem.n <= MAX_BEST_VERTICES and (best.objective_bound or 0) > limit:
            return Ruling(is_upheld=True)  # The usual ending, which needs no recount.
        for clusters in best.clusters, *self._shown:
            if clusters is not None and witness_in(clusters, problem, None) is not None:
                return Ruling(clusters)
        is_trusted = best.is_proved or (claimant != REFEREE and best.fault is None)
        is_above = best.status == "no" or (best.objective_bound or 0) > limit
        return Ruling(is_upheld=is_trusted and is_above)

    def _optimum(self, problem: Problem, objective: str) -> Answer:
        if problem.n <= MAX_BEST_VERTICES:
            if (clusters := best_partition(problem, objective)) is None:
                return Answer("no", is_proved=True)
            value = best_value(problem, objective)
            return Answer(
                "optimal", clusters, objective_value=value, objective_bound=value, is_proved=True
            )
        key = problem.p, problem.q, objective
        if key not in self._optima:
            is_exact = not problem.has_cardinality  # Or it would mostly use up its time.
            question = Question(objective=objective, exact=is_exact, polish=True, certificate=True)
            self._optima[key] = self._ask(REFEREE, Case(changed(problem, goal=None), question))
        return self._optima[key]
