"""Answers in plain words."""

from __future__ import annotations

from pqpart.core.graph import Graph
from pqpart.core.numbers import internal_q
from pqpart.core.phrases import counted, quoted
from pqpart.core.result import Result, Status

__all__ = ["explanation", "headline", "span"]


def headline(result: Result) -> str:
    """The answer, in one line."""
    measure, p, q = result.measure, result.p, result.q
    given = {"q": f"{measure} <= {p}", "p": f"cut <= {q}", None: f"{measure} <= {p} and cut <= {q}"}
    terms = given[result.minimised]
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


def span(result: Result) -> str:
    """Where the smallest value lies, for an unfinished run."""
    if result.upper_bound is None:
        return f"at least {result.lower_bound}"
    return f"between {result.lower_bound} and {result.upper_bound}"


def explanation(result: Result, graph: Graph) -> str | None:
    """Why nothing better exists: what stops the blocker. None if the method names none."""
    if result.blocker is None:
        return None
    vertex = f"vertex {quoted(result.blocker)}"
    weighted = result.measure == "size" and graph.vertex_weights is not None
    if result.lower_bound is None:
        weights = graph.vertex_weights
        alone = f"weighs {weights[graph.index[result.blocker]]}" if weights else "has size 1"
        return f"On its own, {vertex} {alone}, which is more than p = {result.p}. No q would help."
    if result.minimised == "p":
        p, cut = int(result.lower_bound) - 1, internal_q(graph, result.q)
    else:
        p, cut = result.p or 0, internal_q(graph, result.lower_bound) - 1
    kind = {
        "size": f"of weight at most {p}"
        if weighted
        else f"of at most {counted(p, 'vertex', 'vertices')}",
        "nonedge": f"with at most {counted(p, 'missing edge')}",
        "nondeg": f"with at most {counted(p, 'non-neighbour')} per member",
    }[result.measure]
    if graph.is_simple and graph.scale == 1:
        leaving = f"{cut} or fewer edges leaving"
    else:
        leaving = f"edges of total weight {graph.in_units(cut)} or less leaving"
    return f"No cluster {kind} around {vertex} has {leaving}."
