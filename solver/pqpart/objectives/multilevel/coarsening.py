"""Make the next level: gather nodes into small groups, and contract each. O(n + m) a level."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.effort import Effort
    from pqpart.objectives.multilevel.feasibility import Feasibility
    from pqpart.objectives.multilevel.level import Level


class Coarsening:
    """Label propagation within a size limit, and the contraction of its groups."""

    def __init__(self, n: int, effort: Effort) -> None:
        self.effort = effort
        self.test: Feasibility | None = None  # If set, each group must pass it.
        self.following = scratch(n)  # At the bottom: the next vertex of the same node.
        self.order = scratch(n)
        self.leader = scratch(n)  # The node that a group is named after.
        self.next_member = scratch(n)  # From the leader on; −1 ends the group.
        self.load = scratch(n)
        self.volume = scratch(n)
        self.link = scratch(n)  # Zero between uses.
        self.linked = scratch(n + 1)

    def start_alone(self, level: Level) -> None:
        """Make each node a group, and choose a random order that stays near the given one."""
        for u in range(level.n):
            self.leader[u] = u
            self.next_member[u] = -1
            self.load[u] = level.size[u]
            self.volume[u] = level.degree[u]
            # Shuffling within blocks only keeps a large graph's walk in the cache.
            place = u - self.effort.below((u & 4095) + 1)
            self.order[u] = self.order[place]
            self.order[place] = u

    def gather(self, level: Level, largest: int) -> int:
        """Let each lone node join a group of its own label and rival; return the groups' number.

        It takes the one most heavily joined to it for that group's size.
        """
        self.start_alone(level)
        groups = level.n
        for i in range(level.n):
            u = self.order[i]
            if self.next_member[u] >= 0:
                continue
            links = self.tally(level, u, True)
            best, best_rating = -1, 0.0
            for j in range(links):
                group = self.linked[j]
                rating = self.link[group] * self.effort.between(1.0, 1.2) / (self.load[group] + 1)
                self.link[group] = 0
                if rating > best_rating and self.load[group] + level.size[u] <= largest:
                    best, best_rating = group, rating
            if best >= 0 and (
                self.test is None
                or self.test.passes(
                    level.first[u], level.last[u], self.test.label_of(level.first[best])
                )
            ):
                self._join(level, u, best)
                groups -= 1
        self.effort.spend(8 * level.n + 2 * level.start[level.n])
        return groups

    def gather_strays(self, level: Level, largest: int) -> int:
        """After `gather`, join lone nodes that have one favourite neighbour, or no neighbour.

        The leaves of a hub and isolated nodes would otherwise stay on every level. Return how many
        groups fewer there are.
        """
        joined = 0
        for u in range(level.n):
            self.order[u] = -1  # The group that gathers the strays of neighbour u.
        for u in range(level.n):
            if self.leader[u] != u or self.next_member[u] >= 0:
                continue
            favourite, heaviest = level.label[u] % level.n, 0
            for arc in range(level.start[u], level.start[u + 1]):
                if level.weight[arc] > heaviest:
                    favourite, heaviest = self.leader[level.head[arc]], level.weight[arc]
            group = self.order[favourite]
            if (
                group >= 0
                and self.load[group] + level.size[u] <= largest
                and level.label[group] == level.label[u]
                and level.rival[group] == level.rival[u]
            ):
                self._join(level, u, group)
                joined += 1
            else:
                self.order[favourite] = u
        self.effort.spend(4 * level.n)
        return joined

    def _join(self, level: Level, u: int, group: int) -> None:
        self.leader[u] = group
        self.next_member[u] = self.next_member[group]
        self.next_member[group] = u
        self.load[group] += level.size[u]
        self.volume[group] += level.degree[u]

    def tally(self, level: Level, u: int, is_confined: bool) -> int:
        """Put u's weight to each group in `link`, list those in `linked`, and count them."""
        links = 0
        for arc in range(level.start[u], level.start[u + 1]):
            t = level.head[arc]
            if is_confined and (
                level.label[t] != level.label[u] or level.rival[t] != level.rival[u]
            ):
                continue
            group = self.leader[t]
            self.linked[links] = group
            links += self.link[group] == 0
            self.link[group] += level.weight[arc]
        return links

    def contract(self, fine: Level, coarse: Level, groups: int) -> None:
        """Make a node of each group."""
        coarse.reserve(groups, fine.start[fine.n])
        coarse.n = 0
        for leader in range(fine.n):
            if self.leader[leader] == leader:
                self._open_node(fine, coarse, leader)
        arcs = 0
        for leader in range(fine.n):
            if self.leader[leader] == leader:
                arcs = self._add_arcs(fine, coarse, leader, arcs)
        coarse.start[coarse.n] = arcs
        self.effort.spend(8 * fine.n + 2 * fine.start[fine.n])

    def _open_node(self, fine: Level, coarse: Level, leader: int) -> None:
        node = coarse.n
        coarse.n += 1
        coarse.size[node] = self.load[leader]
        coarse.degree[node] = self.volume[leader]
        coarse.label[node] = fine.label[leader]
        coarse.rival[node] = fine.rival[leader]
        coarse.first[node] = fine.first[leader]
        u = leader
        while u >= 0:
            fine.parent[u] = node
            if u != leader:
                self.following[coarse.last[node]] = fine.first[u]
            coarse.last[node] = fine.last[u]
            u = self.next_member[u]

    def _add_arcs(self, fine: Level, coarse: Level, leader: int, arcs: int) -> int:
        node = fine.parent[leader]
        coarse.start[node] = arcs
        self.link[node] = 1  # So the node is never listed, and the loop needs no test for that.
        u = leader
        while u >= 0:
            for arc in range(fine.start[u], fine.start[u + 1]):
                t = fine.parent[fine.head[arc]]
                coarse.head[arcs] = t
                arcs += self.link[t] == 0
                self.link[t] += fine.weight[arc]
            u = self.next_member[u]
        coarse.degree[node] -= self.link[node] - 1
        self.link[node] = 0
        for arc in range(coarse.start[node], arcs):
            coarse.weight[arc] = self.link[coarse.head[arc]]
            self.link[coarse.head[arc]] = 0
        return arcs
