"""Why `verify` rejects a partition, in the user's names."""

from __future__ import annotations

from pqoracle.claims import Valid
from pqoracle.claims.counts import CAPACITY
from pqoracle.limits import Resource
from pqoracle.problem import Fault, FaultKind
from pqpart.core.graph import in_units
from pqpart.core.phrases import counted, quoted
from pqpart.evidence.question import JudgedQuestion
from pqpart.evidence.submission import Submission

__all__ = ["fault_in_words"]


def fault_in_words(
    question: JudgedQuestion, submission: Submission, claim: Valid, fault: Fault
) -> str:
    graph, problem, naming = question.graph, claim.problem, claim.problem.naming
    name_of = {} if naming is None else {v: name for name, v in naming.anchor_of.items()}

    def called(position: int) -> str:
        labels = submission.cluster_labels
        if problem.n > graph.n:  # Each cluster has its anchor.
            return f"cluster {quoted(name_of[max(claim.clusters[position])])}"
        return f"cluster {quoted(labels[position]) if labels else position}"

    if fault.kind == FaultKind.GOAL:
        objective, stated = (submission.fields[key] for key in ("objective", "objective_value"))
        found = in_units(int(fault.value or 0), question.named.objective_scale(objective))
        return f"its objective {objective} is {found}, and it claims {stated}"
    if fault.kind == FaultKind.COUNT:
        return f"it has {counted(len(claim.clusters), 'cluster')}"
    pair = sorted(v for v in (fault.vertex, fault.other) if v is not None)
    names = [quoted(graph.names[v]) for v in pair if v < graph.n]
    if fault.cluster is None:
        return f"vertex {names[0]} is in no cluster"
    cluster = called(fault.cluster)
    if fault.first_cluster is not None:
        return f"vertex {names[0]} is in {called(fault.first_cluster)}, and again in {cluster}"
    if len(names) < len(pair):
        return f"vertex {names[0]} is fixed to {quoted(name_of[pair[1]])}, but is not there"
    if fault.kind == FaultKind.APART:
        return f"{cluster} holds both {' and '.join(names)}, which must be apart"
    if fault.kind == FaultKind.TOGETHER:
        return f"{cluster} holds only one of {' and '.join(names)}, which must be together"
    members = [v for v in claim.clusters[fault.cluster] if v < graph.n]
    if not members:
        return f"{cluster} is empty"
    cluster += f", which holds {quoted(graph.names[members[0]])},"
    value = int(fault.value or 0)
    if fault.kind == FaultKind.CUT:
        return (
            f"{cluster} has a cut of {graph.in_units(value)}, above q = {graph.in_units(problem.q)}"
        )
    if fault.kind == FaultKind.MIN_SIZE:
        size, least = (in_units(x, graph.size_scale) for x in (value, problem.min_size))
        return f"{cluster} has size {size}, below the least size of {least}"
    limit, bound = fault.limit or problem.main_limit, "its limit of" if fault.limit else "p ="
    name, share = limit.name, 0
    if isinstance(limit, Resource) and problem.n > graph.n and name.startswith(CAPACITY):
        name, bound = name.removeprefix(CAPACITY), "its capacity of"
        share = limit.length(max(claim.clusters[fault.cluster]))
    used, most = limit.spelt(value - share), limit.spelt(limit.bound - share)
    return f"{cluster} has {quoted(name)} {used}, above {bound} {most}"
