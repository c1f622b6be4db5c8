"""Vertex names: the choice between ids and labels, and a note on names that are nearly alike."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal

from pqpart.formats.text.cells import plainly
from pqpart.formats.text.source import Source, shown

__all__ = ["choose_names", "note_similar_names", "unescape"]

ENTITY = re.compile(r"&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|(\w+;))(?:(?<=;)|;)", re.ASCII)
# Both are searched for in names that are folded, and joined by NUL.
PLACEHOLDER = r"\0(?:nan|#?n/?a|<na>|null|none|#[a-z/0]+[!?])\0"
EXPONENT = r"\0([0-9](?:\.[0-9]{1,30})?e\+?[0-9]{1,2})(?=\0)"


def choose_names(source: Source, ids: Sequence[str], labels: dict[int, str]) -> Sequence[str]:
    """The labels, given by position, if they tell all the vertices apart. Otherwise the ids."""
    if len(set(labels.values())) == len(ids):
        return [labels[u] for u in range(len(ids))]
    if labels:
        source.note("some labels are missing or equal, so the vertices are named by their ids")
    return ids


def note_similar_names(source: Source, names: list[str]) -> None:
    """Point out names that a slip of typing or of export may have made."""
    joined = "\0" + "\0".join(names) + "\0"
    folded = unicodedata.normalize("NFKC", joined).casefold()
    if gap := re.search(PLACEHOLDER, folded):
        name = names[folded.count("\0", 0, gap.start())]
        source.note(f"{shown(name)} is read as a vertex; if it marks a gap, remove its rows")
    if any(mark in joined for mark in ";,|"):
        known, lists = set(names), (re.split(r"\s*[;,|]\s*", name) for name in names)
        if parts := next((x for x in lists if len(x) > 1 and known.issuperset(x)), None):
            source.warn(
                f"a cell that lists {' and '.join(map(shown, parts[:2]))} is read as one vertex, "
                "though each is a vertex too; --format choices splits such cells"
            )
    if "e" in folded:
        folded = re.sub(EXPONENT, lambda match: f"\0{Decimal(match[1]):f}", folded)
    folded = re.sub(r"\0[0]+(?=\d)", "\0", re.sub(r"\.0*\0", "\0", folded))
    if folded == joined:
        return
    first: dict[str, str] = {}
    for key, name in zip(folded[1:-1].split("\0"), names, strict=True):
        if first.setdefault(key, name) != name:
            tell = source.warn if plainly(first[key]) == plainly(name) else source.note
            tell(f"as typed, {first[key][:60]!a} and {name[:60]!a} are two vertices")
            return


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
