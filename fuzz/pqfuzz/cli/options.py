"""The flags that several commands share, and their checks."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Annotated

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

MethodsOption = Annotated[
    str | None,
    typer.Option("--methods", metavar="A,B", help="Ask these methods, or the checker, every case."),
]
CommandOption = Annotated[
    str | None,
    typer.Option(
        "--solver-command",
        metavar="CMD",
        help="Test this solver. It gets an instance file as its last argument, and prints JSON.",
    ),
]
StreamOption = Annotated[
    str | None,
    typer.Option(
        "--solver-stream",
        metavar="CMD",
        help="Test this solver. It starts once, and reads an instance and prints an answer a line.",
    ),
]
FunctionOption = Annotated[
    str | None,
    typer.Option(
        "--solver-function",
        metavar="MODULE:NAME",
        help="Test this Python function from an instance's dict to an answer's.",
    ),
]
VertexWeightsOption = Annotated[
    bool, typer.Option("--vertex-weights", help="The outside solver takes vertex weights.")
]
CaseTimeOption = Annotated[
    float | None,
    typer.Option(
        "--case-time-limit",
        metavar="SECONDS",
        help=f"For one answer; {Limits.seconds:g} by default.",
    ),
]
MemoryOption = Annotated[
    int | None,
    typer.Option(
        "--memory-limit",
        metavar="MB",
        min=100,
        help=f"For one answer; {Limits.megabytes} by default.",
    ),
]
SeedOption = Annotated[
    int | None, typer.Option("--seed", metavar="N", help="It decides every case; 0 by default.")
]
GraphOption = Annotated[
    Path | None, typer.Option("--graph", metavar="FILE", help="Cut cases out of this graph.")
]
MinVerticesOption = Annotated[
    int | None,
    typer.Option("--min-vertices", metavar="N", min=1, max=500, help="The smallest graph to draw."),
]
MaxVerticesOption = Annotated[
    int | None,
    typer.Option(
        "--max-vertices",
        metavar="N",
        min=2,
        max=500,
        help=f"The largest graph to draw; {DEFAULT_MAX_VERTICES} by default.",
    ),
]


def chosen(names: str, choices: Collection[str], noun: str) -> tuple[str, ...]:
    """The names of a comma-separated list, each once, in the order of the choices."""
    wanted = [name.strip() for name in names.split(",")]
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


def checked_seconds(seconds: float, flag: str) -> float:
    if not 0 < seconds < 1e8:
        raise InputError(f"{flag} must be more than 0 seconds and finite, but it is {seconds:g}")
    return seconds


def overridden(limits: Limits, seconds: float | None, megabytes: int | None) -> Limits:
    if seconds is not None:
        limits = replace(limits, seconds=checked_seconds(seconds, "--case-time-limit"))
    return replace(limits, megabytes=megabytes or limits.megabytes)
