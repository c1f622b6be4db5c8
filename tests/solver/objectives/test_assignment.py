"""The branch and bound over assignments, alone and behind `optimise` and `solve`."""

import random
from collections import Counter

import networkx as nx
import pytest

import pqpart
from assignment_agreement import compare, rules_in
from pqpart.core.instance import Instance
from pqpart.core.task import Run
from pqpart.core.tuning import Tuning
from pqpart.objectives.assignment.search import AssignmentSearch

BY_PAIRS = Tuning(pair_patience=0, steps_until_turns=0)


def verified(graph, result):
    assert result.certificate["proof"]["kind"] == "assignments"
    return pqpart.verify_certificate(graph, result.certificate)


@pytest.mark.kernel
def test_it_agrees_with_brute_force_and_uses_every_rule():
    proofs = sum(map(compare, [*range(80), 1001]), Counter())
    assert proofs.keys() >= {"branch", "tree", "steiner", "total", "cut", "exceeded", "short"}
    assert proofs.keys() >= {"pairs", "square", "sum", "misses"}


def test_a_small_question_with_k_is_proved_by_default():
    graph = nx.karate_club_graph()
    result = pqpart.optimise(graph, k=4, p=9, weight=None, certificate=True)
    assert (result.status, result.objective_value) == ("optimal", 27)
    assert result.proved_by == result.to_dict()["proved_by"] == "assignments"
    assert verified(result.graph, result).endswith("the least total cut is 27")


def test_large_clusters_without_k_need_no_pricing():
    graph = nx.grid_2d_graph(6, 7)
    result = pqpart.optimise(graph, p=14, exact=True, certificate=True)
    assert result.status == "optimal" and "pricing_steps" not in result.counts
    assert verified(graph, result).endswith(f"is {result.objective_value}")


def test_it_takes_turns_with_pricing():
    tuning = Tuning(lead_steps=0, steps_until_turns=0)
    result = pqpart.optimise(nx.grid_2d_graph(6, 9), p=18, exact=True, tuning=tuning)
    assert result.proved_by == "assignments" and result.counts["pricing_steps"]


def test_a_packing_that_counting_allows_is_refuted():
    graph = nx.path_graph(5)
    result = pqpart.solve(graph, p=7, k=2, vertex_weight=[4, 4, 4, 1, 1], certificate=True)
    assert result.status == "no" and "no partition" in verified(result.graph, result)


def test_the_smallest_q_under_k_is_proved():
    graph = nx.grid_2d_graph(4, 6)
    result = pqpart.solve(graph, k=3, certificate=True)
    assert (result.status, result.q) == ("optimal", 6)
    assert verified(graph, result).endswith("the smallest q is 6")


def test_a_cluster_is_bounded_by_its_own_rows():
    result = pqpart.solve(nx.karate_club_graph(), k=4, weight=None, certificate=True)
    assert verified(result.graph, result).count("the smallest q is 16")
    assert any(step[0] == "cut" and step[3] for step in result.certificate["proof"]["steps"])


def test_heavy_weights_do_not_multiply_the_steps_of_an_open_question():
    graph, rng = nx.gnm_random_graph(24, 120, seed=1), random.Random(1)
    nx.set_edge_attributes(graph, {e: rng.randint(10**9, 2 * 10**9) for e in graph.edges}, "weight")
    result = pqpart.solve(graph, k=6, tuning=Tuning(brief_steps=10**6))
    assert result.status == "unknown" and result.counts["assignment_steps"] < 10**8


def test_a_run_that_stops_at_a_gap_has_a_proof_of_its_bound():
    graph = nx.gnm_random_graph(30, 120, seed=1)
    options = {"k": 3, "gap": 0.1, "certificate": True}
    result = pqpart.optimise(graph, **options)
    assert 0.9 * result.objective_value <= result.objective_bound < result.objective_value
    assert f"below {result.objective_bound}" in verified(graph, result)


def test_the_ladder_proves_a_bound_before_the_search_ends():
    graph = nx.gnm_random_graph(36, 150, seed=1)
    tuning = Tuning(steps_until_ladder=0, brief_steps=60_000_000)
    with_ladder = pqpart.optimise(graph, k=3, certificate=True, tuning=tuning)
    assert with_ladder.status == "yes"
    assert f"below {with_ladder.objective_bound}" in verified(graph, with_ladder)


