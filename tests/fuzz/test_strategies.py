import networkx as nx
import pytest
from hypothesis import find, given, settings

import pqpart
from pqfuzz import check_answer
from pqfuzz.strategies import graphs, instances


def solved(instance, *, weighted=True):
    edges = [(u, v, weight if weighted else 1) for u, v, weight in instance["edges"]]
    sizes = instance.get("vertex_weights")
    graph = pqpart.Graph.from_edges(instance["n"], edges, vertex_weights=sizes)
    result = pqpart.solve(graph, instance["measure"], instance["p"], instance["q"])
    return {"status": result.status, "clusters": result.clusters}


@settings(max_examples=60)
@given(instances(vertex_weights=True))
def test_a_right_answer_passes_and_the_opposite_does_not(instance):
    answer = solved(instance)
    check_answer(instance, answer)
    opposite = {"status": "no"}
    if answer["status"] == "no":
        opposite = {"status": "yes", "clusters": [[v] for v in range(instance["n"])]}
    for bad in opposite, {"status": "unknown"}:
        with pytest.raises(AssertionError):
            check_answer(instance, bad)


def test_instances_expose_a_solver_that_ignores_weights():
    @given(instances())
    def users_test(instance):
        check_answer(instance, solved(instance, weighted=False))

    with pytest.raises(AssertionError, match="invalid-clusters"):
        users_test()


def test_graphs_shrink_to_the_plainest_with_a_cycle():
    graph = find(graphs(max_vertices=4), nx.cycle_basis)
    assert [weight for _, _, weight in graph.edges(data="weight")] == [1, 1, 1]


@pytest.mark.parametrize("bad", [{"max_vertices": 13}, {"max_weight": 0}, {"measures": "size"}])
def test_bad_arguments_are_refused_at_once(bad):
    with pytest.raises(pqpart.InputError):
        instances(**bad)
