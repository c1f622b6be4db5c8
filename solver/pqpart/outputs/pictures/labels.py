"""Place the labels of a picture so that none covers another, or a vertex.

The placement is greedy: each label in turn takes the first free spot around its point.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from pqpart.outputs.pictures.canvas import figure_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["Labels"]

# In degrees: above, below, at the sides, and then in between.
DIRECTIONS = (90, 270, 0, 180, 60, 120, 300, 240, 30, 150, 330, 210)
SCALES = (1, 0.8)  # A label that does not fit is tried in smaller type.
SLACK = 1.04  # A browser sets the same text a little wider or narrower.


@dataclass
class Labels:
    """The labels of one picture, the most needed first, and the dots that they must not cover."""

    dots: list[Any] = field(default_factory=list)
    dot_radius: float = 0  # In points.
    wanted: list[tuple[str, Any, float | None, Mapping[str, Any]]] = field(default_factory=list)

    def add(self, text: str, at: Any, radius: float | None = 0, **style: Any) -> None:
        """Ask for a label beside a dot; on the rim of a disc; or with no radius, on the spot."""
        self.wanted.append((text, at, radius, style))

    def write(self, axes: Axes) -> int:
        """Write those that fit, and count the rest. The title and the legend must be in place."""
        figure = figure_of(axes)
        figure.draw_without_rendering()  # It settles the scale.
        per_pixel = 72 / figure.dpi

        def in_points(place: Any) -> Any:
            return axes.transData.transform(place) * per_pixel

        frame = axes.get_position(original=True).transformed(axes.figure.transSubfigure)
        low, high = frame.get_points() * per_pixel
        unit = (in_points((1, 0)) - in_points((0, 0)))[0]
        taken = np.array([(*in_points(x), self.dot_radius, self.dot_radius) for x in self.dots])
        space, left_out = _Space(low, high, taken.reshape(-1, 4)), 0
        for text, at, radius, style in self.wanted:
            label = axes.annotate(
                text, at, (0, 0), textcoords="offset points", ha="center", va="center", **style
            )
            label.set_in_layout(False)
            extent = np.array(label.get_window_extent().size) * per_pixel * (SLACK, 1)
            rim = None if radius is None else radius * unit
            for scale in SCALES:
                half = scale * (extent / 2 + style["bbox"]["pad"] * style["size"])
                offset = space.take(in_points(at), _offsets(rim, self.dot_radius, half), half)
                if offset is not None:
                    label.set(position=tuple(offset), size=scale * style["size"])
                    break
            else:
                label.remove()
                left_out += 1
        return left_out


@dataclass
class _Space:
    """A rectangle, and the boxes in it that are taken: a centre, half a width and half a height."""

    low: Any
    high: Any
    taken: Any

    def take(self, origin: Any, offsets: Iterator[Any], half: Any) -> Any:
        """Put a box at the first of these offsets that is free, and return that; or None."""
        for offset in offsets:
            centre = origin + offset
            is_inside = (self.low <= centre - half).all() and (centre + half <= self.high).all()
            is_clear = abs(self.taken[:, :2] - centre) >= self.taken[:, 2:] + half
            if is_inside and is_clear.any(axis=1).all():
                self.taken = np.vstack([self.taken, (*centre, *half)])
                return offset
        return None


def _offsets(rim: float | None, dot: float, half: Any) -> Iterator[Any]:
    """Where a label's centre can lie: just clear of a dot, or else across a rim or touching it."""
    if rim is None:
        yield np.zeros(2)
        return
    for clearance in (half / 4, half) if rim else (half + dot + 0.3,):
        for angle in map(math.radians, DIRECTIONS):
            direction = np.array([math.cos(angle), math.sin(angle)])
            yield rim * direction + direction / abs(direction).max() * clearance
