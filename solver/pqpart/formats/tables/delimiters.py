"""Tell what separates the fields of a table.

`csv.Sniffer` cannot: it takes the comma in `a;b;1,5`, and knows no runs of white space.
"""

import re
from collections.abc import Callable, Iterable
from itertools import dropwhile, islice

from pqpart.formats.tables.titles import is_title
from pqpart.formats.text.source import Source

__all__ = ["COMMENT", "QUOTED", "TUPLE", "choose_delimiter"]

COMMENT = ("#", "%", "//")
# What stays one field despite the separators in it: a quoted name, or a tuple.
QUOTED = r'"(?>(?:[^"]|"")*)"'
TUPLE = r"\((?>(?:[^()]|\([^()]*+\))*)\)"
# In order of preference: commas also occur in names, and in the numbers of a file of semicolons.
MARKS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
USUAL = {"csv": ",", "tsv": "\t", "edgelist": " "}
SAMPLE_LINES, SAMPLE_WIDTH = 200, 4096


def choose_delimiter(source: Source, is_vertex: Callable[[str], object] | None) -> tuple[str, int]:
    """The delimiter, with " " for any white space, and the line at which the table may start.

    Where the vertices are known, it is the one that shows a vertex on the most lines.
    """
    declared = re.match(r'"?sep=([^"\n])"?[,;]*\n', source.text, re.IGNORECASE)
    if given := source.options.separator or (declared and declared[1]):
        return given, 2 if declared else 1
    opening = dropwhile(lambda entry: entry[1].lstrip().startswith(COMMENT), source.lines())
    texts = {line: text[:SAMPLE_WIDTH] for line, text in islice(opening, SAMPLE_LINES)}
    lines, usual, flag = _skeletons(texts.values()), USUAL[source.format], source.flag("delimiter")
    likeliest = _likeliest(lines, usual)
    if is_vertex is not None:
        # A CSV file of one column has no comma, and the spaces are in its names.
        words = [len(line.split()) for line in lines]
        is_list = usual != " " or 2 * words.count(1) > len(words)
        is_list = len(set(words)) > 1 and (is_list or is_title(lines[0], "vertex", "place"))
        likeliest = "," if likeliest == " " and is_list else likeliest

        def fit(mark: str) -> tuple[int, bool]:
            rows = (text.split(None if mark == " " else mark) for text in texts.values())
            found = sum(any(is_vertex(cell.strip().strip('"')) for cell in row) for row in rows)
            return found, mark == likeliest

        return max(MARKS, key=fit), 1
    if usual == " " != likeliest and _spaces_serve_too(lines, likeliest):
        cause = f"either spaces or {MARKS[likeliest]} could separate the fields"
        raise source.error(cause, min(texts), f"give {flag}")
    if likeliest != usual and (usual, likeliest) != (" ", "\t"):
        source.note(f"the fields are separated by {MARKS[likeliest]}; {flag} overrides this")
    return likeliest, 1


def _skeletons(texts: Iterable[str]) -> list[str]:
    """The rows without what may hold a separator: quotes, tuples, dictionaries and remarks."""
    # Quotes go first, as a name that runs over lines may hold what looks like a comment.
    lines = re.sub(rf"(?<![^\s,;|]){QUOTED}", "x", "\n".join(texts)).splitlines()
    rows = (re.sub(rf"{TUPLE}|\{{(?:'.*)?\}}$", "x", line) for line in lines)
    return [re.split(r"\s#\s", x)[0].strip(" ") for x in rows if not x.lstrip().startswith(COMMENT)]


def _likeliest(lines: list[str], usual: str) -> str:
    """The mark on the most lines. A title may lack it, and so may one bad row."""
    found = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    best = max(found, key=found.__getitem__)
    if usual != " ":
        return best if found[best] else " " if lines else usual
    # The name promises no delimiter, so white space may be meant.
    if found[best] <= sum(len(line.split()) > 1 for line in lines if best not in line):
        return " "
    if best != "\t":  # The commas may be in the weights.
        weighted = (re.fullmatch(r"[^\s,;|]+\s+[^\s,;|]+\s+[\d.,]+", x) for x in lines[1:] or lines)
        return " " if all(weighted) else best
    rows = [[cell.strip() for cell in line.split("\t")] for line in lines]
    if len({len(line.split()) for line in lines}) == 1 and min(map(len, rows)) == 1:
        return " "  # Some lines have tabs and some spaces.
    is_even = len({len(row) for row in rows if len(row) > 1}) == 1
    is_aligned = not is_even or all("" in row[:2] for row in rows)
    return " " if is_aligned and not any(" " in cell for row in rows for cell in row) else "\t"


def _spaces_serve_too(lines: list[str], mark: str) -> bool:
    """Whether they split every line into as many fields. Before a tab, they may be in names."""
    widths = {len(re.sub(rf" *{re.escape(mark)} *", "\0", line).split()) for line in lines}
    is_even = len(widths) == 1 and widths != {1}
    return is_even and (mark != "\t" or all(line.rstrip()[-1:].isdigit() for line in lines))
