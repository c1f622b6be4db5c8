"""The fields of summary.json, from which the other reports are drawn."""

from __future__ import annotations

from typing import Any

from pqfuzz.campaign.folder import FAILURES, Record
from pqfuzz.checks.verdict import Outcome

Summary = dict[str, Any]

OUTCOMES = [outcome.value for outcome in Outcome]


def summarise(record: Record) -> Summary:
    def counts(topic: str) -> list[tuple[Any, ...]]:
        return [(*key[1:], n) for key, n in sorted(record.tally.items()) if key[0] == topic and n]

    methods = {
        solver: dict.fromkeys(["asked", "answered", "yes", "no", *OUTCOMES], 0)
        for solver in record.plan.solvers
    }
    families = {family: {"cases": count, "methods": {}} for family, count in counts("family")}
    for solver, status, count in counts("status"):
        methods[solver][status] = count
        methods[solver]["answered"] += count
    for solver, family, outcome, count in counts("outcome"):
        methods[solver][outcome] += count
        methods[solver]["asked"] += count
        families[family]["methods"].setdefault(solver, {})[outcome] = count
    compared = sum(row["confirmed"] + row["fault"] for row in methods.values())
    return {
        "status": "failed" if record.failures else "passed" if compared else "inconclusive",
        "cases": record.cases,
        "nontrivial": record.tally["nontrivial",],
        "failures": len(record.failures),
        "compared": compared,
        "seed": record.plan.seed,
        "seconds": round(record.seconds, 3),
        "solver_command": record.plan.command and record.plan.command.line,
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
    }
