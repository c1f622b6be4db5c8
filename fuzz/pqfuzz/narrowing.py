"""The cases to which a campaign, its shrinker and the strategies can be kept."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from pqfuzz.case import Case, question_name
from pqfuzz.problems import changed, has_free_q, heaviest_edge
from pqoracle.problem import MEASURES, OBJECTIVES, Problem
from pqpart.errors import InputError

WITHOUT_Q = ("smallest-q", *OBJECTIVES)  # The questions whose instance may have no q.


@dataclass(frozen=True)
class Narrowing:
    """What a solver takes, where that is not everything. Each field has a flag of its name."""

    measures: tuple[str, ...] = MEASURES
    p: int | None = None
    max_p: int | None = None
    no_q: bool = False
    unweighted: bool = False  # Every edge weighs 1.

    @property
    def limits_p(self) -> bool:
        return self.p is not None or self.max_p is not None

    def allows_p(self, p: int) -> bool:
        return self.p in (None, p) and (self.max_p is None or p <= self.max_p)

    def allows_question(self, name: str) -> bool:
        return name in WITHOUT_Q if self.no_q else not (self.limits_p and name == "smallest-p")

    def allows_problem(self, problem: Problem) -> bool:
        """Whatever its q."""
        is_too_heavy = self.unweighted and heaviest_edge(problem) > 1
        return problem.measure in self.measures and self.allows_p(problem.p) and not is_too_heavy

    def allows(self, case: Case) -> bool:
        is_asked = self.allows_question(question_name(case.question))
        return is_asked and self.allows_problem(case.problem) and not (self.no_q and has_q(case))

    def fitted(self, rng: Random, problem: Problem) -> Problem:
        """The problem with its p and its edges' weights brought within. Its q is to be aimed."""
        if self.p is not None:
            problem = changed(problem, p=self.p)
        elif self.max_p is not None and problem.p > self.max_p:
            problem = changed(problem, p=rng.randint(self.max_p // 2, self.max_p))
        if self.unweighted:
            problem = changed(problem, edges=tuple((u, v, 1) for u, v, _ in problem.edges))
        return problem

    def check(self, questions: Sequence[str]) -> None:
        """Raise InputError unless some case can meet it and ask each of these questions."""
        if self.p is not None and not self.allows_p(self.p):
            raise InputError("-p is above --max-p; give only one of them")
        for name in questions:
            if not self.allows_question(name):
                flag = "--no-q" if self.no_q else "-p" if self.max_p is None else "--max-p"
                fitting = ", ".join(WITHOUT_Q) if self.no_q else "the others"
                raise InputError(
                    f"{flag} does not go with the question {name}; drop it, or ask only {fitting}"
                )


ANYTHING = Narrowing()


def has_q(case: Case) -> bool:
    """Whether its instance states a q."""
    question = case.question
    return question.minimise != "q" and not (question.objective and has_free_q(case.problem))
