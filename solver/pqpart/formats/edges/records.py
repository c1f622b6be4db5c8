"""Edge records as a file lists them, and the rules that make a graph of them."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import count, islice
from operator import eq, sub

from pqpart.core.graph import MAX_EDGES, WEIGHT_LIMIT, Graph
from pqpart.core.phrases import counted
from pqpart.errors import InputError
from pqpart.formats.edges import precision
from pqpart.formats.edges.merging import merge_pairs
from pqpart.formats.text.source import Place, Source

__all__ = ["Records", "numbering"]

NO_WEIGHT = re.compile(r"-[\d.]|-?inf|nan?\Z", re.IGNORECASE)
ZERO = re.compile(r"[+-]?(?:0++[.,]?0*+|[.,]0++)(?:[eE][+-]?\d+)?")
FIRST_EDGES = 5
BOTH = "--repeated sum adds both ends up"


def numbering() -> defaultdict[str, int]:
    """A dictionary that gives each new key the next number."""
    return defaultdict(count().__next__)


class Records:
    """A reader `add`s records in batches, and takes `graph`. To check counts, it calls `merge`.

    Weights stay as spelt until the end, since the decimal mark and the scale depend on them all.
    Each spelling is then parsed once.
    """

    def __init__(self, source: Source, *, mirrored: bool | None = None) -> None:
        """Some formats list each edge from both ends and some never do. None allows either."""
        self.mirrored = mirrored
        self._scale = 0
        self.source = source
        self.tails, self.heads = array("q"), array("q")
        self._spellings = numbering()
        self._spelling_of = array("i")
        self._batch_starts: list[int] = []
        self._batch_lines: list[Sequence[int]] = []

    def __len__(self) -> int:
        return len(self.tails)

    def add(
        self, lines: Sequence[int], tails: list[int], heads: list[int], weights: list[str] | None
    ) -> None:
        """Append records, each with its line. Either every batch has weights or none has."""
        self._batch_starts.append(len(self))
        self._batch_lines.append(lines if isinstance(lines, range) else array("q", lines))
        self.tails.fromlist(tails)
        self.heads.fromlist(heads)
        if weights is not None:
            if any(map(eq, tails, heads)):
                # A loop is dropped, so a matrix may have anything on its diagonal.
                loops = zip(map(eq, tails, heads), weights, strict=True)
                weights = ["0" if is_loop and NO_WEIGHT.match(w) else w for is_loop, w in loops]
            self._spelling_of.fromlist(list(map(self._spellings.__getitem__, weights)))
        if len(self) > 2 * MAX_EDGES:
            raise self.source.error(f"it is past the limit of {MAX_EDGES:,} edges", remedy="")

    def add_star(self, line: int, tail: int, heads: list[int]) -> None:
        """Add a record from one vertex to each of these."""
        self.add([line] * len(heads), [tail] * len(heads), heads, None)

    def add_entries(self, entries: Iterable[tuple[int, int, int, str]], *, weighted: bool) -> None:
        """Add a matrix's (line, row, column, value). A zero is no edge, even without weights."""
        # A complex value has two parts.
        kept = [x for x in entries if x[3] != "0" and not all(map(ZERO.fullmatch, x[3].split()))]
        if kept:
            lines, tails, heads, values = map(list, zip(*kept, strict=True))
            self.add(lines, tails, heads, values if weighted else None)

    def place(self, record: int) -> int | str:
        """Where a record is in the file."""
        batch = bisect_right(self._batch_starts, record) - 1
        return self._batch_lines[batch][record - self._batch_starts[batch]]

    def merge(self, n: int) -> None:
        """Gather the records by pair, and set `pairs`, `loops`, `repeats` and `lopsided`.

        `lopsided` is a record whose pair is not listed equally from both ends, or None.
        """
        values, finest = self._values()
        places = finest
        if finest:
            total = sum(map(values.__getitem__, self._spelling_of))
            # Loops and repeats may not count, so the graph's own total decides.
            rough = Fraction(max(values) if max(values) < WEIGHT_LIMIT else total // 4, 10**finest)
            total_at = partial(self._total_at, n, values, finest)
            places = precision.most_places(finest, rough, total_at, self._warn_of_rounding)
            kept = counted(places, "decimal place")
            self.source.note(f"the weights are held to {kept}; q is in their units")
        self._merge_at(n, values, finest, places)

    def _warn_of_rounding(self, news: str) -> None:
        self.source.warn(f"{news}; --round-weights DIGITS keeps fewer")

    def _total_at(self, n: int, values: list[int], finest: int, places: int) -> int:
        self._merge_at(n, values, finest, places)
        return sum(self._pair_weights(None))

    def _merge_at(self, n: int, values: list[int], finest: int, places: int) -> None:
        if self._scale == 10**places:
            return
        self._scale = 10**places
        values = [min(precision.to_places(value, finest, places), WEIGHT_LIMIT) for value in values]
        weights = array("q", map(values.__getitem__, self._spelling_of))
        self._merged, self.loops, self._weightless, lopsided = merge_pairs(
            n, self.tails, self.heads, weights or array("q", [1]) * len(self), WEIGHT_LIMIT
        )
        self.pairs = len(self._merged[0])
        self.repeats = len(self) - self.loops - self._weightless - self.pairs
        self.lopsided = None if lopsided < 0 else lopsided

    def graph(self, names: Sequence[str], vertex_weights: Sequence[int] | None = None) -> Graph:
        """The merged graph."""
        self.source.check_size(len(names), 0)
        if not self._scale:
            self.merge(len(names))
        if not len(self) and self.source.format != "json":
            self.source.note("the file lists no edges")
        if self.loops:
            self.source.note(f"dropped {counted(self.loops, 'loop')}, keeping the vertices")
        if self._weightless:
            self.source.note(f"dropped {counted(self._weightless, 'record')} of weight 0")
        low, high = self._merged[:2]
        weights = self._pair_weights(self.source)
        proper = ((u, v) for u, v in zip(self.tails, self.heads, strict=True) if u != v)
        first = list(islice(proper, 100))
        del self._merged, self.tails, self.heads
        try:
            graph = Graph(
                names, low, high, weights, scale=self._scale, vertex_weights=vertex_weights
            )
        except InputError as error:
            raise self.source.error(str(error), remedy="") from None
        self.source.stated["first_edges"] = tuple(islice(_as_edges(graph, first), FIRST_EDGES))
        return graph

    def _values(self) -> tuple[list[int], int]:
        if not self._spellings:
            return [], 0
        from pqpart.formats.edges.weights import parse_weights

        def locate(spelling: str) -> tuple[str, Place]:
            return "the weight", self.place(self._spelling_of.index(self._spellings[spelling]))

        remedy = ", or ignore the weights with --unweighted"
        return parse_weights(self.source, list(self._spellings), locate, remedy)

    def _pair_weights(self, told: Source | None) -> array[int]:
        """Apply the rule for repeats, and tell this source of it."""
        upward, total, largest = self._merged[2:]
        rule = self.source.options.repeated
        repeats = self.repeats - self.pairs if self.mirrored else self.repeats
        repeated = counted(repeats, "repeated or opposite record")
        may_mirror = rule == "auto" and self.mirrored is None
        is_expected = rule != "auto" or self.source.format == "choices"  # Wishes are often mutual.
        if not repeats:
            return largest
        from_both_ends = zip(upward, map(sub, total, upward), strict=True)
        if rule == "once":
            weights = largest
            choice = f"merged {repeated}: each pair counts once, at its largest weight"
        elif may_mirror and self.lopsided is None:
            added = "" if upward == largest else ", and repeats from the same end add up"
            weights = upward
            is_expected |= self.source.format in ("matrix", "mtx", "adjlist")
            choice = f"every pair is listed from both ends and counts as one edge{added}; {BOTH}"
        elif may_mirror and self._scale > 1 and precision.are_nearly_equal(from_both_ends):
            weights, choice = upward, f"{precision.NEARLY_MIRRORED}; {BOTH}"
        else:
            weights = upward if self.mirrored else total
            choice = f"added up {repeated}; --repeated once counts each pair once"
        if told is not None:
            (told.note if is_expected else told.warn)(choice)
        return weights


def _as_edges(graph: Graph, pairs: list[tuple[int, int]]) -> Iterator[tuple[str, str, float]]:
    """Those of the pairs that are edges, once each, with their names and final weights."""
    for u, v in {frozenset(pair): pair for pair in pairs}.values():
        if v in (neighbours := graph.neighbours(u)):
            weight = graph.weight[graph.start[u] + neighbours.index(v)]
            yield str(graph.names[u]), str(graph.names[v]), graph.in_units(weight)
