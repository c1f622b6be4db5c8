import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pqpart
from agreement import SEARCH_AND_ORACLES, all_answered, compare, compare_at_every_p, small_graphs
from brute import MEASURES, multigraphs, random_multigraph

METHODS = [
    pytest.param(method, marks=pytest.mark.ilp) if "ilp" in method else method
    for method in SEARCH_AND_ORACLES
]


@pytest.mark.parametrize("method", METHODS)
def test_every_graph_of_up_to_five_vertices(method):
    graphs = small_graphs(5)
    assert len(graphs) == 53
    for graph in graphs:
        assert all_answered(compare_at_every_p(graph, [method]))


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=80)
@given(graph=multigraphs(), measure=st.sampled_from(MEASURES), p=st.integers(0, 5))
def test_multigraphs(method, graph, measure, p):
    assert all_answered(compare(graph, measure, p, [method]))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("measure", MEASURES)
def test_optima_match_the_search(method, measure):
    for seed in range(6):
        graph = random_multigraph(seed, 6)
        q = pqpart.solve(graph, measure, 2).q
        assert pqpart.solve(graph, measure, 2, method=method).q == q
        smallest_p = pqpart.solve(graph, measure, q=q // 2).p
        assert pqpart.solve(graph, measure, q=q // 2, method=method).p == smallest_p


@pytest.mark.parametrize("method", METHODS)
def test_weights_up_to_the_limit_are_answered_rightly_or_refused(method):
    for seed in range(10):
        graph = random_multigraph(seed, 6, weight=2**53 // 15 - 1)
        tally = compare(graph, MEASURES[seed % 3], 2, [method])
        assert all_answered(tally) or ("ilp" in method and tally[method, "refused"])
