import networkx as nx
import pytest

import brute
from cardinality_cases import Case, least
from pqfuzz.problems import is_nontrivial, tidy
from pqfuzz.subsets import best_partition, table_of
from pqoracle.problem import OBJECTIVES, Problem, objective_value, partition_faults


@pytest.mark.parametrize("measure", brute.MEASURES)
@pytest.mark.parametrize("seed", range(12))
def test_the_table_follows_the_definition(measure, seed):
    graph = brute.random_multigraph(seed, 7)
    sizes = [(seed + v) % 4 for v in graph] if seed % 3 == 0 else None
    nx.set_node_attributes(graph, dict(enumerate(sizes or ())), "size")
    table = table_of(Problem(len(graph), tidy(graph.edges(data="weight")), measure, 0, 0, sizes))
    for members in brute.subsets(graph):
        mask = sum(1 << v for v in members)
        assert table.cuts[mask] == brute.cut(graph, members)
        assert table.measures[mask] == brute.measure_of(graph, measure, members)
    for p in range(5):
        cuts = brute.cheapest_cuts(graph, measure, p)
        if None in cuts.values():
            assert table.smallest_q(p) is None and table.partition(p, 10**6) is None
            continue
        q = max(cuts.values())
        assert table.smallest_q(p) == q
        brute.assert_partition(graph, measure, p, q, list(map(set, table.partition(p, q))))
        assert table.partition(p, q - 1) is None
        assert 0 in table.cluster(p, cuts[0], 0) and table.cluster(p, cuts[0] - 1, 0) is None


def test_the_table_follows_the_definition_under_a_cardinality():
    for seed in range(200):
        case = Case(seed, 6)
        problem, scores = case.problem(), case.all_scores()
        assert table_of(problem).smallest_q(case.p) == least(scores, "q", case.p)
        for objective in OBJECTIVES:
            best = best_partition(problem, objective)
            value = best and objective_value(problem, objective, best)
            assert value == least(scores, objective, case.p)
            assert best is None or not partition_faults(problem, best)


@pytest.mark.parametrize(("p", "q", "expected"), [(2, 2, True), (2, 3, False), (3, 2, False)])
def test_nontrivial_means_neither_singletons_nor_components_do(p, q, expected):
    path_and_edge = Problem(5, [(0, 1, 2), (1, 2, 1), (3, 4, 1)], "size", p, q)
    assert is_nontrivial(path_and_edge) == expected
