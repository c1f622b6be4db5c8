"""SciPy's sparse matrices and pandas's tables as graphs."""

import subprocess
import sys

import pytest

import pqpart
from pqpart.formats.objects.convert import as_graph


@pytest.fixture
def sparse():
    return pytest.importorskip("scipy.sparse")


@pytest.fixture
def pandas():
    return pytest.importorskip("pandas")


def edges(data, **options):
    graph = as_graph(data, **options)
    return {(graph.names[u], graph.names[v]): graph.in_units(w) for u, v, w in graph.edges()}


@pytest.mark.parametrize("kind", ["coo_array", "csr_array", "csc_matrix", "lil_array", "dok_array"])
def test_solving_a_matrix(sparse, kind):
    matrix = sparse.coo_array([[0, 5, 0, 0], [5, 0, 1, 0], [0, 1, 0, 5], [0, 0, 5, 7]])
    result = pqpart.solve(getattr(sparse, kind)(matrix), p=2)
    assert (result.q, sorted(map(sorted, result.clusters))) == (1, [[0, 1], [2, 3]])
    assert {type(v) for cluster in result.clusters for v in cluster} == {int}


@pytest.mark.parametrize(
    ("rows", "dtype", "options", "weight"),
    [
        ([[0, 3], [0, 0]], "int8", {}, 3),
        ([[0, 100], [101, 0]], "int8", {}, 201),
        ([[0, 0.1], [0.1, 0]], "float32", {}, 0.1),
        ([[0, 1], [1, 0]], "bool", {}, 1),
        ([[0, -2], [7, 0]], "float64", {"weight": None}, 1),
        ([[0, 1 / 3], [1 / 3, 0]], "float64", {"round_weights": 2}, 0.33),
    ],
)
def test_entries_of_a_matrix(sparse, rows, dtype, options, weight):
    assert edges(sparse.csr_array(rows, dtype=dtype), **options) == {(0, 1): weight}


def test_a_stored_zero_is_no_edge_and_the_matrix_is_left_alone(sparse):
    matrix = sparse.coo_array(([0, 2, 2], ([0, 1, 1], [1, 2, 2])), shape=(3, 3))
    assert edges(matrix, weight=None) == {(1, 2): 1}
    assert matrix.data.tolist() == [0, 2, 2]


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ([[0, 1, 1]], {}, "square"),
        ([[0, -1], [1, 0]], {}, "edge 0, 1"),
        ([[0, float("nan")], [1, 0]], {}, "finite"),
        ([[0, 1j], [1, 0]], {}, "finite"),
        ([[0, 1], [1, 0]], {"weight": "cost"}, "drop weight="),
        ([[0, 1], [1, 0]], {"vertex_weight": "mass"}, "no vertex weights"),
    ],
)
def test_bad_matrices(sparse, rows, options, cause):
    with pytest.raises(pqpart.InputError, match=cause):
        as_graph(sparse.csr_array(rows), **options)


@pytest.mark.parametrize(
    ("columns", "options", "expected"),
    [
        ({"Count": [0.1, 0.2], "Target": "bb", "Source": "aa"}, {}, {("a", "b"): 0.3}),
        ({"x": "ab", "y": "ba", "weight": [2, 2]}, {}, {("a", "b"): 2}),
        ({"x": "ab", "y": "ba", "weight": [2, 3]}, {}, {("a", "b"): 5}),
        ({"x": "a", "y": "b", "weight": [-2]}, {"weight": None}, {("a", "b"): 1}),
        ({"x": "a", "y": "b", "km": [7]}, {}, {("a", "b"): 1}),
        ({"x": "a", "y": "b", "km": [7]}, {"weight": "km"}, {("a", "b"): 7}),
        ({"Unnamed: 0": [0], "x": [4], "y": [9]}, {}, {(4, 9): 1}),
        ({0: [4], 1: [9], 2: [1.5]}, {}, {(4, 9): 1.5}),
        ({"source": [], "target": []}, {}, {}),
    ],
)
def test_columns_of_a_table(pandas, columns, options, expected):
    table = pandas.DataFrame({label: list(column) for label, column in columns.items()})
    assert edges(table, **options) == expected


def test_solving_a_table(pandas):
    table = pandas.DataFrame({"from": list("abc"), "to": list("bcd"), "weight": [5, 1, 5]})
    result = pqpart.solve(table.convert_dtypes(), p=2)
    assert (result.q, sorted(map(sorted, result.clusters))) == (1, [["a", "b"], ["c", "d"]])


@pytest.mark.parametrize(
    ("columns", "options", "cause"),
    [
        ({"x": ["a", None], "y": ["b", "c"]}, {}, "row 1 has no 'x'"),
        ({"x": ["a"], "y": ["b"], "weight": [float("nan")]}, {}, "row 0 has no 'weight'"),
        ({"x": ["a"], "y": ["b"], "weight": ["2"]}, {}, "finite number"),
        ({"x": ["a"], "y": ["b"]}, {"weight": "km"}, "no column 'km'"),
        ({"x": ["a"], "weight": [2]}, {}, "source and target"),
        ({"x": [[1]], "y": [2]}, {}, "hashable"),
        ({"x": [1, 2], "y": ["2", "hub"]}, {}, "both 2 and '2'"),
        ({0: [0, 1, 1], 1: [1, 0, 1], 2: [1, 1, 0]}, {}, "adjacency matrix"),
    ],
)
def test_bad_tables(pandas, columns, options, cause):
    with pytest.raises(pqpart.InputError, match=cause):
        as_graph(pandas.DataFrame(columns), **options)


def test_neither_library_is_imported_for_other_input():
    script = (
        "import sys, pqpart\n"
        "try: pqpart.solve([(0, 1)], p=1)\n"
        "except pqpart.InputError: print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "pqpart" in modules
    assert not {"scipy", "pandas", "numpy"}.intersection(modules)
