"""The rules that rest on a flow out of the members, in which λ = multiplier / unit.

The newcomers' demands fit a budget. The members fill every edge that leaves them, and a free vertex
has the capacity λ · demand. For any cluster, cut + λ · demands is then the members' cut, less all
excess over those capacities, plus three sums of terms that are never negative: the excess of the
vertices left out, the capacity left in the newcomers, and the room on the edges that leave it.
These *reduced costs* must fit the `gap` that q and the budget leave.
"""

from collections import Counter
from typing import Any

from pqoracle.checker.hints import free, vertices
from pqoracle.checker.node import BARRED, FREE, MEMBER, Node
from pqoracle.claims.rejection import is_count, require
from pqoracle.limits import Resource

MOST_CHOICES = 100_000


def arcs(node: Node, triples: list[Any]) -> Counter[tuple[int, int]]:
    pairs = list(zip(vertices(node, triples[::3]), vertices(node, triples[1::3]), strict=True))
    require(len(set(pairs)) == len(pairs), "the flow lists an arc twice")
    return Counter(dict(zip(pairs, triples[2::3], strict=True)))


class Ledger:
    """A flow that a step gives, with the gap and the reduced costs that follow from it."""

    def __init__(self, node: Node, hints: list[Any]) -> None:
        is_shaped = len(hints) >= 3 and len(hints) % 3 == 0 and all(map(is_count, hints[1:]))
        require(
            is_shaped and hints[2] > 0,
            "a flow takes a demand, a multiplier, a unit and triples, from 0",
        )
        self.node, (self.kind, self.multiplier, self.unit) = node, hints[:3]
        # A number t counts by pairs: k(k − 1) ≥ 2tk − t(t + 1), for a cluster of any size k.
        self.by_pairs = is_count(self.kind) and node.nonedge is not None
        further = {f"sum {x.name}": x for x in node.limits[1:] if type(x) is Resource}
        self.sum = node.size if self.kind == "size" else further.get(str(self.kind))
        self.by_misses = self.kind == "misses" and (node.nonedge or node.nondeg) is not None
        is_known = self.kind == "size" or self.sum or self.by_misses
        require(
            is_known or (self.by_pairs and 2 * self.kind >= node.most_neighbours), "no such demand"
        )
        # Any lower demands would do. Capped, they keep the solver's sums within a word.
        self.cap = max(node.spare(self.sum), 0) + 1 if self.sum and self.kind != "size" else None
        self.per_edge = self.multiplier * self.by_pairs
        self.sources = set(node.members)
        self.flow = arcs(node, hints[3:])
        self.held = Counter(
            {u: self.unit * node.link[u] + self.per_edge * node.contacts[u] for u in node.boundary}
        )
        for (u, t), amount in self.flow.items():
            require(MEMBER not in (node.side[u], node.side[t]), "the flow lists a member's edge")
            require(
                t in node.weights[u] and amount <= self.width(u, t),
                "the flow exceeds an edge's weight",
            )
            self.held[u] -= amount
            self.held[t] += amount
        spares = {u: self.spare(u) for u in self.held if node.side[u] == FREE}
        self.excess = {u: -spare for u, spare in spares.items() if spare < 0}
        self.gap = self.unit * (node.problem.q - node.cut()) + self.multiplier * self.budget()
        self.gap += sum(self.excess.values())

    def demand(self, u: int) -> int:
        if self.by_pairs:  # And 1 for each edge that leaves the cluster.
            return int(2 * self.kind - len(self.node.weights[u]))
        if self.by_misses:
            return self.node.misses(u)
        weight = self.sum.length(u) if self.sum else 1
        return min(weight, self.cap or weight)

    def budget(self) -> int:
        node = self.node
        if self.by_pairs:
            ahead = int(self.kind - len(node.members))
            return 2 * node.slack() + ahead * (ahead + 1)
        if self.by_misses and node.nondeg:
            return sum(node.nondeg.bound - node.misses(w) for w in node.members)
        if self.by_misses:
            return node.slack()
        return node.spare(self.sum) if self.sum else node.room()

    def width(self, u: int, t: int) -> int:
        return int(self.unit * self.node.weights[u][t] + self.per_edge)

    def spare(self, u: int) -> int:
        return int(self.multiplier * self.demand(u) - self.held[u])

    def room(self, u: int, t: int) -> int:
        return 0 if u in self.sources else self.width(u, t) - self.flow[u, t] + self.flow[t, u]

    def cost(self, u: int, joins: bool) -> int:
        """The terms that deciding u makes certain."""
        side, others = self.node.side, self.node.weights[u]
        if joins:
            return max(0, self.spare(u)) + sum(self.room(u, t) for t in others if side[t] == BARRED)
        return max(0, -self.spare(u)) + sum(self.room(t, u) for t in others if side[t] == MEMBER)


