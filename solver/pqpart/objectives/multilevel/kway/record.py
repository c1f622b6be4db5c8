"""The best labels that a walk has passed through, kept at a constant cost for each move."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.level import Level


class Record:
    """Labels are better if their cuts exceed q by less, or else if their total cut is less."""

    def __init__(self, n: int) -> None:
        self.is_set = False
        self.overcut = self.cuts = 0
        self.label = scratch(n)
        self.moved = scratch(n)  # The nodes that may have another label now,
        self.length = 0  # and their number.
        self.has_moved = bytearray(n)

    def begin(self, level: Level) -> None:
        """Forget the record."""
        self.is_set, self.length = False, 0
        for u in range(level.n):
            self.label[u], self.has_moved[u] = level.label[u], 0

    def note_move(self, u: int) -> None:
        if not self.has_moved[u]:
            self.has_moved[u] = 1
            self.moved[self.length] = u
            self.length += 1

    def offer(self, level: Level, overcut: int, cuts: int) -> None:
        """Keep the level's labels, unless they are worse."""
        if self.is_set and (
            overcut > self.overcut or (overcut == self.overcut and cuts > self.cuts)
        ):
            return
        self.is_set, self.overcut, self.cuts = True, overcut, cuts
        while self.length:
            self.length -= 1
            u = self.moved[self.length]
            self.label[u], self.has_moved[u] = level.label[u], 0

    def beats(self, overcut: int, cuts: int) -> bool:
        """Whether there is a record that is no worse than these figures."""
        return self.is_set and (
            self.overcut < overcut or (self.overcut == overcut and self.cuts <= cuts)
        )

    def restore(self, level: Level) -> None:
        """Go back to the record, if there is one."""
        if self.is_set:
            for i in range(self.length):
                level.label[self.moved[i]] = self.label[self.moved[i]]
