"""A caller's own measure with their own Satellite solver, which is all that Lemma 7 asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pqpart.core.measures import MeasureFunction
from pqpart.errors import InputError
from pqpart.paper.satellite import Instance

__all__ = ["SatelliteInstance", "SatelliteMeasure", "solve_custom"]


@dataclass(frozen=True, kw_only=True)
class SatelliteInstance:
    """What a caller's Satellite solver is asked, in their own nodes and units.

    Attributes:
        centre: The nodes that the cluster must hold.
        satellites: The other nodes, in sets that join whole or not at all. No edge joins two sets.
        cuts: The weight between each satellite and the centre. A cluster's cut is the sum of these
            over the satellites that it leaves out.
        p, q: The bounds. Under decimal weights, q and `cuts` are exact fractions.
    """

    centre: frozenset[Any]
    satellites: tuple[frozenset[Any], ...]
    cuts: tuple[int | Fraction, ...]
    p: int
    q: int | Fraction


@dataclass(frozen=True)
class SatelliteMeasure:
    """A measure function with a Satellite solver attached, so that the `fpt-q` methods take it.

    Pass it as `measure=` wherever a function will do.

    Attributes:
        function: The measure: a function of a frozenset of nodes that never falls as the set grows.
        satellite_solver: Given a `SatelliteInstance`, it returns the nodes of a cluster that holds
            the centre, or None if no choice of satellites gives one. A cluster is rechecked; a
            None is trusted, so a solver that misses a solution causes a wrong "no".
    """

    function: MeasureFunction
    satellite_solver: Callable[[SatelliteInstance], Iterable[Any] | None]

    def __post_init__(self) -> None:
        if not callable(self.function) or not callable(self.satellite_solver):
            raise InputError("SatelliteMeasure takes two functions: a measure, then its solver")

    def __call__(self, nodes: frozenset[Any]) -> float:
        return self.function(nodes)


def solve_custom(measure: SatelliteMeasure, instance: Instance) -> frozenset[int] | None:
    """Put an instance to the caller's solver, and recheck its answer."""
    task, graph = instance.task, instance.task.graph

    def named(vertices: Iterable[int]) -> frozenset[Any]:
        return frozenset(graph.names[u] for u in vertices)

    def in_units(weight: int) -> int | Fraction:
        return weight if graph.scale == 1 else Fraction(weight, graph.scale)

    answer = measure.satellite_solver(
        SatelliteInstance(
            centre=named(instance.centre),
            satellites=tuple(named(each.side) for each in instance.satellites),
            cuts=tuple(in_units(each.size) for each in instance.satellites),
            p=task.p,
            q=in_units(instance.q),
        )
    )
    if answer is None:
        return None
    try:
        cluster = frozenset(graph.index[node] for node in answer)
    except (KeyError, TypeError):
        raise InputError(
            f"a Satellite solver must return nodes of the graph, or None, not {answer!r}"
        ) from None
    if not (instance.centre <= cluster and task.fits(cluster) and graph.cut(cluster) <= instance.q):
        raise InputError(
            "the Satellite solver returned a set that misses part of the centre, or exceeds p or "
            "q; it must return None where there is no cluster"
        )
    return cluster
