"""Split the graph into independent parts, and leave out the twins that must stay alone."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress, pairwise

from pqpart.core.measures import Caps
from pqpart.core.objectives import Objective
from pqpart.core.task import Task
from pqpart.objectives.exact.part import Decisions, Part

__all__ = ["Decomposition"]


class Decomposition:
    """The independent `parts` that are left to solve, and what is settled without a search.

    `whole` has the components that are a best cluster as they stand, each with its cost. `twins`
    has lists of interchangeable vertices, each with how many of the first are kept in a part.
    """

    def __init__(self, task: Task, q: int, objective: Objective) -> None:
        self._task, self._caps = task, task.caps()
        graph, caps, conditions = task.graph, self._caps, task.conditions
        self.whole: list[tuple[list[int], int]] = []
        self.twins: list[tuple[list[int], int]] = []
        self.parts: list[Part] = []
        are_cliques = caps.most_misses == 0
        components: Iterator[list[int]] = iter([list(range(graph.n))])
        if objective.splits:
            components = task.linked.components(compress(range(graph.n), task.linked.degree))
        elif are_cliques:
            components = task.linked.components(range(graph.n))
        links_at: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for group in conditions.together:
            links_at[group[0]] += pairwise(group)
        for component in components:
            task.run.check_time()
            if task.fits(component):
                kept = sum(map(graph.degree.__getitem__, component)) // 2
                self.whole.append((component, objective.cost(kept)))
                continue
            if objective.splits and not caps.tests:
                component = self._without_surplus(component)
            if not component:
                continue
            groups = defaultdict(list)  # What the component holds of each group apart.
            for v in component:
                for number in conditions.groups_at.get(v, ()):
                    groups[number].append(v)
            decisions = Decisions(
                tuple(link for v in component for link in links_at.get(v, ())),
                tuple(tuple(sorted(groups[number])) for number in sorted(groups)),
            )
            binding = q if q < graph.total else None
            ordered = self._in_order(component, caps)
            self.parts.append(Part(graph, ordered, caps, decisions, binding, objective))

    def _without_surplus(self, component: list[int]) -> list[int]:
        """Leave out the twins for which their neighbours' clusters have no room.

        Twins are not adjacent, so one gains only in the cluster of a neighbour. They can trade
        places, so some best partition leaves the last of them alone.
        """
        task, graph = self._task, self._task.graph
        alike = defaultdict(list)
        for v in component:
            if v not in task.conditions.bundle_of and v not in task.conditions.groups_at:
                sizes = [each.weights[v] for each in self._caps.sums]
                alike[frozenset(graph.arcs(v)), *sizes].append(v)
        surplus = set()
        for twins in alike.values():
            if len(twins) > 1:
                kept = sum(self._most_beside(hub, twins) for hub in graph.neighbours(twins[0]))
                if kept < len(twins):
                    self.twins.append((twins, kept))
                    surplus.update(twins[kept:])
        return [v for v in component if v not in surplus]

    def _most_beside(self, hub: int, twins: list[int]) -> int:
        def is_too_many(count: int) -> bool:
            return not self._task.fits([hub, *twins[: count + 1]])

        return bisect_left(range(len(twins)), True, key=is_too_many)

    def _in_order(self, component: Sequence[int], caps: Caps) -> list[int]:
        """Order the vertices for pricing, where the search from a root sees only those before it.

        Hubs come last, so that they widen only their own searches. If misses are limited they come
        first, so that no root has many neighbours before it.
        """
        graph = self._task.graph
        degree, are_dense = graph.degree, caps.most_misses is not None

        # Ties go by the neighbours' degrees, so that equal small parts are mostly numbered alike.
        def rank(v: int) -> tuple[int, int]:
            return degree[v], sum(map(degree.__getitem__, graph.neighbours(v)))

        return sorted(component, key=rank, reverse=are_dense)
