"""METIS: a header `n m [fmt [ncon]]`, then line i lists the neighbours of vertex i."""

from __future__ import annotations

import re
from itertools import islice
from typing import NamedTuple

from pqpart.core.phrases import counted
from pqpart.errors import InputError
from pqpart.formats.edges.records import Records
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read", "resembles"]

# A hub may list every other vertex, each with a weight.
LONGEST_LINE = 1 << 28
COMMENT = ("%", "#")
OTHER_FORMAT = "if the file is not METIS, give --format edgelist, --format adjlist or another"


class Header(NamedTuple):
    """What the first line declares: the counts, and which fields the other lines have."""

    line: int
    n: int
    m: int
    sizes: int  # How many fields of each kind open a vertex's line.
    vertex_weights: int
    edge_weights: bool


class Arcs(Records):
    """An arc is on its tail's line, so no line need be kept for each."""

    def __init__(self, source: Source) -> None:
        super().__init__(source, mirrored=True)
        self.vertex_lines: list[int] = []

    def place(self, record: int) -> int:
        return self.vertex_lines[self.tails[record]]


def read(source: Source) -> GraphFile:
    source.choose_graph(1)
    header = _read_header(source)
    records, vertex_weights = _read_vertices(source, header)
    records.merge(header.n)
    if records.lopsided is not None:
        raise _lopsided(records, records.lopsided)
    # Writers differ on whether a loop is listed once or twice, and on whether it counts.
    proper = len(records) - records.loops
    if 2 * header.m not in (proper, len(records), len(records) + records.loops):
        raise source.error(
            f"the header declares {counted(header.m, 'edge')}, but the file lists {proper // 2:,}, "
            f"each from both ends; correct the header, or {OTHER_FORMAT}",
            header.line,
        )
    names = Numerals(range(1, header.n + 1))
    return source.result(records.graph(names, vertex_weights=vertex_weights))


def resembles(source: Source) -> bool:
    """Whether a file of numbers, with no telling name, is METIS and not an edge list."""
    try:
        header = _read_header(source)
    except InputError:
        return False
    opening = [line.split() for _, line in islice(source.lines(header.line, LONGEST_LINE), 200)]
    rows = [row for row in opening if row and not row[0].startswith(COMMENT)]
    if header.n < 2 or not all(field.isdigit() for row in rows for field in row):
        return False
    widths = {len(row) for row in rows[1:]}
    lines = source.text.count("\n") + 1 - header.line
    if len(widths) > 1 and not widths <= {2, 3} and len(rows) <= header.n + 1:
        return True  # It is no edge list, so METIS has the better account of any fault.
    # One edge and a few blank lines must not pass for a graph without edges.
    if lines < header.n or (not widths and (lines != header.n + 1 or header.n < 3)):
        return False
    try:
        read(source.trial(weight=...))
    except InputError:
        return False
    return True


def _read_header(source: Source) -> Header:
    lines = source.lines(longest=LONGEST_LINE)
    found = next(((at, s) for at, s in lines if s.strip() and s.lstrip()[0] not in COMMENT), None)
    if found is None:
        raise source.error(f"there is no header with the vertex and edge counts; {OTHER_FORMAT}")
    line, text = found
    fields = text.split(maxsplit=4)
    code = fields[2] if len(fields) > 2 else "0"
    if not 2 <= len(fields) <= 4 or not re.fullmatch("[01]{1,3}", code):
        raise source.error(
            f"expected the header 'vertices edges [fmt [ncon]]', with fmt such as 1, 10 or 11, "
            f"not {shown(text)}; {OTHER_FORMAT}",
            line,
        )
    n = whole_number(source, fields[0], "the number of vertices", line)
    m = whole_number(source, fields[1], "the number of edges", line)
    source.check_size(n, m, line)
    sizes, weighted_vertices, weighted_edges = map(int, code.zfill(3))
    ncon = whole_number(source, fields[3], "ncon", line) if len(fields) == 4 else 0
    if ncon > 1 and not weighted_vertices:
        raise source.error(f"ncon is {ncon}, but fmt has no vertex weights; {OTHER_FORMAT}", line)
    return Header(line, n, m, sizes, weighted_vertices * max(ncon, 1), bool(weighted_edges))


