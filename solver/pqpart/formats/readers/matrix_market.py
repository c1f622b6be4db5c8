"""Matrix Market: a banner, a line of sizes, then the entries of an adjacency matrix."""

import re

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records
from pqpart.formats.tables.rows import even_runs
from pqpart.formats.text.numerals import Numerals, vertex_indices, whole_number
from pqpart.formats.text.source import Source

__all__ = ["read"]

BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array(?!\s+pattern))"
    r"\s+(real|double|integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)"
)
VALUE_FIELDS = {"pattern": 0, "complex": 2}
COMMENT = ("%", "#")


def read(source: Source) -> Graph:
    line, text = next(source.lines(), (1, ""))
    if not (banner := BANNER.fullmatch(text.strip().lower())):
        raise source.unexpected(
            "a banner, as '%%MatrixMarket matrix array real general'", text, line
        )
    is_sparse, values, symmetry = (
        banner[1] == "coordinate",
        VALUE_FIELDS.get(banner[2], 1),
        banner[3],
    )
    line, n, entries = _read_sizes(source, is_sparse, symmetry)
    if weighted := source.uses_weights(values > 0):
        if values == 2 or symmetry == "skew-symmetric":
            cause = "a complex or skew-symmetric matrix has entries that are no weights"
            raise source.error(cause, line, "give --unweighted")
        source.note("the matrix's entries are the weights; --unweighted ignores them")
    # A dense matrix runs down its columns, and only below the diagonal unless it is general.
    top = {"general": -n, "skew-symmetric": 1}.get(symmetry, 0)
    cells = ((row, column) for column in range(n) for row in range(max(column + top, 0), n))
    records, found, width = Records(source), 0, 2 * is_sparse + values
    for lines, columns in even_runs(source, line + 1, COMMENT):
        if len(columns) != width:
            text = " ".join(column[0] for column in columns)
            raise source.unexpected(f"{width} fields, by the banner", text, lines[0])
        if (found := found + len(lines)) > entries:
            cause = f"the header declares {entries:,} entries, and this is one more"
            raise source.error(cause, lines[entries - found])
        if is_sparse:
            tails, heads = (vertex_indices(source, ends, lines, n) for ends in columns[:2])
        else:
            tails, heads = map(list, zip(*(next(cells) for _ in lines), strict=True))
        if values:
            spelt = map(" ".join, zip(*columns[-values:], strict=True))
            records.add_entries(zip(lines, tails, heads, spelt, strict=True), weighted=weighted)
        else:
            records.add(lines, tails, heads, None)
    if found < entries:
        raise source.miscounted(entries, found, "entries", line)
    return records.graph(Numerals(range(1, n + 1)))


def _read_sizes(source: Source, is_sparse: bool, symmetry: str) -> tuple[int, int, int]:
    """Their line, the number of vertices, and the number of entries."""
    line, text = next(source.lines(comment=COMMENT), (1, ""))
    if len(fields := text.split(maxsplit=3)) != 2 + is_sparse:
        raise source.unexpected(f"the sizes 'ROWS COLUMNS{' ENTRIES' * is_sparse}'", text, line)
    n, width, *declared = (whole_number(source, field, "a size", line) for field in fields)
    if n != width:
        remedy = "for a bipartite graph, list the edges, with other names for the columns"
        raise source.error(f"an adjacency matrix is square, not {n:,} by {width:,}", line, remedy)
    # A general matrix may list each edge from both ends, and any matrix may list its diagonal.
    source.check_size(n, (sum(declared) - n) // (2 if symmetry == "general" else 1), line)
    below = n * (n - 1) // 2
    dense = {"general": n * n, "skew-symmetric": below}.get(symmetry, below + n)
    return line, n, declared[0] if is_sparse else dense
