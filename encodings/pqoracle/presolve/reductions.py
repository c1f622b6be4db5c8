"""Three rules that narrow the candidates of a one-vertex model.

If the vertex v lies in any cluster, it lies in a *tight* one: of least cut, and then of fewest
vertices. Each rule keeps the members of every tight cluster of k vertices.

1. A member that could leave. One with at most half of its degree inside could go without raising
   the cut or the measure. So its edge to v and its k − 2 heaviest others weigh more than half.
2. Degrees and common neighbours, for nonedge and nondeg. A member misses at most p others. So it
   has k − 1 − p neighbours inside, and shares with v all those that neither misses.
3. Savings. The cut is v's degree less, for each other member, its edge to v less its edges out of
   the cluster. With the best k − 2 others, a member must save enough to meet q.

For size they run once, for the largest k. For the other measures they run for each k, as a small
cluster saves little and a large one needs high degrees. All of them see the `linked` graph.
"""

from itertools import islice
from typing import NamedTuple

from pqoracle.presolve.neighbourhood import Adjacency, candidates, most_members
from pqoracle.problem import Problem
from pqoracle.runtime.guards import check_deadline

__all__ = ["Scope", "dependants", "scopes"]


class Scope(NamedTuple):
    """Where a tight cluster of `least` to `most` vertices must lie."""

    least: int
    most: int
    others: list[int]  # The candidates beside v, nearest first.


def dependants(problem: Problem, neighbours: Adjacency) -> list[int]:
    """Return the vertices that cannot stand alone, heaviest first.

    A cluster without one can be split into single vertices, so a partition's model need describe
    only theirs. That takes no lemma. A goal may need the other clusters, so then all count.
    """
    degree = [sum(neighbours[u].values()) for u in range(problem.n)]
    order = sorted(range(problem.n), key=lambda u: -degree[u])
    return [u for u in order if problem.goal or degree[u] > problem.q or not _fits(problem, u)]


def scopes(
    problem: Problem, neighbours: Adjacency, vertex: int, deadline: float | None
) -> list[Scope]:
    """Return scopes by rising size. If the vertex lies in a cluster, it does so within one."""
    near = candidates(problem, neighbours, vertex, deadline)
    if not _fits(problem, vertex):
        return []
    if sum(neighbours[vertex].values()) <= problem.q:
        return [Scope(1, 1, [])]
    rules = _Rules(problem, neighbours, vertex, near, deadline)
    found, spans = [], [Scope(2, most_members(problem, neighbours, near), near[1:])]
    while spans:
        least, most, others = scope = rules.narrowed(spans.pop())
        if others and least < most and rules.on_misses:
            middle = (least + most) // 2  # One pass over a span can rule out many sizes.
            spans += [Scope(middle + 1, most, others), Scope(least, middle, others)]
        elif others:
            found.append(scope)
    return found


def _fits(problem: Problem, vertex: int) -> bool:
    limits = problem.main_limit, *problem.limits
    return all(limit.value({vertex: 0}) <= limit.bound for limit in limits)


class _Rules:
    """The three rules above, for one vertex and its candidates."""

    def __init__(
        self,
        problem: Problem,
        neighbours: Adjacency,
        vertex: int,
        near: list[int],
        deadline: float | None,
    ) -> None:
        self.deadline = deadline
        self.on_misses = [each for each in problem.all_limits if each.most_misses is not None]
        self.spokes = neighbours[vertex]
        self.degree = {u: sum(neighbours[u].values()) for u in near}
        self.needed = self.degree[vertex] - problem.q
        self.arcs = {u: sorted(neighbours[u].items(), key=lambda arc: -arc[1]) for u in near}

    def narrowed(self, scope: Scope) -> Scope:
        """Apply the rules until they drop no more."""
        least, most, others = scope
        savings = dict.fromkeys(others, 0)  # The most that each can save.
        doubtful = list(savings)
        while doubtful and least <= most:
            check_deadline(self.deadline)
            dropped = []
            for u in doubtful:
                saving = self._saving(u, savings, least, most)
                if saving is None:
                    del savings[u]
                    dropped.append(u)
                else:
                    savings[u] = saving
            dropped = dropped or self._drop_poor_savers(savings, least, most)
            doubtful = sorted({t for u in dropped for t, _ in self.arcs[u] if t in savings})
        most = min(most, len(savings) + 1)
        return Scope(least, most, list(savings) if least <= most else [])

    def _saving(self, u: int, kept: dict[int, int], least: int, most: int) -> int | None:
        """The most that u can save, or None if rule 1 or 2 drops it."""
        inner = [arc for arc in self.arcs[u] if arc[0] in kept]
        spoke = self.spokes.get(u, 0)
        inside = spoke + sum(weight for _, weight in islice(inner, most - 2))
        if 2 * inside <= self.degree[u]:
            return None
        for limit in self.on_misses:
            misses = limit.bound - (not spoke)  # Those left to u, among the other members.
            shared_misses = limit.missed_by_two(misses)
            shared = sum(t in self.spokes for t, _ in inner)
            if misses < 0 or min(len(inner) + misses, shared + shared_misses) < least - 2:
                return None
        return spoke - (self.degree[u] - inside)

    def _drop_poor_savers(self, savings: dict[int, int], least: int, most: int) -> list[int]:
        """Rule 3. A negative saving counts only where the cluster needs that many members."""
        best = sorted(savings.values(), reverse=True)[: most - 1]
        counted = [s if rank < least - 2 else max(0, s) for rank, s in enumerate(best[: most - 2])]
        if sum(s if rank < least - 1 else max(0, s) for rank, s in enumerate(best)) < self.needed:
            poor = list(savings)
        else:
            poor = [u for u, s in savings.items() if s < self.needed - sum(counted)]
        for u in poor:
            del savings[u]
        return poor
