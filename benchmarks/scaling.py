"""Time 100,000 and 1,000,000 edges: the smallest q where no vertex can stand alone, or optimise."""

from __future__ import annotations

import argparse
import random
import resource
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations

import pqpart

GROUP = 20
P = 24


def planted_edges(groups: int, rng: random.Random) -> Iterator[tuple[int, int, int]]:
    """Each group is a clique less a perfect matching, and sends three edges to random vertices."""
    for first in range(0, groups * GROUP, GROUP):
        pairs = combinations(range(first, first + GROUP), 2)
        yield from ((u, v, 1) for u, v in pairs if v != u ^ 1)
        for _ in range(3):
            yield first + rng.randrange(GROUP), rng.randrange(groups * GROUP), 1


def mesh_edges(side: int, rng: random.Random) -> Iterator[tuple[int, int, int]]:
    """A grid under a random numbering. It has no natural groups, and no order to profit from."""
    name = rng.sample(range(side * side), side * side)
    yield from ((name[u], name[u + 1], 1) for u in range(side * side) if (u + 1) % side)
    yield from ((name[u], name[u + side], 1) for u in range(side * side - side))


def smallest_q(graph: pqpart.Graph) -> str:
    result = pqpart.solve(graph, p=P, polish=False)
    if result.status != "optimal" or result.q is None or result.q >= min(graph.degree):
        raise SystemExit(f"not every group needed a search: {result}")
    return f"q = {result.q}"


def best(objective: str, graph: pqpart.Graph) -> str:
    return f"{objective} {pqpart.optimise(graph, p=100, objective=objective).objective_value}"


def seconds_for(question: Callable[[pqpart.Graph], str], graph: pqpart.Graph, runs: int) -> float:
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        answer = question(graph)
        times.append(time.perf_counter() - started)
    print(f"{graph.m:,} edges: {answer}, {statistics.median(times):.3f} s")
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scaling", description=__doc__)
    parser.add_argument("--objective", choices=("total-cut", "clusters"), help="optimise a grid")
    objective, build, rng = parser.parse_args().objective, pqpart.Graph.from_edges, random.Random(1)
    if objective:
        grids = (build(side * side, mesh_edges(side, rng)) for side in (224, 708))
        small, large = (seconds_for(partial(best, objective), graph, 1) for graph in grids)
    else:
        planted = (build(groups * GROUP, planted_edges(groups, rng)) for groups in (547, 5470))
        small, large = (seconds_for(smallest_q, graph, 3) for graph in planted)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    print(
        f"{large / small:.1f} times as long; peak memory {peak / 1e6:.0f} MB, generation included"
    )


if __name__ == "__main__":
    main()
