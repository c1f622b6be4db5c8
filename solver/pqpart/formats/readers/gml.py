"""GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ ... ] ]`.

networkx's parser refuses repeated edges and labels, which published files have, and it turns
decimal weights into floats.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from pqpart.formats.readers.elements import Elements, set_attribute
from pqpart.formats.readers.labels import unescape
from pqpart.formats.text.source import GraphFile, Source, shown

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


def read(source: Source) -> GraphFile:
    elements = Elements(source)
    parse(source, elements)
    return elements.result()


def parse(source: Source, elements: Elements) -> None:
    graphs, chosen = 0, source.options.index or 0
    path: list[str] = []
    pairs: list[tuple[str, str]] = []
    opened = line = 1
    for line, key, value in _entries(source):
        if not key:
            if not path:
                raise source.error("this ] closes no list; remove it", line)
            kind = path.pop()
            if kind in STRUCTURE and graphs - 1 == chosen:
                _add(source, elements, opened, kind, pairs)
            elif len(path) == 1 and kind != "edge" and dict(pairs).keys() >= ENDS:
                raise source.error(f"{shown(kind)} has a source and a target; call it edge", opened)
            continue
        name = key.lower()
        if len(path) == 2:
            pairs.append((key, value))
        if name in PLACES:
            _check_place(source, line, name, value, path)
        if value == "[":
            if len(path) == DEEPEST:
                raise source.error("the lists are nested too deeply; close them with ]", line)
            if len(path) == 1:
                opened, pairs = line, []
            graphs += name == "graph"
            path.append(name)
        elif name == "directed" and path == ["graph"] and graphs - 1 == chosen:
            elements.is_directed = value.strip('"').lower() not in ("0", "false")
    if path:
        raise source.error(
            f"the list {shown(path[-1])} is not closed; add its ], unless the file is cut short",
            line,
        )
    if not graphs:
        raise source.error("there is no 'graph [' in it; if the file is not GML, give --format")
    source.choose_graph(graphs)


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
            raise source.error(
                f"expected a key and its value, not {shown(junk)}; put text in double quotes, "
                "or if the file is not GML, give --format",
                line,
            )
        yield line, key, value


def _check_place(source: Source, line: int, name: str, value: str, path: list[str]) -> None:
    """A misplaced bracket must not hide a node or an edge. Attributes may have these names."""
    is_placed = path == PLACES[name]
    if is_placed and value != "[":
        raise source.error(f"expected [ after {name}, not {shown(value)}; correct it", line)
    if not is_placed and value == "[":
        raise source.error(f"this {name} is in the wrong list; check the brackets above it", line)


def _add(
    source: Source, elements: Elements, line: int, kind: str, pairs: list[tuple[str, str]]
) -> None:
    attributes: dict[str, str] = {}
    own: dict[str, str] = {}
    keys = {key for key, _ in pairs}
    for key, spelt in pairs:
        value = unescape(spelt[1:-1]) if spelt[0] == '"' else spelt
        name = key.lower()
        # Beside `source`, a key `Source` is the user's own attribute.
        if name not in STRUCTURE[kind] or (key != name and name in keys):
            set_attribute(attributes, key, value)
        elif name in own or spelt == "[":
            raise source.error(f"this {kind} has more than one {name}; keep one", line)
        else:
            own[name] = value
    if kind == "node":
        elements.add_node(line, own.get("id"), attributes, own.get("label"))
    else:
        elements.add_edge(line, own.get("source"), own.get("target"), attributes)
