"""What a method is given: the graph, the measure and its bound, and the run's shared state."""

from __future__ import annotations

import time
from collections import Counter, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from math import inf
from typing import Any, TypeVar

from pqpart.core.cardinality import Cardinality
from pqpart.core.conditions import Conditions, Limit
from pqpart.core.graph import Graph
from pqpart.core.measures import Caps, Measure, Resource
from pqpart.core.tuning import TUNING, Tuning
from pqpart.core.workers import Call, Workers

__all__ = ["DEFAULT_ERROR_PROBABILITY", "Budget", "OutOfSteps", "OutOfTime", "Run", "Task"]

T = TypeVar("T")

DEFAULT_ERROR_PROBABILITY = 1e-6


class OutOfTime(Exception):
    """The deadline passed. The caller reports `unknown`, with the bounds so far."""


class OutOfSteps(Exception):
    """A `Budget` is used up."""


@dataclass
class Run:
    """What lasts for one call of `solve`, however many questions the driver asks."""

    deadline: float | None = None  # On the clock of time.monotonic.
    seed: int = 0
    error_probability: float = DEFAULT_ERROR_PROBABILITY  # For the whole call.
    counts: Counter[str] = field(default_factory=Counter)
    reductions: bool = True  # Whether the SAT and ILP oracles may narrow their models.
    tuning: Tuning = TUNING
    workers: Workers = field(default_factory=Workers)

    def check_time(self) -> None:
        """Raise OutOfTime past the deadline. Calling it also lets Ctrl-C into compiled code."""
        if self.deadline is not None and time.monotonic() >= self.deadline:
            raise OutOfTime

    def call(self, function: Callable[..., T], context: object, *arguments: object) -> Call[T]:
        """`function(context, run, *arguments)`, with a run that has its own counts and no workers.

        A worker keeps the context, which may be large, until a call has another.
        """
        here = replace(self, counts=Counter(), workers=Workers())
        call = Call(self.workers, partial(function, context, here, *arguments), here.check_time)
        if not isinstance(context, Task) or context.measure.is_compiled:
            sent = context.unnamed if isinstance(context, Task) else lambda: context
            there = replace(here, deadline=None)
            self.workers.offer(call, context, sent, function, there, *arguments)
        return call

    def in_order(
        self, function: Callable[..., T], requests: Iterable[tuple[Any, ...]]
    ) -> Iterator[T]:
        """The result of each `call`. One job draws the requests as far ahead as many do."""
        calls: deque[Call[T]] = deque()
        for request in requests:
            calls.append(self.call(function, *request))
            if len(calls) == self.tuning.calls_ahead:
                yield calls.popleft().result()
        while calls:
            yield calls.popleft().result()


@dataclass
class Budget:
    """The steps that a search has spent, and those that it is allowed.

    Work is shared by steps and never by the clock, so that a seed fixes the answer.
    """

    run: Run
    allowed: float = inf
    spent: int = 0

    @property
    def is_limited(self) -> bool:
        return self.allowed < inf

    def spend(self, kind: str, steps: int) -> None:
        """Charge these steps, and add them to the run's statistics under this name."""
        self.spent += steps
        self.run.counts[kind] += steps

    def check(self) -> None:
        """Raise OutOfTime past the run's deadline, or OutOfSteps past the allowance."""
        self.run.check_time()
        if self.spent > self.allowed:
            raise OutOfSteps


@dataclass(frozen=True)
class Task:
    """The part of a question that stays fixed while the vertex and q vary."""

    graph: Graph
    measure: Measure
    p: int
    run: Run = field(default_factory=Run)
    further: Conditions | None = None
    cardinality: Cardinality | None = None
    conditions: Conditions = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        vars(self)["conditions"] = Conditions(self.graph) if self.further is None else self.further

    @property
    def relaxed(self) -> Task:
        """The same for any number of clusters, however small. Lemma 1 holds for that."""
        return replace(self, cardinality=None)

    @property
    def linked(self) -> Graph:
        """The graph whose cuts decide which sets are clusters; see conditions.py."""
        return self.conditions.linked

    @property
    def limits(self) -> list[Limit]:
        """The measure with p, and then the further ones."""
        return [Limit(self.measure, self.p), *self.conditions.limits]

    def caps(self) -> Caps:
        """All limits, for compiled code."""
        caps = Caps()
        self.measure.add_to(caps, self.p)
        return self.conditions.add_to(caps)

    def unnamed(self) -> Task:
        """The same on the names 0..n−1, for another process. The caller's may not pickle."""
        graph = self.graph.with_vertices(attributes={})
        graph.names = range(graph.n)
        vars(graph).pop("index", None)
        limits = [Limit(copy(measure), bound) for measure, bound in self.limits]
        for measure, _ in limits:
            measure.graph = graph
        further = replace(self.conditions, graph=graph, limits=tuple(limits[1:]))
        return Task(
            graph, *limits[0], replace(self.run, counts=Counter()), further, self.cardinality
        )

    def fits(self, vertices: Collection[int]) -> bool:
        """Whether the set meets every limit. That never comes true as it grows."""
        return self.measure.of(vertices) <= self.p and self.conditions.allows(vertices)

    def bundle(self, v: int) -> Sequence[int]:
        """The least set that a cluster around v must hold."""
        return self.conditions.bundle_of.get(v, (v,))

    def bundles(self, among: Sequence[int]) -> list[list[int]]:
        """The bundles of two or more around one vertex, or around all."""
        if len(among) == self.graph.n:
            return self.conditions.bundles
        return [list(self.bundle(v)) for v in among if len(self.bundle(v)) > 1]

    def distinct_singletons(self, among: Iterable[int]) -> Iterable[int]:
        """Enough of these vertices to show every value that μ takes on one of them alone."""
        return islice(among, 1) if self.measure.is_uniform else among

    def lone_misfit(self, among: Callable[[], Iterable[int]]) -> int | None:
        """A vertex that breaks a limit on its own."""
        for measure, bound in (self.measure, self.p), *self.conditions.limits:
            if isinstance(measure, Resource) and measure.extremes[1] <= bound:
                continue
            for v in islice(among(), 1) if measure.is_uniform else among():
                if measure.of((v,)) > bound:
                    return v
        return None

    def misfit(self, among: Sequence[int]) -> int | None:
        """A vertex whose bundle breaks a limit and so, by monotony, lies in no cluster."""
        for bundle in self.bundles(among):
            if not self.fits(bundle):
                return bundle[0] if len(among) > 1 else among[0]
        return self.lone_misfit(lambda: among)

    @property
    def loosest_q(self) -> int:
        """The q that the bundles and the other vertices meet, each on its own."""
        graph, bundle_of = self.graph, self.conditions.bundle_of
        if graph.n and not bundle_of:
            return graph.degree[graph.by_falling_degree[0]]
        alone = next((graph.degree[v] for v in graph.by_falling_degree if v not in bundle_of), 0)
        return max([alone, *map(graph.cut, self.conditions.bundles)])
