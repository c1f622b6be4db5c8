"""Findings and campaigns in plain words. A solver's text has its control characters spelt out."""

from __future__ import annotations

import shlex
from pathlib import Path

from pqfuzz.campaign.reach import EXTENTS
from pqfuzz.case import FLAGS, Case
from pqfuzz.checks.reduction import REDUCTION
from pqfuzz.checks.trial import JUDGES_UNDER_TEST
from pqfuzz.faults import Finding
from pqfuzz.problems import cardinality_of, has_free_q
from pqfuzz.reports.summary import Summary
from pqfuzz.solvers.panel import OUTSIDE
from pqpart.core.phrases import counted, printable

REACH_CAPTION = "Confirmed up to, in vertices / vertices of a forced cluster / edge weight:"
NO_REPLAY = (
    "This failure does not replay, so a pass on its file shows nothing: it depends on chance, "
    "on time, or on more than the instances before it."
)


def gaps(summary: Summary) -> list[str]:
    """How far from the best each solver was, where it claimed no optimum."""
    return [
        f"Where {culprit(solver)} claimed no optimum of {objective}, it had the best in "
        f"{row['best']:,} of {counted(row['answers'], 'answer')}. The best was "
        f"{row['mean_percent']:g}% lower on average, and at most {row['worst_percent']}%."
        for solver, rows in summary["gaps"].items()
        for objective, row in rows.items()
    ]


def extent(reached: dict[str, int] | None) -> str:
    """One solver's reach in one measure. A long weight is rounded down to a power of two."""
    if reached is None:
        return "none"
    weight = reached["weight"]
    spelt = f"{weight:,}" if weight < 10**6 else f"2^{weight.bit_length() - 1}"
    return f"{reached['vertices']} / {reached['forced_cluster']} / {spelt}"


def headline(summary: Summary) -> str:
    cases = counted(summary["cases"], "case")
    if summary["status"] == "inconclusive":
        return f"Inconclusive: no answer could be compared in {cases}."
    if summary["status"] == "failed":
        return f"Failed: {counted(summary['failures'], 'kind')} of fault in {cases}."
    reached = [each for row in summary["reached"].values() for each in row.values()]
    if not reached:
        return f"Passed: no fault in {cases}."
    vertices, cluster = (max(each[key] for each in reached) for key in EXTENTS[:2])
    return (
        f"Passed: no fault in {cases}, with up to {counted(vertices, 'vertex', 'vertices')} "
        f"and forced clusters of up to {cluster}."
    )


def culprit(solver: str) -> str:
    names = {OUTSIDE: "outside solver", REDUCTION: "hardness reduction"}
    names |= {name: name for name in JUDGES_UNDER_TEST}
    return f"the {names[solver]}" if solver in names else solver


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
    if question.objective is not None and has_free_q(problem):
        parts.pop()
    parts += [f"{key} = {value}" for key, value in cardinality_of(problem).items()]
    parts += [f"{limit.name} <= {limit.bound}" for limit in problem.limits]
    parts += [f"{list(x)} {how}" for how in ("together", "apart") for x in getattr(problem, how)]
    if question.objective is not None:
        parts.append(f"the objective {question.objective}")
    if question.vertex is not None:
        parts.append(f"around vertex {question.vertex}")
    parts += [name for name in FLAGS if getattr(question, name)]
    parts += [f"after {counted(len(case.earlier), 'earlier instance')}"] * bool(case.earlier)
    return ", ".join(parts)


def replay_command(path: Path) -> str:
    return printable(
        shlex.join(["pqfuzz", "replay", *["--"] * str(path).startswith("-"), str(path)])
    )


def account(finding: Finding) -> str:
    """Three lines or so: who is wrong, on what, and how."""
    lines = [case_in_words(finding.case), *detail(finding).split("\n")]
    return "\n  ".join([title(finding), *lines])
