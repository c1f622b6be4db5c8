"""The graphs that the tables in bench/ name, read from their published files."""

from __future__ import annotations

import csv
import gzip
import random
from functools import cache
from pathlib import Path

import networkx as nx

from pqpart import paper
from pqpart.formats import load

TABLES = Path(__file__).parents[1]
# The hardness instances, each with the regular graph that Lemma 25 adds a hub to.
HUBS = {"hub-hamming6-4": "hamming6-4", "hub-srg45": "SRG45-22-10-11"}
READING = {
    "": {},
    "--repeated once": {"repeated": "once"},
    "--unweighted": {"weight": None},
    "--index 0": {"index": 0},
}


class MissingGraph(Exception):
    """The folder lacks a graph. The message says where to get it."""


def rows_of(table: Path) -> list[dict[str, str]]:
    """The rows of a tab-separated table with a header."""
    with table.open(newline="", encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def numbered(graph: nx.Graph[int], seed: int | None = None) -> nx.Graph[int]:
    """The graph on 0..n−1 with explicit weights; with a seed, under a random renaming."""
    order = list(graph)
    if seed is not None:
        random.Random(seed).shuffle(order)
    index = {u: i for i, u in enumerate(order)}
    edges = graph.edges(data="weight", default=1)
    copy: nx.Graph[int] = nx.empty_graph(len(order))
    copy.add_weighted_edges_from(sorted((*sorted((index[u], index[v])), w) for u, v, w in edges))
    sizes = nx.get_node_attributes(graph, "weight")
    nx.set_node_attributes(copy, {index[u]: size for u, size in sizes.items()}, "weight")
    return copy


@cache
def named_graph(name: str, folder: Path) -> nx.Graph[int]:
    """The graph of this name, from a folder of files that may be gzipped."""
    if name in HUBS:
        return numbered(paper.clique_reduction(named_graph(HUBS[name], folder), 1).graph)
    listed = next((row for row in rows_of(TABLES / "graphs.tsv") if row["graph"] == name), None)
    if listed is None:
        return _unpublished(folder / "plain" / f"{name}.txt.gz")
    paths = [folder / (listed["file"] + suffix) for suffix in ("", ".gz")]
    path = next(filter(Path.exists, paths), None)
    if path is None:
        raise MissingGraph(f"save {listed['published_at']} as {paths[0]}")
    graph = load(path, **READING[listed["flags"]]).graph  # The counts check the reading.
    counts = (graph.number_of_nodes(), graph.number_of_edges(), graph.total_weight)
    if counts != tuple(int(listed[key]) for key in ("vertices", "edges", "total_weight")):
        raise SystemExit(f"{path} is not the graph of bench/graphs.tsv; fetch it again")
    return numbered(graph.to_networkx())


def _unpublished(path: Path) -> nx.Graph[int]:
    """A line `n m`, and then m lines `u v weight`."""
    if not path.exists():
        raise MissingGraph(f"it is not published, and there is no {path}")
    with gzip.open(path, "rt") as lines:
        graph: nx.Graph[int] = nx.empty_graph(int(next(lines).split()[0]))
        graph.add_weighted_edges_from(tuple(map(int, line.split())) for line in lines)
    return graph
