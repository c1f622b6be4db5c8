"""Find the table in a file, below any comments and caption.

One rule finds the header. It is a row of words that are no vertices, with a sign that they are
titles: a customary title, or a column of numbers below. Rows above it are a caption. A first row
without such a sign is for the kind of file to judge, as only it knows what a mistake would cost.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, takewhile

from pqpart.formats.tables.delimiters import choose_delimiter
from pqpart.formats.tables.rows import Row, Splitter
from pqpart.formats.tables.table import Table, cells_at, counts_up
from pqpart.formats.tables.titles import (
    are_set_names,
    find_ends,
    find_pair,
    has_title,
    is_title,
    key_of,
)
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.options import WEIGHT_NAMES
from pqpart.formats.text.source import Source, shown

__all__ = ["LONGEST_CAPTION", "SAMPLE_ROWS", "Sheet"]

LONGEST_CAPTION = 10
SET_TITLES = ("vertex", "person", "cluster", "place")
SAMPLE_ROWS, SAMPLE_FIELDS = 1000, 100_000


class Sheet:
    """A file's rows before it is known which is the header.

    `find` gives the vertex that a cell names. For a graph's own file it is None. Then only the
    first rows are held, and a cell passes for a vertex if another row has it too.
    """

    def __init__(self, source: Source, find: Callable[[str], object] | None = None) -> None:
        if source.format not in ("csv", "tsv", "edgelist"):
            source.format = {".csv": "csv", ".tsv": "tsv"}.get(source.suffix, "edgelist")
        self.delimiter, self.first = choose_delimiter(source, find)
        if source.format == "edgelist" and self.delimiter not in " \t":
            source.format = "csv"
        source.delimiter = self.delimiter
        self.source, self.find, self.splitter = source, find, Splitter(source, self.delimiter)
        self.rows: list[Row] = []
        self.comment: Row | None = None  # The last one above the rows.
        self.is_whole, fields = True, 0
        for row in self.splitter.rows(source.all_lines(self.first)):
            if not row.is_comment or (find and find(row.fields[0])):
                self.rows.append(row)
                fields += len(row.fields)
            elif not self.rows:
                self.comment = row
            if not find and (len(self.rows) >= SAMPLE_ROWS or fields >= SAMPLE_FIELDS):
                self.is_whole = False
                break

    def rows_from(self, line: int) -> Iterator[Row]:
        """All the file's rows from this line on, without comments."""
        rows = self.splitter.rows(self.source.all_lines(line))
        return (row for row in rows if not row.is_comment)

    def table(self, presume_header: bool = False) -> Table:
        """With `presume_header`, a first row of words that are no vertices needs no other sign."""
        rows, stated = self.rows, self.source.options.header
        if not rows or (rows[0].attributes is not None and not stated):
            return Table(self.source, None, rows)
        for at in range(0 if stated is False else min(LONGEST_CAPTION, len(rows))):
            if self._is_header(at):
                return self.below(at, has_header=True)
            if not self._may_be_caption(at):
                break
        if stated is not False and (header := self._commented_header(presume_header)):
            return Table(self.source, header, rows)
        at = self._caption_length(is_above_header=bool(stated) or presume_header)
        is_presumed = presume_header and self._are_words(at, rows[at].fields)
        return self.below(at, is_presumed if stated is None else stated)

    def below(self, at: int, has_header: bool) -> Table:
        """The table that starts at this row."""
        tell = self.source.warn if self.find and not has_header else self.source.note
        for row in self.rows[:at]:
            tell(f"skipped line {row.line}, {shown(' '.join(row.fields))}, as a title")
        if not has_header:
            return Table(self.source, None, self.rows[at:])
        header, *rows = self.rows[at:]
        if self._lacks_corner(header, rows):
            header = header._replace(fields=["", *header.fields])
        return Table(self.source, header, rows)

    def _is_vertex(self, cell: str, at: int) -> bool:
        """Of a cell in this row. A repeated header is no sign of one."""
        if self.find:
            return bool(self.find(cell))
        others = (row.fields for row in self.rows[at + 1 :] if row.fields != self.rows[at].fields)
        return bool(cell) and any(cell in fields for fields in others)

    def _are_words(self, at: int, cells: Sequence[str]) -> bool:
        return not any(is_numeric(cell) or self._is_vertex(cell, at) for cell in cells)

    def _is_header(self, at: int) -> bool:
        row, below = self.rows[at], self.rows[at + 1 : at + SAMPLE_ROWS]
        titles = row.fields
        # pandas leaves the title of its row labels empty, and R leaves it out.
        if not titles[0] and (all(cells_at(below, 0)) if self.find else len(titles) > 2):
            return True
        is_above_numbers = bool(below) and is_numeric(below[0].fields[-1])
        may_be_short = not self.find or (self.source.options.header and is_above_numbers)
        if may_be_short and self._lacks_corner(row, below):
            return True
        is_narrow = len(titles) < min(2, _usual_width(below))
        if not is_narrow and (telling := self._customary(titles, below)) is not None:
            return not any(self._is_vertex(title, at) for title in telling)
        if len(titles) < 2 or any(map(is_numeric, titles)) or not self._are_words(at, titles[:2]):
            return False
        is_prose = self.delimiter == " " and len(titles) != _usual_width(below)
        if is_prose or any(len(above.fields) == len(titles) for above in self.rows[:at]):
            return False
        numeric = [
            bool(title and below) and all(map(is_numeric, cells_at(below, place)))
            for place, title in enumerate(titles[:30])
        ]
        # Edge lists seldom have a header, so there one column of numbered vertices is too little.
        return any(numeric[2:]) or (all if self.source.format == "edgelist" else any)(numeric[:2])

    def _customary(self, titles: list[str], below: list[Row]) -> list[str] | None:
        """If the titles are customary, those of them that must be no vertices."""
        options, folded = self.source.options, [title.casefold() for title in titles]
        asked = {name.casefold() for name in chain(options.ends, *options.constraints.values())}
        known = {x for x in (*WEIGHT_NAMES, *options.weight_names, *asked) if not x.isdigit()}
        if not self.find and not known.isdisjoint(folded[2:]):
            return []
        if ends := find_ends(titles):
            return [titles[end] for end in ends]
        if asked and asked <= known.intersection(folded):
            return []
        is_numbered = titles[:2] == ["0", "1"] and counts_up(titles)  # As pandas does.
        if self.find and is_numbered and below and self.delimiter != " ":
            return titles
        if self.find and (has_title(titles, *SET_TITLES) or are_set_names(titles)):
            return [] if has_title(titles, "vertex") and has_title(titles, "cluster") else titles
        of_form = [title for title in titles[:100] if is_title(title, "vertex", "person", "choice")]
        may_be_edge = (self.delimiter == " " and len(titles) == 2) or any(map(is_numeric, titles))
        if len(of_form) > 1 and has_title(of_form, "choice") and below and not may_be_edge:
            return of_form
        if (pair := find_pair(titles)) and below and len(stem := key_of(titles[pair[0]])[:-1]) > 1:
            # Unless the vertices are named like that too.
            is_alike = any(key_of(x).startswith(stem) for at in pair for x in cells_at(below, at))
            return None if is_alike else titles if self.find else []
        return None

    def _lacks_corner(self, header: Row, below: list[Row]) -> bool:
        """Whether each row has a label in front, for which the header has no title."""
        titles, labels = header.fields, cells_at(below, 0)
        if self.find:
            return _usual_width(below) == len(titles) + 1 and len(set(labels)) == len(labels)
        if len(titles) < 2 or {len(row.fields) for row in below} != {len(titles) + 1}:
            return False
        if all(next(self.source.lines(row.line))[1][0] == '"' for row in (header, below[0])):
            return len(set(labels)) == len(labels) and all(map(str.isdigit, labels))
        # Over a column of numbers, a short header may just lack a title for the weights.
        is_whole = not is_numeric(below[0].fields[-1]) or titles[-1].casefold() in WEIGHT_NAMES
        return is_whole and counts_up(labels) and not any(map(is_numeric, titles))

    def _commented_header(self, is_expected: bool) -> Row | None:
        """The last opening comment, if it is a header, as in `#node1 node2 score`."""
        if self.comment is None:
            return None
        (first, *rest), width = self.comment.fields, max(len(row.fields) for row in self.rows)
        bare, is_prose = first.lstrip("#%/ "), not first.lstrip("#%/")[:1].strip()
        titles = [bare, *rest] if bare else rest
        if first == "#" and self.delimiter != " " and len(rest) + 1 == width:
            titles, is_prose = ["", *rest], False  # A sheet may call its column of row numbers #.
        elif self.find and len(titles) == 1:
            titles = titles[0].split()
        if self.find:  # Above rows of vertices, words with spaces are a remark.
            is_remark = not (is_expected and is_numeric(self.rows[0].fields[-1]))
            is_remark &= self.delimiter == " " or len(rest) + 1 < width
        else:  # Three fields need no titles, and "# from to w" must not hide their weights.
            is_remark = is_prose and width == 3 and not isinstance(self.source.options.weight, str)
        if is_remark or any(map(is_numeric, titles)):
            return None
        is_customary = self._customary(titles, [] if is_prose else self.rows) is not None
        return Row(self.comment.line, titles) if is_customary and len(titles) == width else None

    def _may_be_caption(self, at: int) -> bool:
        fields = self.rows[at].fields
        if self.find:  # A row with another delimiter is none.
            words = re.split(r"[\s,;|]+", " ".join(fields))
            return 2 * len(list(filter(self.find, words))) < len(words) and not self.find(fields[0])
        is_edge = any(map(is_numeric, fields)) or not self._are_words(at, fields[:2])
        return not (is_edge and len(fields) == _usual_width(self.rows))

    def _caption_length(self, is_above_header: bool) -> int:
        """With no header to end it, a caption must be plain, or a broken row would pass for one."""
        rows, width = self.rows, _usual_width(self.rows)
        caption = list(takewhile(lambda row: len(row.fields) != width, rows[:LONGEST_CAPTION]))
        if not 0 < len(caption) < len(rows):
            return 0
        table = rows[len(caption) :][:SAMPLE_ROWS]
        names = [cell for row in table[1:] or table for cell in row.fields[:2]]
        is_apart = table[0].line > caption[-1].line + 1
        is_set_off = is_apart or all(map(is_numeric, names))
        for at, (_, fields, *_) in enumerate(caption):
            if len(fields) == 1:
                is_prose = " " in fields[0] and not any(" " in name for name in names)
                is_plain = is_set_off or is_above_header or is_prose
            else:  # A delimited row may be a header over rows whose last cells are empty.
                is_plain = self.delimiter == " " and (is_set_off or len(fields) > width + 1)
                is_plain &= not (len(fields) == 3 and is_numeric(fields[2]))
                is_plain &= is_apart or len(fields) != width - 1  # R's header is one field short.
            if not (is_plain and self._may_be_caption(at) and self._are_words(at, fields[:1])):
                return at if self.find else 0
        return len(caption)


def _usual_width(rows: Sequence[Row]) -> int:
    """Of several columns, if any row has several. The later rows break a tie."""
    widths = Counter(len(row.fields) for row in reversed(rows[:SAMPLE_ROWS]) if len(row.fields) > 1)
    return widths.most_common(1)[0][0] if widths else 1
