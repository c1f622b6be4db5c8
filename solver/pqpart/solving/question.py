"""One call's question: checked, handed to the driver, and answered in the caller's terms."""

from __future__ import annotations

import time
from contextlib import suppress
from dataclasses import replace

from pqpart.core.instance import Instance
from pqpart.core.mishaps import surviving
from pqpart.core.outcome import Outcome, Status
from pqpart.core.recheck import Partition
from pqpart.core.settings import Settings
from pqpart.core.task import OutOfTime, Run
from pqpart.errors import InputError, InternalError, UnsupportedError
from pqpart.objectives.polishing import polished
from pqpart.solving.driver import Driver, Standing
from pqpart.solving.methods import resolve_method
from pqpart.solving.partial import PartialAnswer

__all__ = ["Question"]


class Question:
    """One run of `solve` or `find_cluster`. It can give its best answer whenever it is stopped."""

    def __init__(self, instance: Instance, settings: Settings, run: Run) -> None:
        self.settings, self.method = settings, resolve_method(settings.method)
        self.task, self.vertex, q = instance.task(run), instance.root, instance.q
        self.instance, self.minimised = instance, instance.minimised
        if self.minimised == "p" and q is None:
            raise InputError(
                "give p to get the smallest q, q to get the smallest p, or both; "
                "pqpart.optimise finds natural groups, and pqpart.frontier lists the best pairs"
            )
        self.q = 0 if q is None else instance.largest_cut
        is_plain = q is None or type(q) in (int, float)
        self.given_q = q if is_plain else instance.graph.in_units(self.q)
        if self.task.cardinality is not None and (self.vertex is not None or settings.partial):
            raise UnsupportedError(
                "a number of clusters, a least size and named clusters are of a whole partition; "
                f"drop them, or {'--partial' if settings.partial else 'the vertex'}"
            )
        self.method.check(self.task, one_vertex=self.vertex is not None or settings.partial)
        if settings.partial and not self.method.exact:
            raise UnsupportedError(
                f"{self.method.name} never proves a no, so it finds no blockers; use search"
            )
        self.started = time.monotonic()
        self._driver: Driver | None = None
        self._partial: PartialAnswer | None = None

    def so_far(self) -> Outcome:
        """The best answer yet, wherever `answer` was stopped."""
        standing = Standing() if self._driver is None else self._driver.standing
        return self._result(standing, self._partial, polish=False)

    def answer(self, known: list[list[int]] | None = None) -> Outcome:
        """Run the method until it ends, the deadline passes, or the machine stops it.

        A partition that is `known` to meet p and q answers a decision by itself.
        """
        if known is not None:
            return self._result(Standing(upper=self.q, witness=known.copy), None, polish=False)
        on_bounds, shown = self.settings.on_bounds, None

        def report(standing: Standing) -> None:
            nonlocal shown
            lower, upper = bounds = self._bounds(self._certain(standing))
            if on_bounds is not None and lower is not None and bounds != shown:
                shown = bounds
                on_bounds(lower, upper)

        if self.task.cardinality is None:
            driver = Driver(self.method, self.vertex, on_bounds and report)
        else:
            from pqpart.solving.kway_driver import KwayDriver

            driver = KwayDriver(self.method, self.settings, on_bounds and report)
        self._driver = driver
        result = None
        with surviving(self.task.run.counts):
            with suppress(OutOfTime):
                if self.minimised == "p":
                    driver.minimise_p(self.task, self.q)
                elif self.minimised == "q":
                    driver.minimise_q(self.task)
                else:
                    driver.decide(self.task, self.q)
            if self.settings.partial and self._status(driver.standing) == Status.NO:
                assert self.method.finder is not None
                q = self.task.graph.total if self.minimised == "q" else self.q
                p = self.task.measure.largest if self.minimised == "p" else self.task.p
                self._partial = PartialAnswer(self.method.finder(replace(self.task, p=p)), q)
                with suppress(OutOfTime):
                    self._partial.run()
            result = self._result(driver.standing, self._partial, polish=self.settings.polish)
        self.task.measure.check(driver.standing.blocker)
        return self.so_far() if result is None else result

    def _certain(self, standing: Standing) -> Standing:
        """Drop a lower bound that rests on a randomised method's bad luck."""
        if self.method.exact or standing.hopeless:
            return standing
        return standing._replace(lower=0, blocker=None)

    def _status(self, standing: Standing) -> Status:
        if standing.hopeless:
            return Status.NO
        if standing.upper is not None and standing.lower > standing.upper:
            raise InternalError(f"{self.method.name} found a cluster that it had ruled out")
        if self.minimised:
            return Status.OPTIMAL if standing.lower == standing.upper else Status.UNKNOWN
        if standing.lower > self.q:
            return Status.NO
        met = standing.upper is not None and standing.upper <= self.q
        return Status.YES if met else Status.UNKNOWN

    def _bounds(self, standing: Standing) -> tuple[float | None, float | None]:
        if standing.hopeless:
            return None, None
        in_units = self.task.measure.in_units if self.minimised == "p" else self.task.graph.in_units
        upper = None if standing.upper is None else in_units(standing.upper)
        return in_units(standing.lower), upper

    def _partition(self, standing: Standing, *, polish: bool) -> Partition | None:
        """The clusters that attain the upper bound."""
        if standing.upper is None:
            return None
        task, q = self.task, standing.upper
        if self.minimised == "p":
            task, q = replace(task, p=standing.upper), self.q
        if self.vertex is not None:
            return Partition.of_one(task, q, next(iter(standing.witness()), [self.vertex]))
        cover = standing.witness()
        partition = Partition.from_cover(task, q, cover)
        if shared := sum(map(len, cover)) - sum(map(len, partition.groups)):
            task.run.counts["uncrossed"] += shared
        return polished(partition, max(q, self.q)) if polish else partition

    def _reason(self, standing: Standing) -> str | None:
        """What counting has to say against the next better value, where there is no blocker."""
        from pqpart.solving.counting import shortage

        task = self.task
        if standing.blocker is not None or not (standing.hopeless or standing.lower):
            return None
        if self.minimised == "p":
            task = replace(
                task, p=task.measure.largest if standing.hopeless else standing.lower - 1
            )
        return shortage(task)

    def _result(
        self, standing: Standing, partial_answer: PartialAnswer | None, *, polish: bool
    ) -> Outcome:
        task, names = self.task, self.task.graph.names
        enough = standing.upper if self.minimised else self.q + 1
        has_ended = enough is not None and standing.lower >= enough
        standing = self._certain(standing)
        status = self._status(standing)
        is_doubtful = has_ended and status == Status.UNKNOWN
        partition = None
        if status != Status.NO:
            # Under a number of clusters, a run may end with its bounds apart and time to spare.
            has_time = status != Status.UNKNOWN or task.cardinality is not None
            partition = self._partition(standing, polish=polish and has_time)
        may_fall = status == Status.YES or (task.cardinality is not None and self.minimised != "p")
        if partition is not None and may_fall:
            standing = standing._replace(upper=partition.largest_cut)
            status = self._status(standing)
        lower, upper = self._bounds(standing)
        result = Outcome.about(
            task.graph,
            None if partition is None else partition.grouping,
            status=status,
            measure=task.measure.name,
            p=upper if self.minimised == "p" else task.measure.in_units(task.p),
            q=upper if self.minimised == "q" else self.given_q,
            method=self.method.name,
            blocker=None if standing.blocker is None else names[standing.blocker],
            lower_bound=lower,
            upper_bound=None if status == Status.NO else upper,
            minimised=self.minimised,
            error_probability=task.run.error_probability if is_doubtful else None,
            vertex=None if self.vertex is None else names[self.vertex],
            reason=None if task.cardinality is None else self._reason(standing),
            counts=dict(task.run.counts),
            seconds=time.monotonic() - self.started,
            seed=task.run.seed,
            **task.conditions.stated(),
        )
        if partial_answer is None:
            return result
        result = partial_answer.added_to(result, polish=polish)
        return result.changed(seconds=time.monotonic() - self.started)
