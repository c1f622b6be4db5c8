"""JSON with lists of nodes and edges: the node-link form of networkx and d3, and Cytoscape's.

networkx's readers merge or invent nodes, and take d3's positions in the list for names.
"""

import json
from typing import Any

from pqpart.core.graph import Graph
from pqpart.errors import FileError
from pqpart.formats.readers.elements import Elements
from pqpart.formats.text.source import Place, Source

__all__ = ["is_node_link", "read_node_link"]

ENDS = ("source", "target")
OWN = {"id", "source"}
IDS = ("id", "key", "name")
NESTED = ("attributes", "data", "properties")  # Where libraries keep an element's attributes.
Items = list[dict[str, Any]]


class Listed(Source):
    """JSON is often one line. So the "line" k is the k-th edge, and −k the k-th node."""

    def error(self, cause: str, place: Place = None, remedy: str | None = None) -> FileError:
        if isinstance(place, int):
            place = f"edge {place}" if place > 0 else f"node {-place}"
        return super().error(cause, place, remedy)


def is_node_link(document: object) -> bool:
    return isinstance(document, dict) and (
        "n" not in document and not document.keys().isdisjoint(("nodes", "elements"))
    )


def read_node_link(source: Source, document: dict[str, Any]) -> Graph:
    nodes, edges = _lists(source, document)
    elements = Elements(Listed(**vars(source)))
    # An undirected "adjacency" lists each edge from both ends.
    elements.is_directed = "adjacency" in document or document.get("directed") is not False
    elements.is_directed &= bool(edges)
    ends = [edge.get(end) for edge in edges for end in ENDS]
    own = next((key for key in IDS if any(node.get(key) not in (None, "") for node in nodes)), "")
    # d3 once named a node by its position, and still does where the nodes have no ids.
    if own in ("", "name"):
        by_position = all(str(end).isdigit() for end in ends)
    else:
        are_numbered = any(str(node.get(own)).lstrip("-").isdigit() for node in nodes)
        by_position = bool(ends) and not are_numbered and all(type(end) is int for end in ends)
    for at, node in enumerate(nodes):
        key, label = _text(node.get(own)), node.get("name", node.get("label"))
        if by_position:
            key, label = str(at), key or label
        elif "elements" not in document:
            label = None  # Cytoscape's ids are serial numbers, but these are the names.
        elements.add_node(-at - 1, key, _attributes(node, ("id",)), _text(label))
    for at, edge in enumerate(edges, 1):
        tail, head = (_text(edge.get(end)) for end in ENDS)
        elements.add_edge(at, tail, head, _attributes(edge, (*ENDS, "id", "key")))
    return elements.graph()


def _lists(source: Source, document: dict[str, Any]) -> tuple[Items, Items]:
    holder = document.get("elements", document)
    if isinstance(holder, list):
        items = _items(source, holder, "elements")
        nodes, edges = Items(), Items()
        for outer, item in zip(holder, items, strict=True):
            (edges if "source" in item and outer.get("group") != "nodes" else nodes).append(item)
        return nodes, edges
    if isinstance(holder, dict) and isinstance(lists := holder.get("adjacency"), list):
        nodes = _items(source, holder.get("nodes"), "nodes")
        if len(lists) != len(nodes):
            raise source.error('its "adjacency" must have a list for each node')
        edges = []
        for node, row in zip(nodes, lists, strict=True):
            for item in _items(source, row, "adjacency"):
                edges.append(item | {"source": node.get("id"), "target": item.get("id")})
        return nodes, edges
    names = [name for name in ("edges", "links") if isinstance(holder, dict) and name in holder]
    if len(names) != 1 and not (isinstance(holder, dict) and holder.keys() == {"nodes"}):
        raise source.error('beside its "nodes" it needs one list, "edges" or "links"')
    edges = _items(source, holder[names[0]], names[0]) if names else []
    return _items(source, holder.get("nodes"), "nodes"), edges


def _items(source: Source, items: object, name: str) -> Items:
    """Cytoscape keeps an element's fields under "data"."""
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise source.error(f'its "{name}" must be a list of objects')
    return [
        item["data"] if isinstance(item.get("data"), dict) and not item.keys() & OWN else item
        for item in items
    ]


def _attributes(item: dict[str, Any], structure: tuple[str, ...]) -> dict[str, str]:
    inner = [x for key in NESTED if isinstance(item.get(key), dict) for x in item[key].items()]
    plain = ((name, x) for name, x in [*inner, *item.items()] if not isinstance(x, list | dict))
    return {name: _text(value) or "" for name, value in plain if name not in structure}


def _text(value: object) -> str | None:
    """networkx writes a tuple as a list."""
    if isinstance(value, list | dict):
        return json.dumps(value, default=str, ensure_ascii=False)
    return None if value is None else str(value)
