"""The exact trade-off between p and q."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from pqpart.core.graph import Graph
from pqpart.core.measures import MeasureFunction
from pqpart.core.numbers import internal_q, whole_number
from pqpart.core.outcome import Outcome, Status
from pqpart.core.task import OutOfTime, Run
from pqpart.errors import UnsupportedError
from pqpart.solving.methods import resolve_method
from pqpart.solving.question import Question

__all__ = ["Point", "Staircase", "pareto_points"]


class Point(NamedTuple):
    """q is the smallest at p, and p the smallest at q."""

    p: int
    q: float


@dataclass(frozen=True)
class Staircase:
    """The data of `pqpart.Frontier`."""

    measure: str
    points: list[Point]
    blockers: list[Any]
    complete: bool

    @classmethod
    def of(cls, measure: str, found: list[tuple[Point, Any]], complete: bool) -> Self:
        return cls(measure, [point for point, _ in found], [v for _, v in found], complete)


def pareto_points(
    graph: Graph, measure: str | MeasureFunction, max_p: int | None, method: str, run: Run
) -> Iterator[tuple[Point, Any]]:
    """Each point where the smallest q falls, with its blocker. Raises OutOfTime at the deadline.

    The next such p is found by doubling steps and then bisection, so a long plateau costs few
    questions, and none is asked far beyond it, where they get harder.
    """
    if not resolve_method(method).exact:
        raise UnsupportedError(f"{method} never proves a no, and a frontier needs them; use search")
    last = None if max_p is None else whole_number(max_p, "the largest p")

    def ask(p: int | None, q: float | None) -> Outcome:
        result = Question(graph, measure, p, q, method, run).answer()
        if result.status == Status.UNKNOWN:
            raise OutOfTime
        return result

    p = ask(None, graph.total_weight).p
    while p is not None and (last is None or p <= last):
        result = ask(p, None)
        yield Point(p, result.q or 0), result.blocker
        if not result.q:
            return
        lower_q = graph.in_units(internal_q(graph, result.q) - 1)
        failed, p, step = p, None, 1
        while failed != last and p != failed + 1:
            trial = failed + step if p is None else (failed + p) // 2
            trial = trial if last is None else min(trial, last)
            if ask(trial, lower_q).status == Status.YES:
                p = trial
            else:
                failed, step = trial, 2 * step
