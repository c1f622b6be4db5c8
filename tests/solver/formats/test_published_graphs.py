"""Public graph files, as published, against their counts and their edges in a plain form."""

import csv
import gzip
from pathlib import Path

import pytest

from pqpart.errors import InputError
from pqpart.formats import load

GRAPHS = Path(__file__).resolve().parents[4] / "shared" / "graphs"
UNREAD = {".gml", ".graphml", ".mtx", ".net", ".g6", ".s6"}
FLAGS = {"": {}, "--repeated once": {"repeated": "once"}}

pytestmark = pytest.mark.skipif(not GRAPHS.is_dir(), reason="../shared/graphs is absent")


def listed(*, readable):
    if not GRAPHS.is_dir():
        return [None]
    with (GRAPHS / "counts.tsv").open() as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    return [
        pytest.param(row, id=row["file"])
        for row in rows
        if UNREAD.isdisjoint(Path(row["file"]).suffixes) == readable
    ]


@pytest.mark.parametrize("row", listed(readable=True))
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


@pytest.mark.parametrize("row", listed(readable=False))
def test_other_formats_are_refused_by_content_alone(row, tmp_path):
    nameless = tmp_path / "graph"
    nameless.write_bytes((GRAPHS / row["file"]).read_bytes())
    with pytest.raises(InputError, match="does not read"):
        load(nameless)
