"""The commands `solve` and `cluster`."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

import typer

from pqpart import api
from pqpart.cli.delivery import Outputs
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import (
    Bounds,
    ErrorOption,
    JsonOption,
    MeasureOption,
    MethodOption,
    POption,
    QOption,
    SeedOption,
    TimeLimitOption,
    stated,
)
from pqpart.cli.progress import Progress
from pqpart.core.graph import Graph
from pqpart.core.result import Interrupted, Result
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY
from pqpart.formats import GraphFile

__all__ = ["ask", "cluster", "solve"]

OutputOption = Annotated[
    str | None,
    typer.Option("-o", "--output", metavar="FILE", help="Save as .json, .csv, .part or .graphml."),
]
CertificateOption = Annotated[
    str | None,
    typer.Option("--certificate", metavar="FILE", help="Save the answer with a proof, for verify."),
]
PlotOption = Annotated[
    str | None, typer.Option("--plot", metavar="FILE", help="Draw the clusters, as .svg or .png.")
]


def solve(
    source: GraphFile,
    *,
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    method: MethodOption = "search",
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    error_probability: ErrorOption = DEFAULT_ERROR_PROBABILITY,
    as_json: JsonOption = False,
    output: OutputOption = None,
    certificate: CertificateOption = None,
    plot: PlotOption = None,
    polish: Annotated[
        bool, typer.Option("--polish/--no-polish", help="Lower the total cut within p and q.")
    ] = True,
    salvage: Annotated[
        bool, typer.Option("--partial", help="After a no, cluster what can be and list the rest.")
    ] = False,
) -> ExitCode:
    """Partition a graph. With -p and -q, decide; with one of them, find the smallest other."""
    call = partial(
        api.solve,
        source.graph,
        time_limit=time_limit,
        seed=seed,
        error_probability=error_probability,
        polish=polish,
        partial=salvage,
    )
    return _answer(
        source.graph,
        call,
        stated(source, measure, p, q),
        method,
        Outputs(as_json, output, certificate, plot),
    )


def cluster(
    source: GraphFile,
    *,
    vertex: Annotated[str, typer.Option("--vertex", metavar="V", help="Its name in the file.")],
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    method: MethodOption = "search",
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    error_probability: ErrorOption = DEFAULT_ERROR_PROBABILITY,
    as_json: JsonOption = False,
    output: OutputOption = None,
    certificate: CertificateOption = None,
    plot: PlotOption = None,
) -> ExitCode:
    """Find one cluster around a vertex; without -q, its cheapest."""
    call = partial(
        api.find_cluster,
        source.graph,
        vertex,
        time_limit=time_limit,
        seed=seed,
        error_probability=error_probability,
    )
    return _answer(
        source.graph,
        call,
        stated(source, measure, p, q),
        method,
        Outputs(as_json, output, certificate, plot),
    )


def ask(call: Callable[..., Result], bounds: Bounds, method: str) -> Result:
    """Run `solve` or `find_cluster`, showing its bounds if it takes long."""
    with Progress(method, "p" if bounds.p is None else "q") as progress:
        return call(bounds.measure, bounds.p, bounds.q, method=method, on_bounds=progress)


def _answer(
    graph: Graph, call: Callable[..., Result], bounds: Bounds, method: str, outputs: Outputs
) -> ExitCode:
    try:
        result = ask(partial(call, certificate=outputs.certificate is not None), bounds, method)
    except Interrupted as interrupt:
        notice("note: interrupted; this is the best found so far")
        result = interrupt.result
    return outputs.deliver(result, graph)
