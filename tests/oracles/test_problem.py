import pytest

from pqoracle.limits import Apart
from pqoracle.objectives import OBJECTIVE_TYPES
from pqoracle.problem import (
    Fault,
    FaultKind,
    Problem,
    is_cluster,
    objective_value,
    partition_faults,
    score,
)

PATH = [(0, 1, 5), (1, 2, 2), (2, 3, 7), (3, 4, 1)]


@pytest.mark.parametrize(("measure", "value"), [("size", 4), ("nonedge", 3), ("nondeg", 2)])
def test_score_of_a_path(measure, value):
    assert score(Problem(5, PATH, measure, 0, 0), [[0, 1, 2, 3], []]) == [(value, 1), (0, 0)]


def test_sets_may_overlap():
    assert score(Problem(5, PATH, "size", 0, 0), [[0, 1], [1, 2]]) == [(2, 2), (2, 12)]


@pytest.mark.parametrize(("measure", "value"), [("size", 13), ("nonedge", 1), (max, 2)])
def test_only_size_sees_vertex_weights(measure, value):
    assert score(Problem(5, PATH, measure, 0, 0, [3, 0, 10, 1, 1]), [[0, 1, 2]]) == [(value, 7)]


@pytest.mark.parametrize(
    ("clusters", "faults"),
    [
        ([[0, 1], [2, 3], [4]], []),
        ([[0, 1], [2, 3]], [Fault(FaultKind.MISSING, vertex=4)]),
        ([[0, 1], [2, 3], [4, 1]], [Fault(FaultKind.REPEATED, 1, cluster=2, first_cluster=0)]),
        ([[0, 1], [2, 3], [4, 4]], [Fault(FaultKind.REPEATED, 4, cluster=2, first_cluster=2)]),
        ([[0, 1], [2, 3], [4, 5]], [Fault(FaultKind.OUT_OF_RANGE, 5, cluster=2)]),
        ([[0, 1], [2, 3], [4, -1]], [Fault(FaultKind.OUT_OF_RANGE, -1, cluster=2)]),
        ([[0, 1], [], [2, 3], [4]], [Fault(FaultKind.EMPTY, cluster=1)]),
        ([[0, 1], [2, 3, 4]], [Fault(FaultKind.MEASURE, cluster=1, value=3)]),
        (
            [[0], [1], [2, 3], [4]],
            [Fault(FaultKind.CUT, cluster=0, value=5), Fault(FaultKind.CUT, cluster=1, value=7)],
        ),
    ],
)
def test_each_fault_is_named(clusters, faults):
    assert partition_faults(Problem(5, PATH, "size", 2, 3), clusters) == faults


def test_a_measure_that_is_not_a_number_does_not_pass():
    [fault] = partition_faults(Problem(1, [], lambda _: float("nan"), 1, 0), [[0]])
    assert fault.kind is FaultKind.MEASURE


def test_a_long_path_is_checked_in_one_pass():
    n = 50_000
    problem = Problem(n, [(v, v + 1, 1) for v in range(n - 1)], "nonedge", 0, 2)
    assert partition_faults(problem, [[v, v + 1] for v in range(0, n, 2)]) == []


def test_groups_apart_cost_their_own_length_and_not_the_clusters(monkeypatch):
    looks = []
    monkeypatch.setattr(Apart, "length", lambda self, v: looks.append(v) or v in self.group)
    n = 300
    problem = Problem(2 * n, [], "size", n, 0, apart=[(v, v + n) for v in range(n)])
    assert is_cluster(problem, range(n)) and not is_cluster(problem, range(1, n + 2))
    assert len(looks) <= 4 * n


def test_an_objective_is_its_offset_and_the_costs_of_the_clusters():
    problem, clusters, kept = Problem(5, PATH, "size", 2, 3), [[0, 1], [2, 3], [4]], [5, 7, 0]
    for name, objective in OBJECTIVE_TYPES.items():
        assert objective.offset(PATH) + sum(map(objective.cost, kept)) == 3
        assert objective_value(problem, name, clusters) == 3
    with pytest.raises(ValueError, match="unknown objective 'cut'"):
        objective_value(problem, "cut", clusters)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((2, [], "size", -1, 0), "negative"),
        ((2, [], "size", 1, -1), "negative"),
        ((2, [], "girth", 1, 0), "size, nonedge, nondeg"),
        ((2, [], "size", 1, 0, [1]), "vertex_weights"),
        ((2, [], "size", 1, 0, [1, -1]), "vertex_weights"),
    ],
)
def test_bad_problems_are_rejected(arguments, message):
    with pytest.raises(ValueError, match=message):
        Problem(*arguments)
