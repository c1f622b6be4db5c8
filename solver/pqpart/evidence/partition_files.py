"""Read what a file says of a graph: our answers, and other tools' partitions. It is untrusted."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from xml.parsers import expat

from pqpart.core.graph import Graph
from pqpart.errors import InputError
from pqpart.evidence.claim import Claim, parse_answer
from pqpart.formats.text.files import display_name, read_text
from pqpart.outputs.exports import from_cell

__all__ = ["read_claim"]

MAX_BYTES = 512 << 20
CLUSTER_NAMES = ("cluster", "community", "membership", "partition", "modularity_class", "part")
VERTEX_NAMES = ("vertex", "node", "id", "name", "label")
UNCLUSTERED = ("", "-1")


def read_claim(path: str, graph: Graph) -> Claim:
    """Read JSON, GraphML, a table of vertices and clusters, or a cluster number on each line."""
    name = display_name(path)
    is_large = Path(path).is_file() and Path(path).stat().st_size > MAX_BYTES
    text = "" if is_large else read_text(path)
    if is_large or len(text) > MAX_BYTES:
        raise InputError(f"{name}: it is past the limit of {MAX_BYTES:,} bytes for an answer")
    first = text.lstrip()[:1]
    if first == "{" or name.lower().endswith((".json", ".json.gz")):
        return parse_answer(name, text)
    known = {str(vertex) for vertex in graph.names}
    if first == "<":
        return _graphml(name, text, known)
    rows = _rows(name, text)
    if all(len(row) == 1 for _, row in rows):
        return _by_position(name, rows, graph)
    return _table(name, rows, known)


def _clusters(pairs: Iterable[tuple[str, str]]) -> tuple[list[list[str]], list[str]]:
    """The clusters and their labels. A number is the same label however it is spelt."""
    members: dict[str, list[str]] = {}
    for vertex, cell in pairs:
        label = re.sub(r"(?<=\d)\.0*\Z", "", cell.strip())
        if label not in UNCLUSTERED:
            members.setdefault(label, []).append(vertex)
    return list(members.values()), list(members)


def _rows(name: str, text: str) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, each with its line number."""
    head = re.sub(r'"[^"]*"', "", text.lstrip().partition("\n")[0])
    delimiter = next((mark for mark in "\t,;" if mark in head), None)
    if delimiter is None:
        rows = [(i, line.split()) for i, line in enumerate(text.split("\n"), 1)]
    else:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
        try:
            rows = [(reader.line_num, row) for row in reader]
        except csv.Error as error:
            raise InputError(f"{name}, line {reader.line_num}: {error}; check the quotes") from None
    return [(line, row) for line, row in rows if any(map(str.strip, row))]


def _by_position(name: str, rows: list[tuple[int, list[str]]], graph: Graph) -> Claim:
    for line, (cell,) in rows:
        if not re.fullmatch(r"-1|\d+(\.0*)?", cell.strip()):
            raise InputError(
                f"{name}, line {line}: {cell[:40]!r} is no cluster number; give one number on each "
                "line, or a vertex and its cluster"
            )
    if len(rows) != graph.n:
        raise InputError(
            f"{name}: it has {len(rows):,} cluster numbers, and the graph {graph.n:,} vertices; "
            "check that it is whole, and made for this graph"
        )
    names = list(map(str, graph.names))
    clusters, labels = _clusters(zip(names, (row[0] for _, row in rows), strict=True))
    order = ", ".join(names[:4])
    note = f"line i of {name} is taken for the graph's i-th vertex, in the order {order}, ..."
    return Claim(clusters=clusters, labels=labels, note=note)


def _table(name: str, rows: list[tuple[int, list[str]]], known: set[str]) -> Claim:
    def vertex_in(cell: str) -> str:
        return next((x for x in (from_cell(cell), cell, cell.strip()) if x in known), cell)

    line, first = rows[0]
    titles = [cell.strip().casefold() for cell in first]
    vertex = next((titles.index(title) for title in VERTEX_NAMES if title in titles), 0)
    cluster = next((titles.index(title) for title in CLUSTER_NAMES if title in titles), None)
    if cluster is None and len(first) != 2:
        raise InputError(f'{name}, line {line}: no column is called "cluster"; name one so')
    if cluster is not None or vertex_in(first[0]) not in known:
        rows = rows[1:]
    else:
        vertex = 0
    cluster = 1 - vertex if cluster is None else cluster
    vertex = 1 if vertex == cluster == 0 else vertex
    for line, row in rows:
        if len(row) != len(first):
            raise InputError(
                f"{name}, line {line}: it has {len(row)} fields, and the first row {len(first)}; "
                "put names with separators in quotes"
            )
    clusters, labels = _clusters((vertex_in(row[vertex]), row[cluster]) for _, row in rows)
    return Claim(clusters=clusters, labels=labels)


def _graphml(name: str, text: str, known: set[str]) -> Claim:
    from xml.etree import ElementTree

    if "<!DOCTYPE" in text:
        raise InputError(
            f"{name}: it has a DOCTYPE, whose entities are not safe to read; remove it"
        )
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        reason = expat.ErrorString(error.code)
        raise InputError(f"{name}, line {error.position[0]}: {reason}; save it again") from None
    titles = {key.get("id"): key.get("attr.name", "").casefold() for key in root.iterfind("{*}key")}

    def attributes(element: ElementTree.Element) -> dict[str, str]:
        return {titles.get(x.get("key"), ""): x.text or "" for x in element.iterfind("{*}data")}

    title = next((title for title in CLUSTER_NAMES if title in titles.values()), None)
    if title is None:
        raise InputError(f'{name}: its nodes have no attribute "cluster"; add one')
    nodes = [(node.get("id", ""), attributes(node)) for node in root.iterfind(".//{*}node")]
    by_label = {data.get("label") for _, data in nodes} == known != {id_ for id_, _ in nodes}
    pairs = ((data["label"] if by_label else id_, data.get(title, "")) for id_, data in nodes)
    clusters, labels = _clusters(pairs)
    stated = {key: x for graph in root.iterfind("{*}graph") for key, x in attributes(graph).items()}
    if stated.get("pqpart_format", "1") != "1":
        raise InputError(f"{name}: it has a later format than this release reads; upgrade pqpart")
    try:
        p, q = (_number(stated.get(f"pqpart_{key}")) for key in "pq")
    except ValueError:
        raise InputError(f"{name}: pqpart_p and pqpart_q must be numbers; remove them") from None
    return Claim(measure=stated.get("pqpart_measure"), p=p, q=q, clusters=clusters, labels=labels)


def _number(text: str | None) -> float | None:
    return None if text is None else int(text) if text.isdigit() else float(text)
