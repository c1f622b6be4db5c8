"""The command `frontier`."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from pqpart.api import start_run
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import JsonOption, MeasureOption, MethodOption, SeedOption, TimeLimitOption
from pqpart.cli.progress import Progress
from pqpart.core.phrases import counted, quoted
from pqpart.core.task import OutOfTime
from pqpart.errors import InputError
from pqpart.formats import GraphFile
from pqpart.formats.text.files import write_atomically

if TYPE_CHECKING:
    from pqpart.result import Frontier

__all__ = ["frontier"]


def frontier(
    source: GraphFile,
    *,
    measure: MeasureOption = None,
    max_p: Annotated[
        int | None, typer.Option("--max-p", metavar="P", help="Stop at this p.")
    ] = None,
    method: MethodOption = "search",
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    output: Annotated[
        str | None, typer.Option("-o", "--output", metavar="FILE", help="Save as .csv or .json.")
    ] = None,
    plot: Annotated[
        str | None, typer.Option("--plot", metavar="FILE", help="Draw it, as .svg or .png.")
    ] = None,
) -> ExitCode:
    """List every best pair of p and q: the smallest q for each p."""
    from pqpart.outputs.pictures.canvas import picture_bytes, picture_kind
    from pqpart.result import Frontier
    from pqpart.solving.frontier import pareto_points

    suffix = (output or ".csv").lower().removesuffix(".gz").rpartition(".")[2]
    if suffix not in ("csv", "json", "-"):
        raise InputError(f"{output}: end the name in .csv or .json, to choose the format")
    kind = None if plot is None else picture_kind(plot)
    name = measure if measure is not None else source.measure or "size"
    results, complete = [], False
    try:
        with Progress(method, "q") as progress:
            for point in pareto_points(
                source.graph, name, max_p, method, start_run(time_limit, seed)
            ):
                results.append(point)
                progress.say(
                    f"the last point is p = {point[0].p}, q = {point[0].q}; --max-p ends sooner"
                )
        complete = True
    except (OutOfTime, KeyboardInterrupt):
        notice("note: stopped early; these points are exact, and more may follow them")
    found = Frontier.of(name, results, complete)
    try:
        if output is not None:
            write_atomically(output, _json(found) if suffix == "json" else _csv(found))
        if plot is not None and kind is not None:
            write_atomically(plot, picture_bytes(found.plot(), kind))
    finally:
        if output != "-":
            print(_json(found) if as_json else _table(found, max_p), end="")
    return ExitCode.ANSWERED if complete else ExitCode.NO_ANSWER


def _rows(found: "Frontier") -> list[tuple[int, float, str | None]]:
    pairs = zip(found.points, found.blockers, strict=True)
    return [(p, q, None if blocker is None else str(blocker)) for (p, q), blocker in pairs]


def _json(found: "Frontier") -> str:
    points = [{"p": p, "q": q, "blocker": blocker} for p, q, blocker in _rows(found)]
    fields = {"format": 1, "measure": found.measure, "points": points, "complete": found.complete}
    return json.dumps(fields) + "\n"


def _csv(found: "Frontier") -> str:
    from pqpart.outputs.exports import csv_text

    return csv_text([("p", "q", "blocker"), *_rows(found)])


def _table(found: "Frontier", max_p: int | None) -> str:
    rows = [(str(p), str(q), "" if name is None else quoted(name)) for p, q, name in _rows(found)]
    rows.insert(0, ("p", "q", "blocker"))
    widths = [max(len(row[column]) for row in rows) for column in (0, 1)]
    scope = " so far" if not found.complete else "" if max_p is None else f" up to p = {max_p}"
    lines = [f"{counted(len(found.points), 'best pair')} of {found.measure} p and cut q{scope}:"]
    lines += [f"  {p:>{widths[0]}}  {q:>{widths[1]}}  {name}".rstrip() for p, q, name in rows]
    return "\n".join(lines) + "\n"
