"""GraphML, streamed through expat. Vertices are named by their ids.

networkx's reader expands entities, merges parallel edges that share an id, and invents the nodes
that an edge names by mistake.
"""

from pqpart.core.graph import Graph
from pqpart.formats.readers.elements import set_attribute
from pqpart.formats.readers.xml_events import Element, XmlEvents
from pqpart.formats.text.source import Source, shown

__all__ = ["Document", "read"]

CHILDREN = {
    "": ("graphml",),
    "graphml": ("key", "graph", "data", "desc"),
    "key": ("default", "desc"),
    "graph": ("node", "edge", "data", "desc", "key"),
    "node": ("data", "graph", "port", "desc"),
    "edge": ("data", "graph", "desc"),
}
# What an element means to us if it is an extension, or inside one that has no structure to read.
OPAQUE = "*"
OWNERS = ("node", "edge", "graph")
STRUCTURE = ("id", "source", "target", "directed", "sourceport", "targetport")


def read(source: Source) -> Graph:
    document = Document(source)
    document.parse()
    if document.is_nested:
        source.note("nested graphs are read as part of the outer one, and their nodes as vertices")
    return document.elements.graph()


class Document(XmlEvents):
    """Hands each node and edge on as it closes, with the values of its <data> children."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.stated: dict[str, str] = {}  # The graph's own attributes.
        self.is_nested = False
        self._names: dict[tuple[str, str], str] = {}

    def start(self, name: str, line: int, given: dict[str, str]) -> str:
        parent = self.open[-1][0]
        prefix, _, tag = name.lower().rpartition(":")
        if tag not in CHILDREN.get(parent, ()):
            if parent in CHILDREN and (not prefix or not parent or tag == "hyperedge"):
                wanted = " or ".join(f"<{child}>" for child in CHILDREN[parent])
                raise self.source.unexpected(wanted, name, line)
            tag = OPAQUE
        if parent not in ("data", "default", OPAQUE):
            self.characters.clear()
        self.graphs += tag == "graph" and parent == "graphml"
        if self.is_chosen:
            self.is_nested |= tag == "graph" and parent != "graphml"
            if given.get("edgedefault") == "directed" or given.get("directed") in ("true", "1"):
                self.elements.is_directed = True
        return tag

    def end(self, element: Element) -> None:
        tag, line, given, values = element
        parent, _line, _given, parent_values = self.open[-1]
        if tag == "default":
            parent_values[tag] = "".join(self.characters)
        elif tag == "key":
            self._declare(line, given, values.get("default"))
        elif tag == "data" and parent in OWNERS:
            key = given.get("key", "")
            name = self._names.setdefault((parent, key), key)
            set_attribute(parent_values, name, "".join(self.characters))
        elif tag == "graph":
            self.stated |= values if self.is_chosen else {}
        elif tag in OWNERS and self.is_chosen:
            inline = {name: value for name, value in given.items() if name not in STRUCTURE}
            attributes = inline | values
            if tag == "node":
                self.elements.add_node(line, given.get("id"), attributes)
            else:
                self.elements.add_edge(line, given.get("source"), given.get("target"), attributes)

    def _declare(self, line: int, given: dict[str, str], default: str | None) -> None:
        key = given.get("id", "")
        name = given.get("attr.name", key).strip()
        for kind in OWNERS:
            if given.get("for", "all").lower() not in (kind, "all"):
                continue
            if self._names.setdefault((kind, key), name) != name:
                raise self.source.error(f"the key {shown(key)} is declared twice or too late", line)
            if default is not None:
                self.elements.defaults.get(kind, {})[name] = default
