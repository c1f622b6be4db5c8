"""The picture of a frontier."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pqpart.core.staircase import Staircase
from pqpart.outputs.pictures.canvas import canvas, figure_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["draw_staircase"]


def draw_staircase(frontier: Staircase, given: Axes | None = None) -> Figure:
    """The smallest q against p."""
    with canvas(given, 6.4, 4) as axes:
        ps, qs = [point.p for point in frontier.points], [point.q for point in frontier.points]
        axes.step(ps, qs, "o-", where="post", markersize=4, label="proved" if ps else None)
        if frontier.upper:
            _draw_band(frontier, axes)
        axes.set(xlabel=f"p, the largest {frontier.measure}", ylabel="the smallest q")
        axes.set_title(
            "Partitions exist on and above the line" + " (unfinished)" * (not frontier.complete)
        )
        axes.set_ylim(bottom=0)
        axes.locator_params(axis="x", integer=True)
        axes.grid(alpha=0.3)
        return figure_of(axes)


def _draw_band(frontier: Staircase, axes: Axes) -> None:
    ps = sorted({point.p for point in (*frontier.lower, *frontier.upper)})
    lows, highs = (
        [min(q for start, q in corners if start <= p) for p in ps]
        for corners in (frontier.lower, frontier.upper)
    )
    axes.fill_between(ps, lows, highs, step="post", alpha=0.25, label="the rest lies in here")
    axes.step(ps, highs, "--", where="post", color="C0", linewidth=1, label="attained")
    axes.legend()
