"""The program `pqcheck`, on files as `pqpart` writes them."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import pqpart
from pqpart.core.instance import Instance
from pqpart.outputs.json_instance import instance_fields

ROOT = Path(__file__).parents[2]
PQPART = Path(sys.executable).with_name("pqpart")
LESMIS = ROOT / "examples" / "lesmis.txt"
STORED = ROOT / "tests" / "stored"
# The triangles 012 and 345, joined by the edge 23.
EDGES = [[0, 1, 1], [0, 2, 1], [1, 2, 1], [2, 3, 1], [3, 4, 1], [3, 5, 1], [4, 5, 1]]
INSTANCE = {"format": 1, "n": 6, "edges": EDGES, "p": 3}
CERTIFICATE = {
    **{"format": 1, "status": "optimal", "measure": "size", "p": 3, "q": 1, "minimised": "q"},
    **{"clusters": [list("012"), list("345")], "blocker": "2", "lower_bound": 1, "upper_bound": 1},
    "proof": {"kind": "search", "steps": [["room"], ["gain"]]},
}


@pytest.fixture
def written(tmp_path, program):
    """Writes the instance and the certificate of a command, as a user would."""

    def write(command, graph, flags, own="", certificate="proof.json"):
        paths = tmp_path / "asked.json", tmp_path / certificate
        for words in (
            ["encode", graph, "-o", paths[0]],
            [command, graph, *own.split(), "--certificate", paths[1]],
        ):
            done = subprocess.run(
                [PQPART, *words, *shlex.split(flags)], cwd=tmp_path, capture_output=True
            )
            assert done.returncode == 0, done.stderr
        return paths

    return write


@pytest.mark.parametrize(
    ("command", "flags", "own", "last_claim"),
    [
        ("solve", "-p 8", "", "so the smallest q is 144"),
        ("solve", "-p 8 -q 100", "", "there is no partition with size <= 8 and cut <= 100"),
        ("solve", "-p 8 -q 150", "", "holds a partition with size <= 8 and cut <= 150"),
        ("solve", "-q 144", "", "so the smallest p is 8"),
        ("cluster", "-p 8 --vertex Valjean", "", "so the smallest q is 144"),
        ("optimise", "-p 16", "--exact", "so the least total cut is 144"),
        (
            "optimise",
            "-k 8 -p 9 --objective total-cut",
            "",
            "there is no partition with 8 clusters",
        ),
        ("optimise", "-k 3", "--exact", "so the least total cut is"),
        ("optimise", "-p inf -k 2 --min-size 20", "--exact", "so the least total cut is"),
        ("optimise", "--measure nonedge -p 0 --objective clusters", "--exact", "least number of"),
    ],
)
def test_it_verifies_each_kind_of_answer(written, pqcheck, command, flags, own, last_claim):
    code, text = pqcheck(*written(command, LESMIS, flags, own))
    assert code == 0, text
    assert "77 vertices and 254 edges of total weight 820" in text.splitlines()[0]
    assert last_claim in text.splitlines()[-1]


def test_it_keeps_the_names_and_units_of_the_file(written, pqcheck, tmp_path):
    """The two halves of one edge add up to a whole, but the proof still counts in hundredths."""
    rows = ['é,"😀 ""x""",0.25', 'é,"😀 ""x""",0.25', "é,z,1.5", "z,10,0.5", "10,9,2", "9,ﬁ,0.5"]
    (tmp_path / "g.csv").write_text("\n".join(["source,target,weight", *rows]), "utf-8")
    people = ["é,1.5,1", '"😀 ""x""",0.5,2', "z,1,3", "10,1,0.1", "9,1,1", "ﬁ,0.25,1"]
    (tmp_path / "v.csv").write_text("\n".join(["name,load,ram", *people]), "utf-8")
    (tmp_path / "apart.txt").write_text("10,9\n", "utf-8")
    (tmp_path / "together.txt").write_text("z,é\n", "utf-8")
    flags = "--repeated sum --vertices v.csv --vertex-weight load -p 3.5 --limit ram=6.05"
    flags += " --apart apart.txt --together together.txt"
    code, text = pqcheck(*written("optimise", "g.csv", flags, "--exact", "proof.json.gz"))
    asked = 'partition with size <= 3.5, "ram" <= 6, 1 group together and 1 group apart'
    assert (code, "6 vertices of total size 5.25 and 5 edges of total weight 5:" in text) == (
        0,
        True,
    )
    assert text.splitlines()[2:] == [
        f"  the certificate holds a {asked}, and its total cut is 2.5",
        f"  no {asked} has a total cut below 2.5",
        "  so the least total cut is 2.5",
    ]


@pytest.mark.parametrize(
    "path", sorted(set(STORED.glob("*.json")) - set(STORED.glob("*-sat-*"))), ids=lambda x: x.stem
)
def test_it_reads_released_certificates(path, pqcheck):
    stated = json.loads(path.read_text("utf-8"))
    graph = pqpart.read_graph(
        STORED / ("best-partition.txt" if "objective" in stated else "graph.txt")
    )
    keys = {"measure", "p", "q", "limits", "together", "apart"} - {stated["minimised"]}
    asked = Instance(graph, **{key: stated.get(key) for key in keys})
    assert pqcheck(instance_fields(asked), path)[0] == 0


