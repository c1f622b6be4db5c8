"""From a seed and an index to a case. Cases 2i and 2i + 1 share a graph, and mostly differ in q.

Pairs come in rounds. A round keeps each graph that reaches a new combination of depths, and its
later pairs mutate those. Rounds share nothing, so any worker can make any of them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, count, islice
from random import Random

from pqfuzz.case import FEW_VERTICES, Case, Question
from pqfuzz.generators import aim
from pqfuzz.generators.best import best_pair, draw_trap, size_for_best, with_small_p
from pqfuzz.generators.cardinality import size_for_cardinality, with_cardinality
from pqfuzz.generators.conditions import told_apart, with_conditions
from pqfuzz.generators.deep import draw_deep, symmetric, twin_classes
from pqfuzz.generators.depth import Depth
from pqfuzz.generators.families import (
    FAMILIES,
    HARDNESS,
    LOOKALIKES,
    MUTATION,
    PIECE,
    VERTEX_WEIGHTS,
    draw_graph,
)
from pqfuzz.generators.hardness import clique_questions, reduced
from pqfuzz.generators.machinery import draw_built
from pqfuzz.generators.mutations import mutated
from pqfuzz.problems import changed, degrees, with_free_q
from pqfuzz.solvers.panel import Panel
from pqfuzz.subsets import MAX_BEST_VERTICES, MAX_TABLE_VERTICES, best_partition
from pqoracle.problem import MEASURES, OBJECTIVES, Problem

LISTED = "listed"
DEFAULT_MAX_VERTICES = 64
ROUND_PAIRS = 128

_SMALL_SIZES = (1, 2, 3, 4, 5, 6, 7, FEW_VERTICES)
_SMALL_SIZE_FREQUENCIES = tuple(accumulate((0.2, 0.8, 3, 9, 20, 27, 25, 15)))
_MEDIUM_SHARE, _LARGE_SHARE = 0.2, 0.06
# Graphs grow over the first pairs, so that a plain fault shows on a small one.
_WARM_UP_PAIRS = 32
# The families take turns at first, so that even a short run meets the rare ones.
_OPENING_ROUNDS = 2
_EXTREME_P_SHARE, _ZERO_Q_SHARE = 0.08, 0.04
_REDRAWS = 2
_MOST_LOOKALIKES = 10
_MOST_NODES_KEPT = 500  # Mutants of a harder case would soon take all the time.


@dataclass(frozen=True)
class Drawn:
    """A case, with the family that it came from and what its answer needs."""

    family: str
    case: Case
    depth: Depth
    origin: Case | None = None  # The clique question behind a hardness instance.


@dataclass(frozen=True)
class Stream:
    """The endless sequence of cases that a seed and these settings give."""

    seed: int
    families: tuple[str, ...]
    min_vertices: int = 1
    max_vertices: int = DEFAULT_MAX_VERTICES
    pieces: tuple[Problem, ...] = ()
    conditions_share: float = 0  # Of the pairs, which get further limits or groups.
    measures: tuple[str, ...] = MEASURES
    objectives: tuple[str, ...] = OBJECTIVES
    objective_share: float = 0  # Of the pairs, which ask for the best partition.
    counts_share: float = 0  # Of the pairs, which have k, max_k or min_size.

    def pairs(self, panel: Panel, first: int = 0) -> Iterator[list[Drawn]]:
        """The cases from 2 · first on, without end."""
        for number in count(first // ROUND_PAIRS):
            yield from _Round(self, panel, number).pairs(first)


class _Round:
    """ROUND_PAIRS consecutive pairs of cases, and the graphs that are kept for mutation."""

    def __init__(self, stream: Stream, panel: Panel, number: int) -> None:
        self._stream, self._panel, self._first = stream, panel, number * ROUND_PAIRS
        self._rng = Random(f"{stream.seed} round {number}")
        self._conditions_rng = Random(f"{stream.seed} conditions {number}")
        self._turns_rng = Random(f"{stream.seed} turns {number}")
        self._counts_rng = Random(f"{stream.seed} counts {number}")
        self._kept: dict[object, tuple[Problem, Depth]] = {}

    def pairs(self, first: int) -> Iterator[list[Drawn]]:
        """Those from this number on. Only threshold pairs depend on those that came before."""
        threshold_pairs, passed = self._threshold_pairs(), 0
        for number in range(self._first, self._first + ROUND_PAIRS):
            is_best = self._turns_rng.random() < self._stream.objective_share
            is_counted = self._counts_rng.random() < self._stream.counts_share
            if number < first:
                passed += not (is_best or is_counted)
            elif is_counted:
                yield self._counted_pair(number, is_best)
            elif is_best:
                yield self._best_pair(number)
            else:
                yield next(islice(threshold_pairs, passed, None))
                passed = 0

    def _vertices(self, number: int) -> range:
        least, most = self._stream.min_vertices, self._stream.max_vertices
        return range(
            least, 1 + (max(least, min(most, FEW_VERTICES)) if number < _WARM_UP_PAIRS else most)
        )

    def _problem_for_best(self, rng: Random, number: int, vertices: range) -> tuple[str, Problem]:
        """A family, and one of its graphs with a p at which it needs several clusters."""
        stream = self._stream
        # The planted families are for large clusters, where a best partition is out of reach.
        families = [name for name in stream.families if _suits_objectives(name)] or stream.families
        [family] = rng.choices(families, [FAMILIES[name].frequency for name in families])
        if FAMILIES[family].trap:
            may_weigh = VERTEX_WEIGHTS in stream.families
            problem = draw_trap(rng, family, stream.measures, vertices, may_weigh)
        elif _suits_objectives(family):
            problem = with_small_p(rng, self._graph(rng, family, size_for_best(rng, vertices)))
        else:
            problem = _Round(stream, self._panel, -number)._pair(family, vertices)[0].case.problem
        return family, problem

    def _counted_pair(self, number: int, is_best: bool) -> list[Drawn]:
        stream, rng = self._stream, Random(f"{self._stream.seed} counted {number}")
        n = size_for_cardinality(rng, self._vertices(number))
        family, problem = self._problem_for_best(rng, number, range(n, n + 1))
        problem, planted = with_cardinality(rng, problem)
        if rng.random() < 2 * stream.conditions_share and not problem.has_conditions:
            problem = with_conditions(rng, problem, planted, stream.measures)
        ask = self._panel.ask_patiently
        if problem.n > MAX_TABLE_VERTICES:  # No referee can find its smallest q.
            question = Question(objective=rng.choice(stream.objectives) if is_best else None)
            first, second = (Case(x, question, planted) for x in (problem, with_free_q(problem)))
            depth = Depth(problem.q)
        elif is_best:
            first, second, depth = best_pair(rng, ask, problem, stream.objectives)
        else:
            first, second, depth = aim.at_the_threshold(ask, problem)
        return [Drawn(family, first, depth), Drawn(family, second, depth)]

    def _best_pair(self, number: int) -> list[Drawn]:
        stream, rng = self._stream, Random(f"{self._stream.seed} best {number}")
        family, problem = self._problem_for_best(rng, number, self._vertices(number))
        # The optimiser treats groups in more places than the search does.
        if rng.random() < 2 * stream.conditions_share and not problem.has_conditions:
            is_small = problem.n <= MAX_BEST_VERTICES
            best = best_partition(with_free_q(problem), "total-cut") if is_small else None
            problem = with_conditions(rng, problem, best or [], stream.measures)
        *cases, depth = best_pair(rng, self._panel.ask_patiently, problem, stream.objectives)
        return [Drawn(family, case, depth) for case in cases]

    def _threshold_pairs(self) -> Iterator[list[Drawn]]:
        every = self._stream.families
        families = [name for name in every if not FAMILIES[name].trap] or every
        frequencies = [FAMILIES[name].frequency for name in families]
        drawn = self._rng.choices(families, frequencies, k=ROUND_PAIRS)
        for number, family in enumerate(drawn, self._first):
            if number < _OPENING_ROUNDS * len(families):
                family = families[number % len(families)]
            yield self._pair(family, self._vertices(number))

    def _pair(self, family: str, vertices: range) -> list[Drawn]:
        if family == HARDNESS:
            return self._hardness_pair(vertices)
        problem = self._problem(family, vertices)
        first, second, depth = aim.at_the_threshold(self._panel.ask_patiently, problem)
        if depth.interest and depth.nodes <= _MOST_NODES_KEPT and not problem.has_conditions:
            self._kept.setdefault((problem.measure, depth.combination()), (problem, depth))
        is_zero = self._rng.random() < _ZERO_Q_SHARE
        # The paper's algorithms take none, and the families that are built for them stay plain.
        if (
            self._conditions_rng.random() < self._stream.conditions_share
            and not problem.has_conditions
            and not FAMILIES[family].methods
        ):
            needed = first.witness or aim.cheapest_clusters(problem)
            problem = with_conditions(self._conditions_rng, problem, needed, self._stream.measures)
            first, second, depth = aim.at_the_threshold(self._panel.ask_patiently, problem)
        if is_zero and first.problem.q:
            second = Case(changed(second.problem, q=0))
        return [Drawn(family, first, depth), Drawn(family, second, depth)]

    def _problem(self, family: str, vertices: range) -> Problem:
        """A graph and its p. A dull one is drawn again, a few times."""
        rng = self._rng
        if family == LOOKALIKES:
            few = range(vertices[0], max(vertices[0], min(vertices[-1], _MOST_LOOKALIKES)) + 1)
            alike = rng.choice([symmetric, symmetric, twin_classes])
            problem = draw_deep(rng, alike, rng.choice(self._stream.measures), few, False)
            if not self._stream.conditions_share:
                return problem
            return told_apart(rng, problem, aim.cheapest_clusters(problem))
        if plant := FAMILIES[family].plant:
            may_weigh = VERTEX_WEIGHTS in self._stream.families
            return draw_deep(rng, plant, rng.choice(self._stream.measures), vertices, may_weigh)
        if build := FAMILIES[family].build:
            return draw_built(rng, build, rng.choice(self._stream.measures), vertices)
        if FAMILIES[family].trap:
            return draw_trap(rng, family, self._stream.measures, vertices, False)
        if family == MUTATION and self._kept:
            return self._mutant(vertices)
        if rng.random() < _EXTREME_P_SHARE:
            return aim.with_extreme_p(rng, self._graph(rng, family, self._size(vertices)))
        for _ in range(1 + _REDRAWS):
            problem, interest = aim.with_telling_p(
                rng, self._graph(rng, family, self._size(vertices))
            )
            if interest:
                break
        return problem

    def _mutant(self, vertices: range) -> Problem:
        """Overlaps and long searches are the rare depths, so those are the likelier parents."""
        rng, kept = self._rng, list(self._kept.values())
        odds = [1 + 2 * depth.overlaps + depth.nodes.bit_length() // 2 for _, depth in kept]
        [(parent, _)] = rng.choices(kept, odds)
        problem = mutated(rng, parent, vertices)
        if problem.n <= MAX_TABLE_VERTICES:
            return aim.with_telling_p(rng, problem)[0] if rng.random() < 0.5 else problem
        return changed(problem, p=max(0, problem.p + rng.choice([0, 0, 1, -1])))

    def _graph(self, rng: Random, family: str, n: int) -> Problem:
        """A piece has a size of its own."""
        stream = self._stream
        if family != PIECE:
            return draw_graph(rng, family, n, stream.measures)
        piece = rng.choice(stream.pieces)
        if piece.vertex_weights and VERTEX_WEIGHTS in stream.families and rng.random() < 0.5:
            return piece
        return changed(piece, measure=rng.choice(self._stream.measures), vertex_weights=None)

    def _size(self, vertices: range) -> int:
        rng, least, most = self._rng, vertices[0], vertices[-1]
        draw = rng.random()
        if (draw < _LARGE_SHARE or least > MAX_TABLE_VERTICES) and most > MAX_TABLE_VERTICES:
            return rng.randint(max(least, MAX_TABLE_VERTICES + 1), most)
        if draw < _LARGE_SHARE + _MEDIUM_SHARE and most > FEW_VERTICES:
            size = rng.randint(FEW_VERTICES + 1, MAX_TABLE_VERTICES)
        else:
            [size] = rng.choices(_SMALL_SIZES, cum_weights=_SMALL_SIZE_FREQUENCIES)
        return max(least, min(size, most))

    def _hardness_pair(self, vertices: range) -> list[Drawn]:
        pair = []
        for question in clique_questions(
            self._rng, max(1, self._size(vertices) - 1), self._stream.measures
        ):
            case = reduced(self._panel, question)
            if not isinstance(case, Case):  # The check of the origin will report why.
                case = Case(changed(question, q=max(degrees(question))))
            depth = Depth(case.problem.q, case.problem.n - 1, question.p + 1, is_tight=True)
            pair.append(Drawn(HARDNESS, case, depth, Case(question)))
        return pair


def _suits_objectives(name: str) -> bool:
    family = FAMILIES[name]
    return not (family.plant or family.build or name in (HARDNESS, LOOKALIKES, MUTATION))


def listed_pair(panel: Panel, problem: Problem) -> list[Drawn]:
    *cases, depth = aim.at_the_threshold(panel.ask_patiently, problem)
    return [Drawn(LISTED, case, depth) for case in cases]
