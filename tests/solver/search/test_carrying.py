"""Frontiers that carry their work from point to point, beside those that begin each afresh."""

import random

import networkx as nx
import pytest

import pqpart
from brute import MEASURES
from pqpart.core.tuning import Tuning

CARRIED = Tuning(steps_until_carried=0, carried_points=4, always_large=2)
AFRESH = Tuning(steps_until_carried=2**62, always_large=2)


def hub_on_a_sparse_graph(seed, n, heaviest):
    graph, rng = nx.barabasi_albert_graph(n, 1 + seed % 2, seed=seed), random.Random(seed)
    graph.add_edges_from((0, v) for v in range(1, n) if rng.random() < 0.5)
    nx.set_edge_attributes(graph, {e: rng.randint(1, heaviest) for e in graph.edges}, "weight")
    nx.set_node_attributes(graph, {v: rng.randint(0, heaviest) for v in graph}, "size")
    return graph


@pytest.mark.kernel
@pytest.mark.parametrize("measure", MEASURES)
def test_the_points_and_blockers_stay_the_same(measure):
    for seed in range(6):
        graph = hub_on_a_sparse_graph(seed, 14, [1, 5, 2**40][seed % 3])
        options = {"vertex_weight": "size"} if measure == "size" and seed % 2 else {}
        options |= {"apart": [[1, 2]]} if seed > 3 else {}
        carried = pqpart.frontier(graph, measure, tuning=CARRIED, **options)
        assert carried == pqpart.frontier(graph, measure, tuning=AFRESH, **options)


@pytest.mark.parametrize("max_p", [None, 90])
def test_a_long_frontier_stays_the_same(max_p):
    for seed in range(2):
        graph = hub_on_a_sparse_graph(seed, 110, 1 + seed)
        carried = pqpart.frontier(graph, max_p=max_p, tuning=CARRIED)
        assert carried == pqpart.frontier(graph, max_p=max_p, tuning=AFRESH)
        assert len(carried.points) > 30


def test_a_carried_node_whose_members_are_the_cluster():
    graph = nx.complete_graph([0, 1, 2, 3, 5])
    graph.add_edges_from([(0, 6), (2, 4), (2, 6), (4, 6)])
    found = pqpart.frontier(graph, tuning=Tuning(steps_until_carried=0, small_piece=0))
    assert found.points == [(1, 6), (3, 5), (5, 3), (6, 2), (7, 0)]
