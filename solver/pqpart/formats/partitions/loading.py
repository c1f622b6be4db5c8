"""From a partition's text to its readings, whichever form it has."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from pqpart.core.graph import Graph
from pqpart.errors import InputError
from pqpart.formats.catalogue import choose_format
from pqpart.formats.partitions.lists import list_reading, vector_readings
from pqpart.formats.partitions.reading import FORMS, Reading, Vertices, as_label, best_of
from pqpart.formats.partitions.table import is_cluster_name, table_readings
from pqpart.formats.tables.headers import is_vertex_name
from pqpart.formats.tables.table import LONGEST_TITLE, Row, Table
from pqpart.formats.text.source import Source, shown

__all__ = ["PartitionFile"]

# Every line is a plain number: the one form that is common at millions of vertices.
NUMBERS = re.compile(r"[-\d\n]+")


class PartitionFile:
    """`stated` holds the attributes of a GraphML file's graph, once it has been read."""

    def __init__(self, source: Source, graph: Graph, form: str | None, order: str | None) -> None:
        self.source, self.graph, self.order = source, graph, order
        self.forms = ("table",) if source.options.ends else (form,) if form else FORMS
        self.forms = ("vector",) if order and not form else self.forms
        self.vertices = Vertices(graph)
        self.stated: dict[str, str] = {}

    def text_readings(self) -> list[Reading]:
        """At least one, or else an InputError."""
        source = self.source
        kind = choose_format(source, None).name if source.text.lstrip()[:1] in "<gCV#" else ""
        if kind in ("graphml", "gml") or source.text.lstrip().startswith("<?"):
            return self._node_readings(kind)
        if "vector" in self.forms and NUMBERS.fullmatch(source.text):
            cells = source.text.split()
            if len(cells) == self.graph.n:
                return vector_readings(source, cells, self.graph, self.order)
        # The likeliest delimiter first; and another only if that gives no complete reading.
        asked = source.options.delimiter
        others = [] if asked else [mark for mark in "\t;,| " if mark in source.text]
        outcomes: list[list[Reading] | InputError] = []
        for delimiter in [asked, *others]:
            try:
                readings = self._row_readings(list(Table(source.trial(delimiter=delimiter)).rows()))
            except InputError as error:
                outcomes.append(error)
                continue
            if readings[0].is_complete(self.graph):
                return readings
            outcomes.append(readings)
        if isinstance(outcomes[0], InputError):
            raise outcomes[0]
        return outcomes[0]

    def json_readings(self, value: Any) -> list[Reading]:
        """Of a map from vertices or from clusters, or a list of labels, of lists or of records."""
        self.vertices.is_escaped = False
        listed = list(value.values()) if isinstance(value, dict) else value
        entries = listed if isinstance(listed, list) else []
        kinds = {type(entry) if isinstance(entry, dict | list) else None for entry in entries}
        if len(kinds) != 1 or (kinds == {dict} and isinstance(value, dict)):
            raise self.source.error(
                'expected an answer with "clusters", a list of clusters, or a map from each '
                "vertex to its cluster"
            )
        if kinds == {dict}:
            names = list({key: None for entry in entries for key in entry})
            return self._table(names, (map(entry.get, names) for entry in entries))
        if isinstance(value, dict) and kinds == {None}:
            return self._table(["vertex", "cluster"], value.items())
        if isinstance(value, dict):
            pairs = [(vertex, label) for label, members in value.items() for vertex in members]
            return self._table(["vertex", "cluster"], pairs)
        rows = entries if kinds == {list} else [[entry] for entry in entries]
        self.source = self.source.trial(header=False)
        return self._row_readings([Row(1, _cells(row)) for row in rows])

    def _table(
        self, names: list[str], rows: Iterable[Any], lines: Sequence[int] = ()
    ) -> list[Reading]:
        body = [Row(lines[at] if lines else 1, _cells(row)) for at, row in enumerate(rows)]
        return best_of(table_readings(self.source, body, self.vertices, Row(1, names)), self.graph)

    def _node_readings(self, kind: str) -> list[Reading]:
        from pqpart.formats.readers import elements, gml, graphml

        nodes, self.vertices.is_escaped = elements.NodesOnly(self.source), False
        if kind == "gml":
            gml.parse(self.source, nodes)
        else:
            self.stated = graphml.parse(self.source, nodes, is_cluster_name)
        names = list({name: None for node in nodes.attributes for name in node})
        if not self.source.options.ends and not any(map(is_cluster_name, names)):
            raise self.source.error(
                'its nodes have no attribute "cluster"; give --partition-columns id,NAME, out of '
                f"{', '.join(map(shown, names[:20])) or 'none'}"
            )
        return self._table(names, (map(node.get, names) for node in nodes.attributes), nodes.lines)

    def _row_readings(self, rows: list[Row]) -> list[Reading]:
        source, graph, forms = self.source, self.graph, self.forms
        filled = [row for row in rows if not row.is_comment or self.vertices.find(row.fields[0])]
        is_asked, readings = len(forms) == 1, []
        fault = source.error("it lists no clusters; check the file, or --partition-format")
        # A title is a row without any vertex.
        titles = _count_titles(filled, lambda fields: any(map(self.vertices.find, fields)))
        groups = [row.fields for row in filled[titles:]]
        if "lists" in forms and filled and (lists := list_reading(groups, self.vertices)):
            listed = [vertex for cluster in lists.clusters for vertex in cluster]
            is_table = any(is_vertex_name(cell) for row in filled[:titles] for cell in row.fields)
            is_plain = not titles and len(set(listed)) == len(listed)
            if is_asked or is_plain or (lists.is_complete(graph) and not is_table):
                readings.append(lists)
            fault = source.error(
                "a vertex is listed twice; if each row is a cluster, give --partition-format lists"
            )
        is_narrow = all(len(row.fields) == 1 for row in filled[LONGEST_TITLE // 2 :] or filled[-1:])
        try:
            if "vector" in forms and (is_asked or is_narrow or len(filled) == 1):
                readings += self._vector(filled)
        except InputError as error:
            fault = error
        try:
            if "table" in forms and any(len(row.fields) > 1 for row in filled[-LONGEST_TITLE:]):
                readings += table_readings(source, rows, self.vertices)
        except InputError as error:
            fault = fault if is_narrow and not is_asked else error
        if not readings:
            raise fault
        return best_of(readings, graph)

    def _vector(self, rows: list[Row]) -> list[Reading]:
        """On request it is the last of several columns, and its labels may be words."""
        source, is_asked = self.source, len(self.forms) == 1

        def is_entry(fields: list[str]) -> bool:
            is_number = (as_label(fields[-1]) or "0").lstrip("-").isdecimal()
            return is_number and (is_asked or len(fields) == 1)

        if len(rows) == 1:
            rows = [Row(rows[0].line, [cell]) for cell in rows[0].fields]
        rows = rows[max(_count_titles(rows, is_entry), bool(source.options.header)) :]
        for row in rows if not is_asked else ():
            if not is_entry(row.fields):
                raise source.error(
                    f"{shown(' '.join(row.fields))} is no cluster number; give one number on each "
                    "line, or a vertex and its cluster",
                    row.line,
                )
        if len(rows) != self.graph.n:
            remedy = "check that it is whole and made for this graph"
            if len(rows) == self.graph.n + 1:
                remedy += ", or give --partition-header if the first is a header"
            counts = f"{len(rows):,} cluster numbers, and the graph {self.graph.n:,} vertices"
            raise source.error(f"it has {counts}; {remedy}")
        return vector_readings(source, [row.fields[-1] for row in rows], self.graph, self.order)


def _cells(values: Iterable[object]) -> list[str]:
    return ["" if value is None else str(value) for value in values]


def _count_titles(rows: list[Row], is_entry: Callable[[list[str]], bool]) -> int:
    """The number of rows above the first entry, if that comes soon. Otherwise 0."""
    return next((at for at, row in enumerate(rows[:LONGEST_TITLE]) if is_entry(row.fields)), 0)
