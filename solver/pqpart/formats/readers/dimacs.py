"""DIMACS and PACE: a line `p KIND n m`, then an edge a line, with or without a letter before it."""

import re

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records
from pqpart.formats.tables.rows import even_runs
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import Source

__all__ = ["read"]

KINDS = ("edge", "edges", "col", "clq", "sp", "cep", "tw", "tww", "td", "ds", "vc")
COMMENT = ("c", "C", "%", "#")
PROBLEM_LINE = re.compile(r"\n[^\S\n]*+[pP][^\S\n]")


def read(source: Source) -> Graph:
    line, n, m = _read_problem(source)
    records, sizes = _read_body(source, line + 1, n)
    records.merge(n)
    # The header may count the lines, or the edges that they list from both ends.
    mirrored = records.lopsided is None and m == records.pairs + records.loops
    if len(records) != m and not (mirrored and len(records) > m):
        raise source.miscounted(m, len(records), "edges", line)
    graph = records.graph(Numerals(range(1, n + 1)))
    if not sizes:
        return graph
    from pqpart.formats.edges.columns import TextColumns

    attributes = TextColumns(source, graph.names, {"weight": sizes}, (), {"weight": "1"})
    return graph.with_vertices(attributes=attributes)


def _read_problem(source: Source) -> tuple[int, int, int]:
    """The chosen graph's problem line and its two counts. The text is cut at that graph's end."""
    starts = [match.start() for match in PROBLEM_LINE.finditer(f"\n{source.text}")]
    index = source.choose_graph(len(starts) or 1)
    first = source.text.count("\n", 0, starts[index]) + 1 if index else 1
    source.text = source.text[: [*starts, None, None][index + 1]]
    line, text = next(source.lines(first, comment=COMMENT), (1, ""))
    fields = text.lower().split(maxsplit=4)
    if len(fields) != 4 or fields[0] != "p" or fields[1] not in KINDS:
        raise source.unexpected("a graph's problem line, as 'p edge VERTICES EDGES'", text, line)
    n, m = (whole_number(source, field, "a count", line) for field in fields[2:])
    source.check_size(n, m, line)
    return line, n, m


def _read_body(source: Source, first: int, n: int) -> tuple[Records, dict[int, str]]:
    """The edges, of which the first settles whether they have weights; and the `n` lines."""
    records, weighted, sizes = Records(source), False, dict[int, str]()
    for lines, columns in even_runs(source, first, COMMENT):
        if columns[0][0] == "n" and len(columns) == 3:
            vertices = vertex_indices(source, columns[1], lines, n)
            for v, weight, line in zip(vertices, columns[2], lines, strict=True):
                if sizes.setdefault(v, weight) != weight:
                    raise source.error(f"vertex {v + 1} has two weights", line)
            continue
        fields = columns[1:] if columns[0][0] in ("e", "a", "E", "A") else columns
        if len(fields) not in (2, 3):
            text = " ".join(column[0] for column in columns)
            raise source.unexpected("an edge, as two vertices and perhaps a weight", text, lines[0])
        has_weights = len(fields) == 3
        if not len(records) and (weighted := source.uses_weights(has_weights)):
            source.note("the third number of an edge is its weight; --unweighted ignores it")
        if has_weights and not weighted and source.options.weight is not None:
            cause = "the weight is missing, while later edges have one"
            raise source.error(cause, records.place(0), "fill it in, or give --unweighted")
        tails, heads = (vertex_indices(source, ends, lines, n) for ends in fields[:2])
        weights = fields[2] if has_weights else [""] * len(lines)
        records.add(lines, tails, heads, weights if weighted else None)
    return records, sizes
