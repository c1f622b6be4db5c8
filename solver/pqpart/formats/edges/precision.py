"""How many decimal places of the weights can be kept, for files and for Python objects alike."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction

from pqpart.core.graph import DECIMAL_WEIGHT_LIMIT
from pqpart.core.phrases import counted

__all__ = ["NEARLY_MIRRORED", "are_nearly_equal", "most_places", "rounded_because", "to_places"]

MOST_PLACES = 300  # Beyond this a float cannot report a weight in the caller's units.
NEARLY_MIRRORED = (
    "every pair weighs the same from both ends but for rounding, so counts as one edge"
)


def to_places(value: int, places: int, kept: int) -> int:
    """value / 10^places in units of 10^−kept, half to even. An edge is never rounded away."""
    if kept >= places:
        return int(value * 10 ** (kept - places))
    return max(min(value, 1), round(value, kept - places) // int(10 ** (places - kept)))


def most_places(finest: int, total: Fraction, total_at: Callable[[int], int]) -> int:
    """The most places, up to `finest`, at which the weights add up exactly. `total` is rough."""
    places = min(finest, MOST_PLACES)
    while places and total * 10**places >= 10 * DECIMAL_WEIGHT_LIMIT:
        places -= 1
    while places and total_at(places) >= DECIMAL_WEIGHT_LIMIT:
        places -= 1
    return places


def rounded_because(places: int) -> str:
    return (
        f"rounded the weights to {counted(places, 'decimal place')}, the most that add up exactly"
    )


def are_nearly_equal(pairs: Iterable[tuple[int, int]]) -> bool:
    """Whether each two weights differ by no more than arithmetic in float32 would explain."""
    return all(100_000 * abs(one - other) <= one + other for one, other in pairs)
