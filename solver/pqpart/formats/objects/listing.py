"""From the edges that an object lists, with weights of any type, to a graph."""

import logging
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

from pqpart.core.graph import Graph
from pqpart.core.numbers import exact, whole_number
from pqpart.errors import warn
from pqpart.formats.edges import precision

__all__ = ["Listing", "Weight", "graph_of", "note"]

Weight: TypeAlias = str | Callable[[Any, Any, Any], Any] | Sequence[float] | None
Record = tuple[int, int, Any]

note = logging.getLogger("pqpart").info


class Listing(NamedTuple):
    """A matrix or a list may have each edge from both ends. A graph never has."""

    names: Sequence[Hashable]
    records: list[Record]
    kind: Literal["graph", "matrix", "list"]
    node_data: Callable[[], Sequence[Mapping[Any, Any]]] = list  # Each vertex's attributes, if any.


def graph_of(listing: Listing, digits: int | None) -> Graph:
    records, places = listing.records, 0
    if not all(type(w) is int and w >= 0 for _, _, w in records):
        records, places = _as_decimals(listing, digits)
    if listing.kind != "graph":
        records = _without_mirror_images(records, listing.kind == "matrix", places > 0)
    if places:
        weights, places = precision.fitted(
            [w for _, _, w in records], places, lambda x: warn(f"{x}; round_weights= keeps fewer")
        )
        records = [(u, v, w) for (u, v, _), w in zip(records, weights, strict=True)]
    return Graph.from_edges(listing.names, records, scale=10**places)


def _as_decimals(listing: Listing, digits: int | None) -> tuple[list[Record], int]:
    """The records without loops, in units of the finest decimal place, and that place."""

    def called(u: int, v: int) -> str:
        return f"the weight of edge {listing.names[u]!r}, {listing.names[v]!r}"

    records = [(u, v, w) for u, v, w in listing.records if u != v]
    numbers = [exact(w, partial(called, u, v)) for u, v, w in records]
    if digits is not None:
        digits = whole_number(digits, "round_weights")
        numbers = [round(Fraction(number), digits) for number in numbers]
    weights, places = precision.scaled(numbers)
    return [(u, v, w) for (u, v, _), w in zip(records, weights, strict=True)], places


def _without_mirror_images(
    records: list[Record], is_matrix: bool, is_decimal: bool
) -> list[Record]:
    """One end's records, if every pair weighs the same from both ends. Otherwise all of them."""
    arcs: dict[tuple[int, int], int] = {}
    for u, v, weight in records:
        if u != v and weight:
            arcs[u, v] = arcs.get((u, v), 0) + weight
    if not any((v, u) in arcs for u, v in arcs):
        return records
    both = [(weight, arcs.get((v, u), 0)) for (u, v), weight in arcs.items()]
    if all(one == other for one, other in both):
        (note if is_matrix else warn)("every pair is listed from both ends and counts as one edge")
    elif is_decimal and precision.are_nearly_equal(both):
        warn(precision.NEARLY_MIRRORED)
    else:
        warn("only some pairs are listed alike from both ends, so opposite records add up")
        return records
    return [record for record in records if record[0] < record[1]]
