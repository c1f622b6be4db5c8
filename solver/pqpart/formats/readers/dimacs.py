"""DIMACS and PACE: a line `p KIND n m`, then an edge a line, with or without a letter before it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pqpart.core.phrases import counted
from pqpart.formats.edges.records import Records
from pqpart.formats.tables.table import split_evenly
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read"]

KINDS = ("edge", "edges", "col", "clq", "sp", "cep", "tw", "tww", "td", "ds", "vc")
EDGE_LETTERS = ("e", "a", "E", "A")
COMMENT = ("c", "C", "%", "#")
PROBLEM_LINE = re.compile(r"\n[^\S\n]*+[pP][^\S\n]")
OTHER_FORMAT = "if the file is in another format, give --format"


def read(source: Source) -> GraphFile:
    line, last, n, m = _read_problem(source)
    body = Body(source, n)
    for first, block in source.blocks(line + 1, last):
        body.add_block(first, block)
    records = body.records
    if body.weighted is None:
        source.uses_weights(False)
    records.merge(n)
    # The header may count the lines, or the edges that they list from both ends.
    mirrored = records.lopsided is None and m == records.pairs + records.loops
    if len(records) != m and not (mirrored and len(records) > m):
        raise source.error(
            f"the header declares {counted(m, 'edge')}, but the file lists {len(records):,}; "
            "correct the header, unless the file is cut short",
            line,
        )
    names = Numerals(range(1, n + 1))
    return source.result(records.graph(names, vertex_weights=body.chosen_vertex_weights()))


def _read_problem(source: Source) -> tuple[int, int | None, int, int]:
    """The chosen graph's problem line and last line, and its numbers of vertices and edges."""
    opening = ((at, s) for at, s in source.lines() if s.strip() and s.lstrip()[0] not in COMMENT)
    line, text = next(opening, (1, ""))
    starts, at, position = [line], 1, 0
    for match in PROBLEM_LINE.finditer(source.text):
        at += source.text.count("\n", position, match.end())
        position = match.end()
        if at > line:
            starts.append(at)
    index = source.choose_graph(len(starts)) if text.lstrip()[:1] in ("p", "P") else 0
    line, text = next(source.lines(starts[index]), (1, "")) if index else (line, text)
    fields = text.lower().split(maxsplit=4)
    if len(fields) != 4 or fields[0] != "p" or fields[1] not in KINDS:
        raise source.error(
            f"expected a graph's problem line, such as 'p edge VERTICES EDGES', not {shown(text)}; "
            f"{OTHER_FORMAT}",
            line,
        )
    n = whole_number(source, fields[2], "the number of vertices", line)
    m = whole_number(source, fields[3], "the number of edges", line)
    source.check_size(n, m, line)
    return line, starts[index + 1] - 1 if index + 1 < len(starts) else None, n, m


class Body:
    """The lines after the problem line. The first edge settles whether edges have weights."""

    def __init__(self, source: Source, n: int) -> None:
        self.source, self.n = source, n
        self.records = Records(source)
        self.weighted: bool | None = None
        self.vertex_weights: dict[int, tuple[str, int]] = {}

    def add_block(self, first: int, block: str) -> None:
        width = len(block.partition("\n")[0].split())
        columns = split_evenly(block, " ", width)
        if columns and set(columns[0]).issubset(EDGE_LETTERS):
            columns = columns[1:]
        if columns and len(columns) in (2, 3) and "".join(columns[0]).isdigit():
            self._add_edges(range(first, first + len(columns[0])), columns)
        else:
            self._add_lines(first, block)

    def _add_lines(self, first: int, block: str) -> None:
        lines, edges = [], []
        for line, text in enumerate(block.split("\n"), first):
            fields = text.split()
            if not fields or fields[0][0] in COMMENT:
                continue
            if fields[0] == "n" and len(fields) == 3:
                (v,) = vertex_indices(self.source, fields[1:2], [line], self.n)
                if self.vertex_weights.setdefault(v, (fields[2], line))[0] != fields[2]:
                    raise self.source.error(f"vertex {v + 1} has two weights; remove one", line)
                continue
            if fields[0] in EDGE_LETTERS:
                del fields[0]
            if len(fields) not in (2, 3):
                raise self.source.error(
                    f"expected an edge, as two vertices and perhaps a weight, not {shown(text)}; "
                    f"correct the line, or {OTHER_FORMAT}",
                    line,
                )
            lines.append(line)
            edges.append(fields)
        if edges:
            columns = [[edge[0] for edge in edges], [edge[1] for edge in edges]]
            if any(len(edge) == 3 for edge in edges):
                columns.append(["".join(edge[2:]) for edge in edges])
            self._add_edges(lines, columns)

    def _add_edges(self, lines: Sequence[int], columns: list[list[str]]) -> None:
        source, present = self.source, len(columns) == 3
        if self.weighted is None:
            self.weighted = source.uses_weights(present)
            if self.weighted:
                source.note("the third number of an edge is its weight; --unweighted ignores it")
        if present and not self.weighted and source.options.weight is not None:
            raise source.error(
                "the weight is missing, while later edges have one; fill it in, or ignore the "
                "weights with --unweighted",
                self.records.place(0),
            )
        tails, heads = (vertex_indices(source, column, lines, self.n) for column in columns[:2])
        weights = columns[2] if present else [""] * len(lines)
        self.records.add(lines, tails, heads, weights if self.weighted else None)

    def chosen_vertex_weights(self) -> list[int] | None:
        """The values of the `n` lines, if asked for. They need not be sizes, so only then."""
        source, asked = self.source, self.source.options.vertex_weight
        if not self.vertex_weights:
            source.refuse_vertex_weight()
            return None
        if asked is None:
            source.note("the vertex weights are ignored; --vertex-weight weight uses them")
            return None
        if asked.casefold() != "weight":
            raise source.error("the only vertex weights here are --vertex-weight weight")
        source.note("a cluster's size is the sum of its vertex weights, each 1 unless given")
        weights = [1] * self.n
        for v, (field, line) in self.vertex_weights.items():
            weights[v] = whole_number(source, field, "a vertex weight", line)
        return weights
