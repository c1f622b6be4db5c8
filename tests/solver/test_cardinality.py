"""A number of clusters, a least size and named clusters, through the Python calls."""

import json
import math

import networkx as nx
import pytest

import pqpart
from pqpart import InputError, UnsupportedError, optimise, solve

HOSTS = {"big": {"memory": 10}, "small": {"memory": 4}, "spare": {"memory": 1}}


@pytest.fixture
def services():
    graph = nx.path_graph("abcdef")
    nx.set_node_attributes(graph, dict(zip("abcdef", [2, 2, 2, 2, 3, 3], strict=True)), "memory")
    return graph


def is_certified(graph, result, **question):
    stored = json.loads(json.dumps(result.certificate))
    verdict = pqpart.verify(graph, stored, strict=True, **question)
    assert verdict, verdict.reason
    return verdict.status == result.status


@pytest.mark.parametrize(
    ("given", "p"),
    [({"k": 4}, 25), ({"k": 3}, 35), ({"max_k": 3}, 35), ({"k": 4, "imbalance": 0.16}, 29)],
)
def test_the_imbalance_sets_p(given, p):
    assert optimise(nx.path_graph(100), effort=0, **given).p == p


def test_what_solve_seeks_under_k():
    path = nx.path_graph(6)
    by_q, by_p = solve(path, k=3), solve(path, k=2, q=1)
    assert (by_q.status, by_q.minimised, by_q.p, by_q.q) == ("optimal", "q", 2, 2)
    assert (by_p.status, by_p.minimised, by_p.p) == ("optimal", "p", 3)
    assert solve(path, k=2, q=1, imbalance=0.5).minimised is None


def test_clusters_may_be_unconnected():
    result = optimise(nx.star_graph(5), k=2)
    assert (result.total_cut, sorted(map(len, result.clusters))) == (3, [3, 3])


def test_an_infinite_p_is_no_limit(services):
    result = optimise(services, p=math.inf, limits={"memory": 8})
    assert (result.total_cut, result.chosen, result.to_dict()["p"]) == (1, ("q",), 6)


def test_the_fewest_clusters_get_a_low_cut():
    result = optimise(nx.ring_of_cliques(12, 5), p=15, objective="clusters", exact=True)
    assert (result.status, result.objective_value, result.total_cut) == ("optimal", 4, 4)


@pytest.mark.parametrize(
    ("question", "reason"),
    [
        ({"k": 2, "limits": {"memory": 6}}, "hold a total memory of 12, and the vertices need 14"),
        ({"max_k": 2, "apart": [["a", "c", "e"]]}, "has 3 members"),
        ({"k": 7}, "too few vertices for 7 clusters"),
        ({"k": 3, "p": 6, "together": [[*"abc"], [*"def"]]}, "only 2"),
        ({"k": 2, "min_size": 4, "p": 6}, "a total size of 8 to fill 2 clusters"),
        ({"min_size": 4, "p": 5}, "fills at most 1 cluster to 4"),
        ({"blocks": {"x": {"memory": 9}, "y": {"memory": 4}}}, "of 13, and the vertices need 14"),
    ],
)
def test_counting_explains_and_certifies_a_no(services, question, reason):
    result = optimise(services, certificate=True, confirm=True, **question)
    assert result.status == "no"
    assert reason in result.reason
    assert result.confirmed_by
    assert is_certified(services, result, **question)


def test_a_blocker_without_the_number_still_blocks():
    star = nx.star_graph(7)
    result = solve(star, k=2, p=4, q=3, certificate=True, confirm=True)
    assert (result.status, bool(result.confirmed_by)) == ("no", True)
    assert is_certified(star, result, k=2, p=4, q=3)


def test_named_clusters(services):
    question = {"blocks": HOSTS, "fixed": {"a": "small"}}
    result = optimise(services, certificate=True, confirm=True, **question)
    assert dict(zip(result.cluster_names, result.clusters, strict=True)) == {
        "big": set("cdef"),
        "small": set("ab"),
    }
    assert (result.measures, result.cuts, result.apart) == ([4, 2], [1, 1], [])
    assert result.to_dict()["format"] == 3
    assert is_certified(services, result, **question)


