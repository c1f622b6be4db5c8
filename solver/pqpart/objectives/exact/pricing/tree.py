"""Branch and bound for the clusters whose profit reaches a floor.

Each vertex in turn is the root of the clusters in which it comes last. Its dual value is lowered by
the most that one of them earns, so a pass always ends with feasible duals, even if it is cut
short. docs/certificates.md gives the steps that it writes down, and why each is sound.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, Any

from pqpart.core.adjacency import zeros
from pqpart.objectives.exact.pricing.gain import Gain
from pqpart.objectives.exact.pricing.groups import Groups
from pqpart.objectives.exact.pricing.node import Node
from pqpart.search.backoff import Backoff

if TYPE_CHECKING:
    from collections.abc import Callable

    from pqpart.core.tuning import Tuning
    from pqpart.objectives.exact.part import Decisions, Part
    from pqpart.objectives.exact.subset_rows import SubsetRowIndex

CLOSED = -1
NOTHING = -(2**62)
RAISES = 5  # A root whose nodes run out is lowered in so many steps, before it is given up.
STEPS_PER_CHECK = 2_000_000


class PricingTree:
    """Exact pricing. A pass leaves its clusters in `found`, and its steps in `proof` if asked."""

    def __init__(
        self,
        part: Part,
        decisions: Decisions,
        tuning: Tuning,
        check_time: Callable[[], None],
        keeps_proof: bool,
    ) -> None:
        self.node = Node(part, decisions, check_time)
        n, self.scale = self.node.n, part.scale
        self.groups = Groups(self.node)
        self.per_cluster, self.per_edge = part.objective.per_cluster, part.objective.per_edge
        self.profit = Gain(self.node, self.groups, part.edge_of, part.edge_profit)
        self.q = -1 if part.q is None else part.q
        self.saving = Gain(self.node, self.groups, part.edge_of, 2 * part.scale)  # In the cut.
        for v in range(n):
            self.saving.value[v] = -self.scale * self.node.degree[v]
        self.profit_backoff = Backoff(n, tuning.failures_per_skip)
        self.saving_backoff = Backoff(n, tuning.failures_per_skip)
        self.share_room, self.sweeps = tuning.share_room, tuning.share_sweeps
        self.most_entries = tuning.proof_entries if keeps_proof else -1
        self.check_time = check_time
        self.sizes, self.counts, self.earnings = zeros(n + 1), zeros(n + 1), zeros(n + 1)
        self.weak = zeros(n)
        self.found: dict[tuple[int, ...], int] = {}  # With their costs.
        self.proof: list[Any] | None = None
        self.is_complete = False
        self.nodes = self.next_check = self.next_root = 0

    @property
    def steps(self) -> int:
        return self.node.steps

    def set_duals(
        self, values: array[int], constant: int, rows: SubsetRowIndex, penalties: array[int]
    ) -> None:
        """A cluster earns the constant and its values, less penalties. A pass lowers `values`."""
        self.profit.value, self.constant = values, constant
        self.rows, self.penalties = rows, penalties

    def price(self, nodes: int, quota: int, roots: range, steps: int) -> None:
        """Find clusters of positive profit, within so many nodes for each of these roots.

        After `quota` of them at one root, it looks only for better ones. After so many steps it
        pauses at `next_root`.
        """
        self.floor, self.quota, self.most_found = 1, quota, -1
        self._search(roots.start, roots.stop, nodes, -1, self.node.steps + steps)

    def add(
        self, found: dict[tuple[int, ...], int], is_complete: bool, proof: Any, entries: int
    ) -> None:
        """Take in what another tree has made of the next roots."""
        self.found.update(found)
        self.is_complete &= is_complete
        self.entries += entries
        if self.proof is None or proof is None or self.entries > self.most_entries:
            self.proof = None
        else:
            self.proof += proof

    def list_all(self, gap: int, most: int, nodes: int) -> None:
        """Find every cluster of a profit from −gap, under feasible duals; or give up."""
        self.floor, self.quota, self.most_found = -gap, 0, most
        self._search(0, self.node.n, -1, self.nodes + nodes, -NOTHING)

    def _search(self, first: int, end: int, nodes_each: int, last_node: int, pause: int) -> None:
        node = self.node
        self.found, self.is_complete = {}, True
        self.proof, self.entries = [] if self.most_entries >= 0 else None, 0
        self.profit.restart(first == 0)
        self.saving.restart(first == 0)
        node.size = 0
        for root in range(end):
            self.next_root = root
            if node.steps > pause:
                return
            t = node.next_tied[root]
            while t < root:
                t = node.next_tied[t]
            if t > root:
                continue
            before = node.size
            if root >= first:
                self._search_root(root, last_node if nodes_each < 0 else self.nodes + nodes_each)
            if self.most_found >= 0 and not self.is_complete:
                return
            node.size = before
            while not node.is_candidate(t):
                node.move(t, node.size)
                t, node.size = node.next_tied[t], node.size + 1
        self.next_root = end

    def _search_root(self, root: int, last_node: int) -> None:
        node = self.node
        self.root, self.excess, self.left, self.earned = root, 0, self.quota, self.constant
        depth, u, raises, budget = 0, root, 0, last_node - self.nodes
        self.root_bound = NOTHING
        while True:
            if u != CLOSED:
                node.bar(u)
                self.sizes[depth], self.counts[depth] = node.size, node.count
                self.earnings[depth] = self.earned
                depth += 1
                self._admit(u)
            else:
                depth -= 1
                for i in range(self.counts[depth], node.count):
                    self.rows.leave(node.members[i])
                node.shrink_to(self.counts[depth])
                node.size, self.earned = self.sizes[depth], self.earnings[depth]
                if depth == 0:
                    break
            self.nodes += 1
            if self.nodes > last_node and self.most_found < 0 and raises < RAISES:
                self.is_complete, self.left, raises = False, 0, raises + 1
                self.excess += max(0, self.root_bound - self.excess) >> (RAISES + 1 - raises)
                last_node = self.nodes + budget // 4
            is_last = self.nodes > last_node or 0 <= self.most_found < len(self.found)
            u = self._examine(is_last)
            if u != CLOSED and self.proof is not None:
                self._write(u, 1)
        self.profit.value[root] -= self.excess

    def _admit(self, u: int) -> None:
        node = self.node
        count, kept = node.count, node.kept
        fits = node.admit(u)
        self.earned += self.profit.factor * (node.kept - kept)
        for i in range(count, node.count):
            self.earned += self.profit.value[node.members[i]]
            self.earned -= self.rows.enter(node.members[i], self.penalties)
        if not fits:
            node.size = 0
        elif self.earned >= self._floor() and (self.q < 0 or node.cut <= self.q):
            cluster = tuple(sorted([node.members[i] for i in range(node.count)]))
            self.found[cluster] = self.per_cluster - self.per_edge * node.kept
            self.excess, self.left = max(self.excess, self.earned), self.left - 1

    def _floor(self) -> int:
        return self.floor + (self.excess if self.left <= 0 else 0)

    def _examine(self, is_last: bool) -> int:
        """Return a candidate to branch on, or CLOSED. `is_last` closes by lowering the root."""
        node = self.node
        weighs_edges = node.keeps_edges or self.q >= 0
        while True:
            if node.steps > self.next_check:
                self.next_check = node.steps + STEPS_PER_CHECK
                self.check_time()
            node.narrow()
            node.survey(weighs_edges)
            if node.room == 0:
                self.groups.count = 0
                return self._close("profit", None)
            if node.room > 1 and self._members_are_weak():
                return CLOSED
            if node.room == 1 or not self._drop_weak():
                break
        if node.counts_misses and not weighs_edges:
            node.survey(True)
        if is_last and self._cut_stays_high():
            return CLOSED
        enough = self._floor() - self.earned
        bound = self.profit.by_halves(enough, is_last or self.root_bound == NOTHING)
        if bound < enough:
            return self._close("profit", None)
        u, by_shares = self.profit.most_gainful(), bound
        tries_shares = node.keeps_edges and node.room >= self.share_room
        if tries_shares and (is_last or self.profit_backoff.is_due(node.count)):
            by_shares = self.profit.by_shares(enough, self.sweeps)
            if self.profit_backoff.record(node.count, by_shares < enough):
                return self._close("profit", self.profit)
            if by_shares < bound:
                u = self.profit.most_gainful()
        if self.root_bound == NOTHING:
            self.root_bound = self.earned + min(bound, by_shares)
        if is_last:
            return self._give_up(bound, by_shares)
        return CLOSED if self._cut_stays_high() else u

    def _give_up(self, by_halves: int, by_shares: int) -> int:
        self.is_complete, self.left = False, 0
        self.excess = max(self.excess, self.earned + min(by_halves, by_shares))
        return self._close("profit", self.profit if by_shares < by_halves else None)

    def _cut_stays_high(self) -> bool:
        node = self.node
        if self.q < 0 or node.cut <= self.q:
            return False
        enough = self.scale * (node.cut - self.q)
        if self.saving.by_halves(enough, False) < enough:
            self._close("cut", None)
            return True
        if node.room >= self.share_room and self.saving_backoff.is_due(node.count):
            bound = self.saving.by_shares(enough, self.sweeps)
            if self.saving_backoff.record(node.count, bound < enough):
                self._close("cut", self.saving)
                return True
        return False

    def _is_weak(self, u: int, weight: int) -> bool:
        """Whether a cluster that holds u, by at most this weight, earns too little for the floor.

        Without u it is a cluster still, so under feasible duals it earns no more than u adds.
        """
        node = self.node
        adds = self.profit.value[u] + self.profit.factor * weight
        if u == self.root:
            adds -= self._floor() - self.floor
        may_leave = node.next_tied[u] == u and (self.q < 0 or 2 * weight <= node.degree[u])
        return adds < self.floor and may_leave

    def _members_are_weak(self) -> bool:
        node = self.node
        for i in range(node.count if node.keeps_edges or node.count == 1 else 0):
            u = node.members[i]
            weight, others = node.link[u], 0
            for arc in range(node.start[u], node.start[u + 1]):
                if node.is_candidate(node.head[arc]):
                    weight, others = weight + node.weight[arc], others + 1
                    if others == node.room:
                        break
            node.steps += 4 + others
            if self._is_weak(u, weight):
                if self.proof is not None:
                    self._write(["weak", u], 2)
                return True
        return False

    def _drop_weak(self) -> bool:
        node, count = self.node, 0
        for i in range(node.size):
            u = node.order[i]
            if self._is_weak(u, node.link[u] + node.support(i, node.room - 1)):
                self.weak[count] = u
                count += 1
        for i in range(count):
            node.bar(self.weak[i])
        if count and self.proof is not None:
            self._write(["drop", [self.weak[i] for i in range(count)]], count + 1)
        return count > 0

    def _close(self, rule: str, shared: Gain | None) -> int:
        if self.proof is not None:
            step: list[Any] = [rule]
            entries = 1
            if self.groups.count or shared is not None:
                step.append(self.groups.listed())
                entries += sum(map(len, step[1]))
            if shared is not None:
                step.append(shared.changed_shares())
                entries += len(step[2])
            self._write(step, entries)
        return CLOSED

    def _write(self, step: object, entries: int) -> None:
        assert self.proof is not None
        self.proof.append(step)
        self.entries += entries
        if self.entries > self.most_entries:
            self.proof = None
