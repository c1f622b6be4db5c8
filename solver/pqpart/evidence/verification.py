"""Judge a file from any source. The judge is `pqoracle`, which shares no code with the solver."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pqoracle.claims import (
    Judgement,
    NamedGraph,
    NoCluster,
    NoPartition,
    Rejected,
    Unclaimed,
    Valid,
    claims_of,
    read_answer,
)
from pqoracle.claims.reading import CONDITIONS
from pqoracle.problem import Fault, FaultKind, score
from pqpart.core.graph import WEIGHT_LIMIT, Graph
from pqpart.core.measures import resolve_measure
from pqpart.core.numbers import internal_q
from pqpart.core.objectives import OBJECTIVES
from pqpart.core.outcome import Status
from pqpart.core.phrases import counted, listed, quoted
from pqpart.errors import RejectedError
from pqpart.evidence.answers import judgement_fields, named_graph, with_stated_vertices
from pqpart.evidence.certificates import judged_certificate
from pqpart.evidence.submission import Submission
from pqpart.outputs.wording import left_lines

__all__ = ["Verdict", "verify_certificate_file", "verify_clusters"]

FAULTS_SHOWN = 20
ESTABLISHED = ("status", "lower_bound", "upper_bound", "objective_value", "objective_bound")


@dataclass(frozen=True)
class Verdict:
    """What `verify` prints: lines of text, or the JSON of `to_dict`."""

    is_verified: bool
    lines: list[str]
    established: dict[str, Any] = field(default_factory=dict)
    has_bounds: bool = True

    def to_dict(self) -> dict[str, Any]:
        reason = " ".join(line.strip() for line in self.lines)
        nothing: dict[str, Any] = dict.fromkeys(ESTABLISHED) | {
            "settled": [],
            "unchecked": [],
            "unchecked_fields": [],
        }
        return (
            {"format": 1, "verified": self.is_verified, "reason": reason}
            | nothing
            | self.established
        )


def verify_certificate_file(
    graph: Graph,
    certificate: dict[str, Any],
    flags: dict[str, Any],
    further: Mapping[str, Any] = {},
) -> Verdict:
    """Any flags that are given, and any `further` limits and groups, must be the certificate's."""
    from pqoracle.checker.certificate import proved_in_words

    try:
        for key, value in flags.items():
            if value is not None and value != certificate.get(key):
                raise RejectedError(f"it was made for {key} = {certificate.get(key)}, not {value}")
        graph, notes = with_stated_vertices(graph, certificate)
        named, answer, judgement = judged_certificate(graph, certificate)
        if other := _first_difference(further, certificate):
            raise RejectedError(f'it was made for other "{other}"')
    except RejectedError as error:
        return Verdict(False, [f"Rejected: {error}."])
    proved = proved_in_words(named, answer, judgement)
    if answer.status == Status.UNKNOWN and (flags["p"], flags["q"]) != (None, None):
        return Verdict(
            False, [f"Not verified: it leaves this question open, and proves only that {proved}."]
        )
    lines = [
        f"Verified: {proved}.",
        *left_lines("Not checked", list(map(named.told, judgement.doubts))),
    ]
    return Verdict(True, lines + notes, _established(named, certificate, judgement))


