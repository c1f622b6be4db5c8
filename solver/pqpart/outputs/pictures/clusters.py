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
from pqpart.core.phrases import counted, printable
from pqpart.outputs.pictures.canvas import canvas, figure_of
from pqpart.outputs.wording import headline

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["draw_clusters"]

MOST_VERTICES, MOST_LABELS, MOST_DISCS, MOST_NEIGHBOURS = 300, 150, 60, 60
GREY, RED, INK = "#b4b4b4", "#d40000", "#333333"
SHADES = (0, 2, 4, 8, 10, 12, 16, 18, 1, 3, 5, 7, 9, 11, 13, 17, 19)
MOST_NAMED = 20  # Clusters, where not every vertex is.
BACKING = {"facecolor": "white", "alpha": 0.75, "pad": 0.4, "linewidth": 0}


def draw_clusters(result: Outcome, given: Axes | None = None) -> Figure:
    """The work is in proportion to the edges at the vertices or clusters that are drawn."""
    graph = result.graph
    groups = () if result.grouping is None else result.grouping.groups
    width = 7 if graph.n <= 40 else 10
    with canvas(given, width, 0.9 * width) as axes:
        if graph.n <= MOST_VERTICES:
            caption = _draw_vertices(axes, result, range(graph.n))
        elif groups and (result.vertex is None or len(groups[0].members) > MOST_VERTICES // 2):
            caption = _draw_discs(axes, result, groups[:MOST_DISCS])
        else:
            shown = _surroundings(result, groups)
            caption = (
                f"{len(shown):,} of {graph.n:,} vertices. {_draw_vertices(axes, result, shown)}"
            )
        axes.set_title(
            "\n".join(fill(line, 11 * width) for line in (headline(result), caption) if line),
            size=10,
        )
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, frameon=False)
        axes.set_aspect("equal")
        axes.margins(0.05)
        axes.autoscale_view()
        axes.set_axis_off()
        return figure_of(axes)


def _surroundings(result: Outcome, groups: Sequence[Cluster]) -> list[int]:
    """The one cluster, or else the blocker or the heaviest vertex, with some of its neighbours."""
    graph = result.graph
    centre = graph.by_falling_degree[0] if result.blocker is None else graph.index[result.blocker]
    core = sorted(groups[0].members) if groups else [centre]
    around = dict.fromkeys(chain(core, *map(graph.neighbours, core)))
    return list(islice(around, len(core) + MOST_NEIGHBOURS))


def _draw_vertices(axes: Axes, result: Outcome, shown: Sequence[int]) -> str:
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
    place = grouped_layout([*groups, rest] if rest else groups, edges)
    colour = {u: _colour(i) for u, i in home.items()}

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
        draw(others, 0.5, colors="#888888", alpha=0.6, label="cut edge" * is_cut)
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
    size = 9 if len(shown) <= 40 else 6.5
    for u in shown if len(shown) <= MOST_LABELS else ():
        above = (0, 2 + math.sqrt(area) / 2)
        text = _short(graph.names[u])
        axes.annotate(
            text, place[u], above, textcoords="offset points", ha="center", size=size, bbox=BACKING
        )
    caption = ["A colour is a cluster."] * bool(groups)
    names = result.cluster_names
    if names is not None and len(names) <= len(SHADES):
        for i, name in enumerate(names):  # A legend would hide a label that starts with "_".
            axes.scatter([], [], 60, [_colour(i)], edgecolors=INK, label=f" {_short(name)}")
    elif names is not None:
        for name, group in zip(names, groups, strict=True):
            _write(axes, _short(name), _above(place, group))
    elif len(shown) > MOST_LABELS and groups:
        for group in groups[:MOST_NAMED]:
            _name(axes, graph, group, _above(place, group), 3)
        caption = ["A colour is a cluster, named after its heaviest members."]
    if is_weighted:
        caption.append(f"Wider edges weigh more, up to {graph.in_units(heaviest)}.")
    return " ".join(caption)


def _above(place: Any, members: Collection[int]) -> tuple[float, float]:
    xs, ys = zip(*(place[u] for u in members), strict=True)
    return (min(xs) + max(xs)) / 2, max(ys) + 0.5


def _name(axes: Axes, graph: Graph, members: Collection[int], below: Any, most: int) -> None:
    """Write the members of the largest degree above a point. A small cluster gets one."""
    count = min(most, 1 + len(members) // 5)
    heaviest = heapq.nlargest(count, sorted(members), key=graph.degree.__getitem__)
    text = fill(", ".join(_short(graph.names[u]) for u in heaviest), 26, break_on_hyphens=False)
    _write(axes, text, below)


def _write(axes: Axes, text: str, below: Any) -> None:
    axes.annotate(text, below, ha="center", va="bottom", size=8, bbox=BACKING, zorder=4)


def _draw_discs(axes: Axes, result: Outcome, shown: Sequence[Cluster]) -> str:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import Circle

    from pqpart.outputs.pictures.layout import disc_layout

    graph, grouping = result.graph, result.grouping
    assert grouping is not None
    sizes = [Resource.size(graph).of(each.members) for each in shown]
    radii = [math.sqrt(size / (max(sizes) or 1)) for size in sizes]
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
    for i, (centre, radius, size) in enumerate(zip(centres, radii, sizes, strict=True)):
        axes.add_patch(
            Circle(centre, radius, facecolor=_colour(i), edgecolor=INK, linewidth=0.5, zorder=2)
        )
        axes.annotate(f"{size:,}", centre, ha="center", va="center", size=8)
        top = centre[0], centre[1] + radius
        if result.cluster_names is not None:
            _write(axes, _short(result.cluster_names[i]), top)
        elif i < MOST_NAMED:
            _name(axes, graph, shown[i].members, top, 2)
    if result.blocker is not None and graph.index[result.blocker] in home:
        at = home[graph.index[result.blocker]]
        label = f"holds the blocker, {_short(result.blocker)}"
        axes.add_patch(
            Circle(centres[at], radii[at] + 0.15, fill=False, color=RED, linewidth=2, label=label)
        )
    title = "heaviest members" if result.cluster_names is None else "name"
    caption = f"A disc is a cluster, with its size and its {title}."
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


def _colour(number: int) -> Any:
    """Red is kept for the blocker, and grey for vertices on their own."""
    from matplotlib import colormaps

    return colormaps["tab20"](SHADES[number % len(SHADES)])


def _ring(axes: Axes, at: Any, area: float, blocker: object) -> None:
    label = f"blocker: {_short(blocker)}"
    axes.scatter(
        at[0], at[1], area, facecolors="none", edgecolors=RED, linewidths=2, zorder=3, label=label
    )


def _short(name: object) -> str:
    text = printable(str(name))
    return text if len(text) <= 24 else f"{text[:21]}..."
