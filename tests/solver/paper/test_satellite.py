"""Lemmas 13, 14 and 16, against every choice of satellites."""

import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

import pqpart
from brute import MEASURES, cut, measure_of, random_multigraph
from pqpart import paper


def choices(centre, satellites):
    counts = range(len(satellites) + 1)
    return [frozenset(centre).union(*some) for k in counts for some in combinations(satellites, k)]


def random_instance(seed):
    """A dense centre with up to seven satellites, which need not be connected."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(1, 4), 0.85, seed=rng)
    centre, satellites, density = set(graph), [], rng.choice([0.4, 0.7, 0.95])
    for _ in range(rng.randint(0, 7)):
        members = range(len(graph), len(graph) + rng.choice([1, 1, 1, 2, 3]))
        pairs = [*combinations(members, 2), *((u, w) for u in members for w in centre)]
        graph.add_nodes_from(members)
        graph.add_edges_from(pair for pair in pairs if rng.random() < density)
        satellites.append(set(members))
    nx.set_edge_attributes(graph, {e: rng.randint(1, 1 + seed % 3) for e in graph.edges}, "weight")
    if seed % 4 == 0:
        nx.set_node_attributes(graph, {u: rng.randint(0, 3) for u in graph}, "size")
    return graph, centre, satellites


def sparse_centre(seed):
    """Cliques that hang by an edge or two. The centre has few neighbours, so its bins count."""
    rng = random.Random(seed)
    graph = nx.empty_graph(rng.randint(2, 3))
    centre, satellites = set(graph), []
    for _ in range(5):
        members = range(len(graph), len(graph) + rng.randint(3, 5))
        graph.add_edges_from(combinations(members, 2))
        for u in members[: rng.choice([1, 1, 2])]:
            graph.add_edge(u, rng.randrange(len(centre)), weight=rng.choice([1, 1, 2]))
        satellites.append(set(members))
    return graph, centre, satellites


@pytest.mark.parametrize(
    ("measure", "family"),
    [*((measure, random_instance) for measure in MEASURES), ("nondeg", sparse_centre)],
)
def test_each_solver_at_the_smallest_q_and_one_below(measure, family):
    refuted = 0
    for seed in range(120 if family is random_instance else 60):
        graph, centre, satellites = family(seed)
        scores = {
            c: (measure_of(graph, measure, c), cut(graph, c)) for c in choices(centre, satellites)
        }
        options = {"satellites": satellites, "vertex_weight": "size" if graph.nodes[0] else None}
        for p in sorted({max(0, mu - 1) for mu, _ in scores.values()})[-6:]:
            q = min((d for mu, d in scores.values() if mu <= p), default=None)
            if q is None:
                assert paper.solve_satellite(graph, centre, measure, p, 99, **options) is None
            elif measure != "nondeg" or q <= 5:
                mu, d = scores[paper.solve_satellite(graph, centre, measure, p, q, **options)]
                assert mu <= p and d == q
                if q:
                    assert not paper.solve_satellite(graph, centre, measure, p, q - 1, **options)
                    refuted += 1
    assert refuted > 50


def odd_nodes(nodes):
    return sum(u % 2 for u in nodes)


def try_every_choice(instance):
    cut_of = dict(zip(instance.satellites, instance.cuts, strict=True))
    for cluster in choices(instance.centre, instance.satellites):
        leaving = sum(weight for members, weight in cut_of.items() if not members <= cluster)
        if odd_nodes(cluster) <= instance.p and leaving <= instance.q:
            return cluster
    return None


@pytest.mark.parametrize("method", ["fpt-q", "fpt-q-simple", "fpt-q-random", "cuts"])
def test_a_caller_can_bring_a_solver_for_their_own_measure(method):
    measure = paper.SatelliteMeasure(odd_nodes, try_every_choice)
    for seed in range(15):
        graph = nx.relabel_nodes(random_multigraph(seed, 6, weight=1), lambda u: 10 + 3 * u)
        expected = pqpart.solve(graph, odd_nodes, 1, method="exhaustive").q
        assert pqpart.solve(graph, measure, 1, method=method).q == expected


def test_a_callers_solver_gets_decimal_weights_exactly():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 0.1), (0, 3, 0.2), (0, 5, 0.7)])
    asked = []
    measure = paper.SatelliteMeasure(odd_nodes, lambda x: asked.append(x) or try_every_choice(x))
    assert paper.solve_satellite(graph, {0}, measure, 1, 0.3) == {0, 5}
    assert asked[0].q == Fraction(3, 10) == sum(asked[0].cuts[:2])


@pytest.mark.parametrize("answer", [{0}, {0, 1, 2, 3}, {2}, {"stranger"}, True])
def test_a_wrong_cluster_from_a_callers_solver_is_an_error(answer):
    measure = paper.SatelliteMeasure(odd_nodes, lambda instance: answer)
    with pytest.raises(pqpart.InputError, match="Satellite solver"):
        paper.solve_satellite(nx.star_graph(3), {0}, measure, 1, 1)
