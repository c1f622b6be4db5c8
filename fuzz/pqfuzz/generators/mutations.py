"""Small edits to a graph. Stacked, they reach shapes that no family draws."""

from __future__ import annotations

from random import Random

from pqfuzz.problems import changed, induced, tidy
from pqoracle.problem import Problem
from pqpart.core.graph import WEIGHT_LIMIT


class _Draft:
    """A graph under edit. A vertex that goes keeps its number until the end."""

    def __init__(self, rng: Random, problem: Problem, vertices: range) -> None:
        self.rng, self.vertices, self.n = rng, vertices, problem.n
        self.alive = list(range(problem.n))
        self.edges = list(problem.edges) or [(0, 0, 1)]

    def toggle_edge(self) -> None:
        if self.rng.random() < 0.5 and len(self.edges) > 1:
            self.edges.pop(self.rng.randrange(len(self.edges)))
        else:
            self.edges.append((self.rng.choice(self.alive), self.rng.choice(self.alive), 1))

    def nudge_weight(self) -> None:
        u, v, weight = self.rng.choice(self.edges)
        self.edges.append((u, v, self.rng.choice([1, 1, weight])))

    def add_leaf(self) -> None:
        anchor = self.rng.choice(self.alive)
        if self._adds_vertex():
            self.edges.append((anchor, self.n - 1, 1))

    def add_twin(self) -> None:
        model = self.rng.choice(self.alive)
        if self._adds_vertex():
            self._copy_edges(model, self.n - 1)
            self.edges.append((model, self.n - 1, self.rng.randint(0, 1)))

    def subdivide(self) -> None:
        if self._adds_vertex():
            u, v, weight = self.edges.pop(self.rng.randrange(len(self.edges)))
            self.edges += [(u, self.n - 1, weight), (v, self.n - 1, weight)]

    def remove_vertex(self) -> None:
        """Half the time, another takes over its edges."""
        if len(self.alive) > self.vertices[0]:
            gone = self.alive.pop(self.rng.randrange(len(self.alive)))
            if self.rng.random() < 0.5:
                self._copy_edges(gone, self.rng.choice(self.alive))

    def _adds_vertex(self) -> bool:
        has_room = len(self.alive) < self.vertices[-1]
        if has_room:
            self.alive.append(self.n)
            self.n += 1
        return has_room

    def _copy_edges(self, model: int, to: int) -> None:
        self.edges += [(u + v - model, to, w) for u, v, w in self.edges if model in (u, v)]


_EDITS = (
    *[_Draft.toggle_edge] * 3,
    *[_Draft.remove_vertex] * 2,
    _Draft.nudge_weight,
    _Draft.add_leaf,
    _Draft.add_twin,
    _Draft.subdivide,
)


def mutated(rng: Random, problem: Problem, vertices: range) -> Problem:
    draft = _Draft(rng, problem, vertices)
    for _ in range(rng.choice([1, 2, 5, 10])):
        rng.choice(_EDITS)(draft)
    sizes = problem.vertex_weights and (*problem.vertex_weights, *[1] * (draft.n - problem.n))
    if max(sum(weight for *_, weight in draft.edges), sum(sizes or ())) >= WEIGHT_LIMIT:
        return problem
    whole = changed(problem, n=draft.n, edges=tidy(draft.edges), vertex_weights=sizes)
    return induced(whole, draft.alive)
