"""The p that a caller who names none most likely wants."""

from __future__ import annotations

from array import array
from math import ceil

from pqpart.core.measures import Resource
from pqpart.core.task import Task
from pqpart.objectives.multilevel.clustering import Clustering
from pqpart.objectives.multilevel.coarsening import Coarsening
from pqpart.objectives.multilevel.effort import Effort
from pqpart.objectives.multilevel.modularity import communities

__all__ = ["natural_p"]


def natural_p(task: Task) -> int:
    """The largest measure among the communities that modularity finds, and the bundles.

    `task.p` is ignored.
    """
    graph = task.graph
    everyone = array("q", range(graph.n))
    clustering = Clustering(graph, array("q", [0]) * graph.n, everyone)
    clustering.cut_out(everyone, graph.n)
    # With no p there is no answer at all, so this short step does not heed the deadline.
    effort = Effort(task.run.seed, lambda: None)
    found = communities(clustering.region, Coarsening(graph.n, effort))
    p = max(0, ceil(max(map(task.measure.of, [*found, *task.conditions.bundles]), default=0)))
    if task.cardinality is not None and isinstance(task.measure, Resource):
        # Filling one cluster after another to the least size leaves a rest, which the last takes.
        return max(p, 2 * task.cardinality.min_size + task.measure.extremes[1] - 2)
    return p
