"""Find two nodes that gain by changing places.

Where nodes are heavy and clusters full, every single move overfills a cluster by a whole node. An
exchange shifts only the difference between two.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.kway.balance import Balance
    from pqpart.objectives.multilevel.kway.clashes import Clashes
    from pqpart.objectives.multilevel.level import Level


class Swaps:
    """Prices exchanges between a node and some random others."""

    def __init__(
        self, margin: Sequence[int], balance: Balance, clashes: Clashes | None, effort: Effort
    ) -> None:
        self.margin, self.balance, self.clashes, self.effort = margin, balance, clashes, effort

    def partner(self, level: Level, u: int, draws: int) -> int:
        """The best partner for u among so many, or −1 if none gains."""
        best, least_loss = -1, 0.0
        for _ in range(draws):
            t = self.effort.below(level.n)
            if level.label[t] == level.label[u] or level.rival[t] < 0:
                continue
            loss = self.balance.swap_strain(level, u, t)
            if loss + self.margin[u] + self.margin[t] < least_loss:
                loss += self._loss(level, u, t) + self._loss(level, t, u)
                if loss < least_loss:
                    best, least_loss = t, loss
        self.effort.steps += (2 + 2 * self.balance.width) * draws
        return best

    def _loss(self, level: Level, u: int, t: int) -> float:
        """What u's half of the exchange adds to the total cut and the price of the clashes."""
        own, target = level.label[u], level.label[t]
        loss = 0.0
        for arc in range(level.start[u], level.start[u + 1]):
            if level.label[level.head[arc]] == own:
                loss += level.weight[arc]
            elif level.label[level.head[arc]] == target and level.head[arc] != t:
                loss -= level.weight[arc]
        self.effort.steps += 8 + level.start[u + 1] - level.start[u]
        if self.clashes is not None:
            self.clashes.quote(level, u, t)
            loss += self.clashes.price[target] - self.clashes.price[own]
            self.clashes.withdraw(level, u)
        return loss
