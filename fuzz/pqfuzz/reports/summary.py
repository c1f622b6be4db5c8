"""The fields of summary.json, from which the other reports are drawn."""

from __future__ import annotations

from itertools import groupby, product
from operator import itemgetter
from typing import Any

from pqfuzz.campaign.batch import TOPICS
from pqfuzz.campaign.cells import COLUMN_NAMES, ROW_NAMES, cells_within
from pqfuzz.campaign.folder import FAILURES, Record
from pqfuzz.campaign.reach import EXTENTS
from pqfuzz.campaign.support import as_typed, fitting_flags
from pqfuzz.checks.verdict import Outcome
from pqfuzz.findings.failures import solver_names
from pqfuzz.solvers.panel import OUTSIDE
from pqoracle.problem import MEASURES

Summary = dict[str, Any]

OUTCOMES = [outcome.value for outcome in Outcome]
_FEW_ANSWERS = 100  # A pass on fewer, or on under half of the cases, has tested little.


def summarise(record: Record) -> Summary:
    def counts(topic: str) -> list[tuple[Any, ...]]:
        return [(*key[1:], n) for key, n in sorted(record.tally.items()) if key[0] == topic and n]

    methods = {
        solver: dict.fromkeys(["asked", "answered", "yes", "no", "optimal", *OUTCOMES], 0)
        for solver in record.plan.solvers
    }
    families = {family: {"cases": count, "methods": {}} for family, count in counts("family")}
    for solver, status, count in counts("status"):
        methods[solver][status] = count
        methods[solver]["answered"] += count
    for solver, family, outcome, count in counts("outcome"):
        methods[solver][outcome] += count
        methods[solver]["asked"] += count * (outcome != Outcome.SKIPPED)
        families[family]["methods"].setdefault(solver, {})[outcome] = count
    work: dict[str, dict[str, int]] = {}
    for solver, name, count in counts("work"):
        work.setdefault(solver, {})[name] = count
    compared = sum(row["confirmed"] + row["fault"] for row in methods.values())
    confirmed = (methods.get(OUTSIDE) or max(methods.values(), key=itemgetter("confirmed")))[
        "confirmed"
    ]
    flags = fitting_flags(record.plan, record.tally)
    cells = [] if record.plan.is_listed else cells_within(record.plan.narrowed(flags))
    return {
        "status": "failed" if record.failures else "passed" if compared else "inconclusive",
        "cases": record.cases,
        "nontrivial": record.tally["nontrivial",],
        "failures": len(record.failures),
        "compared": compared,
        "confirmed": confirmed,
        "tested_little": confirmed < max(_FEW_ANSWERS, record.cases / 2),
        "fitting_flags": as_typed(flags) or None,
        "seed": record.plan.seed,
        "seconds": round(record.seconds, 3),
        **solver_names(record.plan.command),
        "findings": [
            {
                "solver": failure.finding.solver,
                "fault": failure.finding.fault.kind,
                "file": f"{FAILURES}/{name}.json",
                "cases": record.tally["finding", name],
            }
            for name, failure in sorted(record.failures.items())
        ],
        "methods": methods,
        "checks": dict(counts("check")),
        "families": families,
        "reached": _reached(record),
        "depth": _spread(counts("depth")),
        "work": work,
        "gaps": _gaps(counts("gap")),
        "cells": [
            dict(zip(ROW_NAMES + COLUMN_NAMES, x, strict=True), confirmed=record.tally["cell", *x])
            for x in cells
        ],
    }


def _gaps(rows: list[tuple[Any, ...]]) -> dict[str, dict[str, dict[str, float]]]:
    """By solver and objective. Each answer's percentage has been rounded up."""
    gaps: dict[str, dict[str, dict[str, float]]] = {}
    for (solver, objective), group in groupby(rows, key=lambda row: row[:2]):
        percents = {int(row[2]): row[3] for row in group}
        answers = sum(percents.values())
        gaps.setdefault(solver, {})[objective] = {
            "answers": answers,
            "best": percents.get(0, 0),
            "mean_percent": round(sum(x * count for x, count in percents.items()) / answers, 2),
            "worst_percent": max(percents),
        }
    return gaps


def _reached(record: Record) -> dict[str, dict[str, dict[str, int]]]:
    reached: dict[str, dict[str, dict[str, int]]] = {}
    for solver, measure in product(record.plan.solvers, MEASURES):
        if record.reach[solver, measure, EXTENTS[0]]:
            extents = {each: record.reach[solver, measure, each] for each in EXTENTS}
            reached.setdefault(solver, {})[measure] = extents
    return reached


def _spread(rows: list[tuple[Any, ...]]) -> dict[str, dict[str, int]]:
    """For each kind of depth, the cases in each of its bands."""
    spread = {}
    for i, name in enumerate(TOPICS["depth"]):
        bands = sorted(
            {row[i] for row in rows}, key=lambda each: each.split("-")[0].strip("+").zfill(9)
        )
        spread[name] = {each: sum(row[-1] for row in rows if row[i] == each) for each in bands}
    return spread
