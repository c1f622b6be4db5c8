"""Simple graphs on the vertices 0..n−1. Large ones are sparse, so that they can be solved.

These are not networkx's generators, whose draws may change from one of its releases to the next.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from random import Random

Pairs = list[tuple[int, int]]
Shape = Callable[[Random, int], Pairs]

JOINTS = ("bridge", "matching", "fan", "centre", "vertex", "edge")


def with_density(density: float, rng: Random, n: int) -> Pairs:
    return [pair for pair in combinations(range(n), 2) if rng.random() < density]


def random_graph(rng: Random, n: int) -> Pairs:
    return with_density(min(rng.uniform(0.25, 0.85), 7 / n if n <= 12 else 4 / n), rng, n)


def dense(rng: Random, n: int) -> Pairs:
    return with_density(rng.choice([0.6, 0.8, 1]) * min(1, 14 / n) ** 2, rng, n)


def hubs(rng: Random, n: int) -> Pairs:
    """A hub cannot stand alone, and two of them compete for their neighbours."""
    pairs = {pair for pair in random_graph(rng, n) if rng.random() < 0.6}
    for hub in range(rng.randint(1, 2)):
        pairs.update((hub, v) for v in range(hub + 1, n) if rng.random() < min(0.85, 12 / n))
    return sorted(pairs)


def planted(rng: Random, n: int) -> Pairs:
    """Dense groups, loosely joined."""
    size = rng.randint(min(3, n), max(min(3, n), min(n - 1, 9)))
    inside, across = rng.uniform(0.7, 1), rng.uniform(0.5, 2) / n
    return [
        (u, v)
        for u, v in combinations(range(n), 2)
        if rng.random() < (inside if u // size == v // size else across)
    ]


def overlapping(rng: Random, n: int) -> Pairs:
    """A chain of dense groups that share vertices, so that clusters must be uncrossed."""
    pairs: set[tuple[int, int]] = set()
    first = 0
    while first < n - 1:
        last = min(n - 1, first + rng.randint(2, 4))
        pairs.update(p for p in combinations(range(first, last + 1), 2) if rng.random() < 0.9)
        first = last if last == n - 1 else last - rng.randint(0, 1)
    return sorted(pairs)


def tree(rng: Random, n: int) -> Pairs:
    bushiness = rng.choice([1, 2, 3])
    return [(int(v * rng.random() ** bushiness), v) for v in range(1, n)]


def star(rng: Random, n: int) -> Pairs:
    return [(0, v) for v in range(1, n)]


def clique(rng: Random, n: int) -> Pairs:
    """A clique, with any other vertices hanging off it."""
    core = min(n, 10) if rng.random() < 0.3 else rng.randint(min(n, 3), min(n, 10))
    return [*combinations(range(core), 2), *((rng.randrange(core), v) for v in range(core, n))]


def joined_cliques(joint: str, rng: Random, n: int) -> Pairs:
    """Cliques of about one size, each joined to an earlier one or sharing a vertex or an edge."""
    size = rng.randint(2, max(2, (n + 1) // 2))
    last = list(range(min(n, size + (joint == "edge"))))
    pairs = list(combinations(last, 2))
    while (first := last[-1] + 1) < n:
        new = list(range(first, min(n, first + size + rng.choice([0, 0, 0, 1, -1]))))
        pairs += {
            "bridge": [(last[-1], first)],
            "matching": list(zip(last, new, strict=False)),
            "fan": [(v, first) for v in last[len(last) // 3 :]],
            "centre": [(0, first)],
        }.get(joint, [])
        shared = {"vertex": last[-1:], "edge": last[-2:]}.get(joint, [])
        last = shared + new
        pairs += combinations(last, 2)
    ring = [(0, n - 1)] * (n > 2 and rng.random() < 0.25)
    return sorted({*pairs, *ring})


def path(rng: Random, n: int) -> Pairs:
    return [(v - 1, v) for v in range(1, n)]


def cycle(rng: Random, n: int) -> Pairs:
    return path(rng, n) + ([(0, n - 1)] if n > 2 else [])


def wheel(rng: Random, n: int) -> Pairs:
    return cycle(rng, n - 1) + [(v, n - 1) for v in range(n - 1)]


def ladder(rng: Random, n: int) -> Pairs:
    return _rows(2, n)


def grid(rng: Random, n: int) -> Pairs:
    return _rows(3 if n < 12 else rng.choice([3, 4]), n)


def _rows(width: int, n: int) -> Pairs:
    return [(v - 1, v) for v in range(n) if v % width] + [(v - width, v) for v in range(width, n)]


def complete_bipartite(rng: Random, n: int) -> Pairs:
    side = rng.randint(min(2, n // 2), n // 2)
    return [(u, v) for u in range(side) for v in range(side, n)]


def regular(rng: Random, n: int) -> Pairs:
    """A circulant graph, stirred by swaps that keep every degree."""
    longest = min((n - 1) // 2, 3)
    steps = list(range(1, rng.randint(min(1, longest), longest) + 1))
    if n % 2 == 0 and rng.random() < 0.5:
        steps.append(n // 2)
    pairs = sorted({_ordered(v, (v + step) % n) for v in range(n) for step in steps})
    for _ in range(len(pairs) if len(pairs) > 1 else 0):
        i, j = rng.sample(range(len(pairs)), 2)
        (a, b), (c, d) = pairs[i], rng.sample(pairs[j], 2)
        swapped = _ordered(a, c), _ordered(b, d)
        if len({a, b, c, d}) == 4 and not any(pair in pairs for pair in swapped):
            pairs[i], pairs[j] = swapped
    return pairs


def disconnected(rng: Random, n: int) -> Pairs:
    if n < 2:
        return []
    split = rng.randint(1, n // 2)
    first, second = any_shape(rng, split), any_shape(rng, n - split)
    return first + [(u + split, v + split) for u, v in second]


def isolated(rng: Random, n: int) -> Pairs:
    return any_shape(rng, max(1, n - rng.randint(1, 2)))


def any_shape(rng: Random, n: int) -> Pairs:
    return rng.choice([random_graph, random_graph, hubs, hubs, planted, overlapping, tree])(rng, n)


def with_lookalikes(rng: Random, n: int) -> Pairs:
    """Vertices that only a weight tells apart: copies of another, or the rim of a wheel."""
    if rng.random() < 0.3:
        rim, step = n - 1, rng.choice([1, 2, (n - 1) // 2])
        pairs = sorted({_ordered(v, (v + step) % rim) for v in range(rim) if step % rim})
        return pairs + [(v, rim) for v in range(rim)]
    first = n - min(n // 2, rng.choice([0, 0, 0, 1, 2, 3]))
    pairs, model = any_shape(rng, first), rng.randrange(first)
    ends = [u + v - model for u, v in pairs if model in (u, v)]
    return pairs + [(u, twin) for twin in range(first, n) for u in ends]


def _ordered(u: int, v: int) -> tuple[int, int]:
    return min(u, v), max(u, v)
