"""The exit codes, and how errors become them."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, NoReturn, TextIO

from pqpart.cli import signals
from pqpart.core.phrases import printable
from pqpart.errors import InputError, UnsupportedError, is_out_of_memory
from pqpart.formats.text.files import reason_for

__all__ = ["ExitCode", "is_unread", "notice", "run_guarded"]

_TYPERS_INTERRUPT = 130  # Its exit code for a KeyboardInterrupt.


class ExitCode(IntEnum):
    """How a command ended, as the shell sees it."""

    ANSWERED = 0  # Also: verified, or all agree.
    REJECTED = 1  # Also: methods disagree.
    BAD_INPUT = 2  # Also: the method or the machine does not take the instance.
    NO_ANSWER = 3
    OUR_FAULT = 4


def notice(text: str) -> None:
    """One line on standard error."""
    print(printable(text), file=sys.stderr, flush=True)


class _Stream:
    """A standard stream whose reader may leave early. The command goes on to its own exit code."""

    def __init__(self, stream: TextIO, name: str) -> None:
        self._stream, self._name = stream, name
        self.is_unread = False

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._guard():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._guard():
            self._stream.flush()

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Without this, Python tries again as it shuts down.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
            self.is_unread = True
            if self._name == "output" and not isinstance(error, BrokenPipeError):
                raise InputError(f"cannot write to standard output: {reason_for(error)}") from None


def is_unread() -> bool:
    """Whether the reader of standard output has left."""
    return getattr(sys.stdout, "is_unread", False)


def run_guarded(app: Callable[..., object], name: str) -> NoReturn:
    """Run a Typer app, and tell a verdict, a user's mistake, the machine and our faults apart."""
    # NumPy's BLAS would start a thread for each core, and raise SIGINT if memory forbids one.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    streams = sys.stdout, sys.stderr
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Names may be beyond the terminal.
    sys.stdout, sys.stderr = (
        _Stream(stream or io.StringIO(), kind)
        for stream, kind in zip(streams, ("output", "error"), strict=True)
    )
    code: str | int | None = ExitCode.ANSWERED
    try:
        try:
            with signals.handling():
                app(prog_name=name, windows_expand_args=False)  # A vertex may be called *.
        except SystemExit as stop:
            code = stop.code
        except KeyboardInterrupt:
            code = _TYPERS_INTERRUPT
        if code == _TYPERS_INTERRUPT:
            notice(f"note: {signals.cause()}, before the command had given an answer")
            code = ExitCode.NO_ANSWER
        sys.stdout.flush()
    except (InputError, UnsupportedError) as error:
        notice(f"error: {error}")
        code = ExitCode.BAD_INPUT
    except Exception as error:
        code = ExitCode.BAD_INPUT
        if cause := _machines_cause(error):
            notice(f"error: {cause}")
        else:
            code = _own_up(error)
    finally:
        sys.stdout, sys.stderr = streams
    sys.exit(code)


def _machines_cause(error: Exception) -> str | None:
    if is_out_of_memory(error):
        return "there is not enough memory; raise its limit, or ask about a smaller graph"
    if isinstance(error, OSError) and error.errno is not None:
        return f"{f'{error.filename}: ' if error.filename else ''}{reason_for(error)}"
    return None


def _own_up(error: Exception) -> ExitCode:
    if os.environ.get("PQPART_TRACEBACK"):
        sys.excepthook(type(error), error, error.__traceback__)
    notice(
        f"internal error: {type(error).__name__}: {error}. This is a fault in pqpart, and no "
        "answer. Please report it with the input; PQPART_TRACEBACK=1 shows where it arose."
    )
    return ExitCode.OUR_FAULT
