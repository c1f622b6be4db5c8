"""A case: a problem, and how it is put to a solver."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from pqfuzz.problems import Clusters
from pqoracle.problem import OBJECTIVES, Problem

# On so few vertices even a walk through all partitions is quick, so running on is a fault.
FEW_VERTICES = 8
QUESTIONS = ("decide", "smallest-q", "smallest-p", "vertex", *OBJECTIVES)
SOUGHT: dict[str, Literal["p", "q"]] = {"smallest-q": "q", "smallest-p": "p"}
FLAGS = (
    "polish",
    "partial",
    "certificate",
    "exact",
    "unreduced",
    "hurried",
    "as_function",
    "direct",
)


@dataclass(frozen=True)
class Question:
    """What is asked, and with which options. An outside solver gets only the first three fields."""

    minimise: Literal["p", "q"] | None = None
    vertex: int | None = None
    objective: str | None = None  # Asks for the best partition within p and q.
    seed: int = 0
    polish: bool = False
    partial: bool = False
    certificate: bool = False
    exact: bool = False
    unreduced: bool = False  # The SAT and ILP oracles keep their plain models.
    hurried: bool = False  # The method's thresholds are lowered, as the seed says.
    as_function: bool = False  # The measure is passed as a caller's function.
    direct: bool = False  # A cover oracle is asked about the vertex without the driver.


def question_name(question: Question) -> str:
    """Which of QUESTIONS it is."""
    if question.objective is not None:
        return question.objective
    if question.minimise is not None:
        return f"smallest-{question.minimise}"
    return "decide" if question.vertex is None else "vertex"


@dataclass(frozen=True)
class Case:
    """A problem with the question that a solver is asked about it."""

    problem: Problem
    question: Question = Question()
    # Clusters that may refute a "no". They are checked before use, so they need not be valid.
    witness: Clusters | None = None
    # What an outside solver is to be asked first, in a new process, as a fault may depend on that.
    earlier: tuple[Case, ...] = ()
