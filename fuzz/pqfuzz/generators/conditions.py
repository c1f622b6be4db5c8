"""Further limits and groups for a drawn problem, aimed at where they change the answer.

Bounds are the values of the best clusters without them, or just below. Weights and groups single
out vertices that look alike, which is where the rules for twins and symmetry can go wrong.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from random import Random

from pqfuzz.problems import Clusters, changed, degrees, induced
from pqoracle.limits import Limit, Resource, limit_on
from pqoracle.problem import MEASURES, Problem, score
from pqpart.core.graph import WEIGHT_LIMIT

_MOST_CUT_DOWN = 24


def with_conditions(
    rng: Random, problem: Problem, clusters: Clusters, measures: Sequence[str] = MEASURES
) -> Problem:
    """`clusters` are some that the problem needs as it stands."""
    if problem.n < 2:
        return problem
    largest = max(clusters, key=len, default=[])
    focus = largest if len(largest) > 2 else rng.sample(range(problem.n), min(problem.n, 4))
    limits: dict[str, Limit] = {}
    groups: dict[str, list[tuple[int, ...]]] = {"together": [], "apart": []}
    is_light = (sum(weight for *_, weight in problem.edges) + 1) * 16 < WEIGHT_LIMIT
    kinds = ["measure", "resource", "apart", *["together"] * is_light]
    for kind in rng.choices(kinds, k=rng.choice([1, 1, 1, 2, 2, 3, 4])):
        if kind in groups:
            groups[kind].append(_group(rng, problem, focus, kind))
            continue
        if kind == "measure":
            name = rng.choice(measures)
            limit = limit_on(name, 0, problem.vertex_weights)
            value = int(score(changed(problem, measure=name), [focus])[0][0])
        else:
            weights = _weights(rng, problem.n, focus)
            limit = Resource(rng.choice(["memory", "cpu"]), 0, weights)
            value = sum(weights[v] for v in focus)
        # A third off a large cluster asks for a bisection, which may never be aimed.
        most = value // (3 if len(focus) <= _MOST_CUT_DOWN else len(focus))
        bound = max(0, value - rng.choice([-1, 0, 1, 1, 1, 2, most]))
        if isinstance(limit, Resource) and rng.random() < 0.95:  # Or no q would do.
            bound = max(bound, *map(limit.length, range(problem.n)))
        limits[limit.name] = changed(limit, bound=bound)
    return changed(
        problem, limits=tuple(limits.values()), **{k: tuple(x) for k, x in groups.items()}
    )


def told_apart(rng: Random, problem: Problem, clusters: Clusters) -> Problem:
    """A limit that the hub's cluster just meets, and that its mirror images break."""
    if problem.n < 2:
        return problem
    hub = max(range(problem.n), key=degrees(problem).__getitem__)
    kept = clusters[hub] if clusters else rng.sample(range(problem.n), problem.n // 2)
    weights = tuple(2 if v in kept else 3 for v in range(problem.n))
    limit = Resource("memory", max(3, 2 * len(kept)), weights)
    # The judge and the search both prefer low numbers, and must not agree by that.
    return induced(changed(problem, limits=(limit,)), rng.sample(range(problem.n), problem.n))


def _weights(rng: Random, n: int, focus: list[int]) -> tuple[int, ...]:
    if rng.random() < 0.4:
        return tuple(rng.choices(range(rng.choice([2, 4, 10, 1000])), k=n))
    usual, odd = rng.choice([(0, 1), (1, 2), (1, 0), (2, 1), (1, 3)])
    marked = rng.sample(focus, rng.randint(1, min(3, len(focus))))
    return tuple(odd if v in marked else usual for v in range(n))


def _group(rng: Random, problem: Problem, focus: list[int], kind: str) -> tuple[int, ...]:
    by_degree = defaultdict(list)
    for v, degree in enumerate(degrees(problem)):
        by_degree[degree].append(v)
    alike = [each for each in by_degree.values() if len(each) > 1 and set(each) & set(focus)]
    everyone = list(range(problem.n))
    among = rng.choice([focus, everyone, *alike[:2]] if kind == "together" else [focus, *alike[:1]])
    first = rng.choice(focus)
    others = [v for v in among if v != first]
    return tuple(
        sorted([first, *rng.sample(others, min(len(others), rng.choice([1, 1, 1, 2, 3])))])
    )
