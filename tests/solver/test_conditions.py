"""Further limits, and groups together and apart, against the definition by brute force."""

import json
import random
from functools import cache
from itertools import pairwise

import networkx as nx
import pandas as pd
import pytest

import pqpart
from brute import MEASURES, cut, measure_of, random_multigraph, subsets, with_twins
from pqpart.core.tuning import Tuning
from pqpart.outputs.wording import explanation
from pqpart.solving.methods import METHODS

ABLE = [name for name, method in METHODS.items() if method.takes_conditions]
BELLS = nx.barbell_graph(3, 0)
nx.set_node_attributes(BELLS, dict(enumerate([30, 40, 1, 1, 1, 1])), "memory")
LOWERED = Tuning(always_large=2, symmetry_passes=1, greedy_start=False, turn_steps=100)


class Question:
    """A seeded graph, rich in twins or in symmetry, with a random mix of limits and groups."""

    def __init__(self, seed, most=7):
        rng = random.Random(seed)
        if seed % 4 == 0:
            graph = rng.choice([nx.wheel_graph, nx.star_graph, nx.complete_graph])(most - 1)
        else:
            graph = with_twins(random_multigraph(seed, most - 2), seed, 2)
        for v in graph:
            graph.nodes[v]["memory"] = rng.choice([0.5, 1, 1, 1, 2])
        self.graph, self.measure, self.p = graph, rng.choice(MEASURES), rng.randint(1, 4)
        names = rng.sample([*MEASURES, "memory"], rng.randint(0, 3))
        self.limits = {name: rng.randint(name[0] != "n" and 2, 4) for name in names}
        self.together, self.apart = (
            [
                set(rng.sample(list(graph), rng.choice([2, 2, 3])))
                for _ in range(rng.choice([0, 1, 1, 2]))
            ]
            for _ in range(2)
        )
        self.options = {"limits": self.limits, "together": self.together, "apart": self.apart}
        self.sets = [
            (cut(graph, c), self.value(self.measure, c), c)
            for c in subsets(graph)
            if self.allows(c)
        ]

    def value(self, name, cluster):
        if name == "memory":
            return sum(self.graph.nodes[v]["memory"] for v in cluster)
        return measure_of(self.graph, name, cluster)

    def allows(self, cluster):
        return (
            all(self.value(name, cluster) <= bound for name, bound in self.limits.items())
            and all(group <= cluster or not group & cluster for group in self.together)
            and all(len(group & cluster) < 2 for group in self.apart)
        )

    def least_q(self, p, among=None):
        return self._least([(d, c) for d, mu, c in self.sets if mu <= p], among)

    def least_p(self, q):
        return self._least([(mu, c) for d, mu, c in self.sets if d <= q], None)

    def _least(self, costs, among):
        each = [min((x for x, c in costs if v in c), default=None) for v in among or self.graph]
        return None if None in each else max(each)

    def best(self, objective, q):
        valid = [(d, frozenset(c)) for d, mu, c in self.sets if mu <= self.p and d <= q]

        @cache
        def split(left):
            if not left:
                return 0
            costs = ((d / 2 if objective == "total-cut" else 1, c) for d, c in valid)
            return min(
                (x + split(left - c) for x, c in costs if min(left) in c and c <= left), default=1e9
            )

        return split(frozenset(self.graph))


@pytest.mark.parametrize("method", ABLE)
def test_each_method_that_takes_them_agrees_with_brute_force(method):
    is_proved, nos = method in ("search", "sat", "sat-cover"), 0
    for seed in range({"search": 300, "ilp": 12}.get(method, 30)):
        asked = Question(seed, 8 if method == "search" else 6)
        if method == "subsets" and asked.measure != "size":
            continue
        options = asked.options | {"method": method, "certificate": is_proved}
        options |= {"tuning": LOWERED} if seed % 2 else {}
        by_q = pqpart.solve(asked.graph, asked.measure, asked.p, **options)
        assert by_q.q == asked.least_q(asked.p), seed
        q = max(0, (by_q.q or 3) - seed % 2)
        by_p = pqpart.solve(asked.graph, asked.measure, q=q, **options)
        assert by_p.p == asked.least_p(q), seed
        nos += by_q.status == "no"
        for result in by_q, by_p:
            assert all(map(asked.allows, result.clusters or ()))
            if is_proved:
                assert pqpart.verify_certificate(
                    asked.graph, json.loads(json.dumps(result.certificate))
                )
    assert nos


