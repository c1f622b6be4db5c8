"""Lower our methods' thresholds, so that small cases run the code that is meant for hard ones."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from random import Random

from pqoracle import pseudo_boolean
from pqpart.search import finder, flow, tree
from pqpart.search.large import parts, relaxation

# None of these may change an answer.
_LOWER = (
    (finder, "TURN", (100, 400, 5000)),
    (finder, "SCOUT_TURN", (100, 400)),
    (flow, "OUTWARD_PHASES", (0, 1, 64)),
    (tree, "HUGE", (2, 256)),
    (tree, "DEAR_BRANCH", (1, 20)),
    (relaxation, "SMALL_PIECE", (0, 2, 40)),
    (parts, "LARGEST", (1, 4, 60)),
    (pseudo_boolean, "_MAX_TOTALIZER_CLAUSES", (0, 200)),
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
