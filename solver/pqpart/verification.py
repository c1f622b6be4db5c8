"""Judge clusters from any source. The judge is `pqoracle`, which shares no code with the solver."""

from __future__ import annotations

from dataclasses import dataclass

from pqoracle.problem import Fault, FaultKind, partition_faults, score
from pqpart.oracles import as_problem
from pqpart.task import Task
from pqpart.wording import quoted

__all__ = ["Verdict", "judge_clusters"]


@dataclass(frozen=True)
class Verdict:
    """What is wrong, in words; and if nothing is, the largest measure and cut."""

    faults: list[str]
    largest_measure: float = 0
    largest_cut: float = 0


def judge_clusters(task: Task, q: int, clusters: list[list[str]], vertex: str | None) -> Verdict:
    """Check a partition, or with `vertex` the one cluster around it, in linear time."""
    graph = task.graph
    index = {str(name): u for u, name in enumerate(graph.names)}
    strangers = dict.fromkeys(name for group in clusters for name in group if name not in index)
    if strangers:
        return Verdict([f"the graph has no vertex {quoted(name)}" for name in strangers])
    if vertex is not None and (len(clusters) != 1 or vertex not in clusters[0]):
        return Verdict([f"there must be exactly one cluster, and it must hold {quoted(vertex)}"])
    problem = as_problem(task, q)
    groups = [[index[name] for name in group] for group in clusters]
    faults = [
        _in_words(task, q, fault, clusters)
        for fault in partition_faults(problem, groups)
        if vertex is None or fault.kind != FaultKind.MISSING
    ]
    if faults:
        return Verdict(faults)
    scores = score(problem, groups) or [(0, 0)]
    return Verdict([], max(m for m, _ in scores), graph.in_units(max(d for _, d in scores)))


def _in_words(task: Task, q: int, fault: Fault, clusters: list[list[str]]) -> str:
    graph = task.graph
    vertex = "" if fault.vertex is None else f"vertex {quoted(graph.names[fault.vertex])}"
    if fault.cluster is None:
        return f"{vertex} is in no cluster"
    cluster = f"cluster {fault.cluster + 1}"
    if fault.kind == FaultKind.EMPTY:
        return f"{cluster} is empty"
    if fault.first_cluster is not None:
        return f"{vertex} is in cluster {fault.first_cluster + 1}, and again in {cluster}"
    cluster += f", which holds {quoted(clusters[fault.cluster][0])},"
    if fault.kind == FaultKind.MEASURE:
        return f"{cluster} has {task.measure.name} {fault.value}, above p = {task.p}"
    cut = graph.in_units(int(fault.value or 0))
    return f"{cluster} has a cut of {cut}, above q = {graph.in_units(q)}"
