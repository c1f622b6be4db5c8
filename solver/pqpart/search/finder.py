"""The search as a method: it sets the kernel up, and shares time between the two bounds."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cached_property

from pqpart.core.finder import Finder, Found, Refuted
from pqpart.search.setup import build_tree
from pqpart.search.tree import Tree

__all__ = ["SearchFinder"]

# Time is shared by counted steps, never by the clock, so that every run gives the same answer.
TURN = 4_000_000
SCOUT_TURN = TURN // 8


class SearchFinder(Finder):
    """Asks for anything cheaper than the best cluster known, until nothing is.

    That proves no lower bound before its very end. So once it runs long, a second tree, the scout,
    takes short turns at smaller limits, which are easier to refute.
    """

    @cached_property
    def _main(self) -> Tree:
        return build_tree(self.task)

    @cached_property
    def _scout(self) -> Tree:
        return build_tree(self.task)

    def find(self, v: int, q: int) -> Collection[int] | None:
        step = next(self.narrow(v, q, q + 1))
        return step.members if isinstance(step, Found) else None

    def narrow(self, v: int, low: int, high: int) -> Iterator[Found | Refuted]:
        main = self._main
        main.plant(v, high - 1)
        if members := main.guess():
            yield Found(members, main.state.limit + 1)
        scouting = self._scouting(v, low)
        while low <= main.state.limit:
            if members := self._advance(main, TURN):
                yield Found(members, main.state.limit + 1)
            elif main.is_exhausted:
                yield Refuted(main.state.limit)
                return
            elif step := next(scouting, None):
                if isinstance(step, Found):
                    main.state.limit = min(main.state.limit, step.cut - 1)
                else:
                    low = step.q + 1
                yield step

    def _scouting(self, v: int, low: int) -> Iterator[Found | Refuted | None]:
        """One turn of the scout at a time. It aims lower whenever a limit takes too many."""
        patience, share = 1, 2
        while low < self._main.state.limit:
            scout = self._scout
            limit = low + (self._main.state.limit - low) // share
            scout.plant(v, limit)
            for _ in range(patience):
                if members := self._advance(scout, SCOUT_TURN):
                    yield Found(members, scout.state.limit + 1)
                    break
                if scout.is_exhausted:
                    low = limit + 1
                    yield Refuted(limit)
                    break
                yield None
            else:
                patience *= 2
                share *= 2

    def _advance(self, tree: Tree, work: int) -> list[int] | None:
        try:
            return tree.advance(work)
        finally:
            self.task.run.counts["search_nodes"] += tree.nodes
            tree.nodes = 0
