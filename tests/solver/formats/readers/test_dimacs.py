import pytest


def test_comments_and_isolated_vertices(read):
    graph = read("g.col", "c one\np edge 5 1\nc two\n\ne 4 2\n").graph
    assert (list(graph.names), list(graph.edges())) == (list("12345"), [(1, 3, 1)])


@pytest.mark.parametrize("m", [1, 2])
def test_the_header_counts_edges_or_lines(edges, m):
    assert edges("g.col", f"p edge 2 {m}\ne 1 2\ne 2 1\n") == {"1-2": 1}


def test_vertex_weights_are_used_on_request(read):
    text = "p edge 2 1\nn 2 6\ne 1 2\n"
    assert "--vertex-weight" in read("g.clq", text).notes[0]
    assert list(read("g.clq", text, vertex_weight="weight").graph.vertex_weights) == [1, 6]


def test_several_graphs(edges, refusal):
    text = "p cep 2 1\n1 2\nc next\np cep 3 1\n2 3\n"
    assert "--index" in refusal("g.gr", text)
    assert [edges("g.gr", text, index=at) for at in (0, 1)] == [{"1-2": 1}, {"2-3": 1}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("e 1 2\ne 2 3\n", "line 1: expected a graph's problem line"),
        ("p cnf 2 1\n1 2 0\n", "problem line"),
        ("p edge 2 1\ne 1 3\n", "line 2: there is no vertex 3"),
        ("p edge 2 1\ne 1\n", "line 2: expected an edge"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", "edges as 1, but the file has 2"),
        ("p edge 3 2\ne 1 2 4\ne 2 3\n", "line 3: the weight is missing"),
        ("p edge 99999999999 0\n", "past the limit"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.txt", text)
