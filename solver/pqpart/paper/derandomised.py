"""Lemmas 11 and 12 of Lokshtanov and Marx: the methods `fpt-q-simple`, `fpt-q` and its twin.

If |A| = a and |B| ≤ b, some function f of a splitter for a + b is one-to-one on A ∪ B, and the sets
with a value in F = f(A) are a good selection. So try every f, and every F of a values.

Lemma 11 does that once, with a ≤ q and b ≤ q·4^q: 2^O(q²) choices of F. Lemma 12 guesses how many
sets a_i of A have the cut i, and treats each cut on its own, with b_i ≤ q·4^i. With splitters that
makes 2^O(q·log q) choices, as F_i is drawn from (a_i + b_i)² values. So `fpt-q` takes the family of
halving.py wherever that is smaller, which gives the 2^O(q) stated. `fpt-q-halving` always takes it.

Departures. b is counted on the sets at hand. F is drawn from the values that f takes, so Lemma 11
has to try every size of F up to a. The identity stands in for a splitter that offers more choices.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, combinations
from math import comb

from pqpart.core.task import Run
from pqpart.paper.halving import halving_members, halving_size
from pqpart.paper.reduction import Contested, SatelliteFinder
from pqpart.paper.splitters import splitter_functions, splitter_range, splitter_size

__all__ = ["ClassSplitterFinder", "HalvingFinder", "SplitterFinder", "covering_selections"]

SUBSETS, SPLITTER, HALVING = "subsets", "splitter", "halving"


class SplitterFinder(SatelliteFinder):
    """Lemma 11."""

    def selections(self, sets: list[Contested], q: int) -> Iterator[Iterable[Contested]]:
        yield ()
        most = sum(total <= q for total in accumulate(sorted(each.cut for each in sets)))
        for a in range(1, most + 1):
            yield from covering_selections(sets, a, q, (SUBSETS, SPLITTER), self.task.run)


class ClassSplitterFinder(SatelliteFinder):
    """Lemma 12."""

    families: tuple[str, ...] = (SUBSETS, SPLITTER, HALVING)

    def selections(self, sets: list[Contested], q: int) -> Iterator[Iterable[Contested]]:
        run = self.task.run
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
                        for more in covering_selections(members, a, q, self.families, run):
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


class HalvingFinder(ClassSplitterFinder):
    """Lemma 12 with the single-exponential family alone, which wins only from about q = 64."""

    families = (HALVING,)


def covering_selections(
    sets: list[Contested], a: int, q: int, families: tuple[str, ...], run: Run
) -> Iterator[list[Contested]]:
    """For any a of the sets and any q boundary vertices that they avoid, a selection that does too.

    That is, it holds those a sets, and no set through one of those vertices. It comes from the
    smallest of the families, and from the first among equals.
    """
    sets_through = Counter(w for each in sets for w in each.exposed)
    n, b = len(sets), sum(heapq.nlargest(q, sets_through.values()))
    b = min(b, n - a)
    k = a + b
    sizes = {
        SUBSETS: comb(n, a),
        SPLITTER: splitter_size(n, k) * comb(splitter_range(n, k), a),
        HALVING: halving_size(n, a, b),
    }
    family = min(families, key=sizes.__getitem__)
    if family == HALVING:
        for mask in halving_members(n, a, b, run):
            run.counts["halving_selections"] += 1
            yield [each for i, each in enumerate(sets) if mask >> i & 1]
        return
    functions: Iterable[Iterable[int]] = (
        splitter_functions(n, k) if family == SPLITTER else [range(n)]
    )
    for values in functions:
        if family == SPLITTER:
            run.counts["splitter_functions"] += 1
        with_value: defaultdict[int, list[Contested]] = defaultdict(list)
        for each, value in zip(sets, values, strict=True):
            with_value[value].append(each)
        for groups in combinations(with_value.values(), a):
            yield [each for group in groups for each in group]
