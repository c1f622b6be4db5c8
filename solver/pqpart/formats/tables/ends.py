"""Which two columns of a table hold the ends of its edges. Files and frames follow one rule."""

from itertools import combinations

from pqpart.formats.tables.table import Column, counts_up
from pqpart.formats.tables.titles import find_ends, find_pair, is_title
from pqpart.formats.text.options import WEIGHT_NAMES

__all__ = ["choose_ends", "is_walk_or_tree"]

MOST_COMPARED = 30


def choose_ends(columns: list[Column], weight: int | None) -> tuple[int, int] | None:
    """Those with customary titles; or else the first two, if the others allow no second reading."""
    titles = [column.title for column in columns]
    if ends := find_ends(titles):
        return ends
    others = [column for column in columns if column.at != weight]
    while len(others) > 2 and is_title(others[0].title, "row"):
        del others[0]
    if sum(bool(column.title) for column in others) >= 2:
        others = [column for column in others if column.title]
    if len(others) < 2 or _is_matrix(columns, others):
        return None
    first, second, *rest = others[:MOST_COMPARED]
    # In "x,weight,y" the order is not the usual one, and "x,weight" has lost a column.
    is_clear = weight not in range(first.at, second.at)
    is_clear &= len(titles) > 2 or {title.casefold() for title in titles}.isdisjoint(WEIGHT_NAMES)
    is_clear &= not (rest and len(first.cells) > 1 and _names_rows(first, second, rest))
    pair = find_pair(titles)
    # In "year,node1,node2" the pair is the edge, and in "x,y,rating1,rating2" it is not.
    if rest and pair and weight not in pair and not (is_clear and pair[0] > second.at):
        return pair
    return (first.at, second.at) if is_clear else None


def _is_matrix(columns: list[Column], others: list[Column]) -> bool:
    """Whether it may be an adjacency matrix with a flaw, or one that is not square."""
    labels, titles = columns[0], [column.title for column in columns[1:]]
    may_be_numbered = len(others) <= 3 and all(map(str.isdigit, titles))
    if len(labels.values.intersection(titles)) > 1 and not may_be_numbered:
        return True
    if find_pair(titles) or not all(column.is_numeric for column in others[:MOST_COMPARED]):
        return False
    if others[0].at and not all(map(str.isdigit, labels.cells)):
        return not {"0", "0.0"}.isdisjoint(others[0].values | others[1].values)
    values = set().union(*(column.values for column in others[:3]))
    return len(others) > 2 and len(labels.cells) > 1 and values <= {"0", "1", "0.0", "1.0"}


def _names_rows(first: Column, second: Column, rest: list[Column]) -> bool:
    """Whether the first column may only name the rows, with the ends further on."""
    are_alike = second.is_numeric == rest[0].is_numeric
    if not first.values.isdisjoint(second.values):
        return are_alike and counts_up(first.cells) and not is_walk_or_tree(first, second)
    words = [column.values for column in (first, second, *rest) if not column.is_numeric]
    if any(one & other for one, other in combinations(words, 2)):
        return True
    is_shared = not second.values.isdisjoint(rest[0].values)
    return are_alike and first.is_key and (is_shared or counts_up(first.cells))


def is_walk_or_tree(tails: Column, heads: Column) -> bool:
    """For tails that count up: whether the heads are their successors, or their parents."""
    if not all(map(str.isdecimal, heads.cells)):
        return False
    steps = [
        int(head[:30]) - int(tail) for tail, head in zip(tails.cells, heads.cells, strict=True)
    ]
    is_walk = set(steps[:-1]) == {1} and (steps[-1] == 1 or heads.cells[-1] == tails.cells[0])
    return is_walk or max(steps) < 0
