"""Weights as spelt in a file, turned into exact integers and a power of ten."""

from __future__ import annotations

import re

from pqpart.core.graph import WEIGHT_LIMIT
from pqpart.core.phrases import counted
from pqpart.formats.text.source import Source, shown

__all__ = ["BadWeight", "parse_weights"]

NUMBER = re.compile(r"([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:[eE]([+-]?\d{1,3}))?", re.A)
EITHER_WAY = re.compile(r"\+?[1-9]\d{0,2}[.,]\d{3}")
GROUPED = {
    mark: re.compile(rf"\+?[1-9]\d{{0,2}}(?:[{other} '’\xa0\u202f]\d{{3}})+(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}


class BadWeight(Exception):
    """A spelling that is no weight. The caller knows its line, and what the number stands for."""

    def __init__(self, spelling: str, fault: str, *, may_ignore: bool = True) -> None:
        self.spelling, self._fault, self._may_ignore = spelling, fault, may_ignore

    def message(self, noun: str) -> str:
        """The fault and its remedy. Only an edge's "weight" can be ignored."""
        subject = f"the {noun} {shown(self.spelling)}" if self.spelling else f"the {noun}"
        if noun == "weight" and self._may_ignore:
            return f"{subject} {self._fault}, or ignore the weights with --unweighted"
        return f"{subject} {self._fault}"


def parse_weights(
    source: Source, spellings: list[str], point_may_group: bool
) -> tuple[list[int], int]:
    """Each weight in units of the finest decimal place that any has, and that place.

    `point_may_group` says that the file may come from a locale in which 1.234 is a whole number.
    """
    joined = "".join(spellings)
    if joined.isascii() and joined.isdigit() and all(0 < len(s) < 16 for s in spellings):
        return list(map(int, spellings)), 0
    mark = source.options.decimal or _decimal_mark(spellings, point_may_group)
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
            raise BadWeight(spelling, "is too large for a total below 2^53; use a larger unit")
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
        fault = f"may be a decimal or have grouped thousands; {remedy}"
        raise BadWeight(doubtful, fault, may_ignore=False)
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
            raise BadWeight(spelling, "is missing; fill it in")
        marked = f" with the decimal mark {mark!r}" if re.fullmatch(r"[\d.,]+", spelling) else ""
        raise BadWeight(spelling, f"is not a finite number{marked}; correct it")
    sign, whole, fraction, exponent = match.groups("")
    value = int(whole + fraction)
    if value and sign == "-":
        raise BadWeight(spelling, "is negative; correct it")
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
