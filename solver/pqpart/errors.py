"""The exceptions that pqpart raises."""

__all__ = ["InputError", "InternalError", "PqpartError", "UnsupportedError"]


class PqpartError(Exception):
    """The base of every error that pqpart raises."""


class InputError(PqpartError, ValueError):
    """A file or an argument is wrong. The message says where, and what to do."""


class UnsupportedError(PqpartError):
    """The chosen method does not take this instance. This is never a "no"."""


class InternalError(PqpartError):
    """A method's answer failed its recheck: a fault in pqpart, not in the input."""
