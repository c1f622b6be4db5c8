"""Which vertices may join a cluster, under any mix of limits. Compiled; see tally.pxd."""

from __future__ import annotations

from array import array
from itertools import accumulate, chain
from typing import TYPE_CHECKING

from pqpart.core.adjacency import scratch, zeros

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from pqpart.core.graph import Graph
    from pqpart.core.measures import Caps


class Tally:
    """Disjoint clusters, numbered from 0, with the counts that their limits need.

    Entering or leaving costs a step for each sum, a step for each of the vertex's groups to keep
    apart, and its degree if misses are limited.
    """

    def __init__(
        self, graph: Graph, caps: Caps, clusters: int, check_time: Callable[[], None]
    ) -> None:
        n = self.n = graph.n
        self.start, self.head = graph.start, graph.head
        self.sums = len(caps.sums)
        # The weights of sum j start at j · n.
        self.weights = array("q", b"".join([each.weights for each in caps.sums]))
        self.bounds = array("q", [each.bound for each in caps.sums] + [0])
        self.loads = scratch(clusters * len(caps.sums) + 1)
        self.most_pairs = -1 if caps.missing_pairs is None else caps.missing_pairs
        self.most_each = -1 if caps.missing_each is None else caps.missing_each
        self.counts_misses = self.most_pairs >= 0 or self.most_each >= 0
        self.tests, self.check_time = caps.tests, check_time
        self.home = scratch(n)  # A vertex's cluster, from 1.
        self.contacts = scratch(n)  # Its neighbours there.
        self.after, self.before = scratch(n), scratch(n)  # A cluster is a list of vertices, from 1.
        self.front, self.count = scratch(clusters), scratch(clusters)
        self.missing = scratch(clusters)  # Its non-adjacent pairs.
        self.clashes = scratch(clusters)  # Its pairs that must be apart.
        self.steps = 0
        self.groups, self.has_apart = len(caps.apart), len(caps.apart) > 0
        self._index_groups(sorted(caps.apart, key=len, reverse=True))

    def _index_groups(self, groups: list[Sequence[int]]) -> None:
        """Give each vertex an *entry* for each of its groups to keep apart, the largest first.

        Those of v run from `first_entry[v]` up to `first_entry[v + 1]`. Each group has a hash table
        with a bucket for each of its vertices, which lists their entries by cluster.
        """
        self.first_bucket = array("q", accumulate(map(len, groups), initial=0))
        entries = self.first_bucket[self.groups] + 1
        self.group_of, self.vertex_of = zeros(entries), zeros(entries)
        self.bucket_front, self.next_entry = zeros(entries), zeros(entries)  # Entries, from 1.
        self.first_entry = scratch(self.n + 2)
        for v in chain.from_iterable(groups):
            self.first_entry[v + 2] += 1
        for v in range(self.n if self.has_apart else 0):
            self.first_entry[v + 2] += self.first_entry[v + 1]
        for group in range(self.groups):
            for v in groups[group]:
                entry = self.first_entry[v + 1]
                self.group_of[entry], self.vertex_of[entry] = group, v
                self.first_entry[v + 1] += 1

    def admits(self, v: int, cluster: int) -> bool:
        """Whether the cluster, if it is within the limits, would be so with v."""
        for j in range(self.sums):
            if self.weights[j * self.n + v] > self.spare(cluster, j):
                return False
        if self.has_apart and self.rivals(v, cluster):
            return False
        if self.counts_misses and not self._admits_misses(v, cluster):
            return False
        return len(self.tests) == 0 or self._passes_tests(v, cluster)

    def is_exceeded(self, cluster: int) -> bool:
        """Whether it breaks a limit other than a test."""
        for j in range(self.sums):
            if self.spare(cluster, j) < 0:
                return True
        if self.clashes[cluster] or 0 <= self.most_pairs < self.missing[cluster]:
            return True
        return self.most_each >= 0 and self.most_misses(cluster) > self.most_each

    def spare(self, cluster: int, j: int) -> int:
        return self.bounds[j] - self.loads[cluster * self.sums + j]

    def most_misses(self, cluster: int) -> int:
        fewest, t = self.count[cluster] - 1, self.front[cluster]
        while t:
            fewest = min(fewest, self.contacts[t - 1])
            t = self.after[t - 1]
        return self.count[cluster] - 1 - fewest

    def is_alike(self, u: int, t: int) -> bool:
        """Whether the two have the same weights, and the same groups to keep apart."""
        for j in range(self.sums):
            if self.weights[j * self.n + u] != self.weights[j * self.n + t]:
                return False
        groups = self.first_entry[u + 1] - self.first_entry[u]
        if groups != self.first_entry[t + 1] - self.first_entry[t]:
            return False
        for i in range(groups):
            if self.group_of[self.first_entry[u] + i] != self.group_of[self.first_entry[t] + i]:
                return False
        return True

    def largest_group(self, v: int) -> int:
        """The number of v's largest group to keep apart, or −1 if it has none."""
        entry = self.first_entry[v]
        return self.group_of[entry] if entry < self.first_entry[v + 1] else -1

    def enter(self, v: int, cluster: int) -> None:
        self._count_in(v, cluster, 1)
        if self.has_apart:
            self._list_entries(v, cluster)
        self.count[cluster] += 1
        self.home[v] = cluster + 1
        self.before[v], self.after[v] = 0, self.front[cluster]
        if self.after[v]:
            self.before[self.after[v] - 1] = v + 1
        self.front[cluster] = v + 1

    def enters(self, vertices: Sequence[int], cluster: int) -> bool:
        """Enter all of these, or none if the cluster would then break a limit."""
        for place, v in enumerate(vertices):
            if not self.admits(v, cluster):
                for earlier in vertices[:place]:
                    self.leave(earlier)
                return False
            self.enter(v, cluster)
        return True

    def leave(self, v: int) -> None:
        cluster = self.home[v] - 1
        self.home[v] = 0
        self.count[cluster] -= 1
        if self.has_apart:
            self._unlist_entries(v, cluster)
        self._count_in(v, cluster, -1)
        if self.after[v]:
            self.before[self.after[v] - 1] = self.before[v]
        if self.before[v]:
            self.after[self.before[v] - 1] = self.after[v]
        else:
            self.front[cluster] = self.after[v]

    def clear(self, cluster: int) -> None:
        """Empty the cluster, at one step for each member."""
        while self.front[cluster]:
            if self.has_apart:
                self._unlist_entries(self.front[cluster] - 1, cluster)
            self.home[self.front[cluster] - 1] = 0
            self.front[cluster] = self.after[self.front[cluster] - 1]
        self.count[cluster] = self.missing[cluster] = self.clashes[cluster] = 0
        for j in range(self.sums):
            self.loads[cluster * self.sums + j] = 0

    def _count_in(self, v: int, cluster: int, sign: int) -> None:
        """Add or take away what v, which is not in the cluster just now, means for its counts."""
        for j in range(self.sums):
            self.loads[cluster * self.sums + j] += sign * self.weights[j * self.n + v]
        if self.has_apart:
            self.clashes[cluster] += sign * self.rivals(v, cluster)
        self.steps += 4
        if self.counts_misses:
            self.contacts[v] = 0
            for arc in range(self.start[v], self.start[v + 1]):
                if self.home[self.head[arc]] == cluster + 1:
                    self.contacts[self.head[arc]] += sign
                    self.contacts[v] += 1
            self.missing[cluster] += sign * (self.count[cluster] - self.contacts[v])
            self.steps += self.start[v + 1] - self.start[v]

    def rivals(self, v: int, cluster: int) -> int:
        """The members that v must be apart from, once for each group that says so."""
        rivals = 0
        for entry in range(self.first_entry[v], self.first_entry[v + 1]):
            other = self.bucket_front[self._bucket(entry, cluster)]
            self.steps += 2
            while other:
                rivals += self.home[self.vertex_of[other - 1]] == cluster + 1
                other = self.next_entry[other - 1]
                self.steps += 1
        return rivals

    def _bucket(self, entry: int, cluster: int) -> int:
        """Fibonacci hashing, which spreads evenly spaced clusters over the group's buckets."""
        first = self.first_bucket[self.group_of[entry]]
        buckets = self.first_bucket[self.group_of[entry] + 1] - first
        return first + ((cluster * 1_327_217_885 & 0x7FFFFFFF) * buckets >> 31)

    def _list_entries(self, v: int, cluster: int) -> None:
        for entry in range(self.first_entry[v], self.first_entry[v + 1]):
            bucket = self._bucket(entry, cluster)
            self.next_entry[entry] = self.bucket_front[bucket]
            self.bucket_front[bucket] = entry + 1

    def _unlist_entries(self, v: int, cluster: int) -> None:
        for entry in range(self.first_entry[v], self.first_entry[v + 1]):
            bucket = self._bucket(entry, cluster)
            other = self.bucket_front[bucket] - 1
            if other == entry:
                self.bucket_front[bucket] = self.next_entry[entry]
                continue
            while self.next_entry[other] != entry + 1:
                other = self.next_entry[other] - 1
            self.next_entry[other] = self.next_entry[entry]

    def _admits_misses(self, v: int, cluster: int) -> bool:
        count = self.count[cluster]
        misses, unmet = count, 0  # The members that v misses, and those of them with no slack.
        for arc in range(self.start[v], self.start[v + 1]):
            t = self.head[arc]
            if self.home[t] == cluster + 1:
                misses -= 1
                unmet -= count - 1 - self.contacts[t] == self.most_each
        self.steps += 4 + self.start[v + 1] - self.start[v]
        if 0 <= self.most_pairs < self.missing[cluster] + misses:
            return False
        if self.most_each < 0 or misses == 0:
            return True
        t = self.front[cluster] if misses <= self.most_each else 0
        while t:
            unmet += count - 1 - self.contacts[t - 1] == self.most_each
            t = self.after[t - 1]
        self.steps += count
        return misses <= self.most_each and unmet == 0

    def _passes_tests(self, v: int, cluster: int) -> bool:
        members, t = [v], self.front[cluster]
        while t:
            members.append(t - 1)
            t = self.after[t - 1]
        self.check_time()  # A test may take any time.
        self.steps += 200 + 20 * len(members)
        return False not in [bool(test(members)) for test in self.tests]
