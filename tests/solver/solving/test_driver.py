"""A method's mistake must surface as an error, never as an answer."""

import networkx as nx
import pytest

import pqpart
from pqpart.core.finder import Finder
from pqpart.solving.methods import METHODS, Method


def always(members):
    class Fixed(Finder):
        def find(self, v, q):
            return members

    return {"finder": Fixed}


@pytest.mark.parametrize("bounds", [{"p": 2}, {"p": 2, "q": 1}, {"q": 1}])
@pytest.mark.parametrize(
    "faulty",
    [
        always([0]),
        always([1, 2]),
        always([0, 1, 2, 3]),
        {"partition": lambda task, q: [[0], [1], [2], [3]]},
        {"partition": lambda task, q: [[0, 1, 2, 3]]},
    ],
    ids=["misses the vertex", "cut", "measure", "whole cut", "whole measure"],
)
def test_invalid_clusters_are_caught(monkeypatch, faulty, bounds):
    monkeypatch.setitem(METHODS, "faulty", Method("faulty", **faulty))
    with pytest.raises(pqpart.InternalError):
        pqpart.solve(nx.path_graph(4), **bounds, method="faulty")


def test_a_crash_is_not_a_no(monkeypatch):
    monkeypatch.setitem(METHODS, "faulty", Method("faulty", partition=lambda task, q: 1 / 0))
    with pytest.raises(ZeroDivisionError):
        pqpart.solve(nx.path_graph(4), p=2, q=1, method="faulty")


def test_a_whole_graph_method_refuses_the_one_vertex_question():
    with pytest.raises(pqpart.UnsupportedError, match="sat-cover"):
        pqpart.find_cluster(nx.path_graph(4), 1, p=2, method="sat")


@pytest.mark.parametrize("bounds", [{"p": 2}, {"p": 2, "q": 1}, {"q": 1}])
def test_an_unlucky_randomised_run_is_not_a_no(monkeypatch, bounds):
    monkeypatch.setitem(METHODS, "unlucky", Method("unlucky", **always(None), exact=False))
    result = pqpart.solve(nx.path_graph(4), **bounds, method="unlucky", error_probability=0.25)
    assert (result.status, result.lower_bound, result.blocker) == ("unknown", 0, None)
    assert result.error_probability == 0.25


def test_a_component_stays_a_cluster_while_another_of_its_size_is_split():
    graph = nx.complete_graph("wxyz")
    graph.add_weighted_edges_from([("a", "b", 10), ("b", "c", 1), ("c", "d", 1)])
    result = pqpart.solve(graph, q=2, polish=False)
    assert result.p == 4 and set("wxyz") in result.clusters
