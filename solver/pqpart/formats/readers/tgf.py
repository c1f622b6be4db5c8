"""The Trivial Graph Format: lines `id label`, a line `#`, and then lines `id id label`."""

from pqpart.core.graph import Graph
from pqpart.formats.readers.elements import Elements
from pqpart.formats.text.source import Source

__all__ = ["read", "resembles"]


def read(source: Source) -> Graph:
    elements, are_edges = Elements(source), False
    for line, text in source.lines():
        fields = text.split(maxsplit=1 + are_edges)
        if fields == ["#"]:
            are_edges = True
        elif are_edges:
            tail, head, label = [*fields, None, None][:3]
            elements.add_edge(line, tail, head, {"label": label} if label else {})
        else:
            elements.add_node(line, fields[0], {}, "".join(fields[1:]).strip())
    return elements.graph()


def resembles(source: Source) -> bool:
    """Whether the rows below a lone # join only ids that the rows above it list, once each."""
    above, _, below = (part.splitlines() for part in source.text.partition("\n#\n"))
    nodes = [text.split() for text in above if text.strip()]
    ids = {fields[0] for fields in nodes}
    ends = {end for text in below for end in text.split()[:2]}
    # Were they edges, their second fields would be vertices too.
    labels = {" ".join(fields[1:]) for fields in nodes if fields[1:] != fields[:1]}
    is_list = len(ids) == len(nodes) > 1 and not any(key.startswith("#") for key in ids)
    return is_list and bool(ends) and ends <= ids and ids.isdisjoint(labels)
