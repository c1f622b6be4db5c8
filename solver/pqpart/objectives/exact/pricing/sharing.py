"""The rest of a long pass, in blocks of roots that workers can price at the same time.

A block sees the duals as all but the last few blocks before it have lowered them. Lowering them
further only makes each of its steps safer, so the pass still ends with duals that hold.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from pqpart.core.task import Run
from pqpart.objectives.exact.cuts import CutIndex
from pqpart.objectives.exact.part import Columns, Pairs, Part
from pqpart.objectives.exact.pricing.tree import PricingTree

if TYPE_CHECKING:
    from pqpart.objectives.exact.cuts import Cut

__all__ = ["Pass", "price_rest"]


class Pass(NamedTuple):
    """The arguments of `PricingTree`, of its `set_duals` and of its `price`."""

    pairs: Pairs
    values: array[int]
    constant: int
    cuts: Sequence[Cut]
    penalties: array[int]
    nodes: int
    quota: int


class Block(NamedTuple):
    """What the search of some roots has found, and their values after it."""

    roots: range
    values: array[int]
    found: Columns
    is_complete: bool
    proof: list[Any] | None
    entries: int
    steps: int


def price_rest(tree: PricingTree, part: Part, run: Run, rest: Pass) -> None:
    """Leave the paused tree and the values as a whole pass would."""
    length = max(1, tree.next_root // 32)

    def requests() -> Iterator[tuple[Any, ...]]:
        """Later roots have more candidates, so the last blocks are short."""
        first = tree.next_root
        while left := part.graph.n - first:
            roots = range(first, first + min(length, 1 + left // (2 * run.tuning.calls_ahead)))
            yield part, rest._replace(values=rest.values[:]), roots, tree.proof is not None
            first = roots.stop

    for block in run.in_order(_priced, requests()):
        rest.values[block.roots.start : block.roots.stop] = block.values
        tree.add(block.found, block.is_complete, block.proof, block.entries)
        run.counts["pricing_steps"] += block.steps
        run.check_time()
        fitting = len(block.roots) * run.tuning.call_steps // (2 * block.steps + 1)
        length = max(1, min(fitting, 2 * len(block.roots)))


def _priced(part: Part, run: Run, rest: Pass, roots: range, records: bool) -> Block:
    tree = PricingTree(part, rest.pairs, run.tuning, run.check_time, records)
    tree.set_duals(rest.values, rest.constant, CutIndex(part.graph.n, rest.cuts), rest.penalties)
    tree.price(rest.nodes, rest.quota, roots, 2**62)
    values = rest.values[roots.start : roots.stop]
    return Block(roots, values, tree.found, tree.is_complete, tree.proof, tree.entries, tree.steps)