def test_the_instance_may_list_its_groups_in_another_order(pqcheck):
    """The proof numbers the edges with the links of the certificate's order."""
    graph = nx.cycle_graph(8)
    result = pqpart.optimise(graph, p=4, k=2, together=[[0, 2, 5]], exact=True, certificate=True)
    assert result.certificate["proof"]["kind"] == "assignments"
    edges = [[u, v, 1] for u, v in graph.edges]
    asked = {"format": 3, "n": 8, "edges": edges, "p": 4, "k": 2, "together": [[3], [2, 5, 0]]}
    assert pqcheck(asked, result.certificate)[0] == 0


def test_it_verifies_a_file_that_was_typed(pqcheck):
    text = (
        b"\xef\xbb\xbf" + json.dumps(INSTANCE | {"p": 3.0}, indent=2).replace("\n", "\r\n").encode()
    )
    assert pqcheck(text, CERTIFICATE)[0] == 0


@pytest.mark.parametrize(
    ("asked", "stated", "reason"),
    [
        ({"p": 4}, {}, "differs from the instance in its p"),
        ({"p": None}, {}, "differs from the instance in its p"),
        ({"q": 5}, {}, "differs from the instance in its q"),
        ({"measure": "nondeg"}, {}, "differs from the instance in its measure"),
        ({"objective": "clusters"}, {}, "differs from the instance in its objective"),
        ({"format": 2, "apart": [[0, 5]]}, {}, "differs from the instance in its groups"),
        ({"format": 3, "k": 2}, {}, "differs from the instance in its number of clusters"),
        ({}, {"vertex": "2"}, "differs from the instance in its vertex"),
        ({"edges": EDGES[:3] + EDGES[4:]}, {}, "step 2"),
        ({"n": 7}, {}, "do not hold each vertex once"),
        ({}, {"clusters": [list("013"), list("245")]}, "cut exceeds q"),
        ({}, {"clusters": [list("012"), list("34x")]}, 'no vertex "x"'),
        ({}, {"q": 2, "lower_bound": 2, "upper_bound": 2}, "step 2"),
        ({}, {"lower_bound": 0}, "the bounds do not meet"),
        ({}, {"unclustered": []}, "unproved claims"),
    ],
)
def test_it_rejects_another_question_or_a_false_claim(pqcheck, asked, stated, reason):
    code, text = pqcheck(INSTANCE | asked, CERTIFICATE | stated)
    assert (code, text.startswith("Rejected: "), reason in text) == (1, True, True), text


@pytest.mark.parametrize(
    ("asked", "stated"),
    [
        ({}, {"proof": {"kind": "drup", "steps": ["0"]}}),
        ({}, {"proof": {"kind": "search", "steps": [["pieces", 9]]}}),
        ({}, {"proof": CERTIFICATE["proof"] | {"version": 7}}),
        ({"format": 3, "fixed": {"0": "left"}}, {}),
        ({}, {"blocks": {"big": {"size": 3}}}),
    ],
)
def test_what_it_does_not_cover_is_never_verified(pqcheck, asked, stated):
    code, text = pqcheck(INSTANCE | asked, CERTIFICATE | stated)
    assert (code, text.startswith("Not covered: "), "Verified" in text) == (3, True, False)


@pytest.mark.parametrize(
    ("instance", "certificate", "message"),
    [
        (b"a b\nb c\n", CERTIFICATE, "instance.json: line 1 is not JSON"),
        (INSTANCE, b'{\n"proof": [1,]}', "certificate.json: line 2 is not JSON"),
        (INSTANCE, json.dumps(CERTIFICATE)[:-9].encode(), "certificate.json: line 1 is not JSON"),
        (INSTANCE, b"[" * 10**6, "less nesting"),
        (INSTANCE, b"1e999999999", "a smaller exponent"),
        (INSTANCE, CERTIFICATE | {"proof": None}, "--certificate"),
        (CERTIFICATE, CERTIFICATE, 'the field "n" is missing'),
        (Path("nowhere.json"), CERTIFICATE, "nowhere.json"),
        (b'{"format": 1, "n": 6, "n": 7, "edges": []}', CERTIFICATE, '"n" is there twice'),
        (INSTANCE | {"edges": [*EDGES, [1, 0, 1]]}, CERTIFICATE, "listed twice"),
        (INSTANCE | {"edges": [[0, 6, 1]]}, CERTIFICATE, "there is no vertex 6"),
        (INSTANCE | {"edges": [[0, 1, -1]]}, CERTIFICATE, "a number from 0"),
        (INSTANCE | {"names": list("aabcde")}, CERTIFICATE, "a name is listed twice"),
        (INSTANCE | {"apart": [[0, 1]]}, CERTIFICATE, 'needs "format": 2'),
        (INSTANCE | {"format": 3, "k": 2, "p": None}, CERTIFICATE, "pqpart encode"),
    ],
    ids=lambda value: value if type(value) is str else "",
)
def test_bad_input_is_named(pqcheck, instance, certificate, message):
    code, text = pqcheck(instance, certificate)
    assert (code, message in text) == (2, True), text
