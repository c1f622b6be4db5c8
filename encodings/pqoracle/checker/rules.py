"""The rules of a search proof, and the walk through its steps.

If the root lies in any cluster, it lies in a *tight* one: of least cut, and then of fewest
vertices. Each rule keeps every tight cluster that agrees with the node, or shows there is none.
"""

from heapq import nlargest
from itertools import accumulate
from typing import Any

from pqoracle.checker.dolls import dolls
from pqoracle.checker.flows import flow, join, parts, price, shun, tie
from pqoracle.checker.hints import free, vertices
from pqoracle.checker.node import BARRED, FREE, Node
from pqoracle.checker.pieces import pieces
from pqoracle.claims.rejection import Rejected, is_count, require
from pqoracle.problem import Problem


def check_steps(problem: Problem, root: int, steps: list[Any]) -> None:
    """Return only if no set that holds the root has a measure ≤ p and a cut ≤ q."""
    proof = Proof(problem, root)
    for number, step in enumerate(steps, 1):
        try:
            proof.take(step)
        except Rejected as error:
            raise Rejected(f"step {number} of the proof fails: {error}") from None
    require(proof.is_closed, "the proof ends with a branch still open")


class Proof:
    """Checks the steps of a search proof in turn, and knows which branches are still open."""

    def __init__(self, problem: Problem, root: int) -> None:
        self.node = Node(problem, root)
        # For each open branch: its vertex if any, the trail's length, and the other side's sizes.
        self.branches: list[tuple[int | None, int, int, int]] = []
        self.refuted: int | None = None  # The vertex whose branch the previous step closed.
        self.is_closed = False

    def take(self, step: Any) -> None:
        require(not self.is_closed, "the proof was already complete")
        require(type(step) is list and step and step[0] in RULES, "it names no rule")
        node, rule, hints = self.node, step[0], step[1:]
        previous, self.refuted = self.refuted, None
        if rule == "branch":
            require(len(hints) == 1, "a branch takes one vertex")
            self.branches.append((free(node, hints)[0], len(node.trail), node.least, node.most))
            node.admit(hints[0])
        elif rule == "split":
            require(len(hints) == 1 and is_count(hints[0]), "a split takes one size")
            self.branches.append((None, len(node.trail), max(node.least, hints[0] + 1), node.most))
            node.most = min(node.most, hints[0])
        elif rule in MIRRORING:
            require(previous is not None, f"{rule} must follow a closed branch")
            MIRRORING[rule](node, previous, hints)
        elif rule in NARROWING:
            NARROWING[rule](node, hints)
        else:
            CLOSING[rule](node, hints)
            self.close()

    def close(self) -> None:
        """Go over to the other side of the deepest branch."""
        self.is_closed = not self.branches
        if self.branches:
            self.refuted, decisions, self.node.least, self.node.most = self.branches.pop()
            self.node.undo(decisions)
            if self.refuted is not None:
                self.node.bar(self.refuted)


def out(node: Node, hints: list[Any]) -> None:
    """Bar vertices that could not have most of their degree inside, or would break a limit."""
    others, slack = node.room() - 1, node.slack()
    spares = [(limit, node.spare(limit)) for limit, _ in node.sums]
    for u in free(node, hints):
        # These two settle most, and unlike the definition they do not go through the members.
        is_out = node.misses(u) > (node.nondeg.bound if node.nondeg else slack)
        is_out = is_out or any(limit.length(u) > spare for limit, spare in spares)
        is_out = is_out or 2 * node.reach(u, others) <= node.degree[u] or node.breaks_a_limit(u)
        require(is_out, "a vertex could still join")
        node.bar(u)


def thin(node: Node, hints: list[Any]) -> None:
    """Bar vertices that would miss too many of a cluster of the least size."""
    count, side = len(node.members), node.side
    others = max(node.least - count - 1, 0)
    allowance = node.nondeg.bound if node.nondeg else node.slack()
    if node.nonedge:  # The other newcomers miss members too.
        fewest = sorted(count - node.contacts[u] for u in node.boundary)[:others]
        allowance -= sum(fewest) + count * (others - len(fewest))
    left, before = free(node, hints), None
    while left != before:  # Each that goes takes a neighbour from others.
        for u in left:
            neighbours = sum(side[t] == FREE for t in node.weights[u])
            if node.misses(u) + max(0, others - neighbours) > allowance:
                node.bar(u)
        left, before = [u for u in left if side[u] == FREE], left
    require(not left, "a vertex has neighbours enough")


def keep(node: Node, hints: list[Any]) -> None:
    """`thin`, for all of the boundary but these."""
    thin(node, sorted(node.boundary.difference(free(node, hints))))


def twins(node: Node, refuted: Any, hints: list[Any]) -> None:
    """Bar vertices that could trade places with the one whose branch has just been closed."""

    def profile(u: Any, other: Any) -> object:
        row = {t: w for t, w in node.weights[u].items() if node.side[t] != BARRED and t != other}
        return row, node.role(u)

    for u in free(node, hints):
        require(profile(u, refuted) == profile(refuted, u), "a vertex is no twin")
        node.bar(u)


