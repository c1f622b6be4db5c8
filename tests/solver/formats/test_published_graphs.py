"""Public graph files, as published, against their counts and their edges in a plain form."""

import csv
import gzip
from pathlib import Path

import pytest

from pqpart.formats import load

GRAPHS = Path(__file__).resolve().parents[4] / "shared" / "graphs"
FLAGS = {
    "": {},
    "--repeated once": {"repeated": "once"},
    "--unweighted": {"weight": None},
    "--index 0": {"index": 0},
}

pytestmark = pytest.mark.skipif(not GRAPHS.is_dir(), reason="../shared/graphs is absent")


def listed():
    if not GRAPHS.is_dir():
        return [None]
    with (GRAPHS / "counts.tsv").open() as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    return [pytest.param(row, id=row["file"]) for row in rows]


@pytest.mark.parametrize("row", listed())
def test_counts_and_edges(row):
    loaded = load(GRAPHS / row["file"], **FLAGS[row["flags"]])
    graph = loaded.graph
    counts = [int(row[key]) for key in ("vertices", "edges", "total_weight")]
    assert [graph.n, graph.m, graph.total_weight] == counts

    order = list(range(graph.n))
    if loaded.format == "edgelist":
        order.sort(key=lambda u: int(graph.names[u]))
    rank = {u: at for at, u in enumerate(order)}
    edges = sorted((*sorted((rank[u], rank[v])), weight) for u, v, weight in graph.edges())
    plain = gzip.decompress((GRAPHS / "plain" / f"{row['plain']}.txt.gz").read_bytes())
    assert edges == [tuple(map(int, line.split())) for line in plain.splitlines()[1:]]


@pytest.mark.parametrize("row", listed())
def test_the_content_alone_tells_the_format(row, tmp_path):
    nameless = tmp_path / "graph"
    nameless.write_bytes((GRAPHS / row["file"]).read_bytes())
    graph = load(nameless, **FLAGS[row["flags"]]).graph
    assert (graph.n, graph.total_weight) == (int(row["vertices"]), int(row["total_weight"]))