def verify_clusters(
    graph: Graph,
    submission: Submission,
    flags: dict[str, Any],
    defaults: dict[str, Any],
    further: Mapping[str, Any] = {},
) -> Verdict:
    """Check a partition, a partial one, or the cluster around one vertex, in linear time.

    The flags outrank the file, and that the defaults. With no bound, it only scores.
    """
    if submission.clusters is None:
        return Verdict(
            False, ["Not verified: the file holds no clusters. For a no, solve with --certificate."]
        )
    if submission.status == Status.NO and submission.unclustered is None:
        return Verdict(False, ["Rejected: the file says no, yet it holds a partition."])
    measure, p, q = (
        next((x for x in (flag, getattr(submission, key), defaults[key]) if x is not None), None)
        for key, flag in flags.items()
    )
    measure = resolve_measure(graph, "size" if measure is None else measure).name
    try:
        graph, notes = with_stated_vertices(graph, submission.fields)
    except RejectedError as error:
        return Verdict(False, [f"Rejected: {error}."])
    is_asked_anew = flags["p"] is not None or flags["q"] is not None
    is_asked_anew |= _first_difference(further, submission.fields) is not None
    further = {key: submission.fields[key] for key in CONDITIONS if submission.fields.get(key)} | {
        **further
    }
    if is_asked_anew:  # The flags ask about the whole graph.
        submission = replace(submission, unclustered=None)
    named = named_graph(graph)
    is_own = not is_asked_anew and flags["measure"] in (None, submission.measure)
    fields = _as_answer(graph, submission, (measure, p, q), is_own)
    fields |= {"format": 2, **further} if further else {}
    if not (faults := _stray_names(named, submission)):
        try:
            valid, *claims = claims_of(read_answer(named, fields))
        except Rejected as error:
            return Verdict(False, [f"Rejected: {error}."])
        assert isinstance(valid, Valid)
        faults = [_in_words(graph, valid, fault, submission) for fault in valid.faults()]
    what = _described(submission, measure, p, q, further)
    if faults:
        more = [f"and {len(faults) - FAULTS_SHOWN:,} more"] * (len(faults) > FAULTS_SHOWN)
        shown = (f"  {fault}" for fault in faults[:FAULTS_SHOWN] + more)
        return Verdict(False, [f"Rejected: this is not {what}.", *shown])
    unread = tuple(
        key for key, x in submission.fields.items() if x is not None and key not in fields
    )
    assert isinstance(valid, Valid)
    judgement = Judgement.of([valid, *claims, *[Unclaimed(unread)] * bool(unread)], [valid])
    measures, cuts = zip(*score(valid.problem, valid.clusters) or [(0, 0)], strict=True)
    largest = valid.problem.main_limit.spelt(max(measures))
    is_whole = valid.vertex is None and not valid.left_out
    total = f", total cut {graph.in_units(sum(cuts) // 2)}" * is_whole
    lines = [
        f"Verified: {what}.",
        f"{counted(len(valid.clusters), 'cluster')}: largest {measure} {largest}, "
        f"largest cut {graph.in_units(max(cuts))}{total}.",
    ]
    lines += ["Its objective value is right."] * (valid.objective is not None)
    lines += left_lines("Not checked", list(map(named.told, judgement.doubts)))
    if any(isinstance(claim, NoCluster | NoPartition) for claim in judgement.left):
        lines.append("For a proof that nothing better exists, solve with --certificate.")
    if fields.get("upper_bound") is None and not valid.left_out and fields.get("minimised") != "p":
        fields = fields | {"upper_bound": graph.in_units(max(cuts))}
    has_bounds = (p, q) != (None, None) or bool(further)
    return Verdict(True, lines + notes, _established(named, fields, judgement), has_bounds)


def _first_difference(further: Mapping[str, Any], fields: Mapping[str, Any]) -> str | None:
    """Which of the limits or groups that flags state is not what the file states."""

    def plain(value: Any) -> object:
        is_groups = isinstance(value, list) and all(isinstance(each, list) for each in value)
        return {frozenset(map(str, group)) for group in value} if is_groups else value

    return next((key for key, x in further.items() if plain(x) != plain(fields.get(key))), None)


def _described(
    submission: Submission,
    measure: str,
    p: float | None,
    q: float | None,
    further: Mapping[str, Any],
) -> str:
    vertex = submission.vertex
    what = "a partition" if vertex is None else f"a cluster around {quoted(vertex)}"
    if submission.unclustered:
        what += f" of all but {counted(len(submission.unclustered), 'vertex', 'vertices')}"
    terms = [
        f"{name} <= {bound}" for name, bound in ((measure, p), ("cut", q)) if bound is not None
    ]
    if isinstance(limits := further.get("limits"), dict):
        terms[p is not None : p is not None] = [
            f"{quoted(name)} <= {x}" for name, x in limits.items()
        ]
    groups = ((further.get(how), how) for how in ("together", "apart"))
    terms += [
        f"{counted(len(each), 'group')} {how}" for each, how in groups if isinstance(each, list)
    ]
    return what + (f" with {listed(terms)}" if terms else " (no bounds were given: add -p and -q)")


