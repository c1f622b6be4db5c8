"""GraphML, streamed through expat. Vertices are named by their ids.

networkx's reader expands entities, merges parallel edges that share an id, and invents the nodes
that an edge names by mistake.
"""

from __future__ import annotations

from collections.abc import Callable
from xml.parsers import expat

from pqpart.formats.readers.elements import Elements, Sink, set_attribute
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["parse", "read"]

CHILDREN = {
    "": ("graphml",),
    "graphml": ("key", "graph", "data", "desc"),
    "key": ("default", "desc"),
    "graph": ("node", "edge", "data", "desc"),
    "node": ("data", "graph", "port", "desc"),
    "edge": ("data", "graph", "desc"),
}
# What an element means to us if it is an extension, or inside one that has no structure to read.
OPAQUE = "*"
STRUCTURE = ("id", "source", "target", "directed", "sourceport", "targetport")
DEEPEST = 200


def read(source: Source) -> GraphFile:
    elements, options = Elements(source), source.options
    asked = (options.vertex_weight or "weight", options.vertex_name or "")
    parse(source, elements, {*options.weight_names, *map(str.casefold, asked)}.__contains__)
    return elements.result()


def parse(source: Source, elements: Sink, is_wanted: Callable[[str], bool]) -> dict[str, str]:
    """Return the graph's own attributes. Of the keys' defaults, only the wanted ones are kept."""
    document = Document(source, elements, is_wanted)
    document.parse()
    if not document.graphs:
        raise source.error("there is no <graph> in it; if the file is not GraphML, give --format")
    source.choose_graph(document.graphs)
    if document.is_nested:
        source.note("nested graphs are read as part of the outer one, and their nodes as vertices")
    return document.stated


class Document:
    """The handlers of expat's events, and the state between them."""

    def __init__(self, source: Source, elements: Sink, is_wanted: Callable[[str], bool]) -> None:
        self.source = source
        self.elements = elements
        self.stated: dict[str, str] = {}
        self._is_wanted = is_wanted
        self.graphs = 0
        self.is_nested = False
        self._parser = expat.ParserCreate()
        self._text = source.text.lstrip()
        self._blank_lines = source.text.count("\n", 0, len(source.text) - len(self._text))
        # The open elements: tag, line, XML attributes, and the values of their <data> children.
        self._open: list[tuple[str, int, dict[str, str], dict[str, str]]] = [("", 1, {}, {})]
        self._characters: list[str] = []
        self._names: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}}

    def parse(self) -> None:
        parser = self._parser
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters.append
        try:
            parser.Parse(self._text, True)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            if reason == expat.errors.XML_ERROR_NO_MEMORY:
                raise MemoryError from None
            raise self.source.error(
                f"this is not well-formed XML at column {error.offset + 1} ({reason}); correct "
                "it, unless the file is cut short or needs another --format",
                error.lineno + self._blank_lines,
            ) from None

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    @property
    def _is_chosen(self) -> bool:
        return self.graphs - 1 == (self.source.options.index or 0)

    def _refuse_doctype(self, *_: object) -> None:
        raise self.source.error(
            "a DOCTYPE can define XML entities, which are not read; remove it", self._line
        )

    def _start(self, name: str, given: dict[str, str]) -> None:
        parent, line = self._open[-1][0], self._line
        prefix, _, tag = name.lower().rpartition(":")
        if len(self._open) > DEEPEST:
            raise self.source.error("the elements are nested too deeply; close them", line)
        if tag not in CHILDREN.get(parent, ()):
            if parent in CHILDREN and (not prefix or not parent or tag == "hyperedge"):
                raise self.source.error(
                    f"expected {' or '.join(f'<{child}>' for child in CHILDREN[parent])} here, "
                    f"not {shown(name)}; rewrite or remove it",
                    line,
                )
            tag = OPAQUE
        if parent not in ("data", "default", OPAQUE):
            self._characters.clear()
        self._open.append((tag, line, given, {}))
        if tag == "graph":
            self.graphs += parent == "graphml"
        if not self._is_chosen:
            return
        self.is_nested |= tag == "graph" and parent != "graphml"
        if given.get("edgedefault") == "directed" or given.get("directed") in ("true", "1"):
            self.elements.is_directed = True

    def _end(self, _: str) -> None:
        tag, line, given, values = self._open.pop()
        parent, _line, _given, parent_values = self._open[-1]
        if tag == "default":
            parent_values[tag] = "".join(self._characters)
        elif tag == "key":
            self._declare(line, given, values.get("default"))
        elif tag == "data" and parent in self._defaults:
            key = given.get("key", "")
            name = self._names.setdefault((parent, key), key)
            set_attribute(parent_values, name, "".join(self._characters))
        elif tag == "graph":
            self.stated |= values if self._is_chosen else {}
        elif tag in self._defaults and self._is_chosen:
            inline = {name: value for name, value in given.items() if name not in STRUCTURE}
            attributes = self._defaults[tag] | inline | values
            if tag == "node":
                self.elements.add_node(line, given.get("id"), attributes)
            else:
                self.elements.add_edge(line, given.get("source"), given.get("target"), attributes)

    def _declare(self, line: int, given: dict[str, str], default: str | None) -> None:
        key = given.get("id", "")
        name = given.get("attr.name", key).strip()
        for kind, defaults in self._defaults.items():
            if given.get("for", "all").lower() not in (kind, "all"):
                continue
            if self._names.setdefault((kind, key), name) != name or (self.graphs and default):
                raise self.source.error(
                    f"the key {shown(key)} is declared twice or too late; declare it once, above "
                    "the graph",
                    line,
                )
            # Every element copies the defaults, so only those that can be used are kept.
            if default is not None and self._is_wanted(name.casefold()):
                defaults[name] = default
