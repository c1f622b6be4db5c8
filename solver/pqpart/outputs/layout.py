"""Positions for drawing a networkx graph whose nodes have a `cluster`. Deterministic."""

from __future__ import annotations

import math
from typing import Any

import networkx as nx
import numpy as np

__all__ = ["clustered_layout"]


def clustered_layout(shown: Any) -> dict[Any, Any]:
    """Lay the clusters out, and then each one's vertices inside a disc that meets no other."""
    parts: dict[Any, list[Any]] = {}
    for u, own in shown.nodes(data="cluster"):
        parts.setdefault(own, []).append(u)
    groups = list(parts.values())
    number = {u: i for i, group in enumerate(groups) for u in group}
    outline: nx.Graph[int] = nx.empty_graph(len(groups))
    outline.add_edges_from((number[u], number[v]) for u, v in shown.edges if number[u] != number[v])
    radii = np.array([math.sqrt(len(group) - 1) for group in groups])
    rough = nx.spring_layout(outline, seed=1, iterations=100)
    centres = np.array([rough[i] for i in outline]).reshape(-1, 2) * math.sqrt(len(shown))
    wanted = radii[:, None] + radii[None, :] + 1.2
    np.fill_diagonal(wanted, 0)
    for step in range(200):
        apart = centres[:, None] - centres[None, :]
        distance = np.maximum(np.hypot(apart[..., 0], apart[..., 1]), 1e-9)
        push = np.maximum(wanted - distance, 0) / distance
        # At first a pull to the middle brings in what the springs have flung out.
        centres = centres * (0.98 if step < 120 else 1) + 0.4 * (push[..., None] * apart).sum(
            axis=1
        )
    place: dict[Any, Any] = {}
    for group, centre, radius in zip(groups, centres, radii, strict=True):
        inside: nx.Graph[Any] = nx.Graph()  # A subgraph view would list its nodes in hash order.
        inside.add_nodes_from(group)
        inside.add_edges_from((u, v) for u, v in shown.edges(group) if number[u] == number[v])
        spread = 2.5 / math.sqrt(len(group))
        local = nx.spring_layout(inside, k=spread, seed=1, iterations=100)
        reach = max(math.hypot(*xy) for xy in local.values()) or 1
        place |= {u: centre + xy * radius / reach for u, xy in local.items()}
    return place
