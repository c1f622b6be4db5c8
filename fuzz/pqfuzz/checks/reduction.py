"""The hardness reduction under test: its instance must be solvable exactly if there is a clique."""

from __future__ import annotations

from pqfuzz.case import Case
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.verdict import Outcome, Verdict, verdict_on
from pqfuzz.faults import Fault, Finding, Kind
from pqfuzz.generators.hardness import reduced
from pqfuzz.problems import degrees
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import Panel

REDUCTION = "reduction"


def check_reduction(panel: Panel, case: Case) -> Verdict:
    """The case is a clique question: a regular graph, with k for p."""
    graph, k = case.problem, case.problem.p
    is_regular = graph.total_weight == len(graph.edges) and len(set(degrees(graph))) == 1
    if not is_regular or not 1 <= k <= graph.n:
        return Verdict(Outcome.UNSUPPORTED)
    hard = reduced(panel, graph)
    if isinstance(hard, Answer):
        return verdict_on(REDUCTION, case, hard, Judge(panel.ask))
    ruling = Judge(panel.ask, [hard.witness]).rule(REDUCTION, hard.problem, None)
    if not ruling.is_upheld and ruling.witness is None:
        return Verdict(Outcome.UNCONFIRMED)
    if ruling.is_upheld == (hard.witness is None):
        return Verdict(Outcome.CONFIRMED)
    clique, partition = ("a", "no") if ruling.is_upheld else ("no", "a")
    detail = (
        f"this graph has {clique} clique of {k} vertices, but the instance made from it has "
        f"{partition} partition at p = {hard.problem.p}, q = {hard.problem.q}"
    )
    return Verdict(Outcome.FAULT, Finding(REDUCTION, Fault(Kind.WRONG_REDUCTION, detail), case))
