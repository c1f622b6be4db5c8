"""The command `verify`."""

from typing import Annotated, Any

import typer

from pqpart.api import verify_certificate
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import MeasureOption, POption, QOption, parse_q
from pqpart.core.graph import WEIGHT_LIMIT, Graph
from pqpart.core.measures import resolve_measure
from pqpart.core.numbers import internal_q, whole_number
from pqpart.core.outcome import Status
from pqpart.core.phrases import counted, printable, quoted
from pqpart.core.task import Task
from pqpart.errors import InputError, RejectedError
from pqpart.evidence.certificates import drup_files
from pqpart.evidence.claim import Claim
from pqpart.formats import GraphFile
from pqpart.formats.text.files import write_atomically

__all__ = ["verify"]

FAULTS_SHOWN = 20


def verify(
    source: GraphFile,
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
) -> ExitCode:
    """Check a partition or a proof against the graph, with code that the solver does not share."""
    from pqpart.evidence.partition_files import read_claim

    graph, claim = source.graph, read_claim(file, source.graph)
    if claim.note is not None:
        notice(f"note: {claim.note}")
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
    if claim.status == Status.NO and claim.unclustered is None:
        print("Rejected: the file says no, yet it holds a partition.")
        return ExitCode.REJECTED
    name = next((x for x in (measure, claim.measure, source.measure) if x is not None), "size")
    bound_p = next((x for x in (p, claim.p, source.p) if x is not None), None)
    bound_q = next((x for x in (given, claim.q, source.q) if x is not None), None)
    return _verify_clusters(graph, claim, name, bound_p, bound_q)


def _verify_clusters(
    graph: Graph, claim: Claim, measure: str, p: float | None, q: float | None
) -> ExitCode:
    """Without a bound, the clusters are only scored."""
    from pqpart.evidence.verification import judge_clusters

    task = Task(
        graph, resolve_measure(graph, measure), WEIGHT_LIMIT if p is None else whole_number(p, "p")
    )
    verdict = judge_clusters(task, graph.total if q is None else internal_q(graph, q), claim)
    what = "a partition" if claim.vertex is None else f"a cluster around {quoted(claim.vertex)}"
    if claim.unclustered:
        what += f" of all but {counted(len(claim.unclustered), 'vertex', 'vertices')}"
    terms = [
        f"{name} <= {bound}" for name, bound in ((measure, p), ("cut", q)) if bound is not None
    ]
    what += f" with {' and '.join(terms)}" if terms else " (no bounds were given: add -p and -q)"
    if verdict.faults:
        print(f"Rejected: this is not {what}.")
        print(*(f"  {fault}" for fault in verdict.faults[:FAULTS_SHOWN]), sep="\n")
        if len(verdict.faults) > FAULTS_SHOWN:
            print(f"  and {len(verdict.faults) - FAULTS_SHOWN:,} more")
        return ExitCode.REJECTED
    print(f"Verified: {what}.")
    total = "" if verdict.total_cut is None else f", total cut {verdict.total_cut}"
    print(
        f"{counted(len(claim.clusters or ()), 'cluster')}: largest {measure} "
        f"{verdict.largest_measure}, largest cut {verdict.largest_cut}{total}."
    )
    if claim.status in (Status.OPTIMAL, Status.NO):
        print("That nothing better exists is not checked; for that, solve with --certificate.")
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
