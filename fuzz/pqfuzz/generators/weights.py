"""Ways to weigh a graph's edges or vertices."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from random import Random

from pqpart.core.graph import WEIGHT_LIMIT

Weights = Callable[[Random, int], list[int]]  # Given how many are needed.


def none(rng: Random, count: int) -> list[int]:
    return [1] * count


def small(rng: Random, count: int) -> list[int]:
    heaviest = rng.choice([2, 2, 3, 3, 5, 9, 40])
    return [rng.randint(1, heaviest) for _ in range(count)]


def mostly_none(rng: Random, count: int) -> list[int]:
    return [1] * count if rng.random() < 0.7 else small(rng, count)


def near(unit: int, rng: Random, count: int) -> list[int]:
    """Weights that differ in their last bits, which a float or a narrow integer loses."""
    light = rng.choice([0, 0.3, 0.6])
    return [
        rng.randint(1, 3) if rng.random() < light else unit * rng.randint(1, 2) + rng.randint(-2, 2)
        for _ in range(count)
    ]


def near_equal(rng: Random, count: int) -> list[int]:
    """Within an ILP's range, and so close that its tolerances add up to a whole unit."""
    heaviest = rng.choice([3_000, 30_000, 100_000])
    spread = rng.choice([3, 100, heaviest // 2])
    return [heaviest - rng.randint(0, spread) for _ in range(count)]


def up_to_the_limit(rng: Random, count: int) -> list[int]:
    weights = near(WEIGHT_LIMIT // (2 * count + 1) - 2, rng, count)
    if weights and rng.random() < 0.3:
        weights[0] += WEIGHT_LIMIT - 1 - sum(weights)
    return weights


def large(rng: Random, count: int) -> list[int]:
    ways: list[Weights] = [near_equal, near_equal, partial(near, 2**24), partial(near, 2**31)]
    return rng.choice([*ways, up_to_the_limit])(rng, count)


def of_vertices(rng: Random, n: int) -> list[int]:
    if rng.random() < 0.15:
        return near(2**31, rng, n) if rng.random() < 0.5 else up_to_the_limit(rng, n)
    if rng.random() < 0.15:  # Their total is 0, 1 or little more.
        weighty = rng.choices(range(n), k=rng.choice([0, 1, 1, 2, 3]))
        return [weighty.count(v) for v in range(n)]
    lightest = rng.choice([0, 0, 1, 1, 2, 5])
    return [weight - 1 + lightest for weight in small(rng, n)]
