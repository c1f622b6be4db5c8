"""The one record that holds a question, from the arguments, the flags or an instance file."""

from __future__ import annotations

from array import array
from collections.abc import Hashable
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, floor, inf
from typing import Any, Literal

from pqpart.core.anchors import Anchors, Blocks, Fixed, anchors_of
from pqpart.core.cardinality import Cardinality
from pqpart.core.conditions import Conditions, Groups, Limits
from pqpart.core.graph import Graph, in_units, index_of
from pqpart.core.measures import MeasureFunction, Resource, resolve_measure
from pqpart.core.numbers import exact, internal_q, whole_number
from pqpart.core.task import Run, Task
from pqpart.errors import InputError, UnsupportedError

__all__ = ["Instance"]

USUAL_IMBALANCE = 0.03


@dataclass(eq=False)
class Instance:
    """A question in the caller's names and units. A part that is None was not given.

    With an `objective` it asks for the best partition, and with a `vertex` for one cluster.
    The properties check the parts, and turn them into the integers that the methods use.
    Treat it as read-only: freezing it would show in the time of a small question.
    """

    graph: Graph
    measure: str | MeasureFunction | None = None
    p: float | None = None
    q: float | None = None
    limits: Limits = None
    together: Groups = None
    apart: Groups = None
    vertex: Hashable | None = None
    objective: str | None = None
    k: int | None = None
    max_k: int | None = None
    min_size: float | None = None
    imbalance: float | None = None
    blocks: Blocks = None
    fixed: Fixed = None

    @property
    def counts_clusters(self) -> bool:
        """Whether it gives the clusters a number, a least size or names."""
        is_named = self.blocks is not None or self.fixed is not None
        return is_named or (self.k, self.max_k, self.min_size) != (None, None, None)

    @property
    def minimised(self) -> Literal["p", "q"] | None:
        """Which bound is sought, where there is no objective."""
        return "p" if self.largest_measure is None else "q" if self.q is None else None

    @property
    def largest_measure(self) -> float | None:
        """p, as it is given or as the number of clusters implies it. None if it is sought."""
        if self.imbalance is None and (self.p is not None or not self.counts_clusters):
            return self.p
        if (imbalance := self._imbalance) is not None:
            size = Resource.size(self.graph)
            even = ceil(Fraction(size.largest, self._most or 1))
            return size.in_units(floor((1 + exact(imbalance, lambda: "the imbalance")) * even))
        is_free = self.anchors is not None and not self._seeks_p
        return inf if self.p is None and is_free else self.p

    @property
    def implied_p(self) -> float | None:
        """The same where nobody seeks p, as in a model or a partition to check."""
        other = copy(self)
        vars(other)["q"] = None
        return other.largest_measure

    @property
    def _seeks_p(self) -> bool:
        return self.p is None and self.q is not None and self.objective is None

    @property
    def _imbalance(self) -> float | None:
        """The one that sets p, if any does."""
        if self.imbalance is None:
            is_numbered = (self.k, self.max_k) != (None, None) and self.blocks is None
            if self.p is not None or self._seeks_p or not is_numbered:
                return None
        elif self.p is not None:
            raise InputError("--imbalance sets the size limit p; give one of the two")
        elif self._most is None:
            raise InputError("--imbalance is relative to a number of clusters; add -k or --max-k")
        if self.measure not in (None, "size"):
            raise InputError("a number of clusters sets p only for the measure size; give -p")
        return USUAL_IMBALANCE if self.imbalance is None else self.imbalance

    @cached_property
    def conditions(self) -> Conditions:
        return Conditions.of(self.graph, self.limits, self.together, self.apart)

    @property
    def root(self) -> int | None:
        """The index of `vertex`."""
        return None if self.vertex is None else index_of(self.graph, self.vertex)

    @property
    def largest_cut(self) -> int:
        """q as an integer. Without one, a cluster's cut is free."""
        return self.graph.total if self.q is None else internal_q(self.graph, self.q)

    @cached_property
    def anchors(self) -> Anchors | None:
        if self.blocks is None and self.fixed is None:
            return None
        anchors = anchors_of(self.conditions, self.blocks, self.fixed)
        return anchors if anchors.vertex_of else None

    def task(self, run: Run) -> Task:
        """What a method is given. Its p is 0 where p is sought."""
        conditions, cardinality, p = self.conditions, None, self.largest_measure
        measure = resolve_measure(self.graph, "size" if self.measure is None else self.measure)
        bound = 0 if p is None else measure.internal(p)
        if self.counts_clusters:
            conditions = conditions if self.anchors is None else self.anchors.conditions
            cardinality = self._cardinality(conditions)
        if self.blocks is not None:
            if not isinstance(measure, Resource):
                raise UnsupportedError(
                    "named clusters with capacities take only the measure size; use -k with --fixed"
                )
            measure = Resource.size(conditions.graph)
        return Task(conditions.graph, measure, bound, run, conditions, cardinality)

    @property
    def _most(self) -> int | None:
        """The most clusters that were asked for."""
        k, max_k = _count(self.k, "-k"), _count(self.max_k, "--max-k")
        if k is not None and max_k is not None and k > max_k:
            raise InputError(f"-k {k} is above --max-k {max_k}; give one of the two")
        most = k or max_k
        if self.anchors is None:
            return most
        named = len(self.anchors.vertex_of)
        if most is not None and (most < named or (self.blocks is not None and (k or 0) > named)):
            raise InputError(
                f"{named:,} clusters are named, but {most:,} are asked for; drop -k or --max-k"
            )
        return named if most is None or self.blocks is not None else most

    @property
    def _least(self) -> int:
        """The least size as an integer."""
        return ceil(exact(self.min_size or 0, lambda: "the least size") * self.graph.size_scale)

    def _cardinality(self, conditions: Conditions) -> Cardinality | None:
        graph, most, least = conditions.graph, self._most, self._least
        if most is None and not least:
            return None
        sizes = graph.vertex_weights or array("q", [1]) * graph.n
        fewest = _count(self.k, "-k") or 0
        if self.blocks is not None and fewest and not least:  # An anchor alone is an empty cluster.
            least, sizes = 1, array("q", (v < self.graph.n for v in range(graph.n)))
        bundles = graph.n - len(conditions.bundle_of) + len(conditions.bundles)
        most = min(most or bundles, bundles, sum(sizes) // least if least else bundles)
        return Cardinality(fewest, most, min(least, sum(sizes) + 1), sizes)

    def stated_counts(self) -> dict[str, Any]:
        """The number, least size and names of the clusters, checked, as an answer repeats them."""
        imbalance, anchors = self._imbalance, self.anchors
        return {
            "k": _count(self.k, "-k"),
            "max_k": _count(self.max_k, "--max-k"),
            "min_size": in_units(self._least, self.graph.size_scale) or None,
            "imbalance": None if imbalance is None else float(imbalance),
            "blocks": {} if anchors is None else anchors.blocks,
            "fixed": {} if self.fixed is None else dict(self.fixed.items()),
        }

    def within(self, p: float | None, q: float | None) -> Instance:
        """The same with other bounds. The groups are not read again, as they may be iterators."""
        other = copy(self)
        vars(other).update(conditions=self.conditions, p=p, q=q, imbalance=None)
        return other


def _count(value: object, flag: str) -> int | None:
    if value is not None and (isinstance(value, bool) or not whole_number(value, flag)):
        raise InputError(f"{flag} must be 1 or more clusters, but it is {value!r}")
    return None if value is None else whole_number(value, flag)
