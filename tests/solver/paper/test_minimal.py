"""Section 4.1: v-minimal sets against their definition, and the tables that combine them."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import pqpart
from agreement import small_graphs
from brute import MEASURES, cut, measure_of, subsets
from pqpart import paper


def planted(seed):
    """Nine vertices, most of them in a near-clique."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(9, 0.15, seed=rng)
    graph.add_edges_from(
        e for e in combinations(range(rng.randint(5, 9)), 2) if rng.random() < 0.85
    )
    return graph


def windmill(seed, blades):
    """Small graphs joined to a hub, 0, with a few edges among them. Clusters combine several."""
    rng = random.Random(seed)
    parts = [nx.gnp_random_graph(rng.randint(1, 3), 0.8, seed=rng) for _ in range(blades)]
    graph = nx.disjoint_union_all([nx.empty_graph(1), *parts])
    rim = range(1, len(graph))
    graph.add_edges_from((0, u) for u in rim if rng.random() < 0.8)
    graph.add_edges_from(rng.sample(rim, 2) for _ in range(blades // 2))
    return graph


@pytest.fixture(scope="module")
def minimal_sets():
    """(graph, its nonempty 0-minimal sets), from the definition."""
    cases = []
    # Here Lemma 22 chooses among p + 2 vertices at p = 1, which is the most that it allows.
    tight = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (2, 4), (2, 5)])
    for graph in [tight, *small_graphs(6)[1:], *map(planted, range(40))]:
        cuts = {frozenset(c - {0}): cut(graph, c) for c in subsets(graph) if 0 in c}
        minimal = [c for c in cuts if c and all(cuts[d] > cuts[c] for d in cuts if d < c)]
        cases.append((graph, minimal))
    return cases


def test_observations_18_and_20(minimal_sets):
    for graph, minimal in minimal_sets:
        for members in minimal:
            to_v = len(members.intersection(graph[0]))
            assert cut(graph, members) - to_v < to_v
            assert all(part in minimal for part in nx.connected_components(graph.subgraph(members)))


def test_small_sets_are_the_connected_minimal_ones(minimal_sets):
    for graph, minimal in minimal_sets:
        connected = [c for c in minimal if nx.is_connected(graph.subgraph(c))]
        for p in range(len(graph)):
            expected = Counter(c for c in connected if len(c) <= p)
            assert Counter(paper.small_minimal_sets(graph, 0, p)) == expected


@pytest.mark.parametrize("p", [0, 1, 2])
def test_large_sets_are_the_dense_minimal_ones(minimal_sets, p):
    listed = 0
    for graph, minimal in minimal_sets:
        large = [c for c in minimal if len(c) >= 3 * p]
        expected = Counter(c for c in large if measure_of(graph, "nondeg", c | {0}) <= p)
        assert Counter(paper.large_minimal_sets(graph, 0, p)) == expected
        listed += len(expected)
    assert listed > 5


@pytest.mark.parametrize("measure", MEASURES)
def test_the_tables_give_the_cheapest_cluster(measure):
    coloured = 0
    for seed in range(60):
        graph = windmill(seed, 2 + seed % 6)
        for p in (3, 4, 6) if measure == "size" else (1, 2, 3, 4) if len(graph) < 11 else (1, 2):
            result = pqpart.find_cluster(graph, 0, measure, p, method="fpt-p")
            assert result.q == pqpart.find_cluster(graph, 0, measure, p).q
            coloured += result.counts.get("colourings", 0) > 1
    assert coloured > 20


@pytest.mark.parametrize("seed", range(5))
def test_colours_from_a_splitter_combine_the_one_leaf_with_a_pair(seed):
    # Each of the 40 triangles on the hub saves two edges. A third place is left, for the one leaf.
    graph = nx.windmill_graph(40, 3)
    graph.add_edge(0, "leaf")
    order = random.Random(seed).sample(list(graph), len(graph))
    shuffled = nx.empty_graph(order)
    shuffled.add_edges_from(graph.edges)
    result = pqpart.find_cluster(shuffled, 0, "size", 4, method="fpt-p")
    assert (result.status, result.q) == ("optimal", 78) and "leaf" in result.clusters[0]


def test_the_table_counts_the_non_neighbours_of_v_itself():
    # With both cliques, v has six non-neighbours and no other member has more than five.
    graph = nx.barbell_graph(4, 1)
    cuts = [pqpart.find_cluster(graph, 4, "nondeg", p, method="fpt-p").q for p in (5, 6)]
    assert cuts == [1, 0]


@pytest.mark.parametrize(
    ("measure", "p", "n"), [("nonedge", 2, 7), ("nondeg", 2, 8), ("nonedge", 3, 11)]
)
def test_a_cluster_of_3p_others_or_more_comes_from_lemma_22(measure, p, n):
    result = pqpart.solve(nx.complete_graph(n), measure, p, 0, method="fpt-p")
    assert result.status == "yes" and result.counts["large_minimal_sets"]
