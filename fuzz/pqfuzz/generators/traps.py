"""Graphs on which optimisers go wrong: each tempts a relaxation, a local search or a reduction."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from random import Random

from pqfuzz.generators import shapes
from pqfuzz.problems import Edge

# Given the number of vertices: a graph on at most so many, and the size of cluster that it is for.
Trap = Callable[[Random, int], tuple[list[Edge], int]]

DENSE_BLOCKS_VERTICES = 48


def odd_sets(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Rings that whole clusters cannot tile, though fractions can: a relaxation has a gap."""
    size, first, pairs = rng.choice([2, 2, 3, 3, 4]), 0, shapes.Pairs()
    while first < n:
        length = min(n - first, size * rng.choice([1, 2, 2, 3, 4]) + rng.randint(1, size - 1))
        steps = range(1, rng.choice([2, size, size, size + 1]))
        pairs += [(first + v, first + (v + s) % length) for v in range(length) for s in steps]
        pairs += [(rng.randrange(first), first) for _ in range(rng.randint(0, 2) if first else 0)]
        first += length
    pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.choice([0, 1, 2, n // 3]))]
    return _unweighted(pairs), size


def chain(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Two tilings of a ring or a path, of nearly one cost. Between them every cluster changes."""
    size = rng.choice([each for each in (2, 2, 3, 3, 4) if 5 * each <= n] or [2])
    length, shift = max(size, n - n % size), rng.randint(1, size - 1)
    is_ring, base = rng.random() < 0.6, rng.choice([1, 1, length, 3 * length])
    right, tempting = (
        {
            (min(u % length, v % length), max(u % length, v % length))
            for first in range(start, length, size)
            for u, v in combinations(range(first, first + size), 2)
            if v < length or is_ring
        }
        for start in (0, shift)
    )
    weights = {pair: base + (base > 1 and pair not in right) for pair in sorted(right | tempting)}
    # Each tempting cluster is the heavier, but one edge makes up for them all, or just fails to.
    lead = sum(weights[x] for x in tempting) - sum(weights[x] for x in right)
    for pair in sorted(right - tempting)[:1]:
        weights[pair] += max(0, lead + rng.choice([0, 1, 1, 1, -1]))
    edges = [(u, v, weight) for (u, v), weight in weights.items() if v < n]
    return edges + [(rng.randrange(v), v, 1) for v in range(length, n)], size


def bridges(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Blocks of about a cluster's size, joined by bridges or at one vertex."""
    size, first, pairs = rng.randint(2, 6), 0, shapes.Pairs()
    while first < n:
        block = list(range(first, min(n, first + rng.randint(1, size + 1))))
        if first and rng.random() < 0.4:
            block.append(rng.randrange(first))
        elif first:
            pairs.append((rng.randrange(first), first))
        density = rng.choice([0.7, 1, 1])
        pairs += [pair for pair in combinations(block, 2) if rng.random() < density]
        first = max(block) + 1
    return _unweighted(pairs), size


def large_clusters(rng: Random, n: int) -> tuple[list[Edge], int]:
    """One to three large blocks, from bare to complete, which a cap on a cluster would cut."""
    size, pairs = rng.randint(min(n, max(2, n // rng.choice([2, 2, 3]))), n), shapes.Pairs()
    density = rng.choice([0, 0, 0, 0, 0.1, 0.3, 0.95, 1])
    reach = 3 if density else rng.choice([0, 0, 1, 1, 1, 3])  # Of the edges of a spanning tree.
    for first in range(0, n, size):
        block = range(first, min(n, first + size))
        pairs += [(rng.randrange(max(first, v - reach), v), v) for v in block[1:] if reach]
        pairs += [pair for pair in combinations(block, 2) if rng.random() < density]
    strays = 0 if reach == 1 else rng.randint(0, 3)
    pairs += [(rng.randrange(n), rng.randrange(n)) for _ in range(strays)]
    return _unweighted(pairs), max(2, size - rng.choice([0, 0, 1, 2]))


def twins(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Classes of twins, adjacent or not and often leaves, that may not fit in one cluster."""
    size, count = rng.randint(2, 6), rng.randint(min(n, 2), max(min(n, 2), 2 * n // 3))
    joined = set(shapes.any_shape(rng, count))
    joined |= {(v, v) for v in range(count) if rng.random() < 0.4}
    copied = rng.sample(range(count), rng.randint(1, min(count, 4)))
    models = [*range(count), *rng.choices(copied, k=n - count)]
    heaviest = rng.choice([1, 1, 3])
    weights = {pair: rng.randint(1, heaviest) for pair in sorted(joined)}
    edges = [
        (u, v, weights.get((a, b)) or weights.get((b, a), 0))
        for (u, a), (v, b) in combinations(enumerate(models), 2)
    ]
    return [edge for edge in edges if edge[2]], size


def heavy_edges(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Some edges weigh about as much as all others at one end, or at both."""
    pairs = shapes.any_shape(rng, n)
    weights, degree = dict.fromkeys(pairs, 1), [sum(v in x for x in pairs) for v in range(n)]
    for u, v in rng.sample(pairs, min(len(pairs), rng.randint(1, n // 2 + 1))):
        rest = rng.choice([degree[u], degree[v], degree[u] + degree[v] - 1]) - 1
        weights[u, v] = max(1, rest + rng.randint(-1, 1))
    return [(u, v, weight) for (u, v), weight in weights.items()], rng.randint(2, 5)


def ties(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Regular or random graphs without weights, where many partitions cost alike."""
    if rng.random() < 0.5:
        return _unweighted(shapes.regular(rng, n)), rng.randint(2, 5)
    density = rng.uniform(0.2, 0.7) * min(1, 16 / n)
    pairs = [pair for pair in combinations(range(n), 2) if rng.random() < density]
    return _unweighted(pairs), rng.randint(2, 6)


def colouring(rng: Random, n: int) -> tuple[list[Edge], int]:
    """The complement of a sparse graph or of its Mycielskian, whose cliques are colour classes."""
    half = (n - 1) // 2 if rng.random() < 0.5 else 0
    sparse = rng.choice([shapes.cycle, shapes.regular, shapes.random_graph])(rng, half or n)
    missing = {*sparse, *((v + half, 2 * half) for v in range(half))}
    if half:
        missing |= {(a, b + half) for u, v in sparse for a, b in ((u, v), (v, u))}
    return _unweighted([x for x in combinations(range(n), 2) if x not in missing]), 3


def dense_blocks(rng: Random, n: int) -> tuple[list[Edge], int]:
    """Four near-cliques, joined too well to be split off: one part of over 512 edges."""
    size, density = max(2, n // 4), rng.uniform(0.33, 0.38)
    pairs = combinations(range(n), 2)
    kept = [
        (u, v) for u, v in pairs if rng.random() < (0.96 if u // size == v // size else density)
    ]
    return _unweighted(kept), size


def _unweighted(pairs: shapes.Pairs) -> list[Edge]:
    return [(u, v, 1) for u, v in sorted({(min(x), max(x)) for x in pairs}) if u != v]
