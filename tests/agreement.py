"""Ask every method at the smallest q and one below it, and compare with brute force.

The tests run a sample. As a script it covers every graph up to a size, at every p that matters:

    python tests/agreement.py --vertices 7
"""

import argparse
import time
from collections import Counter
from functools import partial
from multiprocessing import Pool

import networkx as nx

import pqpart
from brute import MEASURES, assert_partition, cheapest_cuts, measure_of

SEARCH_AND_ORACLES = ("search", "exhaustive", "sat", "ilp", "sat-cover", "ilp-cover")


def small_graphs(vertices):
    return [graph for graph in nx.graph_atlas_g() if len(graph) <= vertices]


def compare(graph, measure, p, methods, time_limit=None):
    """Count each method's outcomes, and raise AssertionError at a wrong one."""
    cuts = list(cheapest_cuts(graph, measure, p).values())
    if None in cuts:
        expected = {0: "no", int(graph.size("weight")): "no"}
    else:
        smallest = max(cuts, default=0)
        expected = {smallest: "yes"} | ({smallest - 1: "no"} if smallest else {})
    tally = Counter()
    for q, status in expected.items():
        for method in methods:
            try:
                result = pqpart.solve(
                    graph, measure, p, q, method=method, time_limit=time_limit, polish=False
                )
            except pqpart.UnsupportedError:
                tally[method, "refused"] += 1
                continue
            case = (method, measure, p, q, len(graph), list(graph.edges(data="weight")))
            assert result.status in (status, "unknown"), case
            if result.status == "yes":
                assert_partition(graph, measure, p, q, result.clusters)
            tally[method, result.status.value] += 1
    return tally


def compare_at_every_p(graph, methods, time_limit=None):
    """Each measure, from p = 0 up to where the whole graph fits."""
    tally = Counter()
    for measure in MEASURES:
        for p in range(measure_of(graph, measure, set(graph)) + 1):
            tally += compare(graph, measure, p, methods, time_limit)
    return tally


def all_answered(tally):
    return bool(tally) and all(outcome in ("yes", "no") for _, outcome in tally)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--vertices", type=int, choices=range(8), default=7)
    parser.add_argument("--methods", default=",".join(SEARCH_AND_ORACLES))
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    methods, graphs = arguments.methods.split(","), small_graphs(arguments.vertices)
    check = partial(compare_at_every_p, methods=methods, time_limit=arguments.time_limit)
    started = time.monotonic()
    with Pool(arguments.jobs) as pool:
        tally = sum(pool.imap_unordered(check, graphs), Counter())
    print(f"{len(graphs)} graphs, no wrong answer, {time.monotonic() - started:.0f} s")
    for method in methods:
        outcomes = ("yes", "no", "unknown", "refused")
        print(f"{method:13}", *(f"{outcome} {tally[method, outcome]:<7}" for outcome in outcomes))


if __name__ == "__main__":
    main()
