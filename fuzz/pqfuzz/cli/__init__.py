"""The `pqfuzz` command. Results go to standard output, and all else to standard error."""

import typer

from pqfuzz.cli.files import replay, shrink
from pqfuzz.cli.generate import generate
from pqfuzz.cli.run import run
from pqpart.cli.exits import run_guarded

__all__ = ["main"]

app = typer.Typer(
    help="Find, shrink and keep the faults of pqpart's methods, or of your own solver.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (run, replay, shrink, generate):
    app.command()(command)


def main() -> None:
    """The entry point."""
    run_guarded(app, "pqfuzz")