def test_a_proof_that_is_too_long_gives_way_to_a_lower_bound():
    graph, options = nx.karate_club_graph(), {"k": 4, "p": 9, "weight": None}
    result = pqpart.optimise(graph, certificate=True, tuning=Tuning(proof_entries=300), **options)
    assert result.objective_bound == 27 > result.certificate["objective_bound"]
    pqpart.verify_certificate(result.graph, result.certificate)


def test_a_common_factor_of_the_weights_costs_no_nodes():
    graph = nx.gnm_random_graph(24, 70, seed=2)
    plain = pqpart.optimise(graph, k=3, exact=True, effort=0)
    nx.set_edge_attributes(graph, 2**44, "weight")
    heavy = pqpart.optimise(graph, k=3, exact=True, effort=0, certificate=True)
    assert heavy.objective_value == 2**44 * plain.objective_value
    assert heavy.counts["assignment_nodes"] < 2 * plain.counts["assignment_nodes"]
    verified(graph, heavy)


def test_enormous_sizes_do_not_overflow():
    graph, rng = nx.gnm_random_graph(12, 25, seed=3), random.Random(3)
    small = [rng.randint(1, 5) for _ in graph]
    expected = pqpart.optimise(graph, k=3, p=14, vertex_weight=small, method="exhaustive")
    sizes = [(size << 46) - 1 for size in small]
    result = pqpart.optimise(graph, k=3, p=14 << 46, vertex_weight=sizes, certificate=True)
    assert (result.status, result.objective_value) == ("optimal", expected.objective_value)
    verified(result.graph, result)


def test_a_seed_fixes_the_search():
    graph = nx.gnm_random_graph(24, 70, seed=2)
    first, second = (pqpart.optimise(graph, k=3, exact=True, seed=5) for _ in range(2))
    assert (first.clusters, first.counts) == (second.clusters, second.counts)


def rules_of(result):
    return set(rules_in(result.certificate["proof"]["steps"]))


def test_a_dense_bisection_turns_to_pairs_by_itself():
    graph = nx.gnp_random_graph(38, 0.5, seed=1)
    result = pqpart.optimise(graph, k=2, exact=True, certificate=True)
    assert result.status == "optimal" and result.counts["assignment_nodes"] < 200
    assert "pairs" in rules_of(result) and verified(graph, result)


def test_a_sparse_graph_keeps_to_trees_after_trying_pairs():
    graph = pqpart.Graph.from_edges(
        60, [(u, v, 1) for u, v in nx.random_regular_graph(3, 60, 1).edges]
    )
    search = AssignmentSearch(Instance(graph, p=8, k=8).task(Run()), graph.total, None, False)
    search.lower_target(pqpart.optimise(graph, p=8, k=8).objective_value)
    while search.by_pairs is None and not search.is_finished:
        search.advance(search.steps + 10**6)
    assert search.by_pairs is False


def test_the_last_cluster_of_a_complete_graph_is_known_to_be_small():
    graph = nx.complete_graph(14)
    result = pqpart.optimise(graph, p=4, exact=True, certificate=True, tuning=BY_PAIRS)
    assert result.objective_value == 91 - 3 * 6 - 1
    assert "fullest" in rules_of(result) and verified(graph, result)


def test_too_few_clusters_would_hold_too_many_missing_edges():
    graph = nx.gnp_random_graph(24, 0.4, seed=1)
    result = pqpart.solve(graph, "nonedge", 6, 999, max_k=3, certificate=True, tuning=BY_PAIRS)
    assert result.status == "no" and "no partition" in verified(graph, result)
    assert "nonedges" in rules_of(result) and result.certificate["proof"]["steps"][0][1] == 0


@pytest.mark.parametrize(("heaviest", "largest"), [(2**46, 1), (1, 2**46), (2**30, 2**20)])
def test_pairs_do_not_overflow(heaviest, largest):
    graph, rng = nx.gnm_random_graph(10, 30, seed=3), random.Random(3)
    nx.set_edge_attributes(graph, {e: rng.randint(1, heaviest) for e in graph.edges}, "weight")
    sizes = [rng.randint(largest // 2 + 1, largest) for _ in graph]
    asked = {"k": 3, "p": 4 * largest, "vertex_weight": sizes}
    expected = pqpart.optimise(graph, **asked, method="exhaustive")
    result = pqpart.optimise(graph, **asked, exact=True, certificate=True, tuning=BY_PAIRS)
    assert (result.status, result.objective_value) == ("optimal", expected.objective_value)
    assert "pairs" in rules_of(result) and verified(result.graph, result)
