"""Every oracle against answers known in closed form, and against the definition."""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pqoracle.problem import MEASURES, Problem, partition_faults, score

HUGE = 10**30


def unweighted(graph, measure, p):
    return Problem(len(graph), [(u, v, 1) for u, v in graph.edges], measure, p, 0)


# Each problem comes with its smallest q, which vertex 0 attains.
KNOWN = {
    "star-size": (unweighted(nx.star_graph(6), "size", 3), 4),
    "star-nondeg": (unweighted(nx.star_graph(6), "nondeg", 2), 3),
    "star-nonedge": (unweighted(nx.star_graph(6), "nonedge", 6), 2),
    "star-p0": (unweighted(nx.star_graph(6), "nonedge", 0), 5),
    "clique": (unweighted(nx.complete_graph(5), "size", 4), 4),
    "clique-fits": (unweighted(nx.complete_graph(5), "nondeg", 0), 0),
    "cycle": (unweighted(nx.cycle_graph(7), "size", 6), 2),
    "petersen-size": (unweighted(nx.petersen_graph(), "size", 9), 3),
    "petersen-size-fits": (unweighted(nx.petersen_graph(), "size", 10), 0),
    "petersen-nonedge": (unweighted(nx.petersen_graph(), "nonedge", 29), 3),
    "petersen-nonedge-fits": (unweighted(nx.petersen_graph(), "nonedge", 30), 0),
    "petersen-nondeg": (unweighted(nx.petersen_graph(), "nondeg", 5), 3),
    "petersen-nondeg-fits": (unweighted(nx.petersen_graph(), "nondeg", 6), 0),
    "edgeless": (Problem(3, [], "nonedge", 0, 0), 0),
    "one-edge": (Problem(2, [(0, 1, 7)], "size", 1, 0), 7),
    "disconnected": (Problem(6, [(0, 1, 2), (0, 2, 3), (3, 4, 9)], "size", 2, 0), 2),
    "weightless-path": (Problem(3, [(0, 1, 1), (1, 2, 1)], "size", 0, 0, [0, 0, 0]), 0),
    "common-factor": (Problem(3, [(0, 1, 2**51), (0, 2, 2**50)], "size", 2, 0), 2**50),
    "uncuttable": (Problem(4, [(0, 1, 2**52 + 1), (1, 2, 3), (0, 3, 2)], "size", 2, 0), 5),
    **{f"huge-p-{m}": (unweighted(nx.path_graph(5), m, HUGE), 0) for m in MEASURES},
}


@pytest.mark.parametrize(("problem", "q"), KNOWN.values(), ids=KNOWN)
def test_partition_at_the_known_optimum(find_partition, problem, q):
    for loose in replace(problem, q=q), replace(problem, q=HUGE):
        assert partition_faults(loose, find_partition(loose)) == []
    assert q == 0 or find_partition(replace(problem, q=q - 1)) is None


@pytest.mark.parametrize(("problem", "q"), KNOWN.values(), ids=KNOWN)
def test_cluster_at_the_known_optimum(find_cluster, problem, q):
    for loose in replace(problem, q=q), replace(problem, q=HUGE):
        assert_is_cluster(loose, 0, find_cluster(loose, 0))
    assert q == 0 or find_cluster(replace(problem, q=q - 1), 0) is None


def assert_is_cluster(problem, vertex, cluster):
    [(measure, cut)] = score(problem, [cluster])
    assert vertex in cluster and measure <= problem.p and cut <= problem.q


@pytest.mark.parametrize("measure", MEASURES)
def test_the_null_graph_has_the_empty_partition(find_partition, measure):
    assert find_partition(Problem(0, [], measure, 0, 0)) == []


@pytest.mark.parametrize(
    "problem", [Problem(1, [], "size", 0, HUGE), Problem(2, [], "size", 4, HUGE, [5, 1])]
)
def test_a_vertex_heavier_than_p_fits_nowhere(find_partition, find_cluster, problem):
    assert find_partition(problem) is None
    assert find_cluster(problem, 0) is None


@pytest.mark.parametrize("vertex", [-1, 2])
def test_an_unknown_vertex_is_rejected(find_cluster, vertex):
    with pytest.raises(ValueError, match="no vertex"):
        find_cluster(Problem(2, [], "size", 1, 0), vertex)


@st.composite
def problems(draw):
    n = draw(st.integers(3, 6))
    weights = st.sampled_from([0, 0, 1, 1, 2, 5, 300])
    edges = [(u, v, w) for u, v in combinations(range(n), 2) if (w := draw(weights))]
    sizes = draw(st.none() | st.lists(st.integers(0, 2), min_size=n, max_size=n))
    measure = draw(st.sampled_from(MEASURES))
    p = draw(st.integers(2, 5) if measure == "size" else st.integers(0, 3))
    return Problem(n, edges, measure, p, 0, sizes)


def cheapest_cut(problem, vertex):
    sets = [c for k in range(problem.n + 1) for c in combinations(range(problem.n), k)]
    scores = score(problem, [c for c in sets if vertex in c])
    return min(cut for measure, cut in scores if measure <= problem.p)


seeded = settings(max_examples=60, derandomize=True, database=None, deadline=None)


@seeded
@given(problem=problems(), seed=st.integers(-1, 2**70))
def test_clusters_appear_at_the_cheapest_cut(find_cluster, problem, seed):
    q = cheapest_cut(problem, 1)
    tight = replace(problem, q=q)
    assert_is_cluster(tight, 1, find_cluster(tight, 1, seed=seed))
    assert q == 0 or find_cluster(replace(problem, q=q - 1), 1, seed=seed) is None


@seeded
@given(problem=problems())
def test_partitions_appear_once_every_vertex_has_a_cluster(find_partition, problem):
    q = max(cheapest_cut(problem, vertex) for vertex in range(problem.n))
    tight = replace(problem, q=q)
    assert partition_faults(tight, find_partition(tight)) == []
    assert q == 0 or find_partition(replace(problem, q=q - 1)) is None
