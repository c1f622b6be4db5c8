import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import psutil
import pytest

import clocks
import pqpart
from pqfuzz.campaign import runner

QUICK = "--methods search --seed 3 --max-vertices 20"
STEADY_MAIN = (
    f"import sys; sys.path.append({str(Path(clocks.__file__).parent)!r}); import clocks; "
    "from pqfuzz.campaign import pools; pools._CONNECT_SECONDS = clocks.AMPLE; "
    "clocks.steady_pqfuzz(); import pqfuzz.__main__"
)
IGNORES_WEIGHTS = "sum(weight for", "sum(1 for"


def counts(summary):
    return {key: value for key, value in summary.items() if key != "seconds"}


@pytest.fixture
def launch():
    """Start the command in a process of its own."""
    started = []

    def start(words, *more):
        command = [sys.executable, "-c", STEADY_MAIN, *words.split(), *more]
        command += ["--case-time-limit", str(clocks.AMPLE)]
        started.append(subprocess.Popen(command, stdout=subprocess.DEVNULL))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()


def test_verify_gives_no_false_verdict(pqfuzz, stored):
    ended = pqfuzz("run --out c --methods verifier --max-vertices 5 --cases 40 --seed 1 --jobs 1")
    summary = stored("c/summary.json")
    assert (ended.code, summary["failures"]) == (0, 0), ended.out
    assert 80 < summary["checks"]["verified_files"] < 320


