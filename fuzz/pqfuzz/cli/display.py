"""A campaign on the terminal: live progress on standard error, and the closing table."""

from __future__ import annotations

from collections import Counter

from pqfuzz.campaign.folder import Record
from pqfuzz.reports.summary import OUTCOMES, Summary
from pqfuzz.reports.wording import gaps, headline, limitations, reach_table
from pqpart.cli.progress import Progress
from pqpart.core.phrases import counted


class CampaignProgress(Progress):
    """A context in which a campaign's counts are shown as they grow."""

    hint = ""

    def __init__(self, record: Record) -> None:
        super().__init__()
        self._record = record

    def line(self) -> str:
        record = self._record
        goal = "" if record.goal.cases is None else f" of {record.goal.cases:,}"
        is_shrinking = not all(failure.is_shrunk for failure in list(record.failures.values()))
        return (
            f"{record.seconds:.0f} s  {record.cases:,}{goal} cases, "
            f"{record.cases / max(record.seconds, 0.1):,.0f} a second, "
            f"{counted(len(record.failures), 'kind')} of fault{', shrinking' * is_shrinking}"
        )

    def log_pause(self) -> float:
        """A log gets ever fewer lines, so that a long campaign does not fill it."""
        return min(60, max(2, self._record.seconds / 10))


def print_summary(summary: Summary) -> None:
    methods = summary["methods"]
    columns = ["asked", "yes", "no", "optimal", *OUTCOMES]
    always = ("asked", "yes", "no", "confirmed")
    columns = [c for c in columns if c in always or any(row[c] for row in methods.values())]
    rows = [["method", *(name.replace("_", " ") for name in columns)]]
    rows += [[solver, *(f"{row[name]:,}" for name in columns)] for solver, row in methods.items()]
    _print_table(rows)
    print(f"\n{headline(summary)}")
    for line in *limitations(summary), *gaps(summary):
        print(line)
    if (checks := Counter[str](summary["checks"]))["forgeries"]:
        print(
            f"The checker got {checks['forgeries']:,} forgeries, {checks['false_bounds']:,} of "
            f"them with a false bound on the objective.\n"
            f"It accepted {checks['random_steps']:,} random steps."
        )
    if checks["pqcheck_asked"]:
        print(
            "pqcheck got {pqcheck_asked:,} true and forged certificates. Both checkers verified "
            "{pqcheck_verified:,} and rejected {pqcheck_rejected:,}.\nIt does not cover "
            "{pqcheck_not_covered:,}, and it verified {pqcheck_other_digest:,} in which only the "
            "graph's digest is wrong.".format_map(checks)
        )
    if summary["reached"] and not summary["failures"]:
        print()
        _print_table(reach_table(summary, by_measure=len(methods) == 1))


def _print_table(rows: list[list[str]]) -> None:
    """rich would wrap or crop the cells to fit a terminal, and takes more lines to set up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *cells in rows:
        print(name.ljust(widths[0]), *map(str.rjust, cells, widths[1:]), sep="  ")
