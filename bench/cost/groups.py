"""Time solving, repairing and verifying, on ten times the vertices and groups."""

from __future__ import annotations

import argparse
import gc
import random
import re
import time
from collections.abc import Callable, Iterator
from functools import partial
from statistics import fmean
from typing import Any

import pqpart
from bench.common.timing import interleaved

P = 8
MOST_RATIO = 15

Shape = tuple[pqpart.Graph, dict[str, Any]]  # With the groups, as keyword arguments.


def path(n: int) -> pqpart.Graph:
    return pqpart.Graph.from_edges(n, ((v, v + 1, 1) for v in range(n - 1)))


def star(n: int) -> pqpart.Graph:
    return pqpart.Graph.from_edges(n, ((0, v, v) for v in range(1, n)))


def fan(n: int) -> pqpart.Graph:
    """A path, and a centre that is joined alike to all of it."""
    spokes = [(0, v, 5) for v in range(1, n)]
    return pqpart.Graph.from_edges(n, spokes + [(v, v + 1, 1) for v in range(1, n - 1)])


def random_pairs(n: int) -> list[list[int]]:
    """Disjoint pairs of all the vertices."""
    order = random.Random(1).sample(range(n), n)
    return [order[i : i + 2] for i in range(0, n - 1, 2)]


SHAPES: dict[str, Callable[[int], Shape]] = {
    "path, all apart": lambda n: (path(n), {"apart": [range(n)]}),
    "path, every third apart": lambda n: (path(n), {"apart": [range(0, n, 3)]}),
    "path, pairs apart": lambda n: (path(n), {"apart": random_pairs(n)}),
    "path, pairs together": lambda n: (path(n), {"together": random_pairs(n)}),
    "path, half together": lambda n: (path(n), {"together": [range(0, n, 2)], "p": n // 2 + P}),
    "star, leaves apart": lambda n: (star(n), {"apart": [range(1, n)]}),
    "fan, path apart": lambda n: (fan(n), {"apart": [range(1, n)]}),
    "star, pairs apart": lambda n: (star(n), {"apart": random_pairs(n)}),
    "star, centre apart from most": lambda n: (star(n), {"apart": [(0, v) for v in range(P, n)]}),
}


def timed(call: Callable[..., Any], *arguments: object, **options: object) -> tuple[Any, float]:
    gc.collect()
    started = time.process_time()
    return call(*arguments, **options), time.process_time() - started


def stages(graph: pqpart.Graph, groups: dict[str, Any]) -> Iterator[tuple[str, float]]:
    """Each stage with its seconds. `repair` starts from a single cluster, and searches no more."""
    question = {"p": P} | groups
    solved, seconds = timed(pqpart.solve, graph, **question, certificate=True)
    if solved.status != "optimal" or solved.certificate is None:
        raise SystemExit(f"there is no certificate of the smallest q: {solved}")
    yield "solve", seconds
    yield "repair", timed(pqpart.optimise, graph, **question, start=[range(graph.n)], effort=0)[1]
    yield "verify", timed(pqpart.verify_certificate, graph, solved.certificate)[1]
    fewest = pqpart.optimise(graph, **question, objective="clusters", effort=0, certificate=True)
    yield "verify a count", timed(pqpart.verify_certificate, graph, fewest.certificate)[1]


def mean_seconds(shape: str, n: int, repeats: int) -> dict[str, float]:
    timings = [dict(stages(*SHAPES[shape](n))) for _ in range(repeats)]
    return {stage: fmean(each[stage] for each in timings) for stage in timings[0]}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.cost.groups", description=__doc__)
    parser.add_argument("--vertices", type=int, default=10_000, help="of the larger graph")
    parser.add_argument("--runs", type=int, default=2, help="of which the quickest counts")
    parser.add_argument("--only", default="", metavar="PATTERN", help="of the shapes' names")
    arguments, ratios = parser.parse_args(), []
    sizes = arguments.vertices // 10, arguments.vertices
    print("shape", "stage", *(f"{n}_s" for n in sizes), "ratio", sep="\t")
    for shape in filter(re.compile(arguments.only).search, SHAPES):
        # A short timing is likelier to escape a busy moment, so the small graph is repeated.
        calls = partial(mean_seconds, shape, sizes[0], 5), partial(mean_seconds, shape, sizes[1], 1)
        timings = interleaved(calls, arguments.runs)
        for stage in timings[0][0]:
            small, large = (min(run[stage] for run in runs) for runs in timings)
            ratios.append(large / small)
            cells = f"{small:.4f}", f"{large:.4f}", f"{ratios[-1]:.1f}"
            print(shape, stage, *cells, sep="\t", flush=True)
    if not ratios:
        parser.error(f"--only matches none of: {'; '.join(SHAPES)}")
    is_met = max(ratios) <= MOST_RATIO
    print(
        f"# largest ratio {max(ratios):.1f}, target {MOST_RATIO}: {'met' if is_met else 'missed'}"
    )
    return 0 if is_met else 1


if __name__ == "__main__":
    raise SystemExit(main())
