"""GEXF, as Gephi writes it. Vertices are named by their labels, or else by their ids.

networkx's reader knows only some versions, expands entities, and invents undeclared nodes.
"""

from pqpart.core.graph import Graph
from pqpart.formats.readers.elements import set_attribute
from pqpart.formats.readers.xml_events import Element, XmlEvents
from pqpart.formats.text.source import Source

__all__ = ["read"]

TIMES = ("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")


def read(source: Source) -> Graph:
    document = Document(source)
    document.parse()
    if document.has_times:
        source.note("the times are ignored, so every node and edge counts")
    return document.elements.graph()


class Document(XmlEvents):
    """Hands each node and edge on as it closes, with its declared attributes."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.has_times = False
        self._titles: dict[tuple[str, str], str] = {}

    def start(self, name: str, line: int, given: dict[str, str]) -> str:
        self.characters.clear()
        self.graphs += name == "graph"
        self.has_times |= not given.keys().isdisjoint(TIMES)
        kind = given.get("defaultedgetype") or (given.get("type") if name == "edge" else None)
        self.elements.is_directed |= kind == "directed"
        if name == "attribute":
            key = self.open[-1][2].get("class", "node"), given.get("id", "")
            self._titles[key] = given.get("title", key[1])
        return name

    def end(self, element: Element) -> None:
        tag, line, given, values = element
        if not self.is_chosen:
            return
        if tag == "default" and len(self.open) > 2:
            key = self.open[-2][2].get("class", "node"), self.open[-1][2].get("id", "")
            if key in self._titles and key[0] in self.elements.defaults:
                self.elements.defaults[key[0]][self._titles[key]] = "".join(self.characters)
        elif tag == "attvalue" and len(self.open) > 2:
            owner, _, _, its_values = self.open[-2]
            key = owner, given.get("for", given.get("id", ""))
            set_attribute(its_values, self._titles.get(key, key[1]), given.get("value", ""))
        elif tag == "node":
            self.elements.add_node(line, given.get("id"), values, given.get("label"))
        elif tag == "edge":
            weight = {"weight": given["weight"]} if "weight" in given else {}
            if weight:  # GEXF gives weight 1 to an edge that states none.
                self.elements.defaults[tag].setdefault("weight", "1")
            self.elements.add_edge(line, given.get("source"), given.get("target"), weight | values)
