import doctest
import os
import pickle
import signal
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import pqpart
from brute import MEASURES, assert_partition, hard_graph
from pqpart import InputError, api, solve


def test_the_docstring_examples_hold():
    outcome = doctest.testmod(api)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("bounds", [{"p": 0}, {"q": 0}, {"p": 0, "q": 0}])
def test_the_empty_graph_has_the_empty_partition(measure, bounds):
    result = solve(nx.Graph(), measure, **bounds)
    assert (result.p, result.q, result.clusters, result.blocker) == (0, 0, [], None)


def test_no_q_helps_where_a_vertex_alone_exceeds_p():
    result = solve(nx.empty_graph("a"), "size", p=0)
    assert (result.status, result.q, result.clusters, result.blocker) == ("no", None, None, "a")


@pytest.mark.parametrize(("measure", "whole"), [("size", 10), ("nonedge", 30), ("nondeg", 6)])
def test_the_petersen_graph_splits_only_at_its_degree(measure, whole):
    graph = nx.petersen_graph()
    assert solve(graph, measure, whole - 1).q == 3
    assert solve(graph, measure, whole).q == 0
    assert solve(graph, measure, q=2).p == whole


@pytest.mark.parametrize(("measure", "kept"), [("size", 5), ("nonedge", 4), ("nondeg", 7)])
def test_a_star_sheds_the_leaves_that_do_not_fit(measure, kept):
    result = solve(nx.star_graph(40), measure, 6)
    assert (result.status, result.q, result.blocker) == ("optimal", 40 - kept, 0)


def test_clusters_hold_the_callers_own_nodes():
    graph = nx.disjoint_union(nx.barbell_graph(3, 0), nx.empty_graph(1))
    graph = nx.relabel_nodes(graph, {0: ("a", 1), 1: "1", 2: frozenset(), 6: 2.5})
    assert solve(graph, p=3, q=1).clusters == [{("a", 1), "1", frozenset()}, {3, 4, 5}, {2.5}]


def test_parallel_edges_add_up_and_loops_do_not_count():
    graph = nx.MultiGraph([(0, 1), (0, 1), (1, 1), (1, 2, {"weight": 5, "w": 2})])
    assert solve(graph, p=1).q == 7
    assert solve(graph, p=1, weight=None).q == 3
    assert solve(graph, p=1, weight="w").q == 4


def test_an_edge_of_weight_zero_is_no_edge():
    graph = nx.Graph([(0, 1), (1, 2), (0, 2, {"weight": 0})])
    assert solve(graph, "nonedge", 0).q == 1


@pytest.mark.parametrize("number", [float, Decimal, Fraction])
def test_decimal_weights_are_exact(number):
    graph = nx.Graph([(0, 1, {"weight": number("0.1")}), (1, 2, {"weight": number("0.2")})])
    assert solve(graph, p=1).q == 0.3
    assert solve(graph, p=1, q=number("0.3")).status == "yes"
    assert solve(graph, p=1, q=number("0.29999")).status == "no"


def test_endless_decimals_are_rounded():
    graph = nx.Graph([(0, 1, {"weight": 1 / 3})])
    with pytest.warns(pqpart.ReadingWarning, match="round_weights"):
        assert solve(graph, p=1).q == 0.333333333333333
    assert solve(graph, p=1, round_weights=2).q == 0.33


@pytest.mark.parametrize("measure", MEASURES)
def test_bounds_beyond_machine_integers(measure):
    assert solve(nx.path_graph(4), measure, 10**30).q == 0
    assert solve(nx.path_graph(4), measure, 1, 10**400).status == "yes"


def test_a_measure_function_sees_the_callers_nodes():
    graph = nx.Graph(["ab", "bc", "cd", "de", "ae"])
    vowels = lambda cluster: len(cluster & set("ae"))  # noqa: E731
    assert solve(graph, vowels, 1).q == 2
    assert solve(graph, vowels, q=1).p == 2
    assert solve(graph, vowels, 1, method="exhaustive").q == 2
    with pytest.raises(pqpart.UnsupportedError, match="search"):
        solve(graph, vowels, 1, method="sat")


