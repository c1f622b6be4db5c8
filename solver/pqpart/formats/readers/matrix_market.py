"""Matrix Market: a banner, a line of sizes, then the entries of an adjacency matrix."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pqpart.formats.edges.records import Records
from pqpart.formats.tables.table import even_runs
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read"]

BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|complex|pattern)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)"
)
VALUE_FIELDS = {"pattern": 0, "complex": 2}
COMMENT = ("%", "#")
OTHER_FORMAT = "if the file is not Matrix Market, give --format"


class Header(NamedTuple):
    """What the banner and the line of sizes declare."""

    line: int
    n: int
    entries: int
    is_sparse: bool
    values: int  # How many fields an entry's value takes.
    symmetry: str


def read(source: Source) -> GraphFile:
    source.choose_graph(1)
    source.refuse_vertex_weight()
    header = _read_header(source)
    weighted = source.uses_weights(header.values > 0)
    if weighted and (header.values == 2 or header.symmetry == "skew-symmetric"):
        raise source.error(
            "a complex or skew-symmetric matrix has entries that are no weights; give --unweighted",
            header.line,
        )
    if weighted:
        source.note("the matrix's entries are the weights; --unweighted ignores them")
    records, found = Records(source), 0
    cells, width = _cells(header), 2 * header.is_sparse + header.values
    for lines, columns in even_runs(source, header.line + 1, COMMENT):
        if len(columns) != width:
            text = shown(" ".join(column[0] for column in columns))
            raise source.error(
                f"by the banner an entry has {width} fields, unlike {text}; correct one of them",
                lines[0],
            )
        found += len(lines)
        if found > header.entries:
            raise source.error(
                f"the header declares {header.entries:,} entries, and this is one more; correct "
                "the header",
                lines[header.entries - found],
            )
        if header.is_sparse:
            tails, heads = (vertex_indices(source, ends, lines, header.n) for ends in columns[:2])
        else:
            tails, heads = map(list, zip(*(next(cells) for _ in lines), strict=True))
        if header.values:
            values = map(" ".join, zip(*columns[-header.values :], strict=True))
            records.add_entries(zip(lines, tails, heads, values, strict=True), weighted=weighted)
        else:
            records.add(lines, tails, heads, None)
    if found < header.entries:
        raise source.error(
            f"the header declares {header.entries:,} entries, but the file lists {found:,}; "
            "correct the header, unless the file is cut short",
            header.line,
        )
    return source.result(records.graph(Numerals(range(1, header.n + 1))))


def _read_header(source: Source) -> Header:
    filled = ((line, text.strip()) for line, text in source.lines() if text.strip())
    line, text = next(filled, (1, ""))
    banner = BANNER.fullmatch(text.lower())
    if banner is None or banner.group(1, 2) == ("array", "pattern"):
        raise source.error(
            "expected a banner such as '%%MatrixMarket matrix coordinate real symmetric', not "
            f"{shown(text)}; correct it, or {OTHER_FORMAT}",
            line,
        )
    layout, field, symmetry = banner.groups()
    is_sparse = layout == "coordinate"
    line, text = next((row for row in filled if not row[1].startswith(COMMENT)), (line, ""))
    fields = text.split(maxsplit=3)
    if len(fields) != 2 + is_sparse:
        raise source.error(
            f"expected the sizes 'ROWS COLUMNS{' ENTRIES' * is_sparse}', not {shown(text)}; "
            f"correct them, or {OTHER_FORMAT}",
            line,
        )
    n, width, *declared = (whole_number(source, field, "a size", line) for field in fields)
    if n != width:
        raise source.error(
            f"an adjacency matrix is square, and this one is {n:,} by {width:,}; for a bipartite "
            "graph, write an edge list with different names for the rows and the columns",
            line,
        )
    # A general matrix may list each edge from both ends, and any matrix may list its diagonal.
    most_edges = (sum(declared) - n) // (2 if symmetry == "general" else 1)
    source.check_size(n, most_edges, line)
    below = n * (n - 1) // 2
    dense = {"general": n * n, "skew-symmetric": below}.get(symmetry, below + n)
    entries = declared[0] if is_sparse else dense
    return Header(line, n, entries, is_sparse, VALUE_FIELDS.get(field, 1), symmetry)


def _cells(header: Header) -> Iterator[tuple[int, int]]:
    """A dense matrix runs down its columns, and only below the diagonal unless it is general."""
    for column in range(header.n):
        top = {"general": 0, "skew-symmetric": column + 1}.get(header.symmetry, column)
        for row in range(top, header.n):
            yield row, column
