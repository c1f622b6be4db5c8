"""The ways in which an oracle fails to answer. None of them means "no"."""

import errno
import re

__all__ = [
    "Died",
    "OracleError",
    "OutOfMemory",
    "OutOfTime",
    "TooLarge",
    "Unsupported",
    "back_end_failure",
    "is_out_of_memory",
]


class OracleError(Exception):
    """No answer. Raised as such when a back end crashes or returns a wrong solution."""


class OutOfTime(OracleError):
    """The deadline passed before the answer was known."""


class OutOfMemory(OracleError, MemoryError):
    """The back end had too little memory."""


class Unsupported(OracleError):
    """This oracle cannot be trusted with this instance, or cannot express it."""


class TooLarge(Unsupported):
    """The model or the walk would be past the size limit, and was not started."""


class Died(OracleError):
    """A child process ended during a call."""

    def __init__(self, status: int, last_words: str) -> None:
        super().__init__(status, last_words)
        self.status = status

    def __str__(self) -> str:
        return "the back end stopped with status {}: {}".format(*self.args)

    @property
    def was_killed(self) -> bool:
        """By SIGHUP, SIGKILL or SIGTERM, from a person or for memory. A crash has others."""
        return -self.status in (1, 9, 15)


def is_out_of_memory(error: Exception) -> bool:
    """A limit on memory also shows as a library that cannot be loaded, or a thread not started."""
    if isinstance(error, ImportError | RuntimeError):
        signs = "failed to map segment|cannot allocate memory|can't start new thread"
        return re.search(signs, str(error), re.IGNORECASE) is not None
    return isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM


def back_end_failure(error: Exception) -> OracleError:
    """What a child process reports of an exception in its back end."""
    if is_out_of_memory(error):
        return OutOfMemory("memory ran out")
    return OracleError(f"the back end failed: {type(error).__name__}: {error}")
