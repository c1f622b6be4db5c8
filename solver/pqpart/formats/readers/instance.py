"""The instance JSON: a graph on 0..n−1, perhaps with a question."""

import json
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

from pqpart.core.graph import Graph, near_matches
from pqpart.core.measures import MEASURES
from pqpart.core.objectives import OBJECTIVES
from pqpart.formats.edges.columns import TextColumns
from pqpart.formats.edges.precision import MOST_PLACES
from pqpart.formats.edges.records import Records
from pqpart.formats.readers.node_link import is_node_link, read_node_link
from pqpart.formats.text.numerals import Numerals
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["parse_instance", "read"]

VERSIONS = (1, 2, 3)
SINCE = {
    **dict.fromkeys(("limits", "attributes", "together", "apart"), 2),
    **dict.fromkeys(("k", "max_k", "min_size", "imbalance", "blocks", "fixed"), 3),
    **dict.fromkeys(("names", "decimal_places"), 3),
}
QUESTION = ("measure", "p", "q", "objective")
EXAMPLE = '{"format": 1, "n": 3, "edges": [[0, 1, 2], [1, 2, 1]]}'


class ListedEdges(Records):
    """JSON is often one line, so an edge is named by its position."""

    fewest_places = 0

    def place(self, record: int) -> str:
        return f"edges[{record}]"

    def _values(self) -> tuple[list[int], int]:
        """A certificate counts in the units of the first file, which the weights may not show."""
        values, places = super()._values()
        more = max(0, self.fewest_places - places) if values else 0
        return [value * 10**more for value in values], places + more


def read(source: Source) -> Graph:
    """A file may hold one instance, one after another, or a list of them."""
    documents = source.json_values(decimals=Decimal, several=True)
    first = documents[0]
    if len(documents) == 1 and isinstance(first, list) and first and isinstance(first[0], dict):
        is_cytoscape = "data" in first[0]
        documents = [{"elements": first}] if is_cytoscape else first
    document = documents[source.choose_graph(len(documents))]
    if is_node_link(document):
        return read_node_link(source, document)
    if source.options.vertex_name is not None:
        raise source.error("an instance's vertices are numbers", remedy="drop --vertex-name")
    return Fields(source, document).graph()


def parse_instance(source: Source, instance: Any) -> GraphFile:
    """From decoded JSON. The source names the file in errors, and need have no text."""
    return source.result(Fields(source, instance).graph())


