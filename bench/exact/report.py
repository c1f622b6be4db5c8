"""What the attempts at each row come to, and the summary of all rows."""

from __future__ import annotations

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bench.common.saved import Times, time_cell
from bench.common.timing import ratio_line
from bench.exact.attempt import OWN, Attempt
from bench.exact.rows import Row

# Writing and checking should together take at most so many times the solving, or so many seconds.
MOST_RATIO, FREE_SECONDS = 5, 2


@dataclass(frozen=True)
class Finding:
    """`attempts` are those of this run. `times` has each solver's seconds to a proof, saved ones
    included."""

    row: Row
    attempts: dict[str, Attempt]
    times: Times

    @property
    def own(self) -> Attempt:
        return self.attempts[OWN]

    @property
    def is_proved(self) -> bool:
        return self.times[OWN] is not None

    @property
    def best_peer(self) -> float | None:
        return min(
            (x for name, x in self.times.items() if name != OWN and x is not None), default=None
        )

    @property
    def conflicts(self) -> bool:
        """Whether a bound, of the table or of any solver, lies above a value."""
        attempts, (lower, upper) = self.attempts.values(), self.row.listed
        values = [each.value for each in attempts if each.value is not None]
        return max(lower, *(each.bound for each in attempts)) > min([upper, *values])

    @property
    def closeness(self) -> float:
        """Our bound over our value."""
        return 1 if self.own.value == 0 else self.own.bound / (self.own.value or math.inf)


def row_lines(finding: Finding, *, with_counts: bool) -> Iterator[str]:
    own = finding.own
    verdict = "proved" if finding.is_proved else f"open at {own.seconds:.1f} s"
    cells = finding.row.name, own.bound, own.value, "CONFLICT" if finding.conflicts else verdict
    yield "\t".join([*map(str, cells), *map(time_cell, finding.times.values())])
    if finding.conflicts:
        ends = (f"{name} {each.bound} to {each.value}" for name, each in finding.attempts.items())
        yield "#   the table has {} to {}; ".format(*finding.row.listed) + ", ".join(ends)
    yield from (f"#   {name} {each.fault}" for name, each in finding.attempts.items() if each.fault)
    if own.certificate:
        yield "#   verified: " + ", ".join(f"{key} {x:.3f}" for key, x in own.certificate.items())
    if with_counts:
        counts = ", ".join(f"{key} {x:,}" for key, x in sorted(own.counts.items()))
        yield f"#   counts: {counts}; the bound is by {own.proved_by}"


def summary_lines(findings: Sequence[Finding]) -> Iterator[str]:
    asked = Counter(each.row.kind for each in findings)
    proved = Counter(each.row.kind for each in findings if each.is_proved)
    kinds = ", ".join(f"{kind} {proved[kind]} of {count}" for kind, count in asked.items())
    yield f"# proved: {proved.total()} of {len(findings)} ({kinds})"
    if peers := [name for name in findings[0].times if name != OWN]:
        counts = (f"{x} {sum(each.times[x] is not None for each in findings)}" for x in peers)
        yield f"# proved by the peers: {', '.join(counts)}"
        theirs = [(each, each.best_peer) for each in findings if each.best_peer is not None]
        yield _listing("proved by a peer and not by us", [x for x, _ in theirs if not x.is_proved])
        ratios = [each.own.seconds / best for each, best in theirs if each.is_proved]
        yield ratio_line("our time ÷ the best peer's, where both prove", ratios)
    weakest = min(findings, key=lambda each: each.closeness)
    yield f"# least bound ÷ value: {weakest.closeness:.3f}, on {weakest.row.name}"
    yield _listing("conflicts", [each for each in findings if each.conflicts])
    yield _listing("faults of ours", [each for each in findings if each.own.fault])


def certificate_lines(findings: Sequence[Finding]) -> Iterator[str]:
    verified = [each for each in findings if each.own.certificate]
    optimal = sum(each.is_proved for each in verified)
    yield f"# certificates verified: {len(verified)} of {len(findings)}, {optimal} of an optimum"
    if not verified:
        return
    costs = [each.own.certificate for each in verified]
    both = [cost["writing_s"] + cost["checking_s"] for cost in costs]
    solving = [each.own.seconds for each in verified]
    columns = {key: [cost[key] for cost in costs] for key in costs[0]}
    columns["writing and checking, s"] = both
    columns["the same ÷ solving"] = [a / b for a, b in zip(both, solving, strict=True)]
    columns[f"the same ÷ the larger of {MOST_RATIO} times the solving and {FREE_SECONDS} s"] = [
        a / max(MOST_RATIO * b, FREE_SECONDS) for a, b in zip(both, solving, strict=True)
    ]
    for name, values in columns.items():
        yield f"#   {name}: median {statistics.median(values):,.3f}, largest {max(values):,.3f}"


def _listing(title: str, findings: Sequence[Finding]) -> str:
    return "\n#   ".join([f"# {title}: {len(findings)}", *(each.row.name for each in findings)])
