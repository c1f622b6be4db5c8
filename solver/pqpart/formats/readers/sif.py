"""Cytoscape's SIF: a vertex, a kind of interaction, and the vertices that it goes to."""

from collections import defaultdict

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers.labels import note_similar_names
from pqpart.formats.text.source import Source

__all__ = ["read"]


def read(source: Source) -> Graph:
    delimiter = "\t" if "\t" in source.text else " "  # One tab anywhere lets names hold spaces.
    index, records, seen = numbering(), Records(source), defaultdict[object, set[str]](set)
    for line, text in source.lines():
        tail, *rest = filter(None, map(str.strip, text.split(delimiter)))
        if len(rest) == 1:
            raise source.unexpected("a vertex, an interaction and a vertex", text, line)
        known = seen[tail, *rest[:1]]  # As in Cytoscape, a line that is repeated adds nothing.
        heads = [head for head in dict.fromkeys(rest[1:]) if head not in known]
        known.update(heads)
        records.add_star(line, index[tail], list(map(index.__getitem__, heads)))
    source.note("the second field is the kind of interaction, and is ignored")
    note_similar_names(source, list(index))
    return records.graph(list(index))
