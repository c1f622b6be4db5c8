"""A form of choices: on each row a name, and then the names that this person chose."""

import re
from collections.abc import Iterator

from pqpart.core.graph import Graph
from pqpart.core.phrases import listed
from pqpart.errors import FileError
from pqpart.formats.edges.records import Records, numbering
from pqpart.formats.tables.sheet import Sheet
from pqpart.formats.tables.table import Column, Table
from pqpart.formats.tables.titles import find_ends, find_weights, is_title, key_of
from pqpart.formats.text.cells import plainly
from pqpart.formats.text.source import Source, shown

__all__ = ["is_form", "read", "read_form"]

NOBODY = re.compile(r"\W*|(n/a|no|nope|none|(no|any)[ -]?(one|body)|don.t (mind|care))\W*")
# Under such a title a name may be more than a wish, or the opposite of one.
NO_WISH = re.compile(
    r"(?i)avoid|\bno[nt]\b|n['’]t\b|never|apart|away|dislike|enem|rival|conflict|separat|without"
    r"|exclu|least|worst|must|together"
)
RANKED = re.compile(r"(?i)choice|pref|pick|wish")


class Roll:
    """The names that have a row. It finds them in cells as people type them."""

    def __init__(self, own: Column) -> None:
        self.own = own
        self._by_key = {_key(name): name for name in own.cells if name}
        self._marks = "".join(mark for mark in ";,|" if not any(mark in x for x in own.values))

    def names_in(self, cell: str) -> list[str]:
        """A cell may list several. A name with no row stays as it is."""
        parts = map(str.strip, re.split(f"[{self._marks}\n]", cell))
        names = (x if x in self.own.values else self._by_key.get(_key(x), x) for x in parts)
        return [
            name for name in names if name in self.own.values or not NOBODY.fullmatch(_key(name))
        ]

    def share(self, column: Column) -> float:
        """How much of the column is names that have a row."""
        known = [name in self.own.values for cell in column.cells for name in self.names_in(cell)]
        return sum(known) / max(len(known), 1)


def _key(name: str) -> str:
    return plainly(name).casefold()


def is_form(table: Table) -> bool:
    """Whether the titles speak of choices, and the rows are no plain edges."""
    titles, chosen = table.titles, [x for x in table.columns if is_title(x.title, "choice")]
    if not chosen or table.source.options.ends or find_ends(titles) or not (roll := _roll(table)):
        return False
    chosen = [column for column in chosen if roll.own.is_numeric or not column.is_numeric]
    if len(chosen) > 1 and all(RANKED.search(column.title) for column in chosen):
        return True
    # In "id,friend1,friend2" the first column may just number the pairs.
    is_index = roll.own.is_numeric and not is_title(roll.own.title, "person")
    if is_index or find_weights(titles) or not any(map(roll.share, chosen)):
        return False
    if len(chosen) > 1 or any(map(NO_WISH.search, titles)):
        return True
    return roll.own.is_key and any(len(roll.names_in(cell)) != 1 for cell in chosen[0].cells)


def read(source: Source) -> Graph:
    sheet = Sheet(source)
    return read_form(sheet, sheet.table(presume_header=True))


