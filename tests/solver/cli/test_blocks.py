"""A number of clusters and named clusters, through the commands and their files."""

import json
from pathlib import Path

import pytest

from pqpart.objectives.assignment.decision import Decision

ASKED = "g.txt --vertices v.csv --blocks hosts.csv --fixed pins.csv"


@pytest.fixture
def run(run):
    Path("v.csv").write_text("name,memory\na,1\nb,1\nc,1\nd,2\ne,2\nf,2\n")
    Path("hosts.csv").write_text("host,memory\nbig,6\n=small,3\nspare,1\n")
    Path("pins.csv").write_text("service,host\ne,big\n")
    return run


def test_the_text_uses_the_names(run):
    out = run(f"optimise {ASKED}").out
    assert "with 3 named clusters and 1 fixed vertex." in out
    assert "Left empty: spare." in out
    assert ["big", "3", "6", "of", "6", "1", "d", "e", "f"] in [x.split() for x in out.split("\n")]


@pytest.mark.parametrize("suffix", ["json", "csv", "part", "graphml"])
def test_each_output_verifies_and_starts_a_run(run, suffix):
    assert run(f"optimise {ASKED} -o plan.{suffix}").code == 0
    verdict = run(f"verify {ASKED} plan.{suffix}")
    assert verdict.code == 0, verdict
    again = json.loads(run(f"optimise {ASKED} --start plan.{suffix} --json").out)
    assert again["start"] == {"valid": True, "repaired": 0, "moved": 0}


@pytest.mark.parametrize(
    ("labels", "fault"),
    [
        ("big big big =small big big", "has memory 7, above its capacity of 6"),
        ("big big big big =small big", "vertex e is fixed to big"),
        ("=small =small =small big big huge", 'no cluster is named "huge"'),
    ],
)
def test_verify_speaks_of_hosts(run, labels, fault):
    rows = map(",".join, zip("abcdef", labels.split(), strict=True))
    Path("plan.csv").write_text("vertex,cluster\n" + "\n".join(rows))
    verdict = run(f"verify {ASKED} plan.csv")
    assert (verdict.code, fault in verdict.out) == (1, True), verdict.out


@pytest.mark.parametrize(
    ("flags", "fault"),
    [
        ("-k 2 -p 4", None),
        ("-k 2", "above p = 3"),
        ("-k 2 --imbalance 0.5", None),
        ("-k 3 -p inf", "it has 2 clusters"),
        ("--max-k 1 -p inf", "it has 2 clusters"),
        ("--min-size 3", "below the least size of 3"),
    ],
)
def test_verify_counts_the_clusters(run, flags, fault):
    Path("plan.txt").write_text("a b c d\ne f\n")
    verdict = run(f"verify g.txt plan.txt {flags}")
    assert verdict.code == (0 if fault is None else 1)
    assert (fault or "Verified") in verdict.out


def test_a_certificate_serves_only_its_own_number(run):
    assert run("optimise g.txt -k 7 -p 3 --certificate no.json").code == 0
    assert run("verify g.txt no.json -k 7 -p 3 --strict").code == 0
    assert run("verify g.txt no.json -p 3 --strict").code == 1
    assert run("verify g.txt no.json -k 6").code == 1
    forged = json.loads(Path("no.json").read_text()) | {"k": 6}
    Path("no.json").write_text(json.dumps(forged))
    assert run("verify g.txt no.json").code == 1


@pytest.mark.ilp
def test_crosscheck_and_encode(run):
    report = json.loads(run(f"crosscheck {ASKED} --objective total-cut --json --jobs 1").out)
    assert {row["objective_value"] for row in report["methods"]} == {1}
    assert (report["agree"], len(report["methods"])) == (True, 4)
    assert run(f"encode {ASKED} -q 1 -o m.cnf").code == 0
    assert '"cluster big"' in Path("m.cnf").read_text()


