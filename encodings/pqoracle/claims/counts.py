"""Read an answer's number of clusters, least size and named clusters into a `Problem`.

Each cluster of `blocks` becomes one more isolated vertex, its *anchor*, in the order of the names.
The anchors are apart, and a fixed vertex is together with its anchor. Each column of capacities is
one more limit. Its bound is the largest capacity, and an anchor weighs what its own cluster lacks
of that. So a cluster with an anchor meets the limit exactly if its vertices meet that capacity.

Without `blocks`, the fixed vertex of the first name is its cluster's anchor.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import ceil, floor
from typing import Any

from pqoracle.claims.named import NamedGraph, exact, quoted
from pqoracle.claims.rejection import is_count, require
from pqoracle.limits import Limit, Resource
from pqoracle.problem import Naming, Problem

COUNTS = ("k", "max_k", "min_size", "blocks", "fixed")
CAPACITY = "capacity of "

LimitOn = Callable[[str], Limit]  # From a measure's or an attribute's name.


def with_counts(
    graph: NamedGraph, problem: Problem, fields: Mapping[str, Any], limit_on: LimitOn
) -> Problem:
    k, max_k, least, blocks, fixed = map(fields.get, COUNTS)
    are_counts = all(each is None or (is_count(each) and each > 0) for each in (k, max_k))
    require(are_counts, "its number of clusters is no whole number from 1")
    min_size = 0 if least is None else ceil(exact(least) * graph.size_scale)
    plain = replace(problem, k=k, max_k=max_k, min_size=min_size)
    blocks, fixed = ({} if each is None else each for each in (blocks, fixed))
    is_shaped = type(blocks) is dict and all(type(row) is dict for row in blocks.values())
    is_shaped &= type(fixed) is dict and all(type(name) is str for name in fixed.values())
    require(is_shaped, "its named clusters or its fixed vertices are malformed")
    if blocks:
        require(
            blocks.keys() >= set(fixed.values()), "a vertex is fixed to a cluster that it lacks"
        )
        is_each = k in (None, len(blocks)) and (max_k or len(blocks)) >= len(blocks)
        require(is_each, "its number of clusters is not that of the named ones")
        anchor_of = {name: plain.n + i for i, name in enumerate(sorted(blocks))}
        problem = _with_anchors(plain, [blocks[name] for name in anchor_of], limit_on)
    elif fixed:
        anchor_of = {fixed[v]: graph.vertex(v) for v in sorted(fixed, reverse=True)}
        problem = plain if k or max_k else replace(plain, max_k=len(anchor_of))
    else:
        return plain
    pins = [(graph.vertex(v), anchor_of[name]) for v, name in fixed.items()]
    anchors = [sorted(anchor_of.values())] if len(anchor_of) > 1 else []
    return replace(
        problem,
        together=[*problem.together, *(sorted(pin) for pin in pins if pin[0] != pin[1])],
        apart=[*problem.apart, *anchors],
        naming=Naming(plain, anchor_of, len(fixed)),
    )


def _with_anchors(plain: Problem, rows: Sequence[dict[str, Any]], limit_on: LimitOn) -> Problem:
    nothing = [0] * len(rows)

    def extended(limit: Limit, shares: list[int]) -> Resource:
        require(type(limit) is Resource, "named clusters with capacities take only sums")
        assert isinstance(limit, Resource)
        return replace(limit, weights=(*map(limit.length, range(plain.n)), *shares))

    limits = [extended(limit, nothing) for limit in plain.limits]
    for column in sorted({column for row in rows for column in row}):
        summed = extended(limit_on(column), nothing)
        total = sum(summed.weights or ())
        room = [
            min(total, floor(exact(row[column]) * summed.scale)) if column in row else total
            for row in rows
        ]
        largest = max(room)
        limit = extended(summed, [largest - own for own in room])
        limits.append(replace(limit, name=CAPACITY + column, bound=largest))
    problem = replace(
        plain,
        n=plain.n + len(rows),
        vertex_weights=extended(plain.main_limit, nothing).weights,
        limits=limits,
        max_k=len(rows),
    )
    if plain.k and not plain.min_size:  # An anchor alone would be an empty cluster.
        return replace(problem, min_size=1, min_size_weights=[1] * plain.n + nothing)
    return problem


def anchored(problem: Problem, clusters: list[list[int]], names: Any) -> list[list[int]]:
    """The clusters with the anchors that their names give them, and then the unused anchors."""
    if problem.naming is None:
        require(names is None, "it names clusters that its question does not")
        return clusters
    plain, anchor_of, _ = problem.naming
    has_blocks = problem.n > plain.n
    if names is None and not has_blocks:
        return clusters
    is_shaped = type(names) is list and all(type(name) is str for name in names)
    require(
        is_shaped and len(set(names)) == len(names) == len(clusters),
        "its clusters do not each have a name of their own",
    )
    by_name = dict(zip(names, clusters, strict=True))
    if not has_blocks:
        for name, anchor in anchor_of.items():
            is_there = anchor in by_name.get(name, ())
            require(is_there, f"a vertex that is fixed to {quoted(name)} is in another cluster")
        return clusters
    for name in names:
        require(name in anchor_of, f"no cluster is named {quoted(name)}")
    unused = [[anchor] for name, anchor in anchor_of.items() if name not in by_name]
    return [[*cluster, anchor_of[name]] for name, cluster in by_name.items()] + unused
