"""Solve planted graphs of 100,000 and 1,000,000 edges, in which no vertex can stand alone."""

from __future__ import annotations

import random
import resource
import statistics
import sys
import time
from collections.abc import Iterator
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


def seconds_for(groups: int) -> float:
    graph = pqpart.Graph.from_edges(groups * GROUP, planted_edges(groups, random.Random(1)))
    times = []
    for _ in range(3):
        started = time.perf_counter()
        result = pqpart.solve(graph, p=P, polish=False)
        times.append(time.perf_counter() - started)
    if result.status != "optimal" or result.q is None or result.q >= min(graph.degree):
        raise SystemExit(f"not every group needed a search: {result}")
    print(f"{graph.m:,} edges: q = {result.q}, {statistics.median(times):.3f} s")
    return statistics.median(times)


def main() -> None:
    small, large = seconds_for(547), seconds_for(5470)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    print(
        f"{large / small:.1f} times as long; peak memory {peak / 1e6:.0f} MB, generation included"
    )


if __name__ == "__main__":
    main()
