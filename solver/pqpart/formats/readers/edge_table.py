"""Edge lists, CSV and TSV: an edge a row, between vertices that are named freely."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, islice

from pqpart.core.phrases import counted
from pqpart.formats.edges.naming import Naming
from pqpart.formats.edges.records import Records
from pqpart.formats.readers import adjacency_list, lookalikes
from pqpart.formats.readers.attributes import AttributeWeights, flatten
from pqpart.formats.readers.elements import tell_of_attribute
from pqpart.formats.readers.labels import note_similar_names
from pqpart.formats.readers.matrix import find_shape, read_shaped
from pqpart.formats.tables.columns import choose_columns, konect_kind
from pqpart.formats.tables.delimiters import COMMENT
from pqpart.formats.tables.headers import Heading, find_heading
from pqpart.formats.tables.table import LONGEST_TITLE, Row, Table, split_evenly
from pqpart.formats.text.numerals import is_numeric
from pqpart.formats.text.source import GraphFile, Source, shown

__all__ = ["read"]

BATCH = 4096


def read(source: Source) -> GraphFile:
    source.choose_graph(1)
    source.refuse_vertex_weight()
    table = Table(source)
    source = table.source
    sample, is_whole = table.sample()
    rows = [row.fields for row in sample if not row.is_comment]
    if not source.options.ends and lookalikes.has_colons(rows):
        source.note("read as an adjacency list, as each line starts with a name and a colon")
        return adjacency_list.read(replace(source, format="adjlist"))
    shape = None if source.options.ends else find_shape(source, sample, is_whole)
    if shape is not None and shape.is_sure:
        return read_shaped(table, shape)
    if shape is not None and shape.is_likely:
        ends = "2,3" if shape.has_labels and shape.header else "1,2"
        raise source.error(
            "this may be an adjacency matrix; give --format matrix if it is, or "
            f"--columns {ends} if each row is an edge",
            shape.first_line,
        )
    heading = find_heading(source, sample, table.delimiter)._replace(is_whole=is_whole)
    lookalikes.refuse_unexplained_fields(source, heading)
    reader = RowReader(table, heading)
    lookalikes.refuse_unless_vertices(source, heading, reader.columns)
    first = heading.rows[0].line if heading.title else table.first
    records = reader.read(first if heading.header is None else heading.header.line)
    lookalikes.check_first_row(source, heading, records, reader.vertices)
    if not len(records):
        source.note("the file lists no edges, so the graph is empty")
    names = list(reader.vertices)
    reader.vertices.clear()
    note_similar_names(source, names)
    return source.result(records.graph(names))


class RowReader:
    """Reads the rows: a block at a time where they are plain and even, or else one by one."""

    def __init__(self, table: Table, heading: Heading) -> None:
        source = table.source
        self.source, self.table, self.header = source, table, heading.header
        self.columns = choose_columns(source, heading)
        self.first_line = heading.rows[0].line if heading.rows else None
        # A row like the header is an edge if that is of numbers, or its names are vertices too.
        names = [] if self.header is None else self.header.fields
        ends = {x for row in heading.rows if row.fields != names for x in row.fields}
        self.may_repeat_header = not all(map(is_numeric, names)) and ends.isdisjoint(
            names[self.columns.tail :][:1] + names[self.columns.head :][:1]
        )
        self.naming = Naming(dense=len(source.text) // 4)
        self.vertices = self.naming.index
        self.records = Records(source, point_may_group=table.delimiter == ";")
        self.has_attributes = bool(heading.rows) and heading.rows[0].attributes is not None
        self.attributes = None
        if self.has_attributes and source.options.weight is not None:
            self.attributes = AttributeWeights(source)
        self.rowlike_comments: list[int] = []
        self.comments_are_rows = self.header is not None and source.format != "edgelist"
        self.has_sides = konect_kind(source) == "bip"
        if self.has_sides:
            source.note(
                "the two sides are numbered apart, so the vertices are L1, L2, … and R1, R2, …"
            )

    def read(self, first: int) -> Records:
        blocks = self.source.blocks(first)
        for line, block in blocks:
            if block.isspace() or (line > first and self._add_block(line, block)):
                continue
            lines: Iterable[tuple[int, str]] = enumerate(block.split("\n"), line)
            if '"' in block and self.table.delimiter != " ":
                # A quoted field may run past the block's end, so the rest goes row by row.
                rest = (enumerate(more.split("\n"), at) for at, more in blocks)
                lines = chain(lines, chain.from_iterable(rest))
            rows = self.table.split(iter(lines))
            while batch := list(islice(rows, BATCH)):
                self._add_rows([row for row in batch if self._is_edge(row)])
        self._settle_attributes()
        self._settle_comments()
        return self.records

    def _add_block(self, line: int, block: str) -> bool:
        """Add the block's rows, unless one of them needs a closer look."""
        table, columns = self.table, self.columns
        if self.has_attributes:
            key = None if self.attributes is None else self.attributes.key
            block = flatten(block, table.delimiter, key)
            if key is not None:
                columns = replace(columns, width=3, weight=2)
        if not block or not table.is_plain(block):
            return False
        fields = split_evenly(block, table.delimiter, columns.width)
        if fields is None:
            return False
        used = [fields[at] for at in (columns.tail, columns.head, columns.weight) if at is not None]
        if table.delimiter != " ":
            used = [list(map(str.strip, column)) for column in used]
            if not all(map(all, used)):
                return False
        if self.header and any(name in used[0] for name in self.header.fields[columns.tail :][:1]):
            return False
        if self.attributes is not None and columns.weight is None:
            used.append(["1"] * len(used[0]))  # Should a later edge have a weight.
            self.attributes.lacking += len(used[0])
        self._add(range(line, line + len(used[0])), *used)
        return True

    def _is_edge(self, row: Row) -> bool:
        header = self.header
        is_repeat = header is not None and row.fields == header.fields and self.may_repeat_header
        if header is not None and (row.line == header.line or is_repeat):
            if row.line != header.line:
                self.source.note(f"skipped line {row.line}, which repeats the header")
            return False
        if not row.is_comment:
            return True
        # "#a,#b" may be a row of hashtags. Under a CSV header it is; elsewhere it is a comment.
        rest = row.fields[0].lstrip("#%/")
        if len(row.fields) != self.columns.width or not rest or rest[0].isspace():
            return False
        self.rowlike_comments.append(row.line)
        return self.comments_are_rows

    def _add_rows(self, rows: list[Row]) -> None:
        columns = self.columns
        for row in rows:
            if len(row.fields) != columns.width or not all(row.fields) or row.attributes:
                self._check(row)
        weights = None
        if self.attributes is not None:
            weights = [self.attributes.weight(row.attributes, row.line) for row in rows]
        elif columns.weight is not None:
            weights = [row.fields[columns.weight] for row in rows]
        tails = [row.fields[columns.tail] for row in rows]
        heads = [row.fields[columns.head] for row in rows]
        self._add([row.line for row in rows], tails, heads, weights)

    def _check(self, row: Row) -> None:
        """Refuse a row with too much or too little in it, and pad one that is merely short."""
        source, columns, fields = self.source, self.columns, row.fields
        flags = "--delimiter"
        if self.header is None and len(fields) != 2:
            flags += ", or --format adjlist if a row is a vertex and its neighbours"
        elif self.header and row.line == self.first_line and len(fields) > columns.width:
            flags += f", or --skip-lines {self.header.line} and --columns A,B by number"
        if self.header is None and row.line < (self.first_line or 0) + LONGEST_TITLE:
            flags += ", or --skip-lines N if the table has a title"
        is_bare = not (self.header or self.has_attributes)  # Nothing names the further fields.
        may_have_more = source.options.weight is None and is_bare
        may_have_more &= len(fields) <= max(3, columns.width) or not self._are_vertices(fields[2:])
        has_stray = row.attributes is not None and is_bare
        if (len(fields) > columns.width or has_stray) and not may_have_more:
            if len(fields) == 3 and is_bare and not has_stray:
                raise source.error(
                    f"the weight is missing, as line {row.line} has a third field; fill it in, "
                    "ignore the weights with --unweighted, or skip a row of counts with --header "
                    "or a title with --skip-lines N",
                    self.first_line,
                )
            raise source.error(
                f"this row has {len(fields) + has_stray} fields where {columns.width} are "
                "expected; quote names that hold the delimiter, or give " + flags,
                row.line,
            )
        if row.attributes is not None and self.header:
            fields.append(row.attributes)
        # White space cannot mark an empty field, so there is no telling which one is absent.
        is_shifted = self.table.delimiter == " " and 3 < columns.width > len(fields)
        given = " ".join(fields)
        fields += [""] * (columns.width - len(fields))
        if not fields[columns.tail] or not fields[columns.head]:
            raise source.error(
                f"expected two vertices, not {shown(given)}; correct or remove the row, or give "
                + flags,
                row.line,
            )
        if is_shifted and not may_have_more:
            raise source.error(
                f"this row has fewer than {columns.width} fields; fill it in, quote names that "
                f"hold spaces, or give {flags}",
                row.line,
            )

    def _are_vertices(self, fields: list[str]) -> bool:
        return not self.source.options.ends and all(field in self.vertices for field in fields)

    def _add(
        self,
        lines: Sequence[int],
        tails: list[str],
        heads: list[str],
        weights: list[str] | None = None,
    ) -> None:
        if self.has_sides:
            tails, heads = [f"L{name}" for name in tails], [f"R{name}" for name in heads]
        ends = tails + heads
        ends[0::2], ends[1::2] = tails, heads  # Vertices are numbered in reading order.
        indices = self.naming.indices(ends)
        self.records.add(lines, indices[0::2], indices[1::2], weights)
        self.source.check_size(len(self.vertices), 0, lines[-1] if lines else None)

    def _settle_attributes(self) -> None:
        if self.attributes is None:
            return
        if self.attributes.key is not None:
            tell_of_attribute(self.source, self.attributes.key, self.attributes.lacking)
        else:
            self.source.uses_weights(False)
            if choices := ", ".join(map(shown, islice(self.attributes.others, 20))):
                self.source.warn(
                    f"no attribute is called weight, so each edge counts 1; "
                    f"--weight takes {choices}"
                )
            self.records.forget_weights()

    def _settle_comments(self) -> None:
        if not self.rowlike_comments:
            return
        line = self.rowlike_comments[0]
        lines = f"{counted(len(self.rowlike_comments), 'line')} with a comment's mark in front"
        if self.comments_are_rows:
            self.source.note(f"read {lines} as edges, from line {line}; '# ' starts a comment")
        elif any(name.startswith(COMMENT) for name in self.vertices):
            raise self.source.error(
                "this may be a comment or an edge, as some names start with the same mark; "
                "put such names in double quotes, and a space after a comment's mark",
                line,
            )
        else:
            self.source.note(f"skipped {lines}, from line {line}; quote a name that starts so")
