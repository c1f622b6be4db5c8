"""A result's clusters in the files that other tools read. Clusters are numbered from 0."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence

from pqpart.core.outcome import Outcome, Status
from pqpart.errors import InputError
from pqpart.formats.text.cells import as_cell
from pqpart.outputs.json_answer import ANSWER_FORMAT

__all__ = ["csv_text", "exporter"]

_BEYOND_XML = "[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


def exporter(path: str) -> Callable[[Outcome], str] | None:
    """The writer that a file's name asks for; None for the JSON answer."""
    name = path.lower().removesuffix(".gz")
    if name.endswith(".json"):
        return None
    if name.endswith(".csv"):
        return _csv
    if name.endswith(".graphml"):
        return _graphml
    if re.search(r"\.part(\.\d+)?\Z", name):
        return _metis
    raise InputError(
        f"{path}: end the name in .json, .csv, .part or .graphml, to choose the format"
    )


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """The rows as CSV, with None as an empty cell."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [as_cell(x) if isinstance(x, str) else x for x in row] for row in rows
    )
    return text.getvalue()


def _numbers(result: Outcome) -> list[int | None]:
    numbers: list[int | None] = [None] * result.graph.n
    for number, cluster in enumerate(result.grouping or ()):
        for v in cluster.members:
            numbers[v] = number
    return numbers


def _csv(result: Outcome) -> str:
    rows = zip(map(str, result.graph.names), _numbers(result), strict=True)
    return csv_text([("vertex", "cluster"), *rows])


def _metis(result: Outcome) -> str:
    return "".join(f"{-1 if number is None else number}\n" for number in _numbers(result))


def _graphml(result: Outcome) -> str:
    import networkx as nx

    graph = result.graph
    out = graph.to_networkx()
    q = (
        result.upper_bound
        if result.status == Status.UNKNOWN and result.minimised != "p"
        else result.q
    )
    stated = {"format": ANSWER_FORMAT, "measure": result.measure, "p": result.p, "q": q}
    out.graph.update((f"pqpart_{key}", str(x)) for key, x in stated.items() if x is not None)
    for name, number in zip(graph.names, _numbers(result), strict=True):
        if re.search(_BEYOND_XML, str(name)):
            raise InputError(f"GraphML cannot hold the name {name!r}; save as .json or .csv")
        out.nodes[name].update({"blocker": name == result.blocker})
        if number is not None:
            out.nodes[name]["cluster"] = number
    data = io.BytesIO()
    nx.write_graphml_xml(out, data, infer_numeric_types=True, named_key_ids=False)
    return data.getvalue().decode()