def test_a_short_default_campaign_finds_no_fault(pqfuzz, stored, new_children):
    ended = pqfuzz("run --out c --cases 1000 --seed 2 --jobs 1")
    summary = stored("c/summary.json")
    assert (ended.code, summary["cases"], summary["failures"]) == (0, 1000, 0), ended.out
    assert summary["format"] == 1 and 2 * summary["nontrivial"] >= summary["cases"]
    assert tuple(summary["methods"]) == (*pqpart.METHODS, "checker", "verifier")
    search = summary["methods"]["search"]
    out_of_time = search["unknown"] + search["over_limit"]
    assert search["confirmed"] == 1000 - out_of_time >= 980
    assert all(row["confirmed"] for row in summary["methods"].values())
    assert all(summary["methods"][method]["yes"] for method in pqpart.METHODS)
    assert summary["checks"].keys() >= {
        *(
            "smallest_p",
            "smallest_q",
            "one_vertex",
            "blocker",
            "partial",
            "certificate",
            "reduction",
        ),
        *("renaming", "scaling", "union", "monotony_in_p", "monotony_in_q", "emptying"),
    }
    suite = ElementTree.parse("c/junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == (str(len(pqpart.METHODS) + 2), "0")
    assert not any(Path("c/failures").iterdir()) and not new_children()


def test_the_number_of_jobs_and_a_pause_change_nothing(pqfuzz, stored):
    pqfuzz(f"run --out one --cases 301 --jobs 1 {QUICK}")
    pqfuzz(f"run --out two --cases 151 --jobs 2 {QUICK}")
    assert pqfuzz("run --out two --cases 301 --jobs 2 --resume").code == 0
    assert counts(stored("one/summary.json")) == counts(stored("two/summary.json"))
    assert stored("one/summary.json")["cases"] == 301


def test_a_right_solver_raises_no_alarm(pqfuzz, example, stored):
    ended = pqfuzz("run --out c --cases 40 --jobs 1 --vertex-weights --solver-command", example())
    methods = stored("c/summary.json")["methods"]
    assert ended.code == 0 and list(methods) == ["outside"]
    assert methods["outside"]["confirmed"] == 40


@pytest.mark.parametrize(
    ("old", "new", "flags", "vertices"),
    [
        ("sum(strangers) // 2", "sum(strangers)", "", 3),
        ("range(len(vertices))", "range(min(4, len(vertices)))", "", 5),
        ("sum(sizes[v] for v in cluster)", "len(cluster)", "--families vertex-weights", 1),
    ],
)
def test_a_subtly_wrong_solver_is_caught(pqfuzz, example, stored, old, new, flags, vertices):
    command = example(old, new)
    ended = pqfuzz(f"run --out c --jobs 1 --stop-on-failure {flags} --solver-command", command)
    [file] = Path("c/failures").iterdir()
    assert ended.code == 1 and f"pqfuzz replay {file}" in ended.out
    assert stored(file)["n"] == len(pqpart.read_graph(file).names) == vertices
    assert stored("c/summary.json")["cases"] == stored(file)["found"]["index"] + 1
    assert pqfuzz("replay", file).code == 1


@pytest.mark.parametrize("status", ["unknown", "unsupported"])
def test_a_campaign_that_compared_nothing_fails(pqfuzz, script, stored, status):
    command = script(f"""print('{{"status": "{status}"}}')""")
    assert pqfuzz("run --out c --cases 5 --jobs 1 --solver-command", command).code == 3
    summary = stored("c/summary.json")
    assert (summary["status"], summary["methods"]["outside"][status]) == ("inconclusive", 5)
    assert ElementTree.parse("c/junit.xml").find("testsuite").get("failures") == "1"


def test_a_campaign_goes_on_after_a_hang(pqfuzz, script, stored):
    command = script("import time; time.sleep(10**6)")
    flags = "--cases 2 --jobs 1 --max-vertices 2 --case-time-limit 0.3"
    assert pqfuzz(f"run --out c {flags} --solver-command", command).code == 1
    assert stored("c/summary.json")["methods"]["outside"]["fault"] == 2
    assert stored("c/failures/outside-hang.json")["n"] == 1


def test_a_time_limit_ends_a_campaign_and_resume_extends_it(pqfuzz, stored, monkeypatch):
    entered, enter = [], runner.Runner._enter  # Each batch takes a second.
    monkeypatch.setattr(runner.Runner, "_enter", lambda *both: entered.append(enter(*both)))
    monkeypatch.setattr(runner, "time", SimpleNamespace(monotonic=lambda: len(entered)))
    pqfuzz(f"run --out c --time-limit 0.5 --jobs 1 {QUICK}")
    first = stored("c/summary.json")["cases"]
    pqfuzz("run --out c --time-limit 0.5 --jobs 1 --resume")
    summary = stored("c/summary.json")
    assert 0 < first < summary["cases"] == summary["methods"]["search"]["asked"]


def test_the_exhaustive_mode_ends_with_its_list(pqfuzz, stored):
    pqfuzz(f"run --out all --exhaustive 2 --multiplicity 2 --jobs 1 {QUICK}")
    # Values of p over the three measures: no vertex, one, two apart, and an edge of weight 1 or 2.
    assert stored("all/summary.json")["cases"] == 2 * (3 + 4 + 4 + 5 + 5)
    Path("g.g6").write_text("Bw\nBg\n")
    pqfuzz(f"run --out some --graph6 g.g6 --cases 7 --jobs 1 {QUICK}")
    Path("g.g6").unlink()
    assert pqfuzz("run --out some --resume --cases 1000 --jobs 1").code == 0
    assert stored("some/summary.json")["methods"]["search"]["confirmed"] == 2 * (6 + 8)


def test_a_users_graph_supplies_cases(pqfuzz, stored):
    Path("g.txt").write_text("a b\nb c\nc a\nc d\nd e\n")
    assert pqfuzz(f"run --out c --graph g.txt --cases 140 --jobs 1 {QUICK}").code == 0
    assert stored("c/summary.json")["families"]["piece"]["cases"] >= 10


def test_resume_after_kill_9(pqfuzz, launch, example, stored, eventually, is_gone):
    # With the file `stall`, the solver never answers after the first failure, and the kill follows.
    stalls = (
        "import glob, time\n"
        "    if glob.glob('stall') and glob.glob('killed/failures/*.json'):\n"
        "        open('stalled', 'w')\n"
    )
    command = example(*IGNORES_WEIGHTS)
    source = Path("solver.py").read_text()
    Path("solver.py").write_text(
        source.replace("with open(", f"{stalls}        time.sleep(10**6)\n    with open(")
    )
    flags = "--cases 24 --jobs 2 --solver-command"
    Path("stall").touch()
    process = launch(f"run --out killed {flags}", command)
    eventually(Path("stalled").exists)
    assert "is running" in pqfuzz("run --out killed --resume").err
    family = psutil.Process(process.pid).children(recursive=True)
    process.kill()
    assert process.wait() == -signal.SIGKILL and len(family) >= 3
    eventually(lambda: all(is_gone(member.pid) for member in family))
    Path("stall").unlink()
    assert pqfuzz("run --out killed --resume --jobs 1").code == 1
    pqfuzz(f"run --out whole {flags}", command)
    assert counts(stored("killed/summary.json")) == counts(stored("whole/summary.json"))
    files = list(Path("whole/failures").iterdir())
    assert min(stored(file)["n"] for file in files) == 2
    example()  # Once the solver is mended, its failures are regression tests.
    assert pqfuzz("replay", *files).code == 0
    for file in files:
        assert stored(file) == stored(Path("killed/failures", file.name))


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_campaign_reports_and_does_not_pass(launch, stored, eventually, stop):
    process = launch(f"run --out c --cases 100000000 --jobs 1 {QUICK}")
    eventually(lambda: Path("c/progress.json").exists() and stored("c/progress.json")["cases"])
    os.kill(process.pid, stop)
    assert process.wait() == 3
    summary = stored("c/summary.json")
    assert summary["cases"] == summary["methods"]["search"]["asked"] > 0


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_campaign(
    pqfuzz, launch, stored, eventually, is_gone
):
    from distributed import Client, LocalCluster

    gate = Path("go-on").absolute()

    def hold_batches():
        """In a worker: no batch ends before the gate opens, so the loss comes in mid-campaign."""
        from pqfuzz.solvers.sandbox import Sandbox

        def held(*arguments, call=Sandbox.call):
            value = call(*arguments)
            while not gate.exists():
                time.sleep(0.05)
            return value

        Sandbox.call = held

    private = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
            scheduler_kwargs=private,
            # The worker that replaces the lost one must count its time too.
            preload=["import clocks\nclocks.steady_pqfuzz()\n"],
        ) as cluster,
        Client(cluster) as client,
    ):
        client.run(hold_batches)
        workers = [psutil.Process(pid) for pid in client.run(os.getpid).values()]
        process = launch(
            f"run --out dask --cases 400 {QUICK} --scheduler", cluster.scheduler_address
        )
        victim = eventually(lambda: next((each for each in workers if each.children()), None))
        orphans = victim.children(recursive=True)
        victim.kill()
        gate.touch()
        assert process.wait() == 0
        eventually(lambda: all(is_gone(orphan.pid) for orphan in orphans))
    pqfuzz(f"run --out local --cases 400 --jobs 1 {QUICK}")
    assert counts(stored("dask/summary.json")) == counts(stored("local/summary.json"))


def test_the_papers_machinery_runs(pqfuzz, stored):
    flags = "--families contested,windmill --methods fpt-q,fpt-q-random,fpt-p --questions decide"
    assert pqfuzz(f"run --out c --cases 140 --jobs 1 {flags}").code == 0
    work = stored("c/summary.json")["work"]
    assert work["fpt-q"].keys() >= {"splitter_functions", "colourings"}
    assert work["fpt-p"].keys() >= {"large_minimal_sets", "colourings"}
    assert work["fpt-q-random"]["random_trials"]
