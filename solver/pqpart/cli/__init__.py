"""The `pqpart` command. Results go to standard output, and all else to standard error."""

from pqpart.cli.app import main

__all__ = ["main"]
