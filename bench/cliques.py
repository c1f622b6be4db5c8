"""Find largest cliques through the paper's hardness construction, beside cliquer, on one core."""

from __future__ import annotations

import argparse
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

from bench.common.graphs import numbered
from bench.common.hubs import plain_graph, with_hub
from bench.common.release import release
from bench.common.saved import time_cell
from bench.common.timing import ratio_line

SIZES, DENSITIES = (100, 150, 200, 300, 400), (0.5, 0.6, 0.7, 0.8, 0.9)
SHORTEST = 0.05  # Below it, cliquer's time is that of starting a process.


def graphs(published: Path | None) -> Iterator[tuple[str, nx.Graph[int]]]:
    if published is not None:
        for file in sorted(published.glob("dimacs/*.clq.gz")):
            yield file.name.split(".")[0], plain_graph(f"dimacs/{file.name}", published, published)
    for n in SIZES:
        for density in DENSITIES:
            yield f"G({n}, {density})", nx.gnp_random_graph(n, density, seed=n)


def cliquer(graph: nx.Graph[int], limit: float) -> tuple[int, float] | None:
    """The size of a largest clique, and the seconds; None past the limit."""
    lines = [f"p edge {len(graph)} {graph.size()}", *(f"e {u + 1} {v + 1}" for u, v in graph.edges)]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.clq")
        file.write_text("\n".join(lines) + "\n")
        command, started = ["cliquer", "-q", "-q", "-u", str(file)], time.perf_counter()
        try:
            done = subprocess.run(command, capture_output=True, timeout=limit, check=True)
        except subprocess.TimeoutExpired:
            return None
    [size] = re.findall(rb"size=(\d+)", done.stdout)
    return int(size), time.perf_counter() - started


def search(graph: nx.Graph[int], limit: float) -> tuple[int, float] | None:
    """The same from the smallest q of the graph with a hub, under nonedge 0."""
    joined, measure, p, meaning = with_hub(graph, "clique", 0)
    with release() as answer:
        reply = answer(numbered(joined), measure=measure, asks="q", given=p, time_limit=limit)
    return (meaning(reply["upper"]), reply["seconds"]) if reply["lower"] == reply["upper"] else None


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.cliques", description=__doc__)
    add = parser.add_argument
    add("--published", type=Path, metavar="FOLDER", help="also the graphs in its dimacs/")
    add("--only", default="", metavar="REGEX", help="only the rows that match")
    add("--rename", type=int, default=1, metavar="SEED", help="shuffles the vertices")
    add("--time-limit", type=float, default=30, metavar="SECONDS")
    arguments = parser.parse_args()
    if shutil.which("cliquer") is None:
        raise SystemExit("cliquer is not installed; Debian has a package of that name")
    limit, ratios, conflicts, given_up = arguments.time_limit, [], 0, set()
    print("graph", "clique", "search", "cliquer", sep="\t")
    for name, graph in graphs(arguments.published):
        family = name.partition(",")[0]  # A random graph only gets harder as it gets denser.
        if not re.search(arguments.only, name) or family in given_up:
            continue
        graph = numbered(graph, arguments.rename)
        if (peer := cliquer(graph, limit)) is None:
            given_up.add(family)
            print(f"# cliquer does not finish {name}")
            continue
        own = search(graph, limit)
        sizes = {peer[0], (own or peer)[0]}
        conflicts += len(sizes) > 1
        if peer[1] >= SHORTEST:
            ratios.append((own[1] if own else limit) / peer[1])
        times = time_cell(own[1] if own else None), time_cell(peer[1])
        print(name, " != ".join(map(str, sizes)), *times, sep="\t", flush=True)
    print(ratio_line(f"search ÷ cliquer, where that takes {SHORTEST} s or more", ratios))
    print(f"# rows with conflicting answers: {conflicts}")
    return int(conflicts > 0)


if __name__ == "__main__":
    raise SystemExit(main())