@pytest.mark.kernel
def test_one_vertex_partial_answers_and_frontiers():
    for seed in range(80):
        asked = Question(seed)
        graph, measure, p = asked.graph, asked.measure, asked.p
        needs = {v: asked.least_q(p, [v]) for v in graph}
        assert pqpart.find_cluster(graph, 1, measure, p, **asked.options).q == needs[1]
        partial = pqpart.solve(graph, measure, p, 2, partial=True, **asked.options)
        assert (partial.admitting_q or {}) == {v: q for v, q in needs.items() if q is None or q > 2}
        steps = [(p, asked.least_q(p)) for p in range(-1, 30)]
        points = [now for before, now in pairwise(steps) if now[1] != before[1]]
        for method in ("search", "cuts")[: 1 + (seed < 20)]:
            assert pqpart.frontier(graph, measure, method=method, **asked.options).points == points


@pytest.mark.parametrize("method", ["search", "exhaustive", "sat", "ilp"])
@pytest.mark.parametrize("objective", ["total-cut", "clusters"])
def test_the_best_partition(method, objective):
    for seed in range(150 if method == "search" else 12):
        asked = Question(seed, 8 if method == "search" else 6)
        if (q := asked.least_q(asked.p)) is not None:
            q = [q, q + 2, 10**6][seed % 3]
            result = pqpart.optimise(
                asked.graph, asked.measure, asked.p, q, objective=objective, exact=True,
                effort=seed % 2, method=method, **asked.options,
            )  # fmt: skip
            assert (result.status, result.objective_value) == (
                "optimal",
                asked.best(objective, q),
            ), seed


@pytest.mark.parametrize("method", sorted(METHODS.keys() - set(ABLE)))
def test_a_method_that_cannot_take_them_says_so(method):
    with pytest.raises(pqpart.UnsupportedError, match=r"no further limits.*use one of search"):
        pqpart.solve(BELLS, p=3, apart=[{0, 1}], method=method)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (
            {"together": [{0, 1}], "limits": {"memory": 64}},
            "group of 0 and 1 needs 70 of memory, and the limit is 64",
        ),
        ({"limits": {"memory": 35.5}}, "vertex 1 needs 40 of memory, and the limit is 35"),
        ({"together": [{0, 1}], "apart": [{0, 1, 5}]}, "0 and 1 must be both together and apart."),
        (
            {"together": [{0, 1}, {1, 5}], "apart": [{0, 5}]},
            "together and apart, as groups overlap",
        ),
        ({"together": [{0, 1, 2, 5}]}, "has size 4, which is more than p = 3"),
        ({"apart": [{0, 1}], "q": 1}, "leaving, if it respects the groups."),
    ],
)
def test_a_no_explains_itself(options, reason):
    result = pqpart.solve(BELLS, p=3, confirm=True, **options)
    assert result.status == "no" and result.confirmed_by and reason in explanation(result)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"limits": {"memroy": 3}}, "'memroy'.*'memory'"),
        ({"limits": {"memory": -1}}, "limit on memory"),
        ({"limits": ["memory"]}, "must map names"),
        ({"together": {0, 1}}, "list of groups"),
        ({"together": ["ab"]}, "list of groups"),
        ({"apart": [(0, 9)]}, "no vertex 9"),
        ({"apart": [(0, 0)]}, "apart from itself"),
        ({"vertex_weight": "memroy"}, "'memroy'.*'memory'"),
        ({"vertex_weight": [1, 2]}, "list of 6 numbers"),
        ({"vertex_weight": {0: 1}}, "no entry for the vertex 1"),
    ],
)
def test_bad_arguments(options, complaint):
    with pytest.raises(pqpart.InputError, match=complaint):
        pqpart.solve(BELLS, p=3, **options)


