"""The search as a method: it sets the kernel up, and shares time between the two bounds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import cached_property

from pqpart.core.finder import Found, Refuted, SlidingFinder
from pqpart.search.setup import build_tree, capped_p
from pqpart.search.tree import Tree

__all__ = ["SearchFinder"]

# Time is shared by counted steps, never by the clock, so that every run gives the same answer.
TURN = 4_000_000
SCOUT_TURN = TURN // 8

Planter = Callable[[Tree, int], None]


class SearchFinder(SlidingFinder):
    """Asks for anything cheaper than the best cluster known, until nothing is.

    That proves no lower bound before its very end. So once it runs long, a second tree, the scout,
    takes short turns at smaller bounds, which are easier to refute.
    """

    _stride = 1  # How far above its lower bound the smallest p has lately been.

    @cached_property
    def _main(self) -> Tree:
        return build_tree(self.task)

    @cached_property
    def _scout(self) -> Tree:
        return build_tree(self.task)

    @cached_property
    def _p(self) -> int:
        return capped_p(self.task, self.task.p)

    def find(self, v: int, q: int) -> Collection[int] | None:
        step = next(self.narrow(v, q, q + 1))
        return step.members if isinstance(step, Found) else None

    def narrow(self, v: int, low: int, high: int) -> Iterator[Found | Refuted]:
        return self._descend(lambda tree, q: tree.plant(v, self._p, q, False), low, high)

    def shrink(self, v: int, q: int, low: int, high: int) -> Iterator[Found | Refuted]:
        """Small clusters get dearer to search as p grows, so p climbs until a tree finds one."""
        main, start, stride = self._main, low, self._stride
        high = min(high, capped_p(self.task, high) + 1)
        if not main.is_large:
            stride = min(stride, low // 3 + 2)
        main.plant(v, capped_p(self.task, low), q, False)
        if members := main.guess():
            yield Found(members, low)
            return
        while low < high:
            top = min(low + stride + 1, high)
            for step in self._descend(lambda tree, p: tree.plant(v, p, q, True), low, top):
                low, high = (low, step.cost) if isinstance(step, Found) else (step.cost + 1, high)
                yield step
            # Where the flow decides most vertices, a search far above the answer costs no more.
            stride = 64 * (stride + 1) if main.is_large else min(4 * (stride + 1), low // 3 + 2)
        self._stride = max(self._stride // 2, 2 * (high - start), 1)

    def _descend(self, plant: Planter, low: int, high: int) -> Iterator[Found | Refuted]:
        main = self._main
        plant(main, high - 1)
        scouting = self._scouting(plant, low)
        members = main.guess()
        while True:
            if members and not main.is_large:
                yield Found(members, main.bound() + 1)
                members = None
            pause = main.state.work + TURN
            while low <= main.bound() and not main.is_exhausted and main.state.work < pause:
                members = self._advance(main, pause - main.state.work) or members
                if not main.is_large:  # Large ones are dear to report, so only a turn's last is.
                    break
            if members:
                yield Found(members, main.bound() + 1)
                members = None
            if low > main.bound():
                return
            if main.is_exhausted:
                yield Refuted(main.bound())
                return
            if main.state.work >= pause and (step := next(scouting, None)):
                if isinstance(step, Found):
                    main.tighten(step.cost - 1)
                else:
                    low = step.cost + 1
                yield step

    def _scouting(self, plant: Planter, low: int) -> Iterator[Found | Refuted | None]:
        """One turn of the scout at a time. It aims lower whenever a bound takes too many."""
        patience, share = 1, 2
        plant(self._scout, self._main.bound())
        if members := self._scout.guess_dense(TURN // 2):
            yield Found(members, self._scout.bound() + 1)
        while low < self._main.bound():
            scout = self._scout
            bound = low + (self._main.bound() - low) // share
            plant(scout, bound)
            for _ in range(patience):
                while scout.state.work * TURN > self._main.state.work * SCOUT_TURN + TURN * TURN:
                    yield None  # One large node can outlast many turns.
                members = self._advance(scout, SCOUT_TURN)
                if members and scout.bound() < self._main.bound():
                    yield Found(members, scout.bound() + 1)
                elif scout.is_exhausted:
                    low = bound + 1
                    yield Refuted(bound)
                else:
                    yield None
                if members or scout.is_exhausted:
                    break
            else:
                patience *= 2
                share *= 2

    def _advance(self, tree: Tree, work: int) -> list[int] | None:
        try:
            return tree.advance(work)
        finally:
            self.task.run.counts["search_nodes"] += tree.nodes
            tree.nodes = 0
