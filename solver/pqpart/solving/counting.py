"""Rule a number of clusters out by counting, and say why. The checker counts the same way."""

from __future__ import annotations

from dataclasses import replace

from pqpart.core.anchors import CAPACITY, Anchor
from pqpart.core.conditions import Limit
from pqpart.core.graph import in_units
from pqpart.core.measures import Resource
from pqpart.core.phrases import counted, quoted
from pqpart.core.task import Task
from pqpart.objectives.lower_bounds import least_total_cut

__all__ = ["counted_p", "counted_q", "shortage"]


def shortage(task: Task) -> str | None:
    """Why no partition has that many clusters of that size, whatever its cuts; or None."""
    wanted, graph = task.cardinality, task.graph
    assert wanted is not None
    most, clusters = wanted.most, counted(wanted.most, "cluster")
    least, total = (in_units(x, graph.size_scale) for x in (wanted.min_size, sum(wanted.sizes)))
    is_by_size = wanted.min_size > 0 and most == sum(wanted.sizes) // wanted.min_size
    if most < max(wanted.fewest, min(1, graph.n)):
        count = max(wanted.fewest, 1)
        if is_by_size:
            need = in_units(count * wanted.min_size, graph.size_scale)
            return (
                f"It takes a total size of {need} to fill {counted(count, 'cluster')} to {least}, "
                f"and there is only {total}."
            )
        units = "vertices and groups together" if task.conditions.together else "vertices"
        return f"There are too few {units} for {counted(count, 'cluster')}: only {most:,}."
    lead = f"A total size of {total} fills at most {clusters} to {least}. " if is_by_size else ""
    for group in task.conditions.apart:
        if len(group) > most:
            return (
                f"{lead}The group apart with {quoted(graph.names[group[0]])} has "
                f"{len(group):,} members, which is too many for {clusters}."
            )
    for limit in task.limits:
        if limit.measure.fewest_clusters(range(graph.n), limit.bound) > most:
            return lead + _overflow(task, limit, most)
    return None


def _overflow(task: Task, limit: Limit, most: int) -> str:
    (measure, bound), names = limit, task.graph.names
    hold = f"{counted(most, 'cluster')} {'holds' if most == 1 else 'hold'}"
    vertices = [v for v in range(len(names)) if not isinstance(names[v], Anchor)]
    if isinstance(measure, Resource) and measure.largest > most * bound:
        need = measure.of(vertices)
        room = most * bound - (measure.largest - need)  # Less what the anchors use up.
        name = quoted(measure.name.removeprefix(CAPACITY))
        return (
            f"{hold} a total {name} of {measure.in_units(room)}, and the vertices need "
            f"{measure.in_units(need)}."
        )
    if len(vertices) < len(names):
        return f"Too few vertices fit within the {quoted(measure.name)} of {most:,} clusters."
    return (
        f"No cluster {measure.phrase(bound)} has more than "
        f"{counted(measure.most_members(bound), 'vertex', 'vertices')}, so {hold} too few of the "
        f"{len(names):,}."
    )


def counted_q(task: Task) -> int:
    """A lower bound on q. The total cut is half the sum of the clusters' cuts."""
    assert task.cardinality is not None
    return -(-2 * least_total_cut(task) // max(1, task.cardinality.most))


def counted_p(task: Task, enough: int) -> int:
    """The least p that leaves no `shortage`, given one that is `enough`."""
    low = 0
    while low < enough:
        task.run.check_time()
        middle = (low + enough) // 2
        if shortage(replace(task, p=middle)) is None:
            enough = middle
        else:
            low = middle + 1
    return low
