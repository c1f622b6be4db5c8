import pytest

from pqoracle import highs, ilp, ilp_cover, sat_cover
from pqoracle.errors import Unsupported
from pqoracle.problem import Problem

pytestmark = pytest.mark.ilp


def subset_sum(weights, target):
    """A star whose centre has a cluster exactly if some of the weights add up to the target."""
    star = [(0, leaf, weight) for leaf, weight in enumerate(weights, 1)]
    return Problem(len(weights) + 1, star, "size", target, sum(weights) - target, [0, *weights])


@pytest.mark.parametrize(
    ("weights", "target", "cluster"),
    [
        ([162163429074, 662860633255, 365146453935], 825024062329, [0, 1, 2]),
        ([3000000003, 3000000009, 2000000000, 3000000000], 8000000009, [0, 2, 3, 4]),
        ([8666324, 2176276, 9438453], 18104778, None),
        ([10**15, 10**15 + 2, 3, 4], 10**15 + 4, [0, 1, 4]),
    ],
)
def test_sums_that_fool_floating_point_are_refused(weights, target, cluster):
    problem = subset_sum(weights, target)
    assert sat_cover.find_cluster(problem, 0) == cluster
    with pytest.raises(Unsupported, match="only safe up to 100,000"):
        ilp_cover.find_cluster(problem, 0)
    with pytest.raises(Unsupported, match="only safe up to 100,000"):
        ilp.find_partition(problem)


def test_sums_at_the_edge_of_the_safe_range_are_exact():
    weights = [100_000, 99_999, 99_997, 99_993]
    assert ilp_cover.find_cluster(subset_sum(weights, 199_996), 0) == [0, 2, 3]
    assert ilp_cover.find_cluster(subset_sum(weights, 199_995), 0) is None


def test_a_solve_cut_short_is_not_a_no(monkeypatch):
    monkeypatch.setattr(highs, "_SHORT_SECONDS", 0.0)
    assert ilp_cover.find_cluster(subset_sum([3, 5, 9, 17], 14), 0) == [0, 2, 3]
