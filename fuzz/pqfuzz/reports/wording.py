"""Findings and campaigns in plain words. A solver's text has its control characters spelt out."""

from __future__ import annotations

import shlex
from pathlib import Path

from pqfuzz.case import FLAGS, Case
from pqfuzz.checks.reduction import REDUCTION
from pqfuzz.faults import Finding
from pqfuzz.reports.summary import Summary
from pqfuzz.solvers.panel import OUTSIDE
from pqpart.core.phrases import counted, printable


def headline(summary: Summary) -> str:
    cases = counted(summary["cases"], "case")
    if summary["status"] == "inconclusive":
        return f"Inconclusive: no answer could be compared in {cases}."
    if summary["status"] == "failed":
        return f"Failed: {counted(summary['failures'], 'kind')} of fault in {cases}."
    return f"Passed: no fault in {cases}."


def culprit(solver: str) -> str:
    return {OUTSIDE: "the outside solver", REDUCTION: "the hardness reduction"}.get(solver, solver)


def title(finding: Finding) -> str:
    return f"{finding.fault.kind} in {culprit(finding.solver)}"


def detail(finding: Finding) -> str:
    return "\n".join(map(printable, finding.fault.detail.split("\n")))


def case_in_words(case: Case) -> str:
    problem, question = case.problem, case.question
    parts = [
        counted(problem.n, "vertex", "vertices"),
        counted(len(problem.edges), "edge"),
        str(problem.measure),
        "the smallest p" if question.minimise == "p" else f"p = {problem.p}",
        "the smallest q" if question.minimise == "q" else f"q = {problem.q}",
    ]
    if question.objective is not None:
        parts.append(f"the objective {question.objective}")
    if question.vertex is not None:
        parts.append(f"around vertex {question.vertex}")
    parts += [name for name in FLAGS if getattr(question, name)]
    return ", ".join(parts)


def replay_command(path: Path) -> str:
    return printable(
        shlex.join(["pqfuzz", "replay", *["--"] * str(path).startswith("-"), str(path)])
    )


def account(finding: Finding) -> str:
    """Three lines or so: who is wrong, on what, and how."""
    lines = [case_in_words(finding.case), *detail(finding).split("\n")]
    return "\n  ".join([title(finding), *lines])
