"""Exact graph clustering with local restrictions (Lokshtanov and Marx).

The names in `__all__` are the public surface. The modules behind them may change.
"""

from pqpart.answering import is_compiled
from pqpart.api import find_cluster, frontier, optimise, solve
from pqpart.core.graph import Graph
from pqpart.core.outcome import Interrupted, Status
from pqpart.errors import (
    InputError,
    InternalError,
    PqpartError,
    ReadingWarning,
    RejectedError,
    UnsupportedError,
)
from pqpart.evidence.verdict import Verdict
from pqpart.formats import read_graph
from pqpart.result import Frontier, Result
from pqpart.solving.methods import METHODS as _TABLE
from pqpart.verifying import verify, verify_certificate

__all__ = [
    "METHODS",
    "Frontier",
    "Graph",
    "InputError",
    "InternalError",
    "Interrupted",
    "PqpartError",
    "ReadingWarning",
    "RejectedError",
    "Result",
    "Status",
    "UnsupportedError",
    "Verdict",
    "find_cluster",
    "frontier",
    "is_compiled",
    "optimise",
    "optimize",
    "read_graph",
    "solve",
    "verify",
    "verify_certificate",
]

optimize = optimise

METHODS = tuple(_TABLE)
"""The names that `method=` takes."""
