"""The ways in which an oracle fails to answer. None of them means "no"."""

__all__ = ["OracleError", "OutOfTime", "TooLarge", "Unsupported"]


class OracleError(Exception):
    """No answer. Raised as such when a back end crashes or returns a wrong solution."""


class OutOfTime(OracleError):
    """The deadline passed before the answer was known."""


class Unsupported(OracleError):
    """This oracle cannot be trusted with this instance, or cannot express it."""


class TooLarge(Unsupported):
    """The model or the walk would be past the size limit, and was not started."""
