"""The public calls, and round trips and junk through every reader."""

import gzip
import io
import json
import logging
import subprocess
import sys
from unittest import mock

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pqpart.errors import InputError
from pqpart.formats import FORMATS, load, read_graph

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=20)


@st.composite
def graphs(draw):
    n = draw(st.integers(2, 7))
    pairs = st.sampled_from([(u, v) for v in range(1, n + 1) for u in range(1, v)])
    return n, draw(st.dictionaries(pairs, st.integers(1, 10**9), min_size=1))


def written(format, n, weights):
    """The graph on 1..n, or on 0..n with 0 alone."""
    triples = [(u, v, w) for (u, v), w in weights.items()]
    if format == "json":
        return json.dumps({"format": 1, "n": n + 1, "edges": triples})
    if format == "metis":
        lists = [
            " ".join(f"{u + v - t} {w}" for u, v, w in triples if t in (u, v))
            for t in range(1, n + 1)
        ]
        return "\n".join([f"{n} {len(triples)} 1", *lists, ""])
    if format in ("graph6", "sparse6"):
        graph = nx.empty_graph(n + 1)
        graph.add_edges_from(list(weights))
        return (nx.to_graph6_bytes if format == "graph6" else nx.to_sparse6_bytes)(graph).decode()
    if format in ("gml", "graphml", "gexf"):
        graph = nx.Graph()
        graph.add_weighted_edges_from(triples)
        return "\n".join(getattr(nx, f"generate_{format}")(graph))
    if format in ("matrix", "adjlist"):
        table = [
            [weights.get((min(u, v), max(u, v)), 0) for v in range(n + 2)] for u in range(n + 2)
        ]
        lists = ([u, *(v for v in range(u, n + 2) if row[v])] for u, row in enumerate(table))
        return "".join(
            f"{' '.join(map(str, row))}\n" for row in (table if format == "matrix" else lists)
        )
    if format == "choices":
        rows = (f"p{u}," + ";".join(f"p{v}" for t, v in weights if t == u) for u in range(n + 1))
        return "\n".join(["name,choices", *rows, ""])
    banner = "%%MatrixMarket matrix coordinate integer general"
    opening, row = {
        "mtx": (f"{banner}\n{n} {n} {len(triples)}\n", "{} {} {}\n"),
        "pajek": (f'*Vertices {n}\n1 "1"\n*Edges\n', "{} {} {}\n"),
        "edgelist": ("# a graph\n", "{} {} {}\n"),
        "csv": ("source,target,weight\n", "{},{},{}\n"),
        "tsv": ("from\tto\tcount\n", "{}\t{}\t{}\n"),
        "dimacs": (f"p edge {n} {len(triples)}\n", "e {} {} {}\n"),
        "tgf": ("".join(f"{u}\n" for u in range(1, n + 1)) + "#\n", "{} {}\n"),
        "sif": ("", "{} pp {}\n"),
        "pace": (f"p cep {n} {len(triples)}\n", "{} {} {}\n"),
    }[format]
    return opening + "".join(row.format(*triple) for triple in triples)


@pytest.mark.parametrize("format", FORMATS)
@SEEDED
@given(
    graph=graphs(),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"]),
    pack=st.sampled_from([bytes, gzip.compress]),
    block=st.sampled_from([1, 20, 1 << 16]),
)
def test_round_trip_without_a_telling_name(edges, format, graph, line_end, encoding, pack, block):
    content = pack(written(format, *graph).replace("\n", line_end).encode(encoding))
    with mock.patch("pqpart.formats.text.source.BLOCK", block):
        found = edges(f"graph.{format}" if format in ("adjlist", "sif") else "graph", content)
    has_weights = format not in ("graph6", "sparse6", "adjlist", "tgf", "sif", "choices")
    found = {pair.replace("p", ""): weight for pair, weight in found.items()}
    assert found == {f"{u}-{v}": w if has_weights else 1 for (u, v), w in graph[1].items()}


SCRAPS = st.sampled_from(
    [
        *" \t\n,;|\"'#%{}[]():-.e0123aé²\0",
        *("", "\n\n", "\np edge 2 1\n", "\nn 1 2\n", "1e999", "9" * 5000, "nan", "null", "true"),
        *(" {}", " {'weight': 2}", "weight", "sep=;\n"),
        *("<", "&", "&#0;", "~", "?", "*", "\n*Matrix\n", "\n*Arcslist\n", " node [", "<graph>"),
    ]
)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "weight": st.sampled_from([None, "weight", "1", "3"]),
        "header": st.booleans(),
        "repeated": st.sampled_from(["sum", "once"]),
        "round_weights": st.integers(0, 2),
    },
)


@pytest.mark.parametrize("format", FORMATS)
@settings(SEEDED, max_examples=50)
@given(
    graph=graphs(),
    damage=st.lists(st.tuples(st.integers(0, 600), st.integers(0, 9), SCRAPS), max_size=5),
    options=OPTIONS,
    is_named=st.booleans(),
)
def test_damage_gives_a_graph_or_an_input_error(read, format, graph, damage, options, is_named):
    text = written(format, *graph)
    for position, length, scrap in damage:
        at = position % (len(text) + 1)
        text = text[:at] + scrap + text[at + length :]
    try:
        graph = read("junk", text, format=format if is_named else None, **options).graph
    except InputError as error:
        assert "junk" in str(error)
        assert "\n" not in str(error)
    else:
        assert all(u < v < graph.n and weight > 0 for u, v, weight in graph.edges())


@pytest.mark.parametrize("format", ["metis", "dimacs", "pace", "mtx", "gml", "graphml"])
def test_a_file_that_lacks_its_last_lines_is_refused(refusal, format):
    lines = written(format, 4, {(1, 2): 3, (2, 3): 1, (3, 4): 2}).splitlines(keepends=True)
    for kept in range(len(lines)):
        assert refusal("cut", "".join(lines[:kept]), format=format)


def test_notes_are_logged(tmp_path, caplog):
    path = tmp_path / "loop.txt"
    path.write_text("1 1\n1 2\n2 3\n")
    with caplog.at_level(logging.INFO, logger="pqpart"):
        assert list(read_graph(path).names) == ["1", "2", "3"]
    assert caplog.messages == list(load(path).notes) == ["dropped 1 loop, keeping the vertices"]


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"a b 4\n"))))
    assert read_graph("-").total_weight == 4


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("format", "excel"),
        ("repeated", "max"),
        ("round_weights", -1),
        ("weight", 3),
        ("weight", "cost"),
        ("vertex_weight", "mass"),
        ("index", 1),
        ("encoding", "klingon"),
        ("encoding", "hex"),
        ("delimiter", "::"),
        ("columns", "1"),
        ("decimal", ";"),
        ("skip_lines", -1),
    ],
)
def test_bad_options(read, option, value):
    with pytest.raises(InputError, match=option.replace("_", "-") + "|no column"):
        read("g.txt", "a b 1\n", **{option: value})


def test_importing_loads_no_reader_and_nothing_heavy():
    script = "import sys, pqpart.formats; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"networkx", "numpy", "gzip", "pqpart.formats.edges.records"}.intersection(modules)
