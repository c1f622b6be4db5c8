"""Named clusters, stated as limits and groups, so that no method need know of them.

Each cluster of `blocks` gets an isolated vertex, its *anchor*. The anchors are kept apart, and a
fixed vertex is together with its anchor. Each column of capacities becomes one more limit, whose
bound is the largest capacity, and of which an anchor uses up what its own cluster lacks.

Without `blocks` there are no capacities, so one of a cluster's fixed vertices serves as its anchor.

The checker builds the same question from an answer, so the order of anchors and limits is part of
the certificate's format: both go by name.
"""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from math import floor, inf
from typing import Any

from pqpart.core.adjacency import zeros
from pqpart.core.conditions import Conditions, Limit
from pqpart.core.graph import WEIGHT_LIMIT, Attribute, Graph, index_of, near_matches
from pqpart.core.measures import MEASURES, Resource
from pqpart.core.numbers import exact
from pqpart.errors import InputError, UnsupportedError

__all__ = ["CAPACITY", "Anchors", "Blocks", "Fixed", "anchors_of", "names_for"]

Blocks = Mapping[Any, Mapping[str, float]] | None
Fixed = Mapping[Any, Hashable] | None

CAPACITY = "capacity of "  # With a column's name, it names that column's limit.


@dataclass(frozen=True)
class Anchor:
    """The name of an added vertex. It equals none of the caller's."""

    cluster: Hashable

    def __str__(self) -> str:
        return f"cluster {self.cluster}"


@dataclass(frozen=True)
class Anchors:
    """A question's conditions with its named clusters, on a graph that may have more vertices."""

    conditions: Conditions
    vertex_of: dict[Hashable, int]  # Each cluster's anchor, in the caller's order.
    blocks: dict[Hashable, dict[str, float]]  # The capacities, checked and in the caller's units.


def anchors_of(plain: Conditions, blocks: Blocks, fixed: Fixed) -> Anchors:
    """Raises InputError if the capacities or the fixed vertices are malformed."""
    graph, pinned = plain.graph, _pinned(plain.graph, fixed)
    if blocks is None:
        capacities, limits = {}, plain.limits
        vertex_of = {
            name: min(members, key=lambda v: str(graph.names[v]))
            for name, members in pinned.items()
        }
    else:
        capacities = _capacities(graph, blocks)
        for name in pinned:
            if name not in capacities:
                raise InputError(
                    f"a vertex is fixed to {name!r}, which is not among the named clusters; "
                    f"{near_matches(name, capacities)}"
                )
        ordered = dict(sorted(capacities.items(), key=lambda item: str(item[0])))
        place = {name: graph.n + i for i, name in enumerate(ordered)}
        vertex_of = {name: place[name] for name in capacities}
        graph, limits = _with_anchors(plain, ordered)
    if len(set(map(str, vertex_of))) < len(vertex_of):
        raise InputError("two clusters' names are spelt alike; rename one")
    pins = [
        (min(v, vertex_of[name]), max(v, vertex_of[name]))
        for name, members in pinned.items()
        for v in members
        if v != vertex_of[name]
    ]
    apart = [tuple(sorted(vertex_of.values()))] if len(vertex_of) > 1 else []
    conditions = Conditions(graph, limits, (*plain.together, *pins), (*plain.apart, *apart))
    return Anchors(conditions, vertex_of, capacities)


def names_for(labels: Sequence[str], names: Sequence[str]) -> list[str]:
    """The clusters' names for a file's labels.

    A METIS file holds only numbers. So unless the names are numbers too, those count them from 0.
    """
    if all(map(str.isdecimal, labels)) and not all(map(str.isdecimal, names)):
        by_row = {str(row): name for row, name in enumerate(names)}
        return [by_row.get(label, label) for label in labels]
    return list(labels)


def _summed(graph: Graph, column: str) -> Resource:
    """The sum that a column of capacities bounds."""
    if column == "size":
        return Resource.size(graph)
    if column in MEASURES or column not in graph.attributes:
        choices = near_matches(column, ["size", *graph.attributes])
        raise InputError(
            f"a cluster's capacity is of size or of a vertex attribute, and the graph has no "
            f"{column!r}; {choices}"
        )
    return Resource(graph, column, *graph.attributes[column])


def _pinned(graph: Graph, fixed: Fixed) -> dict[Hashable, list[int]]:
    if fixed is not None and not hasattr(fixed, "items"):
        raise InputError('fixed must map vertices to clusters\' names, as in {"db": "big"}')
    pinned: dict[Hashable, list[int]] = {}
    for vertex, name in () if fixed is None else fixed.items():
        if name is None or not isinstance(name, Hashable):
            raise InputError(f"the vertex {vertex!r} is fixed to {name!r}; give a cluster's name")
        pinned.setdefault(name, []).append(index_of(graph, vertex))
    return pinned


def _capacities(graph: Graph, blocks: Blocks) -> dict[Hashable, dict[str, float]]:
    is_shaped = isinstance(blocks, Mapping) and all(isinstance(x, Mapping) for x in blocks.values())
    if not is_shaped or not blocks:
        raise InputError(
            'blocks must map each cluster\'s name to its capacities, as in {"big": {"memory": 128}}'
        )
    capacities: dict[Hashable, dict[str, float]] = {name: {} for name in blocks}
    for name, row in blocks.items():
        for column, capacity in row.items():
            measure = _summed(graph, column)
            if capacity != inf:
                whole = measure.internal(capacity, f"the {column} of {name!r}")
                capacities[name][column] = measure.in_units(whole)
    return capacities


def _with_anchors(
    plain: Conditions, capacities: dict[Hashable, dict[str, float]]
) -> tuple[Graph, tuple[Limit, ...]]:
    """The graph with its anchors, which weigh nothing but in the limits on capacity."""
    given, nothing = plain.graph, zeros(len(capacities))

    def weights_of(measure: object) -> array[int]:
        if not isinstance(measure, Resource):
            raise UnsupportedError(
                "named clusters with capacities take only sums, and no limit on nonedge or nondeg; "
                "drop that limit, or use -k with --fixed"
            )
        return measure.weights or array("q", [1]) * given.n

    sizes = Attribute(weights_of(Resource.size(given)) + nothing, given.size_scale)
    graph = given.with_vertices(sizes=sizes, attributes={}, isolated=[*map(Anchor, capacities)])
    limits = [
        Limit(Resource(graph, each.name, weights_of(each) + nothing, each.scale), bound)
        for each, bound in plain.limits
    ]
    for column in sorted({column for row in capacities.values() for column in row}):
        measure = _summed(given, column)
        room = [
            min(measure.largest, floor(exact(row[column], str) * measure.scale))
            if column in row
            else measure.largest
            for row in capacities.values()
        ]
        largest = max(room)
        weights = weights_of(measure) + array("q", [largest - own for own in room])
        if sum(weights) >= WEIGHT_LIMIT:
            raise InputError(f"the capacities of {column!r} are too fine; use a larger unit")
        limits.append(Limit(Resource(graph, CAPACITY + column, weights, measure.scale), largest))
    return graph, tuple(limits)
