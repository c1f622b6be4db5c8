"""The edges of a matrix, an array, a pandas table or a list."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from pqpart.core.graph import check_limits
from pqpart.errors import InputError, warn
from pqpart.formats.objects.graphs import weights_of
from pqpart.formats.objects.listing import Listing, Weight, note
from pqpart.formats.tables.columns import find_end_columns, is_row_label
from pqpart.formats.tables.opening import SAMPLE_ROWS
from pqpart.formats.text.options import WEIGHT_NAMES

__all__ = ["from_array", "from_edge_list", "from_sparse", "from_table"]

RENAME = "rename the columns of vertices to source and target"


def from_sparse(matrix: Any, weight: Weight) -> Listing:
    """The vertices 0..n−1, and a record for each entry that is not zero."""
    shape = matrix.shape
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix must be square, but its shape is {shape}")
    check_limits(shape[0], (matrix.nnz - shape[0]) // 2)
    entries = matrix.tocoo(copy=True)
    if entries.data.dtype.kind in "iu":
        entries.data = entries.data.astype(object)  # Or duplicates could overflow as they add up.
    entries.sum_duplicates()
    kept = entries.data != 0
    return _matrix(
        range(shape[0]), entries.row[kept], entries.col[kept], entries.data[kept], weight
    )


def from_array(array: Any, weight: Weight) -> Listing:
    """A square array is an adjacency matrix, and one of two or three columns has an edge a row."""
    import numpy as np

    array = np.ma.filled(array, 0) if np.ma.isMaskedArray(array) else np.asarray(array)
    height, width = array.shape if array.ndim == 2 else (-1, -2)
    if width in (2, 3) and (height != width or array.dtype.kind in "OUS"):
        ends = array[:, :2]
        if array.dtype.kind == "f" and (ends % 1 == 0).all():
            ends = ends.astype(np.int64)
        rows = zip(*ends.T.tolist(), *map(_numbers, array.T[2:]), strict=True)
        return from_edge_list(rows, weight)
    if height != width:
        raise InputError(
            f"an array must be a square adjacency matrix, or have an edge in each row of 2 or 3 "
            f"columns, but its shape is {array.shape}"
        )
    if width in (2, 3) and not _is_plainly_matrix(array.tolist()):
        raise InputError(
            "so small a square may be an adjacency matrix or a list of edges; pass "
            "scipy.sparse.csr_array(array) for the one, or list(map(tuple, array)) for the other"
        )
    return _dense(range(width), array, weight)


def from_table(table: Any, weight: Weight) -> Listing:
    """An edge a row; or an adjacency matrix, if the rows have the columns' labels."""
    columns = table.columns.tolist()
    if len(table) == len(set(columns)) == len(columns) > 1 and set(table.index) == set(columns):
        square = table.loc[columns].to_numpy()
        # Two or three unlabelled rows of edges are square too.
        if columns not in ([0, 1], [0, 1, 2]) or _is_plainly_matrix(square.tolist()):
            return _dense(columns, square, weight)
        if table.equals(table.T):
            raise InputError(
                "the table may be an adjacency matrix; pass networkx.from_pandas_adjacency(table), "
                f"or if each row is an edge, {RENAME}"
            )
    if callable(weight):
        raise InputError("a table's weights are a column; give weight= its name")
    labels = [str(label).strip() for label in columns]
    weight_at = _weight_column(labels, weight)
    ends = find_end_columns(
        labels, weight_at, lambda at: list(map(str, table.iloc[:SAMPLE_ROWS, at]))
    )
    if ends is None or weight_at in ends:
        raise InputError(f"it is not clear which of {labels[:20]} hold an edge's ends; {RENAME}")
    note("edges join the column %r to %r", *(labels[at] for at in ends))
    for at in (*ends, weight_at):
        if at is not None and (missing := table.iloc[:, at].isna().to_numpy()).any():
            raise InputError(
                f"the table's row {table.index[missing].tolist()[0]!r} has no {labels[at]!r}; "
                "fill it in, or drop the row"
            )
    weights: list[Any] = [1] * len(table)
    unused = [x for at, x in enumerate(labels) if at not in ends and not is_row_label(x)]
    if weight_at is not None:
        tell = note if labels[weight_at] == weight else warn
        tell(f"the weights are the column {labels[weight_at]!r}; weight=None ignores them")
        weights = _numbers(table.iloc[:, weight_at].to_numpy())
    elif weight is not None and unused:
        warn(f"no column is called weight, so each row counts 1; weight= takes {unused[:20]}")
    return _listed(zip(*(table.iloc[:, at].tolist() for at in ends), weights, strict=True))


