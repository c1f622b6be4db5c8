"""The caller's reading options, checked once. `load` describes them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from types import EllipsisType

from pqpart.errors import InputError

__all__ = ["DELIMITER_NAMES", "WEIGHT_NAMES", "Options"]

WEIGHT_NAMES = ("weight", "value", "count", "multiplicity")
DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Options:
    weight: str | EllipsisType | None = ...
    repeated: str = "auto"
    round_weights: int | None = None
    vertex_weight: str | None = None
    vertex_name: str | None = None
    index: int | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: str | Sequence[str] | None = None
    decimal: str | None = None
    skip_lines: int = 0

    def __post_init__(self) -> None:
        if self.repeated not in ("auto", "sum", "once"):
            raise InputError(f"--repeated takes auto, sum or once, not {self.repeated!r}")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal takes '.' or ',', not {self.decimal!r}")
        for flag, count in (
            ("--round-weights", self.round_weights),
            ("--index", self.index),
            ("--skip-lines", self.skip_lines),
        ):
            if count is not None and (type(count) is not int or count < 0):
                raise InputError(f"{flag} takes a whole number from 0, not {count!r}")
        for flag, name in (
            ("--weight", self.weight),
            ("--vertex-weight", self.vertex_weight),
            ("--vertex-name", self.vertex_name),
        ):
            if not isinstance(name, str | EllipsisType | None):
                raise InputError(f"{flag} takes a name, not {name!r}")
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
