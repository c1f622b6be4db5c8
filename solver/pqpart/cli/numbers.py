"""A bound as a command line spells it."""

from decimal import ROUND_FLOOR, Context, Decimal, InvalidOperation
from math import inf

from pqpart.errors import InputError

__all__ = ["parse_bound"]


def parse_bound(text: str, flag: str) -> float:
    """An int where it is whole, and else a float that is not above it, so that nothing slips in."""
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("nan")
    if number.is_infinite() and number > 0 and flag == "-p":
        return inf
    if not number.is_finite() or not 0 <= number < 10**300:
        raise InputError(
            f"{flag} must be a number, 0 or more, such as 5 or 2.5, but it is {text!r}"
        )
    if number == int(number):
        return int(number)
    return max(int(number), float(Context(prec=15, rounding=ROUND_FLOOR).plus(number)))
