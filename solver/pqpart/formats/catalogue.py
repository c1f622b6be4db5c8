"""The table of formats, and how a file's format is told from its content and its name.

To add a format, give its entry a `reader`: a module in `readers` with `read(source) -> GraphFile`.
An entry without one is recognised only so that it is refused and not taken for an edge list.
"""

from __future__ import annotations

import re
from importlib import import_module
from typing import NamedTuple

from pqpart.errors import InputError
from pqpart.formats.text.source import GraphFile, Source

__all__ = ["FORMATS", "choose_format"]

OPENING = 1 << 20


class Format(NamedTuple):
    """`signature` is a pattern for the start of the text. It outranks any of the `suffixes`."""

    name: str
    title: str
    reader: str | None
    suffixes: str
    signature: str | None = None

    def read(self, source: Source) -> GraphFile:
        if self.reader is None:
            raise source.error(
                f"this looks like {self.title}, which pqpart does not read; convert it to an edge "
                f"list, or if it is another format, give --format ({', '.join(FORMATS)})"
            )
        loaded: GraphFile = import_module(f"{__package__}.readers.{self.reader}").read(source)
        return loaded


# Atomic, so that a long run of comments is never searched twice. No group is possessive, as
# Python matches those wrongly before 3.11.5.
COMMENTS = r"(?>(?:\s*+[#%].*+)*)\s*+"
C_LINES = r"(?>(?:\s*+[c#%].*+)*)\s*+"
NUMBERED = r"[ \t]+\d+[ \t]+\d+"

CATALOGUE = (
    Format("edgelist", "an edge list", "edge_table", ".edgelist .edges .el .ncol"),
    Format("csv", "CSV", "edge_table", ".csv"),
    Format("tsv", "TSV", "edge_table", ".tsv .tab"),
    Format("metis", "METIS", "metis", ".graph .metis .chaco"),
    Format(
        "dimacs",
        "DIMACS",
        "dimacs",
        ".dimacs .col .clq",
        rf"{C_LINES}(?:p[ \t]+(?:edges?|col|clq|sp|max|min|w?cnf){NUMBERED}"
        rf"|(?>(?:e{NUMBERED}\s*+){{2,}})\Z)",
    ),
    Format("pace", "PACE", "dimacs", ".gr", rf"{C_LINES}p[ \t]+(?:cep|tww?|td|ds|vc|hs){NUMBERED}"),
    Format("json", "JSON", "instance", ".json .jsonl .cyjs", r'\s*+(?:\{\s*+["}]|\[\s*+[\[{])'),
    Format("mtx", "Matrix Market", "matrix_market", ".mtx .mm", r"\s*+%+\s*MatrixMarket"),
    Format(
        "gml",
        "GML",
        "gml",
        ".gml",
        rf"{COMMENTS}(?>(?:(?:Creator|Version)\s.*+\s*+)*)graph\s*+\[",
    ),
    Format("graphml", "GraphML", "graphml", ".graphml", r"(?s)\s*+(?=<).*?<(?:\w+:)?graphml\b"),
    Format("gexf", "GEXF", "gexf", ".gexf", r"(?s)\s*+(?=<).*?<gexf\b"),
    Format(
        "pajek",
        "Pajek",
        "pajek",
        ".net .paj",
        rf"{COMMENTS}\*(?:vertices|network|links|bipartite)\b",
    ),
    Format("sparse6", "sparse6", "graph6", ".s6", r">>sparse6<<|(?::[?-~]++\s*+\n?)(?::|\Z)"),
    # A bar is a letter of graph6, but a short word with one inside is a row of a table.
    Format(
        "graph6",
        "graph6",
        "graph6",
        ".g6 .d6",
        r">>(?:di)?graph6<<|(?![\w|]++(?:\n|\Z))(?>(?:[?-~]++(?:\n\s*+|\Z))+)\Z",
    ),
    Format("matrix", "an adjacency matrix", "matrix", ""),
    Format("adjlist", "an adjacency list", "adjacency_list", ".adjlist"),
    Format("tgf", "the Trivial Graph Format", "tgf", ".tgf"),
    Format("sif", "Cytoscape SIF", "sif", ".sif"),
    Format("xml", "XML or HTML", None, ".xml .html", r"\s*+<(?:[?!]|html)"),
    Format(
        "dot",
        "Graphviz DOT",
        None,
        ".dot .gv",
        r"\s*+(?:strict\s+)?(?:di)?graph\b[^{\n]*+\s*+\{(?!['}])",
    ),
    Format("hmetis", "a hypergraph", None, ".hgr"),
    Format("lgl", "LGL", None, ".lgl"),
    Format("lfs", "a Git LFS pointer", None, "", r"version https://git-lfs"),
)
BY_NAME = {entry.name: entry for entry in CATALOGUE}
FORMATS = tuple(entry.name for entry in CATALOGUE if entry.reader)


def choose_format(source: Source, asked: str | None) -> Format:
    """The format asked for, or else the one that the content or the name shows."""
    if asked is not None:
        if str(asked).lower() not in FORMATS:
            raise InputError(f"--format takes one of {', '.join(FORMATS)}, not {asked!r}")
        return BY_NAME[asked.lower()]
    opening = source.text[:OPENING]
    # No signature starts with a digit, and compiling them all takes longer than a small file.
    if not opening.lstrip()[:1].isdigit():
        for entry in CATALOGUE:
            if entry.signature and re.match(entry.signature, opening, re.IGNORECASE):
                return entry
    for entry in CATALOGUE:
        if source.suffix in entry.suffixes.split():
            return entry
    # These formats have no signature. Where there is a sign of one, its reader takes a closer look.
    for name, title, sign in (
        ("tgf", "TGF", "\n#\n" in source.text),
        ("metis", "METIS", re.match(rf"{COMMENTS}\d+[ \t]+\d", opening)),
        ("graph6", "graph6", re.match(r"\s*+[?-~]++[^\S\n]*+(?:\n|\Z)", opening)),
    ):
        if sign and import_module(f"{__package__}.readers.{name}").resembles(source):
            source.note(f"read as {title}, judging by its content; --format overrides this")
            return BY_NAME[name]
    return BY_NAME["edgelist"]
