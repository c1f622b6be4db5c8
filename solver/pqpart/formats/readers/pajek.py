"""Pajek: `*Vertices n` with labels, then sections of edges as pairs, lists or a matrix.

Infomap's kind is looser: any whole numbers are ids, and nothing need count or list them.
networkx's reader silently misreads `*Edgeslist`, comments and equal labels.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers.labels import choose_names, unescape
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import Source

__all__ = ["read"]

PAIRS, LISTS, INFOMAP = ("edges", "arcs"), ("edgeslist", "arcslist"), ("", "links", "bipartite")
# A project file holds these beside its networks, each with a *Vertices line of its own.
OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
HEADING = re.compile(r"\s*\*\s*([^\W\d]*)([^%]*)")
LABEL = re.compile(r'"(.*?)(?<!\\)"(?!\S)|"([^"]*)"(?!\S)|([^\s"]\S*)')
# What may follow an edge's ends in place of a weight: how to draw it, or when it is present.
DRAWING = re.compile(r"[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12]|\[.*", re.IGNORECASE)
BATCH = 4096


class Section(NamedTuple):
    """A heading, and the lines up to the next. An argument is a count, or a relation, as `:2`."""

    kind: str
    arguments: list[str]
    line: int
    rows: list[tuple[int, str]]


def read(source: Source) -> Graph:
    sections = [Section("", [], 1, [])]
    for line, text in source.lines(longest=len(source.text), comment=("%", "#")):
        if "*" in text and (heading := HEADING.match(text)):
            sections.append(Section(heading[1].lower() or "*", heading[2].split(), line, []))
        else:
            sections[-1].rows.append((line, text))
    if _is_infomap(sections):
        source.choose_graph(1)
        return Network(source, None).read(sections)
    vertices, *sections = _chosen_network(source, sections)
    n = whole_number(source, "".join(vertices.arguments[:1]), "the count", vertices.line)
    source.check_size(n, 0, vertices.line)
    if not sections and 0 < len(vertices.rows) < n:
        raise source.miscounted(n, len(vertices.rows), "vertices", vertices.line)
    return Network(source, n).read([vertices, *sections])


def _is_infomap(sections: list[Section]) -> bool:
    """Whether it has only Infomap's sections, in a way that Pajek does not allow."""
    kinds, lists = {each.kind for each in sections}, [x for x in sections if x.kind == "vertices"]
    if (
        not kinds <= {*PAIRS, *INFOMAP, "vertices"}
        or len(lists) > 1
        or (lists and sections[0].rows)
    ):
        return False
    is_counted = any(each.arguments for each in lists) and kinds.isdisjoint(INFOMAP[1:])
    return not is_counted and any(each.rows for each in sections)


def _chosen_network(source: Source, sections: list[Section]) -> list[Section]:
    """The network's *Vertices section, and then its sections of edges."""
    networks: list[list[Section]] = []
    previous, in_network = "", False
    for section in sections:
        kind, _, line, rows = section
        if kind in ("", "network") and rows:
            raise source.unexpected("*Vertices, or % before a comment", rows[0][1], rows[0][0])
        if kind in ("", "network", "vertices", *OTHER_OBJECTS):
            in_network = kind == "vertices" and previous not in OTHER_OBJECTS
            networks += [[]] * in_network
        elif kind not in (*PAIRS, *LISTS, "matrix"):
            raise source.unexpected("*Edges, *Arcs, their lists or *Matrix", f"*{kind}", line)
        elif not in_network:
            raise source.error("these edges have no *Vertices above them", line)
        if in_network:
            networks[-1].append(section)
        previous = kind
    return networks[source.choose_graph(len(networks))]


