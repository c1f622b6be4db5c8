"""The small instances on which the printed text goes wrong. docs/departures.md explains each.

A graph is written as its edges: `01 01` is two parallel edges between vertices 0 and 1.
"""

import math

import networkx as nx
import pytest

import pqpart
from brute import cheapest_cuts, cut, measure_of, subsets
from pqpart import paper
from pqpart.paper.splitters import splitter_range


def written(edges, n=0):
    graph = nx.empty_graph(n, nx.MultiGraph)
    graph.add_edges_from((int(u), int(v)) for u, v in edges.split())
    return graph


def separators(edges, s, t, k):
    return {
        " ".join(sorted(f"{min(edge)}{max(edge)}" for edge in each.edges))
        for each in paper.important_separators(written(edges), s, t, k)
    }


def named(cases):
    return [pytest.param(*case, id=name) for name, case in cases.items()]


def test_the_branching_reaches_a_dominated_separator():
    found = separators("01 04 12 13 14 23 34", 0, 3, 4)
    assert found == {"01 04", "13 23 34"}


def test_contraction_keeps_parallel_edges():
    assert separators("01 02 03 12 23", 1, 2, 4) == {"01 12", "02 12 23"}


def test_a_disconnected_set_is_not_important():
    assert sorted(map(sorted, paper.important_sets(written("", 3), 0, 0))) == [[1], [2]]


def test_a_trial_can_succeed_less_often_than_four_to_the_minus_q():
    graph = written("01 14 15 23 24 25 45")
    odds = {members: 4 ** -cut(graph, members) for members in paper.important_sets(graph, 4, 2)}
    chance = 0
    for selection in [set(), *subsets(odds)]:
        if paper.solve_satellite(graph, set(graph).difference(*selection), "nonedge", 1, 2):
            chance += math.prod(x if each in selection else 1 - x for each, x in odds.items())
    assert 8**-2 <= chance < 4**-2
    assert pqpart.find_cluster(graph, 4, "nonedge", 1, 2, method="fpt-q-random").status == "yes"


def test_a_splitters_values_offer_more_choices_than_lemma_12_counts():
    for q in range(2, 6):
        a, b = q, 4 * q
        assert math.comb(splitter_range(10**6, a + b), a) > q**q * math.comb(a + b, a)


@pytest.mark.parametrize("method", ["fpt-q", "fpt-q-simple"])
@pytest.mark.parametrize(
    ("edges", "n", "v", "p", "q"),
    named(
        {
            "more sets with no cut than q": ("", 3, 0, 1, 1),
            "one set with no cut": ("", 2, 0, 1, 1),
            "a set with no cut at q = 0": ("", 2, 0, 1, 0),
            "sets with no cut beside a vertex that needs a cluster": ("01 02", 6, 0, 2, 1),
            "fewer than q sets to select": ("01 03 04 12 14 23 24 34", 5, 4, 4, 3),
        }
    ),
)
def test_a_derandomised_reduction_keeps_the_cluster(method, edges, n, v, p, q):
    # The driver would let v stand alone in some of these, so ask the reduction itself.
    graph = written(edges, n)
    centres = paper.satellite_centres(graph, v, q, method=method)
    assert any(paper.solve_satellite(graph, centre, "size", p, q) for centre in centres)


