"""The table of methods, which the Python calls, the commands and the fuzzer all read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, cast

from pqpart.core.finder import Finder, SlidingFinder
from pqpart.core.measures import Function, Resource
from pqpart.core.task import Task
from pqpart.errors import InputError, UnsupportedError

__all__ = ["METHODS", "Method", "resolve_method"]


@dataclass(frozen=True)
class Method:
    """One way to answer. It has a `finder`, a `partition`, or both."""

    name: str
    finder: Callable[[Task], Finder] | None = None  # For the one-vertex question.
    partition: Callable[[Task, int], list[list[int]] | None] | None = None  # For the whole graph.
    takes_function: bool = False  # Whether it takes a caller's own measure.
    exact: bool = True  # Whether its finding nothing proves that there is nothing.
    takes_satellite_solver: bool = False  # Whether it takes a measure that brings one along.
    takes_multigraphs: bool = True  # Parallel edges and edge weights.
    takes_vertex_weights: bool = True
    takes_conditions: bool = False  # Further limits, and groups together or apart.
    takes_cardinality: bool = False  # A number of clusters, and a least size.
    size_only: bool = False
    takes_objectives: bool = False  # With a `partition`, its module in `pqoracle` minimises them.
    slides: bool = False  # Whether its finder is a `SlidingFinder`.
    # Its steps for a task and q, as a power of ten. The oracles refuse a model by its size.
    estimate: Callable[[Task, int], float] | None = None

    def check(self, task: Task, *, one_vertex: bool) -> None:
        """Refuse a kind of question that this method never takes, however easy the instance."""
        if objection := self._objection(task, one_vertex):
            others = [m.name for m in METHODS.values() if not m._objection(task, one_vertex)]
            raise UnsupportedError(f"{self.name} {objection}; use one of {', '.join(others)}")

    def sliding_finder(self, task: Task) -> SlidingFinder | None:
        """Its finder, if that can vary p by itself for this task."""
        if not self.slides or self.finder is None or not task.measure.is_compiled:
            return None
        return cast("SlidingFinder", self.finder(task))

    def _objection(self, task: Task, one_vertex: bool) -> str | None:
        graph, measure = task.graph, task.measure
        if task.cardinality is not None and not self.takes_cardinality:
            return (
                "takes no number of clusters, least size or named clusters, as it finds one "
                "cluster at a time, and Lemma 1 then joins them into any number of any size"
            )
        if task.conditions and not self.takes_conditions:
            return "takes no further limits and no groups, as its tables count one measure alone"
        if (
            not measure.is_in_paper
            and not isinstance(measure, Function)
            and not self.takes_conditions
        ):
            return f"has no algorithm for {measure.name}"
        if isinstance(measure, Function) and not self.takes_function:
            if not self.takes_satellite_solver:
                return "takes no measure function"
            if not hasattr(measure.function, "satellite_solver"):
                return (
                    "takes no measure function without a Satellite solver, which "
                    "pqpart.paper.SatelliteMeasure attaches"
                )
        if one_vertex and self.finder is None:
            return "only partitions whole graphs"
        if self.size_only and not isinstance(measure, Resource):
            return "takes only the measure size, as no other bounds a cluster's vertices by p"
        if not self.takes_multigraphs and not graph.is_simple:
            return (
                "takes no parallel edges or edge weights, as with them the problem is hard for "
                "small p (Theorem 24)"
            )
        is_weighted = isinstance(measure, Resource) and graph.vertex_weights is not None
        if is_weighted and not self.takes_vertex_weights:
            return "takes no vertex weights, as it counts a cluster's vertices by their colours"
        return None


_imported = cache(import_module)


def _lazy(module: str, name: str, *first: object) -> Callable[..., Any]:
    """A method's function, imported only when it is called."""
    return lambda *rest: getattr(_imported(f"pqpart.{module}"), name)(*first, *rest)


METHODS = {
    method.name: method
    for method in (
        Method(
            "search",  # Branch and bound around one vertex at a time.
            finder=_lazy("search.finder", "SearchFinder"),
            slides=True,
            takes_objectives=True,
            takes_cardinality=True,
            takes_function=True,
            takes_conditions=True,
        ),
        Method(
            "exhaustive",  # Every partition, or every set around the vertex.
            finder=_lazy("solving.oracles", "OracleFinder", "exhaustive"),
            partition=_lazy("solving.oracles", "find_partition", "exhaustive"),
            takes_objectives=True,
            takes_cardinality=True,
            takes_function=True,
            takes_conditions=True,
        ),
        Method(
            "cuts",  # Theorem 2: every cut of weight at most q.
            finder=_lazy("paper.cuts", "CutFinder"),
            estimate=_lazy("paper.estimates", "small_cuts"),
            takes_function=True,
            takes_conditions=True,
        ),
        Method(
            "fpt-q-random",  # Lemma 7: Satellite instances from random important sets.
            finder=_lazy("paper.randomised", "RandomFinder"),
            exact=False,
            slides=True,
            takes_satellite_solver=True,
            estimate=_lazy("paper.estimates", "important_sets"),
        ),
        Method(
            "fpt-q-simple",  # Lemma 11: Satellite instances from one splitter.
            finder=_lazy("paper.derandomised", "SplitterFinder"),
            slides=True,
            takes_satellite_solver=True,
            estimate=_lazy("paper.estimates", "important_sets"),
        ),
        Method(
            "fpt-q",  # Lemma 12: Satellite instances from a covering family for each size of cut.
            finder=_lazy("paper.derandomised", "ClassSplitterFinder"),
            slides=True,
            takes_satellite_solver=True,
            estimate=_lazy("paper.estimates", "important_sets"),
        ),
        Method(
            "fpt-q-halving",  # The same, always with the single-exponential family.
            finder=_lazy("paper.derandomised", "HalvingFinder"),
            slides=True,
            takes_satellite_solver=True,
            estimate=_lazy("paper.estimates", "important_sets"),
        ),
        Method(
            "fpt-p",  # Theorem 17: v-minimal sets and colour coding, on simple graphs.
            finder=_lazy("paper.colour_tables", "ColourCodingFinder"),
            estimate=_lazy("paper.estimates", "colour_coding"),
            takes_multigraphs=False,
            takes_vertex_weights=False,
        ),
        Method(
            "subsets",  # Section 4.2: every connected set of size at most p.
            finder=_lazy("paper.subsets", "SubsetFinder"),
            estimate=_lazy("paper.estimates", "connected_sets"),
            size_only=True,
            takes_conditions=True,
        ),
        Method(
            "sat",  # The whole partition as one SAT formula.
            partition=_lazy("solving.oracles", "find_partition", "sat"),
            takes_objectives=True,
            takes_cardinality=True,
            takes_conditions=True,
        ),
        Method(
            "ilp",  # The whole partition as one integer program.
            partition=_lazy("solving.oracles", "find_partition", "ilp"),
            takes_objectives=True,
            takes_cardinality=True,
            takes_conditions=True,
        ),
        Method(
            "sat-cover",  # A SAT formula for one vertex at a time.
            finder=_lazy("solving.oracles", "OracleFinder", "sat_cover"),
            takes_conditions=True,
        ),
        Method(
            "ilp-cover",  # An integer program for one vertex at a time.
            finder=_lazy("solving.oracles", "OracleFinder", "ilp_cover"),
            takes_conditions=True,
        ),
    )
}


def resolve_method(name: str) -> Method:
    """The table's entry for a name."""
    if not isinstance(name, str) or name not in METHODS:
        raise InputError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
