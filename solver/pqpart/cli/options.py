"""The options that state a question."""

from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context, Decimal, InvalidOperation
from typing import Annotated

import typer

from pqpart.core.measures import MEASURES
from pqpart.errors import InputError
from pqpart.formats import GraphFile
from pqpart.solving.methods import METHODS

MeasureOption = Annotated[
    str | None,
    typer.Option("--measure", metavar="|".join(MEASURES), help="What p bounds; size by default."),
]
POption = Annotated[
    int | None, typer.Option("-p", metavar="P", help="The largest measure of a cluster.")
]
QOption = Annotated[
    str | None, typer.Option("-q", metavar="Q", help="The most edge weight leaving a cluster.")
]
MethodOption = Annotated[
    str, typer.Option("--method", metavar="NAME", help=f"One of {', '.join(METHODS)}.")
]
TimeLimitOption = Annotated[
    float | None,
    typer.Option("--time-limit", metavar="SECONDS", help="Then give the best found so far."),
]
SeedOption = Annotated[int, typer.Option("--seed", metavar="N", help="For random choices.")]
ErrorOption = Annotated[
    float,
    typer.Option(
        "--error-probability", metavar="P", help="The most chance that fpt-q-random misses."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON in place of text.")]


@dataclass(frozen=True)
class Bounds:
    """The measure and the bounds of a question."""

    measure: str
    p: int | None
    q: float | None


def stated(source: GraphFile, measure: str | None, p: int | None, q: str | None) -> Bounds:
    """The flags, and for those left out, what an instance file says."""
    bounds = Bounds(
        measure if measure is not None else source.measure or "size",
        source.p if p is None else p,
        source.q if q is None else parse_q(q),
    )
    if bounds.p is None and bounds.q is None:
        raise InputError(
            "give -p to get the smallest q, -q to get the smallest p, or both; "
            "to see which pairs are worth asking for, run pqpart frontier GRAPH"
        )
    return bounds


def parse_q(text: str) -> float:
    """An int where q is whole, and else a float that is not above it, so that no cut slips in."""
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("nan")
    if not number.is_finite() or not 0 <= number < 10**300:
        raise InputError(f"-q must be a number, 0 or more, such as 5 or 2.5, but it is {text!r}")
    if number == int(number):
        return int(number)
    return max(int(number), float(Context(prec=15, rounding=ROUND_FLOOR).plus(number)))