def test_fixed_vertices_alone_name_the_clusters():
    graph = nx.barbell_graph(3, 0)
    result = optimise(graph, fixed={0: "left", 5: "right"})
    assert (result.cluster_names, result.clusters) == (["left", "right"], [{0, 1, 2}, {3, 4, 5}])
    assert sorted(map(str, optimise(graph, k=3, fixed={0: 0}).cluster_names)) == ["0", "1", "2"]


def test_a_blocker_is_never_an_anchor(services):
    question = {"blocks": HOSTS, "fixed": {"a": "spare"}}
    result = solve(services, certificate=True, **question)
    assert (result.status, result.blocker) == ("no", "a")
    assert is_certified(services, result, **question)


def test_k_leaves_no_named_cluster_empty(services):
    blocks = {"x": {}, "y": {}}
    assert len(optimise(services, blocks=blocks).clusters) == 1
    assert len(optimise(services, blocks=blocks, k=2).clusters) == 2


def test_a_start_keeps_its_names(services):
    blocks = {"x": {"size": 3}, "y": {"size": 3}}
    for first, second in ("xy", "yx"):
        start = dict.fromkeys("abc", first) | dict.fromkeys("def", second)
        result = optimise(services, blocks=blocks, start=start, effort=0)
        assert result.clusters[result.cluster_names.index(first)] == set("abc")
        assert result.start == {"valid": True, "repaired": 0, "moved": 0}


def test_a_start_with_another_number_of_clusters_is_repaired():
    result = optimise(nx.path_graph(9), k=3, start=[range(9)])
    assert (result.total_cut, result.start["valid"]) == (2, False)


@pytest.mark.parametrize(
    ("question", "error", "words"),
    [
        ({"k": 0}, InputError, "1 or more"),
        ({"k": 2.5}, InputError, "whole number"),
        ({"k": 3, "max_k": 2}, InputError, "above --max-k"),
        ({"k": 2, "p": 3, "imbalance": 0.1}, InputError, "give one of the two"),
        ({"imbalance": 0.1}, InputError, "add -k"),
        ({"k": 2, "measure": "nondeg"}, InputError, "give -p"),
        ({"k": 2, "partial": True}, UnsupportedError, "--partial"),
        ({"blocks": {}}, InputError, "blocks must map"),
        ({"blocks": {"x": {"memory": -1}}}, InputError, "0 or more"),
        ({"blocks": {1: {}, "1": {}}}, InputError, "spelt alike"),
        ({"blocks": HOSTS, "fixed": {"a": "bog"}}, InputError, "'big'"),
        ({"blocks": HOSTS, "k": 2}, InputError, "3 clusters are named"),
        ({"blocks": HOSTS, "limits": {"nondeg": 1}}, UnsupportedError, "only sums"),
        ({"blocks": HOSTS, "objective": "clusters"}, UnsupportedError, "fewest"),
    ],
)
def test_refusals(services, question, error, words):
    with pytest.raises(error, match=words):
        optimise(services, **question)


@pytest.mark.parametrize(
    "method", sorted(set(pqpart.METHODS) - {"search", "exhaustive", "sat", "ilp"})
)
def test_a_method_that_rests_on_lemma_1_refuses(method):
    with pytest.raises(UnsupportedError, match="Lemma 1"):
        solve(nx.path_graph(4), k=2, method=method)


@pytest.mark.parametrize("limit", range(0, 40, 3))
def test_a_time_limit_is_never_a_no(ticks, limit):
    result = solve(nx.petersen_graph(), k=2, p=5, q=5, time_limit=limit)
    assert result.status in ("yes", "unknown")


@pytest.mark.parametrize(("n", "count"), [(6, 2), (40, 20), (400, 2)])
def test_pictures_and_notebooks_show_the_names(n, count):
    blocks = {f"_<{i}>": {"size": n // count} for i in range(count)}
    result = optimise(nx.path_graph(n), blocks=blocks, effort=0)
    [axes] = result.plot().axes
    written = [each.get_text() for each in axes.texts] + axes.get_legend_handles_labels()[1]
    assert set(blocks) <= set(map(str.strip, written))
    assert "_&lt;1&gt;" in result._repr_html_()


def test_an_infinite_p_is_no_limit_on_the_files_measure_either():
    answer = {"measure": "nonedge", "clusters": [list(range(6))]}
    assert pqpart.verify(nx.path_graph(6), answer, p=math.inf)
    assert pqpart.verify(nx.path_graph(6), answer, k=1).question["measure"] == "size"
