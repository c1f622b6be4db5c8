"""Split a text into rows of fields."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from pqpart.errors import FileError
from pqpart.formats.tables.delimiters import COMMENT, QUOTED, TUPLE
from pqpart.formats.text.source import Source

__all__ = ["Row", "Splitter", "even_runs", "split_evenly"]

WORD = re.compile(rf"({QUOTED}|'[^']*+'|{TUPLE})(?!\S)|(\S+)")


class Row(NamedTuple):
    """`attributes` is a trailing dictionary. A comment's fields include its marker."""

    line: int
    fields: list[str]
    is_comment: bool = False
    attributes: str | None = None


class Splitter:
    """Makes rows of stripped fields. The delimiter " " stands for any run of white space."""

    def __init__(self, source: Source, delimiter: str) -> None:
        self.source, self.delimiter = source, delimiter
        self._special = ('"', "{", *COMMENT, *("('" if delimiter == " " else ""))
        edge = r"\s" if delimiter == " " else re.escape(delimiter)
        self._attributes = re.compile(rf"{edge}(\{{(?:\s*|['\d].*)\}})\s*$")
        self._after_quote = re.compile(rf'(?<!")" +(?={edge}|$)')

    def is_plain(self, block: str) -> bool:
        """Whether splitting at each delimiter is all that the block needs."""
        return not any(map(block.__contains__, self._special))

    def rows(self, lines: Iterator[tuple[int, str]]) -> Iterator[Row]:
        """The rows that are not empty, without their empty last fields."""
        for number, text in lines:
            if text.lstrip().startswith(COMMENT):
                try:  # A comment may prove to be a header or a row, but its quotes need not pair.
                    fields = self._fields(number, text, iter(()))
                except FileError:
                    fields = []
                yield Row(number, fields or [text.strip()], is_comment=True)
                continue
            match = self._attributes.search(text) if text.rstrip().endswith("}") else None
            if fields := self._fields(number, text[: match.start()] if match else text, lines):
                yield Row(number, fields, attributes=match[1] if match else None)

    def _fields(self, number: int, text: str, following: Iterator[tuple[int, str]]) -> list[str]:
        if self.delimiter == " ":
            return text.split() if self.is_plain(text) else self._words(number, text)
        if self.source.format == "edgelist" and "#" in text:  # A remark may follow the fields.
            first, tab, rest = text.partition("\t")
            text = first + tab + re.split(r"\s#", rest, maxsplit=1)[0]
        fields = text.split(self.delimiter)
        if '"' in text:  # A quoted field may run over several lines, so the reader may draw more.
            lines = chain([self._after_quote.sub('"', text)], (more for _, more in following))
            ended = (line + "\n" for line in lines)
            reader = csv.reader(ended, delimiter=self.delimiter, skipinitialspace=True, strict=True)
            try:
                fields = next(reader)
            except csv.Error as error:
                remedy = f"correct them, or give {self.source.flag('delimiter')}"
                raise self.source.error(
                    f"the quotes do not pair ({error})", number, remedy
                ) from None
        fields = list(map(str.strip, fields))
        while fields and not fields[-1]:
            fields.pop()
        return fields

    def _words(self, number: int, text: str) -> list[str]:
        words: list[str] = []
        for group, word in WORD.findall(text):
            if len(words) >= 2 and word.startswith(COMMENT):
                break
            if word.startswith('"'):
                raise self.source.error("a quoted name is not closed", number)
            words.append(group[1:-1].replace('""', '"') if group[:1] == '"' else group or word)
        return words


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
