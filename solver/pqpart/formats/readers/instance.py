"""The instance JSON: a graph on 0..n−1, perhaps with a measure and bounds."""

from __future__ import annotations

import json
from dataclasses import replace
from decimal import Decimal
from typing import Any

from pqpart.core.graph import Attribute, near_matches
from pqpart.core.measures import MEASURES
from pqpart.core.objectives import OBJECTIVES
from pqpart.formats.edges.columns import TextColumns
from pqpart.formats.edges.records import Records
from pqpart.formats.readers.node_link import is_node_link, read_node_link
from pqpart.formats.text.numerals import Numerals
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["parse_instance", "read"]

VERSIONS = (1, 2, 3)
SINCE = {
    **dict.fromkeys(("limits", "attributes", "together", "apart"), 2),
    **dict.fromkeys(("k", "max_k", "min_size", "imbalance", "blocks", "fixed"), 3),
}
EXAMPLE = '{"format": 1, "n": 3, "edges": [[0, 1, 2], [1, 2, 1]]}'


class ListedEdges(Records):
    """JSON is often one line, so an edge is named by its position."""

    def place(self, record: int) -> str:
        return f"edges[{record}]"


def read(source: Source) -> GraphFile:
    documents = _parse(source)
    instance = documents[source.choose_graph(len(documents))]
    if is_node_link(instance):
        return read_node_link(source, instance)
    if source.options.vertex_name is not None:
        raise source.error("an instance's vertices are numbers; drop --vertex-name")
    return parse_instance(source, instance)


def parse_instance(source: Source, instance: Any) -> GraphFile:
    """From decoded JSON. The source names the file in errors, and need have no text."""
    version = instance.get("format", 1) if isinstance(instance, dict) else 1
    if not _is_number(version) or version not in VERSIONS:
        raise source.error(
            f"its format is {shown(_spelt(version))}, and this version of pqpart reads "
            "formats 1 to 3; upgrade pqpart, or correct the field"
        )
    if not isinstance(instance, dict) or not instance.keys() >= {"format", "n", "edges"}:
        raise source.error(f"an instance needs the fields format, n and edges, as in {EXAMPLE}")
    n = _whole(source, instance["n"], "n")
    measure, p, q = (instance.get(key) for key in ("measure", "p", "q"))
    if measure is not None and measure not in list(MEASURES):
        raise source.error(
            f"the measure must be one of {', '.join(MEASURES)}, not {shown(_spelt(measure))}"
        )
    if (objective := instance.get("objective")) not in (None, *OBJECTIVES):
        source.warn(f"its objective is not {' or '.join(OBJECTIVES)}, and so will be ignored")
        objective = None
    p = None if p is None else _bound(source, p, "p")
    q = None if q is None else _bound(source, q, "q")
    records = _read_edges(source, instance["edges"], n)
    if ignored := [key for key in instance if SINCE.get(key, 1) > version]:
        source.warn(
            f"its format is {version}, so {', '.join(ignored)} will be ignored; "
            f'write "format": {max(SINCE[key] for key in ignored)}'
        )
        instance = {key: x for key, x in instance.items() if key not in ignored}
    attributes = _columns(source, instance.get("attributes"), n, "attributes")
    sizes = _vertex_weights(source, instance.get("vertex_weights"), attributes, n)
    if p is not None and sizes is None:
        p = _whole(source, instance["p"], "p")
    graph = records.graph(Numerals(range(n))).with_vertices(sizes=sizes, attributes=attributes)
    conditions = _conditions(source, instance, n, attributes) | _counts(source, instance, n)
    return replace(
        source.result(graph), measure=measure, p=p, q=q, objective=objective, conditions=conditions
    )


def _conditions(
    source: Source, instance: dict[str, Any], n: int, attributes: TextColumns
) -> dict[str, Any]:
    limits, found = instance.get("limits"), dict[str, Any]()
    if not isinstance(limits, dict | None):
        raise source.error('limits must be an object, as in {"nondeg": 1, "memory": 64}')
    for name, bound in (limits or {}).items():
        if name not in MEASURES and name not in attributes:
            choices = near_matches(name, [*attributes, *MEASURES])
            raise source.error(
                f"there is no measure or attribute {shown(name)}; {choices}", "limits"
            )
        found.setdefault("limits", {})[name] = _bound(source, bound, f"the limit on {shown(name)}")
    for how in "together", "apart":
        groups = instance.get(how)
        if not isinstance(groups, list | None):
            raise source.error(f"{how} must be a list of groups, as in [[0, 1]]")
        for at, group in enumerate(groups or ()):
            is_listed = isinstance(group, list) and all(
                type(v) is int and 0 <= v < n for v in group
            )
            if not is_listed or len(set(group)) < len(group):
                raise source.error(
                    f"a group must list distinct vertices below n = {n}", f"{how}[{at}]"
                )
            found.setdefault(how, []).append(list(map(str, group)))
    return found