@pytest.mark.parametrize(
    ("edges", "n", "centre", "measure", "p", "q", "is_solvable"),
    named(
        {
            "the knapsack's target exceeds q": ("01 02 03", 4, {0}, "size", 3, 1, True),
            "the same at q = 0": ("01", 2, {0}, "size", 2, 0, True),
            "parallel edges make a count negative": ("01 01", 2, {0}, "nonedge", 0, 0, True),
            "parallel edges hide a non-edge": ("01 01", 3, {0, 2}, "nonedge", 1, 0, False),
            "parallel edges are one neighbour": ("01 01 02 02", 3, {0}, "nondeg", 0, 0, False),
            "fewer bins than colours": ("", 1, {0}, "nondeg", 0, 1, True),
            "no colours": ("", 1, {0}, "nondeg", 1, 0, True),
            "capacities after removals": ("01 04 12 23", 5, {0, 2}, "nondeg", 0, 2, False),
            "starting size after removals": ("12", 3, {1}, "nondeg", 0, 0, True),
            "one satellite takes every colour": ("01 02", 3, {0}, "nondeg", 0, 1, True),
        }
    ),
)
def test_a_satellite_instance(edges, n, centre, measure, p, q, is_solvable):
    cluster = paper.solve_satellite(written(edges, n), centre, measure, p, q)
    assert (cluster is not None) == is_solvable


@pytest.mark.parametrize(
    ("edges", "n", "measure", "p", "q"),
    named(
        {
            "the empty set is v-minimal": ("", 2, "nonedge", 0, 0),
            "fewer vertices than colours, and the sign in T1": ("01", 2, "nonedge", 1, 0),
            "the sign in T2": ("01", 2, "nondeg", 1, 0),
            "no colours": ("", 2, "size", 1, 0),
            "a cluster smaller than p": ("", 2, "size", 2, 0),
            "a cluster smaller than p that needs the table": ("01 02 23 34 24", 5, "size", 3, 1),
            "the first set raises no k": ("01 02", 3, "nondeg", 1, 0),
            "v is not its own non-neighbour": ("01 02", 3, "nonedge", 1, 0),
        }
    ),
)
def test_the_algorithm_in_p_finds_the_cluster(edges, n, measure, p, q):
    assert pqpart.find_cluster(written(edges, n), 0, measure, p, q, method="fpt-p").status == "yes"


def test_candidates_that_are_not_minimal_or_too_large_are_not_listed():
    assert not list(paper.small_minimal_sets(written("13 23 34", 5), 0, 2))
    assert not list(paper.small_minimal_sets(written("", 2), 0, 0))
    assert not list(paper.small_minimal_sets(written("01"), 0, 0))
    assert not list(paper.large_minimal_sets(written("", 2), 0, 0))


@pytest.mark.parametrize(
    ("edges", "v", "measure", "p", "q"),
    [
        ("01 01 02", 1, "nonedge", 0, 1),
        ("01 01 02", 1, "nondeg", 0, 1),
        ("01 02 12 23 23 23", 3, "size", 3, 2),
    ],
)
def test_the_algorithm_in_p_refuses_the_multigraphs_that_it_would_get_wrong(
    edges, v, measure, p, q
):
    graph = written(edges)
    assert cheapest_cuts(graph, measure, p)[v] <= q
    with pytest.raises(pqpart.UnsupportedError, match="parallel edges"):
        pqpart.find_cluster(graph, v, measure, p, q, method="fpt-p")


@pytest.mark.parametrize(("measure", "p"), [("size", 2), ("nonedge", 0), ("nondeg", 0)])
def test_the_reductions_q_is_larger_than_printed(measure, p):
    hard = paper.clique_reduction(written("", 2), 1, measure=measure)
    assert (hard.p, hard.q) == (p, 1) and pqpart.solve(hard.graph, measure, p).q == 1


def test_a_negative_q_is_not_merely_raised_to_zero():
    hard = paper.clique_reduction(written("", 2), 2)
    assert pqpart.solve(hard.graph, "size", 3, 0).status == "yes"
    assert pqpart.solve(hard.graph, "size", hard.p, hard.q).status == "no"


def test_nondeg_p_is_a_plex_of_p_plus_one():
    graph = written("01 02 12 23 34")
    for members in subsets(graph):
        inside = nx.Graph(graph.subgraph(members))
        plex = len(members) - min(degree for _, degree in inside.degree)
        assert measure_of(graph, "nondeg", members) == plex - 1
        assert pqpart.solve(inside, "nondeg", plex - 1, 0, method="fpt-p").status == "yes"
