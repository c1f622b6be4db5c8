"""Move the nodes on the clusters' boundaries, under the penalties of `balance` and `clashes`.

With few and large clusters most nodes are far from any boundary. So a sweep takes only a list of
those that have a chance to move, and costs no more than the boundary. Each draws the loss that it
will accept, as in Metropolis's rule, and is passed over in one step if its margin is larger.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.objectives.multilevel.kway.record import Record
from pqpart.objectives.multilevel.kway.swaps import Swaps

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.feasibility import Feasibility
    from pqpart.objectives.multilevel.kway.balance import Balance
    from pqpart.objectives.multilevel.kway.clashes import Clashes
    from pqpart.objectives.multilevel.level import Level

RISE, FALL, STEEP_RISE = 1.35, 0.85, 1.5  # Factors on a penalty, for one sweep.
COLDEST = 0.13  # The last temperature, as a share of the first.
REACH = 4.0  # A node whose best move loses more than so many times the temperature is unlisted.
RELISTING = 80.0  # The list is made anew after so many steps for each node.
# The cuts' penalties stay below those of the sums, which must hold even where q cannot be met.
HIGHEST_CUT_PENALTY = 100.0
SHIFT = 0.3  # Added to the noise, so that most moves that lose nothing are made.
# In packing, the sums' penalties start so many times as high. With each sweep they rise by the
# first factor where a bound is broken, and by the second elsewhere.
PACKING_PRICE, PACKING_RISE, PACKING_DRIFT = 10.0, 1.2, 1.02
MOST_PACKING_SWEEPS = 5000  # By then the penalties are at their ceiling.
PARTNERS = 32  # So many are drawn for a swap.


class Refinement:
    """Simulated annealing on one level with a fixed set of labels. Its result is the `record`."""

    def __init__(self, n: int, balance: Balance, clashes: Clashes | None, effort: Effort) -> None:
        self.balance, self.clashes, self.effort = balance, clashes, effort
        self.feasibility: Feasibility | None = None  # If set, each move must pass it.
        self.is_sparing = False  # Whether each move must lower the penalties.
        self.record = Record(n)
        self.margin = scratch(n)  # At most what a node's best move adds to the total cut.
        self.swaps = Swaps(self.margin, balance, clashes, effort)
        self.listed = scratch(n)
        self.length = 0
        self.is_listed = bytearray(n)
        self.link = scratch(n)  # Zero between uses.
        self.linked = scratch(n + 3)

    def take_stock(self, level: Level, allowance: float) -> None:
        """Start from the level's labels. Each bound yields by this share of its sum."""
        balance = self.balance
        for own in range(balance.labels):
            balance.cut[own] = 0
        for u in range(level.n):
            own, inner = level.label[u], 0
            for arc in range(level.start[u], level.start[u + 1]):
                inner += level.weight[arc] if level.label[level.head[arc]] == own else 0
            balance.cut[own] += level.degree[u] - inner
            self.margin[u] = 2 * inner - level.degree[u]
        balance.take_stock(level, allowance)
        if self.clashes is not None:
            self.clashes.update_penalties(level, 1.0, 1.0)
        self.record.begin(level)
        self._offer(level)
        self.effort.spend(4 * level.n + level.start[level.n])

    def cool(self, level: Level, temperature: float, sweeps: int, steps: float) -> None:
        """Sweep while the temperature falls to a small part of its start, over at least so many
        sweeps and so many steps."""
        effort = self.effort
        began = next_listing = effort.steps
        done, progress = 0, 0.0
        while progress < 1.0:
            now = temperature * (1.0 - (1.0 - COLDEST) * progress)
            if effort.steps >= next_listing:
                self._list(level, now)
                next_listing = effort.steps + int(RELISTING * level.n)
            self._sweep(level, now)
            self._update_penalties(level, RISE, FALL)
            done += 1
            progress = min((done + 0.0) / sweeps, (effort.steps - began) / steps)

    def settle(self, level: Level, temperature: float, sweeps: int) -> None:
        """Raise the penalties until every bound holds, for at most so many sweeps, and descend."""
        temperature *= COLDEST
        self.balance.highest_cut_penalty = HIGHEST_CUT_PENALTY
        calm = 0
        for _ in range(sweeps):
            if self._is_balanced() and not self.balance.overcut:
                calm += 1
                if calm == 3:
                    return
            else:
                self._list(level, temperature)
            self._sweep(level, temperature)
            self._update_penalties(level, STEEP_RISE, 1.0)

    def pack(self, level: Level, steps: float) -> None:
        """Where settling fails, go on for so many steps with swaps, as for bin packing.

        The penalties start high and alike. They rise slowly and all together, so that the cut
        matters less and less, while those bounds gain weight that are broken most often.
        """
        last_step = self.effort.steps + steps
        self.balance.set_penalties(PACKING_PRICE * (self.balance.cuts + 1.0))
        if self.clashes is not None:
            self.clashes.set_penalties(self.clashes.floor)
        for _ in range(MOST_PACKING_SWEEPS):
            self._update_penalties(level, PACKING_RISE, PACKING_DRIFT)
            self._list(level, 0.0)
            self._sweep(level, 0.0)
            if self.feasibility is None:
                self._swap(level)
            if self.record.is_set or self.effort.steps > last_step:
                return

    def _update_penalties(self, level: Level, rise: float, fall: float) -> None:
        self.balance.update_penalties(rise, fall)
        if self.clashes is not None:
            self.clashes.update_penalties(level, rise, fall)

    def _is_balanced(self) -> bool:
        """Whether every bound but q holds."""
        return self.balance.broken == 0 and (self.clashes is None or self.clashes.count == 0)

    def _offer(self, level: Level) -> None:
        if self._is_balanced():
            self.record.offer(level, self.balance.overcut, self.balance.cuts)

    def _least_loss(self, level: Level, u: int) -> float:
        """No move of u loses less, penalties included."""
        balance, own = self.balance, level.label[u]
        if balance.cut[own] > balance.cut_limit and 2 * self.margin[u] < level.degree[u]:
            return -1e300
        if self.clashes is not None and self.clashes.is_clashing[u]:
            return -1e300
        return self.margin[u] - (balance.push[own] + balance.pull) * level.size[u]

    def _list(self, level: Level, temperature: float) -> None:
        self.length = 0
        for u in range(level.n):
            self.is_listed[u] = self._least_loss(level, u) <= REACH * temperature
            self.listed[self.length] = u
            self.length += self.is_listed[u]
        self.effort.spend(2 * level.n)

    def _sweep(self, level: Level, temperature: float) -> None:
        effort = self.effort
        effort.spend(20 + 4 * self.length)
        for i in range(self.length - 1, -1, -1):
            u = self.listed[i]
            loss = self._least_loss(level, u)
            if level.rival[u] < 0:
                self.margin[u] = level.degree[u]  # No visit corrects it, so it would drift.
            if loss > REACH * temperature or level.rival[u] < 0:
                self.length -= 1
                self.listed[i] = self.listed[self.length]
                self.is_listed[u] = 0
                continue
            accepted = temperature * (effort.noise() + SHIFT)
            if loss <= accepted:
                self._visit(level, u, accepted)
                if effort.steps >= effort.next_poll:
                    effort.spend(0)

    def _visit(self, level: Level, u: int, accepted: float) -> None:
        """Make u's best move, unless that loses more than is accepted."""
        balance, clashes = self.balance, self.clashes
        own, degree, links = level.label[u], level.degree[u], 0
        for arc in range(level.start[u], level.start[u + 1]):
            other = level.label[level.head[arc]]
            self.linked[links] = other
            links += self.link[other] == 0
            self.link[other] += level.weight[arc]
        self.effort.steps += 8 + 3 * links + level.start[u + 1] - level.start[u]
        inner = self.link[own]
        relief = -balance.strain(level, u, own, -1, 2 * inner - degree) - inner
        if clashes is not None:
            clashes.quote(level, u, u)
            relief += clashes.price[own]
        if relief + balance.pull * level.size[u] >= 0:  # Even a cluster without an edge may pay.
            links = self._add_target(links, self.effort.below(balance.labels))
            if balance.vacancies:
                links = self._add_target(
                    links, balance.vacant[self.effort.below(balance.vacancies)]
                )
        best, best_link, best_gain, heaviest = own, 0, -accepted, 0
        for i in range(links):
            other = self.linked[i]
            link = self.link[other]
            self.link[other] = 0
            if other == own:
                continue
            heaviest = max(heaviest, link)
            gain = link + relief - balance.strain(level, u, other, 1, degree - 2 * link)
            if clashes is not None:
                gain -= clashes.price[other]
            if self.is_sparing and gain <= link - inner:
                continue
            if gain > best_gain or (gain == best_gain and self.effort.below(2)):
                best, best_link, best_gain = other, link, gain
        if clashes is not None:
            clashes.withdraw(level, u)
        self.margin[u] = inner - heaviest
        if best != own and (
            self.feasibility is None or self.feasibility.passes(level.first[u], level.last[u], best)
        ):
            self.margin[u] = best_link - max(inner, heaviest)
            self._move(level, u, best, inner, best_link)

    def _add_target(self, links: int, label: int) -> int:
        self.linked[links] = label
        return links + (self.link[label] == 0)

    def _swap(self, level: Level) -> None:
        """Seek a partner for each listed node whose cluster breaks a bound on a sum."""
        for i in range(self.length):
            u = self.listed[i]
            own = level.label[u]
            if level.rival[u] >= 0 and self.balance.review(own):
                t = self.swaps.partner(level, u, PARTNERS)
                if t >= 0:
                    self._send(level, u, level.label[t])
                    self._send(level, t, own)
                self.effort.spend(4)

    def _send(self, level: Level, u: int, target: int) -> None:
        inner = link = 0
        for arc in range(level.start[u], level.start[u + 1]):
            other = level.label[level.head[arc]]
            inner += level.weight[arc] if other == level.label[u] else 0
            link += level.weight[arc] if other == target else 0
        self.margin[u] = 2 * link - level.degree[u]
        self._move(level, u, target, inner, link)

    def _move(self, level: Level, u: int, target: int, inner: int, link: int) -> None:
        own = level.label[u]
        if self.clashes is not None:
            self.clashes.move(level, u, target)
        level.label[u] = target
        self.balance.shift(level, u, own, -1, 2 * inner - level.degree[u])
        self.balance.shift(level, u, target, 1, level.degree[u] - 2 * link)
        for arc in range(level.start[u], level.start[u + 1]):
            t = level.head[arc]
            if level.label[t] == target:
                self.margin[t] += level.weight[arc]
                continue
            self.margin[t] -= level.weight[arc] << (level.label[t] == own)
            if not self.is_listed[t]:
                self.is_listed[t] = 1
                self.listed[self.length] = t
                self.length += 1
        self.record.note_move(u)
        self._offer(level)
        self.effort.steps += 16 + 2 * (level.start[u + 1] - level.start[u])
