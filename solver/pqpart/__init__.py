"""Exact graph clustering with local restrictions (Lokshtanov and Marx).

The names in `__all__` are the public surface. The modules behind them may change.
"""

from pqpart.api import find_cluster, is_compiled, solve
from pqpart.errors import InputError, InternalError, PqpartError, UnsupportedError
from pqpart.formats import read_graph
from pqpart.graph import Graph
from pqpart.methods import METHODS as _TABLE
from pqpart.result import Interrupted, Result, Status

__all__ = [
    "METHODS",
    "Graph",
    "InputError",
    "InternalError",
    "Interrupted",
    "PqpartError",
    "Result",
    "Status",
    "UnsupportedError",
    "find_cluster",
    "is_compiled",
    "read_graph",
    "solve",
]

METHODS = tuple(_TABLE)
"""The names that `method=` takes."""