class Network:
    """The labels and records of one network's sections. Infomap's has None for `n`."""

    def __init__(self, source: Source, n: int | None) -> None:
        self.source, self.n, self.records = source, n, Records(source)
        self.ids, self.labels = numbering(), dict[int, str]()
        self.weighted, self.has_values = source.options.weight is not None, False

    def read(self, sections: list[Section]) -> Graph:
        source = self.source
        for section in sections:
            if section.kind == "vertices":
                self._add_labels(section)
            elif section.kind == "matrix":
                self._add_matrix(section, sections[0])
            else:
                self._add_rows(section)
        if len({x.arguments[0] for x in sections if "".join(x.arguments).startswith(":")}) > 1:
            source.note("the edges of all the relations are read as one graph")
        if any(section.kind.startswith("arcs") and section.rows for section in sections):
            source.note("the directions of the arcs are ignored")
        if len(self.records) and source.uses_weights(self.has_values):
            source.note("an edge's value is its weight, or else 1; --unweighted ignores them")
        ids = list(self.ids) if self.n is None else Numerals(range(1, self.n + 1))
        labels = {u: label for u, label in self.labels.items() if label}
        return self.records.graph(choose_names(source, ids, labels))

    def _indices(self, fields: list[str], lines: Sequence[int]) -> list[int]:
        if self.n is not None:
            return vertex_indices(self.source, fields, lines, self.n)
        placed = zip(fields, lines, strict=True)
        return [self.ids[str(whole_number(self.source, x, "a vertex", at))] for x, at in placed]

    def _add_labels(self, section: Section) -> None:
        for line, text in section.rows:
            number, rest = [*text.split(maxsplit=1), '""'][:2]
            [u], label = self._indices([number], [line]), LABEL.match(rest)
            if u in self.labels:
                raise self.source.error(f"vertex {number} is listed again, above any *Edges", line)
            if label is None:
                raise self.source.error("a quoted label is not closed", line)
            self.labels[u] = unescape("".join(label.groups("")).replace('\\"', '"'))

    def _add_rows(self, section: Section) -> None:
        edges = self._edges(section)
        while batch := list(islice(edges, BATCH)):
            lines = [line for line, *_ in batch for _ in "uv"]
            ends = self._indices([end for edge in batch for end in edge[1:3]], lines)
            self.has_values |= any(value for *_, value in batch)
            weights = [value or "1" for *_, value in batch] if self.weighted else None
            self.records.add(lines[::2], ends[0::2], ends[1::2], weights)
        # Pajek writes no count here, but other programs do.
        count, found = "".join(section.arguments[:1])[:30], len(section.rows)
        if self.n and section.kind in PAIRS and count.isdecimal() and int(count) != found:
            raise self.source.miscounted(int(count), found, "edges", section.line)

    def _edges(self, section: Section) -> Iterator[tuple[int, str, str, str]]:
        """Each edge's line, its ends, and its value or ""."""
        for line, text in section.rows:
            fields = text.partition("%")[0].split()
            if section.kind in LISTS:
                self._indices(fields[:1], [line])
                yield from ((line, fields[0], head, "") for head in fields[1:])
                continue
            if fields[0].endswith(":"):
                del fields[0]  # The number of a relation.
            is_long = len(fields) > 3 and (self.n is None or (fields[2] + fields[3]).isdigit())
            if len(fields) < 2 or is_long:
                wanted = "two vertices and perhaps a weight, or *Edgeslist above lists"
                raise self.source.unexpected(wanted, text, line)
            has_value = len(fields) > 2 and not DRAWING.fullmatch(fields[2])
            yield line, fields[0], fields[1], fields[2] if has_value else ""

    def _add_matrix(self, section: Section, vertices: Section) -> None:
        """In a network of two modes, the rows are the first mode and the columns the second."""
        n, modes = self.n or 0, vertices.arguments[1:]
        left = whole_number(self.source, modes[0], "a mode", vertices.line) if modes else 0
        height, width = left if modes else n, max(n - left, 0)
        if (found := sum(len(text.split()) for _, text in section.rows)) != height * width:
            raise self.source.miscounted(height * width, found, "entries", section.line)
        cells = enumerate((line, value) for line, text in section.rows for value in text.split())
        entries = ((line, at // width, left + at % width, value) for at, (line, value) in cells)
        self.records.add_entries(entries, weighted=self.weighted)
        self.has_values = True
