"""The whole frontier in one sweep, for a finder that can vary p.

A cluster stays valid as p rises, so one cover by cut serves every point. Its costliest vertex is
asked for the smallest p at which it gets any cheaper. If that is beyond the present p, a point is
proved, and the same refutation shows where the next one can begin. A point's blocker is the first
vertex by degree that holds q up, however the sweep came there.
"""

from __future__ import annotations

from collections.abc import Iterator

from pqpart.core.finder import Found, Refuted, SlidingFinder
from pqpart.solving.driver import first_cover, rechecked

__all__ = ["Corner", "Sweep"]

Corner = tuple[int, int, int | None]  # p, the cut and the blocker, in the kernel's terms.


class Sweep:
    """Finds the points of the frontier in the order of rising p, and keeps one cover throughout."""

    def __init__(self, finder: SlidingFinder, method: str, p: int, last: int | None) -> None:
        """From this p, which every vertex fits, to the last."""
        task = finder.task
        self.finder, self.method, self.p = finder, method, p
        self.cover = first_cover(task, task.linked.by_falling_degree)
        self.last = task.measure.largest if last is None else min(last, task.measure.largest)

    def corners(self, top: int, bottom: int) -> Iterator[Corner]:
        """The points whose cut lies in this range. A later call takes a lower range."""
        task = self.finder.task
        v, q = self.cover.costliest()
        shown = top + 1
        while q >= max(bottom, 1) and self.p <= self.last:
            task.run.check_time()
            best, sought = None, min(q - 1, top)
            for step in self.finder.shrink(v, sought, self.p, self.last + 1):
                if isinstance(step, Refuted):
                    if q < shown:
                        shown = q
                        yield self.p, q, v
                    self.p = step.cost + 1
                else:
                    best = step.members
            if best is not None:
                rechecked(task, v, Found(best, self.p), sought, self.method)
                self.cover.add(best, task.linked.cut(best))
            v, q = self.cover.costliest()
        if q == bottom == 0 and self.p <= self.last:
            yield self.p, 0, None
