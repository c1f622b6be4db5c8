"""Lemma 16 of Lokshtanov and Marx: the Satellite Problem for nondeg, in (3e)^(q+o(q))·n^O(1).

Guess the cluster's size c. A member then needs c − 1 − p neighbours inside. That rules out some
satellites at once, and gives each vertex of the centre a capacity: the neighbours it can spare. It
gets a bin for each. The bins are coloured, and leaving a satellite out uses up one colour of w for
each of w's neighbours in it. No colour is used twice, so no capacity is overrun.

Departures. Degrees, capacities and colours count neighbours, where the paper counts edges, so the
table carries the cut as well. Capacities and the starting size are taken after the forced removals.
There are never more colours than bins, and with no bins the table is still filled once.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pqpart.paper.perfect_hashing import perfect_colourings
from pqpart.paper.satellite import Instance

__all__ = ["solve_nondeg"]


@dataclass(frozen=True)
class _Satellite:
    """What the table needs to know about one satellite."""

    number: int
    size: int
    cut: int
    fewest_neighbours: int  # Of any one member.
    anchors: Sequence[int]  # The end in the centre of each adjacent pair.


def solve_nondeg(instance: Instance) -> frozenset[int] | None:
    """A solution, or None if there is none."""
    graph, centre = instance.task.graph, instance.centre
    if not instance.task.fits(centre):
        return None
    satellites = [
        _Satellite(
            i,
            len(members),
            cut,
            min(len(graph.neighbours(u)) for u in members),
            [w for u in members for w in graph.neighbours(u) if w in centre],
        )
        for i, (members, cut) in enumerate(instance.satellites)
    ]
    largest = instance.task.p + 1 + min(len(graph.neighbours(w)) for w in centre)
    # Large clusters leave little out, so their tables are the quick ones.
    for c in range(min(largest, graph.n), len(centre) - 1, -1):
        instance.task.run.check_time()
        left_out = _solve_at_size(instance, satellites, c)
        if left_out is not None:
            return instance.cluster_without(left_out)
    return None


def _solve_at_size(instance: Instance, satellites: list[_Satellite], c: int) -> int | None:
    """The satellites that some solution of exactly c vertices leaves out."""
    graph, run = instance.task.graph, instance.task.run
    needed = c - 1 - instance.task.p
    forced = [each for each in satellites if each.fewest_neighbours < needed]
    budget = instance.q - sum(each.cut for each in forced)
    surplus = graph.n - sum(each.size for each in forced) - c
    lost = Counter(w for each in forced for w in each.anchors)
    capacity = {w: len(graph.neighbours(w)) - lost[w] - needed for w in instance.centre}
    if budget < 0 or surplus < 0 or min(capacity.values()) < 0:
        return None
    optional = [
        each
        for each in satellites
        if each.fewest_neighbours >= needed and each.cut <= budget and each.size <= surplus
    ]
    if not _can_leave_out(instance, optional, surplus, budget):
        return None
    at_risk = Counter(w for each in optional for w in each.anchors)
    bins = [w for w, pairs in at_risk.items() for _ in range(min(capacity[w], budget, pairs))]
    for colouring in perfect_colourings(len(bins), min(budget, len(bins)), run):
        run.check_time()
        run.counts["colourings"] += 1
        colours: defaultdict[int, set[int]] = defaultdict(set)
        for w, colour in zip(bins, colouring, strict=True):
            colours[w].add(1 << colour)
        left_out = _colourful_choice(instance, optional, colours, surplus, budget)
        if left_out is not None:
            return left_out | sum(1 << each.number for each in forced)
    return None


def _can_leave_out(
    instance: Instance, optional: list[_Satellite], surplus: int, budget: int
) -> bool:
    """Whether the size and the cut can be met, capacities aside. If not, no colouring will help."""
    least_cut = {0: 0}
    for satellite in optional:
        instance.task.run.check_time()
        for shed, cut in list(least_cut.items()):
            more, new_cut = shed + satellite.size, cut + satellite.cut
            if more <= surplus and new_cut <= least_cut.get(more, budget):
                least_cut[more] = new_cut
    return surplus in least_cut


def _colourful_choice(
    instance: Instance,
    optional: list[_Satellite],
    colours: Mapping[int, set[int]],
    surplus: int,
    budget: int,
) -> int | None:
    """Equation (4): satellites with `surplus` vertices in all, whose pairs get distinct colours."""
    # (vertices left out, colours used) → (least cut, satellites left out)
    table = {(0, 0): (0, 0)}
    for satellite in optional:
        bit = 1 << satellite.number
        step = {
            (shed + satellite.size, used): (cut + satellite.cut, left_out | bit)
            for (shed, used), (cut, left_out) in table.items()
            if shed + satellite.size <= surplus and cut + satellite.cut <= budget
        }
        # Colouring the pairs one at a time does the work of the paper's matchings.
        for w in satellite.anchors:
            before, step = step, {}
            for (shed, used), entry in before.items():
                instance.check_limits(step)
                for colour in colours[w]:
                    if not used & colour:
                        state = (shed, used | colour)
                        step[state] = min(entry, step.get(state, entry))
        for state, entry in step.items():
            table[state] = min(entry, table.get(state, entry))
        instance.check_limits(table)
    return next((entry[1] for (shed, _), entry in table.items() if shed == surplus), None)