@pytest.mark.parametrize("value", [float("nan"), None, "1"])
def test_a_measure_function_that_gives_no_number_is_not_a_no(value):
    with pytest.raises(InputError, match="must return a number"):
        solve(nx.path_graph(3), lambda _: value, 1, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "give p"),
        ({"p": -1}, "p must be"),
        ({"p": 1.5}, "whole number"),
        ({"p": "3"}, "p must be"),
        ({"q": -1}, "q must be"),
        ({"q": float("nan")}, "q must be"),
        ({"p": 1, "measure": "girth"}, "size, nonedge, nondeg"),
        ({"p": 1, "method": "magic"}, "search"),
        ({"p": 1, "time_limit": -1}, "time limit"),
        ({"p": 1, "time_limit": float("nan")}, "time limit"),
        ({"p": 1, "vertex_weight": "mass"}, "has the attribute 'mass'"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(nx.path_graph(3), **arguments)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.DiGraph([(0, 1)]), "directed"),
        ("graph.txt", "read_graph"),
        (nx.Graph([(0, 1, {"weight": -1})]), "edge 0, 1"),
        (nx.Graph([(0, 1, {"weight": float("inf")})]), "edge 0, 1"),
        (nx.Graph([(0, 1, {"weight": "2"})]), "edge 0, 1"),
        (nx.Graph([(0, 1, {"weight": 2**53})]), "2\\^53"),
    ],
)
def test_bad_graphs(graph, message):
    with pytest.raises(InputError, match=message):
        solve(graph, p=1)


def test_an_unknown_vertex_gets_a_suggestion():
    with pytest.raises(InputError, match="'Valjean'"):
        pqpart.find_cluster(nx.les_miserables_graph(), "valjean", p=3)


def test_a_result_pickles_and_keeps_one_list_of_clusters():
    result = solve(nx.barbell_graph(3, 0), lambda cluster: len(cluster), 3)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and copy.clusters == [{0, 1, 2}, {3, 4, 5}]
    assert result.clusters is result.clusters


def test_a_result_has_no_truth_value():
    with pytest.raises(TypeError, match="status"):
        bool(solve(nx.path_graph(3), p=1))


@pytest.mark.parametrize("bounds", [{"p": 25}, {"p": 25, "q": 631_000}, {"q": 631_000}])
def test_a_time_limit_gives_a_partition_at_the_upper_bound(ticks, bounds):
    graph = hard_graph()
    result = solve(graph, **bounds, time_limit=20)
    assert result.status == "unknown"
    assert result.lower_bound < result.upper_bound
    q = result.q if result.minimised == "p" else result.upper_bound
    assert_partition(graph, "size", result.p, q, result.clusters)


def test_ctrl_c_inside_the_kernel_carries_the_best_so_far():
    graph = hard_graph()
    previous = signal.signal(signal.SIGVTALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(pqpart.Interrupted) as caught:
            solve(graph, p=25, on_bounds=lambda *_: signal.setitimer(signal.ITIMER_VIRTUAL, 0.02))
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    result = caught.value.result
    assert result.status == "unknown"
    assert_partition(graph, "size", 25, result.q, result.clusters)


def test_reported_bounds_only_tighten_and_end_at_the_optimum():
    seen = []
    result = solve(nx.les_miserables_graph(), p=50, on_bounds=lambda *bounds: seen.append(bounds))
    lowers, uppers = map(list, zip(*seen, strict=True))
    assert lowers == sorted(lowers) and uppers == sorted(uppers, reverse=True)
    assert seen[0] == (0, 158) and seen[-1] == (result.q, result.q)


def test_numbers_too_large_for_a_float_raise_no_overflow():
    with pytest.raises(InputError, match="the effort is too large"):
        api.optimise([(0, 1)], p=1, effort=10**400)
    assert api.optimise([(0, 1)], p=2, effort=1e300, time_limit=10**400).status == "optimal"
