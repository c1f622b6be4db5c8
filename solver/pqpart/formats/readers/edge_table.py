"""Edge lists, CSV and TSV. Their shapes are a list of neighbours, a matrix, and an edge a row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from pqpart.core.graph import Graph
from pqpart.core.phrases import counted
from pqpart.formats.edges.naming import Naming
from pqpart.formats.edges.records import Records
from pqpart.formats.readers import adjacency_list, choices, matrix
from pqpart.formats.readers.attributes import AttributeWeights, split_off_attributes
from pqpart.formats.readers.edge_columns import choose_columns, konect_kind
from pqpart.formats.readers.labels import note_similar_names
from pqpart.formats.tables.delimiters import COMMENT
from pqpart.formats.tables.rows import Row, split_evenly
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import Table, counts_up
from pqpart.formats.tables.titles import find_ends
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import Source, shown

__all__ = ["read"]

BATCH = 4096
FEW_ROWS = 10  # In a shorter list, the first edge often equals the counts by chance.
SETTLE = "give --header to skip it, or --no-header to keep it as an edge"
RESHAPE = (
    "correct it, or give --delimiter, or --skip-lines N for a title, or --format adjlist if a row "
    "is a vertex and its neighbours"
)


def read(source: Source) -> Graph:
    sheet = Sheet(source)
    if source.options.constraints or source.options.ends[2:]:
        return choices.read_form(sheet, sheet.table())
    if not source.options.ends:
        if adjacency_list.has_colons(sheet.rows):
            source.note("read as an adjacency list, as each line starts with a name and a colon")
            return adjacency_list.read(source)
        if square := matrix.evident_square(sheet):
            return matrix.read_square(sheet, square)
    table = sheet.table()
    if choices.is_form(table):
        return choices.read_form(sheet, table)
    reader = RowReader(sheet, table)
    reader.read()
    names = list(reader.naming.index)
    if source.options.header is None:
        _check_first_row(sheet, table, reader.records, reader.naming.index)
    reader.naming.index.clear()
    note_similar_names(source, names)
    return reader.records.graph(names)


class RowReader:
    """Reads the rows: a block at a time where they are plain and even, or else one by one."""

    def __init__(self, sheet: Sheet, table: Table) -> None:
        self.source, self.splitter, self.table = sheet.source, sheet.splitter, table
        self.first = table.line if table.header or sheet.rows != table.rows else sheet.first
        self.columns = choose_columns(table, sheet.is_whole)
        self.naming, self.records = Naming(len(self.source.text) // 4), Records(self.source)
        has_attributes = bool(table.rows) and table.rows[0].attributes is not None
        self.attributes = AttributeWeights(self.source) if has_attributes else None
        # Joined files repeat their header. But such a row is an edge if its ends are vertices.
        cells = {x for row in table.rows if row.fields != table.titles for x in row.fields}
        ends = [title for at, title in enumerate(table.titles) if at in self.columns[1:3]]
        self.may_repeat = cells.isdisjoint(ends) and not all(map(is_numeric, table.titles))
        self.marked_rows: list[int] = []  # Lines that start as comments do, but could be edges.
        self.has_sides = konect_kind(self.source) == "bip"
        if self.has_sides:
            self.source.note("the two sides are numbered apart, as L1, L2, … and R1, R2, …")

    def read(self) -> None:
        blocks = self.source.blocks(self.first or 1)
        for line, block in blocks:
            if block.isspace() or (line != self.first and self._add_block(line, block)):
                continue
            lines: Iterable[tuple[int, str]] = enumerate(block.split("\n"), line)
            if '"' in block and self.splitter.delimiter != " ":
                # A quoted field may run past the block's end, so the rest goes row by row.
                rest = (enumerate(more.split("\n"), at) for at, more in blocks)
                lines = chain(lines, chain.from_iterable(rest))
            rows = filter(self._is_edge, self.splitter.rows(iter(lines)))
            while batch := list(islice(rows, BATCH)):
                self._add_rows(batch)
        if self.attributes is not None:
            self.attributes.tell()
        if self.marked_rows:
            self._settle_marked_rows()

    def _add_block(self, line: int, block: str) -> bool:
        """Add the block's rows, unless one of them needs a closer look."""
        delimiter, columns, attributes = self.splitter.delimiter, self.columns, list[str]()
        if self.attributes is not None:
            block, attributes = split_off_attributes(block, delimiter)
        is_plain = block and self.splitter.is_plain(block)
        if not is_plain or not (fields := split_evenly(block, delimiter, columns.width)):
            return False
        used = [fields[at] for at in columns[1:] if at is not None]
        if delimiter != " ":
            used = [list(map(str.strip, column)) for column in used]
            if not all(map(all, used)):
                return False
        if self.may_repeat and self.table.titles[columns.tail] in used[0]:
            return False
        self._add(range(line, line + len(used[0])), used, attributes)
        return True

    def _is_edge(self, row: Row) -> bool:
        header = self.table.header
        if header and row.line == header.line:
            return False
        if self.may_repeat and row.fields == self.table.titles:
            self.source.note(f"skipped line {row.line}, which repeats the header")
            return False
        if not row.is_comment:
            return True
        # "#a,#b" may be a row of hashtags. Under a CSV header it is; elsewhere it is a comment.
        if len(row.fields) != self.columns.width or row.fields[0].lstrip("#%/")[:1] in ' \t"':
            return False
        self.marked_rows.append(row.line)
        return header is not None and self.source.format != "edgelist"

    def _add_rows(self, rows: list[Row]) -> None:
        for row in rows:
            if len(row.fields) != self.columns.width or not all(row.fields) or row.attributes:
                self._pad(row)
        used = [[row.fields[at] for row in rows] for at in self.columns[1:] if at is not None]
        self._add([row.line for row in rows], used, [row.attributes or "{}" for row in rows])

    def _pad(self, row: Row) -> None:
        """Fill up a row that is merely short, and refuse one with too much or too little in it."""
        source, (width, tail, head, _), fields = self.source, self.columns, row.fields
        if row.attributes is not None and self.attributes is None:
            fields.append(row.attributes)
        is_bare = not (self.table.header or self.attributes)  # Nothing names further fields.
        may_be_ragged = is_bare and source.options.weight is None
        if len(fields) > max(3, width) and not source.options.ends:
            may_be_ragged &= not all(field in self.naming.index for field in fields[2:])
        if is_bare and (width, len(fields)) == (2, 3) and not may_be_ragged:
            cause = f"the weight is missing, as line {row.line} has a third field"
            remedy = f"fill it in, or give --unweighted, --header or --skip-lines {self.table.line}"
            raise source.error(cause, self.table.line, remedy)
        # White space cannot mark an empty field, so there is no telling which one is absent.
        is_shifted = self.splitter.delimiter == " " and 3 < width > len(fields) > 1
        if (len(fields) > width or is_shifted) and not may_be_ragged:
            short = f", or --skip-lines {self.table.line} if the header is too short"
            remedy = RESHAPE + short * bool(self.table.header)
            raise source.error(f"this row has {len(fields)} fields, not {width}", row.line, remedy)
        given = " ".join(fields)
        fields += [""] * (width - len(fields))
        if not fields[tail] or not fields[head]:
            raise source.error(f"expected two vertices, not {shown(given)}", row.line, RESHAPE)

    def _add(self, lines: Sequence[int], used: list[list[str]], attributes: list[str]) -> None:
        """`used` has the tails, the heads, and perhaps the weights."""
        tails, heads, *rest = used
        weights = rest[0] if rest else None
        if self.attributes is not None:
            weights = self.attributes.weights(attributes, lines)
        if self.has_sides:
            tails, heads = [f"L{name}" for name in tails], [f"R{name}" for name in heads]
        ends = tails + heads
        ends[0::2], ends[1::2] = tails, heads  # Vertices are numbered in reading order.
        indices = self.naming.indices(ends)
        self.records.add(lines, indices[0::2], indices[1::2], weights)
        self.source.check_size(len(self.naming.index), 0, lines[-1])

    def _settle_marked_rows(self) -> None:
        source, line = self.source, self.marked_rows[0]
        lines = f"{counted(len(self.marked_rows), 'line')} with a comment's mark in front"
        if self.table.header and source.format != "edgelist":
            source.note(f"read {lines} as edges, from line {line}; '# ' starts a comment")
        elif any(name.startswith(COMMENT) for name in self.naming.index):
            remedy = "quote the names that start so, and put a space after a comment's mark"
            raise source.error("this may be a comment or an edge", line, remedy)
        else:
            source.note(f"skipped {lines}, from line {line}; quote a name that starts so")


