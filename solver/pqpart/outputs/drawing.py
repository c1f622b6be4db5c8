"""Pictures of a result and of a frontier, as SVG or PNG. They need matplotlib."""

from __future__ import annotations

import io
import warnings
from collections import Counter
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from pqpart.core.graph import Graph
from pqpart.core.phrases import printable
from pqpart.core.result import Result
from pqpart.errors import InputError
from pqpart.outputs.wording import headline
from pqpart.solving.frontier import Frontier

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["draw_frontier", "draw_result", "picture_kind"]

MOST_NODES = 400
MOST_LABELS = 40
GREY, RED = "#b4b4b4", "#d40000"

# A networkx graph: nodes have `cluster`, `members` and `names`, and edges have `is_cut`.
Picture = Any


def picture_kind(path: str) -> str:
    """`svg` or `png`. Call it before solving, so that nothing is refused after the work."""
    kind = path.lower().rpartition(".")[2]
    if kind not in ("svg", "png"):
        raise InputError(f"{path}: end the name in .svg or .png, to choose the format")
    if find_spec("matplotlib") is None:
        raise InputError("--plot needs matplotlib; install it with: pip install matplotlib")
    return kind


def draw_frontier(frontier: Frontier, kind: str) -> bytes:
    """The smallest q against p, as a staircase."""
    axes = _axes(6.4, 4)
    ps, qs = [point.p for point in frontier.points], [point.q for point in frontier.points]
    axes.step(ps, qs, "o-", where="post", markersize=4)
    axes.set(xlabel=f"p, the largest {frontier.measure}", ylabel="the smallest q")
    axes.set_title(
        "Partitions exist on and above the line" + " (unfinished)" * (not frontier.complete)
    )
    axes.set_ylim(bottom=0)
    axes.locator_params(axis="x", integer=True)
    axes.grid(alpha=0.3)
    return _render(axes, kind)


def draw_result(result: Result, graph: Graph, kind: str) -> bytes:
    """The clusters in colour, the cut edges dashed, and the blocker ringed."""
    import networkx as nx
    from matplotlib import colormaps
    from matplotlib.collections import LineCollection

    from pqpart.outputs.layout import clustered_layout

    clusters = result.clusters or []
    home = {name: i for i, cluster in enumerate(clusters) for name in cluster}
    is_small = graph.n <= MOST_NODES
    shown, caption = _vertices(graph, home) if is_small else _quotient(graph, home, result.blocker)
    place = clustered_layout(shown)
    axes = _axes(9, 7)
    palette = [c for i, c in enumerate(map(colormaps["tab20"], range(20))) if i not in (6, 14, 15)]
    palette = palette[::2] + palette[1::2]

    def colour(node: Any) -> Any:
        own = shown.nodes[node]["cluster"]
        if own is None:
            return "white"
        return palette[own % len(palette)] if len(clusters[own]) > 1 else GREY

    inner = [(u, v) for u, v, is_cut in shown.edges(data="is_cut") if not is_cut]
    cut = [(place[u], place[v]) for u, v, is_cut in shown.edges(data="is_cut") if is_cut]
    style: dict[str, Any] = {"colors": "#777777", "linewidths": 0.5, "alpha": 0.6}
    axes.add_collection(LineCollection(cut, linestyles="dashed", label="cut edge", **style))
    lines = [(place[u], place[v]) for u, v in inner]
    axes.add_collection(LineCollection(lines, colors=[colour(u) for u, _ in inner], linewidths=1.1))
    largest = max(nx.get_node_attributes(shown, "members").values(), default=1)
    area = min(200, 6000 / (len(shown) + 1)) * (1 if is_small else 4)
    areas = {u: 8 + area * members / largest for u, members in shown.nodes(data="members")}
    xs, ys = ([place[u][axis] for u in shown] for axis in (0, 1))
    fill = [colour(u) for u in shown]
    axes.scatter(xs, ys, list(areas.values()), fill, edgecolors="#333333", linewidths=0.5, zorder=2)
    for u, data in shown.nodes(data=True):
        is_blocker = result.blocker is not None and result.blocker in data["names"]
        if is_blocker:
            label = f"blocker: {_short(result.blocker)}"
            axes.scatter(
                place[u][0],
                place[u][1],
                s=areas[u] + 200,
                facecolors="none",
                edgecolors=RED,
                linewidths=2,
                zorder=3,
                label=label,
            )
        if is_small and len(shown) <= MOST_LABELS:
            axes.annotate(
                _short(u), place[u], (0, 9), textcoords="offset points", ha="center", size=8
            )
    axes.set_title(f"{headline(result)}\n{caption}", size=11)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False)
    axes.set_axis_off()
    return _render(axes, kind)


def _vertices(graph: Graph, home: dict[Any, int]) -> tuple[Picture, str]:
    shown: Picture = graph.to_networkx()
    for name, data in shown.nodes(data=True):
        data.update(cluster=home.get(name), members=1, names={name})
    for u, v, data in shown.edges(data=True):
        data["is_cut"] = home.get(u, -1) != home.get(v, -1)
    return shown, "A colour is a cluster; grey vertices stand alone, and white ones are in none."


def _quotient(graph: Graph, home: dict[Any, int], blocker: Any) -> tuple[Picture, str]:
    """One node for each of the largest clusters, and for the blocker's."""
    import networkx as nx

    # A vertex in no cluster gets a negative number of its own.
    node = [home.get(name, -1 - u) for u, name in enumerate(graph.names)]
    members = Counter(node)
    held = None if blocker is None else node[graph.index[blocker]]
    near = (
        set()
        if home or blocker is None
        else {node[t] for t in graph.neighbours(graph.index[blocker])}
    )
    kept = sorted(members, key=lambda x: (x != held, x not in near, -members[x]))[:MOST_NODES]
    shown: Picture = nx.Graph()
    for x in kept:
        names = {blocker} if x == held else set()
        shown.add_node(x, cluster=x if x >= 0 else None, members=members[x], names=names)
    pairs = ((node[u], node[v]) for u, v, _ in graph.edges())
    shown.add_edges_from(
        ((a, b) for a, b in pairs if a != b and a in shown and b in shown), is_cut=True
    )
    if not home:
        return (
            shown,
            f"{len(kept):,} of {graph.n:,} vertices, any blocker's neighbours first.",
        )
    rest = f", for the largest {len(kept):,} of {len(members):,}" * (len(kept) < len(members))
    return shown, f"One node per cluster{rest}."


def _short(name: object) -> str:
    text = printable(str(name))
    return text if len(text) <= 24 else f"{text[:21]}..."


def _axes(width: float, height: float) -> Axes:
    from matplotlib.figure import Figure

    return Figure(figsize=(width, height), layout="constrained").add_subplot()


def _render(axes: Axes, kind: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.text import Text

    figure: Any = axes.figure
    for text in figure.findobj(Text):
        text.set_parse_math(False)  # A dollar sign in a name is not TeX.
    data = io.BytesIO()
    with rc_context({"svg.hashsalt": "pqpart", "svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        metadata = {"Date": None, "Creator": None} if kind == "svg" else {"Software": None}
        figure.savefig(data, format=kind, dpi=110, metadata=metadata)
    return data.getvalue()