def orbit(node: Node, refuted: Any, permutations: list[Any]) -> None:
    """Bar the images of that vertex under permutations that keep the node as it was before."""

    def profile(u: int, image: dict[int, int]) -> object:
        edges = node.weights[u].items()
        row = {image.get(t, t): w for t, w in edges if node.side[t] != BARRED or t == refuted}
        return row, node.role(u), FREE if u == refuted else node.side[u]

    images = []
    for moves in permutations:
        image = dict(zip(vertices(node, moves)[::2], moves[1::2], strict=False))
        require(sorted(image) == sorted(image.values()), "the moves are no permutation")
        is_kept = all(profile(u, image) == profile(t, {}) for u, t in image.items())
        require(is_kept, "a permutation changes the node")
        images.append(image)
    reached = [refuted]
    for u in reached:
        for t in (image.get(u, u) for image in images):
            if node.side[t] == FREE:
                node.bar(t)
                reached.append(t)


def room(node: Node, classes: list[Any]) -> None:
    """Bound the number of newcomers, from the slack and from sets with no edge inside.

    A set that a member heads is one that it misses, which can supply no more than its slack.
    """
    count, slack, nondeg = len(node.members), node.slack(), node.nondeg
    p = nondeg.bound if nondeg else 0
    owners = [
        each[0] if vertices(node, each) and each[0] in node.members else None for each in classes
    ]
    sets = [each[owner is not None :] for each, owner in zip(classes, owners, strict=True)]
    coloured = set(free(node, [u for each in sets for u in each]))
    tolls = [node.misses(u) for u in node.boundary - coloured]
    node.seats = []
    for each, owner in zip(map(set, sets), owners, strict=True):
        if owner is not None:
            is_missed = nondeg and each.isdisjoint(node.weights[owner])
            require(is_missed, "a member does not miss all of its class")
            node.seats.append((each, max(0, p - node.misses(owner))))
            tolls += [0] * node.seats[-1][1]
            continue
        require(all(node.weights[u].keys().isdisjoint(each) for u in each), "a class has an edge")
        own = [misses + rank for rank, misses in enumerate(sorted(map(node.misses, each)))]
        tolls += own
        if node.nonedge:
            node.seats.append((each, sum(total <= slack for total in accumulate(own))))
        elif nondeg:
            node.seats.append((each, sum(toll <= p for toll in own)))
    fitting = node.problem.n
    has_far = len(node.trail) + len(node.boundary) < node.problem.n
    if node.nonedge:
        fitting = 0
        for toll in sorted(tolls):
            if toll <= slack and not (has_far and toll >= count):
                fitting, slack = fitting + 1, slack - toll
        fitting += slack // count if has_far else 0
    elif nondeg:
        fitting = sum(toll <= p for toll in tolls) + (slack if has_far and count <= p else 0)
        for w in node.members:
            neighbours = sum(node.side[t] == FREE for t in node.weights[w])
            fitting = min(fitting, neighbours + p - node.misses(w))
    for limit, lightest in node.sums:
        fitting = min(fitting, node.spare(limit) // lightest) if lightest else fitting
    node.most = min(node.most, count + fitting)


def gain_of(node: Node, u: int, others: int) -> int:
    return node.link[u] + node.reach(u, others) - node.degree[u]


def best_gains(node: Node, how_many: int) -> int:
    others = node.room() - 1
    gains = {u: max(gain_of(node, u, others), 0) for u in node.boundary}
    seated = [x for each, k in node.seats for x in nlargest(k, [gains.pop(u, 0) for u in each])]
    return sum(nlargest(how_many, [*seated, *gains.values()]))


def dear(node: Node, hints: list[Any]) -> None:
    """Bar vertices with which even the best other newcomers leave the cut above q."""
    others = node.room() - 1
    needed = node.cut() - best_gains(node, others) - node.problem.q
    for u in free(node, hints):
        require(gain_of(node, u, others) < needed, "a vertex gains enough to join")
        node.bar(u)


def gain(node: Node, classes: list[Any]) -> None:
    """Close: the best newcomers leave the cut above q.

    Any classes replace those of `room`. Each lies in a group to keep apart, so it has one seat.
    """
    free(node, [u for each in classes for u in vertices(node, each)])
    for each in classes:
        groups = [node.groups_at[u] for u in each]
        require(groups and set.intersection(*groups), "a class is in no group to keep apart")
    node.seats = [(set(each), 1) for each in classes] or node.seats
    require(node.cut() - best_gains(node, node.room()) > node.problem.q, "the gains can reach q")


def few(node: Node, _: list[Any]) -> None:
    """Close: there is no room for a cluster of the least size."""
    require(node.most < node.least, "there is room enough")


def exceeded(node: Node, _: list[Any]) -> None:
    """Close: the members break a limit."""
    require(node.breaks_a_limit(), "the members do not exceed p")


MIRRORING = {"twins": twins, "orbit": orbit}
NARROWING = {"out": out, "room": room, "dear": dear, "thin": thin, "keep": keep}
NARROWING |= {"price": price, "join": join, "shun": shun, "tie": tie}
CLOSING = {"gain": gain, "exceeded": exceeded, "few": few, "flow": flow, "parts": parts}
CLOSING |= {"dolls": dolls, "pieces": pieces}
RULES = ["branch", "split", *MIRRORING, *NARROWING, *CLOSING]
