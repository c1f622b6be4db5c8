"""The edges of a list or a dict. A list is refused where its items may be something else."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from numbers import Integral, Number
from typing import Any

from pqpart.errors import InputError, warn
from pqpart.formats.objects.graphs import weights_of
from pqpart.formats.objects.listing import Listing, Weight
from pqpart.formats.tables.titles import find_ends

__all__ = ["from_edge_list", "from_mapping", "is_plainly_matrix", "listed"]


def from_edge_list(given: Iterable[Any], weight: Weight) -> Listing:
    """Each edge is (u, v), (u, v, weight), (u, v, attributes) or ((u, v), weight)."""
    # The third part of a networkx multigraph's `edges` is a key.
    has_keys = type(given).__name__.endswith("MultiEdgeView")
    rows = [row[:2] if has_keys else row for row in given]
    for at, row in enumerate(rows):
        if not _is_collection(row) or len(row) not in (2, 3):
            raise InputError(
                f"item {at} of the list, {row!r:.60}, is not (u, v) or (u, v, weight); for an "
                "adjacency matrix, pass numpy.array(rows), and for neighbours dict(enumerate(rows))"
            )
    if rows and all(type(row) is tuple and len(row) == 2 and _is_weighted(*row) for row in rows):
        warn("each item is read as a pair of vertices and its weight")
        rows = [(*pair, value) for pair, value in rows]
    else:
        _refuse_other_readings(rows, weight)
    return _weighted(rows, weight)


def from_mapping(given: Mapping[Any, Any], weight: Weight) -> Listing:
    """From each pair to its weight; or from each vertex to its neighbours, or to theirs."""
    if given and all(_is_weighted(*item) for item in given.items()) and not _has_rows(given):
        return _weighted([(*pair, value) for pair, value in given.items()], weight)
    rows: list[tuple[Any, ...]] = []
    for u, row in given.items():
        if not (_is_collection(row) or isinstance(row, Mapping)):
            raise InputError(
                f"the dict must map each vertex to its neighbours, but it maps {u!r:.40} to "
                f"{row!r:.40}; make that a list"
            )
        rows += (
            [(u, *x) for x in row.items()] if isinstance(row, Mapping) else [(u, t) for t in row]
        )
    strangers = [row[1] for row in rows if not isinstance(row[1], Hashable) or row[1] not in given]
    may_be_columns = len(strangers) == len(rows) and len(set(map(len, given.values()))) == 1
    if find_ends(list(map(str, given))) or (may_be_columns and rows and len(given) > 1):
        raise InputError(
            "the dict's keys may be columns or vertices; pass pandas.DataFrame(it) for the one, "
            "or networkx.Graph(it) for the other"
        )
    if any(type(t) is tuple and len(t) == 2 and isinstance(t[1], Number) for t in strangers):
        raise InputError(
            "a neighbour may be a vertex with a weight; pass {u: {v: weight}} if it is, and "
            "otherwise networkx.Graph(it)"
        )
    return _weighted(rows, weight, given)._replace(kind="matrix")


def listed(edges: Iterable[tuple[Any, Any, Any]], vertices: Iterable[Any] = ()) -> Listing:
    """The other vertices come in the order of their first edges."""
    index: dict[Hashable, int] = {name: u for u, name in enumerate(vertices)}
    try:
        records = [
            (index.setdefault(u, len(index)), index.setdefault(v, len(index)), value)
            for u, v, value in edges
        ]
    except TypeError as error:
        raise InputError(f"a vertex must be hashable ({error}); use strings or tuples") from None
    for vertex in index:  # read_csv makes numbers of one column, and text of one that has a word.
        if not isinstance(vertex, str) and str(vertex) in index:
            raise InputError(
                f"the edges have both {vertex!r} and {str(vertex)!r} as vertices; give both "
                "columns one type, as with astype(str)"
            )
    return Listing(list(index), records, "list")


def is_plainly_matrix(rows: Sequence[Sequence[Any]]) -> bool:
    """As edges, a square with zeros on its diagonal would have a loop or a weight of 0."""
    is_symmetric = all(x == rows[t][u] for u, row in enumerate(rows) for t, x in enumerate(row))
    diagonal = {row[u] for u, row in enumerate(rows) if isinstance(row[u], int | float)}
    is_fractional = any(isinstance(x, float) and x % 1 for row in rows for x in row[:2])
    return (
        is_fractional
        or (is_symmetric and diagonal in ({0}, {1}))
        or (len(rows) == 3 and all(row[u] == 0 for u, row in enumerate(rows)))
    )


def _weighted(rows: Sequence[Any], weight: Weight, vertices: Iterable[Any] = ()) -> Listing:
    def attributes(rest: list[Any]) -> Mapping[Any, Any]:
        return {} if not rest else rest[0] if isinstance(rest[0], Mapping) else {"weight": rest[0]}

    edges = [(u, v, attributes(rest)) for u, v, *rest in rows]
    pairs = zip(edges, weights_of(edges, weight), strict=True)
    return listed(((u, v, w) for (u, v, _), w in pairs), vertices)


def _is_collection(row: object) -> bool:
    return hasattr(row, "__len__") and not isinstance(row, str | bytes | Mapping)


def _is_weighted(pair: object, value: object) -> bool:
    is_pair = isinstance(pair, tuple | frozenset) and len(pair) == 2
    return is_pair and isinstance(value, Number | Mapping)


def _has_rows(given: Mapping[Any, Any]) -> bool:
    """Whether its values map vertices, as those of a grid do, and are no edge's attributes."""
    return any(isinstance(row, Mapping) and any(t in given for t in row) for row in given.values())


def _refuse_other_readings(rows: Sequence[Any], weight: Weight) -> None:
    n = len(rows)
    if n and all(type(row) is list and len(row) == n for row in rows) and is_plainly_matrix(rows):
        raise InputError(
            "these rows may be an adjacency matrix or edges; pass numpy.array(rows) for the one, "
            "or tuples for the other"
        )
    if n > 3 and _are_neighbours(rows):
        raise InputError(
            "these rows may be edges or each vertex's neighbours; pass dict(enumerate(rows)) for "
            "neighbours, or a networkx graph for edges"
        )
    if n and weight is not None and _have_keys(rows):
        raise InputError(
            "the third part of these edges may be a multigraph's key; pass the multigraph itself, "
            "or weight=None to ignore it"
        )


def _are_neighbours(rows: Sequence[Collection[Any]]) -> bool:
    """Whether row u has t just when row t has u."""
    return all(
        isinstance(t, Integral) and 0 <= int(t) < len(rows) and t != u and u in rows[int(t)]
        for u, row in enumerate(rows)
        for t in row
    )


def _have_keys(rows: Sequence[Any]) -> bool:
    """Whether the third parts count each pair's edges from 0."""
    seen = Counter[tuple[Any, Any]]()
    for row in rows:
        if type(row) is not tuple or len(row) != 3 or type(row[2]) is not int:
            return False
        if not isinstance(row[0], Hashable) or not isinstance(row[1], Hashable):
            return False
        if row[2] != seen[row[:2]]:
            return False
        seen[row[:2]] += 1
    return True
