"""A result as text: the answer, the reason, and then the largest clusters."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from pqpart.core.conditions import Conditions
from pqpart.core.grouping import Grouping
from pqpart.core.measures import Measure
from pqpart.core.outcome import Outcome, Status
from pqpart.core.phrases import counted, listed, quoted
from pqpart.outputs.json_answer import spelt
from pqpart.outputs.wording import advice_on_counts, confirmation_lines, explanation, headline, span

__all__ = ["header", "report", "rows", "totals"]

ROWS = 12
MEMBERS_WIDTH = 64
EXACT_SEARCHES = {
    "assignments": "a search over assignments",
    "branch-and-price": "branch and price",
}


def report(result: Outcome) -> Iterator[str]:
    """The lines to print. Their cost is that of the clusters of two or more, not of the graph."""
    yield headline(result)
    if reason := explanation(result):
        yield reason
    if result.status == Status.OPTIMAL and result.proved_by in EXACT_SEARCHES:
        yield f"The proof is by {EXACT_SEARCHES[result.proved_by]}."
    if result.confirmation is not None:
        yield from confirmation_lines(result.confirmation)
    if "p" in result.chosen:
        least = ", and twice the least size" if result.min_size else ""
        yield (
            f"p = {result.p} was chosen by modularity: it just fits the largest community{least}. "
            "For no such limit, give -p inf."
        )
    if result.imbalance is not None:
        yield (
            f"p = {result.p} is an even share with an imbalance of {100 * result.imbalance:g}%. "
            "To change it, give --imbalance, or -p inf."
        )
    if result.start is not None:
        yield _start_line(result.start)
    if result.status == Status.UNKNOWN and result.grouping is not None:
        sought = result.minimised or "q"
        if result.minimised is None:
            yield f"The smallest q is {span(result)}."
        yield f"The best found so far has {sought} = {result.upper_bound}."
    for count, what in (("memory_limit_reached", "memory"), ("trial_limit_reached", "trials")):
        if result.status == Status.UNKNOWN and result.counts.get(count):
            yield f"{result.method} would need more {what} than it allows itself; try search."
    if result.error_probability is not None:
        yield f"If better exists, the chance of missing it was at most {result.error_probability}."
    if result.unclustered is not None:
        yield ""
        yield from _blockers(result, result.unclustered)
    yield from advice_on_counts(result)
    if result.grouping:
        yield ""
        yield from totals(result, result.grouping)
        yield from _table(result, result.grouping)


def totals(result: Outcome, grouping: Grouping) -> Iterator[str]:
    """What there is to say of all the clusters together."""
    graph, groups = result.graph, len(grouping.groups)
    if result.vertex is not None:
        return
    if result.counts_clusters:
        yield from _counted_totals(result, grouping)
    else:
        alone = counted(len(grouping) - groups, "vertex", "vertices")
        yield f"{counted(len(grouping), 'cluster')}: {groups:,} of two or more, and {alone} alone."
    if result.unclustered is None:
        between, largest = map(graph.in_units, (grouping.total_cut, grouping.largest_cut))
        most = f" The largest cut is {largest}." if result.objective else ""
        yield f"The total cut is {between}, of a total edge weight of {graph.total_weight}.{most}"


def _counted_totals(result: Outcome, grouping: Grouping) -> Iterator[str]:
    graph = result.graph
    scattered = sum(len(graph.parts_of(each.members)) > 1 for each in grouping.groups)
    if scattered:
        state = f"{scattered:,} of which {'is' if scattered == 1 else 'are'} not connected"
    else:
        state = "each of which is connected" if len(grouping) > 1 else "which is connected"
    yield f"{counted(len(grouping), 'cluster')}, {state}."
    used = set(result.cluster_names or ())
    if empty := [quoted(name) for name in result.blocks if name not in used]:
        more = [f"{len(empty) - ROWS:,} more"] if len(empty) > ROWS else []
        yield f"Left empty: {listed(empty[:ROWS] + more)}."


def _columns(result: Outcome) -> list[Measure]:
    """Whatever beside the measure a limit or a capacity bounds."""
    names = dict.fromkeys(chain(result.limits, *result.blocks.values()), 0)
    names.pop(result.measure, None)
    return [measure for measure, _ in Conditions.of(result.graph, names).limits]


def header(result: Outcome) -> tuple[str, ...]:
    """The names of the columns of `rows`."""
    name = () if result.cluster_names is None else ("cluster",)
    return *name, result.measure, *(quoted(x.name) for x in _columns(result)), "cut", "members"


def rows(result: Outcome, grouping: Grouping, most: int) -> tuple[list[tuple[str, ...]], bool]:
    """The measures, cut and first members of the first clusters; and whether that is all."""
    graph, found, further = result.graph, list[tuple[str, ...]](), _columns(result)
    shown = list(grouping) if len(grouping) <= most else grouping.groups[:most]
    is_whole = len(shown) == len(grouping) or not grouping.groups
    for i, (members, measure, cut) in enumerate(shown):
        first = members if result.vertex is not None else heapq.nsmallest(MEMBERS_WIDTH, members)
        names = [quoted(name) for name in spelt(graph, first)]
        fitting = len(names) if result.vertex is not None else _fitting(names)
        is_whole &= fitting == len(members)
        rest = [f"(+{len(members) - fitting})"] if fitting < len(members) else []
        values = {result.measure: grouping.in_units(measure)}
        values |= {each.name: each.in_units(each.of(members)) for each in further}
        cells = list(map(str, values.values()))
        if result.cluster_names is not None:
            room = result.blocks.get(result.cluster_names[i], {})
            cells = [f"{x} of {room[key]}" if key in room else str(x) for key, x in values.items()]
            cells.insert(0, quoted(result.cluster_names[i]))
        found.append((*cells, str(graph.in_units(cut)), " ".join(names[:fitting] + rest)))
    return found, is_whole


def _start_line(start: dict[str, Any]) -> str:
    repaired, moved = (counted(start[key], "vertex", "vertices") for key in ("repaired", "moved"))
    state = "valid" if start["valid"] else f"not valid, and repairing it moved {repaired}"
    return f"The start was {state}. In all, {moved} moved."


def _blockers(result: Outcome, unclustered: set[Any]) -> Iterator[str]:
    admitting = result.admitting_q or {}
    yield f"{len(unclustered):,} of {counted(result.graph.n, 'vertex', 'vertices')} left out:"
    for name, q in islice(admitting.items(), ROWS):
        yield f"  {quoted(name)} " + ("breaks a limit at any q" if q is None else f"needs q = {q}")
    if len(admitting) > ROWS:
        yield f"  and {len(admitting) - ROWS:,} more, which --json lists"
    if len(admitting) < len(unclustered):
        yield f"  and {len(unclustered) - len(admitting):,} that were not settled in time"


def _table(result: Outcome, grouping: Grouping) -> Iterator[str]:
    body, is_whole = rows(result, grouping, ROWS)
    table = [header(result), *body]
    widths = [max(len(row[column]) for row in table) for column in range(len(table[0]) - 1)]
    if body:
        yield from ("  ".join(["", *map(str.rjust, row, widths), row[-1]]) for row in table)
    if not is_whole:
        yield "For every cluster in full, add --json or -o FILE."


def _fitting(names: list[str]) -> int:
    """How many of the names fit on a row; at least one."""
    width = 0
    for count, name in enumerate(names):
        width += len(name) + 1
        if width > MEMBERS_WIDTH:
            return max(count, 1)
    return len(names)
