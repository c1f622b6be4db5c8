"""The table of formats, and how a file's format is told from its content and its name.

To add a format, give its entry a `reader`: a module in `readers` with `read(source) -> Graph`.
An entry without one is recognised only so that it is refused and not taken for an edge list.
"""

import re
from importlib import import_module
from typing import NamedTuple

from pqpart.core.graph import Graph
from pqpart.errors import InputError
from pqpart.formats.text.source import Source

__all__ = ["FORMATS", "choose_format"]

OPENING = 1 << 20
# The readers that differ in which options they heed.
NAMING = ("gml", "graphml", "gexf", "instance")
SEVERAL_GRAPHS = (*NAMING, "dimacs", "pajek", "graph6")
FORMS = ("choices", "edge_table")
UNWEIGHTED = ("adjacency_list", "choices", "sif", "graph6")


class Format(NamedTuple):
    """`signature` is a pattern for the start of the text. It outranks any of the `suffixes`."""

    name: str
    title: str
    reader: str | None
    suffixes: str
    signature: str | None = None

    def read(self, source: Source) -> Graph:
        if self.reader is None:
            remedy = f"convert it to an edge list, or give --format ({', '.join(FORMATS)})"
            raise source.error(f"this looks like {self.title}, which is not read", remedy=remedy)
        source.format = self.name
        if self.reader not in SEVERAL_GRAPHS:
            source.choose_graph(1)
        if self.reader in UNWEIGHTED:
            source.uses_weights(False)
        if self.reader not in FORMS and (source.options.constraints or source.options.ends[2:]):
            raise source.error("only a form has columns of choices", remedy="give --format choices")
        if self.reader not in NAMING and source.options.vertex_name is not None:
            raise source.error(f"{self.title} has no attributes", remedy="drop --vertex-name")
        graph: Graph = import_module(f"{__package__}.readers.{self.reader}").read(source)
        return graph


# Atomic, so that a long run of comments is never searched twice. No group is possessive, as
# Python matches those wrongly before 3.11.5.
COMMENTS = r"(?>(?:\s*+[#%].*+)*)\s*+"
C_LINES = r"(?>(?:\s*+[c#%].*+)*)\s*+"
NUMBERED = r"[ \t]+\d+[ \t]+\d+"
PROBLEM = rf"p[ \t]+(?:edges?|col|clq|sp|max|min|w?cnf){NUMBERED}"
E_LINES = rf"(?>(?:e{NUMBERED}\s*+){{2,}})\Z"
GML_PREAMBLE = r"(?>(?:(?:Creator|Version)\s.*+\s*+)*)"
PAJEK_HEADING = r"\*(?:vertices|network|links|bipartite)\b"
DOT_OPENING = r"\s*+(?:strict\s+)?(?:di)?graph\b[^{\n]*+\s*+\{(?!['}])"
# A bar is a letter of graph6, but a short word with one inside is a row of a table.
GRAPH6_LINES = r"(?![\w|]++(?:\n|\Z))(?>(?:[?-~]++(?:\n\s*+|\Z))+)\Z"

CATALOGUE = (
    Format("edgelist", "an edge list", "edge_table", ".edgelist .edges .el .ncol"),
    Format("csv", "CSV", "edge_table", ".csv"),
    Format("tsv", "TSV", "edge_table", ".tsv .tab"),
    Format("metis", "METIS", "metis", ".graph .metis .chaco"),
    Format("dimacs", "DIMACS", "dimacs", ".dimacs .col .clq", rf"{C_LINES}(?:{PROBLEM}|{E_LINES})"),
    Format("pace", "PACE", "dimacs", ".gr", rf"{C_LINES}p[ \t]+(?:cep|tww?|td|ds|vc|hs){NUMBERED}"),
    Format("json", "JSON", "instance", ".json .jsonl .cyjs", r'\s*+(?:\{\s*+["}]|\[\s*+[\[{])'),
    Format("mtx", "Matrix Market", "matrix_market", ".mtx .mm", r"\s*+%+\s*MatrixMarket"),
    Format("gml", "GML", "gml", ".gml", rf"{COMMENTS}{GML_PREAMBLE}graph\s*+\["),
    Format("graphml", "GraphML", "graphml", ".graphml", r"(?s)\s*+(?=<).*?<(?:\w+:)?graphml\b"),
    Format("gexf", "GEXF", "gexf", ".gexf", r"(?s)\s*+(?=<).*?<gexf\b"),
    Format("pajek", "Pajek", "pajek", ".net .paj", rf"{COMMENTS}{PAJEK_HEADING}"),
    Format("sparse6", "sparse6", "graph6", ".s6", r">>sparse6<<|(?::[?-~]++\s*+\n?)(?::|\Z)"),
    Format("graph6", "graph6", "graph6", ".g6 .d6", rf">>(?:di)?graph6<<|{GRAPH6_LINES}"),
    Format("matrix", "an adjacency matrix", "matrix", ""),
    Format("adjlist", "an adjacency list", "adjacency_list", ".adjlist"),
    Format("choices", "a form of choices", "choices", ""),
    Format("tgf", "the Trivial Graph Format", "tgf", ".tgf"),
    Format("sif", "Cytoscape SIF", "sif", ".sif"),
    Format("xml", "XML or HTML", None, ".xml .html", r"\s*+<(?:[?!]|html)"),
    Format("dot", "Graphviz DOT", None, ".dot .gv", DOT_OPENING),
    Format("hmetis", "a hypergraph", None, ".hgr"),
    Format("lgl", "LGL", None, ".lgl"),
    Format("lfs", "a Git LFS pointer", None, "", r"version https://git-lfs"),
)
BY_NAME = {entry.name: entry for entry in CATALOGUE}
FORMATS = tuple(entry.name for entry in CATALOGUE if entry.reader)


def choose_format(source: Source, asked: str | None) -> Format:
    """The format asked for, or else the one that the content or the name shows."""
    if asked is not None:
        if asked.lower() not in FORMATS:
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
