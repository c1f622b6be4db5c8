import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


@st.composite
def multigraphs(draw):
    """Sparse6 pads specially at powers of two, and from 63 vertices their number is longer."""
    graph = nx.empty_graph(draw(st.sampled_from([1, 2, 3, 4, 7, 8, 16, 62, 63])), nx.MultiGraph)
    vertex = st.sampled_from(list(graph))
    graph.add_edges_from(draw(st.lists(st.tuples(vertex, vertex), max_size=8)))
    return graph


@pytest.mark.parametrize("name", ["g.g6", "g.s6"])
@settings(max_examples=60)
@given(graph=multigraphs(), header=st.booleans())
def test_what_networkx_writes(read, name, graph, header):
    if name == "g.g6":
        graph = nx.Graph((u, v) for u, v in graph.edges() if u != v)
        graph = nx.compose(nx.empty_graph(max(graph, default=0) + 1), graph)
    write = nx.to_graph6_bytes if name == "g.g6" else nx.to_sparse6_bytes
    ours = read(name, write(graph, header=header)).graph
    assert list(ours.names) == list(map(str, graph))
    assert set(ours.edges()) == {
        (min(u, v), max(u, v), graph.number_of_edges(u, v)) for u, v in graph.edges() if u != v
    }


def test_graphs_are_chosen(read, refusal):
    text = ">>graph6<<\nBw\n\n:An\nB_ \n"
    assert "3 graphs; choose one with --index" in refusal("g.g6", text)
    assert [read("g.g6", text, index=at).graph.m for at in range(3)] == [3, 1, 1]


def test_sparse6_may_be_padded_with_whole_characters(edges):
    assert edges("g.s6", ":An~~") == {"0-1": 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n", "no graph"),
        ("\nB!", "line 2: graph6 and sparse6 have no character '!'"),
        ("D~", "characters as 2"),
        ("Bww", "characters as 1"),
        ("B~", "stray bits"),
        ("~?", "cut short"),
        (":", "cut short"),
        (":An~?", "past its 2 vertices"),
        ("&B??", "digraph6"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.g6", text)
