import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pqpart.formats.text.cells import as_cell, from_cell

NAMES = ["=1+1", "'=1+1", "-5", 'a, "b"', "<i>&$x^$", "Zoë"]


@pytest.fixture
def odd(run):
    """The graph of g.txt, under names that a spreadsheet, XML or TeX might act on."""
    name = dict(zip("abcdef", NAMES, strict=True))
    edges = [[name[u] for u in line.split()] for line in Path("g.txt").read_text().splitlines()]
    with Path("odd.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("source", "target"), *edges])
    return "odd.csv"


@pytest.mark.parametrize("name", ["a.json", "a.csv", "a.csv.gz", "a.part", "a.part.2", "a.graphml"])
def test_each_output_verifies_and_fails_a_tighter_bound(run, odd, name):
    assert run(f"solve {odd} -p 3 -o {name}").code == 0
    done = run(f"verify {odd} {name} -p 3 -q 1")
    assert done.code == 0 and "largest size 3, largest cut 1, total cut 1" in done.out
    done = run(f"verify {odd} {name} -p 2 -q 1")
    assert done.code == 1 and "cluster 0" in done.out and "cluster 1" in done.out


def test_no_cell_is_a_formula(run, odd):
    run(f"solve {odd} -p 3 -o a.csv")
    rows = list(csv.reader(Path("a.csv").read_text("utf-8").splitlines()))
    assert rows[:4] == [["vertex", "cluster"], ["'=1+1", "0"], ["''=1+1", "0"], ["-5", "0"]]


@given(st.text("'=-+@1.a\t"))
def test_escaping_a_cell_can_be_undone(text):
    assert from_cell(as_cell(text)) == text


def test_graphml_has_the_clusters_and_states_its_bounds(run, odd):
    run(f"solve {odd} -p 3 -o a.graphml")
    clusters = nx.get_node_attributes(nx.read_graphml("a.graphml"), "cluster")
    assert clusters == dict(zip(NAMES, [0, 0, 0, 1, 1, 1], strict=True))
    assert "size <= 3 and cut <= 1" in run(f"verify {odd} a.graphml").out


def test_a_no_writes_no_partition_unless_it_is_partial(run):
    assert "--partial" in run("solve g.txt -p 2 -q 2 -o a.csv").err and not Path("a.csv").exists()
    done = run("solve g.txt -p 2 -q 2 --partial -o a.json")
    answer = json.loads(Path("a.json").read_text())
    assert done.code == 0 and "c needs q = 3" in done.out
    assert (answer["status"], answer["unclustered"]) == ("no", ["c", "d"])
    assert answer["admitting_q"] == {"c": 3, "d": 3}
    assert "a partition of all but 2 vertices" in run("verify g.txt a.json").out


@pytest.mark.parametrize(
    "text",
    [
        "7\n7\n7\n2\n2\n2\n",
        "f 2\na 7\nb 7\nc 7.0\nd 2\ne 2\n",
        "\ufeffnode;group\r\na;7\r\nb;7\r\nc;7\r\n\r\nd;2\r\ne;2\r\nf;2\r\n",
        "Modularity_Class,Label,Id\n7,x,a\n7,x,b\n7,x,c\n2,x,d\n2,x,e\n2,x,f\n",
    ],
)
def test_another_tools_partition_is_scored_and_its_clusters_named(run, text):
    Path("other").write_text(text, encoding="utf-8", newline="")
    assert "largest size 3, largest cut 1, total cut 1" in run("verify g.txt other").out
    done = run("verify g.txt other -q 0")
    assert done.code == 1 and "cluster 7, which holds a, has a cut of 1" in done.out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0\n0\n1\n", "3 cluster numbers"),
        ("0\n0\nx\n1\n1\n1\n", "line 3"),
        ("a,0\nb,0,0\n", "line 2"),
        ("vertex,cluster\na,\nb,\nc,\nd,\ne,\nf,\n", "line 1"),
        ("vertex\na\nb\nc\nd\ne\nf\n", "line 1"),
        ('a,0\n"b,0\n', "quotes"),
        ("x,y,z\na,0,0\n", '"cluster"'),
        ("<graphml><node", "line 1"),
        ("<graphml><graph/></graphml>", '"cluster"'),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "DOCTYPE"),
    ],
)
def test_a_malformed_partition_is_bad_input(run, text, message):
    Path("other").write_text(text)
    done = run("verify g.txt other -p 3 -q 1")
    assert done.code == 2 and "other" in done.err and message in done.err


def texts(path):
    return [element.text for element in ElementTree.parse(path).iterfind(".//{*}text")]


@pytest.mark.parametrize("flags", ["-p 3", "-p 2 -q 1", "-p 2 -q 2 --partial"])
def test_a_picture_shows_names_as_typed_and_the_blocker(run, odd, flags):
    assert run(f"solve {odd} {flags} --plot a.svg").code == 0
    assert set(NAMES) <= set(texts("a.svg"))
    assert any(text.startswith("blocker: ") for text in texts("a.svg"))


def test_a_large_graph_is_drawn_by_cluster_and_an_empty_one_at_all(run):
    nx.write_edgelist(nx.ring_of_cliques(50, 9), "ring.txt", data=False)
    assert run("solve ring.txt -p 9 --plot a.svg").code == 0
    assert any(text.startswith("A disc is a cluster. In it is its size") for text in texts("a.svg"))
    Path("empty.json").write_text('{"format": 1, "n": 0, "edges": []}')
    assert run("solve empty.json -p 1 --plot a.png").code == 0
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")


def test_the_frontier_as_text_json_csv_and_picture(run):
    done = run("frontier g.txt -o f.csv --plot f.svg")
    assert [line.split()[:2] for line in done.out.splitlines()[2:]] == [
        ["1", "3"],
        ["3", "1"],
        ["6", "0"],
    ]
    assert Path("f.csv").read_text().splitlines()[::3] == ["p,q,blocker", "6,0,"]
    assert "the smallest q" in texts("f.svg")
    points = json.loads(run("frontier g.txt --max-p 5 --json").out)["points"]
    assert [(point["p"], point["q"]) for point in points] == [(1, 3), (3, 1)]
    assert run("frontier g.txt --time-limit 0").code == 3


def test_a_cluster_bound_is_stricter_than_a_bound_between_pairs(run):
    Path("path.txt").write_text("a b\nb c\nc d\nd e\ne f\n")
    assert run("solve path.txt -p 2 -q 2").out.startswith("Yes")
    assert run("solve path.txt -p 2 -q 1").out.startswith("No")


def test_a_vertex_that_is_too_heavy_is_named_as_the_cause(run):
    Path("w.graph").write_text("3 2 10\n2 2\n7 1 3\n2 2\n")
    assert "vertex 2 weighs 7, which is more than p = 6" in run("solve w.graph -p 6").out
    assert "2 breaks a limit at any q" in run("solve w.graph -p 6 --partial").out
    assert run("solve w.graph -p 7 -q 2").out.startswith("Yes")
    assert "of weight at most 7 around vertex 2" in run("solve w.graph -p 7 -q 1").out
