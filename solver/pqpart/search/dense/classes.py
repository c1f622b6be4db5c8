"""The bound of colouring.py by words, turned round so that it chooses the branches.

Classes are filled only while they cannot supply the newcomers that are needed. A cluster must then
take one of the vertices left over, so only those are branched on (San Segundo, Rodríguez-Losada and
Jiménez, Computers & Operations Research 38, 2011; for members' classes, Jiang et al., IJCAI 2021).
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch
from pqpart.search.dense import words

if TYPE_CHECKING:
    from pqpart.search.dense.path import Path


class Classes:
    """A partial colouring of a node's candidates. A proof reads it from `listed`."""

    def __init__(self, path: Path, most_misses: int) -> None:
        self.path = path
        n = self.path.matrix.state.n
        self.apart = array("Q", [0]) * (n // 64 + 1)  # Those with no neighbour in the open class.
        self.seated = scratch(most_misses + 1)  # Under nonedge: how many seats have each toll,
        self.paid = self.dearest = 0  # the sum of those tolls, and the largest.
        self.seats = 0  # Left to give.
        self.listed: list[list[int]] | None = None  # Rows of the matrix, an owner's first.

    def fill(self, needed: int) -> None:
        """Set the node's branches: without them, fewer than so many newcomers fit."""
        path = self.path
        width = path.matrix.width
        for w in range(width):
            path.sets[path.at + width + w] = path.sets[path.at + w]
        self.seats = needed - 1
        if path.allowance == 0:
            self._fill_for_clique()
            return
        self.paid = self.dearest = 0
        for toll in range(path.allowance + 1):
            self.seated[toll] = 0
        while not path.is_shared and self._add_strangers():
            pass
        while self._add_colour():
            pass

    def _fill_for_clique(self) -> None:
        """Each colour has one seat. Most of the time for a clique is spent here."""
        path, matrix = self.path, self.path.matrix
        width, left, first, coloured = matrix.width, path.at + matrix.width, 0, 0
        for _ in range(self.seats):
            while first < width and not path.sets[left + first]:
                first += 1
            if first == width:
                break
            if self.listed is not None:
                self.listed.append([])
            for w in range(first, width):
                self.apart[w] = path.sets[left + w]
            for w in range(first, width):
                rest, taken = self.apart[w], 0
                while rest:
                    v = 64 * w + words.lowest(rest)
                    taken |= rest & ~(rest - 1)
                    rest &= (rest - 1) & ~matrix.rows[v * width + w]
                    for j in range(w + 1, width):
                        self.apart[j] &= ~matrix.rows[v * width + j]
                    if self.listed is not None:
                        self.listed[len(self.listed) - 1].append(v)
                path.sets[left + w] &= ~taken
                coloured += words.popcount(taken)
        matrix.state.work += coloured

    def _add_strangers(self) -> bool:
        """Make a class of what one member misses, if that holds more vertices than seats."""
        path, matrix = self.path, self.path.matrix
        width, left = matrix.width, path.at + matrix.width
        best, most, seats = -1, 1, 1
        for i in range(path.count):
            if 0 < path.slack[i] <= self.seats:
                size, own = 0, path.member[i] * width
                for w in range(width):
                    size += words.popcount(path.sets[left + w] & ~matrix.rows[own + w])
                if size * seats > most * path.slack[i]:
                    best, most, seats = path.member[i], size, path.slack[i]
        matrix.state.work += path.count >> 1
        if best < 0:
            return False
        before = None if self.listed is None else path.listed(left)
        for w in range(width):
            path.sets[left + w] &= matrix.rows[best * width + w]
        if self.listed is not None and before is not None:
            self.listed.append([best, *sorted(set(before).difference(path.listed(left)))])
        self.seats -= seats
        return True

    def _add_colour(self) -> bool:
        """Make a class by rising misses, of the vertices that can be seated; if there is any."""
        path, matrix = self.path, self.path.matrix
        width, left, size = matrix.width, path.at + matrix.width, 0
        for w in range(width):
            self.apart[w] = path.sets[left + w]
        if self.listed is not None:
            self.listed.append([])
        for level in range(path.allowance + 1):
            at = left + (1 + level) * width
            for w in range(width):
                while self.apart[w] & path.sets[at + w] and self._seats(level + size):
                    v = 64 * w + words.lowest(self.apart[w] & path.sets[at + w])
                    path.sets[left + w] &= ~words.bit(v)
                    self.apart[w] &= ~words.bit(v)
                    for j in range(width):
                        self.apart[j] &= ~matrix.rows[v * width + j]
                    size += 1
                    if self.listed is not None:
                        self.listed[len(self.listed) - 1].append(v)
        matrix.state.work += 2 + path.allowance + size
        return size > 0

    def _seats(self, toll: int) -> bool:
        """Count a vertex of this toll, unless enough newcomers would then fit."""
        path = self.path
        if toll > path.allowance:
            return True
        if self.seats:
            self.seats -= 1
            self.seated[toll] += 1
            self.paid, self.dearest = self.paid + toll, max(self.dearest, toll)
            return True
        if not path.is_shared or self.paid + toll <= path.allowance:
            return False
        if toll < self.dearest:  # It takes that one's seat.
            self.seated[toll] += 1
            self.seated[self.dearest] -= 1
            self.paid += toll - self.dearest
            while not self.seated[self.dearest]:
                self.dearest -= 1
        return True
