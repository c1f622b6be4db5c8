"""The search for one entry of the table: the most that so many of the first vertices gain.

A node has taken some vertices, and may take r more from a shorter prefix. Those gain at most the
table's entry for that prefix, plus the r largest counts of edges to the vertices taken.
"""

from __future__ import annotations

from array import array

from pqpart.core.adjacency import zeros
from pqpart.search.dense import words

UNKNOWN = 2**61  # An entry that bounds nothing.


class EntrySearch:
    """A node's level x is the bitset of its prefix's vertices with more than x such edges."""

    def __init__(self, rows: list[int], alone: list[int], per_edge: int, most: int) -> None:
        """Row v has a bit for each neighbour before v. A set has at most `most` vertices."""
        self.width, self.stride = len(rows) // 64 + 1, most + 1
        shifts = range(0, 64 * self.width, 64)
        self.rows = array("Q", [(row >> shift) % 2**64 for row in rows for shift in shifts])
        self.alone, self.per_edge = array("q", alone), per_edge
        self.table = array("q", [0] * self.stride + [UNKNOWN] * (self.stride * len(rows)))
        self.levels = array("Q", [0]) * (self.stride * self.stride * self.width)
        self.sizes = zeros(self.stride * self.stride)  # Of the levels.
        self.end = zeros(self.stride)  # By depth: the prefix's length,
        self.gain = zeros(self.stride)  # what the vertices taken gain,
        self.height = zeros(self.stride)  # the levels that are in use,
        self.edges = zeros(self.stride)  # and the sum of the r largest counts.
        self.room = self.best = self.nodes = 0
        self.depth = -1

    def start(self, end: int, room: int, best: int) -> None:
        """Seek sets that gain more than `best`, which is from 0."""
        self.end[0], self.room, self.best, self.depth = end, room, best, 0

    def advance(self, nodes: int) -> list[int] | None:
        """Go on for so many nodes, or until the depth is −1. Return a better set as it shows."""
        last = self.nodes + nodes
        while self.depth >= 0 and self.nodes < last:
            d = self.depth
            room = self.room - d
            entry = self.table[self.end[d] * self.stride + room]
            if room == 0 or self.gain[d] + self.per_edge * self.edges[d] + entry <= self.best:
                self.depth -= 1
                continue
            self.nodes += 1
            self.end[d] -= 1
            v = self.end[d]
            self.gain[d + 1] = self.gain[d] + self.alone[v] + self.per_edge * self._remove(v, room)
            self._take(v, room - 1)
            if self.gain[d + 1] > self.best:
                self.best = self.gain[d + 1]
                return [self.end[i] for i in range(d + 1)]
        return None

    def _remove(self, v: int, room: int) -> int:
        """Take v off the node's levels, and return its count."""
        d, count = self.depth, 0
        level = d * self.stride
        while count < self.height[d] and self.levels[level * self.width + (v >> 6)] & words.bit(v):
            self.levels[level * self.width + (v >> 6)] ^= words.bit(v)
            self.sizes[level] -= 1
            self.edges[d] -= self.sizes[level] < room
            count, level = count + 1, level + 1
        return count

    def _take(self, v: int, room: int) -> None:
        """Go down to the node with v, whose neighbours rise by one level."""
        d, width, edges, x, size = self.depth, self.width, 0, 0, 1
        height, used = self.height[d], (v >> 6) + 1
        while size and x <= height and room:
            old, size = (d * self.stride + x) * width, 0
            for w in range(used):
                word = self.rows[v * width + w]
                if x:
                    word &= self.levels[old - width + w]
                if x < height:
                    word |= self.levels[old + w]
                self.levels[old + self.stride * width + w] = word
                size += words.popcount(word)
            self.sizes[(d + 1) * self.stride + x] = size
            edges += min(size, room)
            x += size > 0
        self.end[d + 1], self.height[d + 1], self.edges[d + 1], self.depth = v, x, edges, d + 1
