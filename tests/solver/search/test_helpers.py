"""The Russian doll search and the list of small cuts, judged by brute force and by the checker."""

import random

import networkx as nx
import pytest

import pqpart
from brute import cut, subsets
from pqoracle.checker.rules import check_steps
from pqoracle.problem import Problem
from pqpart.core.measures import resolve_measure
from pqpart.core.task import Run, Task
from pqpart.core.tuning import Tuning
from pqpart.search.helpers import Helpers

pytestmark = pytest.mark.kernel

ONLY = {
    "dolls": {"piece_steps": 0, "doll_uses": 1},
    "pieces": {"doll_steps": 0},
}


def helpers_on(graph, p, **tuning):
    own = pqpart.Graph.from_edges(len(graph), list(graph.edges(data="weight", default=1)))
    return Helpers(Task(own, resolve_measure(own, "size"), p, Run(tuning=Tuning(**tuning))))


def with_spokes(graph, weight):
    """Vertex 0 is the hub."""
    graph = nx.convert_node_labels_to_integers(graph, 1)
    nx.set_edge_attributes(graph, 1, "weight")
    graph.add_weighted_edges_from([(0, v, weight(v)) for v in graph])
    return graph


@pytest.mark.parametrize("rule", ONLY)
@pytest.mark.parametrize("seed", range(25))
def test_each_finds_the_least_cut_and_proves_that_none_is_less(rule, seed):
    rng = random.Random(seed)
    graph = with_spokes(
        nx.gnm_random_graph(8, rng.randint(6, 18), seed), lambda _: rng.randint(1, 4)
    )
    p = rng.randint(2, 8)
    helpers, q = helpers_on(graph, p, **ONLY[rule]), cut(graph, {0}) - 1
    while helpers.refuter is None:
        if members := helpers.advance(0, p, q, True):
            assert 0 in members and len(members) <= p and cut(graph, set(members)) <= q
            q = cut(graph, set(members)) - 1
    assert q + 1 == min(cut(graph, c) for c in subsets(graph) if 0 in c and len(c) <= p)
    steps = helpers.proof_steps(list(range(9)))
    assert steps[-1][0] == rule
    check_steps(Problem(9, tuple(graph.edges(data="weight")), "size", p, q), 0, steps)


def test_dolls_reach_past_one_word_of_vertices():
    """A clique of 6 is planted among the vertices that come last in their order."""
    graph = nx.disjoint_union(nx.complete_bipartite_graph(35, 35), nx.complete_graph(6))
    graph = with_spokes(graph, lambda v: 35 if v <= 70 else 5)
    helpers, q = helpers_on(graph, 7, doll_uses=100), cut(graph, {0}) - 2 * 15
    while not (members := helpers.advance(0, 7, q, False)):
        assert helpers.refuter is None
    assert sorted(members) == [0, *range(71, 77)]


def test_a_dense_random_graph_is_settled_by_dolls_with_a_certificate():
    plain = nx.gnp_random_graph(32, 0.75, seed=1)
    graph = with_spokes(plain, lambda v: plain.degree[v - 1])
    tuning = Tuning(turn_steps=50_000, probe_steps=5000)
    result = pqpart.solve(graph, p=15, polish=False, certificate=True, tuning=tuning)
    assert result.certificate["proof"]["steps"][-1][0] == "dolls"
    assert "so the smallest q" in pqpart.verify_certificate(graph, result.certificate)


def test_the_frontier_of_a_mesh_needs_few_nodes():
    graph = nx.triangular_lattice_graph(14, 28)
    nx.add_star(graph, [(7, 7), (5, 7), (9, 7), (7, 5), (7, 9)])
    tuning = Tuning(turn_steps=50_000, probe_steps=5000)
    result = pqpart.solve(graph, q=9, polish=False, certificate=True, tuning=tuning)
    assert result.counts["pieces"] and result.counts["search_nodes"] < 1000
    assert "so the smallest p" in pqpart.verify_certificate(graph, result.certificate)
    assert (result.p, 9) in pqpart.frontier(graph, tuning=tuning).points


def test_too_many_pieces_are_no_refutation():
    graph = with_spokes(nx.path_graph(12), lambda _: 1)
    helpers = helpers_on(graph, 3, piece_steps=1, doll_steps=0)
    assert helpers.advance(0, 3, 11, True) is None
    assert helpers.refuter is None and not helpers.may_prove()


@pytest.mark.parametrize("rule", ONLY)
def test_a_question_that_comes_again_has_the_same_answer(rule):
    helpers = helpers_on(with_spokes(nx.path_graph(2), lambda _: 1), 3, **ONLY[rule])
    assert [sorted(helpers.advance(0, 3, 1, True) or ()) for _ in range(3)] == [[0, 1, 2]] * 3
