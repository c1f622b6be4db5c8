"""Graphs that make a method's rarer machinery run: a small q with a large p, or the reverse."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from random import Random

from pqfuzz.generators.shapes import regular, with_density
from pqfuzz.problems import Edge, changed, induced, largest_measure, tidy
from pqoracle.problem import Problem

# Given the most vertices and the measure: the vertices used, the edges, and a set that just fits.
Build = Callable[[Random, int, str], tuple[int, list[Edge], list[int]]]

# A boundary of more than 64 vertices needs a second word in a bitset, and one past 128 a third.
WIDE_VERTICES, WIDEST = 70, 140


def contested(rng: Random, most: int, measure: str) -> tuple[int, list[Edge], list[int]]:
    """A centre with many important sets on it, of which its cluster can shed only a few.

    Each hangs by two or three edges, and has a lighter set within it, which makes it contested.
    """
    is_full = rng.random() < 0.4  # A splitter needs 29 sets of one kind.
    n = 1 if is_full else min(most, rng.randint(1, 3))
    edges = [(u, v, 5) for u, v in combinations(range(n), 2)]
    centre, parts = range(n), []
    limit = most if is_full else rng.randint(n, min(most, 24))
    while n + 2 <= limit:
        size = 2 if is_full and n > 3 else min(limit - n, rng.choice([2, 2, 3, 4]))
        part = range(n, n + size)
        cut = 2 if is_full else rng.choice([2, 2, 3])
        edges += [(rng.choice(centre), n, 1) for _ in range(cut)]
        edges += [(rng.randrange(n, v), v, rng.randint(1, max(1, cut - 1))) for v in part[1:]]
        parts.append(part)
        n += size
    shed = rng.sample(parts, min(len(parts), 1 if is_full else rng.randint(1, 2)))
    if is_full:
        shed = sorted(parts, key=len)[-1:]
    return n, edges, [v for v in range(n) if not any(v in part for part in shed)]


def windmill(rng: Random, most: int, measure: str) -> tuple[int, list[Edge], list[int]]:
    """Near-cliques on one hub of a simple graph: v-minimal sets, both small and large."""
    n, limit, blades = 1, rng.randint(min(most, 6), min(most, 24)), []
    edges: list[Edge] = []
    while n < limit:
        blade = range(n, min(limit, n + rng.choice([1, 1, 2, 2, 3, 7, 8])))
        pairs = list(combinations([0, *blade], 2))
        missing = rng.sample(pairs, rng.randint(0, 2) * (len(blade) > 3))
        edges += [(u, v, 1) for u, v in pairs if (u, v) not in missing]
        blades.append(blade)
        n = blade.stop
    if measure == "size":
        return n, edges, list(range(min(n, rng.randint(3, 6))))
    return n, edges, [0, *max(blades, key=len, default=[])]


def mesh(rng: Random, most: int, measure: str) -> tuple[int, list[Edge], list[int]]:
    """A well-knit graph with a few ears, nearly all of which must be one cluster."""
    size = rng.randint(min(most, 42), most) * 7 // 8 or 1
    pairs = regular(rng, size)
    edges = [(u, v, rng.choice([1, 1, 1, 2])) for u, v in pairs]
    n = min(most, size + rng.randint(2, 8))
    edges += [(rng.randrange(v), v, 1) for v in range(size, n) for _ in range(rng.randint(1, 3))]
    return n, edges, list(range(max(1, n - rng.randint(1, 6))))


def wide(rng: Random, most: int, measure: str) -> tuple[int, list[Edge], list[int]]:
    """A hub on a random graph, in which it must find a small dense set among many vertices."""
    n = rng.randint(min(most, WIDE_VERTICES), min(most, rng.choice([80, 80, WIDEST])))
    pairs = with_density(rng.uniform(0.12, 0.22 if measure == "size" else 0.35), rng, n - 1)
    edges = [(u, v, 1) for u, v in pairs] + [(v, n - 1, 2 * n) for v in range(n - 1)]
    count = rng.randint(3, 4) if measure == "size" else rng.randint(1, 2)
    return n, edges, [*range(min(count, n - 1)), n - 1]


def draw_built(rng: Random, build: Build, measure: str, vertices: range) -> Problem:
    """A problem whose p is aimed, and whose q is yet to be."""
    used, edges, held = build(rng, vertices[-1], measure)
    n = max(used, vertices[0])
    problem = Problem(n, tidy(edges), measure, 0, 0)
    p = largest_measure(problem, [held]) - (rng.random() < 0.4)
    return induced(changed(problem, p=max(0, p)), rng.sample(range(n), n))
