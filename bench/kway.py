"""Run `optimise` with a number of clusters, beside other partitioners and published values."""

from __future__ import annotations

import argparse
import math
import random
import re
import statistics
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import networkx as nx

import pqpart
from bench.common.graphs import TABLES, numbered, rows_of
from bench.common.processes import peak_megabytes
from bench.common.questions import available_rows
from bench.common.timing import ratio_line
from bench.cost.scaling import mesh_edges
from bench.peers import is_installed
from bench.quality import Score, score

SEEDS = 5
WALSHAW_EFFORT = 10
LARGE_K = 64

T = TypeVar("T")


class Row(NamedTuple):
    """A question, on a graph with renamed vertices, and the least cut that its table lists."""

    name: str
    graph: nx.Graph[int]
    k: int
    p: int
    upper: int
    min_size: int | None = None

    def judged(self, labels: Sequence[int], q: float = math.inf) -> Score | None:
        """None if the labels break a bound. Ours are judged in the same way as the peers'."""
        sizes = Counter[int]()
        for u, size in self.graph.nodes(data="weight", default=1):
            sizes[labels[u]] += size
        if len(sizes) != self.k or not all(
            (self.min_size or 0) <= x <= self.p for x in sizes.values()
        ):
            return None
        return score(self.graph, labels, "total-cut", len(self.graph), q)

    def ask(self, **options: Any) -> pqpart.Result:
        weights = {} if self.min_size is None else {"vertex_weight": "weight"}
        return pqpart.optimise(
            self.graph, k=self.k, p=self.p, min_size=self.min_size, **weights, **options
        )

    def cut_of(self, result: pqpart.Result, q: float = math.inf) -> int | None:
        """Our total cut, recounted; None if we found no valid partition."""
        membership = result.membership
        if membership is None or result.status == "unknown":
            return None
        found = self.judged([membership[u] for u in range(len(self.graph))], q)
        if found is None or found.value != result.objective_value:
            raise SystemExit(f"our partition is not what it claims to be: {result}")
        return found.value


def timed(call: Callable[..., T], *arguments: Any, **options: Any) -> tuple[T, float]:
    started = time.perf_counter()
    return call(*arguments, **options), time.perf_counter() - started


def show(*cells: object) -> None:
    print(*(f"{x:.2f}" if isinstance(x, float) else x for x in cells), sep="\t", flush=True)


def listed_rows(table: str, arguments: argparse.Namespace) -> Iterator[Row]:
    if arguments.graphs is None:
        print(f"# skipped {table}: it needs --graphs")
        return
    for row, graph in available_rows(arguments.tables / table, arguments.graphs, arguments.only):
        numbers = (int(row[column]) for column in ("k", "p", "upper"))
        yield Row(row["graph"], numbered(graph, arguments.seed), *numbers)


def district_rows(arguments: argparse.Namespace) -> Iterator[Row]:
    if arguments.published is None:
        print("# skipped districts.tsv: it needs --published")
        return
    for row in rows_of(arguments.tables / "districts.tsv"):
        if not re.search(arguments.only, row["graph"]):
            continue
        path = arguments.published / "districts" / f"{row['graph']}.graph.gz"
        published = pqpart.read_graph(path).to_networkx()
        numbers = (int(row[column]) for column in ("k", "p", "upper", "min_size"))
        yield Row(row["graph"], numbered(published, arguments.seed), *numbers)


def has_peers() -> bool:
    return is_installed("the comparison", "kahip", "mtkahypar", "pymetis")


def quality(arguments: argparse.Namespace) -> None:
    """Our cut over the best peer's, and our time over that of Mt-KaHyPar and KaHIP together."""
    if not has_peers():
        return
    from bench.peers.partitioners import by_kahip, by_metis, by_mt_kahypar

    over_peers, over_listed, times = [], [], []
    show("graph", "k", "p", "ours", "metis", "mt_kahypar", "kahip", "listed", "seconds", "peers_s")
    for row in listed_rows("kway-quality.tsv", arguments):
        result, seconds = timed(row.ask, seed=arguments.seed)
        runs = [
            timed(peer, row.graph, row.k, row.p) for peer in (by_metis, by_mt_kahypar, by_kahip)
        ]
        scores = [row.judged(labels) for labels, _ in runs]
        cuts = [found and found.value for found in scores]
        ours, theirs = row.cut_of(result) or math.inf, runs[1][1] + runs[2][1]
        show(row.name, row.k, row.p, ours, *cuts, row.upper, seconds, theirs)
        over_peers += [ours / min(filter(None, cuts))] if any(cuts) else []
        over_listed.append(ours / row.upper)
        times.append(seconds / theirs)
    print(ratio_line("cut ÷ best peer", over_peers))
    print(ratio_line("cut ÷ listed", over_listed))
    print(ratio_line("seconds ÷ Mt-KaHyPar's and KaHIP's", times))


