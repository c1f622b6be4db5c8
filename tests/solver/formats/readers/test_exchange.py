"""GEXF, node-link and Cytoscape JSON, SIF, and Infomap's files."""

import json

import networkx as nx
import pytest

GEXF = """<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
  <graph defaultedgetype="{kind}">
    <attributes class="node"><attribute id="0" title="memory" type="float">
      <default>1.5</default></attribute></attributes>
    <attributes class="edge"><attribute id="0" title="km" type="integer"/></attributes>
    <nodes>
      <node id="0" label="Ann"><attvalues><attvalue for="0" value="4"/></attvalues></node>
      <node id="1" label="Bo"><viz:size value="9"/></node>
      <node id="2" label="Cy"/>
    </nodes>
    <edges>
      <edge source="0" target="1" weight="2.0"><attvalues><attvalue for="0" value="7"/></attvalues></edge>
      <edge source="1" target="{end}" weight="2.0"><attvalues><attvalue for="0" value="8"/></attvalues></edge>
    </edges>
  </graph>
</gexf>
"""  # noqa: E501


def test_gexf(read, edges, refusal):
    text = GEXF.format(kind="undirected", end=2)
    assert edges("g.gexf", text) == edges("g.xml", text) == {"Ann-Bo": 2, "Bo-Cy": 2}
    assert edges("g.gexf", text, weight="km", vertex_name="id") == {"0-1": 7, "1-2": 8}
    assert list(read("g.gexf", text, vertex_weight="memory").graph.vertex_weights) == [40, 15, 15]
    assert "line 14: no node has the id '9'" in refusal("g.gexf", GEXF.format(kind="", end=9))
    assert "DOCTYPE" in refusal("g.gexf", text.replace("<gexf", "<!DOCTYPE x []><gexf"))


@pytest.mark.parametrize(("kind", "weight"), [("directed", 2), ("undirected", 4)])
def test_gexf_with_both_directions(edges, kind, weight):
    assert edges("g.gexf", GEXF.format(kind=kind, end=0)) == {"Ann-Bo": weight}


NODES = [{"id": "a"}, {"id": "b"}, {"id": "c"}]
LINKS = [{"source": "a", "target": "b", "value": 2.5}, {"source": "c", "target": "b", "value": 1}]
BY_PLACE = [{"source": 0, "target": 1, "value": 2.5}, {"source": 2, "target": 1, "value": 1}]
SERIAL = [{"data": {"id": str(i), "name": name}} for i, name in enumerate("abc")]
WRAPPED = [{"data": each} for each in BY_PLACE]


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": NODES, "links": LINKS},
        {"directed": False, "graph": {}, "nodes": NODES, "edges": LINKS},
        {"nodes": NODES, "links": BY_PLACE},
        {"nodes": [{"name": name} for name in "abc"], "links": BY_PLACE},
        {"format_version": "1.0", "elements": {"nodes": SERIAL, "edges": WRAPPED}},
        {"elements": WRAPPED + SERIAL},
        SERIAL + WRAPPED,
    ],
)
def test_json(edges, document):
    assert edges("g.cyjs", json.dumps(document)) == {"a-b": 2.5, "b-c": 1}


def test_numbers_that_are_ids_are_no_positions(edges):
    document = {"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": BY_PLACE}
    assert edges("g.json", json.dumps(document)) == {"0-1": 2.5, "1-2": 1}


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ({"nodes": NODES[:2], "links": LINKS}, "edge 2: no node has the id 'c'"),
        ({"nodes": NODES + NODES, "links": []}, "node 4: an earlier node"),
        ({"nodes": NODES, "links": LINKS, "edges": []}, "one list"),
        ({"nodes": NODES, "links": [["a", "b"]]}, "list of objects"),
        ({"nodes": NODES, "links": [LINKS[0] | {"value": None}]}, "edge 1"),
    ],
)
def test_wrong_json(refusal, document, words):
    assert words in refusal("g.json", json.dumps(document))


def test_sif(read, edges, refusal):
    assert edges("g.sif", "1 pp 2 3\n1 pp 2\n2 pd 3\n4\n") == {"1-2": 1, "1-3": 1, "2-3": 1}
    assert list(read("g.sif", "gene A\tbinds\tgene B\nC D\n").graph.names)[1:] == ["gene B", "C D"]
    assert "two vertices" in read("g.sif", "a b\tpp\tc\na\xa0b\tpp\td\n").notes[1]
    assert "line 2" in refusal("g.sif", "a pp b\nb c\n")


@pytest.mark.parametrize(
    "text",
    [
        "# source target weight\n0 5 2\n5 7\n",
        "*Links\n0 5 2\n5 7\n",
        '*Vertices\n1 "0" 0.3\n2 "5"\n3 "7"\n*Edges\n1 2 2\n2 3 1\n',
        '*Vertices 3\n1 "0"\n2 "7"\n3 "5"\n*Bipartite 3\n1 3 2\n2 3\n',
    ],
)
def test_infomap(edges, text):
    assert edges("g.net", text) == {"0-5": 2, "5-7": 1}


@pytest.mark.parametrize("text", ["*Links\n1 1 2 2 0.5\n", "*Multilayer\n1 1 2 2\n", "a b\n"])
def test_infomaps_other_files_are_refused(refusal, text):
    assert "line" in refusal("g.net", text)


def test_a_graphml_key_inside_the_graph(edges):
    text = (
        '<graphml><graph><key id="w" for="edge" attr.name="weight"><default>3</default></key>'
        '<node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>'
    )
    assert edges("g.graphml", text) == {"a-b": 3}


def nested(key):
    return [
        {"source": x["source"], "target": x["target"], key: {"weight": x["value"]}} for x in LINKS
    ]


@pytest.mark.parametrize(
    "document",
    [
        {
            "nodes": [{"key": name, "attributes": {}} for name in "abc"],
            "edges": nested("attributes"),
        },
        {"nodes": NODES, "edges": nested("data")},
        nx.adjacency_data(nx.Graph([("a", "b", {"weight": 2.5}), ("b", "c", {"weight": 1})])),
        {"nodes": [{"name": name} for name in "abc"], "links": LINKS},
        [{"group": "nodes", "data": node | {"source": "survey"}} for node in NODES]
        + [{"group": "edges", "data": link} for link in LINKS],
    ],
)
def test_the_json_of_further_libraries(read, edges, document):
    assert edges("g.json", json.dumps(document)) == {"a-b": 2.5, "b-c": 1}
    assert not any("ignored" in x for x in read("g.json", json.dumps(document)).warnings)


def test_sif_splits_only_at_spaces_and_tabs(edges):
    assert edges("g.sif", "a\xa0x pp b\n") == {"a\xa0x-b": 1}


def test_gexf_has_a_default_weight_and_no_weights_over_time(read, refusal):
    text = GEXF.format(kind="undirected", end=2)
    loaded = read("g.gexf", text.replace(' weight="2.0"', "", 1))
    assert (loaded.graph.total_weight, loaded.warnings) == (3, ())
    spells = (
        '<attvalue for="weight" value="1" end="5"/><attvalue for="weight" value="3" start="5"/>'
    )
    assert "over time" in refusal("g.gexf", text.replace('<attvalue for="0" value="7"/>', spells))