def _vertex_weight_field(source: Source, header: Header) -> int | None:
    asked, count = source.options.vertex_weight, header.vertex_weights
    if header.sizes:
        source.note("the vertex sizes, which METIS uses for communication volume, are ignored")
    if not count:
        source.refuse_vertex_weight()
        return None
    if count == 1 and (asked is None or asked.casefold() == "weight"):
        asked = "1"
    if asked is None or not re.fullmatch("[1-9][0-9]{0,8}", asked) or int(asked) > count:
        raise source.error(
            f"each vertex has {counted(count, 'weight')}; choose by number with --vertex-weight, "
            "from 1",
            header.line,
        )
    source.note("the vertices have weights, so a cluster's size is their sum")
    return header.sizes + int(asked) - 1


def _read_vertices(source: Source, header: Header) -> tuple[Arcs, list[int] | None]:
    """The arcs and the vertex weights."""
    weighted = source.uses_weights(header.edge_weights)
    weight_field = _vertex_weight_field(source, header)
    n, lead, step = header.n, header.sizes + header.vertex_weights, 1 + header.edge_weights
    records = Arcs(source)
    vertex_lines = records.vertex_lines
    vertex_weights: list[int] = []
    for first, block in source.blocks(header.line + 1, longest=LONGEST_LINE):
        listed: list[str] = []
        tails: list[int] = []
        for line, text in enumerate(block.split("\n"), first):
            fields = text.split()
            if fields and fields[0][0] in COMMENT:
                continue
            u = len(vertex_lines)
            if u == n:
                if fields:
                    raise source.error(
                        f"the header's {n:,} vertices have had their lines, and a blank line is a "
                        f"vertex too; correct the header, or {OTHER_FORMAT}",
                        line,
                    )
                continue
            degree, spare = divmod(len(fields) - lead, step)
            if degree < 0 or spare:
                missing = "its vertex weight" if degree < 0 else "the weight of an edge"
                raise source.error(
                    f"vertex {u + 1} lacks {missing}; add it, or correct the header's fmt", line
                )
            if weight_field is not None:
                weight = whole_number(source, fields[weight_field], "a vertex weight", line)
                vertex_weights.append(weight)
            vertex_lines.append(line)
            listed += fields[lead:] if lead else fields
            tails += [u] * degree
        lines = map(vertex_lines.__getitem__, tails)
        heads = vertex_indices(source, listed[::step], lines, n)
        records.add((), tails, heads, listed[1::2] if weighted else None)
    if len(vertex_lines) == n - 1 and not lead and source.text.endswith("\n"):
        source.note(f"the empty line after the last line end is vertex {n}, with no edges")
        vertex_lines.append(source.text.count("\n") + 1)
    if len(vertex_lines) < n:
        raise source.error(
            f"the header declares {n:,} vertices, but the file ends after {len(vertex_lines):,}; "
            f"it may be cut short (a vertex with no edges needs a blank line), or {OTHER_FORMAT}",
            header.line,
        )
    return records, None if weight_field is None else vertex_weights


def _lopsided(records: Arcs, record: int) -> InputError:
    vertex_lines = records.vertex_lines
    u, t = records.tails[record], records.heads[record]
    mirrored = (t, u) in zip(records.tails, records.heads, strict=True)
    fault = f"lists {u + 1} with another weight" if mirrored else f"does not list {u + 1}"
    return records.source.error(
        f"vertex {u + 1} lists {t + 1}, but vertex {t + 1} (line {vertex_lines[t]}) {fault}; "
        f"list each edge alike from both ends, or {OTHER_FORMAT}",
        vertex_lines[u],
    )