def seeds(arguments: argparse.Namespace) -> None:
    """How far the cuts of several seeds lie apart."""
    table = []
    show("graph", "k", "p", *(f"seed_{seed}" for seed in range(SEEDS)))
    for row in listed_rows("kway-quality.tsv", arguments):
        table.append([row.cut_of(row.ask(seed=seed)) or math.inf for seed in range(SEEDS)])
        show(row.name, row.k, row.p, *table[-1])
    print(ratio_line("worst seed ÷ best seed", [max(cuts) / min(cuts) for cuts in table]))
    means = [statistics.geometric_mean(cuts) for cuts in zip(*table, strict=True)]
    print(ratio_line("a seed's mean cut ÷ the best seed's", [mean / min(means) for mean in means]))


def beside_published(rows: Iterator[Row], **options: Any) -> None:
    ratios, asked = [], 0
    show("graph", "k", "p", "ours", "published", "seconds")
    for row in rows:
        result, seconds = timed(row.ask, **options)
        ours, asked = row.cut_of(result), asked + 1
        show(row.name, row.k, row.p, ours, row.upper, seconds)
        ratios += [] if ours is None else [ours / row.upper]
    print(f"# valid on {len(ratios)} of {asked} rows")
    print(ratio_line("cut ÷ published", ratios))


def walshaw(arguments: argparse.Namespace) -> None:
    rows = listed_rows("walshaw.tsv", arguments)
    beside_published(rows, seed=arguments.seed, effort=WALSHAW_EFFORT)


def districts(arguments: argparse.Namespace) -> None:
    beside_published(district_rows(arguments), seed=arguments.seed)


def tight_q(arguments: argparse.Namespace) -> None:
    """Whether a q that is a tenth below the largest cut of KaHIP's partition can be met."""
    if not has_peers():
        return
    from bench.peers.partitioners import by_kahip

    outcomes = Counter[str]()
    show("graph", "k", "p", "kahip_largest", "q", "outcome", "ours", "kahip", "seconds")
    for row in listed_rows("kway-quality.tsv", arguments):
        theirs = row.judged(by_kahip(row.graph, row.k, row.p))
        if theirs is None:
            print(f"# skipped a row of {row.name}: KaHIP's partition is not valid")
            continue
        q = 9 * theirs.largest_cut // 10
        result, seconds = timed(row.ask, q=q, seed=arguments.seed)
        ours = row.cut_of(result, q)
        outcome = "met" if ours is not None else "refuted" if result.status == "no" else "unknown"
        outcomes[outcome] += 1
        show(row.name, row.k, row.p, theirs.largest_cut, q, outcome, ours, theirs.value, seconds)
    counts = (f"{outcome} on {outcomes[outcome]}" for outcome in ("met", "refuted", "unknown"))
    print(f"# q is {', '.join(counts)}; rows: {outcomes.total()}")


def large(arguments: argparse.Namespace) -> None:
    """A renamed grid, with k and then with the same p alone. It is the first part to run, so that
    the peak memory is its own."""
    side = math.ceil(math.sqrt(arguments.edges / 2))
    graph = pqpart.Graph.from_edges(side * side, mesh_edges(side, random.Random(arguments.seed)))
    show("edges", "k", "p", "cut", "seconds")
    with_k, seconds = timed(pqpart.optimise, graph, k=LARGE_K, seed=arguments.seed)
    show(graph.m, LARGE_K, with_k.p, with_k.objective_value, seconds)
    megabytes = peak_megabytes()
    without, free_seconds = timed(pqpart.optimise, graph, p=with_k.p, seed=arguments.seed)
    show(graph.m, "-", without.p, without.objective_value, free_seconds)
    print(f"# peak memory with k: {megabytes:.0f} MB, generation included")
    print(f"# seconds with k ÷ without: {seconds / free_seconds:.2f}")


PARTS = {
    "large": large,
    "quality": quality,
    "seeds": seeds,
    "walshaw": walshaw,
    "districts": districts,
    "q": tight_q,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.kway", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; else all")
    add("--graphs", type=Path, help="the folder of the published graphs")
    add("--published", type=Path, help="the folder that holds districts/")
    add("--tables", type=Path, default=TABLES, help="the folder of the tables of questions")
    add("--only", default="", metavar="REGEX", help="only the rows whose graph's name matches")
    add("--seed", type=int, default=1, help="renames the vertices, and seeds our search")
    add("--edges", type=int, default=1_000_000, help="of the large graph")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)}; choose from {', '.join(PARTS)}")
    for name, part in PARTS.items():
        if name in (arguments.parts or PARTS):
            print(f"# {name}")
            part(arguments)


if __name__ == "__main__":
    main()
