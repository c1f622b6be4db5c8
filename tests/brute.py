"""The definitions by brute force, on networkx graphs, and the graphs that tests draw."""

import random
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st

MEASURES = ("size", "nonedge", "nondeg")


def cut(graph, cluster):
    edges = graph.edges(cluster, data="weight", default=1)
    return sum(weight for _, t, weight in edges if t not in cluster)


def measure_of(graph, measure, cluster):
    if measure == "size":
        return sum(graph.nodes[u].get("size", 1) for u in cluster)
    strangers = [sum(t != u and t not in graph[u] for t in cluster) for u in cluster]
    return sum(strangers) // 2 if measure == "nonedge" else max(strangers, default=0)


def subsets(graph):
    return [set(c) for k in range(1, len(graph) + 1) for c in combinations(graph, k)]


def partitions(vertices):
    """Every way to split the list into non-empty sets."""
    if not vertices:
        yield []
        return
    first, *others = vertices
    for rest in partitions(others):
        yield [frozenset([first]), *rest]
        for i, cluster in enumerate(rest):
            yield [*rest[:i], cluster | {first}, *rest[i + 1 :]]


def cheapest_cuts(graph, measure, p):
    """Each vertex's least cut over the sets within p that hold it; None if there are none."""
    fitting = [(cut(graph, c), c) for c in subsets(graph) if measure_of(graph, measure, c) <= p]
    return {v: min((d for d, c in fitting if v in c), default=None) for v in graph}


def assert_partition(graph, measure, p, q, clusters):
    assert sum(map(len, clusters)) == len(graph)
    assert set().union(*clusters) == set(graph)
    for cluster in clusters:
        assert cluster
        assert cut(graph, cluster) <= q
        assert measure_of(graph, measure, cluster) <= p


@st.composite
def multigraphs(draw, vertices=7, weight=4):
    graph = nx.empty_graph(draw(st.integers(0, vertices)))
    for u, v in combinations(graph, 2):
        if draw(st.booleans()):
            graph.add_edge(u, v, weight=draw(st.integers(1, weight)))
    return graph


def random_multigraph(seed, vertices, weight=None):
    """Often with a hub, which cannot stand alone, so that the search has work to do."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, vertices), rng.choice([0.2, 0.4, 0.7]), seed=rng)
    if rng.random() < 0.5:
        graph.add_edges_from((0, v) for v in range(1, len(graph)) if rng.random() < 0.9)
    heaviest = weight or rng.choice([1, 1, 2, 5, 100])
    for u, v in graph.edges:
        graph[u][v]["weight"] = rng.randint(1, heaviest)
    return graph


def with_twins(graph, seed, copies):
    """The graph with copies of random vertices, some of them joined to their originals."""
    rng = random.Random(seed)
    for twin in range(len(graph), len(graph) + copies):
        original = rng.randrange(1, twin)
        graph.add_node(twin)
        graph.add_edges_from([(twin, t, data) for t, data in graph[original].items()])
        if rng.random() < 0.3:
            graph.add_edge(twin, original, weight=1)
    return graph


def with_hub(graph):
    """Its last vertex is the hub, which would take as many others as p allows."""
    graph = nx.convert_node_labels_to_integers(graph)
    weight = graph.size() + 1
    graph.add_weighted_edges_from([(len(graph), v, weight) for v in graph])
    return graph


def hard_graph():
    """Far beyond any method at size p = 25: a heavy hub on a dense regular graph."""
    graph = nx.random_regular_graph(60, 150, seed=1)
    graph.add_weighted_edges_from(("hub", v, 5000) for v in range(150))
    return graph
