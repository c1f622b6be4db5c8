"""Each benchmark runs on a tiny input. Answers and the form of the output count; no time does."""

import gc
import gzip
import io
import os
import re
import shutil
import subprocess
import sys
from contextlib import redirect_stdout
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import pytest

ROOT = Path(__file__).parents[1]
NO_HURRY = ("--time-limit", 600)
HAS_SCIP = shutil.which(os.environ.get("SCIP", ""))
RATIO = r"geometric mean [\d.e+-]+, least"


def needs(*libraries: str) -> pytest.MarkDecorator:
    missing = [library for library in libraries if find_spec(library) is None]
    return pytest.mark.skipif(bool(missing), reason=f"no {', '.join(missing)}: see `make bench`")


@pytest.fixture(autouse=True)
def at_the_root(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    monkeypatch.syspath_prepend(ROOT)


def run(name: str, *flags: object, codes: tuple[int, ...] = (0,)) -> str:
    """The output of `python -m NAME`, but from this process, which has done most imports."""
    module = import_module(name)
    if hasattr(module, "__path__"):
        module = import_module(f"{name}.__main__")
    with patch("sys.argv", [name, *map(str, flags)]), redirect_stdout(io.StringIO()) as output:
        code = module.main() or 0
    gc.unfreeze()
    assert code in codes, output.getvalue()
    return output.getvalue()


def run_apart(name: str, *flags: object) -> str:
    """For a command that forks, or loads a peer's library."""
    command = [sys.executable, "-m", name, *map(str, flags)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def rows(output: str) -> list[list[str]]:
    return [line.split("\t") for line in output.splitlines() if not line.startswith("#")][1:]


def table(path: Path, *lines: str) -> Path:
    path.write_text("".join(line.replace(" ", "\t") + "\n" for line in lines))
    return path


def assert_plots(output: str, folder: Path) -> None:
    (folder / "saved.tsv").write_text(output, "utf-8")
    run("bench.cactus", folder / "saved.tsv", "-o", folder / "cactus.png")
    assert (folder / "cactus.png").read_bytes().startswith(b"\x89PNG")


@pytest.fixture
def graphs(tmp_path: Path) -> tuple[str, Path]:
    """The flag for a folder that holds the karate club alone."""
    karate = nx.karate_club_graph()
    lines = (" ".join(str(t + 1) for t in karate[u]) + "\n" for u in karate)
    (tmp_path / "karate.graph").write_text("34 78\n" + "".join(lines))
    return "--graphs", tmp_path


@pytest.fixture
def suite(graphs, tmp_path: Path) -> tuple[object, ...]:
    """The flags for one question, whose answer is 17."""
    return *graphs, "--suite", table(tmp_path / "s.tsv", "graph measure p q", "karate size 8 17")


def test_the_suite_notices_a_conflict_and_a_missing_graph(graphs, tmp_path):
    lines = "graph measure p q", "karate size 8 17", "karate size 8 1", "jazz size 8 ?"
    flags = "--suite", table(tmp_path / "s.tsv", *lines), "--solvers", "search,search+sets"
    output = run("bench", *graphs, *flags, *NO_HURRY, codes=(1,))
    assert [set(row[3].split(" != ")) for row in rows(output)] == [{"17"}, {"1", "17"}]
    assert "# skipped a row of jazz: save http" in output and "conflicting answers: 1" in output
    assert_plots(output, tmp_path)


def test_the_proved_checker_beside_the_one_in_python(graphs, tmp_path):
    """`true` stands in for pqcheck, which needs Lean."""
    flags = "--pqcheck", shutil.which("true"), "--folder", tmp_path, "--only", "karate (size 8|k=2)"
    output = run_apart("bench.proved", *graphs, *flags)
    assert "# suite: 1 verified" in output and "# kway-exact: 1 verified" in output


@needs("ortools")
def test_the_suite_beside_cp_sat(suite):
    output = run_apart("bench", *suite, *NO_HURRY)
    assert "# cp-sat: 1 of 1 solved" in output and "conflicting answers: 0" in output


def test_certificates(suite):
    assert "# 1 of 1 verified" in run("bench.certificates", *suite)


def test_confirming(suite):
    assert "1 of 1 confirmed" in run("bench.confirming", *suite, *NO_HURRY)


def test_wide(graphs, tmp_path):
    flags = "--published", tmp_path, "--only", "^shared:karate plex 2$", "--against", sys.executable
    output = run("bench.wide", *graphs, *flags, "--certify", *NO_HURRY)
    assert rows(output)[0][-1] == "verified"
    assert "# 1 of 1 finished, 0 conflict" in output and "# on 1 that both finish" in output


@pytest.mark.skipif(not shutil.which("cliquer"), reason="no cliquer")
def test_cliques():
    output = run("bench.cliques", "--only", "100, 0.5", *NO_HURRY)
    assert rows(output)[0][1] == "9" and "conflicting answers: 0" in output


def test_quality_with_proofs(graphs):
    [row] = rows(run("bench.quality", *graphs, "--only", "karate", "--exact", 600))
    assert row[:7] == ["karate", "10", "-", "total-cut", "24", "24", "0%"]


@needs("leidenalg", "mtkahypar", "pymetis")
def test_quality_beside_the_partitioners(graphs):
    output = run_apart("bench.quality", *graphs, "--only", "karate")
    assert rows(output)[0][4:6] == ["24", "24"] and re.search(f"peers: {RATIO}", output)


@needs("kahip", "mtkahypar", "pymetis")
def test_kway_beside_the_partitioners(graphs, tmp_path):
    table(tmp_path / "kway-quality.tsv", "graph k p upper", "karate 2 17 10")
    output = run_apart("bench.kway", "quality", "q", *graphs, "--tables", tmp_path)
    assert rows(output)[0][:4] == ["karate", "2", "17", "10"]
    assert re.search(f"cut ÷ best peer: {RATIO}", output) and "met on 0, " in output


def test_kway_beside_published_values(graphs, tmp_path):
    for name in "kway-quality.tsv", "walshaw.tsv":
        table(tmp_path / name, "graph k p upper", "karate 2 17 10")
    table(tmp_path / "districts.tsv", "graph k p min_size upper", "path 2 6 4 1")
    (tmp_path / "districts").mkdir()
    (tmp_path / "districts/path.graph.gz").write_bytes(gzip.compress(b"3 2 010\n5 2\n2 1 3\n3 2\n"))
    folders = *graphs, "--tables", tmp_path, "--published", tmp_path
    output = run("bench.kway", "seeds", "walshaw", "districts", *folders)
    assert output.count("geometric mean 1,") == 4 and "valid on 1 of 1" in output


def test_kway_on_a_large_graph():
    assert "seconds with k ÷ without" in run("bench.kway", "large", "--edges", 200)


def test_parameterised(tmp_path):
    flags = "--only", "ring of cliques", "--points", 1, "--plot", tmp_path / "curves.png"
    assert "| nonedge, p = 2 | q = 2 |" in run("bench.parameterised", *flags)
    assert (tmp_path / "curves.png").exists()


def test_fuzzing():
    output = run("bench.fuzzing", "--only", ", 6 vertices", "--cases", 3)
    assert re.fullmatch(r"search, 6 vertices +\d+ \n", output)


def test_reading():
    output = run("bench.cost.reading", "--edges", 10_000, "--repeats", 1, codes=(0, 1))
    assert re.search(r"\nedge list .*\nMETIS .*\nnetworkx .*\nTargets .*: (met|missed)", output)


@pytest.mark.parametrize(
    ("flags", "answer"), [((), r"q = \d+"), (("--objective", "clusters"), "clusters 2[1-9]")]
)
def test_scaling(flags, answer):
    output = run("bench.cost.scaling", "--edges", 4000, *flags)
    assert re.search(rf"edges: {answer}, .*\n.* times as long; peak memory", output)


def test_groups():
    output = run(
        "bench.cost.groups", "--vertices", 200, "--runs", 1, "--only", "fan|together", codes=(0, 1)
    )
    assert [row[1] for row in rows(output)[:3]] == ["solve", "repair", "verify"]
    assert re.search(r"# largest ratio [\d.]+, target 15: (met|missed)", output)


def test_startup():
    assert re.search(r"import networkx .* s: ratio \d", run("bench.cost.startup", "--runs", 1))


def test_beside_another_release(suite):
    output = run("bench.cost.releases", *suite, "--against", sys.executable, "--runs", 1)
    assert rows(output)[0][:4] == ["karate", "size", "8", "17"]
    assert re.search(f"the other: {RATIO}", output)
    assert re.search(r"# start-up: .* the other release .* s: ratio \d", output)


@pytest.mark.parametrize(
    "model",
    [
        pytest.param("smallest-q", marks=needs("ortools")),
        "highs",
        pytest.param("scip", marks=pytest.mark.skipif(not HAS_SCIP, reason="$SCIP is not set")),
        pytest.param("cp-sat", marks=needs("ortools")),
    ],
)
def test_a_peer_agrees_with_brute_force(model):
    command = run if model in ("highs", "scip") else run_apart
    assert "agrees on 15 cases" in command("bench.peers.agreement", model, "--cases", 15)


def test_limits_that_never_bind(graphs, tmp_path):
    lines = "graph measure p q", "karate size 8 17", "karate nondeg 8 14", "karate nonedge 20 16"
    flags = "--suite", table(tmp_path / "s.tsv", *lines), "--repeats", 1
    output = run("bench.limits.idle", *graphs, *flags, *NO_HURRY)
    assert [row[4] for row in rows(output)[::2]] == ["nondeg=7", "size=13", "size=10"]
    assert re.search(f"with memory ÷ without: {RATIO}", output)
    assert "whole graph meets: 0" in output and "changed or were lost: 0" in output


@pytest.mark.parametrize("has_peer", [False, pytest.param(True, marks=needs("ortools"))])
def test_limits_that_bind(graphs, tmp_path, has_peer):
    questions = table(tmp_path / "l.tsv", "graph p nondeg memory pairs", "karate 6 3 44 2")
    flags = "bench.limits.binding", *graphs, "--table", questions, *NO_HURRY
    output = run_apart(*flags) if has_peer else run(*flags, "--no-peer")
    assert rows(output)[0][1:4] == ["size=6,nondeg=3,memory=44", "-", "17"]
    assert bool(re.search(f"search ÷ cp-sat: {RATIO}", output)) == has_peer


def test_proofs_beside_the_peers_and_their_saved_times(graphs, tmp_path):
    flags = *graphs, "--published", tmp_path, "--only", "karate deletion", *NO_HURRY
    first = run("bench.exact", *flags, "--peers")
    [row] = rows(first)
    assert row[:4] == ["shared:karate deletion 0", "53", "53", "proved"] and "none" not in row
    assert re.search(f"where both prove: {RATIO}", first) and "# conflicts: 0" in first
    assert_plots(first, tmp_path)
    again = run("bench.exact", *flags, "--peers-from", tmp_path / "saved.tsv", "--counts")
    assert rows(again)[0][5:] == row[5:] and "#   counts: " in again
    with pytest.raises(SystemExit, match="had only 600 s"):
        run("bench.exact", *flags, "--peers-from", tmp_path / "saved.tsv", "--time-limit", 601)


@needs("ortools")
def test_proofs_with_k_beside_the_assignment_models(graphs, tmp_path):
    flags = "--table", "kway-exact", "--only", "karate 2 ", "--certify", "--peers", *NO_HURRY
    output = run("bench.exact", *graphs, *flags)
    [row] = rows(output)
    assert row[:4] == ["karate k=2", "10", "10", "proved"] and "none" not in row
    assert "verified: 1 of 1" in output and "# conflicts: 0" in output


def test_a_small_question_needs_no_files():
    output = run("bench.exact", "--table", "small", "--only", "co-mycielski", *NO_HURRY)
    assert rows(output)[0][1:4] == ["5", "5", "proved"]


def test_a_colouring_is_asked_of_the_complement_and_a_conflict_fails(graphs, tmp_path):
    (tmp_path / "best").mkdir()
    triangle = b"p edge 4 3\ne 1 2\ne 2 3\ne 1 3\n"
    (tmp_path / "best" / "myciel4.col.gz").write_bytes(gzip.compress(triangle))
    flags = "--published", tmp_path, "--only", "myciel4|huck", *NO_HURRY
    output = run("bench.exact", *graphs, *flags, codes=(1,))
    assert rows(output)[0][1:4] == ["3", "3", "CONFLICT"]
    assert "# skipped a row of best/huck" in output and "# conflicts: 1" in output


@pytest.fixture
def lesmis_row(tmp_path):
    lesmis = nx.convert_node_labels_to_integers(nx.les_miserables_graph(), 1)
    lines = (" ".join(f"{t} {x['weight']}" for t, x in lesmis[u].items()) + "\n" for u in lesmis)
    (tmp_path / "lesmis.graph").write_text("77 254 1\n" + "".join(lines))
    return "--graphs", tmp_path, "--only", "lesmis size 3 ", *NO_HURRY


def test_a_certified_proof(lesmis_row):
    flags = *lesmis_row, "--certify"
    output = run("bench.exact", *flags)
    assert rows(output)[0][:4] == ["lesmis size 3 - total-cut", "547", "547", "proved"]
    assert "verified: 1 of 1, 1 of an optimum" in output and "peak_MB: median" in output


def test_a_confirmed_optimum(lesmis_row):
    assert "1 of 1 confirmed" in run("bench.exact.confirming", *lesmis_row)


def test_the_default_run_beside_an_optimum(lesmis_row):
    assert "the optimum on 1 of 1;" in run("bench.exact.default", *lesmis_row[:4])


def test_the_default_run_across_seeds_and_beside_dsatur(graphs, tmp_path):
    assert "best on 0 of 1" in run("bench.exact.default", *graphs, "--only", "karate", "--spread")
    (tmp_path / "best").mkdir()
    (tmp_path / "best" / "huck.col.gz").write_bytes(gzip.compress(b"p edge 3 2\ne 1 2\ne 2 3\n"))
    output = run("bench.exact.default", *graphs, "--published", tmp_path, "--only", "huck")
    assert "colouring 0\t2\t2" in output and "DSATUR on 0 of 1" in output
