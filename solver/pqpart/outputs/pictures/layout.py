"""Positions for the nodes of a picture. Deterministic, and quadratic in the few that are shown."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

import networkx as nx
import numpy as np

__all__ = ["disc_layout", "grouped_layout"]

Pair = tuple[int, int]


def disc_layout(
    radii: Sequence[float], links: Iterable[Pair], gap: float, *, extent: float = 0
) -> Any:
    """Centres for discs that keep a gap between them, with linked ones near each other.

    They are drawn close together, unless they are to fill a circle of radius `extent`.
    """
    outline: nx.Graph[int] = nx.empty_graph(len(radii))
    outline.add_edges_from(links)
    reach = np.array(radii, dtype=float) + gap / 2
    rough = nx.spring_layout(outline, seed=1, iterations=100)
    centres = np.array([rough[i] for i in outline]).reshape(-1, 2)
    if extent:  # The springs leave unlinked discs on a ring. Spread them evenly, in the same order.
        outward = np.maximum(np.hypot(*centres.T), 1e-9)
        share = (outward.argsort().argsort() + 0.5) / len(radii)
        centres *= (np.sqrt(share) / outward)[:, None]
    centres *= 1.1 * extent or 2 * math.sqrt((reach**2).sum())
    wanted = reach[:, None] + reach[None, :]
    np.fill_diagonal(wanted, 0)
    for step in range(160):
        apart = centres[:, None] - centres[None, :]
        distance = np.maximum(np.hypot(apart[..., 0], apart[..., 1]), 1e-9)
        push = np.maximum(wanted - distance, 0) / distance
        # At first a pull to the middle brings in what the springs have flung out.
        pull = 0.97 if step < 100 and not extent else 1
        centres = centres * pull + 0.4 * (push[..., None] * apart).sum(axis=1)
        if extent:
            centres /= np.maximum(np.hypot(*centres.T) / extent, 1)[:, None]
    return centres


def grouped_layout(
    groups: Sequence[Sequence[int]], edges: Sequence[Pair]
) -> tuple[dict[int, Any], list[tuple[Any, float]]]:
    """Each vertex's place, about 2 from the next; and disjoint discs that hold the groups."""
    place = {u: (i, j) for i, group in enumerate(groups) for j, u in enumerate(group)}
    inner: list[list[Pair]] = [[] for _ in groups]
    between: list[Pair] = []
    for (a, i), (b, j) in ((place[u], place[v]) for u, v in edges):
        (inner[a] if a == b else between).append((i, j) if a == b else (a, b))
    insides = [
        disc_layout([0] * len(group), links, 2, extent=1.1 * math.sqrt(len(group)) - 0.55)
        if len(group) > 1
        else np.zeros((1, 2))
        for group, links in zip(groups, inner, strict=True)
    ]
    radii = [np.hypot(*each.T).max() + 1 for each in insides]
    centres = disc_layout(radii, between, 1.2)
    places = {u: centres[i] + insides[i][j] for u, (i, j) in place.items()}
    return places, list(zip(centres, radii, strict=True))
