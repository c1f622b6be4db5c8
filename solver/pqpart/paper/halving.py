"""A covering family of single-exponential size, which gives Lemma 12 and Theorem 3 their time.

An (n, a, b)-covering family has, for any disjoint sets A and B of at most a and b numbers below n,
a member that holds A and avoids B. A splitter parts all of A from B at once, with (a + b)² values.
Here a function has only 8b values, and parts half of A from B; the next round takes the rest.

Let n ≤ 2^L, and let r be the least prime from 4Lb. The bits of x are the coefficients of a
polynomial P_x, and each pair (y, k) below r with k > 0 gives the function

    h(x) = (k · P_x(y) mod r) mod 8b.

A round takes the numbers on which one h has any of at most ⌈a/2⌉ values, and leaves ⌊a/2⌋ to the
next. docs/departures.md has the proof, and the count of 2^O(q)·n^o(1) selections that follows.

Departure: a round's equal choices are made once.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations, count, tee
from math import comb

from pqpart.core.task import Run
from pqpart.paper.room import check_room
from pqpart.paper.splitters import evaluate, is_prime

__all__ = ["bucket_functions", "halving_members", "halving_size"]


def halving_members(n: int, a: int, b: int, run: Run) -> Iterator[int]:
    """Each member of an (n, a, b)-covering family, as a bit mask. Some come more than once."""
    if a == 0:
        yield 0
        return
    choices = _round(n, a - a // 2, b, run)
    for rest in halving_members(n, a // 2, b, run):
        choices, replayed = tee(choices)
        for first in replayed:
            run.check_time()
            yield first | rest


def halving_size(n: int, a: int, b: int) -> int:
    """The most members that the family has."""
    if a == 0:
        return 1
    prime, values = _prime(n, b), min(n, 8 * max(b, 1))
    choices = sum(comb(values, size) for size in range(a - a // 2 + 1))
    return prime * (prime - 1) * choices * halving_size(n, a // 2, b)


def bucket_functions(n: int, b: int) -> Iterator[list[int]]:
    """The values of each h. At most a share 1/(2b) of them are equal on any two numbers."""
    prime, values = _prime(n, b), 8 * max(b, 1)
    for y in range(prime):
        polynomials = [evaluate(x, 2, y) % prime for x in range(n)]
        for k in range(1, prime):
            yield [k * value % prime % values for value in polynomials]


def _round(n: int, most: int, b: int, run: Run) -> Iterator[int]:
    made: set[int] = set()
    for values in bucket_functions(n, b):
        buckets: defaultdict[int, int] = defaultdict(int)
        for x, value in enumerate(values):
            buckets[value] |= 1 << x
        sizes = range(min(most, len(buckets)) + 1)
        for chosen in chain.from_iterable(combinations(buckets.values(), size) for size in sizes):
            run.check_time()
            if (union := sum(chosen)) not in made:
                made.add(union)
                check_room(run, states=len(made), bits=len(made) * n)
                yield union


def _prime(n: int, b: int) -> int:
    bits = max(1, (n - 1).bit_length())
    return next(filter(is_prime, count(4 * bits * max(b, 1))))
