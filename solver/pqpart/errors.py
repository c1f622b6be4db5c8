"""The exceptions that pqpart raises."""

__all__ = ["InputError", "InternalError", "PqpartError", "RejectedError", "UnsupportedError"]


class PqpartError(Exception):
    """The base of every error that pqpart raises."""


class InputError(PqpartError, ValueError):
    """A file or an argument is wrong. The message says where, and what to do."""


class UnsupportedError(PqpartError):
    """The chosen method does not take this instance. This is never a "no"."""


class RejectedError(PqpartError):
    """A certificate does not prove its claim. The claim itself may be true or false."""


class InternalError(PqpartError):
    """A method's answer failed its recheck: a fault in pqpart, not in the input."""
