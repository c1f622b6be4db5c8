"""Splitters, for Section 3.3 of Lokshtanov and Marx.

An (n, k, k²)-splitter is a family of functions from range(n) to range(k²) such that each set of at
most k numbers is mapped one-to-one by some function.

The paper cites the construction of Naor, Schulman and Srinivasan; ours is a Reed–Solomon code. Read
the t digits of x in a prime base r as a polynomial, and evaluate it at a point modulo r. Two
numbers agree at t − 1 points at most, so among C(k, 2)·(t − 1) + 1 points one separates all of k
numbers. Where the largest prime up to k² has too few points, a larger one comes first and shrinks
n to O(k²·log n), and the rounds are composed.

The size is 1 for n ≤ k². Beyond that each round on n numbers multiplies it by O(k²·log n), and two
rounds reach n = 2^(k²) and more. A function takes O(n·log n) to write down.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, product
from math import comb, isqrt, prod
from typing import NamedTuple

__all__ = ["evaluate", "is_prime", "splitter_functions", "splitter_range", "splitter_size"]


class _Round(NamedTuple):
    """One round of the code: its prime base, and the number of points that it evaluates at."""

    prime: int
    points: int


def splitter_functions(n: int, k: int) -> Iterator[list[int]]:
    """Each function of an (n, k, k²)-splitter, as the list of its values. k is 1 or more."""
    rounds = _rounds(n, k)
    for points in product(*(range(each.points) for each in rounds)):
        values = list(range(n)) if k > 1 else [0] * n
        for (prime, _), point in zip(rounds, points, strict=True):
            values = [evaluate(x, prime, point) % prime for x in values]
        yield values


def splitter_size(n: int, k: int) -> int:
    """How many functions the splitter has."""
    return prod(each.points for each in _rounds(n, k))


def splitter_range(n: int, k: int) -> int:
    """The splitter's values are below this, which is at most k²."""
    rounds = _rounds(n, k)
    return rounds[-1].prime if rounds else min(n, k * k)


def _rounds(n: int, k: int) -> list[_Round]:
    rounds = []
    while k > 1 and n > k * k:
        last = next(filter(is_prime, range(k * k, 1, -1)))
        for prime in filter(is_prime, count(last)):
            digits = next(t for t in count(1) if prime**t >= n)
            points = comb(k, 2) * (digits - 1) + 1
            if points <= prime:
                rounds.append(_Round(prime, points))
                n = prime
                break
    return rounds


def evaluate(x: int, base: int, point: int) -> int:
    """The polynomial whose coefficients are the digits of x, at this point."""
    value, power = 0, 1
    while x:
        x, digit = divmod(x, base)
        value += digit * power
        power *= point
    return value


def is_prime(number: int) -> bool:
    return all(number % divisor for divisor in range(2, isqrt(number) + 1))
