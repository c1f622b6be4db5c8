"""Where to draw a small graph: on a circle, with each cluster's members side by side."""

from __future__ import annotations

import math
from dataclasses import dataclass

from pqfuzz.problems import Clusters
from pqoracle.problem import Problem

_RADIUS = 105
_ENOUGH_CLEARANCE = 14
_MOST_LINES_AVOIDED = 100
# After Okabe and Ito, whose colours stay apart for the colour-blind.
_COLOURS = ("#56b4e9", "#e69f00", "#5fcba6", "#cc79a7", "#f0e442", "#f08a5d", "#b8b8f0")
_NO_CLUSTER = "#ffffff"
_ALONE = "#dddddd"

Point = tuple[float, float]


@dataclass(frozen=True)
class Dot:
    """A vertex in a drawing."""

    name: int
    at: Point
    colour: str
    weight: int | None
    weight_at: Point


@dataclass(frozen=True)
class Line:
    """An edge in a drawing."""

    start: Point
    end: Point
    weight: int
    weight_at: Point
    is_cut: bool


def drawing(problem: Problem, clusters: Clusters) -> tuple[list[Dot], list[Line]]:
    """The clusters may be a solver's own, and so be anything."""
    home = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    groups = [i for i, cluster in enumerate(clusters) if len(cluster) > 1]
    colours = {i: _COLOURS[rank % len(_COLOURS)] for rank, i in enumerate(groups)}
    order = sorted(range(problem.n), key=lambda v: home.get(v, len(clusters)))
    at = {}
    for position, v in enumerate(order):
        angle = 2 * math.pi * position / problem.n
        at[v] = _between((0, 0), (math.sin(angle), -math.cos(angle)), _RADIUS * (problem.n > 1))
    sizes = problem.vertex_weights
    dots = [
        Dot(
            v,
            at[v],
            colours.get(home[v], _ALONE) if v in home else _NO_CLUSTER,
            None if sizes is None else sizes[v],
            (at[v][0], at[v][1] + (26 if at[v][1] > 0 else -26)),
        )
        for v in order
    ]
    ends = [(at[u], at[v]) for u, v, _ in problem.edges]
    lines = [
        Line(at[u], at[v], weight, _clear_spot(at[u], at[v], ends), home.get(u) != home.get(v))
        for u, v, weight in problem.edges
    ]
    return dots, lines


def _clear_spot(start: Point, end: Point, lines: list[tuple[Point, Point]]) -> Point:
    """A place on a line for its label, away from where the others cross it."""
    others = [line for line in lines[:_MOST_LINES_AVOIDED] if line != (start, end)]

    def clearance(spot: Point) -> float:
        distances = (
            abs((b[0] - a[0]) * (spot[1] - a[1]) - (b[1] - a[1]) * (spot[0] - a[0]))
            / (math.dist(a, b) or 1)
            for a, b in others
        )
        return min([_ENOUGH_CLEARANCE, *distances])

    return max((_between(start, end, share) for share in (0.5, 0.4, 0.6, 0.3, 0.7)), key=clearance)


def _between(start: Point, end: Point, share: float) -> Point:
    x, y = (round(a + share * (b - a), 1) for a, b in zip(start, end, strict=True))
    return x, y
