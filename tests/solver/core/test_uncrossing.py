import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from brute import cut, multigraphs
from pqpart import InputError
from pqpart.paper import uncross


@given(multigraphs(vertices=8), st.lists(st.sets(st.integers(0, 7)), max_size=6))
def test_each_part_lies_in_a_cluster_of_no_smaller_cut(graph, drawn):
    clusters = [cluster & set(graph) for cluster in drawn]
    parts = uncross(graph, filter(None, clusters))
    assert sorted(u for part in parts for u in part) == sorted(set().union(*clusters))
    for part in map(set, parts):
        assert any(part <= c and cut(graph, part) <= cut(graph, c) for c in clusters)


def test_the_weights_decide_which_cluster_keeps_the_overlap():
    path = nx.Graph([("a", "b", {"weight": 1}), ("b", "c", {"weight": 5})])
    assert uncross(path, ["ab", "bc"]) == [{"a"}, {"b", "c"}]
    assert uncross(path, ["ab", "bc"], weight=None) == [{"a", "b"}, {"c"}]


@pytest.mark.parametrize("clusters", [None, [0, 1], [[0, 7]], [[]]])
def test_what_is_no_list_of_clusters_is_refused(clusters):
    with pytest.raises(InputError):
        uncross(nx.path_graph(3), clusters)
