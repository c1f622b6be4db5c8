"""The flags that several commands share, and their checks."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pqfuzz.case import QUESTIONS
from pqfuzz.generators.families import VERTEX_WEIGHTS
from pqfuzz.generators.pieces import cut_pieces
from pqfuzz.generators.stream import DEFAULT_MAX_VERTICES
from pqfuzz.solvers.outside import WAYS, Command
from pqfuzz.solvers.trust import typed_command
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import MEASURES, Problem
from pqpart.cli.exits import notice
from pqpart.errors import InputError
from pqpart.formats import load


def flag(name: str, metavar: str, text: str, **bounds: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=text, **bounds)


_COMMAND = "Test this solver. It gets an instance file as its last argument, and prints JSON."
_STREAM = "Test this solver. It starts once, and reads an instance and prints an answer a line."
_FUNCTION = "Test this Python function from an instance's dict to an answer's."
_SECONDS = f"For one answer; {Limits.seconds:g} by default."
_MEGABYTES = f"For one answer; {Limits.megabytes} by default."
_LARGEST = f"The largest graph to draw; {DEFAULT_MAX_VERTICES} by default, but for the family wide."

MethodsOption = Annotated[
    str | None, flag("--methods", "A,B", "Ask these methods, checker or verifier every case.")
]
CommandOption = Annotated[str | None, flag("--solver-command", "CMD", _COMMAND)]
StreamOption = Annotated[str | None, flag("--solver-stream", "CMD", _STREAM)]
FunctionOption = Annotated[str | None, flag("--solver-function", "MODULE:NAME", _FUNCTION)]
VertexWeightsOption = Annotated[
    bool, typer.Option("--vertex-weights", help="The outside solver takes vertex weights.")
]
CaseTimeOption = Annotated[float | None, flag("--case-time-limit", "SECONDS", _SECONDS)]
MemoryOption = Annotated[int | None, flag("--memory-limit", "MB", _MEGABYTES, min=100)]
SeedOption = Annotated[int | None, flag("--seed", "N", "It decides every case; 0 by default.")]
GraphOption = Annotated[Path | None, flag("--graph", "FILE", "Cut cases out of this graph.")]
MinVerticesOption = Annotated[
    int | None, flag("--min-vertices", "N", "The smallest graph to draw.", min=1, max=500)
]
MaxVerticesOption = Annotated[int | None, flag("--max-vertices", "N", _LARGEST, min=2, max=500)]
QuestionsOption = Annotated[
    str | None, flag("--questions", "A,B", f"Ask these: {', '.join(QUESTIONS)}.")
]
MeasuresOption = Annotated[
    str | None, flag("--measures", "A,B", f"Use only these: {', '.join(MEASURES)}.")
]
POption = Annotated[int | None, flag("-p", "P", "Give every case this p.", min=0, max=2**53 - 1)]
MaxPOption = Annotated[int | None, flag("--max-p", "P", "Give no case a larger p.", min=0)]
NoQOption = Annotated[bool, typer.Option("--no-q", help="Give no case a bound on q.")]
UnweightedOption = Annotated[bool, typer.Option("--unweighted", help="Use only simple graphs.")]


def narrowing_flags(
    measures: str | None, p: int | None, max_p: int | None, no_q: bool, unweighted: bool
) -> dict[str, Any]:
    """The fields of a narrowing that were given."""
    named = chosen(measures, MEASURES, "measure") or None
    given = {"measures": named, "p": p, "max_p": max_p, "no_q": no_q, "unweighted": unweighted}
    return {key: value for key, value in given.items() if value is not None and value is not False}


def chosen(names: str | None, choices: Collection[str], noun: str) -> tuple[str, ...]:
    """The names of a comma-separated list, each once, in the order of the choices."""
    wanted = [] if names is None else [name.strip() for name in names.split(",")]
    for name in wanted:
        if name not in choices:
            raise InputError(f"unknown {noun} {name!r}; choose from {', '.join(choices)}")
    return tuple(name for name in choices if name in wanted)


def outside_solver(*lines: str | None) -> Command | None:
    """The solver that --solver-command, --solver-stream or --solver-function names."""
    given = [(line, way) for line, way in zip(lines, WAYS, strict=True) if line is not None]
    if len(given) > 1:
        flags = " and ".join(f"--solver-{way}" for _, way in given)
        raise InputError(f"{flags} each name the solver; give one of them")
    return typed_command(*given[0]) if given else None


def check_sizes(vertices: range) -> None:
    if not vertices:
        raise InputError(
            f"--min-vertices is {vertices.start}, above the largest graph of {vertices.stop - 1}; "
            "raise --max-vertices too"
        )


def check_families(families: Collection[str], measures: Collection[str]) -> None:
    if VERTEX_WEIGHTS in families and "size" not in measures:
        raise InputError(
            f"the family {VERTEX_WEIGHTS} needs the measure size; add it to --measures"
        )


def pieces_of(path: Path, seed: int, vertices: range) -> tuple[Problem, ...]:
    loaded = load(path)
    if not loaded.graph.m:
        raise InputError(f"{path}: the graph has no edges to cut pieces from; give another")
    for note in loaded.notes:
        notice(f"note: {note}")
    pieces = cut_pieces(loaded.graph, seed, vertices)
    if not pieces:
        raise InputError(
            f"{path}: no piece of {vertices[0]} vertices was found; lower --min-vertices"
        )
    return pieces


def checked_seconds(seconds: float, name: str) -> float:
    if not 0 < seconds < 1e8:
        raise InputError(f"{name} must be more than 0 seconds and finite, but it is {seconds:g}")
    return seconds


def overridden(limits: Limits, seconds: float | None, megabytes: int | None) -> Limits:
    if seconds is not None:
        limits = replace(limits, seconds=checked_seconds(seconds, "--case-time-limit"))
    return replace(limits, megabytes=megabytes or limits.megabytes)
