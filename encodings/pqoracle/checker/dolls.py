"""The rule `dolls`: a table of what prefixes of the free vertices can take off the cut."""

from operator import add
from typing import Any

from pqoracle.checker.hints import free
from pqoracle.checker.node import FREE, Node
from pqoracle.claims.rejection import is_count, require

# The solver writes no step beyond these, so a file cannot ask for more search than an honest one.
MOST_VERTICES, MOST_NODES = 256, 20_000_000


def dolls(node: Node, hints: list[Any]) -> None:
    """Close: no newcomers gain enough. The hints are a count of nodes, an order, and entries.

    An entry [end, room, most] says that up to `room` of the first `end` gain at most `most`.
    """
    require(len(hints) > 2 and is_count(hints[0]), "dolls need a count, an order and an entry")
    nodes, order, entries = min(hints[0], MOST_NODES), free(node, hints[1]), hints[2:]
    near = {t for u in (*node.members, *order) for t in node.weights[u] if node.side[t] == FREE}
    is_fit = len(order) <= MOST_VERTICES and near.issubset(order)
    require(is_fit, "the order is too long, or leaves out a vertex that a cluster could reach")
    alone = [2 * node.link[u] - node.degree[u] for u in order]
    rows = [[2 * node.weights[u].get(t, 0) for t in order[:i]] for i, u in enumerate(order)]
    table: dict[tuple[int, int], int] = {}
    for entry in entries:
        is_whole = type(entry) is list and len(entry) == 3 and all(map(is_count, entry))
        require(is_whole and entry[0] <= len(order), "an entry needs a prefix, a room and a gain")
        end, room, most = entry
        # A node: what its prefix's vertices gain by those taken, what those gain, and the room.
        stack = [([0] * end, 0, room)]
        while stack:
            links, gain, left = stack[-1]
            known = table.get((len(links), left))
            is_leaf = not (links and left)
            if is_leaf or (known is not None and gain + known + sum(sorted(links)[-left:]) <= most):
                stack.pop()
                continue
            gain, nodes = gain + links.pop() + alone[len(links)], nodes - 1
            require(gain <= most and nodes >= 0, "an entry is too low, or takes too many nodes")
            stack.append(([*map(add, links, rows[len(links)])], gain, left - 1))
        table[end, room] = most
    end, room, most = entries[-1]
    require(end == len(order) and room >= node.room(), "the last entry leaves out a cluster")
    require(node.cut() - most > node.problem.q, "the dolls can reach q")
