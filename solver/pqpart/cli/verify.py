"""The command `verify`."""

import json
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.numbers import parse_bound
from pqpart.cli.options import BOUNDS
from pqpart.cli.reading import Input, takes
from pqpart.core.graph import Graph
from pqpart.core.grouping import uncollected
from pqpart.core.phrases import printable
from pqpart.errors import InputError, RejectedError
from pqpart.evidence.certificates import drup_files
from pqpart.formats.partitions.reading import FORMS, ORDERS, Reading
from pqpart.formats.text.files import write_atomically
from pqpart.outputs.json_answer import condition_fields

if TYPE_CHECKING:
    from pqpart.evidence.verification import Verdict

__all__ = ["verify"]


def _option(name: str, metavar: str | None, text: str) -> Any:
    panel = "Reading a partition"
    return typer.Option(
        f"--partition-{name}", metavar=metavar, help=text, show_default=False, rich_help_panel=panel
    )


@takes(*BOUNDS, "as_json")
@uncollected()
def verify(
    source: Input,
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="An answer, a certificate or a partition.")
    ],
    *,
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
    from pqpart.evidence.submission_files import read_submissions
    from pqpart.evidence.verification import verify_certificate_file, verify_clusters

    for flag, word, choices in (("format", form, FORMS), ("order", order, ORDERS)):
        if word not in (None, *choices):
            raise InputError(f"--partition-{flag} takes {' or '.join(choices)}, not {word!r}")
    submissions = read_submissions(
        file,
        source.graph,
        form=form,
        order=order,
        other_encoding=source.options.encoding,
        columns=ends,
        delimiter=separator,
        header=has_header,
        skip_lines=title,
        encoding=coding,
    )
    measure, p, q, as_json = (source.flags[key] for key in ("measure", "p", "q", "as_json"))
    flags: dict[str, Any] = {"measure": measure}
    flags |= {key: text and parse_bound(text, f"-{key}") for key, text in (("p", p), ("q", q))}
    further = condition_fields(source.instance.conditions.stated(), source.graph, str)
    further.pop("format", None)
    graph, first = source.graph, submissions[0]
    if "proof" in first.fields:
        if export is not None:
            _export(graph, first.fields, export)
        verdict = verify_certificate_file(graph, first.fields, flags, further)
    elif export is not None:
        raise InputError(f"{file}: it has no proof to export; solve with --certificate FILE")
    else:
        defaults = {key: getattr(source.file, key) for key in flags}
        verdict, *others = (
            verify_clusters(graph, each, flags, defaults, further) for each in submissions
        )
        if readings := [each.reading for each in submissions if each.reading]:
            _refuse_two_verdicts(file, readings, verdict, others)
            rest = "".join(f"; {each.flag} reads it otherwise" for each in readings[1:])
            notice(f"note: in {file}, {readings[0].how}{rest}")
    print(*[json.dumps(verdict.to_dict())] if as_json else map(printable, verdict.lines), sep="\n")
    return ExitCode.ANSWERED if verdict.is_verified else ExitCode.REJECTED


def _refuse_two_verdicts(
    file: str, readings: list[Reading], first: "Verdict", others: list["Verdict"]
) -> None:
    """Where a convention says which reading is meant, its success stands."""
    if readings[0].is_preferred and first.is_verified:
        return
    is_scored = first.is_verified and not first.has_bounds  # The scores are then the verdict.
    if any(
        each.is_verified != first.is_verified or (is_scored and each.lines != first.lines)
        for each in others
    ):
        choices = ", or ".join(f"{each.flag} if {each.how}" for each in readings)
        raise InputError(f"{file}: its readings have different verdicts; give {choices}")


def _export(graph: Graph, certificate: dict[str, Any], name: str) -> None:
    from pqpart.evidence.answers import with_stated_vertices

    with suppress(RejectedError):  # The verdict gives the reason.
        formula, proof = drup_files(with_stated_vertices(graph, certificate)[0], certificate)
        write_atomically(f"{name}.cnf", formula)
        write_atomically(f"{name}.drup", proof)
        notice(f"wrote {name}.cnf and {name}.drup")
