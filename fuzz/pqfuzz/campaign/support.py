"""Learn which cases a solver takes from where it says `unsupported`, and draw cases there.

What is learnt is a set of flags. A campaign runs in stages, each as long as all before it, and a
stage learns from all the earlier ones and from nothing else. So its cases do not depend on how many
jobs run them.
"""

from __future__ import annotations

import math
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Container, Mapping
from typing import Any

from pqfuzz.campaign.plan import Plan
from pqfuzz.case import QUESTIONS, Case, question_name
from pqfuzz.narrowing import has_q
from pqfuzz.problems import heaviest_edge
from pqoracle.problem import MEASURES

TAKEN, REFUSED = "taken", "refused"
# What a solver may refuse a case for. Each is a whole number; the first two are positions in lists.
TRAITS = ("question", "measure", "p", "has_q", "is_weighted", "vertices")
STAGE_STARTS = (0, *(64 << i for i in range(8)))

Flags = dict[str, Any]  # Values for fields of a plan.
Candidates = dict[str, tuple[Any, str, Container[int]]]
Counts = Mapping[tuple[str, ...], int]

_AS_TYPED = ("questions", "measures", "p", "max_p", "no_q", "unweighted", "max_vertices")
_LARGE_P = 1000  # It stands for any larger one too, and for a p that is sought.
_LEAST_REFUSALS = 4  # That only one flag explains, for that flag to be learnt.
# One pair in so many goes without one of the flags, in case too few cases had shown it.
_PAIRS_PER_RETRY = 9


def stage_of(index: int) -> int:
    return bisect(STAGE_STARTS, index) - 1


def support_keys(index: int, case: Case, is_taken: bool) -> list[tuple[str, ...]]:
    """Where a tally counts the case. One that was taken matters only for each trait alone."""
    problem, stage = case.problem, str(stage_of(index))
    values = (
        QUESTIONS.index(question_name(case.question)),
        MEASURES.index(str(problem.measure)),
        _LARGE_P if case.question.minimise == "p" else min(problem.p, _LARGE_P),
        int(has_q(case)),
        int(heaviest_edge(problem) > 1),
        problem.n,
    )
    if is_taken:
        return [(TAKEN, stage, str(i), str(value)) for i, value in enumerate(values)]
    return [(REFUSED, stage, *map(str, values))]


def is_well_formed(key: tuple[str, ...]) -> bool:
    """False for a key of a stored tally that `fitting_flags` could not read."""
    if key[0] not in (TAKEN, REFUSED):
        return True
    if not all(part.isdecimal() and len(part) < 9 for part in key[1:]):
        return False
    lengths = {0: len(QUESTIONS), 1: len(MEASURES)}
    return key[0] == REFUSED or int(key[3]) < lengths.get(int(key[2]), math.inf)


def fitting_flags(plan: Plan, tally: Counts, stages: int = len(STAGE_STARTS)) -> Flags:
    """Flags that shut out refused cases of the first stages, and none that the solver took."""
    taken: dict[int, set[int]] = defaultdict(set)
    refused = Counter[tuple[int, ...]]()
    for (topic, *rest), count in tally.items():
        if topic == TAKEN and int(rest[0]) < stages:
            taken[int(rest[1])].add(int(rest[2]))
        elif topic == REFUSED and int(rest[0]) < stages:
            refused[tuple(map(int, rest[1:]))] += count
    if not refused or not all(taken[i] for i in range(len(TRAITS))):
        return {}
    candidates = _tightest_flags(plan, [taken[i] for i in range(len(TRAITS))])
    shut_out = {
        name: {row for row in refused if row[TRAITS.index(trait)] not in allowed}
        for name, (_, trait, allowed) in candidates.items()
    }
    for name in candidates:
        own = shut_out[name].difference(*(rows for x, rows in shut_out.items() if x != name))
        if sum(refused[row] for row in own) < _LEAST_REFUSALS:
            del shut_out[name]
    return {name: candidates[name][0] for name in _AS_TYPED if name in shut_out}


def _tightest_flags(plan: Plan, taken: list[set[int]]) -> Candidates:
    """Each flag's value, with a trait and its values that the flag allows.

    Those that most often fit by chance come first, so that they are the first to be dropped.
    """
    questions, measures, ps, has_qs, weighted, sizes = taken
    most = max(2, *sizes, plan.min_vertices or 0)
    flags: Candidates = {"max_vertices": (most, "vertices", range(most + 1))}
    if max(ps) < _LARGE_P and len(ps) == 1:
        flags["p"] = max(ps), "p", ps
    elif max(ps) < _LARGE_P:
        flags["max_p"] = max(ps), "p", range(max(ps) + 1)
    if weighted == {0}:
        flags["unweighted"] = True, "is_weighted", weighted
    flags["measures"] = tuple(MEASURES[i] for i in sorted(measures)), "measure", measures
    if plan.questions and has_qs == {0}:
        flags["no_q"] = True, "has_q", has_qs
    if plan.questions:
        flags["questions"] = tuple(QUESTIONS[i] for i in sorted(questions)), "question", questions
    return flags


def plans_for(plan: Plan, flags: Flags) -> list[Plan]:
    """The plans that a stage's pairs follow in turn."""
    plans, narrowest = [], plan.narrowed(flags)
    for left_out in flags:
        wider = plan.narrowed({name: value for name, value in flags.items() if name != left_out})
        plans += [narrowest] * (_PAIRS_PER_RETRY - 1) + [wider]
    return plans or [plan]


def as_typed(flags: Flags) -> str:
    words = []
    for name, value in flags.items():
        words.append("-p" if name == "p" else f"--{name.replace('_', '-')}")
        if value is not True:
            words.append(",".join(value) if isinstance(value, tuple) else str(value))
    return " ".join(words)
