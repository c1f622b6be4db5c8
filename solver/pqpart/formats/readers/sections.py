"""The sections under headings such as `*Edges`, which Pajek and Infomap share."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pqpart.formats.readers.labels import unescape
from pqpart.formats.text.source import Source

__all__ = ["Section", "label_of", "sections_of"]

HEADING = re.compile(r"^[^\S\n]*+\*[^\S\n]*+([^\W\d]*+)(.*)", re.MULTILINE)
LABEL = re.compile(r'"(.*?)(?<!\\)"(?!\S)|"([^"]*)"(?!\S)|([^\s"]\S*)')
COMMENT = ("%", "#")


class Section(NamedTuple):
    """A heading, with its line number and the text up to the next heading."""

    kind: str
    arguments: list[str]
    line: int
    body: str

    @property
    def argument(self) -> str:
        """What follows the heading's word: a count, or the number of a relation, as in `:2`."""
        return self.arguments[0] if self.arguments else ""

    def rows(self) -> Iterator[tuple[int, str]]:
        """The lines with content. The body starts with the heading's line end."""
        line, counted_to = self.line, 0
        for match in re.finditer(r"\S.*", self.body):
            line += self.body.count("\n", counted_to, match.start())
            counted_to = match.start()
            if not match[0].startswith(COMMENT):
                yield line, match[0]


def sections_of(source: Source) -> Iterator[Section]:
    """Each section, after a nameless one for the text above the first heading."""
    text, start = source.text, 0
    section = Section("", [], 1, "")
    for match in HEADING.finditer(text):
        section = section._replace(body=text[start : match.start()])
        yield section
        line = section.line + section.body.count("\n")
        arguments = match[2].partition("%")[0].split(maxsplit=2)
        section, start = Section(match[1].lower() or "*", arguments, line, ""), match.end()
    yield section._replace(body=text[start:])


def label_of(source: Source, line: int, rest: list[str]) -> str:
    """From what follows a vertex's id, if anything does."""
    label = LABEL.match(rest[0] if rest else '""')
    if label is None:
        raise source.error("a quoted label is not closed; correct its quotes", line)
    return unescape("".join(label.groups("")).replace('\\"', '"'))
