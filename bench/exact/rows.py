"""The questions of the tables in bench/ that ask for a proof of the best partition."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import pqpart
from bench.common.graphs import TABLES, MissingGraph, named_graph, numbered, rows_of
from bench.common.hubs import plain_graph
from bench.exact.small import small_graph

# The measure and the objective of each published problem.
PROBLEMS = {
    "deletion": ("nonedge", "total-cut"),
    "colouring": ("nonedge", "clusters"),
    "blocks": ("size", "total-cut"),
}


class Row(NamedTuple):
    """The optimum lies in `listed`. `kind` is the objective, or the published problem."""

    name: str
    kind: str
    graph: nx.Graph[int]
    measure: str
    p: int
    q: int | None
    objective: str
    listed: tuple[int, int]
    k: int | None = None
    min_size: int | None = None


def exact_rows(only: str, graphs: Path) -> Iterator[Row]:
    return _rows_without_k("exact.tsv", only, lambda name: named_graph(name, graphs))


def small_rows(only: str) -> Iterator[Row]:
    return _rows_without_k("small.tsv", only, small_graph)


def kway_rows(table: str, only: str, graphs: Path) -> Iterator[Row]:
    """Of kway-exact.tsv or walshaw.tsv."""
    return _rows_with_k(table, only, lambda name: named_graph(name, graphs))


def district_rows(only: str, others: Path) -> Iterator[Row]:
    def graph_of(name: str) -> nx.Graph[int]:
        if not (path := others / "districts" / f"{name}.graph.gz").exists():
            raise MissingGraph(f"there is no {path}; see bench/README.md")
        return numbered(pqpart.read_graph(path).to_networkx())

    return _rows_with_k("districts.tsv", only, graph_of)


def _rows_with_k(table: str, only: str, graph_of: Callable[[str], nx.Graph[int]]) -> Iterator[Row]:
    def read(row: dict[str, str]) -> Row:
        name, graph = f"{row['graph']} k={row['k']}", graph_of(row["graph"])
        asked = "size", int(row["p"]), None, "total-cut"
        least = int(row["min_size"]) if "min_size" in row else None
        return Row(name, "total-cut", graph, *asked, _listed(row), int(row["k"]), least)

    return _matching(table, only, read)


def _rows_without_k(
    table: str, only: str, graph_of: Callable[[str], nx.Graph[int]]
) -> Iterator[Row]:
    def read(row: dict[str, str]) -> Row:
        name = " ".join(row[key] for key in ("graph", "measure", "p", "q", "objective"))
        q, objective = None if row["q"] == "-" else int(row["q"]), row["objective"]
        graph = graph_of(row["graph"])
        return Row(
            name, objective, graph, row["measure"], int(row["p"]), q, objective, _listed(row)
        )

    return _matching(table, only, read)


def published_rows(only: str, graphs: Path, others: Path) -> Iterator[Row]:
    def read(row: dict[str, str]) -> Row:
        name, problem = " ".join(row[key] for key in ("graph", "problem", "p")), row["problem"]
        graph, (measure, objective) = plain_graph(row["graph"], graphs, others), PROBLEMS[problem]
        if problem == "colouring":
            graph = numbered(nx.complement(graph))
        return Row(name, problem, graph, measure, int(row["p"]), None, objective, _listed(row))

    return _matching("best.tsv", only, read)


def _matching(table: str, only: str, read: Callable[[dict[str, str]], Row]) -> Iterator[Row]:
    for row in rows_of(TABLES / table):
        if re.search(only, " ".join(row.values())):
            try:
                yield read(row)
            except MissingGraph as missing:
                print(f"# skipped a row of {row['graph']}: {missing}")


def _listed(row: dict[str, str]) -> tuple[int, int]:
    return int(row.get("lower", 0)), int(row["upper"])