def flow(node: Node, hints: list[Any]) -> None:
    """Close: the gap is negative, once each vertex has passed its excess on to barred ones."""
    ledger = Ledger(node, hints)
    passed_on = sum(
        min(amount, sum(ledger.room(u, t) for t in node.weights[u] if node.side[t] == BARRED))
        for u, amount in ledger.excess.items()
    )
    require(ledger.gap < passed_on, "the flow is too small")


def tie(node: Node, hints: list[Any]) -> None:
    """Admit a vertex from which more than q can flow to the members, so that no cut parts them."""
    require(len(hints) % 3 == 1 and all(map(is_count, hints)), "a tie takes a vertex and triples")
    [source] = free(node, hints[:1])
    held: Counter[int] = Counter()
    for (u, t), amount in arcs(node, hints[1:]).items():
        is_counted = u == source and node.side[t] == MEMBER
        require(not is_counted and amount <= node.weights[u].get(t, 0), "an edge carries too much")
        held[u] -= amount
        held[t] += amount
    stranded = sum(max(0, x) for u, x in held.items() if u != source and node.side[u] != MEMBER)
    require(node.link[source] - held[source] - stranded > node.problem.q, "the tie is too weak")
    node.admit(source)


def price(node: Node, hints: list[Any]) -> None:
    """Keep a flow for the three rules below, which need demands that stay as members join."""
    node.ledger = Ledger(node, hints)
    require(hints[0] != "misses", "a flow that is kept cannot count by misses")


def kept(node: Node) -> Ledger:
    require(node.ledger is not None, "no flow is kept at this node")
    return node.ledger  # type: ignore[no-any-return]


def join(node: Node, hints: list[Any]) -> None:
    """Admit vertices that cost more than the gap to leave out."""
    for u in free(node, hints):
        require(kept(node).cost(u, False) > kept(node).gap, "a vertex could stay out")
        node.admit(u)


def shun(node: Node, hints: list[Any]) -> None:
    """Bar vertices that cost more than the gap to take."""
    for u in free(node, hints):
        require(kept(node).cost(u, True) > kept(node).gap, "a vertex is cheap enough to join")
        node.bar(u)


def parts(node: Node, hints: list[Any]) -> None:
    """Close: no choices from these independent parts meet both the budget and q.

    A tight cluster is connected, so it takes nothing from beyond the parts that hold the boundary.
    """
    ledger = kept(node)
    listed = set(free(node, [u for part in hints for u in vertices(node, part)]))
    require(node.boundary <= listed, "the parts leave out a neighbour of the members")
    sums = [(0, node.cut(), 0)]  # Price, cut and reduced cost.
    for part in hints:
        reached = {t for u in part for t in node.weights[u] if node.side[t] == FREE}
        require(reached <= set(part), "an edge leaves a part for a free vertex")
        options = choices(ledger, part)
        grown = sorted(
            (a + x, b + y, c + z) for a, b, c in sums for x, y, z in options if c + z <= ledger.gap
        )
        sums = []
        for each in grown:  # One that is no better in demand or cut has no lower reduced cost.
            if not sums or each[1] < sums[-1][1]:
                sums.append(each)
    budget = ledger.budget()
    require(all(a > budget or b > node.problem.q for a, b, _ in sums), "the parts can meet q")


def choices(ledger: Ledger, part: list[int]) -> set[tuple[int, int, int]]:
    """The demand, the change of cut and the reduced cost of each subset that fits the gap."""
    node = ledger.node
    ways: list[tuple[frozenset[int], int, int, int]] = [(frozenset(), 0, 0, 0)]
    for rank, u in enumerate(part):
        weights, grown = node.weights[u], []
        earlier = weights.keys() & part[:rank]
        room_from = {t: ledger.room(u, t) for t in earlier}
        room_to = {t: ledger.room(t, u) for t in earlier}
        own_demand = ledger.demand(u)
        cost_in, cost_out = ledger.cost(u, True), ledger.cost(u, False)
        for taken, paid, cut, cost in ways:
            linked = earlier & taken
            crossing = len(weights) - 2 * (node.contacts[u] + len(linked))
            paid_with = paid + own_demand + ledger.by_pairs * crossing
            cut_with = cut + node.degree[u] - 2 * (node.link[u] + sum(weights[t] for t in linked))
            cost_with = cost + cost_in + sum(room_from[t] for t in earlier - taken)
            grown.append((taken | {u}, paid_with, cut_with, cost_with))
            grown.append((taken, paid, cut, cost + cost_out + sum(room_to[t] for t in linked)))
        ways = [way for way in grown if way[3] <= ledger.gap]
        require(len(ways) <= MOST_CHOICES, "a part has too many subsets to list")
    return {way[1:] for way in ways}
