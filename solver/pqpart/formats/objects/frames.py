"""The edges of a pandas or polars table. Its columns are chosen as those of a file are."""

from collections.abc import Sequence
from typing import Any

from pqpart.errors import InputError, warn
from pqpart.formats.objects.edge_lists import is_plainly_matrix, listed
from pqpart.formats.objects.listing import Listing, Weight, note
from pqpart.formats.objects.matrices import MEASUREMENTS, from_square, numbers_of
from pqpart.formats.tables.ends import choose_ends
from pqpart.formats.tables.sheet import SAMPLE_ROWS
from pqpart.formats.tables.table import Column
from pqpart.formats.tables.titles import find_ends, find_pair, find_titled, find_weights, is_title

__all__ = ["from_pandas", "from_polars"]

RENAME = "rename the columns of vertices to source and target"


def from_polars(table: Any, weight: Weight) -> Listing:
    """An edge a row."""
    columns = [table.get_column(name) for name in table.columns]
    return _from_columns(table.columns, columns, range(table.height), weight, None)


def from_pandas(table: Any, weight: Weight) -> Listing:
    """An edge a row, perhaps with its ends in the index; or a matrix, with labels on both sides."""
    if table.ndim == 1:
        table = table.to_frame("weight" if weight in ("weight", None) else table.name)
    index, labels = table.index, table.columns.tolist()
    if (square := _as_square(table)) is not None:
        return from_square(*square, weight)
    if index.nlevels == 1 and index.name is not None and table.columns.names[-1] is not None:
        if table.columns.nlevels > 1 or weight not in ("weight", None):
            raise InputError("a pivot table's entries are its weights; pass one, without weight=")
        entries = table.stack().dropna()
        return from_pandas(entries[entries != 0], weight)
    columns = [table.iloc[:, at] for at in range(len(labels))]
    levels = [index.get_level_values(at).to_series() for at in range(index.nlevels)]
    names, ends = list(map(str, labels)), None
    level_names = ["" if name is None else str(name) for name in index.names]
    if not (find_ends(names) or find_pair(names)) and _may_hold_ends(table, weight):
        ends = _ends_with_index(level_names, levels, names, columns, weight)
        names, columns = level_names + names, levels + columns
    return _from_columns(names, columns, index, weight, ends)


def _as_square(table: Any) -> tuple[list[Any], Any] | None:
    """read_csv makes numbers of a matrix's row labels, and text of its column labels."""
    rows, columns = (list(map(str, axis)) for axis in (table.index[:1], table.columns))
    if len(table) == len(columns):
        rows = list(map(str, table.index))
    if not (len(set(rows)) == len(rows) == len(columns) > 1 and set(rows) == set(columns)):
        return None
    place = {name: at for at, name in enumerate(rows)}
    ordered = table.iloc[[place[name] for name in columns]]
    is_pivot = table.columns.name is not None  # It leaves a pair with no edge empty.
    square = (ordered.fillna(0) if is_pivot else ordered).to_numpy()
    # Two or three unlabelled rows of edges are square too.
    if (
        is_pivot
        or columns not in (["0", "1"], ["0", "1", "2"])
        or is_plainly_matrix(square.tolist())
    ):
        return ordered.index.tolist(), square
    if (square == square.T).all():
        raise InputError(
            "the table may be an adjacency matrix; pass networkx.from_pandas_adjacency(table), "
            f"or if each row is an edge, {RENAME}"
        )
    return None


def _may_hold_ends(table: Any, weight: Weight) -> bool:
    """Whether the index is more than a row's number or name."""
    index = table.index
    if index.nlevels > 1 or not (index.name is None or is_title(str(index.name), "row")):
        return True
    shared = set(map(str, index[:SAMPLE_ROWS])).intersection(map(str, table.columns))
    is_counted = index.dtype.kind in "iu" and table.shape[1] <= 3
    if len(shared) > 1 and not is_counted:
        raise InputError(
            "the table's rows and columns share some labels but not all; for an adjacency matrix "
            f"give both the same, or if each row is an edge, {RENAME}"
        )
    return False


