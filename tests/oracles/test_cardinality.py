"""The oracles under k, max_k and a least size, against brute force."""

from collections import Counter
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

from cardinality_cases import Case, least
from pqoracle import exhaustive, ilp, ilp_cover, sat, sat_cover
from pqoracle.errors import Unsupported
from pqoracle.ilp.assignment import Assignment
from pqoracle.problem import OBJECTIVES, Problem
from pqoracle.sat.drup import is_refutation, refutation

ILP = pytest.param(ilp, marks=pytest.mark.ilp)
PATH = [(0, 1, 5), (1, 2, 1), (2, 3, 5)]


def compare(oracle, seed):
    """Decide at the smallest q and below it, and minimise both objectives."""
    case = Case(seed, 6)
    problem, scores = case.problem(), case.all_scores()
    options = {} if oracle is exhaustive else {"reductions": seed % 4 > 0}
    smallest = least(scores, "q", case.p)
    for q in [problem.q] if smallest is None else range(max(0, smallest - 1), smallest + 1):
        found = oracle.find_partition(replace(problem, q=q), **options)
        assert (found is not None) == (q == smallest), (seed, q, str(case))
        assert found is None or case.is_valid([*map(frozenset, found)])
    q = problem.q if smallest is None or seed % 2 else smallest
    for objective in OBJECTIVES:
        steps = list(oracle.minimise(replace(problem, q=q), objective, **options))
        found = [[*map(frozenset, step.clusters)] for step in steps if step.clusters]
        best = least(scores, objective, case.p, q)
        assert (case.scores(found[-1])[objective] if found else None) == best, (seed, str(case))
        assert best is None or steps[-1].bound == best
    return "no" if smallest is None else "yes"


@pytest.mark.parametrize("oracle", [exhaustive, sat, ILP])
def test_a_seeded_sample_agrees_with_brute_force(oracle):
    outcomes = Counter(compare(oracle, seed) for seed in range(60 if oracle is ilp else 150))
    assert min(outcomes["yes"], outcomes["no"]) >= 10


@pytest.mark.parametrize("oracle", [exhaustive, sat, ILP])
def test_the_best_clusters_may_be_unconnected(oracle):
    star = Problem(4, [(0, 1, 3), (0, 2, 1), (0, 3, 1)], "size", 2, 9, k=2)
    *_, last = (step for step in oracle.minimise(star, "total-cut") if step.clusters)
    assert sorted(last.clusters) == [[0, 1], [2, 3]]


@pytest.mark.parametrize(
    ("n", "asked", "clusters"),
    [
        (0, {"k": 0}, []),
        (0, {"k": 1}, None),
        (0, {"min_size": 3}, []),
        (1, {"max_k": 0}, None),
        (2, {"k": 3}, None),
        (2, {"k": 2, "max_k": 1}, None),
        (2, {"k": 10**30}, None),
        (2, {"max_k": 10**30, "min_size": 2}, [[0, 1]]),
        (2, {"min_size": 10**30}, None),
        (2, {"min_size": 1, "min_size_weights": [1, 0]}, [[0, 1]]),
        (2, {"k": 2, "min_size": 1, "min_size_weights": [1, 0]}, None),
    ],
)
def test_extreme_counts(find_partition, n, asked, clusters):
    assert find_partition(Problem(n, [], "size", 2, 0, **asked)) == clusters


@pytest.mark.parametrize("oracle", [exhaustive, sat_cover, ilp_cover])
@pytest.mark.parametrize("asked", [{"k": 2}, {"max_k": 2}, {"min_size": 2}])
def test_the_one_vertex_question_is_refused(oracle, asked):
    with pytest.raises(Unsupported, match="one cluster at a time"):
        oracle.find_cluster(Problem(4, PATH, "size", 2, 1, **asked), 0)


@pytest.mark.parametrize("oracle", [sat, ILP])
@pytest.mark.parametrize("unit", [10**6, 10**9, 10**15])
def test_large_vertex_weights_are_balanced_to_the_last_unit(oracle, unit):
    answers = Counter()
    for seed in range(12):
        rng = Random(seed)
        sizes = [unit + rng.randrange(6) for _ in range(6)]
        sizes[0] += sum(sizes) % 2
        half = sum(sizes) // 2
        asked = {"p": half} if seed % 2 else {"p": 2 * half, "min_size": half}
        problem = Problem(6, [], "size", q=0, vertex_weights=sizes, k=2, **asked)
        is_yes = exhaustive.find_partition(problem) is not None
        assert (oracle.find_partition(problem) is not None) == is_yes
        assert Assignment(problem).program.largest_coefficient <= 1000
        answers[is_yes] += 1
    assert len(answers) == 2


@pytest.mark.ilp
def test_the_ilp_refuses_edge_weights_past_its_safe_range():
    problem = Problem(3, [(0, 1, 10**6), (1, 2, 10**6 + 1)], "size", 2, 10**6 + 1, k=2)
    with pytest.raises(Unsupported, match="floating point"):
        ilp.find_partition(problem)


@pytest.mark.parametrize("oracle", [sat, ILP])
def test_the_least_bisection_of_the_karate_club_is_confirmed(oracle):
    problem = Problem(34, [(*e, 1) for e in nx.karate_club_graph().edges], "size", 17, 78, k=2)
    *_, last = oracle.minimise(problem, "total-cut", below=11)
    assert last.bound == 10


@pytest.mark.parametrize("version", [1, 2])
def test_a_refutation_holds_only_for_its_own_cardinality(version):
    problem = Problem(4, PATH, "size", 3, 4, k=3)
    lines = refutation(problem, None, version=version)
    assert is_refutation(problem, None, lines, version=version)
    for other in replace(problem, k=2), replace(problem, k=None, max_k=3), problem.relaxed:
        assert not is_refutation(other, None, lines, version=version)