@pytest.mark.parametrize("form", [list, lambda x: dict(enumerate(x)), pd.Series])
def test_decimal_vertex_weights_are_exact(form):
    weights = form([0.1, 0.1, 0.1, 0.05, 0.05, 0.2])  # As floats, the first three exceed 0.3.
    result = pqpart.solve(BELLS, q=1, vertex_weight=weights, certificate=True, confirm=True)
    assert (result.p, result.measures) == (0.3, [0.3, 0.3])
    assert "smallest p is 0.3" in pqpart.verify_certificate(
        BELLS, result.certificate, vertex_weight=weights
    )
    assert pqpart.solve(BELLS, p=0.299, q=1, vertex_weight=weights).status == "no"
    assert pqpart.frontier(BELLS, vertex_weight=weights, jobs=2).points[-2:] == [(0.3, 1), (0.6, 0)]


def test_a_certificate_with_other_values_of_an_attribute_is_rejected():
    certificate = pqpart.solve(BELLS, p=3, limits={"memory": 64}, certificate=True).certificate
    assert certificate["format"] == 2
    certificate["attributes"]["memory"]["5"] = 0
    with pytest.raises(pqpart.RejectedError, match="values of memory"):
        pqpart.verify_certificate(BELLS, certificate)


def test_a_valid_start_is_kept_even_without_time():
    graph = nx.les_miserables_graph()
    best = pqpart.optimise(graph, p=16, q=150)
    for start in best, best.clusters, best.membership, list(best.membership.values()):
        result = pqpart.optimise(graph, p=16, q=150, start=start, time_limit=0)
        assert result.total_cut == best.total_cut
        assert result.start == {"valid": True, "repaired": 0, "moved": 0}


def test_an_invalid_start_is_repaired():
    for seed in range(150):
        asked, rng = Question(seed), random.Random(seed)
        if (q := asked.least_q(asked.p)) is not None:
            start = [rng.randrange(3) for _ in asked.graph]
            options = asked.options | {"start": start, "effort": 0}
            result = pqpart.optimise(asked.graph, asked.measure, asked.p, q + seed % 3, **options)
            assert all(map(asked.allows, result.clusters)) and max(result.measures) <= asked.p
            assert result.start["valid"] == (result.start["repaired"] == 0)
    result = pqpart.optimise(BELLS, p=3, start=[{0, 1, 2, 3}, {4, 5}])
    assert (result.total_cut, result.start["moved"]) == (1, 1)


@pytest.mark.parametrize("call", [pqpart.solve, pqpart.optimise])
def test_a_measure_function_that_falls_is_an_input_error(call):
    with pytest.raises(pqpart.InputError, match=r"gives 9 for \{.*\} and \d for \{"):
        call(BELLS, lambda nodes: 9 if len(nodes) == 2 else len(nodes), 3, 1)
    assert call(BELLS, lambda nodes: sum(0.1 * (v % 3) for v in nodes), 1, 1).status != "no"


def test_a_proof_that_no_p_will_do_survives_the_cap_on_p():
    path = nx.path_graph(3)
    result = pqpart.solve(path, p=5, q=0, limits={"size": 2}, certificate=True, tuning=LOWERED)
    assert "there is no" in pqpart.verify_certificate(path, result.certificate)


def test_the_tighter_of_two_limits_on_misses_leads_the_search():
    graph = nx.gnp_random_graph(30, 0.6, seed=1)
    graph.add_weighted_edges_from(("hub", v, 50) for v in range(30))
    alone = pqpart.find_cluster(graph, "hub", "nondeg", 2)
    both = pqpart.find_cluster(graph, "hub", "nonedge", 160, limits={"nondeg": 2})
    assert both.q == alone.q and both.counts["search_nodes"] <= 2 * alone.counts["search_nodes"]


def test_the_smallest_p_when_the_first_cover_has_a_cluster_to_spare():
    graph = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (2, 4)])
    nx.set_node_attributes(graph, dict(enumerate([1, 3, 3, 1, 1])), "cpu")
    nx.set_node_attributes(graph, dict(enumerate([0, 0, 1, 0, 1])), "memory")
    results = [
        pqpart.solve(graph, "nonedge", q=2, limits={"cpu": 7, "memory": 1}, method=method)
        for method in ("search", "exhaustive")
    ]
    assert [(result.status, result.p) for result in results] == [("optimal", 0)] * 2
