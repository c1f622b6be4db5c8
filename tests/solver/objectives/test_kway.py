"""The local search under a number of clusters or a least size."""

import random
from array import array

import networkx as nx
import pytest

from brute import partitions, random_multigraph
from pqpart.core.cardinality import Cardinality
from pqpart.core.conditions import Conditions, Limit
from pqpart.core.graph import Graph
from pqpart.core.measures import Function, Nondeg, Nonedge, Resource
from pqpart.core.objectives import TOTAL_CUT
from pqpart.core.task import Run, Task
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.kway import first_partition, lower_largest_cut, lower_total_cut

pytestmark = pytest.mark.kernel


def graph_of(graph, sizes=None):
    graph = nx.convert_node_labels_to_integers(graph)
    return Graph.from_edges(len(graph), graph.edges(data="weight", default=1), vertex_weights=sizes)


def task_of(graph, p, fewest, most, *, min_size=0, seed=0, limits=(), together=(), apart=()):
    sizes = graph.vertex_weights or array("q", [1]) * graph.n
    conditions = Conditions(graph, tuple(limits), tuple(together), tuple(apart))
    cardinality = Cardinality(fewest, most, min_size, sizes)
    return Task(graph, Resource.size(graph), p, Run(seed=seed), conditions, cardinality)


def sum_limit(graph, weights, bound):
    return Limit(Resource(graph, "memory", array("q", weights), 1), bound)


def least_total_cut(task, q=None, effort=1):
    """The incumbent after both searches, or None."""
    q = task.graph.total if q is None else q
    start = first_partition(task, q, effort)
    if start is None:
        return None
    incumbent = Incumbent(TOTAL_CUT, start, q, lambda *_: None, 0)
    lower_total_cut(incumbent, effort)
    return incumbent


def mixed_question(seed, vertices):
    """A task with any mix of constraints, and a q."""
    rng = random.Random(seed)
    drawn = random_multigraph(seed, vertices)
    n = len(drawn)
    graph = graph_of(drawn, [rng.randint(0, 9) for _ in range(n)] if rng.random() < 0.5 else None)
    whole, most = sum(graph.vertex_weights or [1] * n), rng.randint(1, min(n, 5))
    limits = []
    if rng.random() < 0.3:
        memory = [rng.randint(0, 20) for _ in range(n)]
        limits.append(sum_limit(graph, memory, max(memory) // 3 + sum(memory) // most + 1))
    if rng.random() < 0.3:
        spread = Function(graph, lambda cluster: max(cluster) - min(cluster) if cluster else 0)
        limits.append(Limit(rng.choice([Nondeg(graph), Nonedge(graph), spread]), rng.randint(0, 4)))

    def groups():
        count = rng.choice([0, 0, 1, 2, 3])
        return [
            tuple(sorted(rng.sample(range(n), min(n, rng.choice([2, 2, 3]))))) for _ in range(count)
        ]

    task = task_of(
        graph,
        -(-whole // most) + rng.choice([0, 0, 1, 3, whole]),
        rng.choice([1, most]),
        most,
        min_size=rng.choice([0, 0, 1, whole // most // 2, whole // most]),
        seed=seed,
        limits=limits,
        together=groups()[:1],
        apart=groups(),
    )
    return task, rng.choice([graph.total, rng.randint(graph.total // 3, graph.total)])


def valid_cuts(task):
    """The clusters' cuts in each partition that is valid for some q."""
    cardinality = task.cardinality
    for clusters in partitions(list(range(task.graph.n))):
        if cardinality.fewest <= len(clusters) <= cardinality.most and all(
            cardinality.size_of(cluster) >= cardinality.min_size
            and task.fits(cluster)
            and all(cluster.issuperset(task.bundle(v)) for v in cluster)
            for cluster in clusters
        ):
            yield [task.graph.cut(cluster) for cluster in clusters]


def misses_of(seed, vertices):
    """Which of the three searches fall short of brute force; None if no partition is valid."""
    task, q = mixed_question(seed, vertices)
    within_q = [cuts for cuts in valid_cuts(task) if max(cuts) <= q]
    if not within_q:
        assert first_partition(task, q, 0.01) is None
        return None
    incumbent = least_total_cut(task, q, 0.2)
    if incumbent is None:
        return ["first"]
    found, best = [incumbent.start], min(map(max, within_q))
    lower_largest_cut(incumbent.start, best, 0.2, found.append)
    misses = ["total"] if 2 * incumbent.value != min(map(sum, within_q)) else []
    return misses if found[-1].largest_cut == best else [*misses, "largest"]


def test_small_optima_are_found_under_any_mix_of_constraints():
    outcomes = [misses_of(seed, 6) for seed in range(60)]
    assert outcomes.count(None) > 10
    assert outcomes.count([]) == len(outcomes) - outcomes.count(None) > 10
