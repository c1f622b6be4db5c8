"""GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ ... ] ]`.

networkx's parser refuses repeated edges and labels, which published files have, and it turns
decimal weights into floats.
"""

import re
from collections.abc import Iterator

from pqpart.core.graph import Graph
from pqpart.formats.readers.elements import Elements, set_attribute
from pqpart.formats.readers.labels import unescape
from pqpart.formats.text.source import Source, shown

__all__ = ["parse", "read"]

GAP = r"\s*+(?>(?:#.*+\s*+)*)"
# A key with its value, a closing bracket, anything else, or the end.
ENTRY = re.compile(
    rf'{GAP}(?:([^\W\d][^\s\[\]"]*+){GAP}(\[|"[^"]*+"|[^\s\[\]"]++)|(\])|(\S.{{0,60}})|\Z)'
)
# The list that each part of a graph must be directly in.
PLACES = {"graph": [], "node": ["graph"], "edge": ["graph"]}
STRUCTURE = {"node": ("id", "label"), "edge": ("source", "target", "id")}
ENDS = {"source", "target"}
DEEPEST = 100


def read(source: Source) -> Graph:
    return parse(source).graph()


def parse(source: Source) -> Elements:
    elements = Elements(source)
    graphs, chosen = 0, source.options.index or 0
    path: list[str] = []
    pairs: list[tuple[str, str]] = []
    opened = line = 1
    for line, key, value in _entries(source):
        if not key:
            if not path:
                raise source.error("this ] closes no list", line)
            kind = path.pop()
            if kind in STRUCTURE and graphs - 1 == chosen:
                _add(elements, opened, kind, pairs)
            elif len(path) == 1 and kind != "edge" and dict(pairs).keys() >= ENDS:
                raise source.error(
                    f"{shown(kind)} has a source and a target", opened, "call it edge"
                )
            continue
        name = key.lower()
        if len(path) == 2:
            pairs.append((key, value))
        # A misplaced bracket must not hide a node or an edge. Attributes may have these names.
        if name in PLACES and path == PLACES[name] and value != "[":
            raise source.unexpected(f"[ after {name}", value, line)
        if name in PLACES and path != PLACES[name] and value == "[":
            raise source.error(f"this {name} is in the wrong list", line, "check the brackets")
        if value == "[":
            if len(path) == DEEPEST:
                raise source.error("the lists are nested too deeply", line)
            if len(path) == 1:
                opened, pairs = line, []
            graphs += name == "graph"
            path.append(name)
        elif name == "directed" and path == ["graph"] and graphs - 1 == chosen:
            elements.is_directed = value.strip('"').lower() not in ("0", "false")
    if path:
        raise source.error(f"the list {shown(path[-1])} is not closed, as if cut short", line)
    source.choose_graph(graphs)
    return elements


def _entries(source: Source) -> Iterator[tuple[int, str, str]]:
    """Each (line, key, value), with an empty key for a closing bracket."""
    text, line, counted_to = source.text, 1, 0
    for match in ENTRY.finditer(text):
        key, value, bracket, junk = match.groups("")
        if not (key or bracket or junk):
            return
        start = match.start(1 if key else 3 if bracket else 4)
        line += text.count("\n", counted_to, start)
        counted_to = start
        if junk:
            raise source.unexpected("a key and its value, with text in double quotes", junk, line)
        yield line, key, value


def _add(elements: Elements, line: int, kind: str, pairs: list[tuple[str, str]]) -> None:
    attributes, own, keys = dict[str, str](), dict[str, str](), dict(pairs)
    for key, spelt in pairs:
        value = unescape(spelt[1:-1]) if spelt[0] == '"' else spelt
        name = key.lower()
        # Beside `source`, a key `Source` is the user's own attribute.
        if name not in STRUCTURE[kind] or (key != name and name in keys):
            set_attribute(attributes, key, value)
        elif name in own or spelt == "[":
            raise elements.source.error(f"this {kind} has more than one {name}", line)
        else:
            own[name] = value
    if kind == "node":
        elements.add_node(line, own.get("id"), attributes, own.get("label"))
    else:
        elements.add_edge(line, own.get("source"), own.get("target"), attributes)
