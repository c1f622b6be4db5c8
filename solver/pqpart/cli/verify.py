"""The command `verify`."""

from dataclasses import replace
from typing import Annotated, Any, NamedTuple

import typer

from pqpart.api import verify_certificate
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import MeasureOption, POption, QOption, parse_q
from pqpart.cli.reading import Input
from pqpart.core.graph import WEIGHT_LIMIT, Graph
from pqpart.core.grouping import uncollected
from pqpart.core.measures import resolve_measure
from pqpart.core.numbers import internal_q, whole_number
from pqpart.core.outcome import Status
from pqpart.core.phrases import counted, printable, quoted
from pqpart.core.task import Task
from pqpart.errors import InputError, RejectedError
from pqpart.evidence.certificates import drup_files
from pqpart.evidence.claim import Claim
from pqpart.formats.partitions.reading import FORMS, ORDERS
from pqpart.formats.text.files import write_atomically

__all__ = ["verify"]

FAULTS_SHOWN = 20


def _option(name: str, metavar: str | None, text: str) -> Any:
    panel = "Reading a partition"
    return typer.Option(
        f"--partition-{name}", metavar=metavar, help=text, show_default=False, rich_help_panel=panel
    )


@uncollected()
def verify(
    source: Input,
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="An answer, a certificate or a partition.")
    ],
    *,
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    export: Annotated[
        str | None,
        typer.Option(
            "--export", metavar="NAME", help="Write a DRUP certificate as NAME.cnf and NAME.drup."
        ),
    ] = None,
    form: Annotated[
        str | None, _option("format", "|".join(FORMS), "Its form, in text or JSON.")
    ] = None,
    ends: Annotated[str | None, _option("columns", "VERTEX,CLUSTER", "By name or number.")] = None,
    order: Annotated[
        str | None, _option("order", "|".join(ORDERS), "The vertices of a vector.")
    ] = None,
    separator: Annotated[
        str | None, _option("delimiter", "CHAR", "One character, tab or space.")
    ] = None,
    has_header: Annotated[
        bool | None, _option("header/--partition-no-header", None, "Whether it has one.")
    ] = None,
    title: Annotated[int, _option("skip-lines", "N", "Pass over the first lines.")] = 0,
    coding: Annotated[
        str | None, _option("encoding", "NAME", "Else UTF-8, or failing that --encoding.")
    ] = None,
) -> ExitCode:
    """Check a partition or a proof against the graph, with code that the solver does not share."""
    from pqpart.evidence.claim_files import read_claims

    for flag, word, choices in (("format", form, FORMS), ("order", order, ORDERS)):
        if word not in (None, *choices):
            raise InputError(f"--partition-{flag} takes {' or '.join(choices)}, not {word!r}")
    claims = read_claims(
        file,
        source.graph,
        form=form,
        order=order,
        other_encoding=source.encoding,
        columns=ends,
        delimiter=separator,
        header=has_header,
        skip_lines=title,
        encoding=coding,
    )
    flags = {"measure": measure, "p": p, "q": None if q is None else parse_q(q)}
    if claims[0].certificate is not None:
        return _verify_certificate(source.graph, claims[0].certificate, flags, export)
    if export is not None:
        raise InputError(f"{file}: it has no proof to export; solve with --certificate FILE")
    reports = [_judged(source, claim, flags) for claim in claims]
    if reading := claims[0].reading:
        _refuse_two_verdicts(file, claims, reports)
        others = "".join(f"; {x.reading.flag} reads it otherwise" for x in claims[1:] if x.reading)
        notice(f"note: in {file}, {reading.how}{others}")
    print(*reports[0].lines, sep="\n")
    return reports[0].code


class Report(NamedTuple):
    code: ExitCode
    lines: list[str]
    has_bounds: bool = True


