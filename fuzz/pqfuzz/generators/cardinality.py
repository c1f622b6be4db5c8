"""Cases with a number of clusters or a least size.

A random partition is planted, and the bounds are set at its values or one off. So most cases have
a solution with no room to spare, and on a graph too large for a table it refutes a false "no".
"""

from __future__ import annotations

from random import Random

from pqfuzz.problems import Clusters, changed, largest_cut, largest_measure
from pqoracle.problem import Problem

_SIZES = {range(1, 4): 3, range(4, 8): 60, range(8, 11): 34, range(17, 41): 3}
_ASKED = [("k",)] * 3 + [("k", "min_size")] * 2 + [("max_k",), ("max_k", "min_size"), ("min_size",)]
_OFF_BY = [0] * 8 + [1, 1, -1]


def size_for_cardinality(rng: Random, vertices: range) -> int:
    [band] = rng.choices([*_SIZES], [*_SIZES.values()])
    return max(vertices[0], min(rng.choice(band), vertices[-1]))


def with_cardinality(rng: Random, problem: Problem) -> tuple[Problem, Clusters]:
    """The problem with new bounds, and the partition that they are aimed at."""
    n = problem.n
    count = min(n, rng.choice([1, 2, 2, 2, 3, 3, 3, 4, 4, 5, n // 2 + 1, n]))
    labels = [v % count for v in rng.sample(range(n), n)]
    if rng.random() < 0.3:  # Its clusters then differ in size.
        labels = rng.choices(range(count), k=n)
    planted = [[v for v in range(n) if labels[v] == x] for x in sorted(set(labels))]
    exact = {"k": len(planted), "max_k": len(planted)}
    exact["min_size"] = min(map(problem.size_of, planted))
    asked = {key: max(1, exact[key] - rng.choice(_OFF_BY)) for key in rng.choice(_ASKED)}
    p = max(0, largest_measure(problem, planted) + rng.choice(_OFF_BY))
    return changed(problem, p=p, q=largest_cut(problem, planted), **asked), planted
