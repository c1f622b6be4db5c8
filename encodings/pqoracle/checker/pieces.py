"""The rule `pieces`: list what a cluster could leave out, and see that it is too little."""

from collections.abc import Callable, Iterator
from typing import Any

from pqoracle.checker.node import Node
from pqoracle.claims.rejection import is_count, require

MOST_CUT = 64
# The budget of all its search. The solver gives up on its own listing and packing far sooner.
STEPS_PER_VERTEX, SPARE_VERTICES, STEPS_PER_CHOICE = 200_000, 32, 100

Flow = dict[tuple[int, int], int]
Spend = Callable[[int], None]


def pieces(node: Node, hints: list[Any]) -> None:
    """Close: no disjoint pieces within q leave out enough. The hint bounds their number.

    A tight cluster is connected. The rest of its component falls into connected *pieces* without
    members, whose cuts add up to the cluster's.
    """
    q, limit = node.problem.q, node.size
    require(len(hints) == 1 and is_count(hints[0]), "pieces take one count")
    require(limit is not None and q <= MOST_CUT, f"pieces need a size, and a q up to {MOST_CUT}")
    assert limit is not None
    order, reached = node.members.copy(), set(node.members)
    for u in order:
        order += (fresh := [t for t in node.weights[u] if t not in reached])
        reached.update(fresh)
    budget = STEPS_PER_VERTEX * (len(order) + SPARE_VERTICES)

    def spend(steps: int) -> None:
        nonlocal budget
        budget -= steps
        require(budget >= 0, "its pieces take more search than any proof may ask for")

    found: list[list[tuple[int, set[int]]]] = [[] for _ in range(q + 1)]  # By cut, with sizes.
    passed, count = set(node.members), 0
    for first in order[len(passed) :]:
        for cut, piece in _pieces_of(node, first, passed, spend):
            require((count := count + 1) <= hints[0], "there are more pieces")
            found[cut].append((sum(map(limit.length, piece)), piece))
        passed.add(first)
    most = [0]  # For each cut, the most size if pieces could overlap.
    for spare in range(1, q + 1):
        found[spare].sort(key=lambda each: -each[0])
        most.append(
            max([0, *(x[0][0] + most[-cut] for cut, x in enumerate(found[: spare + 1]) if x)])
        )

    def extend(taken: set[int], needed: int, spare: int, dearest: int, place: int) -> None:
        require(needed > 0, "some pieces leave out enough")
        for cut in range(1, min(spare, dearest) + 1):
            for i in range(place * (cut == dearest), len(found[cut])):
                size, piece = found[cut][i]
                if size + most[spare - cut] < needed:
                    break
                spend(STEPS_PER_CHOICE + len(taken) + len(piece))
                if taken.isdisjoint(piece):
                    extend(taken | piece, needed - size, spare - cut, cut, i)

    extend(set(), sum(map(limit.length, order)) - limit.bound, q, q, 0)


def _pieces_of(
    node: Node, first: int, passed: set[int], spend: Spend
) -> Iterator[tuple[int, set[int]]]:
    """Each with its cut. A branch ends once more than q flows to vertices that it must avoid."""
    stack: list[tuple[set[int], set[int], Flow, int]] = [({first}, set(), {}, 0)]
    while stack:
        piece, avoided, flow, sent = stack.pop()
        while sent <= node.problem.q and _augments(node, piece, (passed, avoided), flow, spend):
            sent += 1
        if sent <= node.problem.q:
            near = (t for u in piece for t in node.weights[u].keys() - piece - avoided)
            t = next((t for t in near if t not in passed), None)
            if t is None:
                yield sent, piece
            else:
                stack += (
                    (piece | {t}, avoided, flow.copy(), sent),
                    (piece, avoided | {t}, flow, sent),
                )


def _augments(
    node: Node, piece: set[int], sinks: tuple[set[int], set[int]], flow: Flow, spend: Spend
) -> bool:
    """Send one more unit to either set of sinks, if it can."""
    passed, avoided = sinks
    queue, before = list(piece), {u: u for u in piece}
    for u in queue:
        spend(2 + len(node.weights[u]))
        for t, weight in node.weights[u].items():
            if t not in before and flow.get((u, t), 0) < weight:
                before[t] = u
                queue.append(t)
                if t in passed or t in avoided:
                    while t not in piece:
                        flow[before[t], t] = flow.get((before[t], t), 0) + 1
                        flow[t, before[t]] = -flow[before[t], t]
                        t = before[t]
                    return True
    return False
