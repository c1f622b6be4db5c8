"""The rules for large clusters and for symmetric graphs, judged by brute force or the checker."""

import random

import networkx as nx
import pytest

import pqpart
from brute import MEASURES, cut, measure_of, random_multigraph, subsets, with_hub
from pqpart.core.tuning import Tuning

pytestmark = pytest.mark.kernel


def certified_rules(graph, measure, **question):
    result = pqpart.solve(graph, measure, polish=False, certificate=True, **question)
    assert "so the smallest" in pqpart.verify_certificate(graph, result.certificate)
    return {step[0] for step in result.certificate["proof"]["steps"]}


def brute_frontier(graph, measure):
    scores = [(measure_of(graph, measure, c), cut(graph, c), c) for c in subsets(graph) if c]
    points = []
    for p in sorted({mu for mu, _, _ in scores}):
        q = max(min(d for mu, d, c in scores if mu <= p and v in c) for v in graph)
        if not points or q < points[-1][1]:
            points.append((p, q))
    return points or [(0, 0)]


@pytest.mark.parametrize("measure", MEASURES)
def test_frontiers_agree_with_brute_force(measure):
    for seed in range(25):
        graph = random_multigraph(seed, 7, weight=[1, 3, 2**45][seed % 3])
        assert pqpart.frontier(graph, measure).points == brute_frontier(graph, measure)


def test_the_checker_accepts_each_rule_for_large_clusters():
    used = set()
    for seed in range(30):
        graph = nx.gnm_random_graph(30, 40 + seed, seed=seed)
        q = random.Random(seed).randint(1, 5)
        used |= certified_rules(graph, MEASURES[seed % 3], q=q)
    used |= certified_rules(nx.triangular_lattice_graph(12, 24), "size", q=3)
    used |= certified_rules(nx.barabasi_albert_graph(80, 2, seed=3), "nonedge", q=5)
    assert used >= {"price", "join", "shun", "parts", "tie", "split", "thin", "few"}


def test_a_knapsack_of_equal_parts_takes_little_branching():
    """Each triangle saves 2 for 3 places, so 2 spare places save nothing, in 2^40 ways."""
    graph = nx.Graph()
    for i in range(40):
        nx.add_cycle(graph, [(i, 0), (i, 1), (i, 2)], weight=3)
        graph.add_edges_from([("hub", (i, 0)), ("hub", (i, 1))])
    result = pqpart.solve(graph, p=1 + 3 * 25 + 2, polish=False)
    assert result.q == 2 * 15 and result.counts["search_nodes"] < 1000


def test_a_symmetric_graph_is_searched_once_for_each_orbit():
    graph = with_hub(nx.complement(nx.hypercube_graph(4)))
    assert "orbit" in certified_rules(graph, "nondeg", p=2, tuning=Tuning(dense_pairs=0))


def test_a_clique_in_a_large_sparse_graph_is_found():
    graph = nx.gnm_random_graph(300, 900, seed=1)
    graph.add_edges_from(nx.complete_graph(random.Random(1).sample(range(300), 14)).edges)
    result = pqpart.find_cluster(with_hub(graph), 300, "nonedge", 3)
    assert result.status == "optimal" and len(result.clusters[0]) == 15
