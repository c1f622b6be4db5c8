"""Groups cost about their own length, and a repair heeds the deadline. All of it is counted."""

import random
import sys
from itertools import combinations

import networkx as nx
import pytest

import pqpart
from pqpart.core.conditions import Conditions
from pqpart.core.measures import Caps
from pqpart.core.tally import Tally
from pqpart.core.tuning import Tuning
from pqpart.objectives.exact import decomposition, opening
from pqpart.objectives.exact.subproblem import components


def path(n):
    return pqpart.Graph.from_edges(n, ((v, v + 1, 1) for v in range(n - 1)))


def star(n):
    return pqpart.Graph.from_edges(n, ((0, v, v) for v in range(1, n)))


def fan(n):
    spokes = [(0, v, 5) for v in range(1, n)]
    return pqpart.Graph.from_edges(n, spokes + [(v, v + 1, 1) for v in range(1, n - 1)])


def pairs(n):
    return [(v, v + n // 2) for v in range(n // 2)]


SHAPES = {
    "path, all apart": lambda n: (path(n), {"p": 8, "apart": [range(n)]}),
    "path, pairs apart": lambda n: (path(n), {"p": n, "apart": pairs(n)}),
    "path, pairs together": lambda n: (path(n), {"p": 8, "together": pairs(n)}),
    "path, half together": lambda n: (path(n), {"p": n // 2 + 2, "together": [range(0, n, 2)]}),
    "star, leaves apart": lambda n: (star(n), {"p": 8, "apart": [range(1, n)]}),
    "fan, path apart": lambda n: (fan(n), {"p": 8, "apart": [range(1, n)]}),
    "path, half together, no room": lambda n: (
        path(n),
        {"p": n // 2, "together": [range(0, n, 2)]},
    ),
    "star, centre apart": lambda n: (star(n), {"p": 8, "apart": [(0, v) for v in range(9, n)]}),
}


def python_calls(work):
    calls = 0

    def count(*_):
        nonlocal calls
        calls += 1

    sys.setprofile(count)
    try:
        work()
    finally:
        sys.setprofile(None)
    return calls


@pytest.mark.parametrize("shape", SHAPES)
def test_the_calls_grow_in_step_with_the_question(shape):
    def calls(n):
        graph, question = SHAPES[shape](n)
        certificate = pqpart.solve(graph, **question, certificate=True).certificate
        start = {"start": [range(n)], "effort": 0}
        stages = (
            lambda: pqpart.solve(graph, **question, certificate=True, polish=False),
            lambda: pqpart.verify_certificate(graph, certificate),
            lambda: pqpart.optimise(graph, **question, **start),
        )
        return map(python_calls, stages)

    list(calls(20))  # So that the imports are done.
    for small, large in zip(calls(100), calls(1000), strict=True):
        assert large <= 15 * small


def test_a_move_costs_no_more_steps_in_a_larger_group_apart():
    def steps(n):
        result = pqpart.optimise(path(n), p=8, apart=[range(n)], effort=1e-4)
        return result.counts["steps"]

    assert 0 < steps(5000) <= 15 * steps(500)


@pytest.mark.parametrize("groups", [1, 3])
def test_a_group_apart_gives_one_newcomer(groups):
    n = 2000
    apart = [range(first, n, groups) for first in range(1, groups + 1)]
    result = pqpart.solve(star(n), p=8, apart=apart, certificate=True)
    assert result.q == sum(range(n - groups)) and result.counts["search_nodes"] == 1
    assert len(result.certificate["proof"]["steps"]) <= 3
    assert pqpart.verify_certificate(star(n), result.certificate)


def test_the_best_newcomers_of_overlapping_groups_against_brute_force():
    by_groups = 0
    for seed in range(60):
        rng, graph = random.Random(seed), nx.gnp_random_graph(9, 0.25, seed=seed)
        graph.add_weighted_edges_from((9, v, rng.randint(2, 9)) for v in range(9))
        apart = [set(rng.sample(range(9), rng.randint(2, 5))) for _ in range(3)]
        sets = ({9, *others} for k in range(4) for others in combinations(range(9), k))
        allowed = (each for each in sets if all(len(each & group) < 2 for group in apart))
        options = {"apart": apart, "certificate": True, "tuning": Tuning(greedy_start=seed % 2 > 0)}
        result = pqpart.find_cluster(graph, 9, p=4, **options)
        assert result.q == min(nx.cut_size(graph, each, weight="weight") for each in allowed)
        assert pqpart.verify_certificate(graph, result.certificate)
        by_groups += any(x[0] == "gain" and x[1:] for x in result.certificate["proof"]["steps"])
    assert by_groups > 10


def test_a_tally_knows_the_rivals_after_any_moves():
    rng, n = random.Random(1), 12
    apart = [rng.sample(range(n), size) for size in (2, 2, 3, 5, 7)]
    tally, home = Tally(path(n), Caps(apart=apart), n, lambda: None), {}
    for _ in range(3000):
        v, cluster = rng.randrange(n), rng.randrange(n)
        if rng.random() < 0.05:
            tally.clear(cluster)
            home = {u: label for u, label in home.items() if label != cluster}
        elif home.pop(v, None) is not None:
            tally.leave(v)
        else:
            rivals = [u for group in apart if v in group for u in group if home.get(u) == cluster]
            assert tally.admits(v, cluster) == (not rivals)
            tally.enter(v, cluster)
            home[v] = cluster


def test_a_repair_stops_at_the_deadline_with_the_pieces_so_far(ticks):
    start = [range(996), range(996, 1000)]
    result = pqpart.optimise(path(1000), p=4, start=start, time_limit=100)
    assert result.status == "yes" and {996, 997, 998, 999} in result.clusters
    assert 5 < sum(len(cluster) > 1 for cluster in result.clusters) < 100


def test_packing_grows_a_cluster_without_measuring_it_again(monkeypatch):
    clash, seen = Conditions.clash, []
    monkeypatch.setattr(Conditions, "clash", lambda self, x: seen.append(len(x)) or clash(self, x))
    graph = pqpart.Graph.from_edges(500, [])
    result = pqpart.optimise(graph, p=500, apart=[(0, 1)], objective="clusters")
    assert result.objective_value == 2 and sum(seen) < 20 * graph.n


def test_a_part_gets_only_its_own_share_of_a_group_apart(monkeypatch):
    decisions, lengths = decomposition.Decisions, []

    def noted(together, apart):
        lengths.extend(map(len, apart))
        return decisions(together, apart)

    monkeypatch.setattr(decomposition, "Decisions", noted)
    graph = nx.disjoint_union_all([nx.cycle_graph(4)] * 30)
    result = pqpart.optimise(graph, p=4, apart=[range(0, 120, 3), range(0, 120, 2)], exact=True)
    assert result.status == "optimal" and max(lengths) == 2


def test_a_long_column_is_not_hashed_for_each_of_its_vertices():
    hashes = []

    class Column(tuple):
        def __hash__(self):
            hashes.append(self)
            return super().__hash__()

    assert len(list(components([Column(range(100)), (5, 100), (101,)]))) == 2
    assert len(hashes) == 1


def test_first_fit_looks_at_the_clock_for_each_vertex(monkeypatch):
    first_fit, checks = opening.FirstFit, []
    monkeypatch.setattr(opening, "FirstFit", lambda x, _: first_fit(x, lambda: checks.append(1)))
    pqpart.optimise(path(30), p=4, apart=pairs(30), objective="clusters", exact=True, effort=0)
    assert len(checks) >= 30


@pytest.mark.parametrize("spare", [-1, 0])
def test_a_partial_answer_asks_once_about_a_bundle(spare):
    def calls(n):
        question = {"together": [range(0, n, 2)], "apart": [(1, 3)], "partial": True}
        return python_calls(lambda: pqpart.solve(path(n), p=n // 2 + spare, q=2, **question))

    calls(20)  # So that the imports are done.
    assert calls(400) <= 15 * calls(40)