def _counts(source: Source, instance: dict[str, Any], n: int) -> dict[str, Any]:
    """The number, least size and names of the clusters."""
    readers = {"k": _whole, "max_k": _whole, "min_size": _bound, "imbalance": _bound}
    found: dict[str, Any] = {
        key: read(source, instance[key], key)
        for key, read in readers.items()
        if instance.get(key) is not None
    }
    if (blocks := instance.get("blocks")) is not None:
        if not isinstance(blocks, dict) or not all(isinstance(x, dict) for x in blocks.values()):
            raise source.error('blocks must be an object, as in {"big": {"memory": 128}}')
        found["blocks"] = {
            name: {key: _bound(source, x, f"the {key} of {shown(name)}") for key, x in row.items()}
            for name, row in blocks.items()
        }
    if (fixed := instance.get("fixed")) is not None:
        names = Numerals(range(n))
        if not isinstance(fixed, dict) or not all(
            v in names and isinstance(name, str) for v, name in fixed.items()
        ):
            raise source.error(
                f'fixed must map vertices below n = {n} to names, as in {{"0": "big"}}'
            )
        found["fixed"] = fixed
    return found


def _columns(source: Source, lists: Any, n: int, what: str) -> TextColumns:
    if not isinstance(lists, dict | None) or any(
        not isinstance(each, list) or len(each) != n for each in (lists or {}).values()
    ):
        raise source.error(f"{what} must have a list of n = {n} numbers")
    columns = {name: list(map(_spelt, values)) for name, values in (lists or {}).items()}
    places = [f"{what}[{v}]" for v in range(n if columns else 0)]
    return TextColumns(source, Numerals(range(n)), columns, places)


def _parse(source: Source) -> list[Any]:
    """The file's instances: one, one after another, or a list of them."""
    remedy = "correct it, unless the file is cut short or needs another --format"
    documents = source.json_values(remedy, decimals=Decimal, several=True)
    first = documents[0]
    if len(documents) == 1 and isinstance(first, list) and first and isinstance(first[0], dict):
        return [{"elements": first}] if "data" in first[0] else first  # Cytoscape's, or instances.
    return documents


def _read_edges(source: Source, edges: Any, n: int) -> Records:
    if not isinstance(edges, list):
        raise source.error(f"the edges must be a list, as in {EXAMPLE}")
    source.check_size(n, len(edges))
    weighted = source.uses_weights(True)
    records = ListedEdges(source)
    tails, heads, weights = [], [], []
    for at, edge in enumerate(edges):
        if type(edge) is not list or len(edge) != 3:
            raise source.error("write an edge as [u, v, multiplicity]", records.place(at))
        u, v, weight = edge
        if type(u) is not int or type(v) is not int or not (0 <= u < n and 0 <= v < n):
            u, v = (_whole(source, end, "a vertex", records.place(at)) for end in (u, v))
            if max(u, v) >= n:
                raise source.error(
                    f"there is no vertex {max(u, v)}, as n is {n} and they are numbered from 0; "
                    "correct one of them",
                    records.place(at),
                )
        tails.append(u)
        heads.append(v)
        weights.append(_spelt(weight))
    records.add(range(len(edges)), tails, heads, weights if weighted else None)
    records.merge(n)
    if records.repeats and source.options.repeated == "auto":
        seen = set()
        for at, pair in enumerate(map(frozenset, zip(tails, heads, strict=True))):
            if pair in seen and len(pair) == 2:
                raise source.error(
                    f"the pair {tails[at]}, {heads[at]} is listed again; list each pair once, or "
                    "give --repeated sum or --repeated once",
                    records.place(at),
                )
            seen.add(pair)
    return records


def _vertex_weights(
    source: Source, weights: Any, attributes: TextColumns, n: int
) -> Attribute | None:
    if (asked := source.options.vertex_weight) is not None and asked in attributes:
        return attributes[asked]
    if weights is None:
        source.refuse_vertex_weight()
        return None
    if asked not in (None, "weight", "vertex_weights"):
        raise source.error("the only vertex weights are vertex_weights; drop --vertex-weight")
    source.note("the vertices have weights, so a cluster's size is their sum")
    return _columns(source, {"weight": weights}, n, "vertex_weights")["weight"]


def _is_number(value: Any) -> bool:
    """Whether a value is a number from 0, and one that is quick to convert."""
    return type(value) in (int, Decimal) and 0 <= value < 10**100


def _whole(source: Source, value: Any, what: str, place: str | None = None) -> int:
    if not _is_number(value) or value != int(value):
        raise source.error(
            f"{what} must be a whole number from 0, not {shown(_spelt(value))}", place
        )
    return int(value)


def _bound(source: Source, value: Any, what: str) -> float:
    if not _is_number(value):
        raise source.error(f"{what} must be a number from 0, not {shown(_spelt(value))}")
    return int(value) if value == int(value) else float(value)


def _spelt(value: Any) -> str:
    """A value as the file has it. A string keeps its quotes, so that it is no number."""
    if type(value) in (int, Decimal):
        return str(value)
    if isinstance(value, list | dict):
        return "[...]" if isinstance(value, list) else "{...}"
    return json.dumps(value)
