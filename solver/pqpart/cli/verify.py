"""The command `verify`."""

from typing import Annotated

import typer

from pqpart.answers import read_claim
from pqpart.cli.exits import ExitCode
from pqpart.cli.options import MeasureOption, POption, QOption, parse_q
from pqpart.convert import internal_q, whole_number
from pqpart.errors import InputError
from pqpart.formats import GraphFile
from pqpart.measures import resolve_measure
from pqpart.result import Status
from pqpart.task import Task
from pqpart.wording import counted, quoted

__all__ = ["verify"]

FAULTS_SHOWN = 20


def verify(
    source: GraphFile,
    file: Annotated[str, typer.Argument(metavar="FILE", help="An answer, in JSON.")],
    *,
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
) -> ExitCode:
    """Check a partition against the graph, with code that the solver does not share."""
    from pqpart.verification import judge_clusters

    graph, claim = source.graph, read_claim(file)
    if claim.clusters is None:
        print("Not verified: the file holds no clusters. To confirm a no, use pqpart crosscheck.")
        return ExitCode.REJECTED
    if claim.status == Status.NO:
        print("Rejected: the file says no, yet it holds clusters.")
        return ExitCode.REJECTED
    name = next((x for x in (measure, claim.measure, source.measure) if x is not None), "size")
    p = next((x for x in (p, claim.p, source.p) if x is not None), None)
    given = None if q is None else parse_q(q)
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
        print("That nothing smaller will do is not checked; pqpart crosscheck can confirm it.")
    return ExitCode.ANSWERED
