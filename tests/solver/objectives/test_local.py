"""The default run: its starts, its ways with each kind of cluster, and what it reports."""

import random

import networkx as nx
import pytest

import pqpart
from brute import assert_partition, random_multigraph
from pqpart.core.task import Run
from pqpart.core.tuning import TUNING, Tuning
from pqpart.objectives import schedule

EXACT_WORK = "pricing", "simplex", "separation", "regrouping"
MOVES_ONLY = Tuning(recombining_steps=0)  # The exact optimiser would make up for them.


def core_and_fringe(hubs, leaves):
    """Each hub's own leaves outweigh any one of its edges in the core."""
    graph = nx.complete_graph(hubs)
    nx.set_edge_attributes(graph, 100, "weight")
    graph.add_weighted_edges_from((u, (u, i), 150) for u in range(hubs) for i in range(leaves))
    return graph


@pytest.mark.parametrize("seed", range(5))
def test_a_dense_core_is_kept_whole(seed):
    result = pqpart.optimise(core_and_fringe(40, 3), p=40, seed=seed, effort=0.1)
    assert result.clusters[0] == set(range(40))


@pytest.mark.parametrize("seed", range(5))
def test_every_seed_finds_the_best_split_of_the_novel(seed):
    assert pqpart.optimise(nx.les_miserables_graph(), p=25, seed=seed).objective_value == 112


@pytest.mark.parametrize("seed", range(5))
def test_light_edges_are_kept_beside_heavy_ones(seed):
    graph = core_and_fringe(30, 2)
    nx.set_edge_attributes(graph, 10**6, "weight")
    graph.add_weighted_edges_from(((u, 0), (u, 1), 10**4) for u in range(30))
    graph.add_weighted_edges_from(((u, 0), (u + 1, 0), 1) for u in range(29) if u % 10 != 9)
    assert pqpart.optimise(graph, p=30, seed=seed).objective_value == 60 * 10**6


def test_a_quick_partition_comes_before_the_first_cycle(monkeypatch):
    graph, values = nx.barabasi_albert_graph(12_000, 4, seed=1), []

    def check_time(run):
        if values and values[-1] < len(graph.edges):
            run.deadline = 0
        real(run)

    real = Run.check_time
    monkeypatch.setattr(Run, "check_time", check_time)
    result = pqpart.optimise(graph, p=100, on_bounds=lambda _, value: values.append(value))
    assert result.counts["steps"] < 40 * len(graph.edges) and len(result.clusters) < 1000


def test_progress_follows_the_search():
    values = []
    grid = nx.grid_2d_graph(110, 110)
    result = pqpart.optimise(grid, p=90, effort=0.05, on_bounds=lambda _, x: values.append(x))
    assert values == sorted(values, reverse=True) and values[-1] == result.objective_value
    assert len(set(values)) > 20


def test_many_triangles_each_keep_an_edge():
    graph = pqpart.Graph.from_edges(
        12_000, ((v, v + 1 if v % 3 < 2 else v - 2, 1) for v in range(12_000))
    )
    assert pqpart.optimise(graph, p=2, effort=0.001).objective_value == 8000


@pytest.mark.parametrize("measure", [len, lambda nodes: 0.1 * len(nodes)])
def test_a_function_that_is_a_sum_does_as_well_as_size(measure):
    grid = nx.grid_2d_graph(20, 20)
    p = 100 if measure is len else 10
    assert pqpart.optimise(grid, measure, p, effort=0.1).objective_value <= 46


def test_a_function_that_only_looks_like_a_sum_still_decides():
    graph = nx.path_graph(200)
    graph[100][101]["weight"] = 5

    def measure(nodes):
        return len(nodes) + 100 * ({100, 101} <= nodes)

    result = pqpart.optimise(graph, measure, 20, effort=0.1)
    assert max(map(measure, result.clusters)) <= 20 and result.objective_value <= 15


@pytest.mark.parametrize("seed", range(3))
def test_ejection_finds_a_planted_colouring(seed):
    rng = random.Random(seed)
    graph = nx.empty_graph(120)
    graph.add_edges_from(
        (u, v) for u in range(120) for v in range(u) if (u - v) % 5 and rng.random() < 0.3
    )
    greedy = len(set(nx.greedy_color(graph, "DSATUR").values()))
    result = pqpart.optimise(
        nx.complement(graph), "nonedge", 0, objective="clusters", effort=0.2, tuning=MOVES_ONLY
    )
    assert result.objective_value == 5 < greedy


@pytest.mark.kernel
@pytest.mark.parametrize("measure", ["nonedge", "nondeg"])
def test_ejection_keeps_every_limit(measure):
    for seed in range(10):
        graph, p = random_multigraph(seed, 14), seed % 4
        options = {"objective": "clusters", "limits": {"size": 4}, "apart": [list(graph)[:3]]}
        found = pqpart.optimise(graph, measure, p, effort=0.02, tuning=MOVES_ONLY, **options)
        assert_partition(graph, measure, p, found.q, found.clusters)
        best = pqpart.optimise(graph, measure, p, exact=True, effort=0, **options)
        assert found.objective_value <= best.objective_value + 1


def test_small_clusters_are_recombined_on_counted_steps():
    graph = nx.random_regular_graph(5, 120, seed=3)
    result = pqpart.optimise(graph, p=5, effort=0.1, certificate=True)
    allowed = 0.1 * TUNING.recombining_steps * 720
    spent = sum(result.counts.get(f"{kind}_steps", 0) for kind in EXACT_WORK)
    assert result.status == "yes" and allowed < spent < 3 * allowed
    assert f"below {result.objective_bound}" in pqpart.verify_certificate(graph, result.certificate)


def test_the_steps_hold_inside_one_long_pass_of_pricing():
    result = pqpart.optimise(nx.gnp_random_graph(400, 0.3, seed=1), p=8, effort=0.01)
    assert 0 < result.counts["pricing_steps"] < 2 * 0.01 * schedule.MOST_EXACT_STEPS
