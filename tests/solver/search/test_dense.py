"""The search by bitsets, judged by networkx, by the search without them, and by the checker."""

from dataclasses import replace

import networkx as nx
import pytest

import pqpart
from brute import with_hub
from pqpart.core.tuning import TUNING, Tuning

pytestmark = pytest.mark.kernel

WITHOUT = Tuning(dense_pairs=0)


def cheapest(graph, measure, p, tuning=TUNING):
    """Around the hub, with its certificate verified."""
    joined = with_hub(graph)
    result = pqpart.find_cluster(joined, len(graph), measure, p, certificate=True, tuning=tuning)
    assert "so the smallest" in pqpart.verify_certificate(joined, result.certificate)
    return result


@pytest.mark.parametrize("n", [63, 64, 65, 129])
def test_largest_cliques_on_either_side_of_a_word(n):
    graph = nx.gnp_random_graph(n, 20 / n, seed=n)
    result = cheapest(graph, "nonedge", 0, Tuning(greedy_start=False))
    assert len(result.clusters[0]) - 1 == max(map(len, nx.find_cliques(graph)))


@pytest.mark.parametrize(("measure", "p"), [("nondeg", 1), ("nondeg", 3), ("nonedge", 4)])
def test_bitsets_change_the_work_and_not_the_answer(measure, p):
    changed = 0
    for seed in range(4):
        graph = nx.gnp_random_graph(20, 0.6, seed=seed)
        plain, dense = cheapest(graph, measure, p, WITHOUT), cheapest(graph, measure, p)
        paused = cheapest(graph, measure, p, replace(TUNING, dense_passes=0, probe_steps=50))
        assert plain.q == dense.q == paused.q
        changed += plain.counts != dense.counts
    assert changed
