"""Edge records as a file lists them, and the rules that make a graph of them."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from pqpart.core.graph import MAX_EDGES, WEIGHT_LIMIT, Graph
from pqpart.core.phrases import counted
from pqpart.errors import InputError
from pqpart.formats.edges.merging import merge_pairs
from pqpart.formats.text.source import Source

__all__ = ["Records", "numbering"]


def numbering() -> defaultdict[str, int]:
    """A dictionary that gives each new key the next number."""
    return defaultdict(count().__next__)


class Records:
    """A reader `add`s records in batches, calls `merge`, checks what it must, and takes `graph`.

    Weights stay as spelt until the end, since the decimal mark and the scale depend on them all.
    Each spelling is then parsed once.
    """

    def __init__(self, source: Source, *, point_may_group: bool = False) -> None:
        self.source = source
        self.point_may_group = point_may_group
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
            self._spelling_of.fromlist(list(map(self._spellings.__getitem__, weights)))
        if len(self) > 2 * MAX_EDGES:
            message = f"it is past the limit of {MAX_EDGES:,} edges"
            raise self.source.error(message, self.place(len(self) - 1))

    def forget_weights(self) -> None:
        """Count each record as 1 after all."""
        self._spellings.clear()

    def place(self, record: int) -> int | str:
        """Where a record is in the file."""
        batch = bisect_right(self._batch_starts, record) - 1
        return self._batch_lines[batch][record - self._batch_starts[batch]]

    def merge(self, n: int) -> None:
        """Gather the records by pair, and set `pairs`, `loops`, `repeats` and `lopsided`.

        `lopsided` is a record whose pair is not listed equally from both ends, or None.
        """
        weights, self._scale = self._weights()
        self._merged, self.loops, self._weightless, lopsided = merge_pairs(
            n, self.tails, self.heads, weights, WEIGHT_LIMIT
        )
        self.pairs = len(self._merged[0])
        self.repeats = len(self) - self.loops - self._weightless - self.pairs
        self.lopsided = None if lopsided < 0 else lopsided

    def graph(
        self,
        names: Sequence[str],
        *,
        vertex_weights: Sequence[int] | None = None,
        always_mirrored: bool = False,
        never_mirrored: bool = False,
    ) -> Graph:
        """The merged graph. Some formats list each edge from both ends, and some never do."""
        if self.loops:
            self.source.note(f"dropped {counted(self.loops, 'loop')}, keeping the vertices")
        if self._weightless:
            self.source.note(f"dropped {counted(self._weightless, 'record')} of weight 0")
        low, high = self._merged[:2]
        weights = self._pair_weights(always_mirrored, never_mirrored)
        del self._merged, self.tails, self.heads
        try:
            return Graph(
                names, low, high, weights, scale=self._scale, vertex_weights=vertex_weights
            )
        except InputError as error:
            raise self.source.error(str(error)) from None

    def _weights(self) -> tuple[array[int], int]:
        if not self._spellings:
            return array("q", [1]) * len(self), 1
        from pqpart.formats.edges.weights import BadWeight, scale_weights

        try:
            values, scale = scale_weights(self.source, list(self._spellings), self.point_may_group)
        except BadWeight as error:
            record = self._spelling_of.index(self._spellings[error.spelling])
            raise self.source.error(error.message, self.place(record)) from None
        return array("q", map(values.__getitem__, self._spelling_of)), scale

    def _pair_weights(self, always_mirrored: bool, never_mirrored: bool) -> array[int]:
        upward, total, largest = self._merged[2:]
        rule, note = self.source.options.repeated, self.source.note
        repeats = self.repeats - self.pairs if always_mirrored else self.repeats
        repeated = counted(repeats, "repeated or opposite record")
        if not repeats:
            return largest
        if rule == "once":
            note(f"merged {repeated}: each pair counts once, at its largest weight")
            return largest
        if rule == "auto" and self.lopsided is None and not (always_mirrored or never_mirrored):
            added = "" if upward == largest else ", and repeats from the same end add up"
            note(
                f"every pair is listed from both ends and counts as one edge{added}; "
                "--repeated sum adds both ends up"
            )
            return upward
        note(f"added up {repeated}; --repeated once counts each pair once")
        return upward if always_mirrored else total
