"""Proposition 15 of Lokshtanov and Marx: perfect hash families, for colour coding.

An (n, k)-perfect family colours range(n) with k colours, so that each set of at most k numbers gets
distinct colours from some member. Ours is built in the three steps of Naor, Schulman and Srinivasan
("Splitters and near-optimal derandomization", FOCS 1995), and skips those that n and k let it:

1. A splitter shrinks n to at most k².
2. Cutting the range in two, at every place, halves k. That is repeated O(log k) times, until the
   k-subsets of a part number at most 4^k and can be listed.
3. Each colouring of a part is chosen, by conditional expectations, to serve at least the share
   k!/k^k > e^−k of the subsets that are still unserved.

The size is e^k·k^O(log k) times the splitter's, and the time 2^O(k)·n^O(1).

Departure: for n ≤ k the proposition allows the empty family, over which an algorithm would try
nothing. Here that case has one colouring, the identity.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from math import comb, factorial

from pqpart.core.task import Run
from pqpart.paper.room import check_room
from pqpart.paper.splitters import splitter_functions, splitter_range

__all__ = ["perfect_colourings"]

# Step 3 alone gives by far the smallest families, so it is used for as long as it is quick.
FEW_SUBSETS = 2**18
FEW_NUMBERS = 64

Colouring = Sequence[int]


def perfect_colourings(n: int, k: int, run: Run) -> Iterator[Colouring]:
    """Each colouring of an (n, k)-perfect family. k is 1 or more, unless n is 0."""
    if n <= k:
        yield range(n)
    elif n <= FEW_NUMBERS and comb(n, k) <= FEW_SUBSETS:
        yield from _greedy_family(n, k).colourings(run)
    else:
        for shrunk in splitter_functions(n, k):
            for colours in _by_halves(splitter_range(n, k), k, max(FEW_SUBSETS, 4**k), run):
                yield [colours[x] for x in shrunk]


def _by_halves(n: int, k: int, listable: int, run: Run) -> Iterator[Colouring]:
    if comb(n, k) <= listable:
        yield from _greedy_family(n, k).colourings(run)
        return
    half = k // 2
    for place in range(half, n - (k - half) + 1):
        for left in _by_halves(place, half, listable, run):
            for right in _by_halves(n - place, k - half, listable, run):
                yield [*left, *(half + colour for colour in right)]


class _GreedyFamily:
    """Step 3. It is built only as far as it is read, and is kept for the next vertex.

    A collection of k-subsets is an integer, with one bit for each subset.
    """

    def __init__(self, n: int, k: int) -> None:
        self._n, self._k = n, k
        # The colourings so far and the subsets that they miss, replaced as one in case of Ctrl-C.
        self._progress: tuple[tuple[Colouring, ...], int | None] = ((), None)

    def colourings(self, run: Run) -> Iterator[Colouring]:
        holding: list[int] = []
        for index in count():
            made, unserved = self._progress
            if index >= len(made):
                if unserved == 0:
                    return
                holding = holding or _subsets_holding(self._n, self._k, run)
                unserved = unserved or (1 << comb(self._n, self._k)) - 1
                colouring, served = self._best_colouring(holding, unserved, run)
                made = (*made, colouring)
                self._progress = made, unserved ^ served
            yield made[index]

    def _best_colouring(self, holding: list[int], alive: int, run: Run) -> tuple[Colouring, int]:
        """A colouring no worse than a random one, and those of the subsets that it serves."""
        k = self._k
        # In proportion to the chance that a subset ends up served, once j + 1 members differ.
        worth = [factorial(k - j - 1) * k**j for j in range(k)]
        with_coloured = [alive] + [0] * k  # By the number of members coloured so far.
        with_colour = [0] * k
        colouring = []
        for subsets in holding:
            run.check_time()
            at_stake = [subsets & alive & with_coloured[j] for j in range(k)]
            losses = [
                sum(worth[j] * (at_stake[j] & taken).bit_count() for j in range(k))
                for taken in with_colour
            ]
            colour = losses.index(min(losses))
            colouring.append(colour)
            alive ^= alive & subsets & with_colour[colour]
            with_colour[colour] |= subsets
            for j, moved in enumerate(at_stake):
                with_coloured[j] ^= moved
                with_coloured[j + 1] |= moved
        return tuple(colouring), alive


_greedy_family = lru_cache(maxsize=128)(_GreedyFamily)


def _subsets_holding(n: int, k: int, run: Run) -> list[int]:
    """For each number, the k-subsets of range(n) that hold it, by Pascal's rule."""
    check_room(run, bits=4 * n * comb(n, k))
    rows: dict[int, list[int]] = {0: []}  # For each j, the same for the j-subsets of range(last).
    for last in range(n):
        run.check_time()
        none, longer = [0] * last, {}
        for j in range(max(0, k - (n - last - 1)), min(k, last + 1) + 1):
            without, having = comb(last, j), comb(last, j - 1) if j else 0
            halves = zip(rows.get(j, none), rows.get(j - 1, none), strict=True)
            longer[j] = [low | high << without for low, high in halves]
            longer[j].append(((1 << having) - 1) << without)
        rows = longer
    return rows[k]
