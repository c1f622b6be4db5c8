"""Weights as spelt in a file, turned into exact integers and a power of ten."""

import re
from collections.abc import Callable

from pqpart.core.graph import WEIGHT_LIMIT
from pqpart.core.phrases import counted
from pqpart.formats.text.source import Place, Source, shown

__all__ = ["parse_weights"]

NUMBER = re.compile(r"([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:[eE]([+-]?\d{1,3}))?", re.A)
EITHER_WAY = re.compile(r"\+?[1-9]\d{0,2}[.,]\d{3}")
GROUPED = {
    mark: re.compile(rf"\+?[1-9]\d{{0,2}}(?:[{other} '’\xa0\u202f]\d{{3}})+(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}


class _BadWeight(Exception):
    """Its arguments are a spelling that is no weight, its fault, and the remedy."""


def parse_weights(
    source: Source,
    spellings: list[str],
    locate: Callable[[str], tuple[str, Place]],
    other_remedy: str = "",
) -> tuple[list[int], int]:
    """Each weight in units of the finest decimal place that any has, and that place.

    For an error, `locate` says what a spelling stands for, and where.
    """
    try:
        return _parse_all(source, spellings)
    except _BadWeight as error:
        spelling, fault, remedy = error.args
        what, place = locate(spelling)
        cause = " ".join(filter(None, [what, spelling and shown(spelling), fault]))
        raise source.error(cause, place, remedy + other_remedy) from None


def _parse_all(source: Source, spellings: list[str]) -> tuple[list[int], int]:
    joined = "".join(spellings)
    if joined.isascii() and joined.isdigit() and all(0 < len(s) < 16 for s in spellings):
        return list(map(int, spellings)), 0
    # Semicolons come from a locale in which 1.234 is a whole number.
    mark = source.options.decimal or _decimal_mark(spellings, source.delimiter == ";")
    if "," in joined:
        source.note(
            f"a comma in a weight {'is the decimal mark' if mark == ',' else 'groups digits'}"
        )
    numbers = [_parse(spelling, mark) for spelling in spellings]
    if (digits := source.options.round_weights) is not None:
        rounded = [_round(*number, digits) for number in numbers]
        if rounded != numbers:
            source.note(f"rounded the weights to {counted(digits, 'decimal place')}")
        numbers = rounded
    finest = max(places for _, places in numbers)
    for spelling, (value, places) in zip(spellings, numbers, strict=True):
        if value >= WEIGHT_LIMIT * 10**places:
            raise _BadWeight(spelling, "is too large for a total below 2^53", "use a larger unit")
    return [value * 10 ** (finest - places) for value, places in numbers], finest


def _decimal_mark(spellings: list[str], point_may_group: bool) -> str:
    """The mark that the first unambiguous weight shows."""
    doubtful = None
    for spelling in spellings:
        last = max(spelling.rfind("."), spelling.rfind(","))
        if last < 0:
            continue
        mark = spelling[last]
        if EITHER_WAY.fullmatch(spelling):
            if doubtful is None and (mark == "," or point_may_group):
                doubtful = spelling
        elif spelling.count(mark) == 1:
            return mark
        else:
            return "," if mark == "." else "."
    if doubtful is not None:
        remedy = "name the decimal mark with --decimal . or --decimal ,"
        raise _BadWeight(doubtful, "may be a decimal or have grouped thousands", remedy)
    return "."


def _parse(spelling: str, mark: str) -> tuple[int, int]:
    """(value, places) for the weight value / 10^places, with as few places as will do."""
    match = NUMBER.fullmatch(spelling) if mark == "." else None
    if match is None:
        plain = spelling
        if GROUPED[mark].fullmatch(plain):
            plain = re.sub(rf"[^\d{mark}]", "", plain)
        if mark == "." or "." not in plain:
            match = NUMBER.fullmatch(plain.replace(mark, "."))
    if match is None:
        if not spelling:
            raise _BadWeight(spelling, "is missing", "fill it in")
        marked = f" with the decimal mark {mark!r}" if re.fullmatch(r"[\d.,]+", spelling) else ""
        raise _BadWeight(spelling, f"is not a finite number{marked}", "correct it")
    sign, whole, fraction, exponent = match.groups("")
    value = int(whole + fraction)
    if value and sign == "-":
        raise _BadWeight(spelling, "is negative", "correct it")
    return _reduced(value, len(fraction) - int(exponent or 0))


def _reduced(value: int, places: int) -> tuple[int, int]:
    if places <= 0:
        return value * 10**-places, 0
    while places and value % 10 == 0:
        value, places = value // 10, places - 1
    return value, places


def _round(value: int, places: int, digits: int) -> tuple[int, int]:
    """Round half to even, as Python does."""
    if places <= digits:
        return value, places
    return _reduced(round(value, digits - places) // 10 ** (places - digits), digits)
