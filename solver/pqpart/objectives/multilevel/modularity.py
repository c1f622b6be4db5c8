"""Communities by Newman and Girvan's modularity, with the Louvain method of Blondel et al.

networkx has it too, but takes longer over it than the whole search that it only chooses p for.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.objectives.multilevel.level import Level

if TYPE_CHECKING:
    from pqpart.objectives.multilevel.coarsening import Coarsening

SWEEPS = 12


def communities(bottom: Level, coarsening: Coarsening) -> list[list[int]]:
    """The communities of a whole graph, in the numbers of its nodes. O(n + m) for each level."""
    twice_total = 0
    for u in range(bottom.n):
        twice_total += bottom.degree[u]
    level = bottom
    while twice_total:
        groups = _gather(level, coarsening, twice_total)
        if groups == level.n:
            break
        above = Level()
        coarsening.contract(level, above, groups)
        for u in range(level.n):
            if coarsening.leader[u] == u:  # Here a degree is a volume, inner edges and all.
                above.degree[level.parent[u]] = coarsening.volume[u]
        level = above
    found = []
    for node in range(level.n):
        u = level.first[node]
        found.append([u])
        while u != level.last[node]:
            u = coarsening.following[u]
            found[node].append(u)
    return found


def _gather(level: Level, coarsening: Coarsening, twice_total: int) -> int:
    """Move nodes while the modularity rises; leave the groups as `contract` takes them."""
    coarsening.start_alone(level)
    for _ in range(SWEEPS):
        moves = 0
        for i in range(level.n):
            moves += _move(level, coarsening, coarsening.order[i], twice_total)
        coarsening.effort.spend(level.n + level.start[level.n])
        if 1000 * moves <= level.n:
            break
    # A group's leader may have left it, so each is named anew after its first member.
    groups = 0
    for u in range(level.n):
        coarsening.order[u] = -1
        coarsening.volume[u] = 0
    for u in range(level.n):
        leader = coarsening.order[coarsening.leader[u]]
        if leader < 0:
            leader = coarsening.order[coarsening.leader[u]] = u
            groups += 1
        else:
            coarsening.next_member[u] = coarsening.next_member[leader]
            coarsening.next_member[leader] = u
        coarsening.leader[u] = leader
        coarsening.volume[leader] += level.degree[u]
    return groups


def _move(level: Level, coarsening: Coarsening, u: int, twice_total: int) -> bool:
    own, share = coarsening.leader[u], (level.degree[u] + 0.0) / twice_total
    links = coarsening.tally(level, u, False)
    coarsening.volume[own] -= level.degree[u]
    best, best_gain = own, coarsening.link[own] - share * coarsening.volume[own]
    for i in range(links):
        group = coarsening.linked[i]
        gain = coarsening.link[group] - share * coarsening.volume[group]
        coarsening.link[group] = 0
        if gain > best_gain:
            best, best_gain = group, gain
    coarsening.volume[best] += level.degree[u]
    coarsening.leader[u] = best
    return best != own
