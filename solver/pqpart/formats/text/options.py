"""The reading options, listed once for the Python calls and for every command."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from os import PathLike
from types import EllipsisType
from typing import Any

from pqpart.errors import InputError

__all__ = ["DELIMITER_NAMES", "WEIGHT_NAMES", "Options"]

WEIGHT_NAMES = ("weight", "value", "count", "multiplicity")
DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def _option(metavar: str | None, text: str, default: object = None, kind: type = str) -> Any:
    return field(default=default, metadata={"metavar": metavar, "text": text, "kind": kind})


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Options:
    """How to read a file. Each field is a flag too, and docs/formats.md has the rules."""

    format: str | None = _option("NAME", "One of {formats}.")
    # None ignores the weights, and `...` looks for them under their customary names.
    weight: str | EllipsisType | None = _option("NAME", "The column or attribute of weights.", ...)
    repeated: str = _option("auto|sum|once", "How repeated pairs count.", "auto")
    round_weights: int | None = _option("DIGITS", "Round weights to so many decimals.", kind=int)
    vertex_weight: str | None = _option("NAME", "The vertex weights for size.")
    vertices: str | PathLike[str] | None = _option("FILE", "A table of names, then attributes.")
    vertex_name: str | None = _option("NAME", "The node attribute that names the vertices.")
    index: int | None = _option("N", "Which graph of several, from 0.", kind=int)
    encoding: str | None = _option("NAME", "The text encoding, such as cp1252.")
    delimiter: str | None = _option("CHAR", "One character, tab or space.")
    header: bool | None = _option(None, "Whether a table has a header row.", kind=bool)
    columns: str | Sequence[str] | None = _option("A,B", "A table's two columns of vertices.")
    decimal: str | None = _option(".|,", "The decimal mark of the weights.")
    skip_lines: int = _option("N", "Pass over the first lines, such as a title.", 0, int)

    def __post_init__(self) -> None:
        if self.repeated not in ("auto", "sum", "once"):
            raise InputError(f"--repeated takes auto, sum or once, not {self.repeated!r}")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal takes '.' or ',', not {self.decimal!r}")
        for each in fields(self):
            flag, value = f"--{each.name.replace('_', '-')}", getattr(self, each.name)
            is_count = value is None or (type(value) is int and value >= 0)
            if each.metadata["kind"] is int and not is_count:
                raise InputError(f"{flag} takes a whole number from 0, not {value!r}")
            is_name = isinstance(value, str | EllipsisType | None)
            if each.name in ("weight", "vertex_weight", "vertex_name") and not is_name:
                raise InputError(f"{flag} takes a name, not {value!r}")
        separator = self.separator
        if separator is not None and (len(separator) != 1 or separator in '"\r\n\0'):
            raise InputError(f"--delimiter takes one character, tab or space, not {separator!r}")
        if self.ends is not None and len(self.ends) != 2:
            raise InputError(f"--columns takes two columns, as in from,to; not {self.columns!r}")

    @property
    def separator(self) -> str | None:
        """The delimiter as a character. A space stands for any run of white space."""
        return self.delimiter and DELIMITER_NAMES.get(self.delimiter, self.delimiter)

    @property
    def ends(self) -> list[str] | None:
        """The names or numbers of the columns of vertices."""
        if self.columns is None:
            return None
        columns = self.columns.split(",") if isinstance(self.columns, str) else self.columns
        return [str(column).strip() for column in columns]

    @property
    def weight_names(self) -> tuple[str, ...]:
        """The names that the weights may go by, in lower case, the preferred one first."""
        return (self.weight.casefold(),) if isinstance(self.weight, str) else WEIGHT_NAMES
