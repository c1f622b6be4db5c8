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

# None of these may make an answer wrong.
_LOWER = (
    (finder, "TURN", (100, 400, 5000)),
    (finder, "SCOUT_TURN", (100, 400)),
    (flow, "OUTWARD_PHASES", (0, 1, 64)),
    (tree, "HUGE", (2, 256)),
    (tree, "DEAR_BRANCH", (1, 1, 20)),
    (relaxation, "SMALL_PIECE", (0, 2, 40)),
    (parts, "LARGEST", (1, 4, 60)),
    (pseudo_boolean, "_MAX_TOTALIZER_CLAUSES", (0, 200)),
    (tree, "GUESSES", ((), (), (False, True))),  # A lucky guess hides a bound that prunes too much.
    (refinement, "PRIME", (5, 13, 31, 61, refinement.PRIME)),  # Colours then collide.
    (pacing, "FAILURES_PER_REST", (1, 16)),
    (knapsack, "CAPACITY", (2, 4, 20_000)),
    (knapsack, "HISTORY", (2, 6, 10**6, 10**6)),
    (parts, "PATIENCE", (6, 600, 600)),
    (ties, "PATIENCE", (12, 20_000)),
    (annealing, "MOST_REPAIRS", (0, 1)),  # It then often ends beyond p or q.
    (polishing, "STEPS_PER_SMALL_ARC", (0, 300)),
    (certificates, "MAX_ENTRIES", (20_000,)),  # A few long proofs would take half of all the time.
    (ilp_cover, "_FIRST_VERTICES", (1,)),
    (ilp_cover, "_GROWTH", (2,)),
)


@contextmanager
def lowered(seed: int) -> Iterator[None]:
    rng, usual = Random(seed), [getattr(module, name) for module, name, _ in _LOWER]
    try:
        for module, name, values in _LOWER:
            setattr(module, name, rng.choice(values))
        yield
    finally:
        for (module, name, _), value in zip(_LOWER, usual, strict=True):
            setattr(module, name, value)
