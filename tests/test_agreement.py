from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cardinality_agreement
import pqpart
from agreement import (
    PAPER,
    SEARCH_AND_ORACLES,
    all_answered,
    compare,
    compare_at_every_p,
    small_graphs,
)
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


@pytest.mark.parametrize("method", METHODS[:4])
def test_a_number_of_clusters_a_least_size_and_named_clusters(method):
    seeds = range(300 if method == "search" else 60)
    tally = sum((cardinality_agreement.compare(seed, [method], 6) for seed in seeds), Counter())
    settled = [tally[method, each] for each in cardinality_agreement.SETTLED]
    assert min(settled) >= len(seeds) // 20
    # The fewest of some named clusters cannot be asked.
    assert tally[method, "refused"] < len(seeds) // 10
    is_complete = sum(settled) + tally[method, "refused"] == len(seeds)
    assert is_complete or (method == "search" and tally[method, "missed"] <= 2)


def refusals_aside(tally):
    return {key: count for key, count in tally.items() if key[1] != "refused"}


@pytest.mark.parametrize("method", PAPER)
def test_the_papers_methods_on_every_graph_of_up_to_five_vertices(method):
    tally = sum((compare_at_every_p(graph, [method]) for graph in small_graphs(5)), Counter())
    assert all_answered(refusals_aside(tally))
    assert bool(tally[method, "refused"]) == (method == "subsets")


@pytest.mark.parametrize("measure", MEASURES)
def test_the_papers_methods_on_multigraphs(measure):
    tally = Counter()
    for seed in range(40):
        graph = random_multigraph(seed, 9, weight=1 + seed % 2)
        # The trials grow as 8^q, and q is at most the largest degree.
        is_light = max(degree for _, degree in graph.degree(weight="weight")) <= 7
        methods = [method for method in PAPER if is_light or method != "fpt-q-random"]
        tally += compare(graph, measure, 1 + seed % 4, methods)
    assert all_answered(refusals_aside(tally))
    assert all(tally[method, "yes"] >= 15 for method in PAPER if method != "subsets")


@pytest.mark.parametrize("method", ["cuts", "fpt-q-simple", "fpt-q", "subsets"])
def test_the_papers_methods_under_weights_up_to_the_limit(method):
    for seed in range(12):
        graph = random_multigraph(seed, 6, weight=2**53 // 15 - 1)
        measure = "size" if method == "subsets" else MEASURES[seed % 3]
        assert all_answered(compare(graph, measure, 2, [method]))
        assert pqpart.solve(graph, measure, 2, method=method).q == pqpart.solve(graph, measure, 2).q
