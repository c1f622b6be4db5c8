"""METIS: a header `n m [fmt [ncon]]`, then line i lists the neighbours of vertex i."""

import re
from itertools import islice
from typing import NamedTuple

from pqpart.core.graph import Graph
from pqpart.errors import InputError
from pqpart.formats.edges.records import Records
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import Source

__all__ = ["read", "resembles"]

LONGEST_LINE = 1 << 28  # A hub may list every other vertex, each with a weight.
COMMENT = ("%", "#")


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
        self.vertex_weights: list[int] = []  # All of the first vertex's, then the second's.

    def place(self, record: int) -> int:
        return self.vertex_lines[self.tails[record]]


def read(source: Source) -> Graph:
    header = _read_header(source)
    arcs, count = _read_vertices(source, header), header.vertex_weights
    arcs.merge(header.n)
    if arcs.lopsided is not None:
        u, t = arcs.tails[arcs.lopsided], arcs.heads[arcs.lopsided]
        mirrored = (t, u) in zip(arcs.tails, arcs.heads, strict=True)
        fault = f"lists {u + 1} with another weight" if mirrored else f"does not list {u + 1}"
        other = f"vertex {t + 1} (line {arcs.vertex_lines[t]})"
        raise source.error(
            f"vertex {u + 1} lists {t + 1}, but {other} {fault}", arcs.vertex_lines[u]
        )
    # Writers differ on whether a loop is listed once or twice, and on whether it counts.
    proper = len(arcs) - arcs.loops
    if 2 * header.m not in (proper, len(arcs), len(arcs) + arcs.loops):
        raise source.miscounted(header.m, proper // 2, "edges", header.line)
    if header.sizes:
        source.note("the vertex sizes, which METIS uses for communication volume, are ignored")
    graph = arcs.graph(
        Numerals(range(1, header.n + 1)), arcs.vertex_weights if count == 1 else None
    )
    if count < 2:
        return graph
    from pqpart.formats.edges.columns import attribute_of

    if source.options.vertex_weight is None:
        source.warn(
            f"size counts the vertices; their weights are the attributes weight1 to weight{count}, "
            "for --limit or --vertex-weight"
        )
    columns = {f"weight{at + 1}": arcs.vertex_weights[at::count] for at in range(count)}
    attributes = {x: attribute_of(each, 0, f"{source.name}: {x}") for x, each in columns.items()}
    return graph.with_vertices(attributes=attributes)


def resembles(source: Source) -> bool:
    """Whether a file of numbers, with no telling name, is METIS and not an edge list."""
    try:
        header = _read_header(source)
        opening = islice(source.lines(header.line, LONGEST_LINE, COMMENT), 200)
        rows = [text.split() for _, text in opening]
        if header.n < 2 or not all(field.isdigit() for row in rows for field in row):
            return False
        widths, lines = set(map(len, rows[1:])), source.text.count("\n") + 1 - header.line
        if len(widths) > 1 and not widths <= {2, 3} and len(rows) <= header.n + 1:
            return True  # It is no edge list, so METIS has the better account of any fault.
        # One edge and a few blank lines must not pass for a graph without edges.
        if lines < header.n or (not widths and (lines != header.n + 1 or header.n < 3)):
            return False
        read(source.trial(weight=...))
    except InputError:
        return False
    return True


def _read_header(source: Source) -> Header:
    line, text = next(source.lines(1, LONGEST_LINE, COMMENT), (1, ""))
    fields = text.split(maxsplit=4)
    code = fields[2] if len(fields) > 2 else "0"
    if not 2 <= len(fields) <= 4 or not re.fullmatch("[01]{1,3}", code):
        raise source.unexpected("'vertices edges [fmt [ncon]]', with fmt such as 11", text, line)
    n, m, *ncon = (whole_number(source, x, "a count", line) for x in fields[:2] + fields[3:])
    source.check_size(n, m, line)
    sizes, weighted_vertices, weighted_edges = map(int, code.zfill(3))
    if sum(ncon) > 1 and not (weighted_vertices and n):
        raise source.error(f"ncon is {ncon[0]}, but no vertex has weights", line)
    return Header(line, n, m, sizes, weighted_vertices * max(sum(ncon), 1), bool(weighted_edges))


def _read_vertices(source: Source, header: Header) -> Arcs:
    weighted, arcs = source.uses_weights(header.edge_weights), Arcs(source)
    n, lead, step = header.n, header.sizes + header.vertex_weights, 1 + header.edge_weights
    vertex_lines = arcs.vertex_lines
    for first, block in source.blocks(header.line + 1, longest=LONGEST_LINE):
        listed, tails = list[str](), list[int]()
        for line, text in enumerate(block.split("\n"), first):
            fields, u = text.split(), len(vertex_lines)
            if fields[0][0] in COMMENT if fields else u == n:
                continue
            if u == n:
                raise source.error(f"the header has {n:,} vertices, and a blank line is one", line)
            degree, spare = divmod(len(fields) - lead, step)
            if degree < 0 or spare:
                missing = "its vertex weight" if degree < 0 else "the weight of an edge"
                raise source.error(f"vertex {u + 1} lacks {missing}, by the header's fmt", line)
            for field in fields[header.sizes : lead] if lead else ():
                arcs.vertex_weights.append(whole_number(source, field, "a vertex weight", line))
            vertex_lines.append(line)
            listed += fields[lead:] if lead else fields
            tails += [u] * degree
        heads = vertex_indices(source, listed[::step], map(vertex_lines.__getitem__, tails), n)
        arcs.add((), tails, heads, listed[1::2] if weighted else None)
    if len(vertex_lines) == n - 1 and not lead and source.text.endswith("\n"):
        source.note(f"the empty line after the last line end is vertex {n}, with no edges")
        vertex_lines.append(source.text.count("\n") + 1)
    if len(vertex_lines) < n:
        raise source.miscounted(n, len(vertex_lines), "vertex lines", header.line)
    return arcs
