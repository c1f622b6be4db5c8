"""A caller's numbers, checked and turned into the integers that the methods use."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real

from pqpart.core.graph import Graph
from pqpart.errors import InputError

__all__ = ["exact", "internal_q", "whole_number"]


def exact(value: object, what: Callable[[], str]) -> int | Fraction:
    """A finite number ≥ 0. A float stands for the decimal that it prints as."""
    number: int | Fraction | None = None
    if isinstance(value, (int, Integral)):  # The first is far quicker to ask.
        number = int(value)
    elif isinstance(value, Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, Real | Decimal):
        decimal = Decimal(str(value))
        # No float has a larger exponent, and a huge one would take for ever to spell out.
        if decimal.is_finite() and (not decimal or abs(decimal.adjusted()) < 5000):
            number = Fraction(decimal)
    if number is None or number < 0:
        raise InputError(f"{what()} must be a finite number, 0 or more, but it is {value!r}")
    return number


def whole_number(value: object, what: str) -> int:
    """A whole number ≥ 0, however it is typed."""
    number = exact(value, lambda: what)
    if number != int(number):
        raise InputError(f"{what} must be a whole number, but it is {value!r}")
    return int(number)


def internal_q(graph: Graph, q: object) -> int:
    """The largest internal cut that is at most q, and no larger than matters."""
    numerator, denominator = min(exact(q, lambda: "q"), graph.total).as_integer_ratio()
    return min(numerator * graph.scale // denominator, graph.total)
