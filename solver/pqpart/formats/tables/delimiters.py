"""Tell what separates the fields of a table."""

from __future__ import annotations

import re
from itertools import dropwhile, islice

from pqpart.formats.text.source import Source

__all__ = ["COMMENT", "QUOTED", "TUPLE", "choose_delimiter"]

COMMENT = ("#", "%", "//")
# What stays one field despite the separators in it: a quoted name, or a tuple.
QUOTED = r'"(?>(?:[^"]|"")*)"'
TUPLE = r"\((?>(?:[^()]|\([^()]*+\))*)\)"
# In order of preference: commas also occur in names, and in the numbers of a file of semicolons.
TITLES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
USUAL = {"csv": ",", "tsv": "\t", "edgelist": " "}
SAMPLE = 200
SAMPLE_WIDTH = 4096
QUOTED_FIELD = re.compile(rf"(?<![^\s,;|]){QUOTED}")
# A tuple or a dictionary of attributes, as networkx writes them.
GROUP = re.compile(rf"{TUPLE}|\{{(?:'.*)?\}}$")


def choose_delimiter(source: Source) -> tuple[str, int]:
    """The delimiter, with " " for any white space, and the line at which the table may start."""
    declared = re.match(r'"?sep=([^"\n])"?[,;]*\n', source.text, re.IGNORECASE)
    first = 2 if declared else 1
    if given := source.options.separator or (declared and declared[1]):
        return given, first
    start, lines = _sample(source)
    delimiter = _commonest(lines, USUAL[source.format])
    if source.format == "edgelist" and delimiter != " ":
        delimiter = _against_spaces(source, start, lines, delimiter)
    if delimiter != USUAL[source.format] and (delimiter, source.format) != ("\t", "edgelist"):
        source.note(f"the fields are separated by {TITLES[delimiter]}; --delimiter overrides this")
    return delimiter, first


def _sample(source: Source) -> tuple[int, list[str]]:
    """The number of the first line with content, and the skeletons of the first such lines."""
    filled = ((line, text) for line, text in source.lines() if text.strip())
    opening = dropwhile(lambda entry: entry[1].lstrip().startswith(COMMENT), filled)
    sample = {line: text[:SAMPLE_WIDTH] for line, text in islice(opening, SAMPLE)}
    # Quotes go first, as a name that runs over lines may hold what looks like a comment.
    lines = QUOTED_FIELD.sub("x", "\n".join(sample.values())).splitlines()
    rows = [_skeleton(text) for text in lines if not text.lstrip().startswith(COMMENT)]
    return min(sample, default=1), rows


def _skeleton(text: str) -> str:
    """The line without the separators that are inside a field or a closing remark."""
    return re.split(r"\s#\s", GROUP.sub("x", text), maxsplit=1)[0].strip(" ")


def _commonest(lines: list[str], usual: str) -> str:
    """The delimiter on the most lines. A title may lack it, and so may one bad row."""
    if not lines:
        return usual
    found = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    best = max(found, key=lambda mark: (found[mark], mark == usual == "\t"))
    if usual != " ":
        return best if found[best] else " "
    spaced = sum(len(line.split()) > 1 for line in lines if best not in line)
    return best if found[best] > spaced else " "


def _against_spaces(source: Source, first: int, lines: list[str], delimiter: str) -> str:
    """Where the name promises no delimiter, white space may split the lines just as well."""
    if delimiter == "\t":
        cells = [[cell.strip() for cell in line.split("\t")] for line in lines]
        has_spaces = any(" " in cell for row in cells for cell in row)
        is_even = len({len(row) for row in cells if len(row) > 1}) == 1
        is_aligned = all("" in row[:2] for row in cells)
        is_mixed = len({len(line.split()) for line in lines}) == 1 and min(map(len, cells)) == 1
        if is_mixed or is_aligned or not is_even:
            return " " if is_mixed or not has_spaces else delimiter
    elif all(re.fullmatch(r"[^\s,;|]+\s+[^\s,;|]+\s+[\d.,]+", line) for line in lines[1:] or lines):
        return " "  # The commas are in the weights.
    words = [re.sub(rf" *{re.escape(delimiter)} *", "\0", line).split() for line in lines]
    if len({len(row) for row in words}) == 1 and len(words[0]) > 1:
        if delimiter == "\t" and not all(line.split()[-1][-1].isdigit() for line in lines):
            return delimiter
        raise source.error(
            f"either spaces or {TITLES[delimiter]} could separate the fields; give --delimiter",
            first,
        )
    return delimiter
