"""Quick lower bounds on the two objectives. They ignore q, and take linear time."""

from __future__ import annotations

from itertools import compress

from pqpart.core.task import Task

__all__ = ["fewest_clusters", "least_total_cut", "most_members"]


def fewest_clusters(task: Task) -> int:
    """What the strongest limit asks for, the largest group to keep apart, or the caller."""
    everyone = range(task.graph.n)
    by_limits = (measure.fewest_clusters(everyone, bound) for measure, bound in task.limits)
    asked = 0 if task.cardinality is None else task.cardinality.fewest
    return max(*by_limits, asked, *map(len, task.conditions.apart))


def least_total_cut(task: Task) -> int:
    """A vertex keeps only its heaviest few edges; and a component in k parts loses k − 1 edges."""
    graph = task.graph
    start, kept = graph.start, most_members(task) - 1
    crowded = (u for u in range(graph.n) if start[u + 1] - start[u] > kept)
    by_degrees = -(-sum(sum(graph.weight[start[u] + kept : start[u + 1]]) for u in crowded) // 2)
    splits = 0
    for component in graph.components(compress(range(graph.n), graph.degree)):
        task.run.check_time()
        if not task.fits(component):
            splits += max(2, *(x.fewest_clusters(component, bound) for x, bound in task.limits)) - 1
    return max(by_degrees, splits * min(graph.weight, default=0))


def most_members(task: Task) -> int:
    """No cluster has more vertices."""
    return min(task.graph.n, *(measure.most_members(bound) for measure, bound in task.limits))
