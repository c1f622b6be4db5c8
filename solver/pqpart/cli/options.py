"""The options that state a question."""

from dataclasses import dataclass
from typing import Annotated

import typer

from pqpart.cli.numbers import parse_bound
from pqpart.cli.reading import Input
from pqpart.core.measures import MEASURES
from pqpart.core.outcome import OBJECTIVES
from pqpart.errors import InputError
from pqpart.solving.methods import METHODS

MeasureOption = Annotated[
    str | None,
    typer.Option("--measure", metavar="|".join(MEASURES), help="What p bounds; size by default."),
]
POption = Annotated[
    str | None, typer.Option("-p", metavar="P", help="The largest measure of a cluster.")
]
QOption = Annotated[
    str | None, typer.Option("-q", metavar="Q", help="The most edge weight leaving a cluster.")
]
ObjectiveOption = Annotated[
    str | None,
    typer.Option("--objective", metavar="|".join(OBJECTIVES), help="What to make least."),
]
MethodOption = Annotated[
    str, typer.Option("--method", metavar="NAME", help=f"One of {', '.join(METHODS)}.")
]
TimeLimitOption = Annotated[
    float | None,
    typer.Option("--time-limit", metavar="SECONDS", help="Then give the best found so far."),
]
JobsOption = Annotated[
    int | None,
    typer.Option("--jobs", metavar="N", help="Processes; by default all cores, after a second."),
]
SeedOption = Annotated[int, typer.Option("--seed", metavar="N", help="For random choices.")]
ErrorOption = Annotated[
    float,
    typer.Option(
        "--error-probability", metavar="P", help="The most chance that fpt-q-random misses."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON in place of text.")]
OutputOption = Annotated[
    str | None,
    typer.Option("-o", "--output", metavar="FILE", help="Save as .json, .csv, .part or .graphml."),
]
CertificateOption = Annotated[
    str | None,
    typer.Option("--certificate", metavar="FILE", help="Save the answer with a proof, for verify."),
]
ConfirmOption = Annotated[
    bool, typer.Option("--confirm", help="Have the SAT and ILP oracles confirm the answer.")
]
ReductionsOption = Annotated[
    bool, typer.Option("--reductions/--no-reductions", help="Let SAT and ILP narrow their models.")
]
PlotOption = Annotated[
    str | None, typer.Option("--plot", metavar="FILE", help="Draw the clusters, as .svg or .png.")
]
PartialOption = Annotated[
    bool, typer.Option("--partial", help="After a no, cluster what can be and list the rest.")
]


@dataclass(frozen=True)
class Bounds:
    """The measure and the bounds of a question."""

    measure: str
    p: float | None
    q: float | None

    @property
    def flags(self) -> list[object]:
        """The words that state them on a command line."""
        pairs = (
            ("--measure", None if self.measure == "size" else self.measure),
            ("-p", self.p),
            ("-q", self.q),
        )
        return [word for pair in pairs if pair[1] is not None for word in pair]


def given(source: Input, measure: str | None, p: str | None, q: str | None) -> Bounds:
    """The flags, and for those left out, what an instance file says."""
    return Bounds(
        measure if measure is not None else source.measure or "size",
        source.p if p is None else parse_bound(p, "-p"),
        source.q if q is None else parse_bound(q, "-q"),
    )


def stated(source: Input, measure: str | None, p: str | None, q: str | None) -> Bounds:
    """The same, for a question that needs a bound."""
    bounds = given(source, measure, p, q)
    if bounds.p is None and bounds.q is None:
        raise InputError(
            "give -p to get the smallest q, -q to get the smallest p, or both; "
            "pqpart frontier lists the pairs; for natural groups, run: "
            + source.command("optimise", *bounds.flags)
        )
    return bounds


def sought(source: Input, objective: str | None, p: str | None) -> str | None:
    """The objective that the flag or an instance file names, for a command that then needs p."""
    objective = source.objective if objective is None else objective
    if objective not in (None, *OBJECTIVES):
        raise InputError(f"unknown objective {objective!r}; choose {' or '.join(OBJECTIVES)}")
    if objective is not None and p is None and source.p is None:
        raise InputError("the best partition is sought within a bound; give -p")
    return objective


def one_vertex(given: list[str]) -> str:
    """The only value of --vertex."""
    if len(set(given)) > 1:
        raise InputError("--vertex is given more than once; ask about one vertex at a time")
    return given[0]
