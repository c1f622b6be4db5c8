import json
import os
import subprocess
import sys
from pathlib import Path

import dratify
import pytest

from pqpart.evidence import submission_files


def verify(run, flags="", **fields):
    Path("a.json").write_text(json.dumps(fields))
    return run(f"verify g.txt a.json {flags}")


@pytest.mark.parametrize(
    "command", ["solve g.txt -p 3", "solve g.txt -q 1", "cluster g.txt --vertex a -p 3"]
)
def test_our_answers_verify_and_fail_at_tighter_bounds(run, command):
    run(f"{command} -o a.json.gz")
    assert run("verify g.txt a.json.gz").code == 0
    assert run("verify g.txt a.json.gz -p 2").code == 1
    assert run("verify g.txt a.json.gz -q 0").code == 1


@pytest.mark.parametrize(
    ("clusters", "fault"),
    [
        (["abc", "de"], "vertex f is in no cluster"),
        (["abc", "cdef"], "vertex c is in cluster 0, and again in cluster 1"),
        (["abc", "def", "z"], "no vertex z"),
        (["abc", "def", ""], "cluster 2 is empty"),
        (["abcdef"], "has size 6, above p = 3"),
        (["abc", "de", "f"], "cluster 1, which holds d, has a cut of 3, above q = 1"),
    ],
)
def test_each_fault_is_named(run, clusters, fault):
    done = verify(run, "-p 3 -q 1", clusters=[list(cluster) for cluster in clusters])
    assert done.code == 1 and fault in done.out


def test_a_bare_no_is_not_taken_on_trust(run):
    run("solve g.txt -p 2 -q 1 -o a.json")
    assert run("verify g.txt a.json").code == 1


@pytest.mark.parametrize(
    "fields",
    [
        {"format": 4},
        {"status": "maybe"},
        {"clusters": "abc"},
        {"clusters": [[None]]},
        {"p": -1},
        {"q": float("nan")},
        {"measure": "girth"},
    ],
)
def test_a_malformed_answer_is_bad_input(run, fields):
    assert verify(run, **{"clusters": [list("abcdef")], "p": 6, "q": 0} | fields).code == 2


@pytest.mark.parametrize("text", ['{"clusters": [["a"', "[" * 100_000, "[]", ""])
def test_a_file_that_is_no_answer_is_bad_input(run, text):
    Path("a.json").write_text(text)
    done = run("verify g.txt a.json")
    assert done.code == 2 and "a.json" in done.err


@pytest.mark.parametrize("method", ["search", "sat", "sat-cover"])
def test_a_certificate_proves_a_no(run, method):
    assert run(f"solve g.txt -p 2 -q 1 --method {method} --certificate c.json.gz").code == 0
    done = run("verify g.txt c.json.gz")
    assert done.code == 0 and "with size <= 2 and cut <= 1" in done.out


def test_a_certificate_for_another_claim_or_graph_is_rejected(run):
    run("solve g.txt -p 3 --certificate c.json")
    assert run("verify g.txt c.json -p 3 -q 1 --measure size").code == 0
    done = run("verify g.txt c.json -p 4")
    assert done.code == 1 and "made for p = 3" in done.out
    Path("h.txt").write_text(Path("g.txt").read_text() + "a f\n")
    done = run("verify h.txt c.json")
    assert done.code == 1 and "another graph" in done.out


def test_a_file_past_the_size_limit_is_not_read(run, monkeypatch):
    run("solve g.txt -p 3 --certificate c.json")
    monkeypatch.setattr(submission_files, "MAX_BYTES", 100)
    done = run("verify g.txt c.json")
    assert done.code == 2 and "past the limit" in done.err


def test_an_exported_proof_refutes_the_exported_formula(run):
    run("solve g.txt -p 5 -q 0 --method sat-cover --certificate c.json")
    assert run("verify g.txt c.json --export out").code == 0
    formula = dratify.parse_dimacs(Path("out.cnf").read_text())
    assert dratify.check_proof(formula, Path("out.drup").read_text(), check_rat=False).ok
    run("solve g.txt -p 5 -q 0 --certificate c.json")
    assert run("verify g.txt c.json --export out").code == 2


def test_a_rejection_survives_a_closed_pipe(run):
    Path("a.json").write_text('{"clusters": [["a"]]}')
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as closed:
        command = [sys.executable, "-m", "pqpart", "verify", "g.txt", "a.json"]
        done = subprocess.run(command, stdout=closed, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"")
