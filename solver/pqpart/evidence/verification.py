"""Judge a file from any source. The judge is `pqoracle`, which shares no code with the solver.

An answer, a certificate and another tool's partition all take one path: build the question, settle
the file's claims against it, and make the verdict from the settled claims alone.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from pqoracle.checker import judge_certificate
from pqoracle.claims import (
    Answer,
    Judgement,
    NoCluster,
    NoPartition,
    Rejected,
    Valid,
    claims_of,
    read_answer,
)
from pqoracle.claims.conclusion import conclusion, proved_in_words
from pqoracle.claims.counts import COUNTS
from pqoracle.claims.reading import RECORD, check_objective
from pqoracle.claims.rejection import require
from pqoracle.errors import Unsupported
from pqpart.core.anchors import names_for
from pqpart.core.graph import in_units
from pqpart.core.grouping import uncollected
from pqpart.core.phrases import counted, listed, printable, quoted
from pqpart.evidence.answers import doubts_in_words, judgement_fields
from pqpart.evidence.faults import fault_in_words
from pqpart.evidence.question import PARTS, JudgedQuestion, Request, has_bounds, spelt
from pqpart.evidence.submission import Submission
from pqpart.evidence.verdict import Verdict
from pqpart.outputs.wording import left_lines

__all__ = ["verdict_on"]

FAULTS_SHOWN = 20


class Unproved(Rejected):
    """Nothing in the file was found false, but it does not prove what the user asks."""


@uncollected()
def verdict_on(request: Request, submission: Submission) -> Verdict:
    """Whether the file's claims hold for the user's question, and which of them are settled."""
    known: dict[str, Any] = {}
    try:
        question = JudgedQuestion(request, submission)
        known["question"] = question.parts | {"further_vertices": question.further_vertices}
        known["assumed"] = list(map(printable, question.assumed.values()))
        _check_question(request, question, submission)
        answer, judgement = _settle(question, submission)
        check_objective(answer.problem, question.parts["objective"])
        if answer.status == "unknown" and (question.asks_for_bounds or request.strict):
            proved = proved_in_words(question.named, answer, judgement)
            raise Unproved(f"it leaves this question open, and proves only that {proved}")
        if request.strict and judgement.doubts:
            raise Unproved(f"it has no proof for: {question.named.told(judgement.doubts[0])}")
    except (Rejected, Unsupported) as error:
        cause, *faults = map(printable, error.args)
        lead = "Not verified" if isinstance(error, Unproved) else "Rejected"
        return Verdict(False, cause, [f"{lead}: {cause}.", *(f"  {x}" for x in faults)], **known)
    known |= _established(question, answer, judgement) | judgement_fields(question.named, judgement)
    sentence, lines = _in_words(question, submission, answer, judgement)
    return Verdict(True, sentence, lines, **known)


def _check_question(request: Request, question: JudgedQuestion, submission: Submission) -> None:
    """A proof serves no other question than its own, and --strict allows only the user's."""
    for key in question.conflicts:
        if submission.has_proof or (request.strict and submission.states(key)):
            own, asked = spelt(key, submission.fields.get(key)), spelt(key, question.parts[key])
            other = f'other "{key}"' if own == asked else f"{own}, not {asked}"
            raise Rejected(f"it was made for {other}")
    if request.strict and question.assumed:
        raise Rejected(f"--strict takes nothing on trust, such as {_trusted(question)}")


def _settle(question: JudgedQuestion, submission: Submission) -> tuple[Answer, Judgement]:
    """A proof settles every claim. Without one, recounting settles that of the clusters."""
    named, attributes = question.named, {"attributes": question.parts["attributes"]}
    if submission.has_proof:
        return judge_certificate(named, submission.fields | attributes)
    if submission.clusters is None:
        raise Unproved("the file holds no clusters. For a no, solve with --certificate")
    is_partial = submission.unclustered is not None
    require(submission.status != "no" or is_partial, "the file says no, yet it holds a partition")
    if question.is_the_files:
        fields = {"measure": "size", "lower_bound": 0} | submission.fields | attributes
        fields["format"] = 3  # Only a certificate must state its format rightly.
    else:
        fields = _clusters_alone(question, submission)
    if faults := _stray_names(question, fields):
        raise Rejected("its clusters do not fit the graph", *_first(faults))
    answer = read_answer(named, fields)
    if not question.is_the_files:
        problem, unread = question.problem, _unread(submission, fields)
        lower = problem.q + 1 if answer.status == "no" else 0
        present = {*fields, *unread}
        answer = replace(answer, problem=problem, lower=lower, unknown=unread, present=present)
    claims = claims_of(answer)
    valid = claims[0]
    assert isinstance(valid, Valid)
    if faults := [fault_in_words(question, submission, valid, x) for x in valid.faults()]:
        what = named.sought(valid.problem, valid.vertex, len(valid.left_out))
        raise Rejected(f"this is not a {what}", *_first(faults))
    return answer, Judgement.of(claims, [valid])


