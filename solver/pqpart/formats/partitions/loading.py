"""From a partition's text to its readings, whichever form it has."""

import re
from collections.abc import Iterable
from typing import Any

from pqpart.core.graph import Graph
from pqpart.errors import FileError
from pqpart.formats.catalogue import choose_format
from pqpart.formats.partitions.reading import Reading, Vertices, by_label, warn_of_alike
from pqpart.formats.partitions.shapes import Layout, by_columns, by_labels, by_rows, names_sets
from pqpart.formats.partitions.vectors import in_order, vector_readings
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import Table, counts_up
from pqpart.formats.tables.titles import has_title, stem_of
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source

__all__ = ["PartitionFile"]

FORMS = ("lists", "vector", "table", "columns")
NUMBERS = re.compile(r"[-\d\n]+")  # The one form that is common at millions of vertices.


class PartitionFile:
    """Its methods give at least one reading. `stated` has the attributes of a GraphML graph."""

    def __init__(self, source: Source, graph: Graph) -> None:
        self.source, self.graph, self.vertices = source, graph, Vertices(graph)
        self.forms = (options := source.options).shapes(*FORMS)
        if not options.format and (options.ends or options.order):
            self.forms = ("table",) if options.ends else ("vector",)
        self.stated: dict[str, str] = {}

    def text_readings(self) -> list[Reading]:
        source, n = self.source, self.graph.n
        kind = choose_format(source, None).name if source.text.lstrip()[:1] in "<gCV#" else ""
        if kind in ("graphml", "gml") or source.text.lstrip().startswith("<?"):
            return self._node_readings(kind)
        is_vector = "vector" in self.forms and NUMBERS.fullmatch(source.text)
        if is_vector and len(cells := source.text.split()) == n:
            return in_order(source, self.graph, cells)
        sheet = Sheet(source, self.vertices.find)
        table = sheet.table(presume_header=True)
        if source.options.header is None and len(table.rows) == n + 1 and not table.header:
            # There is a row to spare, so no vertex loses its entry if the first is the header.
            first, last = table.rows[0].fields, table.rows[-1].fields
            is_wordy = not any(map(is_numeric, first)) and any(map(is_numeric, last))
            if is_wordy or (first[0] == "0" and counts_up(first)):
                table = sheet.below(len(sheet.rows) - n - 1, has_header=True)
        if len(self.forms) > 1 and names_sets(table):
            self.forms = ("columns",)
        return self._readings(table, sheet.rows)

    def json_readings(self, value: Any) -> list[Reading]:
        """Of a map from vertices or from clusters, or a list of labels, of lists or of records."""
        self.vertices.is_escaped = False
        listed = list(value.values()) if isinstance(value, dict) else value
        entries = listed if isinstance(listed, list) else []
        kinds = {type(entry) if isinstance(entry, dict | list) else None for entry in entries}
        if len(kinds) != 1 or (kinds == {dict} and isinstance(value, dict)):
            wanted = 'an answer with "clusters", a list of clusters, or a map from vertices to them'
            raise self.source.error(f"expected {wanted}")
        if kinds == {dict}:
            titles = list({key: None for entry in entries for key in entry})
            return self._titled(titles, _rows(map(entry.get, titles) for entry in entries))
        if isinstance(value, dict):
            pairs = ((v, label) for label, members in value.items() for v in members)
            rows = _rows(pairs if list in kinds else value.items())
            return self._titled(["vertex", "cluster"], rows)
        rows = _rows(entries if list in kinds else ([entry] for entry in entries))
        return self._readings(Table(self.source, None, rows), rows)

    def _node_readings(self, kind: str) -> list[Reading]:
        from pqpart.formats.readers import gml, graphml

        self.vertices.is_escaped, document = False, graphml.Document(self.source)
        nodes = gml.parse(self.source) if kind == "gml" else document.parse()
        columns, self.stated = nodes.node_table(), document.stated
        rows = zip(nodes.node_lines, *columns.values(), strict=True)
        # A third column keeps a lone attribute from passing for the cluster.
        return self._titled([*columns, "graph"], [Row(line, cells) for line, *cells in rows])

    def _titled(self, titles: list[str], rows: list[Row]) -> list[Reading]:
        self.forms = ("table",)
        return self._readings(Table(self.source, Row(1, titles), rows), rows)

    def _readings(self, table: Table, rows: list[Row]) -> list[Reading]:
        """Each shape's readings. Those that list each vertex once outrank any that do not."""
        readings, faults, misfits = list[Reading](), list[FileError](), list[Layout]()
        if table.header and not table.rows:
            raise self.source.error("it has a header and no rows", table.line, 'add each "cluster"')
        for form in self.forms:
            try:
                if form == "vector":
                    readings += vector_readings(self.source, self.graph, rows, len(self.forms) == 1)
                for layout in self._layouts(form, table):
                    if self._strangers(layout):
                        misfits.append(layout)
                    else:
                        readings += self._reading(layout, table)
            except FileError as error:
                faults.append(error)
        if readings:
            return [each for each in readings if each.is_complete(self.graph)] or readings
        best = min(misfits, key=self._strange_share, default=None)
        if best is None or (faults and self._strange_share(best) >= 0.5):
            remedy = f"check the file, or give {self.source.flag('format')} lists if a row is one"
            raise next(iter(faults), self.source.error("it lists no clusters", table.line, remedy))
        line, cell, _ = self._strangers(best)[0]
        # A start is only a hint, so a few of its vertices may have left the graph since.
        is_hint = self.source.options.role == "start" and self._strange_share(best) < 0.5
        if is_hint and (readings := self._reading(best, table)):
            return readings
        flag = self.source.flag
        remedy = f"correct the row, or give {flag('columns')} VERTEX,CLUSTER or {flag('format')}"
        raise self.vertices.missing(self.source, cell, line, remedy)

    def _layouts(self, form: str, table: Table) -> list[Layout]:
        is_asked, columns = len(self.forms) == 1, table.columns
        if form == "table" and len(columns) > 1:
            may_be_table = table.header or len(table.rows[0].fields) - columns[0].is_index <= 2
            return by_labels(table) if is_asked or may_be_table else []
        if form == "columns" and (is_asked or _may_name_sets(table)):
            return [by_columns(table, self.vertices)]
        return [by_rows(table, self.vertices)] if form == "lists" and table.rows else []

    def _strangers(self, layout: Layout) -> list[tuple[int, str, str]]:
        return [entry for entry in layout.entries if self.vertices.find(entry[1]) is None]

    def _strange_share(self, layout: Layout) -> float:
        return len(self._strangers(layout)) / len(layout.entries)

    def _reading(self, layout: Layout, table: Table) -> list[Reading]:
        pairs = [(self.vertices.find(cell) or cell, label) for _, cell, label in layout.entries]
        reading = by_label(pairs, layout.how, layout.flag)
        reading = reading if layout.has_labels else reading._replace(labels=None)
        reading.clusters.extend([] for row in table.rows if not row.fields)  # As JSON may have.
        warn_of_alike(self.source, reading.labels or ())
        if len(self.forms) == 1 or not layout.flag.endswith(("lists", "columns")):
            return [reading]
        # Nearly any table of numbers could have these shapes, so unasked it must look the part.
        is_plain = len(dict(pairs)) == len(pairs) == (self.graph.n if table.header else len(pairs))
        is_table = has_title(table.titles, "vertex")
        return [reading] if is_plain and not is_table else []


def _may_name_sets(table: Table) -> bool:
    """Whether the header has a word right above each column, and none that stands for a member."""
    titles, width = table.titles, max((len(row.fields) for row in table.rows), default=0)
    if len(titles) < max(width, 2) or any(map(is_numeric, titles)):
        return False
    is_caption = len(titles) > width or table.rows[0].line > (table.line or 0) + 1
    is_caption &= table.source.delimiter == " "
    return not is_caption and not has_title(
        list(map(stem_of, titles)), "vertex", "person", "cluster"
    )


def _rows(values: Iterable[Iterable[object]]) -> list[Row]:
    return [Row(1, ["" if value is None else str(value) for value in row]) for row in values]
