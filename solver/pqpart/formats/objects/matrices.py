"""The edges of a SciPy or NumPy array."""

from collections.abc import Hashable, Sequence
from typing import Any

from pqpart.core.graph import check_limits
from pqpart.errors import InputError
from pqpart.formats.objects.edge_lists import from_edge_list, is_plainly_matrix
from pqpart.formats.objects.listing import Listing, Weight

__all__ = ["MEASUREMENTS", "from_array", "from_sparse", "from_square", "numbers_of"]

MEASUREMENTS = (
    "the first two columns hold fractions, so these are measurements and no edges; build a graph "
    "of them first, as with sklearn.neighbors.kneighbors_graph, or pass edges as a list of tuples"
)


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
    """An adjacency matrix; an edge a row, of two or three columns; or an edge a column."""
    import numpy as np

    array = np.ma.filled(array, 0) if np.ma.isMaskedArray(array) else np.asarray(array)
    height, width = array.shape if array.ndim == 2 else (-1, -2)
    if (height, width) == (2, 3) and array.dtype.kind in "iu":
        raise InputError(
            "a 2 × 3 array may have an edge in each row or in each column; pass "
            "list(map(tuple, array)) for the one, or array.T for the other"
        )
    if height == 2 and width > 3 and array.dtype.kind in "iuOUS":
        array, height, width = array.T, width, 2
    if width in (2, 3) and (height != width or array.dtype.kind in "OUS"):
        ends = array[:, :2]
        if array.dtype.kind == "f":
            if not (np.isfinite(ends).all() and (ends % 1 == 0).all()):
                raise InputError(MEASUREMENTS)
            ends = ends.astype(np.int64)
        rows = zip(*ends.T.tolist(), *map(numbers_of, array.T[2:]), strict=True)
        return from_edge_list(rows, weight)
    if height != width:
        raise InputError(
            f"an array must be a square adjacency matrix, or have an edge in each row of 2 or 3 "
            f"columns, but its shape is {array.shape}"
        )
    if width in (2, 3) and not is_plainly_matrix(array.tolist()):
        raise InputError(
            "so small a square may be an adjacency matrix or a list of edges; pass "
            "scipy.sparse.csr_array(array) for the one, or list(map(tuple, array)) for the other"
        )
    return from_square(range(width), array, weight)


def from_square(names: Sequence[Hashable], square: Any, weight: Weight) -> Listing:
    rows, columns = (square != 0).nonzero()
    return _matrix(names, rows, columns, square[rows, columns], weight)


def _matrix(
    names: Sequence[Hashable], rows: Any, columns: Any, values: Any, weight: Weight
) -> Listing:
    if weight not in ("weight", None):
        raise InputError(f"a matrix's entries are its weights; drop weight={weight!r}")
    weights = [1] * len(values) if weight is None else numbers_of(values)
    return Listing(
        names, list(zip(rows.tolist(), columns.tolist(), weights, strict=True)), "matrix"
    )


def numbers_of(values: Any) -> list[Any]:
    """A short float stays as it is, since widening it would turn 0.1 into 0.10000000149."""
    is_short = values.dtype.kind == "f" and values.dtype.itemsize < 8
    return list(values if is_short else values.tolist())