def _refuse_two_verdicts(file: str, claims: list[Claim], reports: list[Report]) -> None:
    """Where a convention says which reading is meant, its success stands."""
    first, readings = reports[0], [claim.reading for claim in claims if claim.reading]
    if readings[0].is_preferred and first.code == ExitCode.ANSWERED:
        return
    # Without bounds, the scores are the verdict.
    is_scored = first.code == ExitCode.ANSWERED and not first.has_bounds
    if any(
        each.code != first.code or (is_scored and each.lines != first.lines) for each in reports
    ):
        choices = ", or ".join(f"{each.flag} if {each.how}" for each in readings)
        raise InputError(f"{file}: its readings have different verdicts; give {choices}")


def _judged(source: Input, claim: Claim, flags: dict[str, Any]) -> Report:
    """The flags outrank the file, and that an instance. With no bound, it only scores."""
    from pqpart.evidence.verification import judge_clusters

    if claim.clusters is None:
        return Report(
            ExitCode.REJECTED,
            ["Not verified: the file holds no clusters. For a no, solve with --certificate."],
        )
    if claim.status == Status.NO and claim.unclustered is None:
        return Report(ExitCode.REJECTED, ["Rejected: the file says no, yet it holds a partition."])
    measure, p, q = (
        next((x for x in (flag, getattr(claim, key), getattr(source, key)) if x is not None), None)
        for key, flag in flags.items()
    )
    graph, measure = source.graph, "size" if measure is None else measure
    task = Task(
        graph, resolve_measure(graph, measure), WEIGHT_LIMIT if p is None else whole_number(p, "p")
    )
    is_bounded = flags["p"] is not None or flags["q"] is not None
    if is_bounded and claim.unclustered:  # The flags ask about the whole graph.
        claim = replace(claim, unclustered=None)
    verdict = judge_clusters(task, graph.total if q is None else internal_q(graph, q), claim)
    what = "a partition" if claim.vertex is None else f"a cluster around {quoted(claim.vertex)}"
    if claim.unclustered:
        what += f" of all but {counted(len(claim.unclustered), 'vertex', 'vertices')}"
    terms = [
        f"{name} <= {bound}" for name, bound in ((measure, p), ("cut", q)) if bound is not None
    ]
    what += f" with {' and '.join(terms)}" if terms else " (no bounds were given: add -p and -q)"
    if faults := verdict.faults:
        more = [f"and {len(faults) - FAULTS_SHOWN:,} more"] * (len(faults) > FAULTS_SHOWN)
        listed = (f"  {fault}" for fault in faults[:FAULTS_SHOWN] + more)
        return Report(ExitCode.REJECTED, [f"Rejected: this is not {what}.", *listed])
    total = "" if verdict.total_cut is None else f", total cut {verdict.total_cut}"
    lines = [
        f"Verified: {what}.",
        f"{counted(len(claim.clusters or ()), 'cluster')}: largest {measure} "
        f"{verdict.largest_measure}, largest cut {verdict.largest_cut}{total}.",
    ]
    if claim.goal is not None:
        lines.append("Its objective value is right. Its bound on the objective is not checked.")
    elif claim.status in (Status.OPTIMAL, Status.NO):
        lines.append(
            "That nothing better exists is not checked; for that, solve with --certificate."
        )
    return Report(ExitCode.ANSWERED, lines, bool(terms))


def _verify_certificate(
    graph: Graph, certificate: dict[str, Any], flags: dict[str, Any], export: str | None
) -> ExitCode:
    try:
        for key, value in flags.items():
            if value is not None and value != certificate.get(key):
                raise RejectedError(f"it was made for {key} = {certificate.get(key)}, not {value}")
        if export is not None:
            formula, proof = drup_files(graph, certificate)
            write_atomically(f"{export}.cnf", formula)
            write_atomically(f"{export}.drup", proof)
            notice(f"wrote {export}.cnf and {export}.drup")
        proved = verify_certificate(graph, certificate)
        if certificate["status"] == Status.UNKNOWN and (flags["p"], flags["q"]) != (None, None):
            print(f"Not verified: it leaves this question open, and proves only that {proved}.")
            return ExitCode.REJECTED
        print(f"Verified: {proved}.")
    except RejectedError as error:
        print(f"Rejected: {printable(str(error))}.")
        return ExitCode.REJECTED
    return ExitCode.ANSWERED
