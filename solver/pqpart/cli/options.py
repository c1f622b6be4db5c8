"""Every flag that commands share, listed once. A command names those that it takes."""

from inspect import Parameter
from typing import Annotated, Any

import typer

from pqpart.core.measures import MEASURES
from pqpart.core.objectives import OBJECTIVES
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY
from pqpart.formats import FORMATS
from pqpart.formats.text.options import FLAGGED, OF_ANY_FILE
from pqpart.solving.methods import METHODS

__all__ = [
    "BOUNDS",
    "CONDITIONS",
    "COUNTS",
    "FLAGS",
    "GRAPH",
    "OUTPUTS",
    "READING",
    "RUN",
    "flag",
    "flags_of",
]


def flag(
    name: str,
    spelt: str,
    metavar: str | None,
    text: str,
    kind: Any = str,
    default: object = None,
    **style: Any,
) -> Parameter:
    """A parameter as Typer reads it. `spelt` has the flag's spellings, with spaces between."""
    option = typer.Option(*spelt.split(), metavar=metavar, help=text, **style)
    kind = kind | None if default is None else kind
    return Parameter(
        name, Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[kind, option]
    )


def _asking(name: str, spelt: str, metavar: str, text: str, kind: Any = str) -> Parameter:
    return flag(name, spelt, metavar, text, kind, rich_help_panel="The question")


def _writing(name: str, spelt: str, metavar: str | None, text: str, kind: Any = str) -> Parameter:
    default = False if kind is bool else None
    return flag(name, spelt, metavar, text, kind, default, rich_help_panel="Output")


def _switch(name: str, spelt: str, text: str, default: bool = False) -> Parameter:
    return flag(name, spelt, None, text, bool, default, show_default=False)


def _further(name: str, metavar: str, text: str) -> Parameter:
    return flag(name, f"--{name}", metavar, text, list[str], rich_help_panel="Further limits")


def _counting(name: str, spelt: str, metavar: str, text: str, kind: type = str) -> Parameter:
    return flag(name, spelt, metavar, text, kind, rich_help_panel="The number of clusters")


def _reading(name: str, metavar: str | None, text: str, kind: type, default: object) -> Parameter:
    spelt = "--header/--no-header" if name == "header" else f"--{name.replace('_', '-')}"
    text = text.format(formats=", ".join(FORMATS))
    style = {"show_default": False, "rich_help_panel": "Reading the graph"}
    return flag(name, spelt, metavar, text, kind, None if default is ... else default, **style)


def flags_of(role: str, panel: str | None = None, **texts: str) -> list[Parameter]:
    """The reading flags of a file beside the graph. The help lists only those that get a text."""
    made = []
    for each in (each for each in FLAGGED if each.name in OF_ANY_FILE):
        name, metavar, kind = each.name, each.metadata["metavar"], each.metadata["kind"]
        spelt = f"--{role}-{name.replace('_', '-')}" + f"/--{role}-no-{name}" * (kind is bool)
        style: dict[str, Any] = {"hidden": name not in texts, "rich_help_panel": panel}
        made.append(flag(f"{role}_{name}", spelt, metavar, texts.get(name, ""), kind, **style))
    return made


GRAPH = Parameter(
    "graph",
    Parameter.POSITIONAL_OR_KEYWORD,
    annotation=Annotated[
        str, typer.Argument(metavar="GRAPH", help="A graph file, or - for standard input.")
    ],
)
READING = [_reading(each.name, **each.metadata, default=each.default) for each in FLAGGED]
READING.insert(2, _reading("unweighted", None, "Ignore edge weights.", bool, False))
READING += flags_of(
    "vertices",
    "Reading the graph",
    encoding="Each further file has its own reading flags. They start with --vertices, --together, "
    "--apart, --blocks, --fixed, --start or --partition, and end in -encoding, -delimiter, "
    "-columns, -header, -no-header, -skip-lines, -sheet or -format.",
)

