"""The edge records in a SciPy sparse matrix or a pandas table. Neither library is imported here."""

from __future__ import annotations

import logging
from collections.abc import Hashable, Sequence
from typing import Any

from pqpart.core.graph import check_limits
from pqpart.errors import InputError
from pqpart.formats.tables.columns import ROW_LABELS
from pqpart.formats.tables.headers import find_ends
from pqpart.formats.text.options import WEIGHT_NAMES

__all__ = ["matrix_records", "table_records", "without_mirror_images"]

Listing = tuple[Sequence[Hashable], list[tuple[int, int, Any]]]
RENAME = "rename the columns of vertices to source and target"

note = logging.getLogger("pqpart").info


def matrix_records(matrix: Any, weight: str | None) -> Listing:
    """The vertices 0..n−1, and a record for each entry that is not zero."""
    shape = matrix.shape
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix must be square, but its shape is {shape}")
    if weight not in ("weight", None):
        raise InputError(f"a matrix's entries are its weights; drop weight={weight!r}")
    check_limits(shape[0], (matrix.nnz - shape[0]) // 2)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    weights = [1] * entries.nnz if weight is None else _numbers(entries.data)
    records = zip(entries.row.tolist(), entries.col.tolist(), weights, strict=True)
    return range(shape[0]), list(records)


def table_records(table: Any, weight: str | None) -> Listing:
    """The vertices in the order of their first rows, and a record for each row."""
    _refuse_matrix(table)
    labels = [str(label).strip() for label in table.columns]
    weight_at = _weight_column(labels, weight)
    ends = _end_columns(labels, weight_at)
    note("edges join the column %r to %r", *(labels[at] for at in ends))
    for at in (*ends, weight_at):
        if at is not None and (missing := table.iloc[:, at].isna().to_numpy()).any():
            raise InputError(
                f"the table's row {table.index[missing].tolist()[0]!r} has no {labels[at]!r}; "
                "fill it in, or drop the row"
            )
    weights: list[Any] = [1] * len(table)
    if weight_at is not None:
        note("the weights are the column %r; weight=None ignores them", labels[weight_at])
        weights = _numbers(table.iloc[:, weight_at].to_numpy())
    elif weight is not None and len(labels) > 2:
        note("no column is called weight, so each row counts 1; weight= chooses one")
    index: dict[Hashable, int] = {}
    tails, heads = (table.iloc[:, at].tolist() for at in ends)
    try:
        records = [
            (index.setdefault(u, len(index)), index.setdefault(v, len(index)), value)
            for u, v, value in zip(tails, heads, weights, strict=True)
        ]
    except TypeError as error:
        raise InputError(f"a vertex must be hashable ({error}); use strings or tuples") from None
    _refuse_mixed_types(index)
    return list(index), records


def without_mirror_images(records: list[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
    """One end's records, if every pair weighs the same from both ends. Otherwise all of them."""
    arcs: dict[tuple[int, int], int] = {}
    for u, v, weight in records:
        if u != v and weight:
            arcs[u, v] = arcs.get((u, v), 0) + weight
    if arcs and all(arcs.get((v, u)) == weight for (u, v), weight in arcs.items()):
        note("every pair is listed from both ends and counts as one edge")
        return [record for record in records if record[0] < record[1]]
    if any((v, u) in arcs for u, v in arcs):
        note("only some pairs are listed alike from both ends, so opposite records add up")
    return records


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
    for name in WEIGHT_NAMES if weight == "weight" else (asked,):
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


def _end_columns(labels: list[str], weight_at: int | None) -> Sequence[int]:
    others = [at for at in range(len(labels)) if at != weight_at]
    if len(others) > 2 and labels[others[0]].casefold() in ROW_LABELS:
        del others[0]
    ends: Sequence[int] = find_ends(labels) or ()
    if not ends and len(others) > 1 and others[1] == others[0] + 1:
        ends = others[:2]
    if not ends or weight_at in ends:
        raise InputError(f"it is not clear which of {labels[:20]} hold an edge's ends; {RENAME}")
    return ends


def _refuse_matrix(table: Any) -> None:
    """Two or three unlabelled rows of edges are square too, but seldom symmetric."""
    labels = table.columns.tolist()
    if len(labels) < 2 or len(table) != len(labels) or set(table.index) != set(labels):
        return
    if labels not in ([0, 1], [0, 1, 2]) or table.equals(table.T):
        raise InputError(
            "the table looks like an adjacency matrix; pass networkx.from_pandas_adjacency(table), "
            f"or if each row is an edge, {RENAME}"
        )


def _refuse_mixed_types(vertices: dict[Hashable, int]) -> None:
    """read_csv makes numbers of one column and text of the other, if only that has a word."""
    for vertex in vertices:
        if not isinstance(vertex, str) and str(vertex) in vertices:
            raise InputError(
                f"the table has both {vertex!r} and {str(vertex)!r} as vertices; give both "
                "columns one type, as with astype(str)"
            )
