"""Ask every method at the smallest q and one below it, and compare with brute force.

The tests run a sample. As a script it covers every graph up to a size, at every p that matters:

    python tests/agreement.py --vertices 7

`--multigraphs N` adds N seeded ones, and `--methods paper` picks the paper's and two oracles.
"""

import argparse
import random
import time
from collections import Counter
from functools import partial
from multiprocessing import Pool

import networkx as nx

import pqpart
from brute import MEASURES, assert_partition, cheapest_cuts, measure_of, random_multigraph

SEARCH_AND_ORACLES = ("search", "exhaustive", "sat", "ilp", "sat-cover", "ilp-cover")
PAPER = ("cuts", "fpt-q-random", "fpt-q-simple", "fpt-q", "fpt-q-halving", "fpt-p", "subsets")
# "not found" is a randomised method's nearest to "no": all its trials ran, and none succeeded.
ANSWERS = ("yes", "no", "not found")
OUTCOMES = (*ANSWERS, "timed out", "gave up", "refused")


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
            outcome = outcome_of(result)
            assert outcome not in ANSWERS or (outcome == "yes") == (status == "yes"), case
            if outcome == "yes":
                assert_partition(graph, measure, p, q, result.clusters)
            tally[method, outcome] += 1
    return tally


def outcome_of(result):
    if result.status != "unknown":
        return result.status.value
    if result.error_probability is not None:
        return "not found"
    return "gave up" if any(key.endswith("limit_reached") for key in result.counts) else "timed out"


def compare_at_every_p(graph, methods, time_limit=None):
    """Each measure, from p = 0 up to where the whole graph fits."""
    tally = Counter()
    for measure in MEASURES:
        for p in range(measure_of(graph, measure, set(graph)) + 1):
            tally += compare(graph, measure, p, methods, time_limit)
    return tally


def compare_on_multigraph(seed, methods, time_limit=None):
    """A seeded multigraph of up to 9 vertices, with each measure at a p that it does not fit."""
    graph, rng = random_multigraph(seed, 9), random.Random(seed)
    tally = Counter()
    for measure in MEASURES:
        p = rng.randrange(max(1, measure_of(graph, measure, set(graph))))
        tally += compare(graph, measure, p, methods, time_limit)
    return tally


def all_answered(tally):
    return bool(tally) and all(outcome in ANSWERS for _, outcome in tally)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--vertices", type=int, choices=range(8), default=7)
    parser.add_argument("--multigraphs", type=int, default=0)
    parser.add_argument("--methods", default=",".join(SEARCH_AND_ORACLES))
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    is_paper = arguments.methods == "paper"
    methods = (*PAPER, "exhaustive", "sat-cover") if is_paper else arguments.methods.split(",")
    for name, check, cases in (
        ("graphs", compare_at_every_p, small_graphs(arguments.vertices)),
        ("multigraphs", compare_on_multigraph, range(arguments.multigraphs)),
    ):
        if not cases:
            continue
        started = time.monotonic()
        job = partial(check, methods=methods, time_limit=arguments.time_limit)
        with Pool(arguments.jobs) as pool:
            tally = sum(pool.imap_unordered(job, cases), Counter())
        print(f"{len(cases)} {name}, no wrong answer, {time.monotonic() - started:.0f} s")
        for method in methods:
            print(f"{method:13}", *(f"{each} {tally[method, each]:<6}" for each in OUTCOMES))


if __name__ == "__main__":
    main()
