"""Infomap's looser kind of Pajek: any whole numbers as ids, and no need to count or list them."""

from __future__ import annotations

from collections.abc import Sequence

from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.readers.labels import choose_names
from pqpart.formats.readers.sections import Section, label_of
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["is_infomap", "read_infomap"]

LINKS = ("", "edges", "arcs", "links", "bipartite")


def is_infomap(sections: Sequence[Section]) -> bool:
    """Whether it has only Infomap's sections, in a way that Pajek does not allow."""
    kinds = [section.kind for section in sections]
    if not {*LINKS, "vertices"}.issuperset(kinds) or kinds.count("vertices") > 1:
        return False
    if "vertices" in kinds and any(sections[0].rows()):
        return False
    is_counted = any(each.kind == "vertices" and each.argument for each in sections)
    is_looser = not is_counted or "links" in kinds or "bipartite" in kinds
    return is_looser and any(any(section.rows()) for section in sections)


def read_infomap(source: Source, sections: Sequence[Section]) -> GraphFile:
    source.choose_graph(1)
    index, labels, records = numbering(), {}, Records(source)
    is_weighted, has_weights = source.options.weight is not None, False
    for section in sections:
        for line, text in section.rows():
            fields = text.split(maxsplit=1 if section.kind == "vertices" else 3)
            ids = fields[: 1 if section.kind == "vertices" else 2]
            if not all(map(str.isdecimal, ids)) or (
                section.kind != "vertices" and len(fields) not in (2, 3)
            ):
                raise source.error(
                    f"expected whole numbers as ids, and perhaps a weight, not {shown(text)}; "
                    "correct the line, or give another --format",
                    line,
                )
            ends = [index[each.lstrip("0") or "0"] for each in ids]
            if section.kind == "vertices":
                labels[ends[0]] = label_of(source, line, fields[1:])
            else:
                weight = fields[2:] or ["1"]
                has_weights |= len(fields) == 3
                records.add([line], ends[:1], ends[1:], weight if is_weighted else None)
            source.check_size(len(index), 0, line)
    if source.uses_weights(has_weights):
        source.note("the third field is the weight, or else 1; --unweighted ignores it")
    named = {u: label for u, label in labels.items() if label}
    return source.result(records.graph(choose_names(source, list(index), named)))
