"""The kinds of case over which a campaign is spread. Each is a cell in the report's table."""

from __future__ import annotations

from itertools import product

from pqfuzz.campaign.plan import Plan
from pqfuzz.case import Case
from pqfuzz.generators.depth import band
from pqfuzz.problems import has_free_q, heaviest_edge, with_free_q
from pqfuzz.subsets import MAX_BEST_VERTICES, best_value

ROW_NAMES = ("objective", "measure", "weights", "q_binds")
COLUMN_NAMES = ("p", "n_over_p")

_NONE = "none"
_WEIGHTS, _MOST_SMALL_WEIGHT = (_NONE, "small", "large"), 1000
_P_BANDS = (0, 1, 3, 5)


def cell_of(case: Case, least_q: int | None) -> tuple[str, ...]:
    """Its row, and then its column. q *binds* if the answer without it is another."""
    problem, objective = case.problem, case.question.objective
    binds = least_q is not None and problem.q < least_q and not case.question.minimise
    if objective and problem.n <= MAX_BEST_VERTICES and not has_free_q(problem):
        binds = best_value(problem, objective) != best_value(with_free_q(problem), objective)
    heaviest = heaviest_edge(problem)
    weights = _WEIGHTS[(heaviest > 1) + (heaviest > _MOST_SMALL_WEIGHT)]
    row = objective or _NONE, str(problem.measure), weights, "yes" if binds else "no"
    return *row, *_column(problem.n, problem.p)


def cells_within(plan: Plan) -> list[tuple[str, ...]]:
    """All that its settings allow, row by row."""
    stream, questions = plan.stream, plan.questions
    objectives = [_NONE] * (stream.objective_share < 1)
    objectives += stream.objectives if stream.objective_share else ()
    may_bind = not plan.no_q and not (questions and set(questions) <= {"smallest-q", "smallest-p"})
    weights = _WEIGHTS[:1] if plan.unweighted else _WEIGHTS
    rows = product(objectives, plan.measures, weights, ["no", *["yes"] * may_bind])
    bounds = filter(plan.allows_p, (*range(_P_BANDS[-1] + 1), plan.vertices[-1], plan.p or 0))
    columns = sorted({_column(n, p) for p, n in product(bounds, plan.vertices)})
    # No vertex fits in a size of 0.
    cells = ((*row, *column) for row, column in product(rows, columns))
    return [cell for cell in cells if (cell[1], cell[4]) != ("size", "0")]


def _column(n: int, p: int) -> tuple[str, str]:
    return (band(p, _P_BANDS), "< 3" if n < 3 * p else ">= 3") if p else ("0", "any")
