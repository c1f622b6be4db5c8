"""The question of `optimise`: first whether any partition is valid, and then which is best."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from pqpart.core.grouping import Grouping
from pqpart.core.instance import Instance
from pqpart.core.mishaps import surviving
from pqpart.core.numbers import exact
from pqpart.core.objectives import resolve_objective
from pqpart.core.outcome import Outcome, Status
from pqpart.core.recheck import Partition
from pqpart.core.settings import Settings
from pqpart.core.task import OutOfTime, Run
from pqpart.errors import UnsupportedError
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.natural import natural_p
from pqpart.objectives.repair import is_valid, moved, repaired, split_to_fit
from pqpart.objectives.schedule import BoundProof, Schedule
from pqpart.solving.methods import METHODS, resolve_method
from pqpart.solving.naming import anchored_start, moved_between_anchors
from pqpart.solving.oracles import minimise
from pqpart.solving.question import Question

__all__ = ["Optimisation"]


class Optimisation:
    """One run of `optimise`. It can give its best answer whenever it is stopped."""

    def __init__(self, instance: Instance, settings: Settings, run: Run) -> None:
        self.started = time.monotonic()
        self.objective = resolve_objective(instance.objective)
        self.settings, self.method = settings, resolve_method(settings.method)
        if not self.method.takes_objectives:
            able = ", ".join(each.name for each in METHODS.values() if each.takes_objectives)
            raise UnsupportedError(
                f"{self.method.name} finds any valid partition, not the best; use one of {able}"
            )
        if instance.blocks is not None and self.objective.per_cluster:
            raise UnsupportedError(
                "the fewest of some named clusters cannot be asked; remove rows from their table, "
                "or give --limit for clusters that are alike"
            )
        p, q = instance.largest_measure, instance.q
        self.chosen = tuple(name for name, given in (("p", p), ("q", q)) if given is None)
        if p is None:
            task = instance.task(run)
            p = task.measure.in_units(natural_p(task))
        bounded = instance.within(p, instance.graph.total_weight if q is None else q)
        # With no clusters to improve, a partial answer is polished as that of `solve` is.
        start = settings.start and anchored_start(instance, settings.start, settings.start_labels)
        quiet = replace(settings, polish=settings.partial, on_bounds=None, start=start)
        self._validity = Question(bounded, quiet, run)
        self.task = self._validity.task
        self._schedule: Schedule | None = None
        self._valid: Outcome | None = None
        self._incumbent: Incumbent | None = None
        self._start = start
        self._pieces: list[list[int]] = []  # Of an invalid start, as far as the repair has come.
        self._repairs = 0
        self._is_start_valid = start is not None and is_valid(self.task, self._validity.q, start)

    def so_far(self) -> Outcome:
        """The best answer yet, wherever `answer` was stopped."""
        valid = self._validity.so_far() if self._valid is None else self._valid
        if self._incumbent is None and valid.status == Status.YES and valid.grouping is not None:
            self._begin(valid.grouping, lambda *_: None)
        return self._outcome(valid, self._incumbent)

    def _begin(self, valid: Grouping, report: Callable[[int, int], None]) -> Incumbent:
        q = self._validity.q
        start = Partition(self.task, q, [group.members for group in valid.groups])
        if self._start is not None and not self._is_start_valid:
            if self.task.cardinality is None:  # Otherwise the valid partition was made from it.
                start = repaired(self._pieces, start, q)
            self._repairs = self._moved(start)
        gap = exact(self.settings.gap or 0, lambda: "the gap")
        self._incumbent = Incumbent(self.objective, start, q, report, gap)
        return self._incumbent

    def answer(self) -> Outcome:
        """Work until the effort is spent or the proof is made, unless something stops it."""
        known = self._start if self._is_start_valid else None
        valid = self._valid = self._validity.answer(known=known)
        if valid.status != Status.YES or valid.grouping is None:
            return self._outcome(valid, None)
        settings, shown = self.settings, None

        def report(bound: int, value: int) -> None:
            nonlocal shown
            if settings.on_bounds is not None and shown != (bound, value):
                shown = bound, value
                settings.on_bounds(self._in_units(bound), self._in_units(value))

        if self._start is not None and not self._is_start_valid and self.task.cardinality is None:
            with surviving(self.task.run.counts), suppress(OutOfTime):
                for piece in split_to_fit(self.task, self._start):
                    self._pieces.append(piece)
        incumbent = self._begin(valid.grouping, report)
        with surviving(self.task.run.counts), suppress(OutOfTime):
            if self.method.partition is None:
                self._schedule = Schedule(incumbent, float(settings.effort), settings.certificate)
                self._schedule.run(settings.exact or settings.gap is not None)
            else:
                self._ask_oracle(incumbent)
        self.task.measure.check(None)
        return self._outcome(valid, incumbent)

    def bound_proof(self, label: Sequence[int]) -> BoundProof:
        """Of the highest bound that has one."""
        return BoundProof(0, []) if self._schedule is None else self._schedule.proof(label)

    def _ask_oracle(self, incumbent: Incumbent) -> None:
        if incumbent.is_close_enough:
            return
        for bound, clusters in minimise(self.method.name, incumbent):
            if clusters is not None:
                incumbent.offer(clusters)
            incumbent.prove(bound, self.method.name)
            if incumbent.is_close_enough:
                break

    def _moved(self, partition: Partition) -> int:
        """How many vertices are in another cluster than at the start."""
        start, clusters = self._start or [], [each.members for each in partition.grouping]
        instance = self._validity.instance
        if instance.blocks is None:
            return moved(start, clusters)
        return moved_between_anchors(start, clusters, instance.graph.n)

    def _in_units(self, value: int) -> float:
        return self.objective.in_units(self.task.graph, value)

    def _outcome(self, valid: Outcome, incumbent: Incumbent | None) -> Outcome:
        outcome = valid.changed(objective=self.objective.name, chosen=self.chosen)
        if incumbent is not None:
            outcome = outcome.changed(
                status=Status.OPTIMAL if incumbent.is_settled else Status.YES,
                grouping=incumbent.best.grouping,
                upper_bound=self.task.graph.in_units(incumbent.best.largest_cut),
                objective_value=self._in_units(incumbent.value),
                objective_bound=self._in_units(incumbent.bound),
                proved_by=incumbent.bound_source,
            )
        if incumbent is not None and self._start is not None:
            changes = self._moved(incumbent.best)
            start = {"valid": self._is_start_valid, "repaired": self._repairs, "moved": changes}
            outcome = outcome.changed(start=start)
        return outcome.changed(
            q=outcome.upper_bound if "q" in self.chosen else outcome.q,
            counts=dict(self.task.run.counts),
            seconds=time.monotonic() - self.started,
        )
