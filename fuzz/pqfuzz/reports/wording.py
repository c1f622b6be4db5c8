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

_MOST_EDGES_SHOWN = 20
_NARROW = (
    "Say what it takes with --questions (an outside solver gets only decide by default), "
    "--measures, -p, --no-q, --unweighted or --max-vertices."
)
NO_REPLAY = (
    "This failure does not replay, so a pass on its file shows nothing: it depends on chance, "
    "on time, or on more than the instances before it."
)


def gaps(summary: Summary) -> list[str]:
    """How far from the best each solver was, where it claimed no optimum."""
    return [
        f"Where {culprit(solver)} claimed no optimum of {objective}, it had the best in "
        f"{row['best']:,} of {counted(row['answers'], 'answer')}."
        + (
            f" The best was {row['mean_percent']:g}% lower on average, and at most "
            f"{row['worst_percent']}%."
        )
        * (row["best"] < row["answers"])
        for solver, rows in summary["gaps"].items()
        for objective, row in rows.items()
    ]


def reach_table(summary: Summary, *, by_measure: bool = True) -> list[list[str]]:
    """The largest cases with a confirmed answer, under a row of headings."""
    rows = []
    for solver, measures in summary["reached"].items():
        groups = (
            {name: [x] for name, x in measures.items()}
            if by_measure
            else {"any": [*measures.values()]}
        )
        for name, group in groups.items():
            vertices, cluster, weight = (max(each[key] for each in group) for key in EXTENTS)
            spelt = f"{weight:,}" if weight < 10**6 else f"2^{weight.bit_length() - 1}"
            rows.append([solver, name, str(vertices), spelt, str(cluster)])
    # Only a q can force a cluster.
    width = 5 if any(int(row[-1]) > 1 for row in rows) else 4
    headings = ["confirmed", "measure", "largest graph", "heaviest edge", "largest forced cluster"]
    return [row[:width] for row in [headings, *rows]]


def headline(summary: Summary) -> str:
    cases = counted(summary["cases"], "case")
    if summary["status"] == "inconclusive":
        return f"Inconclusive: no answer could be compared in {cases}."
    if summary["status"] == "failed":
        return f"Failed: {counted(summary['failures'], 'kind')} of fault in {cases}."
    verdict = f"Passed: no fault in {cases}"
    if summary["tested_little"]:
        answers = counted(summary["confirmed"], "answer")
        verdict = f"Passed, but little was tested: {answers} confirmed in {cases}"
    reached = [each for row in summary["reached"].values() for each in row.values()]
    if not reached:
        return f"{verdict}."
    vertices, cluster = (max(each[key] for each in reached) for key in EXTENTS[:2])
    forced = f" and forced clusters of up to {cluster}" * (cluster > 1)
    return f"{verdict}, with up to {counted(vertices, 'vertex', 'vertices')}{forced}."


def limitations(summary: Summary) -> list[str]:
    """What the verdict does not cover, and the flags that would test more."""
    lines, methods = [], summary["methods"]
    solver, row = next(iter(methods.items()))  # An outside solver comes first.
    if solver == OUTSIDE or len(methods) == 1:
        refusal = f"Unsupported: {culprit(solver)} refused {counted(row['unsupported'], 'case')}."
        if summary["fitting_flags"]:
            lines += [refusal, f"It took only cases within these flags: {summary['fitting_flags']}"]
        elif 2 * row["unsupported"] > summary["cases"]:
            lines += [refusal, _NARROW]
        late = row["unknown"] + row["over_limit"] + row["skipped"]
        if 2 * late > summary["cases"]:
            lines.append(
                f"It gave no answer to {counted(late, 'case')}. Lower --max-vertices, or give it "
                "more time."
            )
    empty = sum(not cell["confirmed"] for cell in summary["cells"])
    # A campaign against the checker or `verify` alone asks no solver, and so fills no cell.
    if 0 < empty < len(summary["cells"]) and summary["status"] == "passed":
        kinds = counted(len(summary["cells"]), "kind")
        lines.append(
            f"Of {kinds} of case, {empty:,} had no confirmed answer. The report shows which."
        )
    return lines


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
    """Who is wrong, on what, and how. A small case of an outside solver's is spelt out."""
    lines, edges = [case_in_words(finding.case)], finding.case.problem.edges
    if finding.solver == OUTSIDE and 0 < len(edges) <= _MOST_EDGES_SHOWN:
        lines.append(f"edges: {[list(edge) for edge in edges]}")
        lines += [f"its clusters: {finding.clusters}"] * (finding.clusters is not None)
    return "\n  ".join([title(finding), *lines, *detail(finding).split("\n")])