class Fields:
    """An instance's fields. Each method checks a value's shape, and returns it as we hold it."""

    def __init__(self, source: Source, fields: Any) -> None:
        version = fields.get("format", 1) if isinstance(fields, dict) else 1
        if not _is_number(version) or version not in VERSIONS:
            cause = f"its format is {shown(_spelt(version))}, and this release reads formats 1 to 3"
            raise source.error(cause, remedy="upgrade pqpart, or correct the field")
        if not isinstance(fields, dict) or not fields.keys() >= {"format", "n", "edges"}:
            raise source.error(f"an instance needs the fields format, n and edges, as in {EXAMPLE}")
        if ignored := [key for key in fields if SINCE.get(key, 1) > version]:
            remedy = f'write "format": {max(SINCE[key] for key in ignored)}'
            source.warn(
                f"its format is {version}, so {', '.join(ignored)} will be ignored; {remedy}"
            )
        self.given = {key: x for key, x in fields.items() if x is not None and key not in ignored}
        self.source = source
        self.n = self._whole(fields["n"], "n")
        self.names = self._names(self.given.get("names"))

    def graph(self) -> Graph:
        """The graph. The question goes to the source's `stated`."""
        graph = self._records(self.given.get("edges")).graph(self.names)
        if (weights := self.given.get("vertex_weights")) is not None:
            graph = graph.with_vertices(sizes=self._columns({"weight": weights})["weight"])
        graph = graph.with_vertices(attributes=self._columns(self.given.get("attributes", {})))
        found = self._question(is_weighed=bool(weights or self.source.options.vertex_weight))
        for name in found.get("limits", ()):
            if name not in MEASURES and name not in graph.attributes:
                near = near_matches(name, [*graph.attributes, *MEASURES])
                raise self.source.error(f"no measure or attribute is {shown(name)}", "limits", near)
        self.source.stated |= {key: found.pop(key, None) for key in QUESTION}
        self.source.stated["conditions"] = found
        return graph

    def _question(self, is_weighed: bool) -> dict[str, Any]:
        readers: dict[str, Callable[[Any, str], Any]] = {
            "p": self._bound if is_weighed else self._whole,
            **dict.fromkeys(("q", "min_size", "imbalance"), self._bound),
            **dict.fromkeys(("k", "max_k"), self._whole),
            **dict.fromkeys(("together", "apart"), self._groups),
            **{"limits": self._limits, "blocks": self._blocks, "fixed": self._fixed},
        }
        found = {
            key: read(self.given[key], key) for key, read in readers.items() if key in self.given
        }
        measure, objective = self.given.get("measure"), self.given.get("objective")
        self._expect(
            measure in (None, *MEASURES), "measure", f"one of {', '.join(MEASURES)}", measure
        )
        if objective not in (None, *OBJECTIVES):
            self.source.warn(f"its objective is not {' or '.join(OBJECTIVES)}, so it is ignored")
            objective = None
        found = {key: x for key, x in found.items() if x or SINCE.get(key) != 2}  # No empty lists.
        return found | {"measure": measure, "objective": objective}

    def _expect(self, is_right: bool, what: str, shape: str, value: Any, place: str = "") -> None:
        if not is_right:
            raise self.source.error(f"{what} must be {shape}, not {shown(_spelt(value))}", place)

    def _whole(self, value: Any, what: str, place: str = "") -> int:
        is_whole = _is_number(value) and value == int(value)
        self._expect(is_whole, what, "a whole number from 0", value, place)
        return int(value)

    def _names(self, value: Any) -> Sequence[str]:
        if value is None:
            return Numerals(range(self.n))
        is_right = isinstance(value, list) and all(type(name) is str for name in value)
        is_right = is_right and len(value) == len(set(value)) == self.n
        self._expect(is_right, "names", f"n = {self.n} different strings", value)
        return list(value)

    def _bound(self, value: Any, what: str) -> float:
        self._expect(_is_number(value), what, "a number from 0", value)
        return int(value) if value == int(value) else float(value)

    def _limits(self, value: Any, what: str) -> dict[str, float]:
        self._expect(isinstance(value, dict), what, 'an object, as in {"memory": 64}', value)
        return {name: self._bound(x, f"{shown(name)} in {what}") for name, x in value.items()}

    def _blocks(self, value: Any, what: str) -> dict[str, dict[str, float]]:
        self._expect(isinstance(value, dict), what, 'an object, as in {"big": {"size": 8}}', value)
        return {name: self._limits(row, f"the block {shown(name)}") for name, row in value.items()}

    def _fixed(self, value: Any, what: str) -> dict[str, str]:
        numbers = Numerals(range(self.n))
        is_right = isinstance(value, dict) and all(
            v in numbers and type(value[v]) is str for v in value
        )
        self._expect(is_right, what, 'a map from vertices to names, as in {"0": "big"}', value)
        return {self.names[int(v)]: cluster for v, cluster in value.items()}

    def _groups(self, value: Any, what: str) -> list[list[str]]:
        self._expect(isinstance(value, list), what, "a list of groups, as in [[0, 1]]", value)
        for at, group in enumerate(value):
            is_right = isinstance(group, list) and all(type(v) is int for v in group)
            is_right = is_right and len({v for v in group if 0 <= v < self.n}) == len(group)
            self._expect(is_right, f"{what}[{at}]", f"distinct vertices below n = {self.n}", group)
        return [[self.names[v] for v in group] for group in value]

    def _columns(self, lists: Any) -> TextColumns:
        self._expect(isinstance(lists, dict), "attributes", "an object", lists)
        for name, values in lists.items():
            is_right = isinstance(values, list) and len(values) == self.n
            self._expect(is_right, f"the vertices' {shown(name)}", f"n = {self.n} numbers", values)
        columns = {name: dict(enumerate(map(_spelt, values))) for name, values in lists.items()}
        return TextColumns(self.source, self.names, columns, ())

    def _records(self, edges: Any) -> Records:
        source, n, records = self.source, self.n, ListedEdges(self.source)
        self._expect(isinstance(edges, list), "edges", f"a list, as in {EXAMPLE}", edges)
        source.check_size(n, len(edges))
        places = self._whole(self.given.get("decimal_places", 0), "decimal_places")
        self._expect(places <= MOST_PLACES, "decimal_places", f"at most {MOST_PLACES}", places)
        records.fewest_places = places
        tails, heads, weights = [], [], []
        for at, edge in enumerate(edges):
            if type(edge) is not list or len(edge) != 3:
                raise source.error("write an edge as [u, v, multiplicity]", records.place(at), "")
            u, v, weight = edge
            if type(u) is not int or type(v) is not int or not (0 <= u < n and 0 <= v < n):
                u, v = (self._whole(end, "a vertex", records.place(at)) for end in (u, v))
                if max(u, v) >= n:
                    cause = f"there is no vertex {max(u, v)}, as they run from 0 to {n - 1}"
                    raise source.error(cause, records.place(at))
            tails.append(u)
            heads.append(v)
            weights.append(_spelt(weight))
        records.add(range(len(edges)), tails, heads, weights if source.uses_weights(True) else None)
        records.merge(n)
        if records.repeats and source.options.repeated == "auto":
            first: dict[frozenset[int], int] = {}
            for at, pair in enumerate(map(frozenset, zip(tails, heads, strict=True))):
                if first.setdefault(pair, at) != at and len(pair) == 2:
                    remedy = "list each pair once, or give --repeated sum or --repeated once"
                    raise source.error("this pair is listed again", records.place(at), remedy)
        return records


def _is_number(value: Any) -> bool:
    """Whether a value is a number from 0, and one that is quick to convert."""
    return type(value) in (int, Decimal) and 0 <= value < 10**100


def _spelt(value: Any) -> str:
    """A value as the file has it. A string keeps its quotes, so that it is no number."""
    if isinstance(value, list | dict):
        return "[...]" if isinstance(value, list) else "{...}"
    return str(value) if type(value) in (int, Decimal) else json.dumps(value)
