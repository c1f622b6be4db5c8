"""From a seed and an index to a case. Cases 2i and 2i + 1 share a graph, and differ in q."""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random

from pqfuzz.case import FEW_VERTICES, Case
from pqfuzz.generators import aim
from pqfuzz.generators.families import (
    FAMILIES,
    HARDNESS,
    MUTATION,
    PIECE,
    VERTEX_WEIGHTS,
    draw_graph,
)
from pqfuzz.generators.hardness import clique_questions, reduced
from pqfuzz.generators.mutations import mutated
from pqfuzz.problems import degrees
from pqfuzz.solvers.panel import Panel
from pqfuzz.subsets import MAX_TABLE_VERTICES
from pqoracle.problem import MEASURES, Problem

LISTED = "listed"
DEFAULT_MAX_VERTICES = 40

_SMALL_SIZES = (1, 2, 3, 4, 5, 6, 7, FEW_VERTICES)
_SMALL_SIZE_FREQUENCIES = (0.2, 0.8, 3, 9, 20, 27, 25, 15)
_MEDIUM_SHARE, _LARGE_SHARE = 0.08, 0.04
# Larger graphs come in gradually, so that a short run of a slow solver is not spent on them.
_WARM_UP_PAIRS = 200
# The families take turns at first, so that even a short run meets the rare ones.
_OPENING_ROUNDS = 2
_EXTREME_P_SHARE, _ZERO_Q_SHARE = 0.08, 0.04
_REDRAWS = 2


@dataclass(frozen=True)
class Drawn:
    family: str
    case: Case
    origin: Case | None = None  # The clique question behind a hardness instance.


@dataclass(frozen=True)
class Stream:
    seed: int
    families: tuple[str, ...]
    max_vertices: int = DEFAULT_MAX_VERTICES
    pieces: tuple[Problem, ...] = ()

    def pair(self, panel: Panel, number: int) -> list[Drawn]:
        """The cases 2 · number and 2 · number + 1."""
        rng = self._random(number)
        family = self._family(rng, number)
        if family == HARDNESS:
            return self._hardness_pair(panel, rng, number)
        first, second = aim.at_the_threshold(panel, self._problem(rng, number, family))
        if rng.random() < _ZERO_Q_SHARE and first.problem.q:
            second = Case(replace(second.problem, q=0))
        return [Drawn(family, first), Drawn(family, second)]

    def _random(self, number: int) -> Random:
        return Random(f"{self.seed} pair {number}")

    def _family(self, rng: Random, number: int) -> str:
        families = self.families
        if number < _OPENING_ROUNDS * len(families):
            return families[number % len(families)]
        return rng.choices(families, [FAMILIES[name].frequency for name in families])[0]

    def _size(self, rng: Random, number: int) -> int:
        draw = rng.random() * max(1, _WARM_UP_PAIRS / (number + 1))
        if draw < _LARGE_SHARE and self.max_vertices > MAX_TABLE_VERTICES:
            return rng.randint(MAX_TABLE_VERTICES + 1, self.max_vertices)
        if draw < _LARGE_SHARE + _MEDIUM_SHARE:
            size = rng.randint(FEW_VERTICES + 1, MAX_TABLE_VERTICES)
        else:
            [size] = rng.choices(_SMALL_SIZES, _SMALL_SIZE_FREQUENCIES)
        return min(size, self.max_vertices)

    def _problem(self, rng: Random, number: int, family: str) -> Problem:
        """A graph and its p. A dull one is drawn again, a few times."""
        if rng.random() < _EXTREME_P_SHARE:
            return aim.with_extreme_p(rng, self._graph(rng, number, family))
        for _ in range(1 + _REDRAWS):
            problem, interest = aim.with_telling_p(rng, self._graph(rng, number, family))
            if interest:
                break
        return problem

    def _graph(self, rng: Random, number: int, family: str) -> Problem:
        if family == PIECE:
            piece = rng.choice(self.pieces)
            if piece.vertex_weights and VERTEX_WEIGHTS in self.families and rng.random() < 0.5:
                return piece
            return replace(piece, measure=rng.choice(MEASURES), vertex_weights=None)
        if family == MUTATION:
            parent = self._earlier_problem(rng, number)
            most = MAX_TABLE_VERTICES if parent.n > FEW_VERTICES else FEW_VERTICES
            return mutated(rng, parent, min(self.max_vertices, max(parent.n, most)))
        return draw_graph(rng, family, self._size(rng, number))

    def _earlier_problem(self, rng: Random, number: int) -> Problem:
        """An earlier case's problem, made again so that it does not matter who made it first."""
        earlier = rng.randrange(number) if number else 0
        its_rng = self._random(earlier)
        family = self._family(its_rng, earlier)
        if not number or family == HARDNESS:
            return draw_graph(rng, "multigraph", self._size(rng, number))
        return self._problem(its_rng, earlier, family)

    def _hardness_pair(self, panel: Panel, rng: Random, number: int) -> list[Drawn]:
        pair = []
        for question in clique_questions(rng, max(1, self._size(rng, number) - 1)):
            case = reduced(panel, question)
            if not isinstance(case, Case):  # The check of the origin will report why.
                case = Case(replace(question, q=max(degrees(question))))
            pair.append(Drawn(HARDNESS, case, Case(question)))
        return pair


def listed_pair(panel: Panel, problem: Problem) -> list[Drawn]:
    return [Drawn(LISTED, case) for case in aim.at_the_threshold(panel, problem)]
