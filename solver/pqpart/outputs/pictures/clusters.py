"""The picture of an answer: each vertex of a small graph, or the clusters of a large one."""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain, islice
from textwrap import fill
from typing import TYPE_CHECKING, Any

from pqpart.core.graph import Graph
from pqpart.core.grouping import Cluster
from pqpart.core.measures import Resource
from pqpart.core.outcome import Outcome
from pqpart.core.phrases import counted
from pqpart.outputs.pictures.canvas import canvas, figure_of
from pqpart.outputs.wording import headline, legible, titles

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from pqpart.outputs.pictures.labels import Labels

__all__ = ["colour_of", "draw_clusters"]

MOST_VERTICES, MOST_LABELS, MOST_DISCS, MOST_NEIGHBOURS = 300, 150, 60, 60
GREY, RED, INK = "#b4b4b4", "#d40000", "#333333"
SHADES = (0, 2, 4, 8, 10, 12, 16, 18, 1, 3, 5, 7, 9, 11, 13, 17, 19)
BACKING = {"boxstyle": "square", "facecolor": "white", "alpha": 0.75, "pad": 0.04, "linewidth": 0}
LONGEST_NAME = 24


def draw_clusters(result: Outcome, given: Axes | None = None) -> Figure:
    """The work is in proportion to the edges at the vertices or clusters that are drawn."""
    graph = result.graph
    groups = () if result.grouping is None else result.grouping.groups
    width = 7 if graph.n <= 40 else 10
    with canvas(given, width, width) as axes:
        from pqpart.outputs.pictures.labels import Labels

        labels = Labels()
        if graph.n <= MOST_VERTICES:
            caption = _draw_vertices(axes, labels, result, range(graph.n))
        elif groups and (result.vertex is None or len(groups[0].members) > MOST_VERTICES // 2):
            caption = _draw_discs(axes, labels, result, groups[:MOST_DISCS])
        else:
            shown = _surroundings(result, groups)
            caption = f"{len(shown):,} of {graph.n:,} vertices. "
            caption += _draw_vertices(axes, labels, result, shown)
        title = "".join(f"{fill(x, 11 * width)}\n" for x in (headline(result), caption) if x)
        axes.set_title(f"{title} ", size=10)  # The last line is kept for a count of lost labels.
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
        axes.set_aspect("equal")
        axes.margins(0.04)
        axes.autoscale_view()
        axes.set_axis_off()
        if left_out := labels.write(axes):
            axes.title.set_text(f"{title}There is no room for {counted(left_out, 'more label')}.")
        return figure_of(axes)


def _surroundings(result: Outcome, groups: Sequence[Cluster]) -> list[int]:
    """The one cluster, or else the blocker or the heaviest vertex, with some of its neighbours."""
    graph = result.graph
    centre = graph.by_falling_degree[0] if result.blocker is None else graph.index[result.blocker]
    core = sorted(groups[0].members) if groups else [centre]
    around = dict.fromkeys(chain(core, *map(graph.neighbours, core)))
    return list(islice(around, len(core) + MOST_NEIGHBOURS))


def _draw_vertices(axes: Axes, labels: Labels, result: Outcome, shown: Sequence[int]) -> str:
    from matplotlib.collections import LineCollection

    from pqpart.outputs.pictures.layout import grouped_layout

    graph, grouping = result.graph, result.grouping
    groups = [sorted(each.members) for each in (grouping.groups if grouping else ())]
    home = {u: i for i, group in enumerate(groups) for u in group}
    rest = [u for u in shown if u not in home]
    alone = [u for u in rest if grouping and grouping.alone and grouping.alone[u]]
    nowhere = sorted(set(rest).difference(alone))
    weights = {(u, t): w for u in shown for t, w in graph.arcs(u) if u < t and t in shown}
    edges = list(weights)
    place, discs = grouped_layout([*groups, rest] if rest else groups, edges)
    colour = {u: colour_of(i) for u, i in home.items()}

    inner = [(u, v) for u, v in edges if home.get(u, -1) == home.get(v, -2)]
    others = sorted(set(edges).difference(inner))
    heaviest, is_weighted = max(weights.values(), default=1), len(set(weights.values())) > 1

    def draw(pairs: list[tuple[int, int]], plain_width: float, **style: Any) -> None:
        widths = [
            0.35 + 4.5 * (weights[pair] / heaviest) ** 0.7 if is_weighted else plain_width
            for pair in pairs
        ]
        lines = [(place[u], place[v]) for u, v in pairs]
        axes.add_collection(LineCollection(lines, linewidths=widths, **style))

    if others:
        is_cut = grouping is not None and not nowhere
        draw(
            others,
            0.5,
            colors="#888888",
            alpha=0.6 if len(shown) <= 40 else 0.3,
            label="cut edge" * is_cut,
        )
    draw(inner, 1.2, colors=[colour[u] for u, _ in inner])
    outside = "in no cluster" if result.vertex is None else "outside the cluster"
    area = min(160, 7000 / (len(shown) + 1))
    for members, fills, label in (
        (list(home), list(colour.values()), ""),
        (alone, GREY, "a cluster on its own"),
        (nowhere, "white", outside if grouping else ""),
    ):
        if members:
            xs, ys = zip(*(place[u] for u in members), strict=True)
            axes.scatter(xs, ys, area, fills, edgecolors=INK, linewidths=0.5, zorder=2, label=label)
    if result.blocker is not None:
        _ring(axes, place[graph.index[result.blocker]], area + 200, result.blocker)
    labels.dots, labels.dot_radius = [place[u] for u in shown], math.sqrt(area) / 2
    caption = []
    if groups and result.vertex is None:
        caption.append("A disc is a cluster.")
        for i, (title, disc) in enumerate(zip(titles(result), discs[: len(groups)], strict=False)):
            _draw_disc(axes, i, *disc, alpha=0.13, zorder=0)
            _add_title(labels, i, title, *disc)
    named = set(shown)
    if len(shown) > MOST_LABELS:
        named = {u for group in groups or [rest] for u in _heaviest(graph, group, 3)}
        caption.append("Only the vertices with the most edge weight are named.")
    for u in _heaviest_first(graph, named):
        size = 9 if len(shown) <= 40 else 7
        labels.add(_short(graph.names[u]), place[u], size=size, bbox=BACKING)
    if is_weighted:
        caption.append(f"Wider edges weigh more, up to {graph.in_units(heaviest)}.")
    return " ".join(caption)


def _heaviest_first(graph: Graph, members: Collection[int]) -> list[int]:
    return sorted(members, key=lambda u: (-graph.degree[u], u))


def _heaviest(graph: Graph, members: Collection[int], most: int) -> list[int]:
    """The members of the largest degree. A small cluster gets one."""
    count = min(most, 1 + len(members) // 10)
    return heapq.nlargest(count, sorted(members), key=graph.degree.__getitem__)


def _draw_disc(axes: Axes, number: int, centre: Any, radius: float, **style: Any) -> None:
    from matplotlib.patches import Circle

    axes.add_patch(Circle(centre, radius, facecolor=colour_of(number), **style))


def _add_title(labels: Labels, number: int, title: str, centre: Any, radius: float) -> None:
    frame = {"boxstyle": "round", "pad": 0.25, "fc": "white", "ec": colour_of(number), "lw": 1.2}
    size = 10 if len(title) <= 3 else 8
    labels.add(_short(title), centre, radius, size=size, weight="bold", bbox=frame)


def _draw_discs(axes: Axes, labels: Labels, result: Outcome, shown: Sequence[Cluster]) -> str:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import Circle

    from pqpart.outputs.pictures.layout import disc_layout

    graph, grouping = result.graph, result.grouping
    assert grouping is not None
    size = Resource.size(graph)
    sizes = [size.of(each.members) for each in shown]
    radii = [math.sqrt(each / (max(sizes) or 1)) for each in sizes]
    home = {u: i for i, each in enumerate(shown) for u in each.members}
    links, all_links = _heaviest_links(graph, home, len(shown))
    centres = disc_layout(radii, links, 0.9)
    if links:
        lightest, heaviest = map(graph.in_units, (min(links.values()), max(links.values())))
        widths = [0.4 + 6 * weight / max(links.values()) for weight in links.values()]
        label = f"{len(links)} heaviest of {counted(all_links, 'link')}"
        label += f", with weights from {lightest} to {heaviest}"
        lines = [(centres[a], centres[b]) for a, b in links]
        axes.add_collection(
            LineCollection(lines, colors="#888888", linewidths=widths, label=label, zorder=1)
        )
    for i, (title, *disc) in enumerate(zip(titles(result), centres, radii, strict=False)):
        _draw_disc(axes, i, *disc, edgecolor=INK, linewidth=0.5, zorder=2)
        _add_title(labels, i, title, *disc)
        labels.add(
            f"{size.in_units(sizes[i]):,}", disc[0], None, size=8, bbox=BACKING | {"alpha": 0}
        )
    for each, centre, radius in zip(shown, centres, radii, strict=True):
        [hub] = _heaviest(graph, each.members, 1)
        labels.add(_short(graph.names[hub]), centre, radius, size=7, bbox=BACKING)
    if result.blocker is not None and graph.index[result.blocker] in home:
        at = home[graph.index[result.blocker]]
        label = f"holds the blocker, {_short(result.blocker)}"
        axes.add_patch(
            Circle(centres[at], radii[at] + 0.15, fill=False, color=RED, linewidth=2, label=label)
        )
    caption = (
        "A disc is a cluster. In it is its size, and by it the member with the most edge weight."
    )
    if len(home) < graph.n:
        caption += f" {len(shown)} of {len(grouping):,} are shown, "
        caption += f"and hold {len(home):,} of {graph.n:,} vertices."
    return caption


def _heaviest_links(
    graph: Graph, home: dict[int, int], discs: int
) -> tuple[dict[tuple[int, int], int], int]:
    """Each disc's heaviest link and the heaviest of all, by weight; and the number of all links."""
    weights: Counter[tuple[int, int]] = Counter()
    for u, own in home.items():
        for t, weight in graph.arcs(u):
            if home.get(t, -1) > own:
                weights[own, home[t]] += weight
    kept: dict[tuple[int, int], int] = {}
    linked: set[int] = set()
    for rank, (pair, weight) in enumerate(weights.most_common()):
        if rank < 3 * discs // 2 or not linked.issuperset(pair):
            kept[pair] = weight
            linked.update(pair)
    return kept, len(weights)


def colour_of(number: int) -> str:
    """Red is kept for the blocker, and grey for vertices on their own."""
    from matplotlib import colormaps, colors

    return colors.to_hex(colormaps["tab20"](SHADES[number % len(SHADES)]))


def _ring(axes: Axes, at: Any, area: float, blocker: object) -> None:
    label = f"blocker: {_short(blocker)}"
    axes.scatter(
        at[0], at[1], area, facecolors="none", edgecolors=RED, linewidths=2, zorder=3, label=label
    )


def _short(name: object) -> str:
    """A long name keeps its end, where similar names often differ."""
    text = legible(name)
    return text if len(text) <= LONGEST_NAME else f"{text[: LONGEST_NAME - 9]}…{text[-8:]}"
