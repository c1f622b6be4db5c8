"""A result's clusters in the files that other tools read. Unnamed ones are numbered from 0."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import TypeVar

from pqpart.core.outcome import Outcome
from pqpart.errors import InputError
from pqpart.formats.text.cells import as_cell

__all__ = ["csv_text", "exporter", "is_plan"]

T = TypeVar("T")


def exporter(path: str) -> Callable[[Outcome], Iterable[str]] | None:
    """The writer that a file's name asks for; None for the JSON answer."""
    name = path.lower().removesuffix(".gz")
    if name.endswith(".json"):
        return None
    if name.endswith(".csv"):
        return _csv
    if name.endswith(".graphml"):
        return _graphml
    if is_plan(path):
        return partial(_plan, Path(re.sub(r"(?i)\.gz\Z", "", path)).stem)
    if re.search(r"\.part(\.\d+)?\Z", name):
        return _metis
    raise InputError(
        f"{path}: end the name in .html, .csv, .json, .part or .graphml, to choose the format"
    )


def is_plan(path: str) -> bool:
    return path.lower().removesuffix(".gz").endswith((".html", ".htm"))


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """The rows as CSV, with None as an empty cell."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [as_cell(x) if isinstance(x, str) else x for x in row] for row in rows
    )
    return text.getvalue()


def _labels(result: Outcome, of_clusters: Iterable[T]) -> list[T | None]:
    """Each vertex's, from those of the clusters."""
    labels: list[T | None] = [None] * result.graph.n
    for label, cluster in zip(of_clusters, result.grouping or (), strict=False):
        for v in cluster.members:
            labels[v] = label
    return labels


def _names(result: Outcome) -> Iterable[object]:
    return count() if result.cluster_names is None else map(str, result.cluster_names)


def _csv(result: Outcome) -> str:
    rows = zip(map(str, result.graph.names), _labels(result, _names(result)), strict=True)
    return csv_text([("vertex", "cluster"), *rows])


def _metis(result: Outcome) -> str:
    """The format has only numbers. `names_for` reads them back as the clusters' names."""
    numbers: Iterable[object] = count()
    if result.cluster_names is not None:
        named = dict.fromkeys(map(str, result.blocks or result.fixed.values()))
        numbers = own = list(map(str, result.cluster_names))
        if not all(map(str.isdecimal, named)):
            row = {name: i for i, name in enumerate(named | dict.fromkeys(own))}
            numbers = [row[name] for name in own]
    return "".join(f"{-1 if x is None else x}\n" for x in _labels(result, numbers))


def _plan(title: str, result: Outcome) -> Iterable[str]:
    from pqpart.outputs.plan import plan_page

    return plan_page(result, title)


def _graphml(result: Outcome) -> Iterable[str]:
    from pqpart.outputs.graphml import graphml_lines

    return graphml_lines(result, _labels(result, _names(result)))
