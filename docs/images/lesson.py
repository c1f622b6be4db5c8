"""Draw the pictures of docs/lesson.md, beside this file. It needs matplotlib."""

from pathlib import Path

import matplotlib.pyplot as plt
import networkx as nx

import pqpart
from pqpart import paper

GRAPH = nx.Graph("ab ac bc de df ef ad be cf ah ch ag gi gj".split())  # noqa: SIM905
PLACE = {
    **{"a": (2, 2), "b": (2.7, 1), "c": (2, 0), "d": (5, 2), "e": (4.3, 1), "f": (5, 0)},
    **{"g": (0.8, 2), "h": (1, 0.7), "i": (-0.3, 2.5), "j": (-0.3, 1.5), "hub": (3.5, 3.4)},
}
COLOURS = ("#9ecae9", "#ffbf79", "#a5d99a", "#d9b8e0")


def draw(axes, title, *sets, graph=GRAPH):
    """Each set has a colour. The edges that leave the first one are dashed and red."""
    colour = {u: COLOURS[i] for i, members in enumerate(sets) for u in members}
    leaving = list(nx.edge_boundary(graph, sets[0])) if sets else []
    rest = [(u, v) for u, v in graph.edges if (u, v) not in leaving and (v, u) not in leaving]
    for edges, style in (
        (rest, {"edge_color": "#555"}),
        (leaving, {"edge_color": "#d40000", "style": "--"}),
    ):
        widths = [3.5 if graph.edges[edge].get("weight", 1) > 1 else 1.3 for edge in edges]
        nx.draw_networkx_edges(graph, PLACE, edges, width=widths, ax=axes, **style)
    fills = [colour.get(u, "white") for u in graph]
    sizes = [520 if u == "hub" else 300 for u in graph]
    nx.draw_networkx_nodes(
        graph, PLACE, node_size=sizes, node_color=fills, edgecolors="#333", ax=axes
    )
    nx.draw_networkx_labels(graph, PLACE, font_size=10, ax=axes)
    axes.set_title(title, size=11)
    axes.set_aspect("equal")
    axes.margins(0.04)


def scored(members):
    return f"{{{', '.join(sorted(members))}}}: cut {nx.cut_size(GRAPH, members)}"


def save(name, panels, columns, graph=GRAPH, height=2.2):
    rows = -(-len(panels) // columns)
    size = 3.6 * columns, height * rows
    figure, grid = plt.subplots(rows, columns, figsize=size, squeeze=False, layout="constrained")
    for axes in grid.flat:
        axes.set_axis_off()
    for axes, panel in zip(grid.flat, panels, strict=False):
        draw(axes, *panel, graph=graph)
    figure.savefig(Path(__file__).with_name(f"lesson-{name}.png"), dpi=90)


def main():
    x, y = set("abch"), set("agij")
    save("graph", [("The graph",), (scored(x), x)], 2)
    parts = paper.uncross(GRAPH, [x, y, set("def")])
    panels = [(f"X = {scored(x)}", x), (f"Y = {scored(y)}", y), ("The partition", *parts)]
    panels += [(f"X − Y = {scored(x - y)}", x - y), (f"Y − X = {scored(y - x)}", y - x)]
    save("uncrossing", panels, 3)
    important = sorted(paper.important_sets(GRAPH, "a", 4), key=sorted)
    save("important", [(scored(each), each) for each in important], 3)
    centre = set("abc")
    satellites = sorted(nx.connected_components(GRAPH.subgraph(set(GRAPH) - centre)), key=sorted)
    cluster = paper.solve_satellite(GRAPH, centre, "size", 4, 4)
    save(
        "satellites",
        [("The centre and three satellites", centre, *satellites), (scored(cluster), cluster)],
        2,
    )
    hard = paper.clique_reduction(GRAPH.subgraph("abcdef"), 3)
    clusters = pqpart.solve(hard.graph, p=hard.p, q=hard.q).clusters
    [around] = [each for each in clusters if hard.hub in each]
    panels = [("A thick line is 10 parallel edges",), (f"The hub's cluster: cut {hard.q}", around)]
    save("hardness", panels, 2, hard.graph, 3.4)


if __name__ == "__main__":
    main()
