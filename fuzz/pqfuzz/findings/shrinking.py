"""Make a failing case smaller while the same solver shows the same fault.

Most faults show only at the smallest q or just below it, and any edit moves that threshold. So
each smaller graph is tried at its own threshold as well as at the old q.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import fields, replace
from functools import partial
from itertools import combinations, islice
from math import gcd

from pqfuzz.case import Case, Question
from pqfuzz.checks.trial import examine
from pqfuzz.faults import Finding, Kind
from pqfuzz.narrowing import ANYTHING, Narrowing
from pqfuzz.problems import (
    cardinality_of,
    component_measure,
    components,
    contracted,
    has_free_q,
    induced,
    induced_clusters,
    largest_measure,
    tidy,
    with_free_q,
)
from pqfuzz.solvers.panel import OUTSIDE, REFEREE, Panel
from pqfuzz.subsets import MAX_TABLE_VERTICES, table_of
from pqoracle.limits import limit_on
from pqoracle.problem import MEASURES

SHRINK_SECONDS = 15.0
# Past this many vertices, a shrinker that is stuck tries hundreds of further edits. Each
# costs an outside solver the start of a process.
_SMALL_ENOUGH, _SMALL_ENOUGH_OUTSIDE = 4, 7
# Each step with a hang costs the whole limit, so steps get this part of it.
_HANG_PATIENCE = 0.1


class _OutOfTime(Exception):
    """The time for shrinking is over."""


def shrink(
    panel: Panel, finding: Finding, seconds: float = SHRINK_SECONDS, narrowing: Narrowing = ANYTHING
) -> Finding:
    """The smallest case found in the time. It has shown the fault under the panel's own limits."""
    if finding.fault.kind != Kind.HANG:
        return _Shrinker(panel, finding, seconds, narrowing).run()
    impatient = panel.with_seconds(panel.limits.seconds * _HANG_PATIENCE)
    smallest = _Shrinker(impatient, finding, seconds, narrowing).run()
    return (smallest is not finding and same_fault(panel, finding, smallest.case)) or finding


def same_fault(panel: Panel, finding: Finding, case: Case) -> Finding | None:
    found = examine(panel, finding.solver, case).finding
    wanted = finding.fault.kind, finding.fault.cause
    if found is None or (found.fault.kind, found.fault.cause) != wanted:
        return None
    return replace(found, case=replace(found.case, earlier=case.earlier))


def _size(case: Case) -> tuple[int, ...]:
    """Every step lowers this, so shrinking ends."""
    problem, sizes = case.problem, case.problem.vertex_weights
    options = sum(value != vars(Question())[key] for key, value in vars(case.question).items())
    return (
        problem.n,
        len(problem.limits) + sum(map(len, (*problem.together, *problem.apart))),
        len(cardinality_of(problem)),
        len(problem.edges),
        -1 if sizes is None else sum(sizes),
        problem.total_weight,
        options,
        problem.measure != "size",
        problem.p,
        sum(cardinality_of(problem).values()),
        sum(x.bound + sum(getattr(x, "weights", None) or ()) for x in problem.limits),
        -1 if case.question.objective and has_free_q(problem) else problem.q,
    )