def _clusters_alone(question: JudgedQuestion, submission: Submission) -> dict[str, Any]:
    """An answer that claims only the file's clusters and their value. Its bounds are stand-ins."""
    fields = {"format": 3, "status": "yes", "measure": "size", "p": 0, "q": 0, "lower_bound": 0}
    fields |= {"clusters": submission.clusters, "vertex": question.parts["vertex"]}
    parts = question.parts
    fields |= {key: parts[key] for key in ("attributes", *COUNTS)}
    names = list(parts["blocks"] or dict.fromkeys(parts["fixed"].values()))
    if names and (labels := submission.cluster_labels):
        fields["cluster_names"] = names_for(labels, names)
    value, objective = (submission.fields.get(key) for key in ("objective_value", "objective"))
    if value is not None and objective is not None and fields["vertex"] is None:
        fields |= {"objective": objective, "objective_value": value}
    if submission.unclustered is not None and not (question.asks_for_bounds or question.conflicts):
        fields |= {"status": "no", "unclustered": submission.unclustered}
    return fields


def _unread(submission: Submission, fields: dict[str, Any]) -> tuple[str, ...]:
    """The file's fields that may claim more than these."""
    harmless = {*PARTS, *RECORD, "attributes", "format", "clusters", "cluster_names"}
    others = (key for key, x in submission.fields.items() if x not in (None, fields.get(key)))
    return tuple(key for key in others if key not in harmless)


def _established(question: JudgedQuestion, answer: Answer, judgement: Judgement) -> dict[str, Any]:
    """The status and the bounds that follow for the question, in the file's units."""
    named, asked, objective = question.named, question.problem, question.parts["objective"]
    found = conclusion(asked, objective, answer, judgement)._asdict()
    bound_scale = getattr(asked.main_limit, "scale", 1) if answer.minimised == "p" else named.scale
    for key, value in found.items():
        if isinstance(value, int):
            scale = named.objective_scale(objective) if "objective" in key else bound_scale
            found[key] = in_units(value, scale)
    return found


def _in_words(
    question: JudgedQuestion, submission: Submission, answer: Answer, judgement: Judgement
) -> tuple[str, list[str]]:
    """The sentence that is proved, and all the lines of the verdict."""
    sentence = proved_in_words(question.named, answer, judgement)
    if question.further_vertices:
        added = counted(len(question.further_vertices), "isolated vertex", "isolated vertices")
        sentence = f"on a larger graph, to which the file adds {added}, {sentence}"
    if question.departures:
        own = listed(question.departures)
        sentence = f"with the file's own {own}, which is not the instance's question, {sentence}"
    lines = [f"Verified: {sentence}."]
    if not submission.has_proof:
        lines = [f"Verified: {sentence.removeprefix('there is ')}.", _scores(question, judgement)]
    if question.assumed:
        lines.append(f"Taken from the file on trust: {_trusted(question)}.")
    lines += left_lines("Not checked", doubts_in_words(question.named, judgement))
    if any(isinstance(claim, NoCluster | NoPartition) for claim in judgement.left):
        lines.append("For a proof that nothing better exists, solve with --certificate.")
    if not has_bounds(question.parts):
        lines.append("This only scores the clusters, as no bounds were given: add -p and -q.")
    return printable(sentence), list(map(printable, lines))


def _trusted(question: JudgedQuestion) -> str:
    return "; ".join(question.assumed.values())


def _scores(question: JudgedQuestion, judgement: Judgement) -> str:
    [valid], graph = judgement.settled, question.graph
    assert isinstance(valid, Valid)
    measures, cuts = zip((0, 0), *valid.scores, strict=True)
    limit = valid.problem.main_limit
    count = sum(min(cluster) < graph.n for cluster in valid.clusters)  # An anchor alone is none.
    line = f"{counted(count, 'cluster')}: largest {limit.name} "
    line += f"{limit.spelt(max(measures))}, largest cut {graph.in_units(max(cuts))}"
    if valid.vertex is None and not valid.left_out:
        line += f", total cut {graph.in_units(sum(cuts) // 2)}"
    return f"{line}."


def _first(faults: list[str]) -> list[str]:
    more = len(faults) - FAULTS_SHOWN
    return faults if more <= 0 else [*faults[:FAULTS_SHOWN], f"and {more:,} more"]


def _stray_names(question: JudgedQuestion, fields: dict[str, Any]) -> list[str]:
    clusters, vertex = fields["clusters"], fields.get("vertex")
    excused = fields.get("unclustered") or []
    mentioned, known = [name for group in clusters for name in group], question.named.number
    if strangers := dict.fromkeys(name for name in mentioned + excused if name not in known):
        return [f"the graph has no vertex {quoted(name)}" for name in strangers]
    if both := sorted(set(mentioned).intersection(excused)):
        return [f"vertex {quoted(name)} is clustered and unclustered" for name in both]
    if vertex is not None and (len(clusters) != 1 or vertex not in clusters[0]):
        return [f"there must be exactly one cluster, and it must hold {quoted(vertex)}"]
    return []
