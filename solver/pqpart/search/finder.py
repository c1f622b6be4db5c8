"""The search as a method: it sets the kernel up, and shares time between the two bounds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from pqpart.core.finder import Found, Refuted, SlidingFinder
from pqpart.search.carrying import Carry
from pqpart.search.helpers import Helpers
from pqpart.search.setup import build_tree, capped_p
from pqpart.search.sharing import SharedSearch
from pqpart.search.tree import SearchTree

__all__ = ["SearchFinder"]

Starter = Callable[[SearchTree, int], None]
Turns = Iterator[Found | Refuted | None]  # What each turn shows.


class Asked(NamedTuple):
    """A question for the smallest p below `high`."""

    v: int
    q: int
    high: int


class SearchFinder(SlidingFinder):
    """Asks for anything cheaper than the best cluster known, until nothing is.

    That proves no lower bound before its very end. So once it runs long, a second tree, the probe,
    takes short turns at smaller bounds, which are easier to refute. The helpers get turns too.
    """

    _stride = 1  # How far above its lower bound the smallest p has lately been.
    _shared: SharedSearch | None = None  # It stands in for the main tree in a long search.
    _costly: Asked | None = None  # The last question whose refutation was costly.
    _carry: Carry | None = None

    @cached_property
    def _main(self) -> SearchTree:
        return build_tree(self.task)

    @cached_property
    def _probe(self) -> SearchTree:
        return build_tree(self.task)

    @cached_property
    def _helpers(self) -> Helpers:
        return Helpers(self.task)

    @cached_property
    def _p(self) -> int:
        return capped_p(self.task, self.task.p)

    def find(self, v: int, q: int) -> Collection[int] | None:
        step = next(self.narrow(v, q, q + 1))
        return step.members if isinstance(step, Found) else None

    def narrow(self, v: int, low: int, high: int) -> Iterator[Found | Refuted]:
        return self._descend(v, None, low, high)

    def shrink(self, v: int, q: int, low: int, high: int) -> Iterator[Found | Refuted]:
        """Where a frontier asks a vertex again after a costly refutation, the work is carried."""
        high = min(high, capped_p(self.task, high) + 1)
        costly, before = self._costly, self._main.state.work
        is_next = costly is not None and (costly.v, costly.high) == (v, high) and costly.q > q
        if costly is not None and is_next and not self._helpers.has_list(v, q):
            self._carry = self._carry or Carry(self.task, *costly)
            self._costly = Asked(v, q, high)
            best = self._carry.smallest(q, low)
            if best is not None:
                yield best
            if (least := high if best is None else best.cost) > low:
                yield Refuted(least - 1)
            return
        for step in self._climb(v, q, low, high):
            is_costly = self._main.state.work - before >= self.task.run.tuning.steps_until_carried
            if isinstance(step, Refuted) and is_costly and self._main.is_large:
                self._costly, self._carry = Asked(v, q, high), None
            yield step

    def _climb(self, v: int, q: int, low: int, high: int) -> Iterator[Found | Refuted]:
        """Small clusters get harder to search as p grows, so p climbs until a tree finds one."""
        main, start, stride = self._main, low, self._stride
        if not main.is_large:
            stride = min(stride, low // 3 + 2)
        main.start_at(v, capped_p(self.task, low), q, False)
        if members := main.guess():
            yield Found(members, low)
            return
        while low < high:
            top = min(low + stride + 1, high)
            for step in self._descend(v, q, low, top):
                low, high = (low, step.cost) if isinstance(step, Found) else (step.cost + 1, high)
                yield step
            # Where the flow decides most vertices, a search far above the answer costs no more.
            stride = 64 * (stride + 1) if main.is_large else min(4 * (stride + 1), low // 3 + 2)
        self._stride = max(self._stride // 2, 2 * (high - start), 1)

    def _descend(self, v: int, q: int | None, low: int, high: int) -> Iterator[Found | Refuted]:
        """Close in on the least cut; or given q, on the least measure."""
        main, tuning = self._main, self.task.run.tuning

        def start(tree: SearchTree, bound: int) -> None:
            tree.start_at(v, *self._bounds(q, bound), q is not None)

        start(main, high - 1)
        if self._shared is not None:
            self._shared.drop_calls()
        self._shared, pause = None, main.state.work
        alone_until = pause + tuning.steps_until_shared
        others = self._helping(v, q), self._probing(start, low)
        members = main.guess()
        while True:
            if members and not main.is_large:
                yield Found(members, main.bound() + 1)
                members = None
            if self._shared is None:
                pause = main.state.work + tuning.turn_steps
            elif main.state.work >= pause:  # A call may be longer than a turn, or shorter.
                pause += tuning.turn_steps
            while low <= main.bound() and not main.is_exhausted and main.state.work < pause:
                members = self._advance(main, pause - main.state.work) or members
                if not main.is_large:  # Large ones are costly to report, so only a turn's last is.
                    break
            if members:
                yield Found(members, main.bound() + 1)
                members = None
            if low > main.bound():
                return
            if main.is_exhausted:
                yield Refuted(main.bound())
                return
            for other in others if main.state.work >= pause else ():
                if low <= main.bound() and (step := next(other, None)):
                    if isinstance(step, Found):
                        main.tighten(step.cost - 1)
                    else:
                        low = step.cost + 1
                    yield step
            is_long = main.state.work > alone_until and self.task.measure.is_compiled
            if is_long and self._shared is None:
                self._shared = SharedSearch(self.task, main)

    def _helping(self, v: int, q: int | None) -> Turns:
        main, helpers = self._main, self._helpers
        while True:
            members = helpers.advance(v, *self._bounds(q, main.bound()), main.is_large)
            if members:
                cost = self.task.graph.cut if q is None else self.task.measure.of
                yield Found(members, int(cost(members)))
            else:
                yield None if helpers.refuter is None else Refuted(main.bound())

    def _bounds(self, q: int | None, bound: int) -> tuple[int, int]:
        return (self._p, bound) if q is None else (bound, q)

    def _probing(self, start: Starter, low: int) -> Turns:
        """One turn of the probe at a time. It aims lower whenever a bound takes too many."""
        patience, share = 1, 2
        turn, probe_turn = self.task.run.tuning.turn_steps, self.task.run.tuning.probe_steps
        start(self._probe, self._main.bound())
        if members := self._probe.guess_dense(turn // 2):
            yield Found(members, self._probe.bound() + 1)
        while low < self._main.bound():
            probe = self._probe
            bound = low + (self._main.bound() - low) // share
            start(probe, bound)
            for _ in range(patience):
                while probe.state.work * turn > self._main.state.work * probe_turn + turn * turn:
                    yield None  # One large node can outlast many turns.
                members = self._advance(probe, probe_turn)
                if members and probe.bound() < self._main.bound():
                    yield Found(members, probe.bound() + 1)
                elif probe.is_exhausted:
                    low = bound + 1
                    yield Refuted(bound)
                else:
                    yield None
                if members or probe.is_exhausted:
                    break
            else:
                patience *= 2
                share *= 2

    def _advance(self, tree: SearchTree, work: int) -> list[int] | None:
        try:
            if tree is self._main and self._shared is not None:
                return self._shared.advance()
            return tree.advance(work)
        finally:
            self.task.run.counts["search_nodes"] += tree.nodes
            tree.nodes = 0
