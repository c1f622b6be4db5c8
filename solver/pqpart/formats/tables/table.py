"""Any table, whether it holds edges, vertices, groups or a partition, as rows of fields."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple

from pqpart.formats.tables.delimiters import COMMENT, QUOTED, TUPLE, choose_delimiter
from pqpart.formats.text.source import Source

__all__ = ["Row", "Table", "check_width", "column", "counts_up", "even_runs", "split_evenly"]

LONGEST_TITLE = 10
SAMPLE_ROWS = 1000
SAMPLE_FIELDS = 100_000
WORD = re.compile(rf"({QUOTED}|'[^']*+'|{TUPLE})(?!\S)|(\S+)")


class Row(NamedTuple):
    """`attributes` is a trailing dictionary. A comment's fields include its marker."""

    line: int
    fields: list[str]
    is_comment: bool = False
    attributes: str | None = None


def column(rows: Iterable[Row], at: int) -> list[str]:
    """A row that is too short gives an empty cell."""
    return [row.fields[at] if at < len(row.fields) else "" for row in rows]


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …, as a row index is."""
    return (
        bool(cells)
        and cells[0] in ("0", "1")
        and all(cell == str(number) for number, cell in enumerate(cells, int(cells[0])))
    )


def check_width(source: Source, rows: Iterable[Row], width: int) -> None:
    """Refuse a row with more fields than the table has columns."""
    for row in rows:
        if len(row.fields) > width:
            raise source.error(
                f"this row has {len(row.fields)} fields, and the table {width}; put names and "
                "numbers with separators in quotes",
                row.line,
            )


def split_evenly(block: str, delimiter: str, width: int) -> list[list[str]] | None:
    """The columns of a block whose lines all have `width` fields, with no loop in Python."""
    # Decoded text has no NUL, so one can stand for each line end.
    joined = block.replace("\n", f"{delimiter}\0{delimiter}")
    fields = joined.split(None if delimiter == " " else delimiter)
    lines = block.count("\n") + 1
    if (
        len(fields) != lines * (width + 1) - 1
        or fields[width :: width + 1].count("\0") != lines - 1
    ):
        return None
    return [fields[column :: width + 1] for column in range(width)]


def even_runs(
    source: Source, first: int, comment: tuple[str, ...]
) -> Iterator[tuple[Sequence[int], list[list[str]]]]:
    """The numbers and the columns of each run of lines that have one width and one opening word.

    It is for formats whose fields are numbers between white space, perhaps after a letter.
    """
    for start, block in source.blocks(first):
        width = len(block.partition("\n")[0].split())
        even = None if any(map(block.__contains__, comment)) else split_evenly(block, " ", width)
        if even and (not any(map(str.isalpha, even[0])) or len(set(even[0])) == 1):
            yield range(start, start + len(even[0])), even
        elif not block.isspace():
            split = enumerate(map(str.split, block.split("\n")), start)
            rows = ((line, row) for line, row in split if row and not row[0].startswith(comment))
            for _, run in groupby(rows, lambda x: (len(x[1]), x[1][0].isalpha() and x[1][0])):
                lines, fields = zip(*run, strict=True)
                yield lines, list(map(list, zip(*fields, strict=True)))


class Table:
    """Rows of stripped fields. The delimiter " " stands for any run of white space.

    Its `source` has the format that fits the delimiter, and `first` is the first line to split.
    """

    def __init__(self, source: Source) -> None:
        if source.format not in ("csv", "tsv", "edgelist"):
            kind = {".csv": "csv", ".tsv": "tsv"}.get(source.suffix, "edgelist")
            source = replace(source, format=kind)
        delimiter, self.first = choose_delimiter(source)
        if source.format == "edgelist" and delimiter not in " \t":
            source = replace(source, format="csv")
        self.source, self.delimiter = source, delimiter
        self.has_remarks = source.format == "edgelist" and delimiter in " \t"
        self._special = ('"', "{", *COMMENT, *("('" if delimiter == " " else ""))
        edge = r"\s" if delimiter == " " else re.escape(delimiter)
        self._attributes = re.compile(rf"{edge}(\{{(?:\s*|['\d].*)\}})\s*$")
        self._after_quote = re.compile(rf'(?<!")" +(?={edge}|$)')

    def is_plain(self, block: str) -> bool:
        """Whether splitting at each delimiter is all that the block needs."""
        return not any(map(block.__contains__, self._special))

    def rows(self, first: int | None = None) -> Iterator[Row]:
        return self.split(self.source.lines(first or self.first))

    def sample(self) -> tuple[list[Row], bool]:
        """The first rows, with the last comment above them, and whether they are all the rows."""
        sample: list[Row] = []
        fields = 0
        for row in self.rows():
            if not row.is_comment:
                sample.append(row)
                fields += len(row.fields)
            elif not fields:
                sample = [row]
            if len(sample) >= SAMPLE_ROWS or fields >= SAMPLE_FIELDS:
                return sample, False
        return sample, True

    def split(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        """The rows that are not empty, without their empty last fields.

        Of the comments, only those come that could be a row, and the last above each row.
        """
        prose = None
        for number, text in lines:
            bare = text.strip()
            if not bare:
                continue
            is_comment = bare.startswith(COMMENT)
            if is_comment and not bare.lstrip("#%/")[:1].strip():
                prose = number, text
                continue
            if prose is not None:
                yield Row(prose[0], self._split_comment(*prose), is_comment=True)
                prose = None
            if is_comment:
                yield Row(number, self._split_comment(number, text), is_comment=True)
                continue
            attributes = None
            if bare.endswith("}") and (match := self._attributes.search(text)):
                text, attributes = text[: match.start()], match[1]
            fields = self._split(number, text, lines)
            if fields:
                yield Row(number, fields, attributes=attributes)

    def _split_comment(self, number: int, text: str) -> list[str]:
        """A comment may prove to be a header or a row, but its quotes need not pair up."""
        paired = self.delimiter != " " and re.fullmatch(rf'(?>(?:[^"]|{QUOTED}(?![^\W]))*)', text)
        try:
            return self._split(number, text if paired else text.replace('"', ""), iter(()))
        except ValueError:
            return [text.strip()]

    def _split(self, number: int, text: str, following: Iterator[tuple[int, str]]) -> list[str]:
        if self.delimiter == " ":
            return self._words(number, text)
        if self.has_remarks and "\t" in text:
            first, _, rest = text.partition("\t")
            text = first + "\t" + re.split(r"\s#", rest, maxsplit=1)[0]
        if '"' in text:
            fields = self._quoted_fields(number, text, following)
        else:
            fields = text.split(self.delimiter)
        fields = list(map(str.strip, fields))
        while fields and not fields[-1]:
            fields.pop()
        return fields

    def _words(self, number: int, text: str) -> list[str]:
        if self.is_plain(text):
            return text.split()
        words: list[str] = []
        for group, word in WORD.findall(text):
            if len(words) >= 2 and word.startswith(COMMENT):
                break
            if word.startswith('"'):
                raise self.source.error("a quoted name is not closed; correct its quotes", number)
            if group.startswith('"'):
                group = group[1:-1].replace('""', '"')
            words.append(group or word)
        return words

    def _quoted_fields(
        self, number: int, text: str, following: Iterator[tuple[int, str]]
    ) -> list[str]:
        # A quoted field may run over several lines, so the reader may draw more.
        lines = chain([self._after_quote.sub('"', text)], (more for _, more in following))
        ended = (line + "\n" for line in lines)
        reader = csv.reader(ended, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        try:
            return next(reader)
        except csv.Error as error:
            raise self.source.error(
                f"the quotes do not pair up ({error}); correct them, or give --delimiter", number
            ) from None
