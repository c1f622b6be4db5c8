"""The local search under a number of clusters or a least size."""

import random
from array import array
from itertools import count

import networkx as nx
import pytest

from brute import partitions, random_multigraph
from pqpart.core.cardinality import Cardinality
from pqpart.core.conditions import Conditions, Limit
from pqpart.core.graph import Graph
from pqpart.core.measures import Function, Nondeg, Nonedge, Resource
from pqpart.core.objectives import TOTAL_CUT
from pqpart.core.recheck import Partition
from pqpart.core.task import OutOfTime, Run, Task
from pqpart.objectives.incumbent import Incumbent
from pqpart.objectives.kway import first_partition, kway_steps, lower_largest_cut, lower_total_cut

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


def test_there_are_labels_for_a_group_apart_where_one_cluster_would_hold_everything():
    task = task_of(graph_of(nx.cycle_graph(6)), 6, 1, 5, min_size=1, apart=[(1, 2, 3)])
    assert least_total_cut(task).value == 3


def test_a_seed_fixes_the_answer_and_the_steps():
    def answer(seed):
        task = task_of(graph_of(nx.gnm_random_graph(80, 200, seed=1)), 21, 4, 4, seed=seed)
        return least_total_cut(task, effort=0.02).best.groups, task.run.counts["steps"]

    assert answer(1) == answer(1) != answer(2)


@pytest.mark.parametrize(
    "make",
    [lambda n: nx.grid_2d_graph(n // 20, 20), lambda n: nx.star_graph(n - 1), nx.empty_graph],
    ids=["grid", "star", "no edges"],
)
def test_the_steps_to_a_first_partition_grow_linearly(make):
    def steps(n):
        task = task_of(graph_of(make(n)), 21, n // 20, n // 20)
        assert first_partition(task, task.graph.total, 1) is not None
        return task.run.counts["steps"]

    assert steps(1600) < 16 * steps(200)


def test_a_grid_is_cut_into_quarters():
    assert (
        least_total_cut(task_of(graph_of(nx.grid_2d_graph(12, 12)), 36, 4, 4), effort=0.1).value
        == 24
    )


def with_anchors(graph, needs, capacities, pins=()):
    """Hosts, as named clusters reach the search. Each has a capacity for each row of needs."""
    n, hosts = len(graph), len(capacities)
    whole = Graph.from_edges(n + hosts, graph.edges(data="weight", default=1))
    limits = []
    for row, room in zip(needs, zip(*capacities, strict=True), strict=True):
        limits.append(sum_limit(whole, [*row, *(max(room) - each for each in room)], max(room)))
    together = [(v, n + host) for v, host in pins]
    apart = [tuple(range(n, n + hosts))]
    return task_of(whole, whole.n, 1, hosts, limits=limits, together=together, apart=apart)


def test_hosts_of_very_different_sizes_each_get_their_own_clique():
    sizes = [3, 6, 12, 24]
    graph = nx.disjoint_union_all(map(nx.complete_graph, sizes))
    graph.add_edges_from([(0, 3), (4, 9), (10, 21)])
    task = with_anchors(graph, [[1] * len(graph)], [[size] for size in sizes])
    assert least_total_cut(task, effort=0.02).value == 3


def test_two_pins_with_no_size_limit_get_a_minimum_cut():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(8, 8))
    rng = random.Random(1)
    for u, v in graph.edges:
        graph[u][v]["weight"] = rng.randint(1, 9)
    pins = [(v, 0) for v in range(8)] + [(v, 1) for v in range(56, 64)]
    found = least_total_cut(with_anchors(graph, [], [[], []], pins), effort=0.02)
    graph.add_edges_from((v, f"pin {host}") for v, host in pins)
    assert found.value == nx.minimum_cut_value(graph, "pin 0", "pin 1", capacity="weight")


def test_two_tight_sums_are_packed():
    rng = random.Random(1)
    needs = [[rng.randint(1, 100) for _ in range(48)] for _ in range(2)]
    capacities = [[int(1.01 * sum(row[host::6])) for row in needs] for host in range(6)]
    task = with_anchors(nx.gnm_random_graph(48, 140, seed=1), needs, capacities)
    assert first_partition(task, task.graph.total, 1) is not None


def test_near_cliques_are_packed_into_as_few_clusters_as_there_can_be():
    graph = graph_of(nx.complement(nx.mycielski_graph(5)))
    task = task_of(graph, graph.n, 5, 5, limits=[Limit(Nonedge(graph), 0)])
    assert first_partition(task, graph.total, 1) is not None


def test_an_overfull_start_is_repaired_with_the_fewest_moves():
    task = task_of(graph_of(nx.path_graph(60)), 21, 3, 3)
    start = [range(24), range(24, 42), range(42, 60)]
    repaired = first_partition(task, task.graph.total, 1, start)
    assert sorted(map(sorted, repaired.groups)) == [
        [*range(21)],
        [*range(21, 42)],
        [*range(42, 60)],
    ]


@pytest.mark.parametrize("start", [[], [range(60)], [range(v, v + 6) for v in range(0, 60, 6)]])
def test_a_start_may_have_any_number_of_clusters(start):
    task = task_of(graph_of(nx.path_graph(60)), 21, 3, 3)
    assert len(first_partition(task, task.graph.total, 1, start).groups) == 3


def test_the_largest_cut_falls_to_the_bound_and_no_further_steps_are_spent():
    task = task_of(graph_of(nx.ring_of_cliques(6, 5)), 5, 6, 6)
    found = [Partition(task, task.graph.total, [range(v, 30, 6) for v in range(6)])]
    lower_largest_cut(found[0], 2, 1, found.append)
    cuts = [each.largest_cut for each in found]
    assert cuts == sorted(set(cuts), reverse=True) and cuts[-1] == 2
    assert task.run.counts["steps"] < kway_steps(task, 0.5)


@pytest.mark.parametrize("stop", [OutOfTime, KeyboardInterrupt])
def test_the_best_so_far_is_handed_in_when_the_search_is_stopped(stop, monkeypatch):
    task = task_of(graph_of(nx.grid_2d_graph(12, 12)), 38, 4, 4)
    stripes = Partition(task, task.graph.total, [range(v, 144, 4) for v in range(4)])
    incumbent = Incumbent(TOTAL_CUT, stripes, task.graph.total, lambda *_: None, 0)
    polls = count()

    def check_time():
        if next(polls) == 4:
            raise stop

    monkeypatch.setattr(task.run, "check_time", check_time)
    with pytest.raises(stop):
        lower_total_cut(incumbent, 1)
    assert incumbent.value < stripes.grouping.total_cut / 2


@pytest.mark.parametrize("seed", range(3))
def test_a_dense_core_is_kept_whole(seed):
    graph = nx.complete_graph(20)
    nx.set_edge_attributes(graph, 100, "weight")
    graph.add_weighted_edges_from((u, (u, i), 150) for u in range(20) for i in range(3))
    found = least_total_cut(task_of(graph_of(graph), 20, 4, 4, seed=seed))
    assert found.value == 60 * 150
