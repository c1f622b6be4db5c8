import networkx as nx
import pytest

import pqpart
from brute import MEASURES, assert_partition, cut, measure_of, random_multigraph


def total_cut(graph, clusters):
    return sum(cut(graph, cluster) for cluster in clusters) // 2


@pytest.mark.parametrize("measure", MEASURES)
def test_it_keeps_the_verdict_and_the_bounds_and_never_raises_the_total_cut(measure):
    gains = 0
    for seed in range(80):
        graph, p = random_multigraph(seed, 16), 1 + seed % 6
        q = pqpart.solve(graph, measure, p, polish=False).q
        for bounds in ({"p": p}, {"q": q}, {"p": p, "q": 2 * q}):
            bare = pqpart.solve(graph, measure, **bounds, polish=False)
            result = pqpart.solve(graph, measure, **bounds)
            assert (result.status, result.p, result.q) == (bare.status, bare.p, bare.q)
            assert result == pqpart.solve(graph, measure, **bounds)
            assert_partition(graph, measure, result.p, result.q, result.clusters)
            if result.status == "yes":
                assert result.upper_bound == max(cut(graph, c) for c in result.clusters)
            gain = total_cut(graph, bare.clusters) - total_cut(graph, result.clusters)
            assert gain >= 0
            gains += gain
    assert gains


@pytest.mark.parametrize("factor", [1, 3])
@pytest.mark.parametrize("size", [10, 150])
def test_planted_groups_come_out_whole(size, factor):
    graph = nx.planted_partition_graph(8, size, 0.9, 1 / size**2, seed=1)
    groups = graph.graph["partition"]
    q = factor * max(cut(graph, group) for group in groups)
    clusters = pqpart.solve(graph, "size", size + 2, q).clusters
    assert sorted(map(sorted, clusters)) == sorted(map(sorted, groups))


@pytest.mark.kernel
def test_a_group_forms_even_though_no_pair_is_a_cluster():
    graph = nx.ring_of_cliques(4, 6)
    assert len(pqpart.solve(graph, "size", 6, 6, polish=False).clusters) == 24
    assert len(pqpart.solve(graph, "size", 6, 6).clusters) == 4


def test_a_measure_function_is_respected():
    graph = nx.ring_of_cliques(4, 6)
    result = pqpart.solve(graph, lambda cluster: measure_of(graph, "nonedge", cluster), 0, 6)
    assert sorted(map(len, result.clusters)) == [6] * 4


@pytest.mark.parametrize(("name", "p", "planted"), [("300", 16, 93), ("2000", 24, 796)])
def test_the_reference_planted_graphs(plain_graph, name, p, planted):
    graph = plain_graph(f"planted-{name}")
    smallest = pqpart.solve(graph, p=p)
    for result in (smallest, pqpart.solve(graph, p=p, q=3 * smallest.q)):
        assert sum(map(graph.cut, result.clusters)) // 2 <= 1.05 * planted
