import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def gml(*parts, nodes="node [ id 4 ] node [ id 9 ]"):
    """The nodes are on line 2, and each part is on a line after them."""
    return "\n".join(["graph [", nodes, *parts, "]"])


def edge(more="", ends=(4, 9)):
    return f"edge [ source {ends[0]} target {ends[1]} {more} ]"


@pytest.mark.parametrize(
    ("nodes", "names"),
    [
        ('node [ id 4 label "x" ] node [ label "y z" id 9 ]', ["x", "y z"]),
        ("node [ id 4 ] node [ id 6 ] node [ id 9 ]", ["4", "6", "9"]),
        ('node [ id 4 label "x" ] node [ id 9 label "x" ]', ["4", "9"]),
        ('node [ id 4 label "9" ] node [ id 9 ]', ["4", "9"]),
        ('node [ id 4 label "] #&#233;&amp;" ] node [ id 9 label "R&copy" ]', ["] #é&", "R&copy"]),
        ('Node[ID 4 graphics[label "x"]]node[id "9" ID 1]', ["4", "9"]),
    ],
)
def test_labels_name_the_vertices_only_if_they_tell_them_apart(read, nodes, names):
    graph = read("g.gml", gml(edge(), nodes=nodes)).graph
    assert (list(graph.names), graph.m) == (names, 1)


@pytest.mark.parametrize(
    ("parts", "options", "weight"),
    [
        ([edge(), edge(), edge()], {}, 3),
        ([edge(), edge()], {"repeated": "once"}, 1),
        ([edge(), edge(ends=(9, 4))], {}, 2),
        (["directed 1", edge(), edge(ends=(9, 4))], {}, 1),
        (["directed 1", edge("value 2"), edge("value 3", (9, 4))], {}, 5),
        ([edge("Weight 0.1"), "# weight 7", edge('weight "2E-1"')], {}, 0.3),
        ([edge("value 7 weight 2")], {}, 2),
        ([edge("cost 7 weight 2")], {"weight": "COST"}, 7),
        ([edge("Weight 7 weight 2")], {"weight": "Weight"}, 7),
        ([edge("weight -1")], {"weight": None}, 1),
        ([edge("graphics [ weight 5 ]")], {}, 1),
    ],
)
def test_weights_and_repeated_edges(edges, parts, options, weight):
    assert edges("g.gml", gml(*parts), **options) == {"4-9": weight}


def test_edges_may_come_first_and_graphs_are_chosen(edges, refusal):
    text = gml() + gml("node [ id 9 ] node [ id 4 ]", nodes=edge("weight 6"))
    assert "--index" in refusal("g.gml", text)
    assert [edges("g.gml", text, index=at) for at in (0, 1)] == [{}, {"4-9": 6}]


def test_vertex_weights_are_used_on_request(read, refusal):
    text = gml(nodes="node [ id 4 Mass 3 ] node [ id 9 Mass 2.0 ]")
    assert read("g.gml", text).graph.vertex_weights is None
    assert list(read("g.gml", text, vertex_weight="mass").graph.vertex_weights) == [3, 2]
    assert "no attribute 'age'" in refusal("g.gml", text, vertex_weight="age")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (gml(edge(ends=(4, 5))), "line 3: no node has the id '5'"),
        (gml("node [ id 4 ]"), "line 3: an earlier node"),
        (gml("node [ ]"), "line 3: this node has no id"),
        (gml("node 1"), "line 3: expected ["),
        (gml("edge [ source 4 ]"), "line 3: this edge has no target"),
        (gml(edge("source 9")), "line 3: this edge has more than one source"),
        (gml(edge("weight 1 weight 2")), "line 3: this edge has several values"),
        (gml(edge("weight 1 Weight 2")), "--weight"),
        (gml(edge("weight NAN")), "line 3: the weight 'NAN'"),
        (gml("link [ source 4 target 9 ]"), "line 3: 'link' has a source"),
        (gml("]", edge()), "line 4: this edge is in the wrong list"),
        (gml("node [ id 5", edge(), "]"), "line 4: this edge is in the wrong list"),
        (gml('label "open'), "line 3: expected a key and its value"),
        (gml("]"), "line 4: this ] closes no list"),
        ("graph [ " + "a [ " * 500, "nested too deeply"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.gml", text)


@settings(max_examples=40)
@given(st.lists(st.text(min_size=1, max_size=5), min_size=1, max_size=4, unique=True))
def test_labels_that_networkx_writes(read, names):
    text = "\n".join(nx.generate_gml(nx.path_graph(names)))
    assert list(read("g.gml", text).graph.names) == names
