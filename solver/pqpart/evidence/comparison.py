"""Put one question to several methods, and see whether their answers can all be true."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations
from math import log10

from pqpart.core.graph import Graph
from pqpart.core.numbers import internal_q
from pqpart.core.outcome import Outcome, Status
from pqpart.core.task import Run
from pqpart.errors import InternalError, UnsupportedError
from pqpart.evidence.race import Race
from pqpart.solving.question import Question

__all__ = ["Opinion", "Panel", "conflicts"]

STEPS_A_SECOND = 1e6  # More than Python manages, so that a doubtful method gets its time.
MOMENT_SECONDS = 0.3


@dataclass(frozen=True)
class Opinion:
    """A method's result, or why it has none."""

    method: str
    result: Outcome | None = None
    refusal: str | None = None  # It does not take the instance.
    fault: str | None = None  # Its answer failed the recheck.
    excuse: str | None = None  # It was not waited for, as it could not be expected to finish.
    clusters: int | None = None  # How many it found. They stay behind in its process.

    @property
    def is_answer(self) -> bool:
        return self.result is not None and self.result.status != Status.UNKNOWN


@dataclass(frozen=True)
class Panel:
    """One question, and the time that each method gets for it."""

    graph: Graph
    measure: str
    p: int | None
    q: float | None
    seconds: float
    seed: int

    def opinions(self, methods: Sequence[str], jobs: int, *, may_skip: bool) -> Iterator[Opinion]:
        """Each as it ends. The first goes ahead, as its bounds say what the others are in for."""
        first = self.consult(methods[0])
        yield first
        known = first.result if may_skip else None
        calls = {method: partial(self.consult, method, known) for method in methods[1:]}
        if jobs == 1:
            yield from (call() for call in calls.values())
            return
        with Race(calls, jobs, None) as race:
            for method, reply in race:
                yield reply if isinstance(reply, Opinion) else Opinion(method, fault=str(reply))

    def consult(self, method: str, known: Outcome | None = None) -> Opinion:
        """An estimate is of the worst case, so a method that it rules out still gets a moment."""
        run = Run(time.monotonic() + self.seconds, self.seed)
        try:
            question = Question(self.graph, self.measure, self.p, self.q, method, run)
            power = _estimate(question, known)
            is_hopeless = power > log10(1 + self.seconds * STEPS_A_SECOND)
            if is_hopeless:
                run.deadline = time.monotonic() + min(self.seconds, MOMENT_SECONDS)
            result = question.answer()
        except UnsupportedError as error:
            return Opinion(method, refusal=str(error))
        except InternalError as error:
            return Opinion(method, fault=str(error))
        if is_hopeless and result.status == Status.UNKNOWN and result.error_probability is None:
            return Opinion(method, excuse=f"it may take 10^{power:.0f} steps; name it to wait")
        clusters = None if result.grouping is None else len(result.grouping)
        return Opinion(method, result.changed(graph=None, grouping=None), clusters=clusters)


def _estimate(question: Question, known: Outcome | None) -> float:
    """The method's steps as a power of ten, at the bounds that another method has reached."""
    task, q, estimate = question.task, question.q, question.method.estimate
    if estimate is None or known is None or known.lower_bound is None or not task.graph.m:
        return 0
    if question.minimised == "p":
        task = replace(task, p=int(known.lower_bound))
    elif question.minimised == "q":
        q = max(0, internal_q(task.graph, known.lower_bound) - 1)
    return estimate(task, q)


def conflicts(opinions: Iterable[Opinion]) -> list[str]:
    """Each contradiction, in words. Unfinished runs count too, through their bounds.

    Every upper bound comes with rechecked clusters, so the method that ruled them out is wrong.
    """
    results = [opinion.result for opinion in opinions if opinion.result is not None]
    return [
        f"{denier.method} rules out {finder.minimised or 'q'} = {finder.upper_bound}, "
        f"where {finder.method} has valid clusters"
        for denier, finder in permutations(results, 2)
        if finder.upper_bound is not None
        and (denier.lower_bound is None or denier.lower_bound > finder.upper_bound)
    ]
