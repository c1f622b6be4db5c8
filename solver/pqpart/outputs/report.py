"""A result as text: the answer, the reason, and then the largest clusters."""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator
from itertools import chain, compress, islice
from typing import Any

from pqpart.core.conditions import Conditions
from pqpart.core.grouping import Cluster, Grouping
from pqpart.core.measures import Measure
from pqpart.core.outcome import Outcome, Status
from pqpart.core.phrases import counted, listed, quoted
from pqpart.outputs.json_answer import spelt
from pqpart.outputs.wording import (
    advice_on_counts,
    confirmation_lines,
    explanation,
    headline,
    span,
    titles,
)

__all__ = ["findings", "further_measures", "header", "lonely", "report", "rows", "scored", "totals"]

ROWS = 12
MEMBERS_WIDTH = 64
MOST_LONELY = 3  # So many are named.
EXACT_SEARCHES = {
    "assignments": "a search over assignments",
    "branch-and-price": "branch and price",
}


def report(result: Outcome, *, all_members: bool = False) -> Iterator[str]:
    """The lines to print. Their cost is that of the clusters of two or more, not of the graph."""
    yield headline(result)
    yield from findings(result)
    if result.unclustered is not None:
        yield ""
        yield from _blockers(result, result.unclustered, all_members)
    yield from advice_on_counts(result)
    if result.grouping:
        yield ""
        yield from totals(result, result.grouping)
        yield from _table(result, result.grouping, all_members)


def findings(result: Outcome) -> Iterator[str]:
    """How good the answer is and why, and how any bound that the user left out was chosen."""
    if reason := explanation(result):
        yield reason
    if result.status == Status.OPTIMAL and result.proved_by in EXACT_SEARCHES:
        yield f"The proof is by {EXACT_SEARCHES[result.proved_by]}."
    if result.confirmation is not None:
        yield from confirmation_lines(result.confirmation)
    if "p" in result.chosen:
        least = ", and twice the least size" if result.min_size else ""
        yield (
            f"With no -p given, p = {result.p} was chosen by modularity: it just fits the largest "
            f"natural community{least}. To lift that limit, give -p inf."
        )
    if result.imbalance is not None:
        yield (
            f"p = {result.p} is an even share of the total size, with up to "
            f"{100 * result.imbalance:g}% more. To change it, give --imbalance or -p."
        )
    if result.start is not None:
        yield _start_line(result.start)
    if result.status == Status.UNKNOWN and result.grouping is not None:
        sought = result.minimised or "q"
        if result.minimised is None:
            yield f"The smallest q is {span(result)}."
        yield f"The best found so far has {sought} = {result.upper_bound}."
    for count, what in (
        ("memory_limit_reached", "memory"),
        ("trial_limit_reached", "trials"),
    ):
        if result.status == Status.UNKNOWN and result.counts.get(count):
            yield f"{result.method} would need more {what} than it allows; try --method search."
    if result.error_probability is not None:
        yield f"The chance that a better answer was missed is at most {result.error_probability}."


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
    yield from _lonely_line(result, grouping)


def lonely(grouping: Grouping) -> list[int]:
    """The members of `groups` with no neighbour in their cluster. Those of `alone` have none."""
    neighbours, found = grouping.graph.neighbours, []
    for members in (set(each.members) for each in grouping.groups):
        found += [u for u in members if members.isdisjoint(neighbours(u))]
    return sorted(found)


def _lonely_line(result: Outcome, grouping: Grouping) -> Iterator[str]:
    graph, among_others = result.graph, lonely(grouping)
    number = len(among_others) + grouping.alone.count(1)
    if number:
        first = islice(chain(among_others, compress(range(graph.n), grouping.alone)), MOST_LONELY)
        names = [quoted(graph.names[u]) for u in first]
        names += [f"{number - len(names):,} more"] * (number > len(names))
        who = (
            "1 vertex has no neighbour in its"
            if number == 1
            else f"{number:,} vertices have no neighbour in their"
        )
        yield f"{who} cluster: {listed(names)}."
    elif result.counts_clusters:
        yield "Every vertex has a neighbour in its cluster."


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


def further_measures(result: Outcome) -> list[Measure]:
    """Whatever beside the measure a limit or a capacity bounds."""
    names = dict.fromkeys(chain(result.limits, *result.blocks.values()), 0)
    names.pop(result.measure, None)
    return [measure for measure, _ in Conditions.of(result.graph, names).limits]


