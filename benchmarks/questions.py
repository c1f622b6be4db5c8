"""The questions of a run: from a suite file, or on graphs that need no download."""

from __future__ import annotations

import argparse
import csv
import gzip
import random
import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import networkx as nx


@dataclass(frozen=True)
class Question:
    """What is the smallest q? `expected` is None where nobody has listed it."""

    name: str
    graph: nx.Graph[int]
    measure: str
    p: int
    expected: int | None = None


def question_parser(module: str, description: str | None) -> argparse.ArgumentParser:
    """The options that choose the questions."""
    parser = argparse.ArgumentParser(prog=f"python -m {module}", description=description)
    add = parser.add_argument
    add("--suite", type=Path, help="a table of graph, measure, p and q; else built-in graphs")
    add("--graphs", type=Path, help="its graphs' folder; else ../graphs/plain from the table")
    add("--only", default="", metavar="REGEX", help="only the rows whose graph's name matches")
    add("--rename", type=int, metavar="SEED", help="shuffle the vertices")
    add("--scale-p", type=float, metavar="FACTOR", help="ask at floor(FACTOR · p) + 1")
    return parser


def chosen_questions(arguments: argparse.Namespace) -> list[Question]:
    """The questions that those options ask for."""
    try:
        rows = from_suite(arguments.suite, arguments.graphs) if arguments.suite else built_in()
    except (OSError, KeyError, ValueError) as error:
        raise SystemExit(f"cannot read the suite ({error!r}); see --help") from None
    rows = [row for row in rows if re.search(arguments.only, row.name)]
    if not rows:
        raise SystemExit("no row matches")
    if arguments.rename is not None:
        rows = [replace(row, graph=numbered(row.graph, arguments.rename)) for row in rows]
    if arguments.scale_p is not None:
        rows = [replace(row, p=int(row.p * arguments.scale_p) + 1, expected=None) for row in rows]
    return rows


def numbered(graph: nx.Graph[int], seed: int | None = None) -> nx.Graph[int]:
    """The graph on 0..n−1 with explicit weights; with a seed, under a random renaming."""
    order = list(graph)
    if seed is not None:
        random.Random(seed).shuffle(order)
    index = {u: i for i, u in enumerate(order)}
    edges = graph.edges(data="weight", default=1)
    copy: nx.Graph[int] = nx.empty_graph(len(order))
    copy.add_weighted_edges_from(sorted((*sorted((index[u], index[v])), w) for u, v, w in edges))
    return copy


def built_in() -> list[Question]:
    """Real graphs that ship with networkx, and seeded random ones."""
    graphs = {
        "karate": nx.karate_club_graph(),
        "lesmis": nx.les_miserables_graph(),
        "planted": nx.planted_partition_graph(12, 12, 0.8, 0.01, seed=1),
        "scale-free": nx.powerlaw_cluster_graph(300, 2, 0.5, seed=1),
        "geometric": nx.random_geometric_graph(300, 0.08, seed=1),
    }
    bounds = [("size", 12), ("size", 40), ("nonedge", 5), ("nondeg", 3)]
    return [Question(name, numbered(g), *bound) for name, g in graphs.items() for bound in bounds]


def from_suite(suite: Path, folder: Path | None) -> list[Question]:
    """Read a tab-separated table with the columns graph, measure, p and q."""
    folder = folder or suite.resolve().parent.parent / "graphs" / "plain"
    with suite.open(newline="") as table:
        return [
            Question(
                row["graph"],
                _plain_graph(folder / f"{row['graph']}.txt.gz"),
                row["measure"],
                int(row["p"]),
                int(row["q"]) if row["q"].isdigit() else None,
            )
            for row in csv.DictReader(table, delimiter="\t")
        ]


@cache
def _plain_graph(path: Path) -> nx.Graph[int]:
    """A line `n m`, and then m lines `u v weight`."""
    with gzip.open(path, "rt") as lines:
        graph: nx.Graph[int] = nx.empty_graph(int(next(lines).split()[0]))
        graph.add_weighted_edges_from(tuple(map(int, line.split())) for line in lines)
    return graph
