"""An instance that pqpart writes reads back as the same graph and question."""

import json

import pytest

import pqpart
from pqpart.core.instance import Instance
from pqpart.formats.loading import read_file
from pqpart.formats.text.options import Options
from pqpart.outputs.json_instance import instance_fields

FIELDS = {
    **{"format": 3, "measure": "size", "p": 2.5, "q": 4.5, "objective": "total-cut", "n": 4},
    **{"names": ["b", "a", "1", "=é"], "vertex_weights": [1, 0.5, 2, 0]},
    **{"decimal_places": 2, "edges": [[0, 1, 1], [1, 2, 1.5], [2, 3, 2]]},
    **{"limits": {"memory": 6}, "attributes": {"memory": [1, 2, 3, 4.5]}},
    **{"together": [[0, 1]], "apart": [[2, 3]]},
}


def read(tmp_path, fields):
    (tmp_path / "asked.json").write_text(json.dumps(fields))
    return read_file(tmp_path / "asked.json", Options()).instance


@pytest.mark.parametrize(
    "counts",
    [
        {},
        {"k": 3, "min_size": 0.5},
        {"max_k": 3, "fixed": {"2": "left"}},
        {"blocks": {"left": {"memory": 5}, "right": {"size": 2}}, "fixed": {"3": "right"}},
    ],
)
def test_every_field_comes_back(tmp_path, counts):
    instance = read(tmp_path, FIELDS | counts)
    assert (instance.together, instance.graph.scale) == ([["b", "a"]], 100)
    assert instance_fields(instance) == FIELDS | counts


@pytest.mark.parametrize(
    ("asked", "bounds"),
    [
        ({"k": 2}, (3, None)),
        ({"k": 2, "q": 1}, (None, 1)),
        ({"k": 2, "p": float("inf")}, (5, None)),
    ],
)
def test_p_is_written_unless_it_is_sought(asked, bounds):
    graph = pqpart.Graph.from_edges(5, [(0, 1, 1), (1, 2, 1)])
    fields = instance_fields(Instance(graph, **asked))
    assert (fields.get("p"), fields.get("q"), "imbalance" in fields) == (*bounds, False)


@pytest.mark.parametrize("names", [["a", "b"], ["a", "a", "b", "c"], [0, 1, 2, 3], "abcd"])
def test_each_vertex_needs_a_name_of_its_own(tmp_path, names):
    with pytest.raises(pqpart.InputError, match="names must be n = 4 different strings"):
        read(tmp_path, FIELDS | {"names": names})
