"""Lay edges out as flat adjacency arrays. Compiled; the C types are in adjacency.pxd."""

from __future__ import annotations

import mmap
from array import array
from collections.abc import MutableSequence
from typing import cast

ZERO = array("q", [0])


def zeros(length: int) -> array[int]:
    """A new array of 64-bit integers."""
    return ZERO * length


def scratch(length: int) -> MutableSequence[int]:
    """Zeros for a search. A large array costs only the pages that the search touches."""
    if length < 16_384:
        return zeros(length)
    pages = mmap.mmap(-1, 8 * length, access=mmap.ACCESS_COPY)
    return cast("MutableSequence[int]", memoryview(pages).cast("q"))


def real_scratch(length: int) -> MutableSequence[float]:
    """The same for floating point, in which zero has the same bits."""
    room = cast("array[int]", scratch(length + 1))
    return cast("MutableSequence[float]", memoryview(room).cast("B").cast("d"))


def falling_order(keys: array[int]) -> array[int]:
    """The positions of the keys, largest first and stable: a radix sort, O(n) for each byte."""
    n = len(keys)
    ordered, spare = zeros(n), zeros(n)
    order = ordered
    largest = 0
    for i in range(n):
        order[i] = i
        largest = max(largest, keys[i])
    shift = 0
    while largest >> shift:
        slot = zeros(256)
        for i in range(n):
            slot[keys[i] >> shift & 255] += 1
        filled = 0
        for digit in range(255, -1, -1):
            filled += slot[digit]
            slot[digit] = filled - slot[digit]
        ordered, spare = spare, ordered
        source, order = order, ordered
        for i in range(n):
            digit = keys[source[i]] >> shift & 255
            order[slot[digit]] = source[i]
            slot[digit] += 1
        shift += 8
    return ordered


def lay_out(
    n: int, tails: array[int], heads: array[int], weights: array[int]
) -> tuple[array[int], array[int], array[int], array[int], array[int]]:
    """Return (start, head, weight, twin, degree), each vertex's arcs heaviest first. O(n + m).

    The arcs of u are start[u]..start[u + 1] − 1, and twin[a] is the arc opposite to a.
    """
    # The gain bound reads a vertex's heaviest edges off the front of its list.
    order = falling_order(weights)
    m = len(order)
    arrays = (zeros(n + 1), zeros(2 * m), zeros(2 * m), zeros(2 * m), zeros(n))
    start, head, weight, twin, degree = arrays
    for edge in range(m):
        start[tails[edge] + 1] += 1
        start[heads[edge] + 1] += 1
    vacant = zeros(n)
    for u in range(n):
        vacant[u] = start[u]
        start[u + 1] += start[u]
    for rank in range(m):
        edge = order[rank]
        u, t = tails[edge], heads[edge]
        forward, backward = vacant[u], vacant[t]
        vacant[u] += 1
        vacant[t] += 1
        head[forward], head[backward] = t, u
        twin[forward], twin[backward] = backward, forward
        weight[forward] = weight[backward] = weights[edge]
        degree[u] += weights[edge]
        degree[t] += weights[edge]
    return arrays