def _check_first_row(sheet: Sheet, table: Table, records: Records, names: dict[str, int]) -> None:
    """The table's start was judged by its first rows. The whole file may speak against that."""
    source, is_csv = table.source, table.source.format != "edgelist"
    is_sure = len(table.titles) > 2 or find_ends(table.titles) or source.options.ends
    for row in () if is_sure else sheet.rows[: len(sheet.rows) - len(table.rows)]:
        if row is table.header and not names.keys().isdisjoint(row.fields):
            raise source.error("this row looks like a header, but names a vertex", row.line, SETTLE)
        if row.fields[0] in names and not table.header:
            raise source.error(
                "this line looks like a title, but names a vertex", row.line, RESHAPE
            )
    if table.header or len(records) < 2 or table.rows[0].attributes:
        return
    fields, ends = table.rows[0].fields, {records.tails[0], records.heads[0]}
    if _are_counts(fields, len(records) - 1, names):
        other, is_odd, is_refused = (
            "the numbers of vertices and edges",
            True,
            len(records) > FEW_ROWS,
        )
    elif fields[0] == "0" and counts_up(fields):  # But 0,1 is the commonest first edge too.
        pairs = Counter(frozenset(row.fields[:2]) for row in table.rows[1:])
        is_odd = frozenset("01") in pairs and max(pairs.values()) == 1
        is_odd |= not any(map(is_numeric, frozenset().union(*pairs)))
        is_odd |= len(names) != 2 * len(records) and _stands_apart(ends, records)
        other, is_odd, is_refused = "a header of pandas", is_odd or is_csv, is_odd and is_csv
    elif not any(map(is_numeric, fields)):
        is_odd = bool(find_ends(fields)) or _stands_apart(ends, records)
        other, is_refused = "column names", is_odd and is_csv
        is_odd |= fields == ["u", "v"] and not is_csv
    else:
        return
    if is_refused:
        raise source.error(f"this row may be {other} or an edge", table.line, SETTLE)
    if is_odd or is_csv or fields[0] == "0":
        pair, tell = " and ".join(map(shown, fields[:2])), source.warn if is_odd else source.note
        tell(f"line {table.line} is read as an edge between {pair}; if {other}, give --header")


def _are_counts(fields: list[str], rows: int, names: Iterable[str]) -> bool:
    def is_up_to(name: str, most: float) -> bool:
        return name.isdecimal() and len(name) < 20 and int(name) <= most

    if fields[1:] != [str(rows)] or not is_up_to(fields[0], float("inf")):
        return False
    return all(name in fields or is_up_to(name, int(fields[0])) for name in names)


def _stands_apart(ends: set[int], records: Records) -> bool:
    """Whether no record but the first has one of these ends."""
    return all(ends.isdisjoint(memoryview(each)[1:]) for each in (records.tails, records.heads))
