"""Vertex names for the formats in which a vertex has an id and perhaps a label."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pqpart.formats.text.source import Source, shown

__all__ = ["choose_names", "unescape"]

ENTITY = re.compile(r"&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|(\w+;))(?:(?<=;)|;)", re.ASCII)


def choose_names(source: Source, ids: Sequence[str], labels: dict[int, str]) -> Sequence[str]:
    """The labels, given by position, if they tell all the vertices apart. Otherwise the ids."""
    if not labels:
        return ids
    if len(labels) < len(ids):
        source.note("some vertices have no label, so all are named by their ids")
        return ids
    seen = set()
    for label in labels.values():
        if label in seen:
            source.note(f"the label {shown(label)} repeats, so the vertices are named by their ids")
            return ids
        seen.add(label)
    return [labels[u] for u in range(len(ids))]


def unescape(label: str) -> str:
    """Resolve `&#233;` and `&eacute;`. Unlike in a web page, `R&copy` stays as it is."""
    return ENTITY.sub(_character, label) if "&" in label else label


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    if name:
        from html.entities import html5

        return html5.get(name, entity[0])
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 < code < 0xD800 or 0xDFFF < code <= 0x10FFFF else entity[0]
