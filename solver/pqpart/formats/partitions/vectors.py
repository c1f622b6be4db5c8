"""A partition as a vector: the cluster of each vertex in turn."""

from collections import Counter
from itertools import dropwhile

from pqpart.core.graph import Graph
from pqpart.formats.partitions.reading import Reading, as_label, by_label
from pqpart.formats.tables.rows import Row
from pqpart.formats.tables.sheet import LONGEST_CAPTION
from pqpart.formats.text.source import Source

__all__ = ["in_order", "vector_readings"]


def vector_readings(source: Source, graph: Graph, rows: list[Row], is_asked: bool) -> list[Reading]:
    """On request it is the last of several columns, and its labels may be words."""

    def is_no_entry(row: Row) -> bool:
        is_number = (as_label(row.fields[-1]) or "0").lstrip("-").isdecimal()
        return not (is_number and (is_asked or len(row.fields) == 1))

    rows = [row for row in rows if row.fields]
    if len(rows) == 1:
        rows = [Row(rows[0].line, [cell]) for cell in rows[0].fields]
    elif not is_asked and any(len(row.fields) > 1 for row in rows[LONGEST_CAPTION:] or rows[-1:]):
        return []
    below = list(dropwhile(is_no_entry, rows)) or rows
    rows = below if len(below) < len(rows) else rows[bool(source.options.header) :]
    if not is_asked and (odd := next(filter(is_no_entry, rows), None)):
        raise source.unexpected("a cluster's number", " ".join(odd.fields), odd.line)
    if len(rows) != graph.n:
        remedy = f"check that it is whole, or give {source.flag('header')} if it has a header"
        cause = f"it has {len(rows):,} cluster numbers, and the graph {graph.n:,} vertices"
        raise source.error(cause, remedy=remedy)
    return in_order(source, graph, [row.fields[-1] for row in rows])


def in_order(source: Source, graph: Graph, cells: list[str]) -> list[Reading]:
    """Numbered vertices have two orders: that of their numbers, and the graph file's."""
    names, asked, flag = list(map(str, graph.names)), source.options.order, source.flag("order")
    orders = {"file": names}
    if all(name.isdecimal() and len(name) < 30 for name in names):
        if (numeric := sorted(names, key=int)) != names or asked == "numeric":
            orders["numeric"] = numeric
    elif asked == "numeric":
        raise source.error("the vertices are not all numbers", remedy=f"drop {flag}")
    # Our own clusters count from 0, the largest and then the earliest first.
    ranked = (label for label, _ in Counter(cells).most_common() if label != "-1")
    is_ours = ".part" in source.name.lower() and all(x == str(at) for at, x in enumerate(ranked))
    usual, readings = "file" if is_ours or len(orders) == 1 else "numeric", []
    for order in [asked] if asked else sorted(orders, key=usual.__ne__):
        first = ", ".join(orders[order][:4])
        how = f"entry i is the cluster of the i-th vertex in {order} order ({first}, ...)"
        reading = by_label(zip(orders[order], cells, strict=True), how, f"{flag} {order}")
        readings.append(reading._replace(is_preferred=order == usual))
    return readings
