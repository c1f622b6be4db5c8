"""Splitters and perfect hash families, on every subset that they must serve."""

import math
import random
from itertools import combinations

import pytest

from pqpart import paper
from pqpart.paper import perfect_hashing
from pqpart.paper.splitters import splitter_range, splitter_size


def assert_serves_every_subset(family, n, k, values):
    """For each k − 1 numbers, every last one must be new under a function that tells them apart."""
    assert family and all(len(f) == n and set(f) <= set(range(values)) for f in family)
    with_value = [[0] * values for _ in family]
    for masks, f in zip(with_value, family, strict=True):
        for x, value in enumerate(f):
            masks[value] |= 1 << x
    for first in combinations(range(n), max(0, min(k, n) - 1)):
        unserved = (1 << n) - 1 - sum(1 << x for x in first)
        for masks, f in zip(with_value, family, strict=True):
            taken = {f[x] for x in first}
            if len(taken) == len(first):
                unserved &= sum(masks[value] for value in taken)
                if not unserved:
                    break
        assert not unserved, first


def test_the_check_notices_a_missing_function():
    family = list(paper.perfect_hash_family(9, 3))
    with pytest.raises(AssertionError):
        assert_serves_every_subset(family[:-1], 9, 3, 3)


@pytest.mark.parametrize(
    ("n", "k"),
    [(0, 2), (7, 1), (4, 2), (5, 2), (27, 2), (28, 2), (3126, 2), (10, 3), (49, 3), (50, 3),
     (350, 3), (17, 4), (50, 4), (28, 5)],
)  # fmt: skip
def test_a_splitter_is_one_to_one_on_every_subset(n, k):
    family = list(paper.splitter(n, k))
    assert_serves_every_subset(family, n, k, splitter_range(n, k))
    assert splitter_range(n, k) <= k * k and len(family) == splitter_size(n, k)


def test_a_splitter_has_the_stated_size():
    for k in range(2, 30):
        assert splitter_size(k * k, k) == 1
        for n in (k * k + 1, 10**3, 10**7, 2 ** (k * k)):
            assert splitter_size(n, k) <= k**4 * math.log2(n)


@pytest.mark.parametrize(
    ("n", "k"),
    [(0, 1), (3, 5), (4, 4), (6, 1), (99, 1), (9, 2), (200, 2), (12, 3), (70, 3), (18, 4),
     (16, 5), (12, 8), (12, 11)],
)  # fmt: skip
def test_a_perfect_family_colours_every_subset(n, k):
    assert_serves_every_subset(list(paper.perfect_hash_family(n, k)), n, k, k)


@pytest.mark.parametrize(("n", "k"), [(20, 4), (16, 5), (15, 6)])
def test_a_perfect_family_made_from_halves_colours_every_subset(n, k, monkeypatch):
    whole = list(paper.perfect_hash_family(n, k))
    monkeypatch.setattr(perfect_hashing, "FEW_SUBSETS", 0)
    by_halves = list(paper.perfect_hash_family(n, k))
    assert by_halves != whole
    assert_serves_every_subset(by_halves, n, k, k)


@pytest.mark.parametrize(("n", "k"), [(30, 3), (18, 4), (16, 5), (12, 8)])
def test_a_greedy_family_has_the_stated_size(n, k):
    size = sum(1 for _ in paper.perfect_hash_family(n, k))
    assert size <= 1 + math.log(math.comb(n, k)) * k**k / math.factorial(k)


def test_a_large_family_colours_sampled_subsets():
    family, rng = list(paper.perfect_hash_family(600, 5)), random.Random(0)
    for _ in range(2000):
        subset = rng.sample(range(600), 5)
        assert any(len({f[x] for x in subset}) == 5 for f in family)


def test_a_family_read_in_part_is_whole_the_next_time():
    abandoned = paper.perfect_hash_family(13, 4)
    first = next(abandoned)
    family = list(paper.perfect_hash_family(13, 4))
    assert_serves_every_subset(family, 13, 4, 4)
    assert [first, *abandoned] == family
