"""Pajek: `*Vertices n` with labels, then sections of edges as pairs, lists or a matrix.

networkx's reader silently misreads `*Edgeslist`, comments and equal labels.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from pqpart.core.phrases import counted
from pqpart.formats.edges.records import Records
from pqpart.formats.readers.infomap import is_infomap, read_infomap
from pqpart.formats.readers.labels import choose_names
from pqpart.formats.readers.sections import Section, label_of, sections_of
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read"]

PAIRS, LISTS = ("edges", "arcs"), ("edgeslist", "arcslist")
# A project file holds these beside its networks, each with a *Vertices line of its own.
OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
# What may follow an edge's ends in place of a weight: how to draw it, or when it is present.
DRAWING = re.compile(r"[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12]|\[.*", re.IGNORECASE)
OTHER_FORMAT = "if the file is not Pajek, give --format"
BATCH = 4096


def read(source: Source) -> GraphFile:
    source.refuse_vertex_weight()
    if is_infomap(found := list(sections_of(source))):
        return read_infomap(source, found)
    vertices, *sections = _chosen_network(source, found)
    n = whole_number(source, vertices.argument, "the number of vertices", vertices.line)
    source.check_size(n, 0, vertices.line)
    labels = _read_labels(source, vertices, n, has_edges=bool(sections))
    edges = Edges(source, n)
    for section in sections:
        if section.kind == "matrix":
            edges.add_matrix(section, vertices)
        else:
            edges.add_rows(section)
    if len({section.argument for section in sections if section.argument.startswith(":")}) > 1:
        source.note("the edges of all the relations are read as one graph")
    if any(section.kind.startswith("arcs") and any(section.rows()) for section in sections):
        source.note("the directions of the arcs are ignored")
    records = edges.finish()
    return source.result(records.graph(choose_names(source, Numerals(range(1, n + 1)), labels)))


def _chosen_network(source: Source, sections: list[Section]) -> list[Section]:
    """The network's *Vertices section, and then its sections of edges."""
    chosen: list[Section] = []
    networks, previous, in_network = 0, "", False
    for section in sections:
        kind = section.kind
        if kind == "vertices":
            in_network = previous not in OTHER_OBJECTS
            networks += in_network
        elif kind in ("", "network", *OTHER_OBJECTS):
            in_network = False
            if kind not in OTHER_OBJECTS and (stray := next(section.rows(), None)):
                raise source.error(
                    f"expected *Vertices, not {shown(stray[1])}; start a comment with %, or "
                    f"{OTHER_FORMAT}",
                    stray[0],
                )
        elif kind not in (*PAIRS, *LISTS, "matrix"):
            raise source.error(
                f"the section {shown('*' + kind.strip('*'))} is unknown; use *Edges, *Arcs, "
                "*Edgeslist, *Arcslist or *Matrix",
                section.line,
            )
        elif not in_network:
            raise source.error("these edges have no *Vertices above them; add it", section.line)
        if in_network and networks - 1 == (source.options.index or 0):
            chosen.append(section)
        previous = kind
    if not networks:
        raise source.error(f"there is no network with a *Vertices line; {OTHER_FORMAT}")
    source.choose_graph(networks)
    return chosen


def _read_labels(source: Source, section: Section, n: int, *, has_edges: bool) -> dict[int, str]:
    labels: dict[int, str] = {}
    for line, text in section.rows():
        number, *rest = text.split(maxsplit=1)
        (u,) = vertex_indices(source, [number], [line], n)
        if u in labels:
            raise source.error(
                f"vertex {u + 1} is listed again; remove one line, or put *Edges above the edges",
                line,
            )
        labels[u] = label_of(source, line, rest)
    if not has_edges and 0 < len(labels) < n:
        raise source.error(
            f"the header declares {n:,} vertices, but the file ends after {len(labels):,}; add "
            "*Edges, unless it is cut short",
            section.line,
        )
    return {u: label for u, label in labels.items() if label}


class Edges:
    """The records of a network's sections. The format gives weight 1 to an edge with no value."""

    def __init__(self, source: Source, n: int) -> None:
        self.source, self.n = source, n
        self.records = Records(source)
        self.weighted = source.options.weight is not None
        self.defaulted = 0

    def add_rows(self, section: Section) -> None:
        edges = self._pairs(section) if section.kind in PAIRS else self._lists(section)
        before = len(self.records)
        while batch := list(islice(edges, BATCH)):
            lines, *ends, values = zip(*batch, strict=True)
            tails, heads = (vertex_indices(self.source, list(end), lines, self.n) for end in ends)
            self.defaulted += values.count("")
            weights = [value or "1" for value in values] if self.weighted else None
            self.records.add(lines, tails, heads, weights)
        # Pajek writes no count here, but other programs do.
        found, declared = len(self.records) - before, section.argument
        if section.kind in PAIRS and declared.isdigit() and declared != str(found):
            raise self.source.error(
                f"the heading declares {shown(declared)} edges, but {found:,} follow; correct or "
                "remove the number, unless the file is cut short",
                section.line,
            )

    def _pairs(self, section: Section) -> Iterator[tuple[int, str, str, str]]:
        for line, text in section.rows():
            fields = text.partition("%")[0].split(maxsplit=4)
            if fields[0].endswith(":"):
                del fields[0]  # The number of a relation.
            if len(fields) < 2 or (len(fields) > 3 and (fields[2] + fields[3]).isdigit()):
                raise self.source.error(
                    f"expected two vertices and perhaps a weight, not {shown(text)}; correct the "
                    "line, or head lists of neighbours with *Edgeslist",
                    line,
                )
            has_value = len(fields) > 2 and not DRAWING.fullmatch(fields[2])
            yield line, fields[0], fields[1], fields[2] if has_value else ""

    def _lists(self, section: Section) -> Iterator[tuple[int, str, str, str]]:
        for line, text in section.rows():
            tail, *heads = text.partition("%")[0].split()
            vertex_indices(self.source, [tail], [line], self.n)
            for head in heads:
                yield line, tail, head, ""

    def add_matrix(self, section: Section, vertices: Section) -> None:
        """In a network of two modes, the rows are the first mode and the columns the second."""
        source, height, left = self.source, self.n, 0
        if len(vertices.arguments) > 1:
            height = left = whole_number(source, vertices.arguments[1], "a mode", vertices.line)
        width, found = max(self.n - left, 0), 0
        for line, text in section.rows():
            values = text.split()
            cells = enumerate(values, found)
            found += len(values)
            if found > height * width:
                break
            entries = ((line, at // width, left + at % width, value) for at, value in cells)
            self.records.add_entries(entries, weighted=self.weighted)
        if found != height * width:
            raise source.error(
                f"the matrix should have {height:,} rows of {width:,} entries, but has "
                f"{'more' if found > height * width else 'fewer'}; correct it or *Vertices",
                section.line,
            )

    def finish(self) -> Records:
        source, records = self.source, self.records
        if not len(records):
            source.note("the file lists no edges")
        elif source.uses_weights(self.defaulted < len(records)):
            source.note("the values of the edges are the weights; --unweighted ignores them")
            if self.defaulted:
                source.note(f"gave weight 1 to {counted(self.defaulted, 'edge')} with no value")
        return records
