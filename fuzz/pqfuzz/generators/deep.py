"""Graphs built around a cluster that the smallest q forces: the vertices 0..k−1, with p just right.

Each shape is kept to where the search takes milliseconds, so that its certificate can judge.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from random import Random

from pqfuzz.problems import Edge, changed, induced, largest_measure, tidy
from pqoracle.problem import Problem

# Given k, the most vertices and the measure: the vertices used, and the edges.
Plant = Callable[[Random, int, int, str], tuple[int, list[Edge]]]

_SIZES = ((3, 9), (10, 14), (15, 19), (20, 29), (30, 40))
_LARGEST_DENSE_CIRCULANT = 20
_HEAVY_SHARE, _VERTEX_WEIGHT_SHARE = 0.08, 0.2


def _group(rng: Random, members: range, measure: str) -> list[Edge]:
    """Connected for size, and otherwise a clique that lacks a few edges."""
    pairs = list(combinations(members, 2))
    if measure == "size":
        density = min(1, rng.uniform(2, 12) / len(members))
        kept = {pair for pair in pairs if rng.random() < density or pair[0] == members[0]}
    else:
        missing = rng.randint(0, rng.choice([2, 10, 24]))
        kept = set(pairs).difference(rng.sample(pairs, min(missing, len(pairs) // 3)))
    return [(u, v, 1) for u, v in sorted(kept)]


def core(rng: Random, k: int, most: int, measure: str) -> tuple[int, list[Edge]]:
    """A dense group that fewer edges leave than one member has. p may not hold all of it."""
    size = min(most, max(1, k - rng.choice([0, 0, 0, 1, 2, 3, -1])))
    n = min(most, size + rng.randint(2, 12))
    edges = _group(rng, range(size), measure)
    outside = range(size, n)
    density = rng.uniform(0.1, 0.7)
    edges += [(u, v, 1) for u, v in combinations(outside, 2) if rng.random() < density]
    for _ in range(rng.randint(1, max(1, size - 2)) if outside else 0):
        edges.append((rng.randrange(size), rng.choice(outside), 1))
    return n, [(u, v, 1) for u, v, _ in tidy(edges)]


def rivals(rng: Random, k: int, most: int, measure: str) -> tuple[int, list[Edge]]:
    """Groups that share vertices, each held together by heavy edges from its own centre."""
    edges: list[Edge] = []
    first, n, pull = 0, 0, rng.randint(1, 4) + (k // 3 if measure != "size" else 0)
    for size in k, rng.randint(2, k + 1), rng.randint(0, min(k, 8)):
        members = range(first, min(most, first + size))
        if len(members) > 1:
            centre = members[len(members) // 2]
            edges += _group(rng, members, measure)
            edges += [(centre, v, rng.randint(1, pull)) for v in members]
            n = max(n, members.stop)
            first = members.stop - rng.randint(1, min(3, len(members) - 1))
    return n, edges


def anchored(rng: Random, k: int, most: int, measure: str) -> tuple[int, list[Edge]]:
    """A hub with heavy edges to all, which must choose the best k − 1 of them."""
    n = min(most, k + rng.randint(1, 10 if k < 15 else 5))
    density = rng.uniform(1.5, 6) / n if measure == "size" else rng.uniform(0.5, 0.95)
    edges = [] if measure == "size" else _group(rng, range(k), measure)
    first_free = 0 if measure == "size" else k
    pairs = combinations(range(1, n), 2)
    edges += [(u, v, 1) for u, v in pairs if v >= first_free and rng.random() < density]
    pull, spread = rng.choice([3, 6, n, n * n]), rng.choice([0, 0, 1, 3])
    return n, edges + [(0, v, pull + rng.randint(0, spread)) for v in range(1, n)]


def tapering(rng: Random, k: int, most: int, measure: str) -> tuple[int, list[Edge]]:
    """A tree with a few more edges, lighter towards the rim, so that each step outwards pays."""
    n = min(most, k + rng.randint(1, rng.choice([4, 20])))
    reach = rng.choice([2, 5, n])
    parents = [rng.randrange(max(0, v - reach), v) for v in range(1, n)]
    load, edges = [1] * n, []
    for v in reversed(range(1, n)):
        load[v] += rng.randint(0, 2)
        load[parents[v - 1]] += load[v]
        edges.append((parents[v - 1], v, load[v]))
    for _ in range(rng.randint(0, n if measure == "size" else n // 3)):
        v = rng.randrange(n)
        edges.append((v, rng.randrange(max(0, v - reach), v + 1), rng.randint(1, 3)))
    return n, edges


def symmetric(rng: Random, k: int, most: int, measure: str) -> tuple[int, list[Edge]]:
    """A hub on equal circulant graphs, in which one choice stands for many."""
    copies = rng.choice([1, 1, 2, 3]) if most > 9 else 1
    size = max(1, min(most - 1, k + rng.randint(2, 8 if k < 15 else 3)) // copies)
    steps = list(range(1, size // 2 + 1))
    chosen = rng.sample(steps, min(len(steps), rng.randint(1, 3)))
    if measure != "size" and copies == 1 and size <= _LARGEST_DENSE_CIRCULANT:
        chosen = [step for step in steps if step not in chosen[:2]]
    edges = [
        (1 + c * size + v, 1 + c * size + (v + step) % size, 1)
        for c in range(copies)
        for v in range(size)
        for step in chosen
    ]
    n, pull = 1 + copies * size, rng.choice([4, 2 * size])
    return n, [*((u, v, 1) for u, v, _ in tidy(edges)), *((0, v, pull) for v in range(1, n))]


def twin_classes(rng: Random, k: int, most: int, measure: str) -> tuple[int, list[Edge]]:
    """A hub on one or two classes of twins, of which its cluster can take only some."""
    n, classes = min(most, k + rng.randint(1, 4)), rng.randint(1, 2)
    # Keyed by the sum of two classes: 1 is between the two, and 0 and 2 are within one.
    is_joined = [rng.random() < 0.4 for _ in range(3)]
    pairs = combinations(range(1, n), 2)
    edges = [(u, v, 1) for u, v in pairs if is_joined[u % classes + v % classes]]
    return n, edges + [(0, v, 2 * n) for v in range(1, n)]


def draw_deep(rng: Random, plant: Plant, measure: str, vertices: range, may_weigh: bool) -> Problem:
    """A problem whose p is aimed, and whose q is yet to be."""
    most = vertices[-1]
    low, high = rng.choice([each for each in _SIZES if each[0] < most] or _SIZES[:1])
    if (low, high) == _SIZES[-1]:
        high = max(high, 2 * most // 3)
    k = max(1, min(rng.randint(low, high), most - 1))
    used, edges = plant(rng, k, most, measure)
    n = max(used, k, vertices[0])
    edges += [(rng.randrange(v // 2, v), v, 1) for v in range(max(1, used), n)]
    if rng.random() < _HEAVY_SHARE:
        unit = rng.choice([2**16, 2**24, 2**52 // (sum(w for *_, w in edges) + 1) - 2])
        edges = [(u, v, w * unit + rng.randint(-1, 1)) for u, v, w in edges]
    problem = Problem(n, tidy(edges), measure, 0, 0)
    if may_weigh and measure == "size" and rng.random() < _VERTEX_WEIGHT_SHARE:
        sizes = range(rng.randint(0, 2), rng.choice([3, 4, 10]))
        problem = changed(problem, vertex_weights=tuple(rng.choices(sizes, k=n)))
    p = largest_measure(problem, [list(range(k))]) + rng.choice([0, 0, 0, 1, -1])
    return induced(changed(problem, p=max(0, p)), rng.sample(range(n), n))
