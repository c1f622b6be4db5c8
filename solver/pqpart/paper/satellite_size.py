"""Lemma 13 of Lokshtanov and Marx: the Satellite Problem for size is a knapsack. O(rq) states.

Departure: the paper packs the satellites that join, and takes q to bound the value needed, which is
d(V0) − q. We pack those that stay out: their cuts must fit in q, and their size is the value.
"""

from __future__ import annotations

from pqpart.paper.satellite import Instance

__all__ = ["solve_size"]


def solve_size(instance: Instance) -> frozenset[int] | None:
    """A solution of least size, or None if there is none. It honours vertex weights."""
    size_of = instance.task.measure.of
    # For each cut that can be reached: the most size that it leaves out, and the satellites.
    table: dict[int, tuple[float, int]] = {0: (0, 0)}
    for i, satellite in enumerate(instance.satellites):
        instance.check_limits(table)
        size = size_of(satellite.side)
        for cut, (shed, left_out) in list(table.items()):
            new_cut = cut + satellite.size
            if new_cut <= instance.q and (new_cut not in table or table[new_cut][0] < shed + size):
                table[new_cut] = (shed + size, left_out | 1 << i)
    smallest = instance.cluster_without(max(table.values())[1])
    return smallest if instance.task.fits(smallest) else None
