"""The command `verify`."""

from typing import Annotated, Any

import typer

from pqpart.answers import read_claim
from pqpart.certificates import drup_files, verify_certificate
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import MeasureOption, POption, QOption, parse_q
from pqpart.convert import internal_q, whole_number
from pqpart.errors import InputError, RejectedError
from pqpart.formats import GraphFile
from pqpart.formats.files import write_atomically
from pqpart.graph import Graph
from pqpart.measures import resolve_measure
from pqpart.result import Status
from pqpart.task import Task
from pqpart.wording import counted, printable, quoted

__all__ = ["verify"]

FAULTS_SHOWN = 20


def verify(
    source: GraphFile,
    file: Annotated[str, typer.Argument(metavar="FILE", help="An answer or a certificate.")],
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
) -> ExitCode:
    """Check a partition or a proof against the graph, with code that the solver does not share."""
    from pqpart.verification import judge_clusters

    graph, claim = source.graph, read_claim(file)
    given = None if q is None else parse_q(q)
    if claim.certificate is not None:
        return _verify_certificate(
            source.graph, claim.certificate, {"measure": measure, "p": p, "q": given}, export
        )
    if export is not None:
        raise InputError(f"{file}: it has no proof to export; solve with --certificate FILE")
    if claim.clusters is None:
        print("Not verified: the file holds no clusters. For a no, solve with --certificate.")
        return ExitCode.REJECTED
    if claim.status == Status.NO:
        print("Rejected: the file says no, yet it holds clusters.")
        return ExitCode.REJECTED
    name = next((x for x in (measure, claim.measure, source.measure) if x is not None), "size")
    p = next((x for x in (p, claim.p, source.p) if x is not None), None)
    bound = next((x for x in (given, claim.q, source.q) if x is not None), None)
    if p is None or bound is None:
        raise InputError(f"{file}: it does not state both bounds; give -p and -q")
    task = Task(graph, resolve_measure(graph, name), whole_number(p, "p"))
    verdict = judge_clusters(task, internal_q(graph, bound), claim.clusters, claim.vertex)
    what = "a partition" if claim.vertex is None else f"a cluster around {quoted(claim.vertex)}"
    what += f" with {name} <= {p} and cut <= {bound}"
    if verdict.faults:
        print(f"Rejected: this is not {what}.")
        print(*(f"  {fault}" for fault in verdict.faults[:FAULTS_SHOWN]), sep="\n")
        if len(verdict.faults) > FAULTS_SHOWN:
            print(f"  and {len(verdict.faults) - FAULTS_SHOWN:,} more")
        return ExitCode.REJECTED
    print(f"Verified: {what}.")
    print(
        f"{counted(len(claim.clusters), 'cluster')}; the largest {name} is "
        f"{verdict.largest_measure}, and the largest cut {verdict.largest_cut}."
    )
    if claim.status == Status.OPTIMAL:
        print("That nothing smaller will do is not checked; for that, solve with --certificate.")
    return ExitCode.ANSWERED


def _verify_certificate(
    graph: Graph, certificate: dict[str, Any], flags: dict[str, object], export: str | None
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
        print(f"Verified: {verify_certificate(graph, certificate)}.")
    except RejectedError as error:
        print(f"Rejected: {printable(str(error))}.")
        return ExitCode.REJECTED
    return ExitCode.ANSWERED
