import pytest


def test_blank_lines_are_vertices_and_comments_are_not(read, edges):
    text = "% made up\n4\t1\n\n% between\n4\n\n2\n\n\n"
    assert list(read("g.graph", text).graph.names) == ["1", "2", "3", "4"]
    assert edges("g.graph", text) == {"2-4": 1}


@pytest.mark.parametrize(
    ("text", "options", "vertex_weights", "total"),
    [
        ("2 1 10\n7 2\n0 1\n", {}, [7, 0], 1),
        ("2 1 011\n7 2 5\n4 1 5\n", {}, [7, 4], 5),
        ("2 1 111\n9 7 2 5\n9 4 1 5\n", {"weight": None}, [7, 4], 1),
        ("2 1 10 2\n7 8 2\n4 3 1\n", {"vertex_weight": "2"}, [8, 3], 1),
    ],
)
def test_format_codes(read, text, options, vertex_weights, total):
    graph = read("g.graph", text, **options).graph
    assert (list(graph.vertex_weights), graph.total_weight) == (vertex_weights, total)


@pytest.mark.parametrize(("repeated", "weight"), [("auto", 2), ("sum", 2), ("once", 1)])
def test_parallel_edges(edges, repeated, weight):
    assert edges("g.graph", "2 2\n2 2\n1 1\n", repeated=repeated) == {"1-2": weight}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 1\n\n3\n\n", "line 3: vertex 2 lists 3, but vertex 3 (line 4) does not list 2"),
        ("2 1 1\n2 5\n1 6\n", "another weight"),
        ("2 5\n2\n1\n", "edges as 5, but the file has 1"),
        ("2 1\n2\n0\n", "line 3: there is no vertex 0"),
        ("2 1\n2\n1\n1\n", "line 4"),
        ("2 1 1\n2\n1 1\n", "line 2: vertex 1 lacks"),
        ("2 1 10\n1.5 2\n1 1\n", "line 2: expected a whole number from 0 for a vertex weight"),
        ("1 0 1 2\n\n", "no vertex has weights"),
        ("9000000 1\n2\n1\n", "the file has 2, and may be cut short"),
        ("10000001 0\n", "past the limit"),
        ("2 50000001\n", "past the limit"),
        ("a b\n", "--format"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal("g.graph", text)
