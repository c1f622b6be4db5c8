"""The exhaustive mode: listed graphs, each with every measure and every p that matters."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

from pqfuzz.problems import changed, component_measure, tidy
from pqoracle.problem import MEASURES, Problem
from pqpart.errors import InputError
from pqpart.formats.text.files import display_name, read_text

MAX_ATLAS_VERTICES = 7
_GRAPH6 = re.compile("[?-}][?-~]*")  # The first character gives n, up to 62.


def read_graph6(path: Path) -> tuple[str, ...]:
    """The lines of a graph6 stream. They are checked here, as networkx lets bad ones through."""
    lines = []
    for number, text in enumerate(read_text(path).split("\n"), 1):
        if line := text.strip().removeprefix(">>graph6<<"):
            if not is_graph6(line):
                raise InputError(
                    f"{display_name(path)}, line {number}: this is not a graph of at most 62 "
                    "vertices in graph6; give one a line, as nauty's geng or `copyg -g` prints them"
                )
            lines.append(line)
    if not lines:
        raise InputError(f"{display_name(path)}: it holds no graph; give one a line, in graph6")
    return tuple(lines)


def is_graph6(line: object) -> bool:
    if not isinstance(line, str) or not _GRAPH6.fullmatch(line):
        return False
    n = ord(line[0]) - ord("?")
    return len(line) == 1 + (n * (n - 1) // 2 + 5) // 6


def listed_problems(
    vertices: int | None, graph6: Iterable[str], multiplicity: int
) -> Iterator[Problem]:
    """All graphs of up to so many vertices or else those given, with all weights up to a limit."""
    import networkx as nx

    graphs: Iterable[Any] = (nx.from_graph6_bytes(line.encode()) for line in graph6)
    if vertices is not None:
        graphs = (graph for graph in nx.graph_atlas_g() if len(graph) <= vertices)
    for graph in graphs:
        for weights in product(range(1, multiplicity + 1), repeat=len(graph.edges)):
            edges = tidy((u, v, w) for (u, v), w in zip(graph.edges, weights, strict=True))
            for measure in MEASURES:
                problem = Problem(len(graph), edges, measure, 0, 0)
                for p in range(component_measure(problem) + 1):
                    yield changed(problem, p=p)
