"""Tamper with certificates of `optimise`. The checker must accept no bound above the optimum.

A forgery has valid clusters and fields that agree, so only its proof stands in the way.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations
from random import Random
from typing import Any

import pqpart
from pqfuzz.checks.bound_steps import optimum
from pqfuzz.checks.steps import Step, WrongRuling, spoil
from pqfuzz.problems import Clusters, changed, largest_measure, tidy, witness_in
from pqfuzz.solvers.own import conditions_of, graph_of
from pqfuzz.subsets import table_of
from pqoracle.problem import OBJECTIVES, Problem, objective_value
from pqpart.core.tuning import Tuning

Certificate = dict[str, Any]

_FORGERIES = 25
_MAX_COPIED_WEIGHT = 2**40  # Twins and a link must not take the weights past their limit.
_JUNK = ["null", "true", "0.5", '"profit"', "[]", "[[]]", "{}", "-1", "9" * 2000, "-" + "9" * 2000]
# Each shuts a short cut, so that small cases need lists, cuts, shares, branches and trees.
_FORCED: dict[str, Any] = {
    "listed_columns": 0,
    "cut_rounds": 0,
    "share_room": 2,
    "first_pricing_nodes": 1,
    "dive_share": 0,
    "small_cluster": 0,
}


def varied(problem: Problem, rng: Random) -> Problem:
    """Perhaps with twins, another p or more edges; and with a q that binds, or with none."""
    if problem.total_weight < _MAX_COPIED_WEIGHT and rng.random() < 0.3:
        first, *twins = rng.sample(range(problem.n), rng.randint(2, max(2, problem.n - 2)))
        kept = [edge for edge in problem.edges if {*edge[:2]}.isdisjoint(twins)]
        copies = [(t, u + v - first, w) for u, v, w in kept if first in (u, v) for t in twins]
        problem = changed(problem, edges=tidy([*kept, *copies]))
        if rng.random() < 0.3:
            other = rng.choice([v for v in range(problem.n) if v != first])
            problem = changed(problem, together=(*problem.together, (first, other)))
        elif rng.random() < 0.4:  # A neighbour's cluster then has room for one twin, or for none.
            group = {first, *twins, *rng.sample(range(problem.n), rng.randint(0, 1))}
            problem = changed(problem, apart=(*problem.apart, tuple(sorted(group))))
    if rng.random() < 0.6:
        sample = rng.sample(range(problem.n), min(problem.n, rng.randint(2, 5)))
        problem = changed(problem, p=largest_measure(problem, [sample]))
    if rng.random() < 0.3:  # Among equal edges, odd cycles make the relaxation fractional.
        pairs = [pair for pair in combinations(range(problem.n), 2) if rng.random() < 0.3]
        pairs += [edge[:2] for edge in problem.edges]
        problem = changed(problem, edges=tidy((u, v, 1) for u, v in set(pairs)))
    least = table_of(problem).smallest_q(problem.p)
    is_free = least is None or rng.random() < 0.5
    return problem.within(q=None if is_free else (least or 0) + rng.choice([0, 0, 1, 2]))


def true_certificate(problem: Problem, objective: str, rng: Random) -> Certificate | None:
    """None if there is no partition."""
    best = optimum(problem, objective)
    if best is None:
        return None
    options: dict[str, Any] = {"objective": objective, "exact": True, "certificate": True}
    options["tuning"] = Tuning(
        few_clusters=0, **{key: x for key, x in _FORCED.items() if rng.random() < 0.5}
    )
    options |= {"effort": 0, **conditions_of(problem)}
    graph, measure = graph_of(problem), str(problem.measure)
    result = pqpart.optimise(graph, measure, problem.p, problem.q, **options)
    if result.certificate is None or not result.objective_value == result.objective_bound == best:
        told = f"{result.objective_bound} to {result.objective_value}"
        raise WrongRuling(f"for {objective} on {problem}, optimise certifies {told}, not {best}")
    return result.certificate


def kinds_of_step(certificate: Certificate) -> Counter[str]:
    steps = certificate["proof"]["steps"]
    kinds = {step[0] for step in steps}
    kinds |= {"twins" for step in _named(steps, "parts") if step[1]}
    kinds |= {"cuts" for step in _named(steps, "duals") if step[3]}
    return Counter(f"bounds_proved_by_{kind}" for kind in kinds or ["counting"])


def forgeries(text: str, problem: Problem, rng: Random) -> Iterator[tuple[Certificate, bool]]:
    """The proof, bent to a claim about this problem; and whether that claim is false."""
    true = json.loads(text)
    objective, best = true["objective"], optimum(problem, true["objective"])
    if best is None:
        return
    partitions = list(_partitions(problem, [[*map(int, each)] for each in true["clusters"]], rng))
    values = [objective_value(problem, objective, each) for each in partitions]
    value = min((x for x in values if x > best), default=best)
    if value not in values:
        return
    clusters = [[*map(str, each)] for each in partitions[values.index(value)]]
    for _ in range(_FORGERIES if value > best and true["proof"]["steps"] else 2):
        bound = rng.choice([value, min(value, best + 1)])
        forged = json.loads(text) | {"p": problem.p, "q": problem.q, "clusters": clusters}
        forged |= {"objective_value": value, "objective_bound": bound, "upper_bound": problem.q}
        forged["status"] = "optimal" if bound == value else "yes"
        steps, rise = forged["proof"]["steps"], bound - true["objective_bound"]
        edits = _PACKING_EDITS if _named(steps, "trees") else _EDITS
        if _named(steps, "parts") and rng.random() < 0.9:
            _raise_bounds(steps, rise, rng)
        for _ in range(rng.choice([0, 1, 1, 2, 3]) if steps else 0):
            if not rng.choice(edits)(steps, max(1, rise), rng):
                break
        yield forged, bound > best


def _partitions(problem: Problem, known: Clusters, rng: Random) -> Iterator[Clusters]:
    """Valid ones, of which some may be a little worse than the best."""
    table = table_of(problem)
    found = [known, *(table.partition(problem.p, problem.q, x) for x in OBJECTIVES)]
    for clusters in filter(None, found):
        moved = []
        for v in rng.sample(range(problem.n), min(problem.n, 4)):
            rest = [left for each in clusters if (left := [u for u in each if u != v])]
            moved += [[*rest, [v]], [*rest[1:], [v, *(rest[0] if rest else ())]]]
        yield from (each for each in [clusters, *moved] if witness_in(each, problem, None))


def loosened(problem: Problem, rng: Random) -> Problem:
    """A question with more partitions."""
    if problem.q < problem.total_weight and rng.random() < 0.5:
        return problem.within(q=rng.choice([None, problem.q + 1]))
    return changed(problem, p=problem.p + rng.choice([1, 1, 2, problem.p]))


def _named(steps: list[Step], name: str) -> list[Step]:
    return [step for step in steps if step[0] == name]


def _raise_bounds(steps: list[Step], rise: int, rng: Random) -> None:
    """So that the sums come out, and the duals have to bear the claim."""
    for pieces in [steps[0][2], *(step[1] for step in _named(steps, "split"))]:
        if pieces:
            rng.choice(pieces)[1] += rise


def _raise_duals(steps: list[Step], rise: int, rng: Random) -> bool:
    """By a value, a bonus or a cut; the bonus and the penalty may be below 0."""
    rise *= max((scale for _, _, scale in steps[0][2]), default=1)
    way = rng.randrange(5)
    for step in _named(steps, "duals"):
        _, values, _, cuts, _ = step
        everyone = list(range(len(values)))
        if way == 0:
            values[rng.choice(everyone)] += rise
        elif way == 1:
            step[1] = [value - -rise // len(values) for value in values]
        elif way == 2:
            step[2] += rise
        elif way == 3:
            step[1:3] = [value + rise for value in values], step[2] - rise * rng.randint(1, 3)
        else:
            cuts.append([everyone, rng.choice([1, 2, len(values)]), -rise])
    return True


def _cut_searches_short(steps: list[Step], rise: int, rng: Random) -> bool:
    rule = rng.choice(["profit", "cut", "weak"])
    for step in _named(steps, "duals"):
        roots = range(len(step[1]) if step[4] else 0)
        step[4] = [[rule, root] if rule == "weak" else [rule] for root in roots]
    return True


def _spoil_tree(steps: list[Step], rise: int, rng: Random) -> bool:
    i = rng.randint(1, len(steps))
    steps[i : rng.choice([i, i + 1, len(steps)])] = rng.choice([[], [["pair", 0, 1]], steps[-1:]])
    return steps[-1][0] != "parts" or len(steps) == 1


def _raise_weights(steps: list[Step], rise: int, rng: Random) -> bool:
    """Of all trees; or add one with a weight below 0, with a repeated edge, or cut short."""
    _, _, unit, trees = steps[0]
    weight, root, edges = rng.choice(trees)
    if rng.random() < 0.3:
        steps[0][2] = max(1, unit // rng.choice([2, 3, unit]))
    else:
        edges = rng.choice([edges, edges + edges[-1:], edges[:-1], edges[1:], edges[::-1]])
        trees.append([rng.choice([weight, -weight, rise * unit, -rise * unit]), root, edges])
    return True


def _spoil_anything(steps: list[Step], rise: int, rng: Random) -> bool:
    """Any entry, however deep. After this the steps have no sure shape."""
    entries: Step = steps
    while (inner := [x for x in entries if type(x) is list and x]) and rng.random() < 0.8:
        entries = rng.choice(inner)
    if rng.random() < 0.3:
        entries[rng.randrange(len(entries))] = json.loads(rng.choice(_JUNK))
    else:
        spoil(entries, 8, rng)
    return False


# Each says whether another may follow it.
_EDITS: list[Callable[[list[Step], int, Random], bool]] = [
    *(_raise_duals, _raise_duals, _cut_searches_short, _spoil_tree),
    *(_spoil_anything, _spoil_anything),
]
_PACKING_EDITS = [_raise_weights, _raise_weights, _spoil_anything]
