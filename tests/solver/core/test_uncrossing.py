from hypothesis import given
from hypothesis import strategies as st

from brute import cut, multigraphs
from pqpart.core.uncrossing import uncross
from pqpart.formats.objects.convert import as_graph


@given(multigraphs(vertices=8), st.lists(st.sets(st.integers(0, 7)), max_size=6))
def test_each_part_lies_in_a_cluster_of_no_smaller_cut(graph, drawn):
    clusters = [cluster & set(graph) for cluster in drawn]
    parts = uncross(as_graph(graph), clusters)
    assert sorted(u for part in parts for u in part) == sorted(set().union(*clusters))
    for part in map(set, parts):
        assert any(part <= c and cut(graph, part) <= cut(graph, c) for c in clusters)
