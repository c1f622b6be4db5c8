"""The reading options, listed once for the Python calls and for every command."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from os import PathLike
from types import EllipsisType
from typing import Any

from pqpart.errors import InputError

__all__ = ["FLAGGED", "OF_ANY_FILE", "WEIGHT_NAMES", "Options"]

WEIGHT_NAMES = ("weight", "value", "count", "multiplicity")
DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
# The options that a file beside the graph has too, under its own flags, as in --vertices-encoding.
OF_ANY_FILE = ("encoding", "delimiter", "columns", "header", "skip_lines", "sheet", "format")


def _option(metavar: str | None, text: str, default: object = None, kind: type = str) -> Any:
    return field(default=default, metadata={"metavar": metavar, "text": text, "kind": kind})


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Options:
    """How to read a file. A field with a help text is a flag, and docs/formats.md has the rules."""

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
    columns: str | Sequence[str] | None = _option(
        "A,B", "The columns of an edge's ends, or of a form's name and choices."
    )
    together_choices: str | None = _option(
        "A,B", "A form's columns that name who must share a cluster."
    )
    apart_choices: str | None = _option("A,B", "A form's columns that name who must be kept apart.")
    sheet: str | None = _option("NAME", "Which sheet of a workbook.")
    decimal: str | None = _option(".|,", "The decimal mark of the weights.")
    skip_lines: int = _option("N", "Pass over the first lines, such as a title.", 0, int)
    role: str = ""  # Of a file beside the graph, such as "vertices". Its flags start with it.
    other_encoding: str | None = None  # For a file that is not UTF-8, and has none of its own.
    order: str | None = None  # Of the vertices, in a partition that is a vector.
    others: Mapping[str, Any] = field(default_factory=dict)  # As vertices_encoding, and the like.

    def __post_init__(self) -> None:
        def expect(name: str, is_right: bool, wanted: str) -> None:
            if not is_right:
                raise InputError(f"{self.flag(name)} takes {wanted}, not {getattr(self, name)!r}")

        expect("repeated", self.repeated in ("auto", "sum", "once"), "auto, sum or once")
        expect("decimal", self.decimal in (None, ".", ","), "'.' or ','")
        expect("order", self.order in (None, "numeric", "file"), "numeric or file")
        for name in "round_weights", "index", "skip_lines":
            value = getattr(self, name)
            expect(name, value is None or (type(value) is int and value >= 0), "a count from 0")
        for name in "format", "weight", "vertex_weight", "vertex_name", "sheet":
            expect(name, isinstance(getattr(self, name), str | EllipsisType | None), "a name")
        mark = "," if self.separator is None else self.separator
        expect("delimiter", len(mark) == 1 and mark not in '"\r\n\0', "one character, tab or space")
        expect(
            "columns", bool(self.role) or len(self.ends) != 1, "two columns or more, as in from,to"
        )

    def shapes(self, *shapes: str) -> tuple[str, ...]:
        """The one of these that was asked for as the format, or else all of them."""
        if self.format not in (None, *shapes):
            wanted = " or ".join(shapes)
            raise InputError(f"{self.flag('format')} takes {wanted}, not {self.format!r}")
        return (self.format,) if self.format else shapes

    def flag(self, name: str) -> str:
        return "--" + f"{self.role}-{name}".strip("-").replace("_", "-")

    def beside(self, role: str) -> "Options":
        """Those of a file that goes with the graph. It shares the decimal mark."""
        given = {name: self.others.get(f"{role}_{name}") for name in (*OF_ANY_FILE, "order")}
        own: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
        return Options(role=role, decimal=self.decimal, other_encoding=self.encoding, **own)

    @property
    def separator(self) -> str | None:
        """The delimiter as a character. A space stands for any run of white space."""
        return self.delimiter and DELIMITER_NAMES.get(self.delimiter, self.delimiter)

    @property
    def ends(self) -> list[str]:
        """The titles or numbers of the columns that were asked for."""
        return _listed(self.columns)

    @property
    def constraints(self) -> dict[str, list[str]]:
        """A form's columns that mean together or apart, if any were named."""
        given = {"together": self.together_choices, "apart": self.apart_choices}
        return {how: _listed(columns) for how, columns in given.items() if columns}

    @property
    def weight_names(self) -> tuple[str, ...]:
        """The names that the weights may go by, in lower case, the preferred one first."""
        return (self.weight.casefold(),) if isinstance(self.weight, str) else WEIGHT_NAMES


def _listed(columns: str | Sequence[str] | None) -> list[str]:
    columns = columns.split(",") if isinstance(columns, str) else columns
    return [str(column).strip() for column in columns or ()]


FLAGGED = [each for each in fields(Options) if each.metadata]
