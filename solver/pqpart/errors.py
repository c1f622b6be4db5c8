"""The exceptions that pqpart raises, and its one kind of warning."""

import sys
import warnings
from typing import Any

from pqoracle.errors import is_out_of_memory

__all__ = [
    "Disputed",
    "FileError",
    "InputError",
    "InternalError",
    "PqpartError",
    "ReadingWarning",
    "RejectedError",
    "UnsupportedError",
    "is_out_of_memory",
    "warn",
]


class PqpartError(Exception):
    """The base of every error that pqpart raises."""


class InputError(PqpartError, ValueError):
    """A file or an argument is wrong. The message says where, and what to do."""


class FileError(InputError):
    """A file cannot be read as it is. `place` is a line's number, or a place in words."""

    def __init__(
        self, cause: str, remedy: str = "", file: str = "", place: int | str | None = None
    ) -> None:
        self.cause, self.remedy, self.file, self.place = cause, remedy, file, place
        where = ", ".join(
            filter(None, [file, f"line {place}" if isinstance(place, int) else place])
        )
        super().__init__("; ".join(filter(None, [f"{where}: {cause}" if where else cause, remedy])))


class UnsupportedError(PqpartError):
    """The chosen method does not take this instance. This is never a "no"."""


class RejectedError(PqpartError):
    """A certificate does not prove its claim. The claim itself may be true or false."""


class InternalError(PqpartError):
    """A method's answer failed its recheck: a fault in pqpart, not in the input."""


class ReadingWarning(UserWarning):
    """A choice that changes the answer was made in reading a graph, and nobody asked for it."""


def warn(message: str) -> None:
    """Issue a ReadingWarning, at the caller's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "pqpart":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)


class Disputed(RejectedError):
    """An oracle has shown that an answer is wrong. `result` is that answer."""

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result
