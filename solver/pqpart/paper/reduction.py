"""Section 3.2 of Lokshtanov and Marx: from the one-vertex question to the Satellite Problem.

Let C be a minimal cluster around v. By Lemma 9 the components of G ∖ C are important sets; call
that collection A. Let B be the important sets that hold a boundary vertex of C. Select all of A and
none of B, and make satellites of the components of the union: C then solves that instance. Lemmas
7, 11 and 12 differ only in how they come by such a selection.

Departure: a boundary vertex of C is a neighbour of an important set, so a set that holds no such
neighbour cannot be in B. We always select those, and leave only the *contested* sets to the lemmas.
That takes care of the sets with d = 0, which Lemmas 11 and 12 as printed fail to select.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from pqpart.core.graph import Graph
from pqpart.core.measures import Measure
from pqpart.core.task import Task
from pqpart.errors import UnsupportedError
from pqpart.paper.finders import ClimbingFinder
from pqpart.paper.flow import Cut
from pqpart.paper.important import ImportantSets
from pqpart.paper.satellite import Instance, components
from pqpart.paper.satellite_custom import SatelliteMeasure, solve_custom
from pqpart.paper.satellite_nondeg import solve_nondeg
from pqpart.paper.satellite_nonedge import solve_nonedge
from pqpart.paper.satellite_size import solve_size

__all__ = ["Contested", "SatelliteFinder", "satellite_solver", "split_contested"]

Solver = Callable[[Instance], frozenset[int] | None]
SOLVERS: dict[str, Solver] = {"size": solve_size, "nonedge": solve_nonedge, "nondeg": solve_nondeg}


class Contested(NamedTuple):
    """An important set that may be in B."""

    members: frozenset[int]
    cut: int
    exposed: frozenset[int]  # Those members that may be on the cluster's boundary.


class SatelliteFinder(ClimbingFinder):
    """Solves the Satellite instance of each selection, until one has a solution."""

    def __init__(self, task: Task) -> None:
        super().__init__(task)
        self._solve = satellite_solver(task.measure)
        self._important: ImportantSets | None = None

    @abstractmethod
    def selections(self, sets: list[Contested], q: int) -> Iterator[Iterable[Contested]]:
        """Subcollections of these sets, one of which should hold all of A and none of B."""

    def find(self, v: int, q: int) -> Collection[int] | None:
        task = self.task
        for centre, selected in self.instances(v, q):
            if task.fits(centre):
                cluster = self._solve(Instance(task, q, centre, components(task.graph, selected)))
                if cluster is not None:
                    return cluster
        return None

    def instances(self, v: int, q: int) -> Iterator[tuple[frozenset[int], frozenset[int]]]:
        """For each selection, the centre and the union of the satellites. μ and p play no part."""
        graph, run = self.task.graph, self.task.run
        if self._important is None or self._important.q != q:
            self._important = ImportantSets(graph, q, run)
        important = self._important.avoiding(v)
        run.counts["important_sets"] += len(important)
        always, contested = split_contested(graph, important)
        vertices = frozenset(range(graph.n))
        for selection in self.selections(contested, q):
            run.check_time()
            run.counts["satellite_instances"] += 1
            selected = always.union(*(each.members for each in selection))
            yield vertices - selected, selected


def split_contested(graph: Graph, important: list[Cut]) -> tuple[frozenset[int], list[Contested]]:
    """The union of the important sets that cannot be in B, and the others."""
    exposed = {
        t for side, _ in important for u in side for t in graph.neighbours(u) if t not in side
    }
    always = frozenset(u for side, _ in important if side.isdisjoint(exposed) for u in side)
    contested = [
        Contested(side, cut, side & exposed)
        for side, cut in important
        if not side.isdisjoint(exposed)
    ]
    return always, contested


def satellite_solver(measure: Measure) -> Solver:
    """Lemma 13, 14 or 16, or the solver that came with a caller's measure."""
    if isinstance(measure.function, SatelliteMeasure):
        return partial(solve_custom, measure.function)
    if measure.name not in SOLVERS:
        raise UnsupportedError(
            "a measure function needs its own Satellite solver; see pqpart.paper.SatelliteMeasure"
        )
    return SOLVERS[measure.name]
