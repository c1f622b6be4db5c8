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

STEPS_A_SECOND = 1e6  # More than Python manages, so that a doubtful method gets its try.


@dataclass(frozen=True)
class Opinion:
    """A method's result, or why it has none."""

    method: str
    result: Outcome | None = None
    refusal: str | None = None  # It does not take the instance.
    fault: str | None = None  # Its answer failed the recheck.
    excuse: str | None = None  # It was not asked, as it could not finish.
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
        waiting = []
        for method in methods[1:]:
            if excused := self._excused(method, first.result if may_skip else None):
                yield excused
            else:
                waiting.append(method)
        if jobs == 1:
            yield from map(self.consult, waiting)
            return
        with Race(
            {method: partial(self.consult, method) for method in waiting}, jobs, None
        ) as race:
            for method, reply in race:
                yield reply if isinstance(reply, Opinion) else Opinion(method, fault=str(reply))

    def consult(self, method: str) -> Opinion:
        try:
            result = self._question(method).answer()
        except UnsupportedError as error:
            return Opinion(method, refusal=str(error))
        except InternalError as error:
            return Opinion(method, fault=str(error))
        clusters = None if result.grouping is None else len(result.grouping)
        return Opinion(method, result.changed(graph=None, grouping=None), clusters=clusters)

    def _question(self, method: str) -> Question:
        run = Run(time.monotonic() + self.seconds, self.seed)
        return Question(self.graph, self.measure, self.p, self.q, method, run)

    def _excused(self, method: str, known: Outcome | None) -> Opinion | None:
        try:
            question = self._question(method)
        except UnsupportedError as error:
            return Opinion(method, refusal=str(error))
        task, q, estimate = question.task, question.q, question.method.estimate
        if estimate is None or known is None or known.lower_bound is None:
            return None
        if question.minimised == "p":
            task = replace(task, p=int(known.lower_bound))
        elif question.minimised == "q":
            q = internal_q(self.graph, known.lower_bound) - 1
        if not 0 <= q < max(self.graph.degree, default=0):  # Then nothing is hard to find.
            return None
        power = estimate(task, q)
        if power <= log10(1 + self.seconds * STEPS_A_SECOND):
            return None
        return Opinion(method, excuse=f"it may take 10^{power:.0f} steps; name it to try")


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
