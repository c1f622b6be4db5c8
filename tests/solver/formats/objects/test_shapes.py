"""Objects that look like lists of edges, and mean something else."""

import io
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import pqpart
from pqpart.formats.objects.convert import as_graph

BASE = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6)]
FRAME = pd.DataFrame(BASE, columns=["a", "b"]).assign(weight=2, lanes=3)
PETERSEN = [list(nx.petersen_graph()[v]) for v in range(10)]


def cut_of(graph, p=3, **options):
    result = pqpart.optimise(graph, p=p, **options)
    assert result.status == "optimal"
    return result.total_cut


def test_the_edges_of_osmnx():
    index = pd.MultiIndex.from_tuples([(*edge, 0) for edge in BASE], names=["u", "v", "key"])
    table = pd.DataFrame({"osmid": range(100, 107), "lanes": 2, "length": 10}, index)
    assert cut_of(table, weight="length") == 10


@pytest.mark.parametrize(
    "table",
    [
        FRAME.groupby(["a", "b"]).sum(),
        FRAME.assign(speed=5).groupby(["a", "b"]).sum(),
        FRAME.groupby(["a", "b"])["weight"].sum(),
        pd.concat([FRAME, FRAME]).groupby(["a", "b"]).size(),
        FRAME.drop(columns="lanes").set_index("a"),
        FRAME.pivot(index="a", columns="b", values="weight"),
        FRAME.pivot_table("weight", "a", "b", fill_value=0),
        FRAME.rename(columns={"a": "from", "b": "to"}).set_index(["lanes", "from"]),
        FRAME.set_index(pd.Index(list("mnopqrs"), name="road")),
        pl.DataFrame({"source": FRAME.a.tolist(), "target": FRAME.b.tolist(), "weight": [2] * 7}),
        pl.DataFrame([(*edge, 2) for edge in BASE], orient="row"),
        Counter(BASE + BASE),
        Counter(BASE + BASE).most_common(),
        nx.to_dict_of_dicts(nx.Graph(BASE), edge_data=2),
        nx.to_dict_of_dicts(nx.Graph(BASE), edge_data={"weight": 2}),
    ],
)
def test_edges_of_weight_two(table):
    assert cut_of(table) == 2 and as_graph(table).n == 6


@pytest.mark.parametrize(
    "graph",
    [
        nx.to_dict_of_lists(nx.Graph(BASE)),
        {1: [2, 3], 2: [3], 3: [4], 4: {5, 6}, 5: (6,)},
        np.array(BASE).T,
        np.array(BASE + [edge[::-1] for edge in BASE]).T,
        pl.DataFrame(BASE, schema=["who", "whom"], orient="row"),
        pd.Series(BASE),
        iter(BASE),
        set(BASE),
        nx.MultiGraph(BASE).edges,
        nx.Graph(BASE).edges(data=True),
    ],
)
def test_plain_edges(graph):
    result = pqpart.optimise(graph, p=3, seed=None)
    assert sorted(map(sorted, result.clusters)) == [[1, 2, 3], [4, 5, 6]] and result.total_cut == 1


def test_a_saved_matrix_whose_labels_differ_in_type():
    text = ",1,2,3,4\n1,0,2.5,1.5,0\n2,2.5,0,0,0\n3,1.5,0,0,3.5\n4,0,0,3.5,0\n"
    assert cut_of(pd.read_csv(io.StringIO(text), index_col=0), 2) == 1.5


def test_a_polars_frame_of_three_edges_is_a_path():
    assert as_graph(pl.DataFrame({"a": [0, 1, 2], "b": [1, 2, 3]})).n == 4


