"""A result as GraphML, line by line: networkx's writer would hold the whole document as a tree."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from xml.sax.saxutils import escape, quoteattr

from pqpart.core.graph import in_units
from pqpart.core.outcome import Outcome, Status
from pqpart.errors import InputError
from pqpart.outputs.json_answer import ANSWER_FORMAT

__all__ = ["graphml_lines"]

_BEYOND_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def graphml_lines(result: Outcome, labels: Sequence[object]) -> Iterator[str]:
    """`labels` has the number or name of each vertex's cluster, or None."""
    graph, sizes = result.graph, result.graph.vertex_weights
    names = map(str, chain(graph.names, result.cluster_names or ()))
    if unfit := next(filter(_BEYOND_XML.search, names), None):
        raise InputError(f"GraphML cannot hold the name {unfit!r}; save as .json or .csv")
    is_best_so_far = result.status == Status.UNKNOWN and result.minimised != "p"
    q = result.upper_bound if is_best_so_far else result.q
    fields = {"format": ANSWER_FORMAT, "measure": result.measure, "p": result.p, "q": q}
    stated = {f"pqpart_{key}": str(x) for key, x in fields.items() if x is not None}
    keys = [(name, "graph", name, "string") for name in stated]
    kind = "long" if result.cluster_names is None else "string"
    keys += [("b", "node", "blocker", "boolean"), ("c", "node", "cluster", kind)]
    keys += [("s", "node", "weight", _type(graph.size_scale))] * (sizes is not None)
    keys += [("w", "edge", "weight", _type(graph.scale))]
    yield '<?xml version="1.0" encoding="utf-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key in keys:
        yield '  <key id="{}" for="{}" attr.name="{}" attr.type="{}"/>\n'.format(*key)
    yield '  <graph edgedefault="undirected">\n'
    yield from (f"    {_data(name, escape(value))}\n" for name, value in stated.items())
    ids = [quoteattr(str(name)) for name in graph.names]
    for v, (name, label) in enumerate(zip(graph.names, labels, strict=True)):
        data = _data("b", "true" if name == result.blocker else "false")
        data += "" if label is None else _data("c", escape(str(label)))
        data += "" if sizes is None else _data("s", in_units(sizes[v], graph.size_scale))
        yield f"    <node id={ids[v]}>{data}</node>\n"
    for u, v, weight in graph.edges():
        data = _data("w", graph.in_units(weight))
        yield f"    <edge source={ids[u]} target={ids[v]}>{data}</edge>\n"
    yield "  </graph>\n</graphml>\n"


def _type(scale: int) -> str:
    return "long" if scale == 1 else "double"


def _data(key: str, value: object) -> str:
    return f'<data key="{key}">{value}</data>'
