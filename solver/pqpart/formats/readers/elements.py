"""Nodes and edges with named attributes, as GML, GraphML, GEXF and JSON declare them."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence

from pqpart.core.graph import Graph
from pqpart.core.phrases import counted
from pqpart.formats.edges.columns import TextColumns
from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers.labels import choose_names
from pqpart.formats.tables.titles import find_titled
from pqpart.formats.text.source import Source, shown

__all__ = ["Elements", "set_attribute", "tell_of_weights"]

SEVERAL = "(several values)"


def set_attribute(attributes: dict[str, str], name: str, value: str) -> None:
    """An attribute that is given two values is harmless until it is used as a number."""
    if attributes.setdefault(name, value) != value:
        attributes[name] = SEVERAL


def tell_of_weights(source: Source, name: str | None, lacking: int, others: Iterable[str]) -> None:
    """Say which attribute the weights are and how many edges lack it, or else which it could be."""
    asked, choices = source.options.weight, ", ".join(map(shown, list(others)[:20]))
    if name is not None:
        source.note(f"the weights are the attribute {shown(name)}; --unweighted ignores them")
        if lacking:
            source.warn(f"gave weight 1 to {counted(lacking, 'edge')} without that attribute")
    elif isinstance(asked, str) and lacking:
        remedy = f"give --weight one of {choices}" if choices else "drop --weight"
        raise source.error(f"no edge has the attribute {shown(asked)}", remedy=remedy)
    elif choices and asked is not None:
        source.warn(
            f"no attribute is called weight, so each edge counts 1; --weight takes {choices}"
        )


class Elements:
    """A reader adds each node and edge as it meets them, and then takes `graph`.

    A column has an attribute's values by the position of their node or edge.
    """

    def __init__(self, source: Source) -> None:
        self.source, self.is_directed = source, False
        self.ids: list[str] = []
        self.labels: dict[int, str] = {}
        self.node_lines, self._edge_lines = array("q"), array("q")
        self.node_columns = defaultdict[str, dict[int, str]](dict)
        self._edge_columns = defaultdict[str, dict[int, str]](dict)
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        # An edge may come before its nodes, so its ends are numbered apart until the end.
        self._mentioned, self._ends = numbering(), array("q")
        self._weight_names = () if source.options.weight is None else source.options.weight_names

    def add_node(
        self, line: int, key: str | None, attributes: dict[str, str], label: str | None = None
    ) -> None:
        if not key:
            raise self.source.error("this node has no id", line)
        for name, value in attributes.items():
            self.node_columns[name][len(self.ids)] = value
        if label:
            self.labels[len(self.ids)] = label
        self.ids.append(key)
        self.node_lines.append(line)

    def add_edge(
        self, line: int, tail: str | None, head: str | None, attributes: dict[str, str]
    ) -> None:
        if tail is None or head is None:
            raise self.source.error(f"this edge has no {'target' if tail else 'source'}", line)
        for name, value in attributes.items():
            column = self._edge_columns[name]
            if name.casefold() in self._weight_names:
                column[len(self._edge_lines)] = value.strip()
        self._ends.extend((self._mentioned[tail], self._mentioned[head]))
        self._edge_lines.append(line)

    def node_table(self) -> dict[str, list[str]]:
        """Each column in full, after the ids and any labels."""
        defaults, nodes = self.defaults["node"], range(len(self.ids))
        columns = {"label": self.labels} if self.labels else {}
        columns |= {name: self.node_columns[name] for name in [*self.node_columns, *defaults]}
        return {"node id" if "id" in columns else "id": self.ids} | {
            name: [column.get(u, defaults.get(name, "")).strip() for u in nodes]
            for name, column in columns.items()
        }

    def graph(self) -> Graph:
        source, ends, names = self.source, self._resolved_ends(), self._names()
        records = Records(source, mirrored=None if self.is_directed else False)
        records.add(self._edge_lines, ends[0::2], ends[1::2], self._weights())
        if self.is_directed:
            source.note("the directions of the edges are ignored")
        columns = self.node_columns, self.node_lines, self.defaults["node"]
        return records.graph(names).with_vertices(attributes=TextColumns(source, names, *columns))

    def _resolved_ends(self) -> list[int]:
        position: dict[str, int] = {}
        for u, key in enumerate(self.ids):
            if position.setdefault(key, u) != u:
                cause = f"an earlier node has the id {shown(key)} too"
                raise self.source.error(cause, self.node_lines[u])
        for key, mention in self._mentioned.items():
            if key not in position:
                line = self._edge_lines[self._ends.index(mention) // 2]
                raise self.source.error(f"no node has the id {shown(key)}", line, "declare it")
        positions = list(map(position.__getitem__, self._mentioned))
        return list(map(positions.__getitem__, self._ends))

    def _names(self) -> Sequence[str]:
        source, asked = self.source, self.source.options.vertex_name
        if asked is None:
            unused = [name for name in self.node_columns if name.casefold() in ("name", "label")]
            if unused and not self.labels:
                source.note(f"the vertices are named by ids; --vertex-name {unused[0]} uses that")
            return choose_names(source, self.ids, self.labels)
        table = self.node_table()
        names = [list(table.values())[at] for at in find_titled(list(table), asked)]
        if len(names) != 1 or len(set(names[0])) < len(self.ids):
            cause = f"no attribute {shown(asked)} tells the nodes apart"
            raise source.error(cause, remedy="correct --vertex-name, or drop it")
        return names[0]

    def _weights(self) -> list[str] | None:
        source, defaults, m = self.source, self.defaults["edge"], len(self._edge_lines)
        titles = list(dict.fromkeys([*self._edge_columns, *defaults]))
        matches = ([x for x in titles if x.casefold() == wanted] for wanted in self._weight_names)
        alike = next(filter(None, matches), [])
        if not alike:
            tell_of_weights(source, None, m, self._edge_columns)
            return None
        # Titles that differ only in letter case are one attribute, unless the flag names one.
        alike = [title for title in alike if title == source.options.weight] or alike
        weights: dict[int, str] = {}
        for at, value in (item for title in alike for item in self._edge_columns[title].items()):
            if value == SEVERAL:
                cause = f"this edge has several values of {shown(alike[0])}, perhaps over time"
                raise source.error(cause, self._edge_lines[at], "keep one, or give --unweighted")
            if weights.setdefault(at, value) != value:
                cause = f"the attributes {' and '.join(map(shown, alike))} differ"
                raise source.error(cause, self._edge_lines[at], "choose one with --weight")
        default = next((defaults[title].strip() for title in alike if title in defaults), None)
        tell_of_weights(source, alike[0], 0 if default else m - len(weights), ())
        return [weights.get(at, default or "1") for at in range(m)]
