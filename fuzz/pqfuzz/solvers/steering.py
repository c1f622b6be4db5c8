"""A hurried `optimise` may get a start, a gap or a Ctrl-C, and must then heed it."""

from __future__ import annotations

from fractions import Fraction
from random import Random
from typing import Any

import pqpart
from pqfuzz.case import Question
from pqfuzz.problems import Clusters, witness_in
from pqoracle.problem import Problem, objective_value

_START_SHARE, _GAP_SHARE, _STOP_SHARE = 0.2, 0.1, 0.2


class Steering:
    """What a caller does to one run. It follows from the question's seed."""

    def __init__(self, problem: Problem, question: Question) -> None:
        self._problem, self._objective = problem, str(question.objective)
        self._start: Clusters | None = None
        self._gap = self._reports = 0
        if not question.hurried or question.objective is None:
            return
        rng, n = Random(f"{question.seed} steering"), problem.n
        if n and rng.random() < _START_SHARE:  # One of many clusters is often valid.
            labels = rng.choices(range(rng.choice([2, n, 4 * n])), k=n)
            self._start = sorted([v for v in range(n) if labels[v] == x] for x in set(labels))
        if not question.polish:  # Or the campaign would count the local search's result as poor.
            self._gap = rng.choice([5, 25, 50]) * (rng.random() < _GAP_SHARE)
            self._reports = rng.randint(1, 6) * (rng.random() < _STOP_SHARE)

    def optimise(self, graph: pqpart.Graph, arguments: dict[str, Any]) -> pqpart.Result:
        """It raises if the result is worse than the bounds that were reported."""
        reports: list[tuple[float, float]] = []

        def on_bounds(bound: float, value: float | None) -> None:
            reports.append((bound, value or 0))
            if len(reports) == self._reports:
                raise KeyboardInterrupt

        start = None if self._start is None else [*map(set, self._start)]
        try:
            result = pqpart.optimise(
                graph, start=start, gap=self._gap / 100 or None, on_bounds=on_bounds, **arguments
            )
        except pqpart.Interrupted as stop:
            if not 0 < self._reports <= len(reports):
                raise
            result = stop.result
        for bound, value in reports:
            if (result.objective_bound or 0) < bound or (result.objective_value or 0) > value:
                raise RuntimeError(f"it reported {bound} to {value}, and then returned less")
        return result

    def excuses(self, result: pqpart.Result) -> bool:
        """Whether an exact run may end so, with no optimum."""
        value, bound = Fraction(result.objective_value or 0), Fraction(result.objective_bound or 0)
        return self._reports > 0 or 100 * (value - bound) <= self._gap * value

    def unheeded_start(self, result: pqpart.Result) -> str | None:
        """In words, what is wrong with the result's account of its start."""
        start, told = self._start, result.start
        # An unknown answer may have clusters beyond q, and then says nothing of the start.
        if start is None or result.clusters is None or result.objective_value is None:
            return None
        is_valid = witness_in(start, self._problem, None) is not None
        truth = is_valid, is_valid, sorted(map(sorted, result.clusters)) == start
        if told is None or (told["valid"], not told["repaired"], not told["moved"]) != truth:
            return f"it says {told} of the start {start}"
        value = objective_value(self._problem, self._objective, start)
        is_worse = is_valid and result.objective_value > value
        return f"its partition is worse than its start {start}" if is_worse else None
