"""Cytoscape's SIF: a vertex, a kind of interaction, and the vertices that it goes to."""

from __future__ import annotations

from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers.labels import note_similar_names
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read"]


def read(source: Source) -> GraphFile:
    source.choose_graph(1)
    source.refuse_vertex_weight()
    source.uses_weights(False)
    delimiter = "\t" if "\t" in source.text else None  # One tab anywhere lets names hold spaces.
    index, records, seen = numbering(), Records(source), set[tuple[int, str, int]]()
    for line, text in source.lines():
        fields = list(filter(None, map(str.strip, text.split(delimiter))))
        if len(fields) == 2:
            raise source.error(
                f"expected a vertex, an interaction and a vertex, not {shown(text)}; correct the "
                "line, or give --format edgelist",
                line,
            )
        u = index[fields[0]] if fields else 0
        # As in Cytoscape, a line that is repeated adds nothing.
        heads = [t for t in map(index.__getitem__, fields[2:]) if (u, fields[1], t) not in seen]
        seen.update((u, fields[1], t) for t in heads)
        heads = list(dict.fromkeys(heads))
        records.add([line] * len(heads), [u] * len(heads), heads, None)
        source.check_size(len(index), 0, line)
    if seen:
        source.note("the second field is the kind of interaction, and is ignored")
    else:
        source.note("the file lists no edges")
    note_similar_names(source, list(index))
    return source.result(records.graph(list(index)))
