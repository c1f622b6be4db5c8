"""The rules of a search proof, and the walk through its steps.

If the root lies in any cluster, it lies in a *tight* one: of least cut, and then of fewest
vertices. Each rule keeps every tight cluster that agrees with the node, or shows there is none.
"""

from collections.abc import Callable
from heapq import nlargest
from itertools import accumulate
from typing import Any

from pqoracle.checker.node import BARRED, FREE, MEMBER, Node
from pqoracle.checker.rejection import Rejected, is_count, require
from pqoracle.problem import Problem


def check_steps(problem: Problem, root: int, steps: list[Any]) -> None:
    """Return only if no set that holds the root has a measure ≤ p and a cut ≤ q."""
    node = Node(problem, root)
    branches: list[tuple[int, int, int]] = []  # The vertex, the trail's length, and `most`.
    refuted = None  # The vertex whose branch the previous step closed.
    is_closed = False
    for number, step in enumerate(steps, 1):
        try:
            require(not is_closed, "the proof was already complete")
            require(type(step) is list and step and step[0] in RULES, "it names no rule")
            rule, hints = step[0], step[1:]
            previous, refuted = refuted, None
            if rule == "branch":
                require(len(hints) == 1, "a branch takes one vertex")
                branches.append((free(node, hints)[0], len(node.trail), node.most))
                node.admit(hints[0])
            elif rule == "twins":
                twins(node, previous, hints)
            elif rule in NARROWING:
                NARROWING[rule](node, hints)
            else:
                CLOSING[rule](node, hints)
                is_closed = not branches
                if branches:
                    refuted, decisions, node.most = branches.pop()
                    node.undo(decisions)
                    node.bar(refuted)
        except Rejected as error:
            raise Rejected(f"step {number} of the proof fails: {error}") from None
    require(is_closed, "the proof ends with a branch still open")


def vertices(node: Node, hints: Any) -> list[int]:
    is_valid = type(hints) is list and all(
        type(u) is int and 0 <= u < len(node.side) for u in hints
    )
    require(is_valid, "it names a vertex that the graph does not have")
    return list(hints)


def free(node: Node, hints: Any) -> list[int]:
    named = vertices(node, hints)
    require(all(node.side[u] == FREE for u in named), "it names a vertex that is not free")
    require(len(set(named)) == len(named), "it names a vertex twice")
    return named


def out(node: Node, hints: list[Any]) -> None:
    """Bar vertices that would exceed p, or could not have most of their degree inside."""
    problem, slack, others = node.problem, node.slack(), node.room() - 1
    spent = {w for w in node.members if node.misses(w) >= problem.p}
    for u in free(node, hints):
        if problem.measure == "size":
            exceeds = problem.vertex_weight(u) > slack
        elif problem.measure == "nonedge":
            exceeds = node.misses(u) > slack
        else:
            exceeds = node.misses(u) > problem.p or not spent <= node.weights[u].keys()
        require(exceeds or 2 * node.reach(u, others) <= node.degree[u], "a vertex could still join")
        node.bar(u)


def twins(node: Node, refuted: int | None, hints: list[Any]) -> None:
    """Bar vertices that could trade places with the one whose branch has just been closed."""
    require(refuted is not None, "twins must follow a closed branch")

    def profile(u: Any, other: Any) -> object:
        row = {t: w for t, w in node.weights[u].items() if node.side[t] != BARRED and t != other}
        return row, node.degree[u], node.problem.measure == "size" and node.problem.vertex_weight(u)

    for u in free(node, hints):
        require(profile(u, refuted) == profile(refuted, u), "a vertex is no twin")
        node.bar(u)