def read_form(sheet: Sheet, table: Table) -> Graph:
    """Each name is joined to each of its choices. The groups go to the source's `stated`."""
    source, rows = sheet.source, list(sheet.rows_from(table.rows[0].line)) if table.rows else []
    table, source.format = Table(source, table.header, rows), "choices"
    table.check_width()
    source.uses_weights(False)
    if (roll := _roll(table)) is None:
        raise source.error("a form needs a column of names, and then their choices", table.line)
    constraints = {
        how: list(map(table.column, titles)) for how, titles in source.options.constraints.items()
    }
    wishes = _wishes(table, roll, [column for each in constraints.values() for column in each])
    titles = listed(list(map(str, wishes))) or "no column"
    source.note(f"read as a form: the names are in {roll.own}, and their choices in {titles}")
    index, records, line_of = numbering(), Records(source), dict[str, int]()
    for line, name, chosen in _answers(table, roll, wishes):
        if not key_of(name):
            raise source.error("this row has no name", line, "fill it in, or remove the row")
        if (first := line_of.setdefault(_key(name), line)) != line:
            raise source.error(f"{shown(name)} has a row on line {first} too", line, "keep one")
        records.add_star(line, index[name], [index[other] for other in chosen])
    for how, columns in constraints.items():
        pairs = ((name, x) for _, name, chosen in _answers(table, roll, columns) for x in chosen)
        groups = {frozenset((index[u], index[v])): [u, v] for u, v in pairs if u != v}
        source.stated.setdefault("conditions", {})[how] = list(groups.values())
    if absent := [name for name in index if _key(name) not in line_of]:
        names = listed([*map(shown, absent[:5]), *["others"] * (len(absent) > 5)])
        source.warn(f"no row is for {names}, who will be placed all the same; check the spelling")
    return records.graph(list(index))


def _answers(
    table: Table, roll: Roll, columns: list[Column]
) -> Iterator[tuple[int, str, list[str]]]:
    """Each row's line, its name, and the distinct names in these columns."""
    for at, (row, name) in enumerate(zip(table.rows, roll.own.cells, strict=True)):
        chosen = (other for column in columns for other in roll.names_in(column.cells[at]))
        yield row.line, name, list(dict.fromkeys(chosen))


def _roll(table: Table) -> Roll | None:
    """Of the column that was asked for, or else of the one whose names are chosen the most."""
    if asked := table.source.options.ends:
        return Roll(table.column(asked[0]))
    columns = [column for column in table.columns[:100] if column.values]
    chosen = [column for column in columns if is_title(column.title, "choice")]

    def fit(roll: Roll) -> tuple[bool, bool]:
        is_chosen = any(roll.share(x) for x in chosen or columns if x is not roll.own)
        return is_chosen, is_title(roll.own.title, "vertex", "person")

    candidates = [x for x in columns if x not in chosen and not is_title(x.title, "extra")]
    return max(map(Roll, candidates if table.header else columns[:1]), key=fit, default=None)


def _wishes(table: Table, roll: Roll, constraints: list[Column]) -> list[Column]:
    """The columns whose names are edges. Any other must be named by a flag, or hold no names."""
    source = table.source
    if asked := source.options.ends:
        return [column for column in map(table.column, asked[1:]) if column not in constraints]
    others = [x for x in table.columns if x is not roll.own and x not in constraints]
    others = [x for x in others if any(map(roll.names_in, x.values))]
    if not table.header:
        return others
    others = [x for x in others if not (x.is_index or is_title(x.title, "extra"))]
    wordy = [column for column in others if roll.own.is_numeric or not column.is_numeric]
    titled = [column for column in wordy if is_title(column.title, "choice")]
    # Under the title of a choice, one name that has a row is evidence enough.
    holding = [column for column in wordy if roll.share(column) > (0 if column in titled else 0.5)]
    wishes = [column for column in holding if column in titled] or holding or titled
    for column in wordy:
        if NO_WISH.search(column.title) or (column in titled + holding and column not in wishes):
            raise _unexplained(table, column, [roll.own, *wishes])
    for column in (column for column in others if column not in wishes):
        source.note(f"its {column} holds no names, and is not used")
    if not wishes and not constraints:
        raise source.error("no column holds choices", table.line, "give --columns NAME,A,B")
    return wishes


def _unexplained(table: Table, column: Column, clear: list[Column]) -> FileError:
    at, rest = column.at + 1, ",".join(str(each.at + 1) for each in clear if each is not column)
    remedy = (
        f"give --apart-choices {at} or --together-choices {at} for a rule, "
        f"--columns {rest},{at} for a wish, or --columns {rest} to leave it out"
    )
    return table.source.error(f"it is not clear what its {column} means", table.line, remedy)
