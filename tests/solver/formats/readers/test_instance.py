import json

import pytest


def instance(**fields):
    return json.dumps({"format": 1, "n": 3, "edges": [[0, 2, 4]]} | fields)


def test_the_question_comes_with_the_graph(read):
    loaded = read("g.json", instance(measure="nonedge", p=0, q=2.5, fault="further fields"))
    assert (loaded.measure, loaded.p, loaded.q) == ("nonedge", 0, 2.5)
    assert (list(loaded.graph.names), list(loaded.graph.edges())) == (list("012"), [(0, 2, 4)])


def test_the_question_may_be_absent(read):
    loaded = read("g.json", instance(format=1.0, n=0, edges=[]))
    assert (loaded.graph.n, loaded.measure, loaded.p, loaded.q) == (0, None, None, None)


def test_vertex_weights(read):
    graph = read("g.json", instance(vertex_weights=[3, 0, 1])).graph
    assert list(graph.vertex_weights) == [3, 0, 1]


@pytest.mark.parametrize("layout", ["{}\n{}\n", "[{}, {}]"])
def test_several_instances(read, refusal, layout):
    text = layout.format(instance(), instance(n=5))
    assert "--index" in refusal("g.json", text)
    assert read("g.json", text, index=1).graph.n == 5


REFUSED = {
    "upgrade": instance(format=4),
    "format is 'true'": instance(format=True),
    "needs the fields": '{"vertices": [], "links": []}',
    "n must be": instance(n=-1),
    "past the limit": instance(n=10**12),
    "p must be": instance(p=1.5),
    "q must be": instance(q=float("nan")),
    "measure must be": instance(measure=["size"]),
    "edges[0]: there is no vertex 3": instance(edges=[[0, 3, 1]]),
    "edges[0]: a vertex must be": instance(edges=[[0, True, 1]]),
    "edges[0]: write an edge": instance(edges=[[0, 1]]),
    "edges[1]: the weight '-2'": instance(edges=[[0, 1, 1], [1, 2, -2]]),
    "--repeated": instance(edges=[[0, 1, 1], [1, 0, 1]]),
    "line 1: this is not valid JSON": instance()[:-3],
    "given twice": '{"n": 1, "n": 2}',
    "too deeply": "[" * 200_000,
    "too many digits": '{"n": ' + "9" * 5000 + "}",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(refusal, cause):
    assert cause in refusal("g.json", REFUSED[cause])
