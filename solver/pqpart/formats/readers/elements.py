"""Nodes and edges with named attributes, as GML, GraphML, GEXF and JSON declare them."""

from __future__ import annotations

from array import array
from functools import partial

from pqpart.core.phrases import counted
from pqpart.formats.edges.columns import TextColumns
from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers.labels import choose_names
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["Elements", "NodesOnly", "set_attribute", "tell_of_attribute"]

SEVERAL = "(several values)"
MOST_NAMES_SHOWN = 20
NAMING = ("name", "label")


def set_attribute(attributes: dict[str, str], name: str, value: str) -> None:
    """An attribute that is given two values is harmless until it is used as a number."""
    if attributes.setdefault(name, value) != value:
        attributes[name] = SEVERAL


def tell_of_attribute(source: Source, name: str, lacking: int) -> None:
    """Say which attribute the weights are, and how many edges lack it."""
    source.note(f"the weights are the attribute {shown(name)}; --unweighted ignores them")
    if lacking:
        source.warn(f"gave weight 1 to {counted(lacking, 'edge')} without that attribute")


class Elements:
    """A reader adds each node and edge as it meets them, and then takes `result`."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.is_directed = False
        self._position: dict[str, int] = {}
        self._labels: dict[int, str] = {}
        self._node_attributes: dict[str, list[str | None]] = {}
        self._node_lines = array("q")
        self._vertex_weights: list[str] = []
        self._unused_names: str | None = None
        # An edge may come before its nodes, so its ends are numbered apart until the end.
        self._mentioned = numbering()
        self._ends, self._lines = array("q"), array("q")
        self._edge_attributes: dict[str, list[str | None] | None] = {}
        self._weight_names = () if source.options.weight is None else source.options.weight_names

    def add_node(
        self, line: int, key: str | None, attributes: dict[str, str], label: str | None = None
    ) -> None:
        source, u = self.source, len(self._position)
        if not key:
            raise source.error("this node has no id; give it one", line)
        if self._position.setdefault(key, u) != u:
            raise source.error(f"an earlier node has the id {shown(key)} too; change one", line)
        source.check_size(u + 1, 0, line)
        if (naming := source.options.vertex_name) is not None:
            named = {"id": key, "label": label or "", **attributes}
            self._labels[u] = self._attribute(line, naming, named, "--vertex-name")
        elif label:
            self._labels[u] = label
        elif self._unused_names is None:
            self._unused_names = next((x for x in attributes if x.casefold() in NAMING), None)
        if (asked := source.options.vertex_weight) is not None:
            self._vertex_weights.append(self._attribute(line, asked, attributes, "--vertex-weight"))
        for name, value in attributes.items():
            column = self._node_attributes.setdefault(name, [])
            column += [None] * (u - len(column))
            column.append(value)
        self._node_lines.append(line)

    def add_edge(
        self, line: int, tail: str | None, head: str | None, attributes: dict[str, str]
    ) -> None:
        if tail is None or head is None:
            missing = "source" if tail is None else "target"
            raise self.source.error(f"this edge has no {missing}; give it one", line)
        for name, value in attributes.items():
            if name not in self._edge_attributes:
                self._edge_attributes[name] = [] if name.casefold() in self._weight_names else None
            if (column := self._edge_attributes[name]) is not None:
                column += [None] * (len(self._lines) - len(column))
                column.append(value.strip())
        self._ends.extend((self._mentioned[tail], self._mentioned[head]))
        self._lines.append(line)

    def result(self) -> GraphFile:
        source = self.source
        ends = self._resolved_ends()
        records = Records(source, mirrored=None if self.is_directed else False)
        records.add(self._lines, ends[0::2], ends[1::2], self._weights())
        records.merge(len(self._position))
        names = choose_names(source, list(self._position), self._labels)
        if source.options.vertex_name is not None and list(names) != list(self._labels.values()):
            raise source.error(
                "--vertex-name does not tell the nodes apart; choose another, or drop it"
            )
        if self._unused_names is not None:
            source.note(
                f"the vertices are named by their ids; "
                f"--vertex-name {self._unused_names} uses that attribute"
            )
        if self.is_directed:
            source.note("the directions of the edges are ignored")
        if self._vertex_weights:
            source.note("a cluster's size is the sum of its vertex weights")
        elif "weight" in self._node_attributes:
            source.note("the vertex weights are ignored; --vertex-weight weight uses them")
        columns = partial(TextColumns, source, names, places=self._node_lines)
        sizes = (
            columns({"weight": self._vertex_weights})["weight"] if self._vertex_weights else None
        )
        graph = records.graph(names)
        return source.result(
            graph.with_vertices(sizes=sizes, attributes=columns(self._node_attributes))
        )

    def _attribute(self, line: int, asked: str, attributes: dict[str, str], flag: str) -> str:
        alike = [name for name in attributes if name.casefold() == asked.casefold()]
        if asked not in alike and len(alike) != 1:
            raise self.source.error(
                f"this node has no attribute {shown(asked)}; add it, or correct {flag}",
                line,
            )
        return attributes[asked if asked in alike else alike[0]].strip()

    def _resolved_ends(self) -> list[int]:
        for key, mention in self._mentioned.items():
            if key not in self._position:
                raise self.source.error(
                    f"no node has the id {shown(key)}; declare it, or correct this edge",
                    self._lines[self._ends.index(mention) // 2],
                )
        positions = list(map(self._position.__getitem__, self._mentioned))
        return list(map(positions.__getitem__, self._ends))

    def _weights(self) -> list[str] | None:
        source, asked = self.source, self.source.options.weight
        columns = {
            name: column + [None] * (len(self._lines) - len(column))
            for name, column in self._edge_attributes.items()
            if column is not None
        }
        for wanted in self._weight_names:
            alike = [name for name in columns if name.casefold() == wanted]
            if isinstance(asked, str) and asked in alike:
                alike = [asked]
            if alike:
                weights = self._combined({name: columns[name] for name in alike})
                tell_of_attribute(source, alike[0], weights.count(None))
                return ["1" if weight is None else weight for weight in weights]
        choices = ", ".join(map(shown, list(self._edge_attributes)[:MOST_NAMES_SHOWN]))
        if isinstance(asked, str) and self._lines:
            remedy = f"give --weight one of {choices}" if choices else "drop --weight"
            raise source.error(f"no edge has the attribute {shown(asked)}; {remedy}")
        if choices and asked is not None:
            source.warn(
                f"no attribute is called weight, so each edge counts 1; --weight takes {choices}"
            )
        return None

    def _combined(self, columns: dict[str, list[str | None]]) -> list[str | None]:
        """One column from those whose names differ only in letter case."""
        weights, *others = columns.values()
        for other in others:
            for at, value in enumerate(other):
                if value and weights[at] not in (None, "", value):
                    raise self.source.error(
                        f"the attributes {' and '.join(map(shown, columns))} differ; choose one "
                        "with --weight",
                        self._lines[at],
                    )
                weights[at] = weights[at] if value is None else weights[at] or value
        return weights


class NodesOnly(Elements):
    """For a partition: it keeps the attributes of the nodes, and lets the edges go."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.attributes: list[dict[str, str]] = []
        self.lines: list[int] = []

    def add_node(
        self, line: int, key: str | None, attributes: dict[str, str], label: str | None = None
    ) -> None:
        own = {"node id" if "id" in attributes else "id": key or ""}
        self.attributes.append(own | ({"label": label} if label else {}) | attributes)
        self.lines.append(line)

    def add_edge(self, *_: object) -> None:
        pass
