import networkx as nx
import pytest

PATH = {"1-2": 1, "1-3": 1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("*Vertices 3\n*Edgeslist\n1 2 3\n", PATH),
        ("*Vertices 3\n*Arcslist\n1 2 3\n2 1\n3 1\n", PATH),
        ("% x\n*network n\n*VERTICES 3\n*Arcs\n*edges\n1 2\n% 2 3\n\n 3\t1 % y\n", PATH),
        ("*Vertices 3\n*Arcs\n1 2 2.5 c Red\n*Edges\n1 3 c Blue\n", {"1-2": 2.5, "1-3": 1}),
        ('*Vertices 2\n*Arcs :1 "x"\n1 2 2\n*Arcs :2 "y"\n2 1 3\n', {"1-2": 5}),
        ("*Vertices 3\n*Matrix\n0 1 1.0\n1 0 0\n1 0.0 0\n", PATH),
        ("*Vertices 3 1\n*Matrix\n4 5\n", {"1-2": 4, "1-3": 5}),
        ('*Vertices 2\n2 y 0.1 0.2\n1 "a \\"b\\"" box\n*Edges\n1 2\n', {'a "b"-y': 1}),
        ('*Vertices 3\n1 "x"\n2 "x"\n3 "y"\n*Edges\n1 2\n1 3\n', PATH),
        ('*Vertices 3\n1 "2"\n*Edges\n1 2\n1 3\n', PATH),
        ("*Vertices 3\n*Edges\n1 2\n1 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", PATH),
    ],
)
def test_sections(edges, text, expected):
    assert edges("g.net", text) == expected


def test_what_networkx_writes(edges):
    graph = nx.Graph([("a b", "c", {"weight": 0.5, "kind": "x"}), ("c", "d")])
    assert edges("g.net", "\n".join(nx.generate_pajek(graph))) == {"a b-c": 0.5, "c-d": 1}


def test_networks_are_chosen(edges, refusal):
    text = "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges\n2 3\n"
    assert "--index" in refusal("g.paj", text)
    assert [edges("g.paj", text, index=at) for at in (0, 1)] == [{"1-2": 1}, {"2-3": 1}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a\n*Vertices 2\n", "line 1: expected *Vertices"),
        ("*Arcslist\n1 2\n", "line 1: these edges have no *Vertices"),
        ("*Vertices\n", "line 1: expected a whole number"),
        ("*Vertices 2\n*States\n1 2\n", "not '*states'"),
        ("*Vertices 2\n*Edges\n\n1 3\n", "line 4: there is no vertex 3"),
        ("*Vertices 2\n*Edges\n1\n", "line 3: expected two vertices"),
        ("*Vertices 4\n*Edges\n1 2 3 4\n", "*Edgeslist"),
        ("*Vertices 2\n*Edges\n1 2 nan\n", "line 3: the weight 'nan'"),
        ("*Vertices 2\n1 a\n2 b\n1 2\n", "line 4: vertex 1 is listed again"),
        ('*Vertices 1\n1 "a\n', "line 2: a quoted label"),
        ("*Vertices 2\n*Edges 2\n1 2\n", "line 2: the header gives the number of edges as 2"),
        ("*Vertices 3\n1 a\n", "has 1, and may be cut short"),
        ("*Vertices 2\n*Matrix\n0 1\n", "entries as 4, but the file has 2"),
        ("*Vertices 0\n*Matrix\n1\n", "entries as 0, but the file has 1"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.net", text)
