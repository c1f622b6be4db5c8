from array import array

import pytest

from pqpart.core.graph import Graph
from pqpart.core.measures import resolve_measure
from pqpart.core.task import Task
from pqpart.objectives.regrowth import Regrowth
from pqpart.search.setup import build_filter


@pytest.mark.parametrize(("q", "is_taken"), [(5, False), (6, True)])
def test_a_growth_takes_no_vertex_that_its_old_cluster_needs(q, is_taken):
    """0 can reach the heavy edge 23 only through 1, without which 4 would have a cut of 6."""
    graph = Graph.from_edges(6, [(0, 1, 1), (1, 2, 1), (2, 3, 2), (1, 4, 3), (4, 5, 3)])
    label = array("q", [0, 1, 2, 3, 1, 5])
    task = Task(graph, resolve_measure(graph, lambda c: len(c) > 1 and 4 in c and 0 in c), 0)
    assert Regrowth(*build_filter(task), label, q).sweep([0], 10, 10**6) == is_taken
    assert (label[1] == label[0]) == is_taken
