"""The exact trade-off between p and q."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeVar

from pqpart.core.instance import Instance
from pqpart.core.numbers import internal_q
from pqpart.core.outcome import Outcome, Status
from pqpart.core.settings import Settings
from pqpart.core.staircase import Point, Staircase
from pqpart.core.task import OutOfTime, Run, Task
from pqpart.errors import UnsupportedError
from pqpart.solving.band import band
from pqpart.solving.driver import Driver
from pqpart.solving.methods import resolve_method
from pqpart.solving.question import Question
from pqpart.solving.stretches import shared_corners
from pqpart.solving.sweep import Corner, Sweep

__all__ = ["FrontierQuestion"]

BAND_SHARE = 0.15  # Of a time limit.

AnyStaircase = TypeVar("AnyStaircase", bound=Staircase)


class FrontierQuestion:
    """One call's frontier. It keeps the points so far, so that it can answer after Ctrl-C."""

    def __init__(self, instance: Instance, settings: Settings, run: Run) -> None:
        """The instance's p, if it has one, is the last."""
        self.instance, self.settings = instance, settings
        self.method = resolve_method(settings.method)
        if not self.method.exact:
            raise UnsupportedError(
                f"{self.method.name} never proves a no, and a frontier needs them; use search"
            )
        if instance.counts_clusters:
            raise UnsupportedError(
                "a frontier takes no number of clusters, least size or named clusters; use solve"
            )
        self.task = instance.within(None, None).task(run)
        self.method.check(self.task, one_vertex=False)
        last = instance.p
        self.last = None if last is None else self.task.measure.internal(last, "the largest p")
        self.found: list[Corner] = []
        self.is_complete = False
        self.started = time.monotonic()

    def points(self) -> Iterator[tuple[Point, Any]]:
        """Each point as it is proved, with its blocker. Some time is left over for the band."""
        run = self.task.run
        if run.deadline is not None:
            run = replace(
                run, deadline=run.deadline - BAND_SHARE * (run.deadline - time.monotonic())
            )
        with suppress(OutOfTime):
            for p, cut, v in self._corners(replace(self.task, run=run)):
                self.found.append((p, cut, v))
                yield self._point(p, cut), self._name(v)
            self.is_complete = True

    def answer(self, kind: type[AnyStaircase], *, at_once: bool = False) -> AnyStaircase:
        """What is known after `points`."""
        points = [self._point(p, cut) for p, cut, _ in self.found]
        blockers = [self._name(v) for *_, v in self.found]
        lower, upper = ([], []) if self.is_complete else self._band(at_once)
        return kind(
            self.task.measure.name,
            points,
            blockers,
            self.is_complete,
            lower,
            upper,
            seconds=time.monotonic() - self.started,
            seed=self.task.run.seed,
            graph=self.task.graph if self.task.conditions else None,
            **self.task.conditions.stated(),
        )

    def _point(self, p: int, cut: int) -> Point:
        return Point(self.task.measure.in_units(p), self.task.graph.in_units(cut))

    def _name(self, v: int | None) -> Any:
        return None if v is None else self.task.graph.names[v]

    def _band(self, at_once: bool) -> list[list[Point]]:
        task = replace(self.task, run=Run()) if at_once else self.task
        p, q = self.found[-1][:2] if self.found else (self._first_p(), task.loosest_q)
        if p is None:
            return [[], []]
        lower, upper = band(task, self.method, p, q)
        return [
            [self._point(p, q) for p, q in corners if self.last is None or p <= self.last]
            for corners in (lower, upper)
        ]

    def _first_p(self) -> int | None:
        """The least that every vertex or bundle fits alone; None if one breaks a further limit."""
        driver = Driver(resolve_method("search"), None)
        driver.minimise_p(replace(self.task, run=Run()), self.task.graph.total)
        return driver.standing.upper

    def _corners(self, task: Task) -> Iterator[Corner]:
        finder, name, p = self.method.sliding_finder(task), self.method.name, self._first_p()
        if finder is None or p is None:
            return self._by_questions(task, p)
        if task.run.workers.jobs > 1:
            return shared_corners(task, name, p, self.last)
        return Sweep(finder, name, p, self.last).corners(task.graph.total, 0)

    def _by_questions(self, task: Task, p: int | None) -> Iterator[Corner]:
        """The next p is found by doubling steps and then bisection, so a long plateau costs few
        questions, and none is asked far beyond it, where they get harder."""
        graph, last = task.graph, self.last
        if task.conditions:  # q may then never come down to 0.
            last = task.measure.largest if last is None else min(last, task.measure.largest)

        def ask(p: int, q: float | None) -> Outcome:
            instance = self.instance.within(task.measure.in_units(p), q)
            result = Question(instance, self.settings, task.run).answer()
            if result.status == Status.UNKNOWN:
                raise OutOfTime
            return result

        while p is not None and (last is None or p <= last):
            result = ask(p, None)
            cut = internal_q(graph, result.q or 0)
            yield p, cut, None if result.blocker is None else graph.index[result.blocker]
            if not cut:
                return
            failed, p, step = p, None, 1
            while failed != last and p != failed + 1:
                trial = failed + step if p is None else (failed + p) // 2
                trial = trial if last is None else min(trial, last)
                if ask(trial, graph.in_units(cut - 1)).status == Status.YES:
                    p = trial
                else:
                    failed, step = trial, 2 * step
