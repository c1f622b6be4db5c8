"""Gather the records of each pair. Compiled; the C types are in merging.pxd."""

from __future__ import annotations

from array import array

from pqpart.core.adjacency import zeros

__all__ = ["merge_pairs"]


def merge_pairs(
    n: int, tails: array[int], heads: array[int], weights: array[int], ceiling: int
) -> tuple[tuple[array[int], ...], int, int, int]:
    """Return ((low, high, upward, total, largest), loops, weightless, lopsided). O(n + m).

    Each array has an entry for each pair low < high: the weight listed from its low end, from
    both ends, and in its heaviest record. Sums stop at `ceiling`, so that none overflows. Records
    that are loops or of weight 0 are only counted. `lopsided` is the first record of a pair
    whose two ends list different weights, or −1.
    """
    m = len(tails)
    loops = weightless = 0
    # A counting sort by the low end brings each pair's records close together.
    start = zeros(n + 2)
    for record in range(m):
        u, t = tails[record], heads[record]
        if u == t:
            loops += 1
        elif weights[record] == 0:
            weightless += 1
        else:
            start[min(u, t) + 2] += 1
    for u in range(n):
        start[u + 2] += start[u + 1]
    kept = m - loops - weightless
    other, signed_weight = zeros(kept), zeros(kept)
    for record in range(m):
        u, t, weight = tails[record], heads[record], weights[record]
        if u != t and weight != 0:
            at = start[min(u, t) + 1]
            start[min(u, t) + 1] += 1
            other[at] = max(u, t)
            signed_weight[at] = weight if u < t else -weight

    pairs = 0
    latest = zeros(n)  # For each high end, one more than the low end that last met it.
    for u in range(n):
        for at in range(start[u], start[u + 1]):
            if latest[other[at]] != u + 1:
                latest[other[at]] = u + 1
                pairs += 1

    arrays = (zeros(pairs), zeros(pairs), zeros(pairs), zeros(pairs), zeros(pairs))
    low, high, upward, total, largest = arrays
    pairs = 0
    latest = zeros(n)  # Now one more than the pair that each high end was last in.
    for u in range(n):
        first = pairs
        for at in range(start[u], start[u + 1]):
            t, weight = other[at], signed_weight[at]
            if latest[t] <= first:
                low[pairs], high[pairs] = u, t
                pairs += 1
                latest[t] = pairs
            pair = latest[t] - 1
            if weight > 0:
                upward[pair] = min(upward[pair] + weight, ceiling)
            else:
                weight = -weight
            total[pair] = min(total[pair] + weight, 2 * ceiling)
            largest[pair] = max(largest[pair], weight)

    for pair in range(pairs):
        if total[pair] != 2 * upward[pair]:
            for record in range(m):
                u, t = tails[record], heads[record]
                if min(u, t) == low[pair] and max(u, t) == high[pair] and weights[record] != 0:
                    return arrays, loops, weightless, record
    return arrays, loops, weightless, -1