def _as_answer(
    graph: Graph, submission: Submission, bounds: tuple[str, Any, Any], is_own: bool
) -> dict[str, Any]:
    """The file as a whole answer, with what its status implies for the fields that it lacks.

    Of a file that is not asked its own question, only the clusters and their value are taken.
    """
    measure, p, q = bounds
    given = submission.fields
    if not is_own or submission.status is None:
        given = {key: given[key] for key in ("objective", "objective_value") if key in given}
        given = given if given.get("objective_value") is not None else {}
    status = given.get("status") or ("yes" if submission.unclustered is None else "no")
    fields: dict[str, Any] = {"format": 1, "lower_bound": 0} | given
    fields |= {key: getattr(submission, key) for key in ("clusters", "vertex", "unclustered")}
    fields |= {"status": status, "measure": measure}
    if fields.get("p") is None and fields.get("minimised") != "p":
        resolved = resolve_measure(graph, measure)
        fields["p"] = WEIGHT_LIMIT if p is None else resolved.in_units(resolved.internal(p))
    if fields.get("q") is None and not fields.get("minimised"):
        fields["q"] = graph.total_weight if q is None else q
    if fields.get("blocker") is not None:
        fields["blocker"] = str(fields["blocker"])
    if status == Status.NO and "lower_bound" not in given:
        cut = internal_q(graph, graph.total_weight if q is None else q)
        fields["lower_bound"] = graph.in_units(cut + 1)
    elif status == Status.OPTIMAL and fields.get("objective"):
        fields.setdefault("objective_bound", fields.get("objective_value"))
    elif status == Status.OPTIMAL:
        is_q = given.get("upper_bound", fields.get("q")) == fields.get("q")
        optimum = fields.get(str(fields.setdefault("minimised", "q" if is_q else "p")))
        fields |= {key: given.get(key, optimum) for key in ("lower_bound", "upper_bound")}
    return fields


def _established(named: NamedGraph, fields: dict[str, Any], judgement: Judgement) -> dict[str, Any]:
    """The answer's status and bounds, as far as they rest on settled claims."""
    unchecked = {name for claim in judgement.doubts for name in claim.fields}
    shown = {key: None if key in unchecked else fields.get(key) for key in ESTABLISHED}
    if "status" in unchecked and fields["status"] != Status.NO:
        shown["status"] = "unknown" if fields["status"] == Status.UNKNOWN else "yes"
    return shown | judgement_fields(named, judgement)


def _stray_names(named: NamedGraph, submission: Submission) -> list[str]:
    clusters, vertex, excused = (
        submission.clusters or [],
        submission.vertex,
        submission.unclustered or [],
    )
    mentioned = [name for group in clusters for name in group]
    if strangers := dict.fromkeys(name for name in mentioned + excused if name not in named.number):
        return [f"the graph has no vertex {quoted(name)}" for name in strangers]
    if both := sorted(set(mentioned).intersection(excused)):
        return [f"vertex {quoted(name)} is clustered and unclustered" for name in both]
    if vertex is not None and (len(clusters) != 1 or vertex not in clusters[0]):
        return [f"there must be exactly one cluster, and it must hold {quoted(vertex)}"]
    return []


def _in_words(graph: Graph, claim: Valid, fault: Fault, submission: Submission) -> str:
    def called(position: int) -> str:
        labels = submission.reading and submission.reading.labels
        return f"cluster {quoted(labels[position]) if labels else position}"

    problem, clusters = claim.problem, submission.clusters or []
    if fault.kind == FaultKind.GOAL:
        objective, stated = (submission.fields[key] for key in ("objective", "objective_value"))
        found = OBJECTIVES[objective].in_units(graph, int(fault.value or 0))
        return f"its objective {objective} is {found}, and it claims {stated}"
    vertex = "" if fault.vertex is None else f"vertex {quoted(graph.names[fault.vertex])}"
    if fault.cluster is None:
        return f"{vertex} is in no cluster"
    cluster = called(fault.cluster)
    if fault.kind == FaultKind.EMPTY:
        return f"{cluster} is empty"
    if fault.first_cluster is not None:
        return f"{vertex} is in {called(fault.first_cluster)}, and again in {cluster}"
    if fault.other is not None:
        how, word = (
            ("apart", "both") if fault.kind == FaultKind.APART else ("together", "only one of")
        )
        pair = " and ".join(quoted(graph.names[v]) for v in (fault.vertex or 0, fault.other))
        return f"{cluster} holds {word} {pair}, which must be {how}"
    cluster += f", which holds {quoted(clusters[fault.cluster][0])},"
    if fault.kind != FaultKind.CUT:
        limit, bound = fault.limit or problem.main_limit, "its limit of" if fault.limit else "p ="
        value, most = limit.spelt(fault.value or 0), limit.spelt(limit.bound)
        return f"{cluster} has {quoted(limit.name)} {value}, above {bound} {most}"
    cut = graph.in_units(int(fault.value or 0))
    return f"{cluster} has a cut of {cut}, above q = {graph.in_units(problem.q)}"
