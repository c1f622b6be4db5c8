"""Answers in plain words."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import compress, count
from math import ceil

from pqpart.core.anchors import CAPACITY, anchors_of
from pqpart.core.conditions import Conditions, Limit
from pqpart.core.measures import MEASURES, Measure, Resource
from pqpart.core.numbers import internal_q
from pqpart.core.objectives import TOTAL_CUT, resolve_objective
from pqpart.core.outcome import Confirmation, Outcome, Status
from pqpart.core.phrases import counted, listed, printable, quoted
from pqpart.core.staircase import Staircase

__all__ = [
    "advice_on_counts",
    "confirmation_lines",
    "disappointment",
    "explanation",
    "further_terms",
    "group_terms",
    "headline",
    "is_size_free",
    "left_lines",
    "legible",
    "lone_fringe",
    "span",
    "titles",
]

TELLING_BOUND = 0.5  # Of the value. A lower bound says more about itself than about the partition.
FRINGE = 0.25  # Of the vertices with edges. The core has at least half as many.


def legible(name: object) -> str:
    """A name for a page or a picture: as it was typed, but with control characters spelt out."""
    joiners = "\u200c\u200d"  # Persian spelling and emoji need them.
    return "".join(
        c if c in joiners or unicodedata.category(c) == "Zs" else printable(c) for c in str(name)
    )


def titles(result: Outcome) -> Iterator[str]:
    """What every output calls the clusters, in their order: their names, or numbers from 0."""
    return map(str, count() if result.cluster_names is None else result.cluster_names)


def headline(result: Outcome) -> str:
    """The answer, in one line."""
    measure, p, q = result.measure, result.p, result.q
    given = count_terms(result)
    if result.minimised != "p" and not ((result.blocks or result.fixed) and is_size_free(result)):
        given.append(f"{measure} <= {p}")
    given += further_terms(result)
    given += [f"cut <= {q}"] * (result.minimised != "q" and "q" not in result.chosen)
    terms = listed(given + group_terms(result))
    if result.objective_value is not None:
        found = resolve_objective(result.objective).phrase(result.objective_value)
        verdict = "Optimal" if result.status == Status.OPTIMAL else "Best found"
        return f"{verdict}: {found}, with {terms}."
    what = "partition" if result.vertex is None else f"cluster around {quoted(result.vertex)}"
    if result.status == Status.YES:
        return f"Yes: there is a {what} with {terms}."
    if result.status == Status.NO:
        return f"No: there is no {what} with {terms}."
    if result.status == Status.OPTIMAL:
        sought = (
            f"q = {q} is the smallest"
            if result.minimised == "q"
            else f"p = {p} is the smallest {measure}"
        )
        return f"Optimal: {sought} for a {what} with {terms}."
    if result.minimised is None:
        return f"Unknown: it is not settled whether there is a {what} with {terms}."
    return f"Unknown: the smallest {result.minimised} for {terms} is {span(result)}."


def count_terms(result: Outcome) -> list[str]:
    """The number, least size and names of the clusters, as they were asked."""
    terms = []
    if result.blocks:
        terms.append(counted(len(result.blocks), "named cluster"))
    elif result.k is not None:
        terms.append(counted(result.k, "cluster"))
    elif result.max_k is not None:
        terms.append(f"at most {counted(result.max_k, 'cluster')}")
    elif result.fixed:
        terms.append(counted(len(set(result.fixed.values())), "named cluster"))
    if result.fixed:
        terms.append(counted(len(result.fixed), "fixed vertex", "fixed vertices"))
    if result.min_size:
        terms.append(f"size >= {result.min_size}")
    return terms


def is_size_free(result: Outcome) -> bool:
    """Whether p bounds the size, and is so large that it rules nothing out."""
    size = Resource.size(result.graph)
    return (
        result.measure == "size"
        and result.p is not None
        and size.internal(result.p) >= size.largest
    )


def span(result: Outcome) -> str:
    """Where the smallest value lies, for an unfinished run."""
    if result.upper_bound is None:
        return f"at least {result.lower_bound}"
    return f"between {result.lower_bound} and {result.upper_bound}"


def explanation(result: Outcome) -> str | None:
    """Why nothing better exists: what stops the blocker. None if the method names none."""
    graph = result.graph
    if result.objective_value is not None:
        return _how_good(result)
    if result.blocker is None:
        if result.reason is None or result.status == Status.NO:
            return result.reason
        return f"With a smaller {result.minimised or 'q'}: {result.reason}"
    vertex, v = f"vertex {quoted(result.blocker)}", graph.index[result.blocker]
    conditions = Conditions.of(graph, result.limits, result.together, result.apart)
    if result.blocks or result.fixed:
        conditions = anchors_of(conditions, result.blocks or None, result.fixed).conditions
        graph = conditions.graph
    measure = MEASURES[result.measure](graph) if result.measure in MEASURES else None
    to_p = int if measure is None else measure.internal
    p = None if result.p is None else to_p(result.p)
    if result.minimised == "p":
        p = None if result.lower_bound is None else to_p(result.lower_bound) - 1
        cut = internal_q(graph, result.q)
    else:
        cut = (
            graph.total if result.lower_bound is None else internal_q(graph, result.lower_bound) - 1
        )
    main = [] if measure is None or p is None else [Limit(measure, p)]
    if breach := _breach(result, conditions, main, v):
        return breach
    if (result.blocks or result.fixed) and is_size_free(result) and result.minimised != "p":
        main = []
    kinds = [x.phrase(bound) for x, bound in (*main, *conditions.limits) if not _is_capacity(x)]
    kinds = [f"of measure at most {p}"] * (measure is None and p is not None) + kinds
    cluster = f"cluster {listed(kinds)}" if kinds else "cluster"
    rules = ["the capacities"] * any(result.blocks.values())
    rules += ["the groups"] * bool(result.together or result.apart)
    rules += ["the fixed vertices"] * bool(result.fixed)
    if graph.is_simple and graph.scale == 1:
        leaving = f"{cut} or fewer edges leaving"
    else:
        leaving = f"edges of total weight {graph.in_units(cut)} or less leaving"
    proviso = f", if it respects {listed(rules)}" if rules else ""
    return f"No {cluster} around {vertex} has {leaving}{proviso}."


def _breach(result: Outcome, conditions: Conditions, main: list[Limit], v: int) -> str | None:
    """How the vertex, with all that must be together with it, breaks a limit by itself."""
    names, bundle = conditions.graph.names, sorted(conditions.bundle_of.get(v, [v]))
    pinned = {names[u]: result.fixed[names[u]] for u in bundle if names[u] in result.fixed}
    holder = {name: vertex for vertex, name in pinned.items()}
    if len(holder) > 1:
        pair = " and ".join(map(quoted, list(holder.values())[:2]))
        return f"{pair} must be together, but are fixed to different clusters."
    if clash := conditions.clash(bundle):
        pair = " and ".join(quoted(names[u]) for u in clash)
        if all(names[u] in pinned for u in clash):
            return f"{pair} must be apart, but are fixed to one cluster."
        is_direct = any(set(clash) <= set(group) for group in conditions.together)
        return (
            f"{pair} must be both together and apart{'' if is_direct else ', as groups overlap'}."
        )
    own = [u for u in bundle if u < result.graph.n]  # Without an anchor.
    shown = [quoted(names[u]) for u in own[:6]]
    if len(own) > 6:
        shown.append(f"{len(own) - 6:,} more")
    who = f"vertex {shown[0]}" if len(own) == 1 else f"the group of {listed(shown)}"
    for limit in (*main, *conditions.limits):
        measure, bound = limit
        if (value := measure.of(bundle)) > bound:
            if _is_capacity(measure):
                need, room = measure.of(own), bound - (value - measure.of(own))
                cluster = f"cluster {quoted(*holder)}" if holder else "the largest cluster"
                return (
                    f"On its own, {who} needs a {quoted(measure.name.removeprefix(CAPACITY))} of "
                    f"{measure.in_units(need)}, and {cluster} holds {measure.in_units(room)}."
                )
            alone = f"On its own, {who} {measure.need(value)}"
            if limit not in main:
                return f"{alone}, and the limit is {measure.in_units(bound)}."
            if result.lower_bound is None:
                return (
                    f"{alone}, which is more than p = {measure.in_units(bound)}. No q would help."
                )
            return f"{alone}, so p cannot be smaller."
    return None


def _is_capacity(measure: Measure) -> bool:
    return measure.name.startswith(CAPACITY)


def advice_on_counts(result: Outcome) -> list[str]:
    """What to try where a number of clusters has left the question open, or has ruled it out."""
    if not result.counts_clusters:
        return []
    looser = "a larger --imbalance" if result.imbalance is not None else "looser limits"
    is_numbered = bool(result.blocks or result.k or result.max_k)
    if result.status == Status.NO and result.reason and result.fixed and not is_numbered:
        return ["--fixed alone allows only the clusters that it names. For more, add -k."]
    if result.status != Status.UNKNOWN:
        return []
    if result.grouping is None:
        return [
            "No valid partition was found, and none is ruled out. To search for longer, give a "
            f"--time-limit. More clusters or {looser} would make one easier to find."
        ]
    return ["To narrow that, give a --time-limit, and the search will go on until then."]


def further_terms(answer: Outcome | Staircase) -> list[str]:
    return [f"{quoted(name)} <= {bound}" for name, bound in answer.limits.items()]


def group_terms(answer: Outcome | Staircase) -> list[str]:
    kinds = (answer.together, "together"), (answer.apart, "apart")
    return [f"{counted(len(groups), 'group')} {how}" for groups, how in kinds if groups]


def _how_good(result: Outcome) -> str:
    if result.status == Status.OPTIMAL and result.objective != TOTAL_CUT.name:
        return "No valid partition has fewer clusters. The total cut is not proved least."
    if result.status == Status.OPTIMAL:
        return "No valid partition does better."
    value, bound = result.objective_value or 0, result.objective_bound or 0
    if bound < TELLING_BOUND * value:
        return "It is not proved best."
    saving = ceil(1000 * (value - bound) / value) / 10
    return (
        f"It is not proved best. No valid partition goes below {bound}, "
        f"so at most {saving:g}% can be saved."
    )


def lone_fringe(result: Outcome) -> list[str]:
    """Why the least total cut leaves many vertices alone beside a large cluster, if it does."""
    graph, grouping = result.graph, result.grouping
    if grouping is None or not grouping.groups or result.objective != TOTAL_CUT.name:
        return []
    if result.counts_clusters:
        return []
    core, isolated = set(grouping.groups[0].members), graph.degree.count(0)
    alone = grouping.alone.count(1) - isolated
    if min(alone, 2 * len(core)) < max(10, FRINGE * (graph.n - isolated)):
        return []
    lone = compress(range(graph.n), grouping.alone)
    if 2 * sum(not core.isdisjoint(graph.neighbours(v)) for v in lone) < alone:
        return []
    return [
        f"{alone:,} vertices stand alone: the least cut fills one cluster with the densest part of "
        "the graph, and has no room there for that part's other neighbours.",
        "To place them too, try -k or --objective clusters. For communities, see docs/optimise.md.",
    ]


def disappointment(result: Outcome) -> str | None:
    """Why a right answer of `solve` shows no groups, if it is of that kind."""
    graph, grouping = result.graph, result.grouping
    if grouping is None or result.vertex is not None or result.objective or not graph.m:
        return None
    if result.status not in (Status.YES, Status.OPTIMAL) or result.counts_clusters:
        return None
    hub = graph.by_falling_degree[0]
    if result.minimised == "q" and internal_q(graph, result.q) == graph.degree[hub]:
        name = quoted(graph.names[hub])
        return f"This q is just the degree of {name}, the largest, so it says little about groups."
    isolated = graph.degree.count(0)
    if 2 * (grouping.alone.count(1) - isolated) <= graph.n - isolated:
        return None
    if result.minimised == "p":
        return "Most vertices stand alone, as the smallest p leaves no room for groups."
    if result.minimised == "q":
        return "Most vertices stand alone, as the smallest q is too tight for groups."
    return "Most vertices stand alone. That is valid, and solve seeks only a valid partition."


def confirmation_lines(confirmation: Confirmation) -> list[str]:
    """Who confirmed the answer, and what that rests on."""
    if confirmation.disputed_by:
        return [
            f"The answer is WRONG, says {confirmation.disputed_by}: {confirmation.dispute}.",
            "This is a fault in pqpart. Please report it with the input.",
        ]
    silent = [f"{name} gave no answer: {why}." for name, why in confirmation.silent.items()]
    if not confirmation.by:
        return ["Not confirmed: neither the SAT nor the ILP solver has answered.", *silent]
    if confirmation.by == ("recheck",):
        return ["Confirmed: the clusters meet the definition, and nothing else is claimed."]
    basis = {"sat": "a SAT solver, in exact arithmetic", "ilp": "an ILP solver, in floating point"}
    who = " and by ".join(f"{name} ({basis[name.partition('-')[0]]})" for name in confirmation.by)
    part = " in part" * bool(confirmation.unconfirmed)
    return [
        f"Confirmed{part} by {who}.",
        *left_lines("Not confirmed", confirmation.unconfirmed),
        *silent,
    ]


def left_lines(lead: str, claims: Sequence[str]) -> list[str]:
    """One line for the claims that a judge has left, if there are any."""
    more = [f"and {len(claims) - 3:,} more, which --json lists"] * (len(claims) > 3)
    return [printable(f"{lead}: {'; '.join([*claims[:3], *more])}.")] if claims else []
