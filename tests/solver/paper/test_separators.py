"""Theorems 2 and 5, Lemmas 6 and 9 and Definition 8, against their definitions."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import pytest

from agreement import small_graphs
from brute import MEASURES, cut, measure_of, random_multigraph, subsets
from pqpart import paper


def connected_cuts(graph):
    connected = (c for c in subsets(graph) if nx.is_connected(graph.subgraph(c)))
    return {frozenset(c): cut(graph, c) for c in connected}


def undominated(cuts):
    return {
        side: size
        for side, size in cuts.items()
        if not any(side < other and cuts[other] <= size for other in cuts)
    }


def separators_by_definition(graph, s, t):
    """Definition 4, word for word, over every set of edges."""
    reach = {}
    for count in range(graph.number_of_edges() + 1):
        for edges in combinations(graph.edges(keys=True), count):
            side = nx.node_connected_component(nx.restricted_view(graph, [], edges), s)
            if t not in side:
                reach[frozenset(edges)] = frozenset(side)
    return Counter(
        (side, frozenset(frozenset(edge[:2]) for edge in edges), len(edges))
        for edges, side in reach.items()
        if not any(edges - {edge} in reach for edge in edges)
        and not any(len(other) <= len(edges) and side < reach[other] for other in reach)
    )


def test_small_cuts_are_the_connected_sets_with_a_small_cut(multigraphs):
    for graph in multigraphs:
        cuts = connected_cuts(graph)
        for q in (0, 1, 3, 6):
            expected = Counter(c for c, size in cuts.items() if 0 in c and size <= q)
            assert Counter(paper.small_cuts(graph, 0, q)) == expected


def test_separators_are_those_of_definition_4_with_parallel_edges_told_apart():
    for number, simple in enumerate(small_graphs(4)[2:]):
        graph = nx.MultiGraph(simple)
        graph.add_edges_from(list(simple.edges)[number % 2 : 2])
        for s, t in ((0, len(graph) - 1), (1, 0)):
            found = Counter(
                (each.side, frozenset(map(frozenset, each.edges)), each.size)
                for each in paper.important_separators(graph, s, t, 9)
            )
            assert found == separators_by_definition(graph, s, t)


def test_separators_are_the_undominated_sides_at_every_k(multigraphs):
    for graph in multigraphs:
        cuts = connected_cuts(graph)
        for s, t in permutations(list(graph)[-3:], 2):
            sides = undominated({c: size for c, size in cuts.items() if s in c and t not in c})
            for k in range(max(sides.values()) + 1):
                found = Counter(
                    (x.side, x.size) for x in paper.important_separators(graph, s, t, k)
                )
                assert found == Counter(pair for pair in sides.items() if pair[1] <= k)


def test_the_sum_of_lemma_6_is_at_most_two_to_the_minus_lambda():
    several = 0
    for seed in range(80):
        graph = random_multigraph(seed, 12, weight=1 + seed % 2)
        t = len(graph) - 1
        sizes = [each.size for each in paper.important_separators(graph, t, 0, 1000)]
        assert min(sizes) == nx.minimum_cut_value(graph, t, 0, capacity="weight")
        assert sum(Fraction(1, 4**size) for size in sizes) <= Fraction(1, 2 ** min(sizes))
        several += len(sizes) > 1
    assert several > 15


def test_a_binary_tree_has_catalan_many_separators():
    graph = nx.balanced_tree(2, 4)
    graph.add_weighted_edges_from((leaf, "t", 100) for leaf in range(15, 31))
    sizes = Counter(each.size for each in paper.important_separators(graph, 0, "t", 7))
    assert sizes == {2: 1, 3: 2, 4: 5, 5: 14, 6: 26, 7: 44}


def test_separators_keep_the_callers_nodes_and_units():
    graph = nx.Graph()
    graph.add_weighted_edges_from([("s", ("a", 1), 0.1), (("a", 1), "t", 0.25)])
    assert {(x.edges, x.size) for x in paper.important_separators(graph, "s", "t", 0.25)} == {
        (frozenset({("s", ("a", 1))}), 0.1),
        (frozenset({(("a", 1), "t")}), 0.25),
    }
    assert [x.size for x in paper.important_separators(graph, "s", "t", 0.24)] == [0.1]
    assert [x.size for x in paper.important_separators(graph, "s", "t", 5, weight=None)] == [1]


def test_important_sets_are_those_of_definition_8(multigraphs, hairy_graphs):
    for graph in [*multigraphs, *hairy_graphs[:10]]:
        cuts = connected_cuts(graph)
        for v in {0, len(graph) - 1}:
            important = undominated({c: size for c, size in cuts.items() if v not in c})
            for q in (0, 1, 2, 3, 5, 50):
                expected = Counter(c for c, size in important.items() if size <= q)
                assert Counter(paper.important_sets(graph, v, q)) == expected


@pytest.mark.parametrize("measure", MEASURES)
def test_what_lies_outside_a_minimal_cluster_is_important(multigraphs, measure):
    checked = 0
    for graph in multigraphs:
        important = set(paper.important_sets(graph, 0, 3))
        around = [c for c in subsets(graph) if 0 in c and cut(graph, c) <= 3]
        clusters = [c for c in around if measure_of(graph, measure, c) <= 3]
        for cluster in clusters:
            if not any(other < cluster for other in clusters):
                outside = nx.connected_components(graph.subgraph(set(graph) - cluster))
                assert set(map(frozenset, outside)) <= important
                checked += len(cluster) > 1
    assert checked > 5