def test_an_instance_of_format_3(run):
    instance = {"format": 3, "n": 4, "edges": [[0, 1, 5], [1, 2, 1], [2, 3, 5]], "k": 2}
    Path("i.json").write_text(json.dumps(instance))
    assert json.loads(run("solve i.json --json").out)["q"] == 1
    assert json.loads(run("solve i.json --json --max-k 4").out)["q"] == 6
    assert run("frontier i.json").code == run("cluster i.json --vertex 0 -p 2").code == 2
    Path("i.json").write_text(json.dumps(instance | {"format": 2}))
    assert 'write "format": 3' in run("solve i.json -p 2").err


@pytest.mark.parametrize(
    "text",
    [
        "host;Memory\r\nbig;6,0\r\n=small;3\r\nspare;1\r\n",
        "\ufeffname\tmemory\tregion\nbig\t6\teu\n'=small\t3\teu\n\nspare\t1.0\tus",
        ",memory,host\n,6,big\n,3,=small\n,1,spare\n",
        ",host,memory\n0,big,6\n1,=small,3\n2,spare,1\n",
        "Hosts\nhost,memory,size\nbig,6,\n=small,3,inf\nspare,1,\n",
    ],
)
def test_tables_of_hosts_as_people_save_them(run, text):
    Path("hosts.csv").write_text(text, encoding="utf-8")
    blocks = json.loads(run(f"optimise {ASKED} --json").out)["blocks"]
    assert blocks == {"big": {"memory": 6}, "=small": {"memory": 3}, "spare": {"memory": 1}}


@pytest.mark.parametrize(
    "text",
    [
        "e big",
        "service,note,host\ne,ask first,big\n",
        "host,service\nbig,e\n",
        "vertex,cluster\na,\ne,big\n",
    ],
)
def test_tables_of_fixed_vertices_as_people_save_them(run, text):
    Path("pins.csv").write_text(text)
    assert json.loads(run(f"optimise {ASKED} --json").out)["fixed"] == {"e": "big"}


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("hosts.csv", "big,6\nsmall,3\n", "line 1: the first row must name"),
        ("hosts.csv", "host,memroy\nbig,6\n", "'memory'"),
        ("hosts.csv", "host,memory\nbig,6\nbig,3\n", "line 3"),
        ("hosts.csv", "host,memory\nbig,6 GB\n", "line 2: the capacity '6 GB'"),
        ("hosts.csv", "host,memory\nbig,6\nTotal,6\n", "totals"),
        ("hosts.csv", "host,memory\nbig,6\nas of May\n", "line 3: 'as of May' has no capacity"),
        ("hosts.csv", "size,memory\n2,6\n", "no column names the clusters"),
        ("pins.csv", "e,big\nd,bgi\n", "line 2: --blocks has no cluster 'bgi'"),
        ("pins.csv", "ee,big\n", "line 1: the graph has no vertex 'ee'"),
        ("pins.csv", "e,big\ne,spare\n", "line 2"),
    ],
)
def test_bad_tables(run, name, text, words):
    Path(name).write_text(text)
    done = run(f"optimise {ASKED}")
    assert (done.code, name in done.err, words in done.err) == (2, True, True), done.err


def test_a_chosen_p_says_how_to_lift_it(run):
    assert "-p inf" in run("optimise g.txt --vertices v.csv --limit memory=9").out
    lifted = run("optimise g.txt --vertices v.csv --limit memory=9 -p inf --json")
    assert json.loads(lifted.out)["objective_value"] == 0


def test_an_open_question_comes_with_advice(run, monkeypatch):
    monkeypatch.setattr("pqpart.objectives.kway.first_partition", lambda *_: None)
    monkeypatch.setattr("pqpart.solving.kway_driver.decide", lambda *_: Decision(None, False, 1))
    done = run("optimise g.txt -k 2 --certificate c.json")
    assert not Path("c.json").exists()
    assert (done.code, done.out.split(":")[0]) == (3, "Unknown")
    assert "none is ruled out" in done.out and "--time-limit" in done.out