def room(node: Node, classes: list[Any]) -> None:
    """Bound the number of newcomers, from the slack and from sets with no edge inside."""
    problem, count, slack = node.problem, len(node.members), node.slack()
    coloured = set(free(node, [u for each in classes for u in vertices(node, each)]))
    tolls = [node.misses(u) for u in node.frontier - coloured]
    node.seats = []
    for each in map(set, classes):
        require(all(node.weights[u].keys().isdisjoint(each) for u in each), "a class has an edge")
        own = [misses + rank for rank, misses in enumerate(sorted(map(node.misses, each)))]
        tolls += own
        if problem.measure == "nonedge":
            node.seats.append((each, sum(total <= slack for total in accumulate(own))))
        elif problem.measure == "nondeg":
            node.seats.append((each, sum(toll <= problem.p for toll in own)))
    if problem.measure == "size":
        fitting = slack // node.smallest if node.smallest else problem.n
    elif problem.measure == "nonedge":
        fitting = 0
        for toll in sorted(tolls):
            if toll < count and toll <= slack:
                fitting, slack = fitting + 1, slack - toll
        fitting += slack // count
    else:
        fitting = sum(toll <= problem.p for toll in tolls) + (slack if count <= problem.p else 0)
        for w in node.members:
            neighbours = sum(node.side[t] == FREE for t in node.weights[w])
            fitting = min(fitting, neighbours + problem.p - node.misses(w))
    node.most = min(node.most, count + fitting)


def gain_of(node: Node, u: int, others: int) -> int:
    return node.link[u] + node.reach(u, others) - node.degree[u]


def best_gains(node: Node, how_many: int) -> int:
    others = node.room() - 1
    gains = {u: max(gain_of(node, u, others), 0) for u in node.frontier}
    seated = [x for each, k in node.seats for x in nlargest(k, [gains.pop(u, 0) for u in each])]
    return sum(nlargest(how_many, [*seated, *gains.values()]))


def dear(node: Node, hints: list[Any]) -> None:
    """Bar vertices with which even the best other newcomers leave the cut above q."""
    others = node.room() - 1
    needed = node.cut() - best_gains(node, others) - node.problem.q
    for u in free(node, hints):
        require(gain_of(node, u, others) < needed, "a vertex gains enough to join")
        node.bar(u)


def gain(node: Node, _: list[Any]) -> None:
    """Close: the best newcomers leave the cut above q."""
    require(node.cut() - best_gains(node, node.room()) > node.problem.q, "the gains can reach q")


def exceeded(node: Node, _: list[Any]) -> None:
    """Close: the members exceed p."""
    require(node.slack() < 0, "the members do not exceed p")


def flow(node: Node, hints: list[Any]) -> None:
    """Close: more than q of the members' flow must leave the cluster, with λ = rate / unit."""
    is_shaped = len(hints) >= 3 and len(hints) % 3 == 0 and all(map(is_count, hints[1:]))
    require(is_shaped and hints[2] > 0, "a flow takes a price, a rate, a unit and triples, from 0")
    problem, (priced, rate, unit) = node.problem, hints[:3]
    require(priced == "size" or (priced == "misses" and problem.measure != "size"), "no such price")
    budget = node.slack()
    price: Callable[[int], int] = node.misses
    if problem.measure == "size":
        price = problem.vertex_weight
    elif priced == "size":
        price, budget = lambda _: 1, node.room()
    elif problem.measure == "nondeg":
        budget = sum(problem.p - node.misses(w) for w in node.members)
    pairs = list(zip(vertices(node, hints[3::3]), vertices(node, hints[4::3]), strict=True))
    require(len(set(pairs)) == len(pairs), "the flow lists an arc twice")
    held = {u: unit * node.link[u] for u in node.frontier}
    for (u, t), amount in zip(pairs, hints[5::3], strict=True):
        require(MEMBER not in (node.side[u], node.side[t]), "the flow lists a member's edge")
        require(amount <= unit * node.weights[u].get(t, 0), "the flow exceeds an edge's weight")
        held[u] = held.get(u, 0) - amount
        held[t] = held.get(t, 0) + amount
    excess = sum(max(0, x - rate * price(u)) for u, x in held.items() if node.side[u] == FREE)
    require(unit * node.cut() - excess - rate * budget > unit * problem.q, "the flow is too small")


NARROWING = {"out": out, "room": room, "dear": dear}
CLOSING = {"gain": gain, "exceeded": exceeded, "flow": flow}
RULES = ["branch", "twins", *NARROWING, *CLOSING]
