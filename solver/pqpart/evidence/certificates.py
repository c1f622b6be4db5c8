"""Write a result's certificate, and hand one to the checker in `pqoracle`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from pqpart.core.graph import Graph
from pqpart.core.measures import Function
from pqpart.core.numbers import internal_q
from pqpart.core.objectives import resolve_objective
from pqpart.core.outcome import Outcome, Status
from pqpart.core.task import Task
from pqpart.errors import InputError, RejectedError, UnsupportedError
from pqpart.outputs.json_answer import answer_fields

if TYPE_CHECKING:
    from pqoracle.claims import NamedGraph
    from pqpart.objectives.schedule import BoundProof

__all__ = ["certificate_of", "check_certifiable", "drup_files"]

BoundProver = Callable[[Sequence[int]], "BoundProof"]  # From the labels of the vertices.

PROOF_KINDS = {"search": "search", "sat": "drup", "sat-cover": "drup"}


def check_certifiable(graph: Graph, task: Task, method: str) -> None:
    """Refuse, before any solving, a question whose answer could get no certificate."""
    from pqpart.evidence.answers import check_names

    check_names(graph)
    if method not in PROOF_KINDS:
        raise UnsupportedError(f"{method} writes no proof; use one of {', '.join(PROOF_KINDS)}")
    if isinstance(task.measure, Function):
        raise UnsupportedError(
            "a checker cannot see inside a measure function; use a named measure"
        )


def certificate_of(
    task: Task, result: Outcome, bound_proof: BoundProver | None = None
) -> dict[str, Any] | None:
    """The result's answer with its proof; None if the proof would be too long, or say nothing.

    Only the last refutation is needed, so it is run again, this time written down. An unfinished
    run whose lower bound has too long a proof gets a proof of a smaller one.
    """
    if result.lower_bound == 0 and result.upper_bound is None:
        return None  # It claims nothing.
    graph, named = task.graph, _named(result.graph)
    label = [*named.label, *range(result.graph.n, graph.n)]  # Any anchors keep their numbers.
    task = replace(task, run=replace(task.run, deadline=None, counts=Counter()))
    if bound_proof is not None and result.objective_value is not None:
        return _with_bound(result, named, bound_proof(label))
    by_p = result.minimised == "p"
    lower = result.lower_bound
    if by_p:
        bound = task.measure.largest + 1 if lower is None else task.measure.internal(lower)
    else:
        bound = graph.total + 1 if lower is None else int(named.scaled(lower))
    if result.status == Status.NO:  # A certificate holds nothing that the checker passes over.
        result = result.changed(grouping=None, unclustered=None, admitting_q=None)
    chosen = {"chosen": ["q"]} if "q" in result.chosen else {}
    if result.objective is not None:
        result = _as_decision(result)
    fields = answer_fields(result) | chosen
    steps: list[Any] | None
    while True:
        p, q = (bound - 1, internal_q(graph, fields["q"])) if by_p else (task.p, bound - 1)
        below = replace(task, p=p)
        if not bound:
            kind, steps = PROOF_KINDS[result.method], []
        elif result.method == "search":
            kind, steps = _search_proof(below, q, result, label)
        else:
            kind, steps = "drup", _drup_steps(below, result, named, fields)
        if steps is not None:
            proof = {"kind": kind, "version": _version(kind, task), "graph": named.digest}
            return fields | {"proof": proof | {"steps": steps}}
        if result.status != Status.UNKNOWN:
            return None
        bound -= 1 + bound // 16
        fields["lower_bound"] = task.measure.in_units(bound) if by_p else graph.in_units(bound)


def _with_bound(result: Outcome, named: NamedGraph, proof: BoundProof) -> dict[str, Any]:
    """An answer of `optimise`, which claims no more than these steps prove."""
    proved = resolve_objective(result.objective).in_units(result.graph, proof.bound)
    if proved < (result.objective_bound or 0):
        result = result.changed(status=Status.YES, objective_bound=proved)
    heading = {"kind": proof.kind, "version": 4 if proof.kind == "branch-and-price" else 6}
    return answer_fields(result) | {
        "proof": heading | {"graph": named.digest, "steps": proof.steps}
    }


def _version(kind: str, task: Task) -> int:
    if kind == "drup":
        return 2 if task.run.reductions else 1
    return 5 if kind == "search" and not task.conditions.apart else 6


def _as_decision(result: Outcome) -> Outcome:
    """What is left of an answer of `optimise` without its claims about the objective."""
    status = Status.YES if result.status == Status.OPTIMAL else result.status
    q = result.graph.total_weight if result.q is None else result.q
    return result.changed(objective=None, status=status, q=q)


def drup_files(graph: Graph, certificate: dict[str, Any]) -> tuple[str, str]:
    """A DRUP certificate's formula, built from the graph, and its proof, for any other checker."""
    from pqoracle.checker import Rejected
    from pqoracle.checker.certificate import read_certificate, refuted_claim
    from pqoracle.export import model_text
    from pqpart.solving.oracles import oracle_errors

    named = _named(graph)
    try:
        refuted = refuted_claim(read_certificate(named, certificate)[1])
    except Rejected as error:
        raise RejectedError(str(error)) from None
    steps = certificate["proof"].get("steps")
    is_drup = certificate["proof"].get("kind") == "drup" and isinstance(steps, list)
    if refuted is None or not is_drup or not all(isinstance(line, str) for line in steps):
        raise InputError("it holds no DRUP proof to export; solve with --method sat or sat-cover")
    with oracle_errors():
        is_reduced = certificate["proof"].get("version", 1) != 1
        return model_text(
            refuted.problem, "cnf", vertex=getattr(refuted, "vertex", None), reductions=is_reduced
        ), "".join(f"{line}\n" for line in steps)


def _search_proof(
    task: Task, q: int, result: Outcome, label: list[int]
) -> tuple[str, list[Any] | None]:
    """The kind and the steps of a proof that this task has no partition within q."""
    from pqpart.objectives.assignment.decision import refutation_steps
    from pqpart.search.proof import refutation
    from pqpart.solving.counting import counted_q, shortage

    if result.blocker is not None:
        return "search", refutation(task.relaxed, task.graph.index[result.blocker], q, label)
    if shortage(task) is not None or q < counted_q(task):
        return "counting", []
    return "assignments", refutation_steps(task, q, label)


def _drup_steps(
    task: Task, result: Outcome, named: NamedGraph, fields: dict[str, Any]
) -> list[Any] | None:
    from pqoracle.checker.certificate import refuted_claim
    from pqoracle.claims import claims_of, read_answer
    from pqoracle.sat import drup
    from pqpart.solving.oracles import oracle_errors

    # The checker will build its formula from these fields, so this one must come from them too.
    refuted = refuted_claim(claims_of(read_answer(named, fields)))
    assert refuted is not None
    problem = refuted.problem
    root = None if result.blocker is None else named.vertex(str(result.blocker))
    with oracle_errors():
        lines = drup.refutation(problem, root, seed=task.run.seed, version=_version("drup", task))
    return (
        lines
        if sum(line.count(" ") + 1 for line in lines) <= task.run.tuning.proof_entries
        else None
    )


def _named(graph: Graph) -> NamedGraph:
    from pqpart.evidence.answers import check_names, named_graph

    check_names(graph)
    return named_graph(graph, in_order=False)