class Iterable:
    def __iter__(self):
        return iter(BASE)


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (list(nx.MultiGraph(BASE).edges), "multigraph's key"),
        (list(nx.MultiGraph(BASE + BASE[:2]).edges), "multigraph's key"),
        (PETERSEN, "neighbours"),
        (np.array(PETERSEN), "neighbours"),
        ([[4, 1], [0, 2], [1, 3], [2, 4], [3, 0]], "neighbours"),
        (np.array([[0, 1, 2], [1, 2, 3]]), "each row or in each column"),
        ({"source": [1, 2], "target": [2, 3]}, "columns or vertices"),
        ({"who": [1, 2], "whom": [2, 3]}, "columns or vertices"),
        ({1: [(2, 0.5)], 2: [(1, 0.5), (3, 1)]}, "a vertex with a weight"),
        ({1: 2, 2: 3}, "make that a list"),
        (FRAME.assign(x="p", y="q").set_index(["a", "b"]), "in the index"),
        (FRAME.assign(c=FRAME.b).set_index("a"), "in the index"),
        (nx.to_pandas_adjacency(nx.Graph(BASE)).iloc[:4], "share some labels"),
        (pl.DataFrame({"a": [1, None], "b": [2, 3]}), "row 1 has no 'a'"),
        (pl.DataFrame(BASE, orient="row").lazy(), "LazyFrame"),
        (Iterable(), "but got Iterable"),
        (io.StringIO("1 2\n"), "read_graph"),
    ],
)
def test_two_readings_are_refused(graph, words):
    with pytest.raises(pqpart.InputError, match=words):
        as_graph(graph)


def test_the_remedies_work():
    assert as_graph(dict(enumerate(PETERSEN))).m == 15
    assert cut_of(list(nx.MultiGraph(BASE).edges), weight=None) == 1


def test_igraph_keeps_the_names_of_networkx_and_takes_a_list_of_weights():
    graph = igraph.Graph.from_networkx(nx.Graph(BASE))
    result = pqpart.optimise(graph, p=3, weight=[2.5] * 7)
    assert (result.total_cut, result.clusters) == (2.5, [{1, 2, 3}, {4, 5, 6}])
    for other, weight in (graph, [1, 2]), (nx.Graph(BASE), [1] * 7):
        with pytest.raises(pqpart.InputError, match="weight="):
            pqpart.optimise(other, p=3, weight=weight)


def test_weights_in_a_list_do_not_follow_the_first_appearance_of_numbered_vertices():
    triples, weights = [(2, 3, 5), (0, 1, 5), (1, 2, 1)], [3, 3, 1, 1]
    with pytest.raises(pqpart.InputError, match="two readings"):
        pqpart.optimise(triples, p=4, vertex_weight=weights)
    assert cut_of(triples, 4, vertex_weight=dict(enumerate(weights))) == 6
    assert cut_of(sorted(triples), 4, vertex_weight=weights) == 6
    graph = nx.Graph([edge[:2] for edge in triples])
    for options in {"vertex_weight": weights}, {"start": [0, 0, 1, 1]}:
        with pytest.warns(pqpart.ReadingWarning, match="in the order 2, 3, 0, 1"):
            pqpart.optimise(graph, p=6, **options)


@pytest.mark.parametrize("frame", [pl.DataFrame, lambda x: pd.DataFrame(x).add_prefix("v")])
@pytest.mark.parametrize("weight", ["weight", None])
def test_a_frame_of_an_adjacency_matrix_is_no_list_of_edges(frame, weight):
    table = frame(nx.to_numpy_array(nx.karate_club_graph(), weight=weight))
    with pytest.raises(pqpart.InputError, match="to_numpy"):
        as_graph(table)
    assert as_graph(table.to_numpy()).n == 34


@pytest.mark.parametrize("kind", [np.array, pd.DataFrame, pl.DataFrame])
def test_measurements_are_no_edges(kind):
    with pytest.raises(pqpart.InputError, match="measurements"):
        as_graph(kind(np.random.default_rng(0).uniform(1, 8, (150, 2)).round(1)))


def test_the_widest_integers_of_polars():
    table = pl.DataFrame({"source": [1, 2], "target": [2, 3], "weight": [4, 5]}).cast(pl.Int128)
    assert as_graph(table).total_weight == 9
