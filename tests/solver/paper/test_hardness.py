"""Theorem 24 and Lemma 25, judged by networkx's clique search."""

from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import pqpart
from brute import MEASURES
from pqpart import paper

REGULAR = [
    *(graph for graph in nx.graph_atlas_g()[1:] if nx.is_regular(graph)),
    nx.petersen_graph(),
    *(nx.random_regular_graph(d, 12, seed=d) for d in range(2, 11)),
]


@pytest.mark.parametrize(
    ("measure", "method"),
    [*((measure, "search") for measure in MEASURES), ("size", "subsets"), ("nonedge", "cuts")],
)
def test_the_instance_has_a_partition_exactly_if_the_graph_has_a_clique(measure, method):
    statuses = Counter()
    for graph in REGULAR if method == "search" else REGULAR[:-10]:
        largest = max(map(len, nx.find_cliques(graph)))
        for k in range(1, len(graph) + 1):
            hard = paper.clique_reduction(graph, k, measure=measure)
            result = pqpart.solve(hard.graph, hard.measure, hard.p, hard.q, method=method)
            assert result.status == ("yes" if k <= largest else "no")
            statuses[result.status] += 1
            if k <= largest:
                clique = hard.clique(result.clusters)
                assert len(clique) == k or (len(clique) > k and measure != "size")
                assert all(graph.has_edge(u, v) for u, v in combinations(clique, 2))
    assert statuses["yes"] > 50 and statuses["no"] > 50


def test_the_hub_is_a_new_node_and_the_graph_is_left_alone():
    graph = nx.cycle_graph(["hub", "hub'", "other"])
    hard = paper.clique_reduction(graph, 3)
    assert len(graph) == 3 and hard.hub not in graph
    assert hard.graph.degree(hard.hub, weight="weight") == 3 * 4


@pytest.mark.parametrize("clusters", [None, [{0, 1}], [{"hub", 0}], [{"hub", 0, 2}]])
def test_clusters_that_solve_nothing_give_no_clique(clusters):
    with pytest.raises(pqpart.InputError, match="no clique"):
        paper.clique_reduction(nx.cycle_graph(4), 2).clique(clusters)
