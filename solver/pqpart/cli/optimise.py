"""The command `optimise`."""

import re
from typing import Annotated

import typer

from pqpart import api
from pqpart.cli.delivery import Outputs, so_far
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import (
    CertificateOption,
    ConfirmOption,
    JobsOption,
    JsonOption,
    MeasureOption,
    ObjectiveOption,
    OutputOption,
    PartialOption,
    PlotOption,
    POption,
    QOption,
    ReductionsOption,
    SeedOption,
    TimeLimitOption,
    given,
)
from pqpart.cli.progress import Progress
from pqpart.cli.reading import Input
from pqpart.core.outcome import TOTAL_CUT, Status
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY
from pqpart.errors import InputError
from pqpart.formats.objects.vertices import clusters_of
from pqpart.outputs.wording import lone_fringe

__all__ = ["optimise"]

AS_TABLE = "save it as a CSV file with the columns vertex and cluster"


def optimise(
    source: Input,
    *,
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    objective: ObjectiveOption = None,
    start: Annotated[
        str | None,
        typer.Option(
            "--start", metavar="PARTITION", help="Improve this, and repair it if need be."
        ),
    ] = None,
    exact: Annotated[
        bool, typer.Option("--exact", help="Go on to a proof, or to the time limit.")
    ] = False,
    gap: Annotated[
        float | None,
        typer.Option("--gap", metavar="FRACTION", help="--exact, until the bound is so near."),
    ] = None,
    effort: Annotated[
        float, typer.Option("--effort", metavar="FACTOR", help="Search this many times as long.")
    ] = 1,
    method: Annotated[
        str, typer.Option("--method", metavar="NAME", help="search, exhaustive, sat or ilp.")
    ] = "search",
    time_limit: TimeLimitOption = None,
    seed: SeedOption = 0,
    jobs: JobsOption = None,
    error_probability: Annotated[  # No method here takes a chance, but scripts pass it.
        float, typer.Option("--error-probability", hidden=True)
    ] = DEFAULT_ERROR_PROBABILITY,
    as_json: JsonOption = False,
    output: OutputOption = None,
    certificate: CertificateOption = None,
    confirm: ConfirmOption = False,
    reductions: ReductionsOption = True,
    plot: PlotOption = None,
    polish: Annotated[
        bool, typer.Option("--polish/--no-polish", help="--no-polish is --effort 0.")
    ] = True,
    is_partial: PartialOption = False,
) -> ExitCode:
    """Find the best clusters within the bounds. Start here: both -p and -q may be left out."""
    bounds, outputs = given(source, measure, p, q), Outputs(as_json, output, certificate, plot)
    api.start_run(time_limit, seed, error_probability)  # It checks all three.
    clusters = None if start is None else _read_start(source, start)
    if objective is None:
        objective = source.objective or TOTAL_CUT
    sought = "total cut" if objective == TOTAL_CUT else "number of clusters"
    with Progress(method, sought) as progress:
        result = so_far(
            lambda: api.optimise(
                source.graph,
                bounds.measure,
                bounds.p,
                bounds.q,
                objective=objective,
                start=clusters,
                **source.conditions,
                exact=exact,
                gap=gap,
                effort=effort if polish else 0,
                method=method,
                time_limit=time_limit,
                partial=is_partial,
                certificate=certificate is not None,
                confirm=confirm,
                reductions=reductions,
                seed=seed,
                jobs=jobs,
                on_bounds=progress.show_gap,
            )
        )
    if result.certificate is not None and result.objective_value is not None:
        if (certified := result.certificate.get("objective_bound")) is None:
            notice(f"note: {method} certifies that the partition is valid; search, that it is best")
        elif certified != result.objective_bound:
            notice(f"note: the full proof is too long, so the certificate's bound is {certified}")
    if outputs.as_json and "p" in result.chosen:
        notice(f"note: p = {result.p} was chosen by modularity")
    is_open = result.status == Status.YES and not exact and gap is None
    advice = [] if outputs.as_json else lone_fringe(result)
    return outputs.deliver(
        result, advice + ["For a proof or a better bound, add --exact."] * is_open
    )


def _read_start(source: Input, path: str) -> list[list[str]]:
    """Any partition that `verify` reads without its flags. A vertex left out stands alone."""
    from pqpart.evidence.submission_files import read_submissions

    try:
        first, *others = read_submissions(path, source.graph, other_encoding=source.encoding)
        if first.clusters is None:
            raise InputError(f"{path}: it holds no clusters to start from; give another file")
        if first.reading is not None:
            alike = {frozenset(map(frozenset, each.clusters or ())) for each in (first, *others)}
            if len(alike) > 1 and not first.reading.is_preferred:
                ways = ", or ".join(each.reading.how for each in (first, *others) if each.reading)
                raise InputError(f"{path}: either {ways}; {AS_TABLE}")
            notice(f"note: in {path}, {first.reading.how}")
    except InputError as error:
        raise InputError(re.sub(r"(?:give|with) --partition-.*", AS_TABLE, str(error))) from None
    try:
        clusters_of(source.graph, first.clusters or [[]])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return first.clusters or [[]]
