"""An adjacency list: on each line a vertex, perhaps with a colon, and then its neighbours."""

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers import choices
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.text.source import Source

__all__ = ["has_colons", "read"]


def has_colons(rows: list[Row]) -> bool:
    """Whether each row starts with another name and a colon."""
    firsts = {row.fields[0].partition(" ")[0] for row in rows}
    return len(firsts) == len(rows) > 0 and all(first.endswith(":") for first in firsts)


def read(source: Source) -> Graph:
    sheet = Sheet(source.trial())
    if choices.is_form(sheet.table()):
        return choices.read(source)
    rows, source.format = list(sheet.rows_from(sheet.first)), "adjlist"
    index, records = numbering(), Records(source)
    is_marked = all(row.fields[0].partition(" ")[0].endswith(":") for row in rows)
    for line, (tail, *heads), _, attributes in rows[bool(source.options.header) :]:
        if is_marked:
            tail, _, neighbour = tail.partition(":")
            heads = [head.strip().removesuffix(",") for head in (neighbour, *heads)]
        if attributes is not None or not tail:
            raise source.error("expected a vertex and its neighbours", line)
        records.add_star(line, index[tail], [index[head] for head in heads if head])
    return records.graph(list(index))
