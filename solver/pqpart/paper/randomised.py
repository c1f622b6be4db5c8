"""Lemmas 7 and 10 of Lokshtanov and Marx: random important sets. The method `fpt-q-random`.

A trial selects each set K with probability 4^−d(K). It selects all of A with probability at least
4^−q. No single edge separates a boundary vertex from v (see reduction.py), so by the induction in
Lemma 6 the sets that hold it have probabilities that total at most 1/4; hence none of B is selected
with probability at least (3/4)^q. So (16/3)^q·ln(1/δ) trials miss a cluster with probability at
most δ.

Departures. The paper's bound is about 15.2^−q. Both exponents are lowered to what the sets at hand
allow. The trials that select nothing are skipped, and a selection that comes up again is too.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from random import Random

from pqpart.core.task import OutOfTime, Run
from pqpart.paper.reduction import Contested, SatelliteFinder

__all__ = ["RandomFinder", "random_selections", "success_probability"]

MAX_Q = 300  # Beyond this, the number of trials may not fit in a float.
MAX_REMEMBERED = 1_000_000  # Indices, over all the selections kept to spot repeats.


class RandomFinder(SatelliteFinder):
    """Finding nothing proves nothing, so the driver reports that as `unknown`."""

    def selections(self, sets: list[Contested], q: int) -> Iterator[Iterable[Contested]]:
        run = self.task.run
        yield ()
        if not sets:
            return
        if q > MAX_Q:
            run.counts["trial_limit_reached"] += 1
            raise OutOfTime
        # Question i may fail with probability δ/(i·(i + 1)). However many come, that sums to δ.
        run.counts["random_questions"] += 1
        i = run.counts["random_questions"]
        confidence = math.log(i * (i + 1)) - math.log(run.error_probability)
        trials = math.ceil(confidence / success_probability(sets, q))
        run.counts["trials_allowed"] += trials
        rng = Random(f"{run.seed} {i}")
        tried: set[tuple[int, ...]] = set()
        for chosen in random_selections([each.cut for each in sets], trials, rng, run):
            run.counts["random_trials"] += 1
            if chosen not in tried:
                if len(tried) * len(sets) < MAX_REMEMBERED:
                    tried.add(chosen)
                yield [sets[index] for index in chosen]


def success_probability(sets: Sequence[Contested], q: int) -> float:
    """A bound, (3/16)^q or more, on the chance that one trial selects all of A and none of B."""
    sums = 1  # Bit j says that some of the sets have cuts that total j, as those of A do.
    for each in sets:
        sums |= (sums << each.cut) & ((2 << q) - 1)
    boundary = min(q, len({w for each in sets for w in each.exposed}))
    return 0.25 ** (sums.bit_length() - 1) * 0.75**boundary


def random_selections(
    cuts: Sequence[int], trials: int, rng: Random, run: Run
) -> Iterator[tuple[int, ...]]:
    """The indices selected in each trial that selects any. The cuts are 1 or more.

    Each set draws the number of trials until it is next selected, which is geometric.
    """

    def wait(index: int) -> int:
        return 1 + int(math.log(1 - rng.random()) / math.log1p(-(0.25 ** cuts[index])))

    due = sorted((wait(index), index) for index in range(len(cuts)))
    while due and (trial := due[0][0]) <= trials:
        run.check_time()
        chosen = []
        while due[0][0] == trial:
            index = due[0][1]
            chosen.append(index)
            heapq.heapreplace(due, (trial + wait(index), index))
        yield tuple(chosen)