def from_edge_list(given: Iterable[Any], weight: Weight) -> Listing:
    """Each edge is (u, v), (u, v, weight) or (u, v, attributes)."""
    # The third part of a networkx multigraph's `edges` is a key.
    has_keys = type(given).__name__.endswith("MultiEdgeView")
    rows = [row[:2] if has_keys else row for row in given]
    for at, row in enumerate(rows):
        is_sequence = hasattr(row, "__len__") and not isinstance(row, str | bytes | Mapping)
        if not is_sequence or len(row) not in (2, 3):
            raise InputError(
                f"item {at} of the list, {row!r:.60}, is not (u, v) or (u, v, weight); for an "
                "adjacency matrix, pass numpy.array(rows)"
            )
    if (
        rows
        and all(type(row) is list and len(row) == len(rows) for row in rows)
        and _is_plainly_matrix(rows)
    ):
        raise InputError(
            "these rows may be an adjacency matrix or edges; pass numpy.array(rows) for the one, "
            "or tuples for the other"
        )
    edges = [
        (
            u,
            v,
            rest[0]
            if rest and isinstance(rest[0], Mapping)
            else dict(zip(["weight"], rest, strict=False)),
        )
        for u, v, *rest in rows
    ]
    pairs = zip(edges, weights_of(edges, weight), strict=True)
    return _listed((u, v, w) for (u, v, _), w in pairs)


def _listed(edges: Iterable[tuple[Any, Any, Any]]) -> Listing:
    """The vertices come in the order of their first edges."""
    index: dict[Hashable, int] = {}
    try:
        records = [
            (index.setdefault(u, len(index)), index.setdefault(v, len(index)), value)
            for u, v, value in edges
        ]
    except TypeError as error:
        raise InputError(f"a vertex must be hashable ({error}); use strings or tuples") from None
    _refuse_mixed_types(index)
    return Listing(list(index), records, "list")


def _is_plainly_matrix(rows: Sequence[Sequence[Any]]) -> bool:
    """As edges, a square with zeros on its diagonal would have a loop or a weight of 0."""
    is_symmetric = all(x == rows[t][u] for u, row in enumerate(rows) for t, x in enumerate(row))
    diagonal = {row[u] for u, row in enumerate(rows) if isinstance(row[u], int | float)}
    is_fractional = any(isinstance(x, float) and x % 1 for row in rows for x in row[:2])
    return (
        is_fractional
        or (is_symmetric and diagonal in ({0}, {1}))
        or (len(rows) == 3 and all(row[u] == 0 for u, row in enumerate(rows)))
    )


def _dense(names: Sequence[Hashable], square: Any, weight: Weight) -> Listing:
    rows, columns = (square != 0).nonzero()
    return _matrix(names, rows, columns, square[rows, columns], weight)


def _matrix(
    names: Sequence[Hashable], rows: Any, columns: Any, values: Any, weight: Weight
) -> Listing:
    if weight not in ("weight", None):
        raise InputError(f"a matrix's entries are its weights; drop weight={weight!r}")
    weights = [1] * len(values) if weight is None else _numbers(values)
    return Listing(
        names, list(zip(rows.tolist(), columns.tolist(), weights, strict=True)), "matrix"
    )


def _numbers(values: Any) -> list[Any]:
    """A short float stays as it is, since widening it would turn 0.1 into 0.10000000149."""
    is_short = values.dtype.kind == "f" and values.dtype.itemsize < 8
    return list(values if is_short else values.tolist())


def _weight_column(labels: list[str], weight: str | None) -> int | None:
    if weight is None:
        return None
    if weight == "weight" and labels == ["0", "1", "2"]:
        return 2
    asked = str(weight)
    for name in (*WEIGHT_NAMES, "Freq") if weight == "weight" else (asked,):
        found = [at for at, label in enumerate(labels) if label == name] or [
            at for at, label in enumerate(labels) if label.casefold() == name.casefold()
        ]
        if len(found) > 1:
            raise InputError(f"several of the table's columns are called {name!r}; rename one")
        if found:
            return found[0]
    if weight != "weight":
        raise InputError(f"the table has no column {weight!r}; give weight= one of {labels[:20]}")
    return None


def _refuse_mixed_types(vertices: dict[Hashable, int]) -> None:
    """read_csv makes numbers of one column and text of the other, if only that has a word."""
    for vertex in vertices:
        if not isinstance(vertex, str) and str(vertex) in vertices:
            raise InputError(
                f"the edges have both {vertex!r} and {str(vertex)!r} as vertices; give both "
                "columns one type, as with astype(str)"
            )
