"""From a seed and an index to a case. Cases 2i and 2i + 1 mostly share a graph, and differ in q.

Each pair has its own random draws, so any worker can make any of them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, count
from random import Random

from pqfuzz.case import FEW_VERTICES, Case, Question
from pqfuzz.generators import aim
from pqfuzz.generators.best import best_cases, can_bind, draw_trap, size_for_best, with_small_p
from pqfuzz.generators.cardinality import size_for_cardinality, with_cardinality
from pqfuzz.generators.conditions import told_apart, with_conditions
from pqfuzz.generators.deep import draw_deep, symmetric, twin_classes
from pqfuzz.generators.depth import Depth
from pqfuzz.generators.families import (
    DENSE_BLOCKS,
    FAMILIES,
    HARDNESS,
    LOOKALIKES,
    MUTATION,
    PIECE,
    PLAIN,
    VERTEX_WEIGHTS,
    draw_graph,
)
from pqfuzz.generators.hardness import clique_questions, reduced
from pqfuzz.generators.machinery import draw_built
from pqfuzz.generators.mutations import mutated
from pqfuzz.generators.sweep import OPENING, sweep_for
from pqfuzz.narrowing import ANYTHING, Narrowing
from pqfuzz.problems import changed, component_measure, degrees, with_free_q
from pqfuzz.solvers.panel import Panel
from pqfuzz.subsets import MAX_BEST_VERTICES, MAX_TABLE_VERTICES, best_partition
from pqoracle.problem import OBJECTIVES, Problem

LISTED = "listed"
DEFAULT_MAX_VERTICES = 64

_SMALL_SIZES = (1, 2, 3, 4, 5, 6, 7, FEW_VERTICES)
_SMALL_SIZE_FREQUENCIES = tuple(accumulate((0.2, 0.8, 3, 9, 20, 27, 25, 15)))
_MEDIUM_SHARE, _LARGE_SHARE = 0.2, 0.06
# After its opening the sweep has one pair in so many. Plain graphs try an optimiser harder than
# they try a decision, for which single vertices or one hub's cluster mostly do.
_SWEEP_EVERY, _SWEEP_EVERY_FOR_BEST = 5, 2
_EXTREME_P_SHARE, _ZERO_Q_SHARE = 0.08, 0.04
_BINDING_SHARE = 0.3
_REDRAWS, _REDRAWS_FOR_P, _REDRAWS_FOR_Q, _REDRAWS_FOR_DEPTH = 2, 6, 5, 4
_MOST_LOOKALIKES = 10
# The families that are mutated. Overlapping clusters and long searches are rare in the others.
_PARENTS = ("rivals", "tapering", "tapering", "anchored", "core", "overlapping", "hubs", "mesh")
_LONG_SEARCH = 100  # Nodes.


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
    vertices: range = range(1, DEFAULT_MAX_VERTICES + 1)
    widest: int = 0  # The families that need many vertices may have so many.
    narrowing: Narrowing = ANYTHING
    pieces: tuple[Problem, ...] = ()
    objectives: tuple[str, ...] = OBJECTIVES
    objective_share: float = 0  # Of the pairs, which ask for the best partition.
    conditions_share: float = 0  # Of the pairs, which get further limits or groups.
    counts_share: float = 0  # Of the pairs, which have k, max_k or min_size.
    past_table_share: float = 1  # Of the pairs for the best partition, which may pass 16 vertices.

    def pair(self, panel: Panel, number: int) -> list[Drawn]:
        """The cases 2 · number and the next."""
        return _Pair(self, panel, number).cases()

    def pairs(self, panel: Panel, first: int = 0) -> Iterator[list[Drawn]]:
        return (self.pair(panel, number) for number in count(first))

    def sweep_position(self, number: int) -> int | None:
        """Which entry of the sweep the pair has, if any."""
        if PLAIN not in self.families or self.vertices[0] > MAX_BEST_VERTICES:
            return None
        if number < OPENING or len(self.families) == 1:
            return number
        every = _SWEEP_EVERY_FOR_BEST if self.objective_share >= 0.5 else _SWEEP_EVERY
        position, rest = divmod(number - OPENING, every)
        return None if rest else OPENING + position

    @cached_property
    def families_for_best(self) -> Sequence[str]:
        """The planted families are for large clusters, where a best partition is out of reach."""
        return [name for name in self.families if _suits_objectives(name)] or self.families

    @cached_property
    def families_for_bounds(self) -> Sequence[str]:
        return [name for name in self.families if not FAMILIES[name].trap] or self.families


class _Pair:
    """The draws that make one pair of cases."""

    def __init__(self, stream: Stream, panel: Panel, number: int) -> None:
        self._stream, self._panel, self._number = stream, panel, number
        self._rng, self._measures = Random(f"{stream.seed} {number}"), stream.narrowing.measures
        self._position = stream.sweep_position(number)

    def cases(self) -> list[Drawn]:
        is_best = self._rng.random() < self._stream.objective_share
        is_counted = self._rng.random() < self._stream.counts_share
        if not (is_best or is_counted):
            return self._at_the_threshold()
        drawn: list[Drawn] = []
        while len(drawn) < 2:
            drawn += self._counted(is_best) if is_counted else self._best()
            self._position = None
        return drawn[:2]

    def _family(self, families: Sequence[str]) -> str:
        if self._position is not None:
            return PLAIN
        # The families take turns after the opening, so that even a short run meets the rare ones.
        if 0 <= (turn := (self._number - OPENING) // 2) < len(families):
            return families[turn]
        return self._rng.choices(families, [FAMILIES[name].frequency for name in families])[0]

    def _narrowed(self, draw: Callable[[], Problem]) -> Problem:
        """A graph whose p is overruled is drawn again while all of it fits in that p."""
        for _ in range(_REDRAWS_FOR_P):
            drawn = draw()
            problem = self._stream.narrowing.fitted(self._rng, drawn)
            if problem.p == drawn.p or problem.p < component_measure(problem):
                break
        return problem

    def _wants_conditions(self, problem: Problem, factor: int = 1) -> bool:
        share = factor * self._stream.conditions_share
        return self._rng.random() < share and not problem.has_conditions

    def _best(self) -> list[Drawn]:
        stream, rng = self._stream, self._rng
        family = self._family(stream.families_for_best)
        vertices = stream.vertices
        if family != DENSE_BLOCKS and rng.random() > stream.past_table_share:
            vertices = _up_to(vertices, MAX_BEST_VERTICES)
        problem = self._narrowed(lambda: self._problem_for_best(family, vertices))
        # Only the total cut, which is listed first, looks at each of many edges.
        objectives = stream.objectives[:1] if family == DENSE_BLOCKS else stream.objectives
        # On few graphs does a q change the best partition, so some pairs look for one.
        if self._position is None and not stream.narrowing.no_q and rng.random() < _BINDING_SHARE:
            objectives, few = (rng.choice(objectives),), _up_to(vertices, MAX_TABLE_VERTICES)
            for _ in range(_REDRAWS_FOR_Q if _suits_objectives(family) else 0):
                if problem.n > MAX_TABLE_VERTICES or can_bind(problem, *objectives):
                    break
                problem = self._narrowed(lambda: self._problem_for_best(family, few))
        # The optimiser treats groups in more places than the search does.
        if family != DENSE_BLOCKS and self._wants_conditions(problem, 2):
            is_small = problem.n <= MAX_BEST_VERTICES
            best = best_partition(with_free_q(problem), "total-cut") if is_small else None
            problem = with_conditions(rng, problem, best or [], self._measures)
        ask = self._panel.ask_patiently
        cases, depth = best_cases(rng, ask, problem, objectives, stream.narrowing)
        return [Drawn(family, case, depth) for case in cases]

    def _counted(self, is_best: bool) -> list[Drawn]:
        stream, rng, ask = self._stream, self._rng, self._panel.ask_patiently
        family, n = (
            self._family(stream.families_for_best),
            size_for_cardinality(rng, stream.vertices),
        )
        self._position = None  # Its size and its p are not the sweep's.
        graph = self._problem_for_best(family, range(n, n + 1))
        for _ in range(_REDRAWS_FOR_P):
            problem, planted = with_cardinality(rng, stream.narrowing.fitted(rng, graph))
            if stream.narrowing.allows_p(problem.p):
                break
        problem = stream.narrowing.fitted(rng, problem)
        if self._wants_conditions(problem, 2):
            problem = with_conditions(rng, problem, planted, self._measures)
        if problem.n > MAX_TABLE_VERTICES:  # No referee can find its smallest q.
            question = Question(objective=rng.choice(stream.objectives) if is_best else None)
            bounded = [problem] * (not stream.narrowing.no_q)
            cases = [Case(x, question, planted) for x in (*bounded, with_free_q(problem))]
            depth = Depth(problem.q)
        elif is_best:
            cases, depth = best_cases(rng, ask, problem, stream.objectives, stream.narrowing)
        else:
            *cases, depth = aim.at_the_threshold(ask, problem)
        return [Drawn(family, case, depth) for case in cases]

    def _problem_for_best(self, family: str, vertices: range) -> Problem:
        """A graph with a p at which it needs several clusters."""
        rng = self._rng
        if FAMILIES[family].trap:
            may_weigh = VERTEX_WEIGHTS in self._stream.families
            return draw_trap(rng, family, self._measures, vertices, may_weigh)
        if _is_swept(family, vertices) or not _suits_objectives(family):
            return self._problem(family, vertices)
        return with_small_p(rng, self._graph(family, size_for_best(rng, vertices)))

    def _at_the_threshold(self) -> list[Drawn]:
        stream, rng, ask = self._stream, self._rng, self._panel.ask_patiently
        family = self._family(stream.families_for_bounds)
        if family == HARDNESS:
            pair = self._hardness_pair(stream.vertices)
            if all(stream.narrowing.allows_problem(drawn.case.problem) for drawn in pair):
                return pair
        problem = self._narrowed(lambda: self._problem(family, stream.vertices))
        first, second, depth = aim.at_the_threshold(ask, problem)
        # The families that are built for one piece of code stay as that code needs them.
        is_built = FAMILIES[family].methods or FAMILIES[family].needs_vertices
        if not is_built and self._wants_conditions(problem):
            needed = first.witness or aim.cheapest_clusters(problem)
            problem = with_conditions(rng, problem, needed, self._measures)
            first, second, depth = aim.at_the_threshold(ask, problem)
        if rng.random() < _ZERO_Q_SHARE and first.problem.q:
            second = Case(changed(second.problem, q=0))
        return [Drawn(family, first, depth), Drawn(family, second, depth)]

    def _problem(self, family: str, vertices: range) -> Problem:
        """A graph and its p. A dull one is drawn again, a few times."""
        stream, rng, measure = self._stream, self._rng, self._rng.choice(self._measures)
        if _is_swept(family, vertices):
            sweep = sweep_for(stream.seed, stream.narrowing, _up_to(vertices, MAX_BEST_VERTICES))
            return sweep.problem(rng, self._position)
        if family == HARDNESS:
            return self._hardness_pair(vertices)[0].case.problem
        if family == MUTATION:
            return self._mutant(vertices)
        if family == LOOKALIKES:
            alike = rng.choice([symmetric, symmetric, twin_classes])
            problem = draw_deep(rng, alike, measure, _up_to(vertices, _MOST_LOOKALIKES), False)
            if not stream.conditions_share:
                return problem
            return told_apart(rng, problem, aim.cheapest_clusters(problem))
        if plant := FAMILIES[family].plant:
            return draw_deep(rng, plant, measure, vertices, VERTEX_WEIGHTS in stream.families)
        if build := FAMILIES[family].build:
            if FAMILIES[family].needs_vertices:
                vertices = range(vertices[0], max(vertices[-1], stream.widest) + 1)
            return draw_built(rng, build, measure, vertices)
        if FAMILIES[family].trap:
            return draw_trap(rng, family, self._measures, vertices, False)
        if rng.random() < _EXTREME_P_SHARE:
            return aim.with_extreme_p(rng, self._graph(family, self._size(vertices)))
        for _ in range(1 + _REDRAWS):
            problem, interest = aim.with_telling_p(rng, self._graph(family, self._size(vertices)))
            if interest:
                break
        return problem

    def _mutant(self, vertices: range) -> Problem:
        """The first of a few whose clusters overlap, or whose search is long."""
        rng = self._rng
        for _ in range(_REDRAWS_FOR_DEPTH):
            problem = mutated(rng, self._problem(rng.choice(_PARENTS), vertices), vertices)
            if problem.n > MAX_TABLE_VERTICES:
                problem = changed(problem, p=max(0, problem.p + rng.choice([0, 0, 1, -1])))
            elif rng.random() < 0.5:
                problem = aim.with_telling_p(rng, problem)[0]
            depth, _ = aim.threshold(self._panel.ask_patiently, problem)
            if depth.overlaps or depth.nodes >= _LONG_SEARCH:
                break
        return problem

    def _graph(self, family: str, n: int) -> Problem:
        """A piece has a size of its own."""
        stream, rng = self._stream, self._rng
        if family != PIECE:
            return draw_graph(rng, family, n, self._measures)
        piece = rng.choice(stream.pieces)
        if piece.vertex_weights and VERTEX_WEIGHTS in stream.families and rng.random() < 0.5:
            return piece
        return changed(piece, measure=rng.choice(self._measures), vertex_weights=None)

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
        pair, n = [], max(1, self._size(vertices) - 1)
        for question in clique_questions(self._rng, n, self._measures):
            case = reduced(self._panel, question)
            if not isinstance(case, Case):  # The check of the origin will report why.
                case = Case(changed(question, q=max(degrees(question))))
            depth = Depth(case.problem.q, case.problem.n - 1, question.p + 1, is_tight=True)
            pair.append(Drawn(HARDNESS, case, depth, Case(question)))
        return pair


def _up_to(vertices: range, most: int) -> range:
    """Those up to so many, or else the first."""
    return vertices[: max(1, most + 1 - vertices[0])]


def _is_swept(family: str, vertices: range) -> bool:
    """Past the sweep's sizes, a plain graph is a sparse one of any shape."""
    return family == PLAIN and vertices[0] <= MAX_BEST_VERTICES


def _suits_objectives(name: str) -> bool:
    family = FAMILIES[name]
    return not (family.plant or family.build or name in (HARDNESS, LOOKALIKES, MUTATION))


def listed_pair(panel: Panel, problem: Problem) -> list[Drawn]:
    *cases, depth = aim.at_the_threshold(panel.ask_patiently, problem)
    return [Drawn(LISTED, case, depth) for case in cases]