def header(result: Outcome) -> tuple[str, ...]:
    """The names of the columns of `rows`."""
    further = (quoted(each.name) for each in further_measures(result))
    return "cluster", result.measure, *further, "cut", "members"


def scored(result: Outcome, grouping: Grouping) -> Iterator[tuple[str, list[str], Cluster]]:
    """Each cluster with its title and its figures: the measure, the further ones, and the cut."""
    further = further_measures(result)
    capacities = {str(name): row for name, row in result.blocks.items()}
    for title, cluster in zip(titles(result), grouping, strict=False):
        values = {result.measure: grouping.in_units(cluster.measure)}
        values |= {each.name: each.in_units(each.of(cluster.members)) for each in further}
        room = capacities.get(title, {})
        cells = [f"{x} of {room[key]}" if key in room else str(x) for key, x in values.items()]
        yield title, [*cells, str(result.graph.in_units(cluster.cut))], cluster


def rows(result: Outcome, grouping: Grouping, most: int) -> tuple[list[tuple[str, ...]], bool]:
    """The figures and first members of the first clusters; and whether that is all."""
    found = list[tuple[str, ...]]()
    shown = len(grouping) if len(grouping) <= most else min(most, len(grouping.groups))
    is_whole = shown == len(grouping) or not grouping.groups
    for title, cells, (members, _, _) in islice(scored(result, grouping), shown):
        first = members if result.vertex is not None else heapq.nsmallest(MEMBERS_WIDTH, members)
        names = [quoted(name) for name in spelt(result.graph, first)]
        names = names if result.vertex is not None else next(_in_lines(names))
        is_whole &= len(names) == len(members)
        rest = [f"(+{len(members) - len(names)})"] if len(names) < len(members) else []
        found.append((quoted(title), *cells, " ".join(names + rest)))
    return found, is_whole


def _all_rows(result: Outcome, grouping: Grouping) -> Iterator[tuple[str, ...]]:
    """Every cluster. Its members go on in further rows, whose other cells are empty."""
    for title, cells, cluster in scored(result, grouping):
        cells = [quoted(title), *cells]
        for names in _in_lines(map(quoted, spelt(result.graph, cluster.members))):
            yield *cells, " ".join(names)
            cells = [""] * len(cells)


def _start_line(start: dict[str, Any]) -> str:
    repaired, moved = (counted(start[key], "vertex", "vertices") for key in ("repaired", "moved"))
    state = "valid" if start["valid"] else f"not valid, and repairing it moved {repaired}"
    return f"The start was {state}. In all, {moved} moved."


def _blockers(result: Outcome, unclustered: set[Any], all_members: bool) -> Iterator[str]:
    admitting = result.admitting_q or {}
    most = len(admitting) if all_members else ROWS
    yield f"{len(unclustered):,} of {counted(result.graph.n, 'vertex', 'vertices')} left out:"
    for name, q in islice(admitting.items(), most):
        yield f"  {quoted(name)} " + ("breaks a limit at any q" if q is None else f"needs q = {q}")
    if len(admitting) > most:
        yield f"  and {len(admitting) - most:,} more, which --all-members lists"
    if len(admitting) < len(unclustered):
        yield f"  and {len(unclustered) - len(admitting):,} that were not settled in time"


def _table(result: Outcome, grouping: Grouping, all_members: bool) -> Iterator[str]:
    if all_members:
        body, is_whole = list(_all_rows(result, grouping)), True
    else:
        body, is_whole = rows(result, grouping, ROWS)
    table = [header(result), *body]
    widths = [max(len(row[column]) for row in table) for column in range(len(table[0]) - 1)]
    if body:
        yield from ("  ".join(["", *map(str.rjust, row, widths), row[-1]]) for row in table)
    if not is_whole:
        yield "For every member, add --all-members; for a page to print, -o plan.html."


def _in_lines(names: Iterable[str]) -> Iterator[list[str]]:
    """The names, as many to a line as fit, and at least one."""
    line, width = list[str](), 0
    for name in names:
        if line and width + len(name) >= MEMBERS_WIDTH:
            yield line
            line, width = [], 0
        line.append(name)
        width += len(name) + 1
    yield line
