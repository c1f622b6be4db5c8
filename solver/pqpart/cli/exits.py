"""The exit codes, and how errors become them."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable
from enum import IntEnum
from typing import NoReturn

from pqpart.core.phrases import printable
from pqpart.errors import InputError, UnsupportedError

__all__ = ["ExitCode", "notice", "run_guarded"]


class ExitCode(IntEnum):
    ANSWERED = 0  # Also: verified, or all agree.
    REJECTED = 1  # Also: methods disagree.
    BAD_INPUT = 2  # Also: the method does not take the instance.
    NO_ANSWER = 3
    OUR_FAULT = 4


def notice(text: str) -> None:
    """One line on standard error."""
    print(printable(text), file=sys.stderr, flush=True)


def run_guarded(command: Callable[[], object]) -> NoReturn:
    """Run a command, and tell a user's mistake from a fault of our own."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Names may be beyond the terminal.
    code: str | int | None = ExitCode.ANSWERED
    try:
        try:
            command()
        except SystemExit as stop:
            code = stop.code  # A closed pipe must not turn a rejection into a success.
        sys.stdout.flush()
    except (InputError, UnsupportedError) as error:
        notice(f"error: {error}")
        code = ExitCode.BAD_INPUT
    except MemoryError:
        notice("error: out of memory before an answer was found")
        code = ExitCode.NO_ANSWER
    except BrokenPipeError:
        # The reader has seen enough. Without this, Python complains again as it shuts down.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        if os.environ.get("PQPART_TRACEBACK"):
            sys.excepthook(type(error), error, error.__traceback__)
        notice(
            f"internal error: {type(error).__name__}: {error}. This is a fault in pqpart, and no "
            "answer. Please report it with the input; PQPART_TRACEBACK=1 shows where it arose."
        )
        code = ExitCode.OUR_FAULT
    sys.exit(code)
