"""DIMACS and PACE: a line `p KIND n m`, then an edge a line, with or without a letter before it."""

from __future__ import annotations

import re
from dataclasses import replace

from pqpart.core.phrases import counted
from pqpart.formats.edges.records import Records
from pqpart.formats.tables.table import even_runs
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read"]

KINDS = ("edge", "edges", "col", "clq", "sp", "cep", "tw", "tww", "td", "ds", "vc")
EDGE_LETTERS = ("e", "a", "E", "A")
COMMENT = ("c", "C", "%", "#")
PROBLEM_LINE = re.compile(r"\n[^\S\n]*+[pP][^\S\n]")
OTHER_FORMAT = "if the file is in another format, give --format"


def read(source: Source) -> GraphFile:
    source, line, n, m = _read_problem(source)
    records, vertex_weights = _read_body(source, line + 1, n)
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
    return source.result(records.graph(names, _sizes(source, vertex_weights, n)))


def _read_problem(source: Source) -> tuple[Source, int, int, int]:
    """The file up to the chosen graph's end, that graph's problem line, and its two counts."""
    opening = ((at, s) for at, s in source.lines() if s.strip() and s.lstrip()[0] not in COMMENT)
    line, text = next(opening, (1, ""))
    if text.lstrip()[:1] in ("p", "P"):
        ends = [match.start() for match in PROBLEM_LINE.finditer(source.text)]
        if ends and source.text.count("\n", 0, ends[0]) + 2 == line:
            del ends[0]  # Only comments are above it.
        index = source.choose_graph(len(ends) + 1)
        if index:
            line, text = next(source.lines(source.text.count("\n", 0, ends[index - 1]) + 2))
        if index < len(ends):
            source = replace(source, text=source.text[: ends[index]])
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
    return source, line, n, m


def _read_body(source: Source, first: int, n: int) -> tuple[Records, dict[int, tuple[str, int]]]:
    """The edges, of which the first settles whether they have weights; and the `n` lines."""
    records, weighted = Records(source), False
    vertex_weights: dict[int, tuple[str, int]] = {}
    for lines, columns in even_runs(source, first, COMMENT):
        if columns[0][0] == "n" and len(columns) == 3:
            vertices = vertex_indices(source, columns[1], lines, n)
            for v, weight, line in zip(vertices, columns[2], lines, strict=True):
                if vertex_weights.setdefault(v, (weight, line))[0] != weight:
                    raise source.error(f"vertex {v + 1} has two weights; remove one", line)
            continue
        fields = columns[1:] if columns[0][0] in EDGE_LETTERS else columns
        if len(fields) not in (2, 3):
            raise source.error(
                "expected an edge, as two vertices and perhaps a weight, not "
                f"{shown(' '.join(x[0] for x in columns))}; correct the line, or {OTHER_FORMAT}",
                lines[0],
            )
        has_weights = len(fields) == 3
        if not len(records) and (weighted := source.uses_weights(has_weights)):
            source.note("the third number of an edge is its weight; --unweighted ignores it")
        if has_weights and not weighted and source.options.weight is not None:
            raise source.error(
                "the weight is missing, while later edges have one; fill it in, or ignore the "
                "weights with --unweighted",
                records.place(0),
            )
        tails, heads = (vertex_indices(source, ends, lines, n) for ends in fields[:2])
        weights = fields[2] if has_weights else [""] * len(lines)
        records.add(lines, tails, heads, weights if weighted else None)
    if not len(records):
        source.uses_weights(False)
    return records, vertex_weights


def _sizes(source: Source, vertex_weights: dict[int, tuple[str, int]], n: int) -> list[int] | None:
    """The values of the `n` lines, if asked for. They need not be sizes, so only then."""
    if not vertex_weights:
        source.refuse_vertex_weight()
        return None
    if (asked := source.options.vertex_weight) is None:
        source.note("the vertex weights are ignored; --vertex-weight weight uses them")
        return None
    if asked.casefold() != "weight":
        raise source.error("the only vertex weights here are --vertex-weight weight")
    source.note("a cluster's size is the sum of its vertex weights, each 1 unless given")
    sizes = [1] * n
    for v, (field, line) in vertex_weights.items():
        sizes[v] = whole_number(source, field, "a vertex weight", line)
    return sizes
