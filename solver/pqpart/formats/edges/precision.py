"""How many decimal places of the weights can be kept, for files and for Python objects alike."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from pqpart.core.graph import DECIMAL_WEIGHT_LIMIT
from pqpart.core.phrases import counted

__all__ = [
    "MOST_PLACES",
    "NEARLY_MIRRORED",
    "are_nearly_equal",
    "fitted",
    "most_places",
    "scaled",
    "to_places",
]

MOST_PLACES = 300  # Beyond this a float cannot report a weight in the caller's units.
FRACTION_PLACES = 40  # For a weight such as 1/3: more than will ever be kept.
NEARLY_MIRRORED = (
    "every pair weighs the same from both ends but for rounding, so counts as one edge"
)


def to_places(value: int, places: int, kept: int) -> int:
    """value / 10^places in units of 10^−kept, half to even. An edge is never rounded away."""
    if kept >= places:
        return int(value * 10 ** (kept - places))
    return max(min(value, 1), round(value, kept - places) // int(10 ** (places - kept)))


def most_places(
    finest: int, total: Fraction, total_at: Callable[[int], int], warn: Callable[[str], None]
) -> int:
    """The most places, up to `finest`, at which the weights add up exactly. `total` is rough."""
    places = min(finest, MOST_PLACES)
    while places and total * 10**places >= 10 * DECIMAL_WEIGHT_LIMIT:
        places -= 1
    while places and total_at(places) >= DECIMAL_WEIGHT_LIMIT:
        places -= 1
    if places < finest:
        kept = counted(places, "decimal place")
        warn(f"rounded the weights to {kept}, the most that add up exactly")
    return places


def fitted(values: list[int], places: int, warn: Callable[[str], None]) -> tuple[list[int], int]:
    """The values at the most places that add up exactly, and those places."""

    def at(kept: int) -> list[int]:
        return values if kept == places else [to_places(x, places, kept) for x in values]

    kept = most_places(places, Fraction(sum(values), 10**places), lambda x: sum(at(x)), warn)
    return at(kept), kept


def scaled(numbers: Sequence[int | Fraction]) -> tuple[list[int], int]:
    """The numbers in units of the fewest decimal places that show them all, and those places."""
    common = 1
    for below in {number.denominator for number in numbers}:
        is_decimal = pow(10, below.bit_length(), below) == 0
        common = math.lcm(
            common, below if is_decimal else 10 ** (FRACTION_PLACES + len(str(below)))
        )
    places = next(x for x in range(common.bit_length() + 1) if 10**x % common == 0)
    scale = 10**places
    return [x.numerator * scale // x.denominator for x in numbers], places


def are_nearly_equal(pairs: Iterable[tuple[int, int]]) -> bool:
    """Whether each two weights differ by no more than arithmetic in float32 would explain."""
    return all(100_000 * abs(one - other) <= one + other for one, other in pairs)
