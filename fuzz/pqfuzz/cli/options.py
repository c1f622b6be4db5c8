"""The flags that several commands share, and their checks."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pqfuzz.generators.pieces import cut_pieces
from pqfuzz.generators.stream import DEFAULT_MAX_VERTICES
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import Problem
from pqpart.cli.exits import notice
from pqpart.errors import InputError
from pqpart.formats import load

MethodsOption = Annotated[
    str | None, typer.Option("--methods", metavar="A,B", help="Ask these methods every case.")
]
CommandOption = Annotated[
    str | None,
    typer.Option(
        "--solver-command",
        metavar="CMD",
        help="Test this solver. It gets an instance file as its last argument, and prints JSON.",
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


def pieces_of(path: Path, seed: int, max_vertices: int) -> tuple[Problem, ...]:
    loaded = load(path)
    if not loaded.graph.m:
        raise InputError(f"{path}: the graph has no edges to cut pieces from; give another")
    for note in loaded.notes:
        notice(f"note: {note}")
    return cut_pieces(loaded.graph, seed, max_vertices)


def checked_seconds(seconds: float, flag: str) -> float:
    if not 0 < seconds < 1e8:
        raise InputError(f"{flag} must be more than 0 seconds and finite, but it is {seconds:g}")
    return seconds


def overridden(limits: Limits, seconds: float | None, megabytes: int | None) -> Limits:
    if seconds is not None:
        limits = replace(limits, seconds=checked_seconds(seconds, "--case-time-limit"))
    return replace(limits, megabytes=megabytes or limits.megabytes)