class _Shrinker:
    """Tries smaller cases, and keeps the smallest that still shows the fault."""

    def __init__(
        self, panel: Panel, finding: Finding, seconds: float, narrowing: Narrowing
    ) -> None:
        self._narrowing = narrowing
        self._panel = panel
        self._best = finding
        self._deadline = time.monotonic() + seconds
        self._small_enough = _SMALL_ENOUGH_OUTSIDE if finding.solver == OUTSIDE else _SMALL_ENOUGH
        self._tried: set[object] = set()

    @property
    def case(self) -> Case:
        return self._best.case

    def run(self) -> Finding:
        with suppress(_OutOfTime):
            while True:
                before = self._best
                if self._panel.command is None:  # An outside solver may know only one question.
                    self._sweep(_plainer_questions)
                for edits in _fewer_conditions, _fewer_vertices, _lighter_graphs, _fewer_edges:
                    self._sweep(edits)
                self._lower_numbers()
                is_stuck = self._best is before
                measure = self.case.problem.measure if self._panel.command else None
                shots = _long_shots(self.case, self._small_enough)
                shots = (each for each in shots if measure in (None, each.problem.measure))
                if is_stuck and not self._take_first(shots):
                    break
        return self._best

    def _sweep(self, edits: Callable[[Case], Iterator[Case]]) -> None:
        """After a success, go on from the same place: earlier edits would mostly fail again."""
        place = 0
        while candidate := next(islice(edits(self.case), place, None), None):
            place += not self._take_first([candidate])

    def _take_first(self, candidates: Iterable[Case]) -> bool:
        within = (case for case in candidates if self._narrowing.allows_problem(case.problem))
        return any(self._takes(aimed) for case in within for aimed in self._aimed(case))

    def _aimed(self, case: Case) -> Iterator[Case]:
        """The case at its threshold, just below, and as it is; with an objective, first at no q."""
        if case.question.objective is not None:
            yield replace(case, problem=with_free_q(case.problem))
            if has_free_q(self.case.problem):
                return
        threshold, q = _threshold(self._panel, case), case.problem.q
        if threshold is None or case.question.minimise == "q":
            yield case
            return
        # Below the threshold a "no" is right, so that is no place to look for a wrong one.
        least = threshold if self._best.fault.kind == Kind.WRONG_NO else 0
        yield from (
            _edited(case, q=each) for each in (threshold, threshold - 1, q) if each >= least
        )

    def _takes(self, case: Case) -> bool:
        if time.monotonic() > self._deadline:
            raise _OutOfTime
        key = case.problem, case.question
        if (
            key in self._tried
            or _size(case) >= _size(self.case)
            or not self._narrowing.allows(case)
        ):
            return False
        self._tried.add(key)
        found = same_fault(self._panel, self._best, case)
        self._best = found or self._best
        return found is not None

    def _lower_numbers(self) -> None:
        for position in range(len(self.case.problem.edges)):
            self._lower(self.case.problem.edges[position][2], 1, partial(_with_weight, position))
        for vertex, size in enumerate(self.case.problem.vertex_weights or ()):
            self._lower(size, 0, partial(_with_vertex_weight, vertex))
        for key, value in cardinality_of(self.case.problem).items():
            self._lower(value, 1, partial(_with_number, key))
        self._lower(self.case.problem.p, 0, partial(_with_number, "p"))
        self._lower(self.case.problem.q, 0, partial(_with_number, "q"))

    def _lower(self, value: int, least: int, edit: Callable[[Case, int], list[Case]]) -> None:
        """Try the least few values, and then bisect, unless even one less loses the fault."""

        def works(lowered: int) -> bool:
            return self._take_first(edit(self.case, lowered))

        if any(map(works, range(least, min(value, least + 4)))) or value <= least + 4:
            return
        high = next((lowered for lowered in (value // 2, value - 1) if works(lowered)), least)
        while high - least > 1:
            middle = (least + high) // 2
            least, high = (least, middle) if works(middle) else (middle, high)


def _edited(case: Case, **changes: object) -> Case:
    problem = replace(case.problem, **changes)  # type: ignore[arg-type]
    sizes = problem.vertex_weights  # A further limit on size follows them.
    limits = [limit_on(x.name, x.bound, sizes) if x.name in MEASURES else x for x in problem.limits]
    return replace(case, problem=replace(problem, limits=tuple(limits)))


def _threshold(panel: Panel, case: Case) -> int | None:
    """The smallest q. None if there is none to be had."""
    problem, vertex = case.problem, case.question.vertex
    if problem.n > MAX_TABLE_VERTICES:
        return panel.ask(REFEREE, Case(problem, Question("q", vertex))).upper
    table = table_of(problem)
    if vertex is not None and (cheapest := table.cheapest_sets(problem.p)):
        return table.cuts[cheapest[vertex]]
    return table.smallest_q(problem.p)


def _plainer_questions(case: Case) -> Iterator[Case]:
    for option in fields(Question):
        if getattr(case.question, option.name) != option.default:
            plain = {option.name: getattr(Question(), option.name)}
            yield replace(case, question=replace(case.question, **plain))


def _fewer_conditions(case: Case) -> Iterator[Case]:
    problem = case.problem
    for key in cardinality_of(problem):
        yield _edited(case, **{key: getattr(problem.relaxed, key)})
    for key in "limits", "together", "apart":
        listed = getattr(problem, key)
        for i, each in enumerate(listed):
            smaller: list[object] = []
            if key != "limits":
                smaller += [each[1:], each[:-1]] * (len(each) > 2)
            elif each.bound:
                smaller.append(replace(each, bound=each.bound - 1))
            if each in problem.limits and each.name not in MEASURES:
                for divisor in max(each.weights), 2:
                    weights = tuple(weight // max(divisor, 1) for weight in each.weights)
                    smaller.append(
                        replace(each, weights=weights, bound=each.bound // max(divisor, 1))
                    )
            for instead in [], *([x] for x in smaller):
                yield _edited(case, **{key: (*listed[:i], *instead, *listed[i + 1 :])})


def _on_vertices(case: Case, kept: list[int]) -> Iterator[Case]:
    """The case on fewer vertices, unless none is left or the one asked about is gone."""
    vertex = case.question.vertex
    if kept and (vertex is None or vertex in kept):
        yield Case(
            induced(case.problem, kept),
            replace(case.question, vertex=None if vertex is None else kept.index(vertex)),
            case.witness and induced_clusters(case.witness, kept),
        )


def _fewer_vertices(case: Case) -> Iterator[Case]:
    problem, everyone = case.problem, range(case.problem.n)
    for kept in [case.question.vertex or 0], *components(problem):
        yield from _on_vertices(case, sorted(kept))
    run = problem.n // 2
    while run:
        for first in range(0, problem.n, run):
            for smaller in _on_vertices(case, [v for v in everyone if not 0 <= v - first < run]):
                yield smaller
                for key, value in cardinality_of(problem).items():
                    yield _edited(smaller, **{key: max(1, value - 1)})
                if run == 1 and problem.p:
                    needed = problem.p
                    if smaller.witness:
                        needed = largest_measure(smaller.problem, smaller.witness)
                    yield _edited(smaller, p=min(needed, problem.p - 1))
        run = run // 2 if run > 3 else int(run > 1)


def _lighter_graphs(case: Case) -> Iterator[Case]:
    problem = case.problem
    if problem.vertex_weights is not None:
        for p in range(problem.n + 1):
            yield _edited(case, vertex_weights=None, p=p, min_size=min(problem.min_size, 2))
    weights = [weight for _, _, weight in problem.edges]
    heaviest = max(weights, default=1)
    for divisor in heaviest, gcd(*weights), heaviest // 4, 256, 2:
        if 1 < divisor <= heaviest:
            edges = tuple((u, v, max(1, weight // divisor)) for u, v, weight in problem.edges)
            yield _edited(case, edges=edges, q=problem.q // divisor)


def _fewer_edges(case: Case) -> Iterator[Case]:
    edges = case.problem.edges
    for run in dict.fromkeys([len(edges), len(edges) // 4, 1]):
        for first in range(0, len(edges) if run else 0, run or 1):
            yield _edited(case, edges=(*edges[:first], *edges[first + run :]))


def _with_number(key: str, case: Case, value: int) -> list[Case]:
    return [_edited(case, **{key: value})]


def _with_weight(position: int, case: Case, weight: int) -> list[Case]:
    edges = list(case.problem.edges)
    edges[position] = (*edges[position][:2], weight)
    return [_edited(case, edges=tidy(edges))]


def _with_vertex_weight(vertex: int, case: Case, weight: int) -> list[Case]:
    sizes = list(case.problem.vertex_weights or ())
    lower_p = max(0, case.problem.p - (sizes[vertex] - weight))
    sizes[vertex] = weight
    return [_edited(case, vertex_weights=tuple(sizes), p=p) for p in (lower_p, case.problem.p)]


def _long_shots(case: Case, small_enough: int) -> Iterator[Case]:
    """Contractions, the plainest measure and, if need be, one or two vertices less at any p."""
    problem, everyone = case.problem, range(case.problem.n)
    merged = [
        replace(smaller, problem=contracted(problem, u, v))
        for u, v, _ in problem.edges
        for smaller in _on_vertices(case, [t for t in everyone if t != v])
    ]
    yield from merged
    if problem.measure != "size":
        yield from (_edited(case, measure="size", p=p) for p in range(1, min(problem.n, 8) + 1))
    if not small_enough < problem.n <= MAX_TABLE_VERTICES:
        return
    for gone in (*combinations(everyone, 1), *combinations(everyone, 2)):
        merged += _on_vertices(case, [v for v in everyone if v not in gone])
    for smaller in merged:
        enough = component_measure(smaller.problem)
        for p in sorted({m for m in table_of(smaller.problem).measures if m <= enough})[:20]:
            yield _edited(smaller, p=p)
