"""An adjacency list: on each line a vertex, perhaps with a colon, and then its neighbours."""

from __future__ import annotations

from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.tables.table import Table
from pqpart.formats.text.source import GraphFile, Source

__all__ = ["read"]


def read(source: Source) -> GraphFile:
    source.choose_graph(1)
    source.refuse_vertex_weight()
    source.uses_weights(False)
    rows = [row for row in Table(source).rows() if not row.is_comment]
    index, records = numbering(), Records(source)
    is_marked = all(row.fields[0].partition(" ")[0].endswith(":") for row in rows)
    for line, (tail, *heads), _, attributes in rows[bool(source.options.header) :]:
        if is_marked:
            tail, _, neighbour = tail.partition(":")
            heads = [head.strip().removesuffix(",") for head in (neighbour, *heads)]
        if attributes is not None or not tail:
            raise source.error("expected a vertex and its neighbours; give another --format", line)
        u, ends = index[tail], [index[head] for head in heads if head]
        records.add([line] * len(ends), [u] * len(ends), ends, None)
        source.check_size(len(index), 0, line)
    return source.result(records.graph(list(index)))
