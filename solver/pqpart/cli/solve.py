"""The commands `solve` and `cluster`."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

import typer

from pqpart import api
from pqpart.cli.delivery import Outputs, so_far
from pqpart.cli.exits import ExitCode
from pqpart.cli.options import (
    Bounds,
    CertificateOption,
    ConfirmOption,
    ErrorOption,
    JobsOption,
    JsonOption,
    MeasureOption,
    MethodOption,
    OutputOption,
    PartialOption,
    PlotOption,
    POption,
    QOption,
    ReductionsOption,
    SeedOption,
    TimeLimitOption,
    one_vertex,
    stated,
)
from pqpart.cli.progress import Progress
from pqpart.cli.reading import Input
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY
from pqpart.outputs.wording import disappointment
from pqpart.result import Result

__all__ = ["cluster", "solve"]


def solve(
    source: Input,
    *,
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    method: MethodOption = "search",
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    jobs: JobsOption = None,
    error_probability: ErrorOption = DEFAULT_ERROR_PROBABILITY,
    as_json: JsonOption = False,
    output: OutputOption = None,
    certificate: CertificateOption = None,
    confirm: ConfirmOption = False,
    reductions: ReductionsOption = True,
    plot: PlotOption = None,
    polish: Annotated[
        bool, typer.Option("--polish/--no-polish", help="Lower the total cut within p and q.")
    ] = True,
    is_partial: PartialOption = False,
) -> ExitCode:
    """Partition a graph. With -p and -q, decide; with one of them, find the smallest other."""
    call = partial(
        api.solve,
        source.graph,
        time_limit=time_limit,
        seed=seed,
        jobs=jobs,
        error_probability=error_probability,
        confirm=confirm,
        reductions=reductions,
        **source.conditions,
        polish=polish,
        partial=is_partial,
    )
    return _answer(
        source,
        call,
        stated(source, measure, p, q),
        method,
        Outputs(as_json, output, certificate, plot),
    )


def cluster(
    source: Input,
    *,
    vertex: Annotated[
        list[str], typer.Option("--vertex", metavar="V", help="Its name in the file.")
    ],
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    method: MethodOption = "search",
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    jobs: JobsOption = None,
    error_probability: ErrorOption = DEFAULT_ERROR_PROBABILITY,
    as_json: JsonOption = False,
    output: OutputOption = None,
    certificate: CertificateOption = None,
    confirm: ConfirmOption = False,
    reductions: ReductionsOption = True,
    plot: PlotOption = None,
) -> ExitCode:
    """Find one cluster around a vertex; without -q, its cheapest."""
    call = partial(
        api.find_cluster,
        source.graph,
        one_vertex(vertex),
        time_limit=time_limit,
        seed=seed,
        jobs=jobs,
        error_probability=error_probability,
        confirm=confirm,
        reductions=reductions,
        **source.conditions,
    )
    return _answer(
        source,
        call,
        stated(source, measure, p, q),
        method,
        Outputs(as_json, output, certificate, plot),
    )


def _answer(
    source: Input, call: Callable[..., Result], bounds: Bounds, method: str, outputs: Outputs
) -> ExitCode:
    proved = partial(call, certificate=outputs.certificate is not None)
    with Progress(method, "p" if bounds.p is None else "q") as progress:
        asked = bounds.measure, bounds.p, bounds.q
        result = so_far(lambda: proved(*asked, method=method, on_bounds=progress))
    if why := disappointment(result):
        command = source.command("optimise", *bounds.flags)
        return outputs.deliver(result, ["", why, f"For the best clusters, run: {command}"])
    return outputs.deliver(result)
