"""Bound a node by one of the two relaxations, until that closes it or stalls."""

from __future__ import annotations

from collections.abc import Generator
from math import inf, sqrt
from typing import Any, TypeAlias

from pqpart.core.mishaps import check_room_for_numpy
from pqpart.core.task import Task
from pqpart.objectives.assignment.branching import Branching
from pqpart.objectives.assignment.completion import Completion
from pqpart.objectives.assignment.counting import Counting
from pqpart.objectives.assignment.node import Node
from pqpart.objectives.assignment.proof import ProofLog
from pqpart.objectives.assignment.relaxation import TOTAL, Relaxation
from pqpart.objectives.tree_packing.lengths import Lengths
from pqpart.objectives.tree_packing.packing import Packing

__all__ = ["Clusters", "PairBounding", "Starts", "TreeBounding"]

Clusters: TypeAlias = list[list[int]]
Starts: TypeAlias = dict[int, Any]  # Where the ancestors have left each focus, and the pairs.
# It yields after each round, with any partition that it has found, and returns whether it closes.
Rounds: TypeAlias = Generator[Clusters | None, None, bool]

PAIRS = -2  # Their key in `Starts`.
# A relaxation stalls once so many rounds have gained less than a share of what the bound lacks.
# It gets the first number of rounds if it starts afresh, and else the second.
TREE_ROUNDS, TREE_STALL = (12, 7), 0.27
HOPEFUL_STALL = 0.14  # The share while the lengths cost enough to promise that the node closes.
PAIR_ROUNDS, PAIR_STALL = (15, 4), 0.4
LEAST_GAIN = 1e-5  # Of the bound. With heavy weights it could otherwise creep on for ever.
STEP, PULL = 3.3, 0.6  # See `Lengths`. The step grows with the root of the share that is cut.
ENTRIES_PER_EDGE, MOST_ENTRIES = 20_000, 12_000_000  # The room for the rows along one path.


class Ascent:
    """The best estimate of a bound after each round."""

    def __init__(self, rounds: int, grain: int) -> None:
        self._rounds, self._grain, self._history = rounds, grain, list[float]()
        self.best = -inf

    def stalls_at(self, estimate: float, allowed: int, share: float) -> bool:
        self.best = max(self.best, estimate)
        self._history.append(self.best)
        if len(self._history) <= self._rounds:
            return False
        negligible = LEAST_GAIN * (abs(self.best) + 100 * self._grain)
        gain = self.best - self._history[-1 - self._rounds]
        return gain <= share * max(0.0, allowed - self.best) + negligible


class TreeBounding:
    """By packing trees. It bounds the total cut, or that of one cluster."""

    def __init__(self, task: Task, node: Node, counting: Counting, log: ProofLog) -> None:
        graph = task.linked
        self._node, self._grain, self._log = node, counting.grain, log
        step = STEP * sqrt((node.allowed + counting.grain) / (task.graph.total + 1))
        room = min(ENTRIES_PER_EDGE * graph.m, MOST_ENTRIES) + 1
        self.packing = Packing(graph, counting.sums, Lengths(graph, step, PULL), node.effort, room)
        self.relaxation = Relaxation(node, self.packing, counting.needed)
        self.branching = Branching(self.relaxation, task.graph.degree)
        self._completion = Completion(node, self.packing.lengths)
        self._cold_start = self.relaxation.saved()
        self.estimate = 0.0  # Of the last bound that stalled.

    def bound(self, focus: int, starts: Starts) -> Rounds:
        """The relaxation must have been contracted. A stall leaves a start for the children."""
        node, lengths, weights = self._node, self.packing.lengths, self.packing.weights
        self.relaxation.start_from(starts.get(focus, self._cold_start), focus, top_of(starts))
        ascent = Ascent(TREE_ROUNDS[focus in starts], self._grain)
        while True:
            estimate = self.relaxation.improve()
            allowed = node.allowed if focus == TOTAL else node.q
            # The estimate only says when to look. The integers decide.
            if estimate > allowed and weights.bound() > allowed:
                if self._log.is_kept:
                    self._log.close_by_rows(focus, weights.unit, weights.written(False))
                return True
            yield None
            share = HOPEFUL_STALL if lengths.cost > allowed else TREE_STALL
            if ascent.stalls_at(max(0.0, estimate), allowed, share):
                if focus != TOTAL or (clusters := self._completion.attempt()) is None:
                    starts[focus], self.estimate = self.relaxation.saved(), ascent.best
                    return False
                yield clusters

    def branch(self) -> tuple[int, list[int]]:
        v, children = self.branching.by_relaxation(), range(self._node.children())
        return v, sorted(children, key=lambda cluster: self.branching.distance(v, cluster))


class PairBounding:
    """By the semidefinite relaxation. It bounds the total cut, or shows that nothing is valid."""

    def __init__(self, task: Task, node: Node, counting: Counting, log: ProofLog) -> None:
        check_room_for_numpy()
        from pqpart.objectives.assignment.semidefinite import leaf, relaxation

        self._node, self._counting, self._log = node, counting, log
        self._relaxation = relaxation.PairRelaxation(task, node, counting.sums)
        self._closing_leaf, self.branch = leaf.closing_leaf, self._relaxation.branch
        self.estimate = 0.0  # Of the last bound that stalled.

    def bound(self, starts: Starts) -> Rounds:
        """A stall leaves a start for the children."""
        relaxation, most = self._relaxation, self._counting.cardinality.most
        relaxation.start_from(starts.get(PAIRS))
        ascent = Ascent(PAIR_ROUNDS[PAIRS in starts], self._counting.grain)
        while True:
            estimate = relaxation.improve()
            allowed = self._node.allowed if relaxation.counts_cut else 0
            if estimate > allowed and (leaf := self._closing_leaf(relaxation, most)) is not None:
                self._log.close_by_pairs(leaf)
                return True
            yield None
            if ascent.stalls_at(estimate, allowed, PAIR_STALL):
                starts[PAIRS], self.estimate = relaxation.saved(), ascent.best
                return False


def top_of(starts: Starts) -> int:
    """The height of the stack of trees that these starts rest on."""
    return max((start.top for focus, start in starts.items() if focus != PAIRS), default=0)
