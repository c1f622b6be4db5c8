import networkx as nx
import pytest

KEY = '<key id="w" for="edge" attr.name="Weight">{}</key>'
NODES = '<node id="a"/><node id="b"/>'


def graphml(*parts, keys="", nodes=NODES):
    """The nodes are on line 2, and each part is on a line after them."""
    return "\n".join([f"<graphml>{keys}<graph>", nodes, *parts, "</graph></graphml>"])


def edge(weight=None, more='source="a" target="b"'):
    data = "" if weight is None else f'<data key="w">{weight}</data>'
    return f"<edge {more}>{data}</edge>"


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        (graphml(*[edge(more='id="0" source="a" target="b"')] * 2), 2),
        (graphml(edge(), edge(more='source="b" target="a"')), 2),
        (graphml(edge(" 0.1\n"), edge("<![CDATA[0.2]]>"), keys=KEY.format("")), 0.3),
        (graphml(edge(), edge(2), keys=KEY.format("<default>5</default>")), 7),
        (graphml(edge(4), keys='<key id="w" for="node" attr.name="weight"/>'), 1),
        (graphml(edge(more='source="a" target="b" weight="3"')), 3),
        (graphml(edge("<y:Label><edge/>9</y:Label>")), 1),
        (graphml(edge(), nodes='<node id="a"><graph><node id="b"/></graph></node>'), 1),
        ('\n <?xml version="1.0" encoding="UTF-16"?>' + graphml(edge()), 1),
    ],
)
def test_weights_and_parallel_edges(edges, text, weight):
    assert edges("g.xml", text) == {"a-b": weight}


def test_what_networkx_writes(read):
    graph = nx.MultiGraph()
    graph.add_nodes_from(["<é&>", "007", "alone"], label="same", load=4)
    graph.add_weighted_edges_from([("<é&>", "007", 1.25), ("007", "<é&>", 2)])
    ours = read("g.graphml", "\n".join(nx.generate_graphml(graph)), vertex_weight="load").graph
    assert (ours.names, ours.total_weight) == (list(graph), 3.25)
    assert list(ours.vertex_weights) == [4, 4, 4]


def test_the_declared_encoding_is_used(read):
    text = '<?xml version="1.0" encoding="KOI8-R"?>' + graphml(nodes='<node id="жук"/>')
    assert read("g.graphml", text.encode("koi8-r")).graph.names == ["жук"]


def test_graphs_are_chosen(edges, refusal):
    text = graphml("</graph><graph>", NODES, edge())
    assert "--index" in refusal("g.graphml", text)
    assert [edges("g.graphml", text, index=at) for at in (0, 1)] == [{}, {"a-b": 1}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('\n<!DOCTYPE g [<!ENTITY e "x">]>' + graphml(), "line 2: a DOCTYPE"),
        (graphml('<node id="&e;"/>'), "line 3: this is not well-formed"),
        (graphml('<node id="a"/>'), "line 3: an earlier node"),
        (graphml(edge(more='source="a" target="c"')), "line 3: no node has the id 'c'"),
        (graphml("<hyperedge/>"), "line 3: expected <node> or <edge>"),
        (graphml(edge(-1), keys=KEY.format("")), "line 3: the weight '-1' is negative"),
        (graphml(edge(5), f"</graph>{KEY.format('')}<graph>"), "line 4: the key 'w'"),
        (graphml("<data>" + "<a>" * 500), "nested too deeply"),
        ("<graphml/>", "no graph"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.graphml", text)