# A flag is named after its field of `Instance`, `Settings` or `Outputs`, where it has one.
_LISTED = (
    _asking(
        "measure",
        "--measure",
        "NAME",
        f"What -p limits: {', '.join(MEASURES)}. size, the default, counts a cluster's vertices; "
        "nonedge, its pairs with no edge; nondeg, the most non-neighbours that one member has.",
    ),
    _asking("p", "-p", "P", "The largest size (or other measure) of a cluster; inf for no limit."),
    _asking("q", "-q", "Q", "The largest cut of a cluster: the weight of the edges that leave it."),
    _asking(
        "objective",
        "--objective",
        "NAME",
        f"What to minimise: {' or '.join(OBJECTIVES)}. These are the weight of all edges between "
        "clusters, and the number of clusters.",
    ),
    _asking("vertex", "--vertex", "V", "Ask only for a cluster that holds this vertex.", list[str]),
    _further(
        "limit",
        "NAME=P",
        "Also limit a measure, or the sum of a vertex attribute such as memory=64; repeatable.",
    ),
    _further(
        "together",
        "FILE",
        "A file of groups: in rows, in columns or by labels. Each group must be in one cluster.",
    ),
    _further(
        "apart",
        "FILE",
        "A file of groups, as for --together. No two of a group may share a cluster.",
    ),
    _counting("k", "-k", "K", "Make exactly K clusters, none of them empty.", int),
    _counting("max_k", "--max-k", "K", "Make at most K clusters.", int),
    _counting("min_size", "--min-size", "L", "The least size of a cluster."),
    _counting(
        "imbalance",
        "--imbalance",
        "E",
        "With K and no -p, a cluster may be 1 + E times the average size. E is 0.03 by default.",
    ),
    _counting(
        "blocks",
        "--blocks",
        "FILE",
        "A table with a row for each cluster: its name, and its capacity of size or of attributes.",
    ),
    _counting(
        "fixed",
        "--fixed",
        "FILE",
        "A table of vertices and the named cluster that each must be in.",
    ),
    flag("method", "--method", "NAME", f"The algorithm: {', '.join(METHODS)}.", str, "search"),
    flag(
        "time_limit",
        "--time-limit",
        "SECONDS",
        "Stop after this time, and give the best answer so far.",
        float,
    ),
    flag("seed", "--seed", "N", "The seed of all random choices.", int, 0),
    flag(
        "jobs", "--jobs", "N", "Use up to N processes. By default a long run uses all cores.", int
    ),
    flag(
        "error_probability",
        "--error-probability",
        "P",
        "The accepted chance that fpt-q-random misses a cluster.",
        float,
        DEFAULT_ERROR_PROBABILITY,
    ),
    _switch("confirm", "--confirm", "Have a SAT solver and an ILP solver check the answer."),
    _switch(
        "reductions",
        "--reductions/--no-reductions",
        "Shrink SAT and ILP models before solving them, as is the default.",
        True,
    ),
    _switch(
        "polish",
        "--polish/--no-polish",
        "Lower the total cut of the answer within p and q, as is the default.",
        True,
    ),
    _switch(
        "partial",
        "--partial",
        "If no partition exists, cluster as many vertices as possible and list the rest.",
    ),
    _switch("exact", "--exact", "Go on until the partition is proved best, or time runs out."),
    flag(
        "gap",
        "--gap",
        "FRACTION",
        "Like --exact, but stop once at most this fraction, such as 0.01, could be saved.",
        float,
    ),
    flag("effort", "--effort", "FACTOR", "Run the local search this many times as long.", float, 1),
    _writing("as_json", "--json", None, "Print JSON in place of text.", bool),
    _writing("all_members", "--all-members", None, "Print every member of every cluster.", bool),
    _writing(
        "output",
        "-o --output",
        "FILE",
        "Save the clusters as .html (a page to print), .csv, .json, .part or .graphml; repeatable.",
        list[str],
    ),
    _writing(
        "certificate",
        "--certificate",
        "FILE",
        "Save the answer with a proof, which pqpart verify checks.",
    ),
    _writing("plot", "--plot", "FILE", "Save a picture, as .svg or .png."),
)
FLAGS = {each.name: each for each in _LISTED}

CONDITIONS = ("limit", "together", "apart")
COUNTS = ("k", "max_k", "min_size", "imbalance", "blocks", "fixed")
BOUNDS = ("measure", "p", "q", *CONDITIONS)
RUN = ("time_limit", "seed", "jobs", "confirm", "reductions")
OUTPUTS = ("as_json", "all_members", "output", "certificate", "plot")
