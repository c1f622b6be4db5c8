"""Lemmas 11 and 12 of Lokshtanov and Marx: the methods `fpt-q-simple` and `fpt-q`.

If |A| = a and |B| ≤ b, some function f of a splitter for a + b is one-to-one on A ∪ B, and the sets
with a value in F = f(A) are a good selection. So try every f, and every F of a values.

Lemma 11 does that once, with a ≤ q and b ≤ q·4^q: 2^O(q²) choices of F. Lemma 12 guesses how many
sets a_i of A have the cut i, and treats each cut on its own, with b_i ≤ q·4^i. That makes
2^O(q·log q) choices, not the 2^O(q) claimed: F_i is drawn from (a_i + b_i)² values, and
expression (1) counts as if from a_i + b_i. The splitters add a factor of 2^O(q)·n^O(1).

Departures. b is counted on the sets at hand. F is drawn from the values that f takes, so Lemma 11
has to try every size of F up to a. The identity stands in for a splitter that offers more choices.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, combinations
from math import comb

from pqpart.paper.reduction import Contested, SatelliteFinder
from pqpart.paper.splitters import splitter_functions, splitter_range, splitter_size

__all__ = ["ClassSplitterFinder", "SplitterFinder", "split_selections"]


class SplitterFinder(SatelliteFinder):
    """Lemma 11."""

    def selections(self, sets: list[Contested], q: int) -> Iterator[Iterable[Contested]]:
        yield ()
        most = sum(total <= q for total in accumulate(sorted(each.cut for each in sets)))
        for a in range(1, most + 1):
            yield from split_selections(sets, a, q)


class ClassSplitterFinder(SatelliteFinder):
    """Lemma 12."""

    def selections(self, sets: list[Contested], q: int) -> Iterator[Iterable[Contested]]:
        classes: defaultdict[int, list[Contested]] = defaultdict(list)
        for each in sorted(sets, key=lambda each: each.cut):
            classes[each.cut].append(each)

        def extensions(
            selected: list[Contested], last: int, budget: int
        ) -> Iterator[tuple[list[Contested], int, int]]:
            """Each way to go on to one more class i with a_i > 0, keeping Σ i·a_i ≤ q."""
            for i, members in classes.items():
                if last < i:
                    for a in range(1, min(budget // i, len(members)) + 1):
                        for more in split_selections(members, a, q):
                            yield selected + more, i, budget - a * i

        yield ()
        branches = [extensions([], 0, q)]
        while branches:
            branch = next(branches[-1], None)
            if branch is None:
                branches.pop()
            else:
                yield branch[0]
                branches.append(extensions(*branch))


def split_selections(sets: list[Contested], a: int, q: int) -> Iterator[list[Contested]]:
    """For any a of the sets and any q boundary vertices that they avoid, a selection that does too.

    That is, it holds those a sets, and no set through one of those vertices.
    """
    sets_through = Counter(w for each in sets for w in each.exposed)
    n, k = len(sets), a + sum(heapq.nlargest(q, sets_through.values()))
    is_saving = splitter_size(n, k) * comb(splitter_range(n, k), a) < comb(n, a)
    functions: Iterable[Iterable[int]] = splitter_functions(n, k) if is_saving else [range(n)]
    for values in functions:
        with_value: defaultdict[int, list[Contested]] = defaultdict(list)
        for each, value in zip(sets, values, strict=True):
            with_value[value].append(each)
        for groups in combinations(with_value.values(), a):
            yield [each for group in groups for each in group]
