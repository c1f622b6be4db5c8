"""No file can make the checker search without end, and groups do not multiply its work."""

from random import Random

import pytest

from pqoracle.checker import Rejected, dolls
from pqoracle.checker.best.counting import counted_bound
from pqoracle.checker.best.parts import parts_of
from pqoracle.checker.rules import check_steps
from pqoracle.claims import ObjectiveBound
from pqoracle.limits import Apart
from pqoracle.problem import Problem


def test_packing_few_pieces_counts_against_the_budget():
    """Each leaf is a piece. The sets of up to 15 of them are too many, and none is enough."""
    leaves, core = range(1, 31), 31
    edges = [(0, v, 1) for v in leaves] + [(core, core + 1, 99), (core + 1, core + 2, 99)]
    sizes = [1] * 31 + [5, 5, 5]
    problem = Problem(34, [*edges, (0, core, 1)], "size", 15, 15, sizes)
    with pytest.raises(Rejected, match="more search"):
        check_steps(problem, 0, [["pieces", 31]])


@pytest.mark.parametrize(
    ("limit", "reason"), [("MOST_NODES", "too many nodes"), ("MOST_VERTICES", "too long")]
)
def test_dolls_get_no_more_than_the_solver_would_ask_for(monkeypatch, limit, reason):
    problem = Problem(5, [(u, v, 1) for v in range(5) for u in range(v)], "size", 3, 3)
    steps = [["room"], ["dolls", 10**18, [1, 2, 3, 4], [4, 2, 0]]]
    check_steps(problem, 0, steps)
    monkeypatch.setattr(dolls, limit, 3)
    with pytest.raises(Rejected, match=reason):
        check_steps(problem, 0, steps)


def test_bounds_ask_no_group_about_each_vertex(monkeypatch):
    rng, n = Random(0), 400
    apart = [*(rng.sample(range(n), 2) for _ in range(n)), list(range(0, 14, 2))]
    problem = Problem(n, [(v, v + 1, 1) for v in range(0, n, 2)], "size", n, n, apart=apart)
    asked = []
    monkeypatch.setattr(Apart, "length", lambda group, v: asked.append(v) or v in group.group)
    assert counted_bound(problem, "clusters") == 7
    split = {frozenset(x) for x in apart if len(x) == 2 and x[0] // 2 == x[1] // 2}
    assert counted_bound(problem, "total-cut") == len(split)
    step = ["parts", [], [[[v, v + 1], -1, 1] for v in range(0, n, 2)]]
    assert len(parts_of(ObjectiveBound((), problem, "total-cut", 0), step)) == n // 2
    assert len(asked) <= 10 * n


def test_an_unknown_objective_is_an_error():
    with pytest.raises(ValueError, match="unknown objective"):
        counted_bound(Problem(2, [(0, 1, 1)], "size", 1, 1), "modularity")