def _ends_with_index(
    level_names: list[str], levels: list[Any], names: list[str], columns: list[Any], weight: Weight
) -> Sequence[int]:
    """Their places, among the index's levels and then the columns."""
    if named := find_ends(level_names + names) or find_pair(level_names + names):
        return named
    weight_at, count = _weight_column(names, weight), len(levels)
    others = [at for at in range(len(names)) if at != weight_at]
    if count == 2:
        has_words = sum(columns[at].dtype.kind not in "iufb" for at in others) > 1
        if len(others) < 2 or (all(level_names) and not has_words):
            return 0, 1
    elif count == 1 and len(others) == 1:
        return 0, 1 + others[0]
    elif count == 1 and (ends := choose_ends(_samples(names, columns), weight_at)):
        is_row_name = levels[0].is_unique and not levels[0].isin(columns[0]).any()
        if is_row_name:
            return [1 + at for at in ends]
    raise InputError(
        f"an edge's ends may be in the index {level_names} or in the columns {names[:20]}; call "
        f"reset_index(), and {RENAME}"
    )


def _from_columns(
    labels: list[str], columns: list[Any], rows: Any, weight: Weight, ends: Sequence[int] | None
) -> Listing:
    """`columns` are series of either library, and `rows` has the rows' labels."""
    if callable(weight):
        raise InputError("a table's weights are a column; give weight= its name")
    labels = [label.strip() for label in labels]
    weight_at = _weight_column(labels, weight)
    samples = _samples(labels, columns)
    if not (ends or find_ends(labels)) and _is_square(samples):
        raise InputError(f"the table may be an adjacency matrix; pass its to_numpy(), or {RENAME}")
    ends = ends or choose_ends(samples, weight_at)
    if ends is None or weight_at in ends:
        raise InputError(f"it is not clear which of {labels[:20]} hold an edge's ends; {RENAME}")
    if not find_ends(labels) and all(samples[at].has_fractions for at in ends):
        raise InputError(MEASUREMENTS)
    note("edges join the column %r to %r", *(labels[at] for at in ends))
    for at in (*ends, weight_at):
        if at is not None and (row := _first_gap(columns[at])) is not None:
            label = rows[row].item() if hasattr(rows[row], "item") else rows[row]
            raise InputError(
                f"the table's row {label!r} has no {labels[at]!r}; fill it in, or drop the row"
            )
    weights: list[Any] = [1] * len(rows)
    unused = [x for at, x in enumerate(labels) if at not in ends and not is_title(x, "row")]
    if weight_at is not None:
        tell = note if labels[weight_at] == weight else warn
        tell(f"the weights are the column {labels[weight_at]!r}; weight=None ignores them")
        values = columns[weight_at]
        is_wide = "128" in str(values.dtype)  # NumPy has no such integers as polars has.
        weights = values.to_list() if is_wide else numbers_of(values.to_numpy())
    elif weight is not None and unused:
        warn(f"no column is called weight, so each row counts 1; weight= takes {unused[:20]}")
    return listed(zip(*(columns[at].to_list() for at in ends), weights, strict=True))


def _samples(titles: list[str], columns: list[Any]) -> list[Column]:
    cells = (list(map(str, column.head(SAMPLE_ROWS).to_list())) for column in columns)
    return [Column(at, titles[at], each) for at, each in enumerate(cells)]


def _is_square(columns: list[Column]) -> bool:
    """Whether its columns of numbers, perhaps after one of labels, are symmetric or hollow."""
    n = len(columns[0].cells) if columns else 0
    square = [column.cells for column in columns[-n:] if column.is_numeric]
    if n < 3 or len(square) < n or len(columns) > n + 1:
        return n == SAMPLE_ROWS <= len(square)
    is_hollow = not any(cells[at].strip("0.") for at, cells in enumerate(square))
    is_symmetric = square == list(map(list, zip(*square, strict=True)))
    return (is_hollow or is_symmetric) if n > 3 else (is_hollow and is_symmetric)


def _first_gap(column: Any) -> int | None:
    if hasattr(column, "isna"):
        gaps = column.isna().to_numpy()
    else:
        gaps = (column.fill_nan(None) if column.dtype.is_float() else column).is_null().to_numpy()
    return int(gaps.argmax()) if gaps.any() else None


def _weight_column(labels: list[str], weight: Weight) -> int | None:
    if weight is None:
        return None
    if weight == "weight" and [x.removeprefix("column_") for x in labels] == ["0", "1", "2"]:
        return 2
    found = find_weights(labels) if weight == "weight" else find_titled(labels, str(weight))
    if len(found) > 1:
        raise InputError(
            f"several of the table's columns are called {labels[found[0]]!r}; rename one"
        )
    if not found and weight != "weight":
        raise InputError(f"the table has no column {weight!r}; give weight= one of {labels[:20]}")
    return found[0] if found else None
