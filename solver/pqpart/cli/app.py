"""The list of commands."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from pqpart.answering import is_compiled
from pqpart.cli.exits import run_guarded
from pqpart.core.version import VERSION

__all__ = ["application", "main"]

# Each command's module in this folder, and its function. Help lists those named for their function.
COMMANDS = {
    "optimise": ("optimise", "optimise"),
    "solve": ("solve", "solve"),
    "cluster": ("solve", "cluster"),
    "frontier": ("frontier", "frontier"),
    "crosscheck": ("crosscheck", "crosscheck"),
    "verify": ("verify", "verify"),
    "encode": ("encode", "encode"),
    "info": ("info", "info"),
    "optimize": ("optimise", "optimise"),
}


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"pqpart {VERSION} ({'compiled' if is_compiled() else 'not compiled'})")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version and stop."
        ),
    ] = False,
) -> None:
    """Split a graph into clusters of at most p vertices, with at most q edges leaving each.

    Start with: pqpart optimise GRAPH -p 10. For a command's flags: pqpart COMMAND --help.
    """


def application(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in names:
        module, function = COMMANDS[name]
        command = getattr(import_module(f"pqpart.cli.{module}"), function)
        app.command(name, hidden=name != function)(command)
    return app


def main() -> None:
    """The entry point. Typer is slow to build a command, so it gets only the one that is called."""
    called = COMMANDS.keys() & sys.argv[1:2]
    app = application(called or COMMANDS)
    gc.freeze()  # What was imported stays, so no collection need walk it, not even the last.
    run_guarded(app, "pqpart")
