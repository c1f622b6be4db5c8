"""Every flag that commands share, listed once. A command names those that it takes."""

from dataclasses import fields
from inspect import Parameter
from typing import Annotated, Any

import typer

from pqpart.core.measures import MEASURES
from pqpart.core.objectives import OBJECTIVES
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY
from pqpart.formats import FORMATS
from pqpart.formats.text.options import Options
from pqpart.solving.methods import METHODS

__all__ = ["BOUNDS", "CONDITIONS", "COUNTS", "FLAGS", "GRAPH", "OUTPUTS", "READING", "RUN", "flag"]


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


def _switch(name: str, spelt: str, text: str, default: bool = False) -> Parameter:
    return flag(name, spelt, None, text, bool, default)


def _further(name: str, metavar: str, text: str) -> Parameter:
    return flag(name, f"--{name}", metavar, text, list[str], rich_help_panel="Further limits")


def _counting(name: str, spelt: str, metavar: str, text: str, kind: type = str) -> Parameter:
    return flag(name, spelt, metavar, text, kind, rich_help_panel="The number of clusters")


def _reading(name: str, metavar: str | None, text: str, kind: type, default: object) -> Parameter:
    spelt = "--header/--no-header" if name == "header" else f"--{name.replace('_', '-')}"
    text = text.format(formats=", ".join(FORMATS))
    style = {"show_default": False, "rich_help_panel": "Reading the graph"}
    return flag(name, spelt, metavar, text, kind, None if default is ... else default, **style)


GRAPH = Parameter(
    "graph",
    Parameter.POSITIONAL_OR_KEYWORD,
    annotation=Annotated[
        str, typer.Argument(metavar="GRAPH", help="A graph file, or - for standard input.")
    ],
)
READING = [_reading(each.name, **each.metadata, default=each.default) for each in fields(Options)]
READING.insert(2, _reading("unweighted", None, "Ignore edge weights.", bool, False))

# A flag is named after its field of `Instance`, `Settings` or `Outputs`, where it has one.
_LISTED = (
    flag("measure", "--measure", "|".join(MEASURES), "What p bounds; size by default."),
    flag("p", "-p", "P", "The largest measure of a cluster, or inf."),
    flag("q", "-q", "Q", "The most edge weight leaving a cluster."),
    flag("objective", "--objective", "|".join(OBJECTIVES), "What to make least."),
    flag("vertex", "--vertex", "V", "Ask for one cluster around this vertex.", list[str]),
    _further("limit", "NAME=P", "One more limit, on a measure or an attribute's sum; repeatable."),
    _further("together", "FILE", "A group of vertices on each line. Each shares a cluster."),
    _further("apart", "FILE", "A group on each line. No two of its vertices share a cluster."),
    _counting("k", "-k", "K", "Exactly so many clusters, none of them empty.", int),
    _counting("max_k", "--max-k", "K", "At most so many clusters.", int),
    _counting("min_size", "--min-size", "L", "The least size of a cluster."),
    _counting("imbalance", "--imbalance", "E", "p is 1 + E times an even share; 0.03 by default."),
    _counting("blocks", "--blocks", "FILE", "A table of named clusters and their capacities."),
    _counting("fixed", "--fixed", "FILE", "A table of vertices and the cluster that each is in."),
    flag("method", "--method", "NAME", f"One of {', '.join(METHODS)}.", str, "search"),
    flag("time_limit", "--time-limit", "SECONDS", "Then give the best found so far.", float),
    flag("seed", "--seed", "N", "For random choices.", int, 0),
    flag("jobs", "--jobs", "N", "Processes; by default all cores, after a second.", int),
    flag(
        "error_probability",
        "--error-probability",
        "P",
        "The most chance that fpt-q-random misses.",
        float,
        DEFAULT_ERROR_PROBABILITY,
    ),
    _switch("confirm", "--confirm", "Have the SAT and ILP oracles confirm the answer."),
    _switch("reductions", "--reductions/--no-reductions", "Let SAT and ILP narrow models.", True),
    _switch("polish", "--polish/--no-polish", "Lower the total cut within p and q.", True),
    _switch("partial", "--partial", "After a no, cluster what can be and list the rest."),
    _switch("exact", "--exact", "Go on to a proof, or to the time limit."),
    flag("gap", "--gap", "FRACTION", "--exact, until the bound is so near.", float),
    flag("effort", "--effort", "FACTOR", "Search this many times as long.", float, 1),
    _switch("as_json", "--json", "Print JSON in place of text."),
    _switch("all_members", "--all-members", "Print every member of every cluster."),
    flag(
        "output",
        "-o --output",
        "FILE",
        "Save as .html (a page to print), .csv, .json, .part or .graphml; repeatable.",
        list[str],
    ),
    flag("certificate", "--certificate", "FILE", "Save the answer with a proof, for verify."),
    flag("plot", "--plot", "FILE", "Draw it, as .svg or .png."),
)
FLAGS = {each.name: each for each in _LISTED}

CONDITIONS = ("limit", "together", "apart")
COUNTS = ("k", "max_k", "min_size", "imbalance", "blocks", "fixed")
BOUNDS = ("measure", "p", "q", *CONDITIONS)
RUN = ("time_limit", "seed", "jobs", "confirm", "reductions")
OUTPUTS = ("as_json", "all_members", "output", "certificate", "plot")
