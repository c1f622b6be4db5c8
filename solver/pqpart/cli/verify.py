"""The command `verify`."""

import json
from contextlib import suppress
from typing import Annotated, Any

import typer

from pqoracle.claims import Rejected
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import BOUNDS, COUNTS, flag, flags_of
from pqpart.cli.reading import Input, takes
from pqpart.core.grouping import uncollected
from pqpart.errors import InputError, RejectedError
from pqpart.evidence.certificates import drup_files
from pqpart.evidence.question import Request, further_vertices, has_bounds
from pqpart.evidence.submission_files import read_submissions
from pqpart.evidence.verdict import Verdict
from pqpart.evidence.verification import verdict_on
from pqpart.formats.partitions.reading import Reading
from pqpart.formats.text.files import write_atomically
from pqpart.outputs.exports import is_plan

__all__ = ["verify"]

PANEL = "Reading a partition"


@takes(
    *(*BOUNDS, *COUNTS, "objective", "vertex", "as_json"),
    flag(
        "strict",
        "--strict",
        None,
        "Pass only if FILE proves all that it claims, for just the question that your flags ask.",
        bool,
        False,
    ),
    flag(
        "export",
        "--export",
        "NAME",
        "Write a certificate of sat or sat-cover as NAME.cnf and NAME.drup, for any DRUP checker.",
    ),
    *flags_of(
        "partition",
        PANEL,
        format="table: a vertex and its cluster on each row. vector: a cluster number for each "
        "vertex. lists: a cluster on each line. columns: a cluster in each column.",
        columns="The table's columns for the vertex and for its cluster.",
        delimiter="What separates cells: one character, tab or space.",
        skip_lines="Skip the first N lines.",
        encoding="The text encoding, if it is not that of the graph.",
    ),
    flag(
        "partition_order",
        "--partition-order",
        "ORDER",
        "The order of a vector's vertices: numeric, or file for that of the graph's file.",
        rich_help_panel=PANEL,
    ),
)
@uncollected()
def verify(
    source: Input,
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="An answer, a certificate or a partition.")
    ],
) -> ExitCode:
    """Check a partition or a proof against the graph, with code that the solver does not share.

    State your question with flags, and use --strict for a file that somebody else made.
    """
    if is_plan(file):
        raise InputError(f"{file}: it is a page to print; save the clusters with -o FILE.csv too")
    submissions = read_submissions(file, source.graph, source.options.beside("partition"))
    export = source.flags["export"]
    stated = [x for x in ("measure", "p", "q", "objective") if getattr(source.file, x) is not None]
    defaults = [key for key in stated if source.flags[key] is None]
    if source.flags["imbalance"] is not None:  # It takes the place of the instance's p.
        defaults = [key for key in defaults if key != "p"]
    names_all = source.file.format == "json" or source.flags["vertices"] is not None
    request = Request(source.instance, source.flags["strict"], defaults, names_all)
    if export is not None:
        if not submissions[0].has_proof:
            raise InputError(f"{file}: it has no proof to export; solve with --certificate FILE")
        _export(request, submissions[0].fields, export)
    verdict, *others = (verdict_on(request, each) for each in submissions)
    if readings := [each.reading for each in submissions if each.reading]:
        _refuse_two_verdicts(file, readings, verdict, others)
        rest = "".join(f"; {each.flag} reads it otherwise" for each in readings[1:])
        notice(f"note: in {file}, {readings[0].how}{rest}")
    print(json.dumps(verdict.to_dict()) if source.flags["as_json"] else verdict)
    return ExitCode.ANSWERED if verdict.verified else ExitCode.REJECTED


def _refuse_two_verdicts(
    file: str, readings: list[Reading], first: Verdict, others: list[Verdict]
) -> None:
    """Where a convention says which reading is meant, its success stands."""
    if readings[0].is_preferred and first.verified:
        return
    # Without bounds, the scores are the verdict.
    is_scored = first.verified and not has_bounds(first.question or {})
    if any(
        each.verified != first.verified or (is_scored and each.lines != first.lines)
        for each in others
    ):
        choices = ", or ".join(f"{each.flag} if {each.how}" for each in readings)
        raise InputError(
            f"{file}: it can be read in more than one way, with different verdicts; give {choices}"
        )


def _export(request: Request, certificate: dict[str, Any], name: str) -> None:
    with suppress(Rejected, RejectedError):  # The verdict gives the reason.
        isolated = further_vertices(request, certificate.get("attributes"))
        graph = request.instance.graph.with_vertices(isolated=isolated)
        formula, proof = drup_files(graph, certificate)
        write_atomically(f"{name}.cnf", formula)
        write_atomically(f"{name}.drup", proof)
        notice(f"wrote {name}.cnf and {name}.drup")
