import json
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from brute import hard_graph


def test_the_json_answer(run):
    done = run("solve g.txt -p 3 --json --no-polish -o a.json")
    answer = json.loads(done.out)
    assert done.code == 0 and answer == json.loads(Path("a.json").read_text())
    assert answer["blocker"] in "abcdef"
    expected = {
        "format": 1,
        "status": "optimal",
        "measure": "size",
        "p": 3,
        "q": 1,
        "method": "search",
        "clusters": [["a", "b", "c"], ["d", "e", "f"]],
        "lower_bound": 1,
        "upper_bound": 1,
    }
    assert expected.items() <= answer.items()


@pytest.mark.parametrize(
    ("flags", "first", "second"),
    [
        ("-p 3 -q 1", "Yes: there is a partition", ""),
        ("-p 2 -q 1", "No:", "at most 2 vertices around vertex c has 1 or fewer edges leaving"),
        ("-p 3", "Optimal: q = 1 ", "has 0 or fewer edges leaving"),
        ("-q 1", "Optimal: p = 3 ", "at most 2 vertices"),
        ("-p 0", "No:", "vertex c has size 1"),
        ("-p 0 -q 0 --measure nonedge", "No:", "at most 0 missing edges"),
        ("-p 1 -q 0 --measure nondeg", "No:", "at most 1 non-neighbour per member"),
    ],
)
def test_the_text_leads_with_the_answer_and_its_reason(run, flags, first, second):
    done = run(f"solve g.txt {flags}")
    lines = done.out.splitlines()
    assert done.code == 0 and lines[0].startswith(first) and second in lines[1]


def test_the_cheapest_cluster_around_a_vertex(run):
    answer = json.loads(run("cluster g.txt --vertex e -p 4 --json").out)
    assert (answer["q"], answer["clusters"], answer["vertex"]) == (1, [["d", "e", "f"]], "e")


def test_flags_override_an_instance_file(run):
    Path("i.json").write_text(
        '{"format": 1, "measure": "nondeg", "p": 0, "q": 0, "n": 3, "edges": [[0,1,2], [1,2,1]]}'
    )
    assert run("solve i.json").out.startswith("No")
    assert run("solve i.json -p 1").out.startswith("Yes")
    assert run("solve i.json -p 1 --measure size").out.startswith("No")


def test_q_is_in_the_files_units(run):
    Path("w.txt").write_text("a b 0.1\nb c 0.25\n")
    assert json.loads(run("solve w.txt -p 1 --json").out)["q"] == 0.35
    assert run("solve w.txt -p 1 -q 0.35").out.startswith("Yes")
    assert run("solve w.txt -p 1 -q 0.34999999999999999999").out.startswith("No")


def test_a_method_that_gives_up_says_why(run):
    Path("w.txt").write_text("a b 400\nb c 401\nc d 402\nd e 403\n")
    done = run("solve w.txt -p 2 -q 500 --method fpt-q-random")
    assert done.code == 3 and "would need more trials" in done.out


def test_names_stay_text(run):
    Path("n.csv").write_text('source,target\n"[bold]x y",\u202eevil\n', encoding="utf-8")
    out = run("solve n.csv -p 2").out
    assert '"[bold]x y"' in out and "\u202e" not in out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve g.txt", "pqpart frontier"),
        ("solve g.txt -p -1", "p must be"),
        ("solve g.txt -q -1", "-q must be"),
        ("solve g.txt -q many", "-q must be"),
        ("solve g.txt -p 2 --method magic", "choose from search"),
        ("solve g.txt -p 2 --measure girth", "choose from size"),
        ("solve g.txt -p 2 --time-limit -1", "time limit"),
        ("solve g.txt -p 2 --weight w --unweighted", "contradict"),
        ("solve g.txt -p 2 -o answer.doc", ".json"),
        ("solve g.txt -p 2 -o nowhere/a.json", "no folder"),
        ("solve g.txt -p 2 -o g.txt", "would replace the graph"),
        ("solve g.txt -p 2 --plot picture.bmp", ".svg or .png"),
        ("solve g.txt -p 2 -o a.json --certificate a.json", "same name"),
        ("solve g.txt -p 2 -q 1 --partial --method sat", "sat-cover"),
        ("frontier g.txt --max-p -1", "--max-p must be a number"),
        ("frontier g.txt -o table.doc", ".csv or .json"),
        ("solve g.txt -p 2 --certificate g.txt", "would replace the graph"),
        ("solve absent.txt -p 2", "absent.txt"),
        ("cluster g.txt --vertex z -p 2", "no vertex 'z'"),
        ("cluster g.txt --vertex a -p 2 --method ilp", "ilp-cover"),
        ("crosscheck g.txt -p 2 --methods search,magic", "choose from search"),
        ("encode g.txt -p 2 -o m.cnf", "both -p and -q"),
        ("encode g.txt -p 2 -q 1 -o m.txt", ".wcnf, .opb, .lp or .mps"),
    ],
)
def test_bad_input_gets_one_message(run, line, message):
    done = run(line)
    assert (done.code, done.out) == (2, "")
    assert len(done.err.splitlines()) == 1 and message in done.err


def test_our_own_fault_has_its_own_exit_code(run, monkeypatch):
    monkeypatch.setattr("pqpart.cli.solve.answer", lambda *_, **__: 1 / 0)
    done = run("solve g.txt -p 2")
    assert (done.code, done.out) == (4, "") and "fault in pqpart" in done.err


@pytest.fixture
def hard(run):
    graph = hard_graph()
    nx.set_edge_attributes(
        graph, {e: graph.edges[e].get("weight", 1) for e in graph.edges}, "weight"
    )
    nx.write_weighted_edgelist(graph, "hard.txt")
    return "hard.txt"


def test_a_time_limit_exits_3_with_a_partition_that_verifies(ticks, run, hard):
    done = run(f"solve {hard} -p 25 --time-limit 20 -o a.json")
    assert done.code == 3 and done.out.startswith("Unknown: the smallest q")
    assert run(f"verify {hard} a.json").code == 0


def test_a_long_run_shows_its_bounds_and_ctrl_c_gives_them(hard):
    command = [sys.executable, "-m", "pqpart", "solve", hard, "-p", "25", "--json"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert any("<= smallest q <=" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    answer = json.loads(out)
    assert process.returncode == 3 and "interrupted" in err
    assert answer["status"] == "unknown" and answer["clusters"]


def test_standard_input_and_no_heavy_import():
    script = (
        "import sys, atexit, pqpart.cli;"
        "heavy = {'chardet', 'networkx', 'numpy', 'pulp', 'pydantic', 'pysat'};"
        "atexit.register(lambda: print(sorted(heavy & set(sys.modules)))); pqpart.cli.main()"
    )
    command = [sys.executable, "-c", script, "solve", "-", "-p", "2"]
    out = subprocess.run(command, input="a b\n", capture_output=True, text=True, check=True).stdout
    assert out.startswith("Optimal: q = 0 ") and out.endswith("[]\n")
