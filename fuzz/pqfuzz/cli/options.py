"""The flags that several commands share, and their checks."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pqfuzz.generators.pieces import cut_pieces
from pqfuzz.generators.stream import DEFAULT_MAX_VERTICES
from pqfuzz.solvers.outside import WAYS, Command
from pqfuzz.solvers.trust import typed_command
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import Problem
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
_LARGEST = f"The largest graph to draw; {DEFAULT_MAX_VERTICES} by default."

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
