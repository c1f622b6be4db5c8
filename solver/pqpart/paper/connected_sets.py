"""The branching behind Theorem 2 and Lemma 19: a neighbour of the set stays out, or joins it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator

from pqpart.core.finder import Found
from pqpart.core.graph import Graph
from pqpart.core.task import Run

__all__ = ["connected_sets", "weight_into"]


def connected_sets(
    graph: Graph,
    root: int,
    run: Run,
    *,
    max_cut: int,
    fits: Callable[[Collection[int]], bool] = lambda _: True,
    excluded: Iterable[int] = (),
    deleted: int | None = None,
) -> Iterator[Found]:
    """Each connected set that holds `root`, fits, and has a cut of at most `max_cut`, once.

    `fits` must be monotone, and hold for the root alone. The sets avoid `excluded`, and they and
    their cuts are those of the graph without the vertex `deleted`.

    Every vertex left out adds to the cut, so a branch leaves out at most `max_cut` of them. The
    memory is linear in the graph.
    """
    inside, outside = {root}, set(excluded)
    frontier = list(graph.neighbours(root))
    position, cut = 0, weight_into(graph, root, outside)
    choices: list[tuple[int, int, int]] = []  # The position, frontier length and cut before each.
    while True:
        run.check_time()
        if cut <= max_cut:
            while position < len(frontier):
                u = frontier[position]
                if u not in inside and u not in outside and u != deleted:
                    choices.append((position, len(frontier), cut))
                    outside.add(u)
                    cut += weight_into(graph, u, inside)
                    if cut > max_cut:
                        break
                position += 1
            else:
                yield Found(frozenset(inside), cut)
        # Go back to the last vertex that was left out and may join instead.
        while choices:
            position, length, cut = choices[-1]
            u = frontier[position]
            del frontier[length:]
            if u in outside:
                outside.remove(u)
                inside.add(u)
                if fits(inside):
                    cut += weight_into(graph, u, outside)
                    frontier += graph.neighbours(u)
                    break
            inside.remove(u)
            choices.pop()
        else:
            return


def weight_into(graph: Graph, u: int, vertices: Collection[int]) -> int:
    """The weight of the edges from u to these vertices."""
    return sum(weight for t, weight in graph.arcs(u) if t in vertices)
