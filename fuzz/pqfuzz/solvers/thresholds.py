"""Lower our methods' thresholds, so that small cases run the code that is meant for hard ones."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from random import Random

from pqoracle import ilp_cover, pseudo_boolean
from pqpart.evidence import certificates
from pqpart.objectives import polishing
from pqpart.objectives.multilevel import annealing
from pqpart.search import finder, flow, pacing, refinement, tree
from pqpart.search.large import knapsack, parts, relaxation, ties

# The odds of each, and its values. None may make an answer wrong. Those that shut a path are rare,
# or few cases would get through all of them.
_ALWAYS, _OFTEN, _SELDOM = 1, 0.7, 0.25
_LOWER = (
    (_ALWAYS, finder, "TURN", (100, 400, 5000)),
    (_ALWAYS, finder, "SCOUT_TURN", (100, 400)),
    (_OFTEN, flow, "OUTWARD_PHASES", (0, 1)),
    (_OFTEN, pacing, "FAILURES_PER_REST", (1,)),
    (_OFTEN, tree, "GUESSES", ((),)),  # A lucky guess hides a bound that prunes too much.
    (_OFTEN, tree, "DEAR_BRANCH", (1,)),
    (_OFTEN, refinement, "PRIME", (5, 13, 31, 61)),  # Colours then collide.
    (_OFTEN, tree, "HUGE", (2,)),
    (_SELDOM, relaxation, "SMALL_PIECE", (0, 0, 2)),
    (_SELDOM, parts, "LARGEST", (1, 4)),
    (_SELDOM, parts, "PATIENCE", (6,)),
    (_SELDOM, knapsack, "CAPACITY", (2, 4)),
    (_SELDOM, knapsack, "HISTORY", (2, 6)),
    (_SELDOM, ties, "PATIENCE", (12,)),
    (_ALWAYS, annealing, "MOST_REPAIRS", (0, 1)),  # It then often ends beyond p or q.
    (_ALWAYS, polishing, "STEPS_PER_SMALL_ARC", (0, 300)),
    (_ALWAYS, certificates, "MAX_ENTRIES", (20_000,)),  # Long proofs would take half of the time.
    (_ALWAYS, pseudo_boolean, "_MAX_TOTALIZER_CLAUSES", (0, 200)),
    (_ALWAYS, ilp_cover, "_FIRST_VERTICES", (1,)),
    (_ALWAYS, ilp_cover, "_GROWTH", (2,)),
)


@contextmanager
def lowered(seed: int) -> Iterator[None]:
    rng, usual = Random(seed), [getattr(module, name) for _, module, name, _ in _LOWER]
    try:
        for odds, module, name, values in _LOWER:
            if rng.random() < odds:
                setattr(module, name, rng.choice(values))
        yield
    finally:
        for (_, module, name, _), value in zip(_LOWER, usual, strict=True):
            setattr(module, name, value)
