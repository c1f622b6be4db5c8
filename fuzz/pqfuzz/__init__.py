"""Differential testing of (μ, p, q)-partition solvers: pqpart's methods, or anyone's.

The public surface is the `pqfuzz` command, `check_answer`, and `pqfuzz.strategies`.
"""

from pqfuzz.api import check_answer

__all__ = ["check_answer"]
