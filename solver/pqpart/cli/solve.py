"""The commands `solve` and `cluster`."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

import typer

from pqpart import api
from pqpart.answers import answer_fields, answer_text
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
from pqpart.cli.report import report
from pqpart.errors import InputError
from pqpart.formats import GraphFile
from pqpart.formats.files import write_atomically
from pqpart.graph import Graph
from pqpart.result import Interrupted, Result, Status
from pqpart.task import DEFAULT_ERROR_PROBABILITY

__all__ = ["ask", "cluster", "solve"]

OutputOption = Annotated[
    str | None, typer.Option("-o", "--output", metavar="FILE.json", help="Also save the answer.")
]
CertificateOption = Annotated[
    str | None,
    typer.Option("--certificate", metavar="FILE", help="Save the answer with a proof, for verify."),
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
    polish: Annotated[
        bool, typer.Option("--polish/--no-polish", help="Accepted, and as yet without effect.")
    ] = True,
) -> ExitCode:
    """Partition a graph. With -p and -q, decide; with one of them, find the smallest other."""
    call = partial(
        api.solve,
        source.graph,
        time_limit=time_limit,
        seed=seed,
        error_probability=error_probability,
        polish=polish,
    )
    return _answer(
        source.graph, call, stated(source, measure, p, q), method, as_json, output, certificate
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
        source.graph, call, stated(source, measure, p, q), method, as_json, output, certificate
    )


def ask(call: Callable[..., Result], bounds: Bounds, method: str) -> Result:
    """Run `solve` or `find_cluster`, showing its bounds if it takes long."""
    if method == "search" and not api.is_compiled():
        notice(
            "note: the search is not compiled, so it gives the same answers but far more slowly; "
            "install a C compiler, then reinstall pqpart"
        )
    with Progress(method, "p" if bounds.p is None else "q") as progress:
        return call(bounds.measure, bounds.p, bounds.q, method=method, on_bounds=progress)


def _answer(
    graph: Graph,
    call: Callable[..., Result],
    bounds: Bounds,
    method: str,
    as_json: bool,
    output: str | None,
    certificate: str | None,
) -> ExitCode:
    if certificate == "-":
        raise InputError("standard output takes the answer; give --certificate the name of a file")
    if output == "-":
        as_json, output = True, None
    if output is not None and not output.lower().endswith((".json", ".json.gz")):
        raise InputError(f"{output}: answers are saved as JSON; end the name in .json or .json.gz")
    try:
        result = ask(partial(call, certificate=certificate is not None), bounds, method)
    except Interrupted as interrupt:
        notice("note: interrupted; this is the best found so far")
        result = interrupt.result
    text = answer_text(answer_fields(result, graph)) if as_json or output else ""
    try:
        if output is not None:
            write_atomically(output, text)
        if certificate is not None and result.certificate is not None:
            write_atomically(certificate, answer_text(result.certificate))
    finally:  # A full disk must not cost the answer too.
        print(text if as_json else "\n".join(report(result, graph)) + "\n", end="")
    if certificate is not None and result.certificate is None:
        notice(f"error: {certificate} was not written: the proof was interrupted, or is too long")
        return ExitCode.NO_ANSWER
    return ExitCode.NO_ANSWER if result.status == Status.UNKNOWN else ExitCode.ANSWERED
