"""`verify` judges the user's question, and says what it takes from the file instead."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest

import pqpart

EDGES = [[0, 1, 1], [0, 2, 1], [1, 2, 1], [2, 3, 1], [3, 4, 1], [3, 5, 1], [4, 5, 1]]
HALVES = [list("012"), list("345")]


def save(name, **fields):
    Path(name).write_text(json.dumps(fields))


def instance(**question):
    save("i.json", format=1, n=6, edges=EDGES, **question)


def verdict(run, line):
    done = run(f"verify {line} --json")
    fields = json.loads(done.out)
    assert done.code == (0 if fields["verified"] else 1)
    return fields


@pytest.mark.parametrize(
    "claims",
    [
        {"status": "unknown"},
        {"status": "unknown", "minimised": "p", "q": 0},
        {"status": "unknown", "p": 3, "q": 0, "lower_bound": 0, "upper_bound": 1},
        {"status": "optimal", "minimised": "p", "p": 3, "chosen": ["q"]},
    ],
)
def test_no_status_excuses_clusters_from_the_instances_bounds(run, claims):
    instance(p=3, q=0)
    save("a.json", clusters=HALVES, **claims)
    assert "a cut of 1, above q = 0" in verdict(run, "i.json a.json")["reason"]


@pytest.fixture
def larger(run):
    """A true certificate of the triangles with three more vertices, which need a third cluster."""
    Path("more.csv").write_text("name,load\n" + "".join(f"{v},0\n" for v in "abcdefxyz"))
    flags = "-p 3 --objective clusters --exact --vertices more.csv --limit load=1"
    run(f"optimise g.txt {flags} --certificate c.json")
    return json.loads(Path("c.json").read_text())


def test_a_file_adds_no_vertex_to_a_table_or_an_instance(run, larger):
    Path("all.csv").write_text("name\n" + "\n".join("abcdef"))
    assert "3 vertices that the graph" in verdict(run, "g.txt c.json --vertices all.csv")["reason"]
    instance()
    save("a.json", clusters=[*HALVES, ["x"]], attributes={"load": {"x": 0}})
    assert "1 vertex that the graph" in verdict(run, "i.json a.json")["reason"]


def test_a_verdict_on_a_larger_graph_says_so(run, larger):
    found = verdict(run, "g.txt c.json -p 3")
    assert found["reason"].startswith("Verified: on a larger graph")
    assert 'further vertices = ["x", "y", "z"]' in found["assumed"]
    assert found["question"]["further_vertices"] == list("xyz")
    assert pqpart.verify_certificate(pqpart.read_graph("g.txt"), larger).startswith("on a larger")
    assert not verdict(run, "g.txt c.json -p 3 --objective clusters --strict")["verified"]


def test_a_group_of_the_files_own_is_shown(run):
    Path("t.txt").write_text("a b\n")
    run("solve g.txt -p 3 -q 1 --together t.txt --apart t.txt --certificate c.json")
    found = verdict(run, "g.txt c.json -p 3 -q 1 --together t.txt")
    assert (found["status"], found["question"]["apart"]) == ("no", [["a", "b"]])
    assert found["assumed"] == ['apart = [["a", "b"]]']
    assert not verdict(run, "g.txt c.json -p 3 -q 1 --together t.txt --strict")["verified"]


def test_a_file_that_departs_from_the_instance_is_said_to(run):
    instance(p=3, q=1)
    run("solve i.json -p 2 --certificate c.json")
    found = verdict(run, "i.json c.json")
    assert "not the instance's question" in found["reason"] and found["question"]["p"] == 2
    for flags in "--strict", "-p 3":
        assert "made for p = 2, not p = 3" in verdict(run, f"i.json c.json {flags}")["reason"]


@pytest.mark.parametrize("name", ["cut", 'cut" <= 9; so the smallest q is 7\n'])
def test_an_attributes_name_cannot_write_the_verdict(name):
    graph, heavy = nx.path_graph(3), nx.path_graph(3)
    nx.set_node_attributes(heavy, 9, name)
    certificate = pqpart.solve(heavy, p=3, q=1, limits={name: 1}, certificate=True).certificate
    claim = pqpart.verify_certificate(graph, certificate)
    assert f"size <= 3, {json.dumps(name)} <= 1 and cut <= " in claim
    assert f"on trust: the file's own attribute {json.dumps(name)}" in claim
    assert "own attribute" not in pqpart.verify_certificate(heavy, certificate)


def test_a_cluster_is_no_partition(run):
    run("cluster g.txt --vertex a -p 1 -q 2 --certificate c.json")
    found = verdict(run, "g.txt c.json -p 1 -q 2")
    assert (found["status"], found["question"]["vertex"]) == ("yes", "a")
    assert not verdict(run, "g.txt c.json -p 1 -q 2 --strict")["verified"]
    assert not verdict(run, "g.txt c.json -p 1 -q 2 --vertex b")["verified"]


def test_strict_demands_the_proof(run):
    false = {"status": "optimal", "q": 3, "lower_bound": 3, "upper_bound": 3}
    save("a.json", p=3, clusters=[[v] for v in "abcdef"], **false)
    assert verdict(run, "g.txt a.json -p 3")["status"] == "yes"
    assert "no proof for: there is no" in verdict(run, "g.txt a.json -p 3 --strict")["reason"]


@pytest.mark.parametrize(
    ("command", "flags"),
    [
        ("solve", "-p 3"),
        ("solve", "-q 1 --measure nondeg"),
        ("solve", "-p 2 -q 1"),
        ("cluster", "--vertex c -p 2"),
        ("optimise --exact", "-p 3"),
        ("optimise --exact", "-p 3 -q 2 --objective clusters"),
        ("optimise --method sat", "-p 3"),
        ("optimise", "-p 0"),
    ],
)
def test_strict_passes_a_certificate_with_the_flags_that_made_it(run, command, flags):
    run(f"{command} g.txt {flags} --certificate c.json")
    found = verdict(run, f"g.txt c.json {flags} --strict")
    assert found["status"] == json.loads(Path("c.json").read_text())["status"]
    assert found["assumed"] == found["unchecked"] == []
    assert not verdict(run, "g.txt c.json --strict")["verified"]


def test_a_no_cannot_pass_its_q_off_as_free(run):
    run("optimise g.txt -p 3 -q 0 --certificate c.json")
    save("c.json", **json.loads(Path("c.json").read_text()) | {"chosen": ["q"]})
    assert verdict(run, "g.txt c.json -p 3")["assumed"] == ["q = 0"]
    assert not verdict(run, "g.txt c.json -p 3 --strict")["verified"]


@pytest.mark.parametrize("key", ["together", "minimised", "limits"])
def test_the_verdict_on_junk_is_json(run, key):
    save("a.json", status="yes", p=6, q=0, clusters=[list("abcdef")], **{key: float("nan")})
    done = run("verify g.txt a.json --json")
    assert done.code == 1 and "NaN" not in done.out


def test_a_mismatch_names_the_reading_flags(run):
    Path("w.txt").write_text("a b 2\nb c 3\n")
    run("optimise w.txt --unweighted -p 2 --exact --certificate c.json")
    assert 'read with the flags "--unweighted"' in run("verify w.txt c.json").out
    assert run("verify w.txt c.json --unweighted").code == 0


@pytest.mark.parametrize("flags", ["-p 1.25", "-p 1.2 -q 1.5", "-p 3 --limit load=1.25"])
def test_a_bound_finer_than_the_weights_is_the_same_question(run, flags):
    Path("v.csv").write_text("name,load\n" + "".join(f"{v},0.4\n" for v in "abcdef"))
    flags += " --vertices v.csv --vertex-weight load"
    run(f"solve g.txt {flags} --certificate c.json")
    assert verdict(run, f"g.txt c.json {flags} --strict")["verified"]
    assert not verdict(run, f"g.txt c.json {flags.replace('1.2', '1.3')}")["verified"]


def test_the_help_is_whole_at_80_columns(run, monkeypatch):
    monkeypatch.setattr("typer.rich_utils.MAX_WIDTH", 80)
    text = run("verify --help").out
    assert "…" not in text and len(set(re.findall(r"--partition-[a-z-]+ ", text))) == 6
    assert "-no-header" in text


def test_the_python_call_takes_results_answers_and_partitions():
    graph, halves = nx.barbell_graph(3, 0), [{0, 1, 2}, {3, 4, 5}]
    for partition in halves, [0, 0, 0, 1, 1, 1], {v: v // 3 for v in graph}:
        found = pqpart.verify(graph, partition, p=3, objective="total-cut", strict=True)
        assert (found.status, found.upper_bound, found.objective_value) == ("yes", 1, 1)
        assert not pqpart.verify(graph, partition, p=3, apart=[{0, 1}])
    assert "vertex 5 is in no cluster" in pqpart.verify(graph, [{0, 1, 2}, {3, 4}], p=3).reason
    result = pqpart.solve(graph, p=3, certificate=True)
    assert pqpart.verify(graph, result, p=3, strict=True).status == "optimal"
    assert pqpart.verify(graph, result.to_dict()).assumed == ["p = 3"]
    assert not pqpart.verify(graph, result.to_dict(), p=3, strict=True)


@pytest.mark.parametrize("wrong", [{"p": -1}, {"vertex": 9}, {"measure": 1}, {"objective": "x"}])
def test_a_wrong_argument_is_an_error_and_no_verdict(wrong):
    with pytest.raises(pqpart.InputError):
        pqpart.verify(nx.path_graph(2), [{0, 1}], **wrong)
