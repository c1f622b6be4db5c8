import random

import networkx as nx
import pytest

from agreement import small_graphs
from brute import random_multigraph


@pytest.fixture(scope="session")
def multigraphs():
    """Every graph of 1 to 5 vertices, and seeded multigraphs of up to 8."""
    seeded = [random_multigraph(seed, 8, weight=1 + seed % 3) for seed in range(45)]
    return [*small_graphs(5)[1:], *seeded]


@pytest.fixture(scope="session")
def hairy_graphs():
    """Cycles with chords and leaves. Their important sets nest and cross, which is rare."""
    graphs = []
    for seed in range(40):
        rng = random.Random(seed)
        graph = nx.cycle_graph(rng.randint(4, 6))
        core = list(graph)
        graph.add_edges_from(rng.sample(core, 2) for _ in range(rng.randint(0, 2)))
        graph.add_edges_from((leaf, rng.choice(core)) for leaf in range(len(core), 9))
        if seed % 2:
            nx.set_edge_attributes(graph, {e: rng.randint(1, 2) for e in graph.edges}, "weight")
        graphs.append(graph)
    return graphs
