"""Lower our methods' thresholds, so that small cases run the code that is meant for hard ones."""

from __future__ import annotations

from random import Random
from typing import Any

from pqfuzz.case import Question
from pqpart.core.tuning import TUNING, Tuning

# The odds of each, and its values. Those that shut a path are rare, or few cases would get through
# all of them. Add new ones at the end, so that a stored failure keeps the values that it had.
_ALWAYS, _OFTEN, _SELDOM = 1, 0.7, 0.25
_LOWER: dict[str, tuple[float, tuple[Any, ...]]] = {
    "turn_steps": (_ALWAYS, (100, 400, 5000)),
    "probe_steps": (_ALWAYS, (100, 400)),
    "outward_phases": (_OFTEN, (0, 1)),
    "failures_per_skip": (_OFTEN, (1,)),
    "greedy_start": (_OFTEN, (False,)),  # A lucky guess hides a bound that prunes too much.
    "symmetry_passes": (_OFTEN, (1,)),
    "hash_prime": (_OFTEN, (5, 13, 31, 61)),  # Colours then collide.
    "always_large": (_OFTEN, (2,)),
    "small_piece": (_SELDOM, (0, 0, 2)),
    "part_vertices": (_SELDOM, (1, 4)),
    "part_steps": (_SELDOM, (6,)),
    "knapsack_sums": (_SELDOM, (2, 4)),
    "knapsack_history": (_SELDOM, (2, 6)),
    "tie_steps": (_SELDOM, (12,)),
    "repair_sweeps": (_ALWAYS, (0, 1)),  # Annealing then often ends beyond p or q.
    "small_polish_steps": (_ALWAYS, (0, 300)),
    "small_cluster": (_SELDOM, (0,)),
    "first_pricing_nodes": (_OFTEN, (1, 3)),
    "share_room": (_OFTEN, (2,)),
    "listed_columns": (_OFTEN, (0, 10)),
    "cut_rounds": (_SELDOM, (0, 1)),
    "dive_share": (_OFTEN, (0,)),
    "proof_entries": (_ALWAYS, (20_000,)),  # Long proofs would take half of the time.
    "totalizer_clauses": (_ALWAYS, (0, 200)),
    "ilp_clusters": (_OFTEN, (0,)),
    "first_ilp_vertices": (_ALWAYS, (1,)),
    "ilp_growth": (_ALWAYS, (2,)),
    "dense_pairs": (_OFTEN, (0, 1000, 1000)),
    "dense_passes": (_OFTEN, (0,)),
    "steps_until_carried": (_ALWAYS, (0,)),
    "carried_points": (_OFTEN, (2, 4)),
    "steps_until_shared": (_OFTEN, (0, 0, 2000)),
    "call_steps": (_ALWAYS, (1, 200, 3000)),
    "call_nodes": (_ALWAYS, (0, 2)),
    "unused": (_SELDOM, (0, 0)),  # It is drawn and dropped, which keeps the later draws in place.
    "calls_ahead": (_OFTEN, (1, 3)),
    "worker_seconds": (_ALWAYS, (0,)),
    "small_part": (_OFTEN, (9,)),
    "first_region": (_ALWAYS, (2, 4)),
    "doll_steps": (_ALWAYS, (0, 0, 100, 10**6)),
    "doll_uses": (_ALWAYS, (1, 1, 5)),
    "piece_steps": (_OFTEN, (0, 0, 0, 100)),
    "few_clusters": (_SELDOM, (0,)),
    "brief_steps": (_SELDOM, (0, 30_000)),
    "lead_steps": (_OFTEN, (0, 30_000)),
    "steps_until_turns": (_SELDOM, (0,)),
    "steps_until_ladder": (_ALWAYS, (0,)),
    "pair_patience": (_SELDOM, (0,)),
}
_SHORT_PROOF_SHARE = 0.1  # A proof that is too long gives way to one of a lower bound.
_HELPED_SHARE = 0.15  # With any longer turn, a small tree mostly ends before its helpers begin.
_HELPERS: list[dict[str, Any]] = [
    {"doll_steps": 10**6, "piece_steps": 0, "dense_pairs": 1000},
    {"doll_steps": 0, "piece_steps": 10**5, "always_large": 2},
]
# On a small graph, the search over assignments mostly ends before it is shared or pricing begins.
_LATE_SHARE = 0.4
_LATE_STAGES: list[dict[str, Any]] = [
    {"few_clusters": 0, "brief_steps": 0},
    {"pair_vertices": 0, "steps_until_shared": 0, "call_steps": 1},
]


def tuning_for(question: Question, has_cardinality: bool = False) -> Tuning:
    if not question.hurried:
        return TUNING
    rng = Random(question.seed)
    low = {name: rng.choice(each) for name, (odds, each) in _LOWER.items() if rng.random() < odds}
    low.pop("unused", None)
    if rng.random() < _SHORT_PROOF_SHARE:
        low["proof_entries"] = rng.choice([30, 100, 300])
    if rng.random() < _HELPED_SHARE:
        low |= rng.choice(_HELPERS) | {"turn_steps": 1, "probe_steps": 1, "greedy_start": False}
    if has_cardinality and rng.random() < _LATE_SHARE:
        low |= rng.choice(_LATE_STAGES)
    return Tuning(**low)
