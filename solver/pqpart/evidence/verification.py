"""Judge clusters from any source. The judge is `pqoracle`, which shares no code with the solver."""

from __future__ import annotations

from dataclasses import dataclass

from pqoracle.problem import Fault, FaultKind, partition_faults, score
from pqpart.core.outcome import TOTAL_CUT
from pqpart.core.phrases import quoted
from pqpart.core.task import Task
from pqpart.evidence.claim import Claim
from pqpart.solving.oracles import as_problem

__all__ = ["Verdict", "judge_clusters"]


@dataclass(frozen=True)
class Verdict:
    """What is wrong, in words; and if nothing is, the largest measure and cut."""

    faults: list[str]
    largest_measure: float = 0
    largest_cut: float = 0
    total_cut: float | None = None  # Of a whole partition.


def judge_clusters(task: Task, q: int, claim: Claim) -> Verdict:
    """Check a partition, a partial one, or the cluster around one vertex, in linear time."""
    graph, clusters, vertex = task.graph, claim.clusters or [], claim.vertex
    index = {str(name): u for u, name in enumerate(graph.names)}
    mentioned = [name for group in clusters for name in group]
    excused = claim.unclustered or []
    if strangers := dict.fromkeys(name for name in mentioned + excused if name not in index):
        return Verdict([f"the graph has no vertex {quoted(name)}" for name in strangers])
    if both := sorted(set(mentioned).intersection(excused)):
        return Verdict([f"vertex {quoted(name)} is clustered and unclustered" for name in both])
    if vertex is not None and (len(clusters) != 1 or vertex not in clusters[0]):
        return Verdict([f"there must be exactly one cluster, and it must hold {quoted(vertex)}"])
    problem = as_problem(task, q)
    groups = [[index[name] for name in group] for group in clusters]
    may_miss = {index[name] for name in (excused if vertex is None else index)}
    faults = [
        _in_words(task, q, fault, claim)
        for fault in partition_faults(problem, groups)
        if fault.kind != FaultKind.MISSING or fault.vertex not in may_miss
    ]
    if faults:
        return Verdict(faults)
    measures, cuts = zip(*score(problem, groups) or [(0, 0)], strict=True)
    total = None if may_miss else graph.in_units(sum(cuts) // 2)
    if claim.goal is not None:
        objective, stated = claim.goal
        if (value := total if objective == TOTAL_CUT else len(groups)) != stated:
            return Verdict([f"its objective {objective} is {value}, and it claims {stated}"])
    return Verdict([], max(measures), graph.in_units(max(cuts)), total)


def _in_words(task: Task, q: int, fault: Fault, claim: Claim) -> str:
    def called(position: int) -> str:
        labels = claim.reading and claim.reading.labels
        return f"cluster {quoted(labels[position]) if labels else position}"

    graph, clusters = task.graph, claim.clusters or []
    vertex = "" if fault.vertex is None else f"vertex {quoted(graph.names[fault.vertex])}"
    if fault.cluster is None:
        return f"{vertex} is in no cluster"
    cluster = called(fault.cluster)
    if fault.kind == FaultKind.EMPTY:
        return f"{cluster} is empty"
    if fault.first_cluster is not None:
        return f"{vertex} is in {called(fault.first_cluster)}, and again in {cluster}"
    cluster += f", which holds {quoted(clusters[fault.cluster][0])},"
    if fault.kind == FaultKind.MEASURE:
        return f"{cluster} has {task.measure.name} {fault.value}, above p = {task.p}"
    cut = graph.in_units(int(fault.value or 0))
    return f"{cluster} has a cut of {cut}, above q = {graph.in_units(q)}"
