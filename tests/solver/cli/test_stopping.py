"""Whatever stops a command, the answer in hand is printed and written, and no process is left."""

import json
import os
import random
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import networkx as nx
import psutil
import pytest

import pqpart
from clocks import AMPLE
from pqoracle.errors import Died
from pqpart import answering
from pqpart.cli import delivery, signals
from pqpart.core.task import Run
from pqpart.evidence import confirmation, race
from pqpart.objectives import repair
from pqpart.outputs import exports
from pqpart.solving.driver import Driver

SIGNALS = {
    signal.SIGINT: "interrupted",
    signal.SIGTERM: "stopped by SIGTERM",
    signal.SIGHUP: "stopped by SIGHUP",
}
COMMANDS = [
    "solve n.txt -p 4 -o out.json --certificate proof.json",
    "cluster n.txt --vertex Valjean -p 8 -o out.json",
    "optimise n.txt -p 3 --exact --effort 0.1 -o out.json --certificate proof.json",
    "optimise n.txt -p 16 --effort 0.02 -o out.graphml",
    "frontier n.txt --max-p 6 -o out.json",
    "crosscheck n.txt -p 3 --methods search,search --jobs 1",
    "encode g.txt -p 2 -q 3 -o out.cnf",
    "verify n.txt given.json",
    "info n.txt",
]


@pytest.fixture
def novel(run):
    nx.write_weighted_edgelist(nx.les_miserables_graph(), "n.txt")
    handlers = {number: signal.getsignal(number) for number in SIGNALS}

    def reset():
        for number in SIGNALS:
            signal.signal(number, signal.default_int_handler)

    reset()
    yield reset
    for number, handler in handlers.items():
        signal.signal(number, handler)


def signalled(run, line, number, moment):
    """Send the signal at so many calls of pqpart's functions. Also return how many there were."""
    calls = 0

    def count(frame, event, _):
        nonlocal calls
        is_ours = "pqpart" in frame.f_code.co_filename and frame.f_code.co_name != "__del__"
        is_plain = not frame.f_code.co_flags & 0x20  # A generator may be closed by the collector.
        is_handled = signal.getsignal(number) is not signal.default_int_handler
        if event == "call" and is_ours and is_plain and is_handled:
            calls += 1
            if calls == moment:
                os.kill(os.getpid(), number)
                os.kill(os.getpid(), number)  # As `timeout` does.

    sys.setprofile(count)
    try:
        return run(line), calls
    finally:
        sys.setprofile(None)


@pytest.mark.parametrize("line", COMMANDS)
def test_a_signal_at_any_moment(run, novel, line, new_children):
    run("solve n.txt -p 2 --certificate given.json")
    run(line)  # So that the imports are done, and every later run makes the same calls.
    whole, calls = signalled(run, line, signal.SIGINT, 0)
    files = {path: path.read_bytes() for path in Path().glob("out.*")}
    rng, answered = random.Random(line), []
    moments = [*rng.sample(range(1, calls), 6), *rng.sample(range(max(1, calls - 300), calls), 3)]
    for turn, moment in enumerate(sorted(moments)):
        novel()
        for path in [*files, Path("proof.json")]:
            path.unlink(missing_ok=True)
        number = list(SIGNALS)[turn % 3]
        done, _ = signalled(run, line, number, moment)
        novel()
        assert done.code in (0, 3), (moment, done.err)
        assert done.code == whole.code or SIGNALS[number] in done.err
        assert not list(Path().glob(".pqpart*")) and not new_children()
        answered.append("before the command had given an answer" not in done.err)
        if "-o out" in line and "encode" not in line:
            assert all(map(Path.exists, files)) == answered[-1]
            assert done.out or not answered[-1]
        for path in filter(Path.exists, [*files, Path("proof.json")]):
            if line.startswith("encode"):
                assert path.read_bytes() == files[path]
            elif line.startswith("frontier"):
                points = json.loads(files[path])["points"]
                assert (found := json.loads(path.read_text())["points"]) == points[: len(found)]
            elif json_has_clusters(path):
                assert run(f"verify n.txt {path}").code == 0, moment
    assert answered == sorted(answered), "an answer in hand was lost"


def json_has_clusters(path):
    return path.suffix != ".json" or json.loads(path.read_text())["clusters"] is not None


def test_a_later_signal_ends_even_the_writing(novel, monkeypatch):
    with signals.handling():
        signals.hold_off()
        signal.raise_signal(signal.SIGTERM)
        monkeypatch.setattr(signals, "GRACE_SECONDS", -1)
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)


def test_nohup_is_heeded(novel):
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with signals.handling():
        assert signal.getsignal(signal.SIGHUP) == signal.SIG_IGN


def test_a_signal_during_a_repair_keeps_the_pieces_so_far(run, novel, monkeypatch):
    pieces, repairs = repair._pieces, []

    def signalled_pieces(*arguments):
        repairs.append(next(pieces(*arguments)))
        yield repairs[-1]
        signal.raise_signal(signal.SIGTERM)

    monkeypatch.setattr(repair, "_pieces", signalled_pieces)
    Path("start.json").write_text(json.dumps([list("abcdef")]))
    done = run("optimise g.txt -p 3 --start start.json -o out.json")
    assert done.code == 0 and "SIGTERM" in done.err and len(repairs) == 1
    clusters = json.loads(Path("out.json").read_text())["clusters"]
    assert sorted(map(sorted, clusters)) == [["a", "b", "c"], ["d"], ["e"], ["f"]]


@pytest.mark.ilp
def test_ctrl_c_while_highs_calls_back(run, novel, monkeypatch):
    from pqoracle.ilp import minimum
    from pqoracle.runtime import progress

    ones, presses = minimum._ones, [signal.SIGINT]

    def pressed(values):
        while presses:
            os.kill(os.getpid(), presses.pop())
        return ones(values)

    monkeypatch.setattr(minimum, "_ones", pressed)
    monkeypatch.setattr(progress, "_SHORT_SECONDS", AMPLE)
    done = run("optimise g.txt -p 3 --method ilp -o out.json")
    assert done.code == 0 and "interrupted" in done.err
    assert run("verify g.txt out.json").code == 0


@pytest.mark.ilp
@pytest.mark.parametrize(("command", "code"), [("optimise", 0), ("solve", 3)])
def test_memory_runs_out_in_highs(run, monkeypatch, command, code):
    import highspy

    status, calls = highspy.Highs.getModelStatus, []

    def status_after_the_first_model(highs):
        calls.append(highs)
        return status(highs) if highs is calls[0] else highspy.HighsModelStatus.kMemoryLimit

    monkeypatch.setattr(highspy.Highs, "getModelStatus", status_after_the_first_model)
    done = run(f"{command} g.txt -p 3 --method ilp -o out.json")
    assert done.code == code and "memory ran out" in done.err
    assert run("verify g.txt out.json").code == 0


@pytest.mark.parametrize("command", ["optimise", "solve"])
def test_an_oracle_is_killed_while_it_confirms(run, monkeypatch, command):
    def call_in_child(call, **_):
        if call.args[-1].startswith("ilp"):
            raise Died(-signal.SIGKILL, "no message")
        return call()

    monkeypatch.setattr(race, "call_in_child", call_in_child)
    done = run(f"{command} g.txt -p 3 --confirm --json")
    assert done.code == 0 and "a worker process was killed" in done.err
    assert json.loads(done.out)["counts"]["worker_killed"] == 1


def with_workers(line, count):
    """A command on a question that never ends, once it has so many children."""
    graph = nx.gnp_random_graph(200, 0.5, seed=1)
    graph.add_weighted_edges_from((200, v, 1000) for v in range(200))
    nx.write_edgelist(graph, "hard.txt")
    command = [sys.executable, "-m", "pqpart", *line.split()]
    process = psutil.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, process_group=0
    )
    while len(workers := process.children()) < count:
        assert process.poll() is None, process.communicate()
        time.sleep(0.01)
    return process, workers


def test_ctrl_z_suspends_the_children_too(run):
    process, [worker, _] = with_workers("solve hard.txt -p 40 --jobs 2", 2)
    try:
        for _ in range(2):
            process.send_signal(signal.SIGTSTP)
            assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1])
            assert comes_true(lambda: worker.status() == psutil.STATUS_STOPPED)
            process.send_signal(signal.SIGCONT)
            assert comes_true(lambda: worker.status() != psutil.STATUS_STOPPED)
    finally:
        process.terminate()
        process.send_signal(signal.SIGCONT)
        process.communicate()
    assert process.returncode == 3


def comes_true(condition):
    """A signal takes a moment to arrive. If it was never sent, the wait would have no end."""
    deadline = time.monotonic() + 120
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


def test_a_search_goes_on_when_its_workers_are_killed(run):
    process, workers = with_workers("solve hard.txt -p 40 --jobs 2 -o out.json", 2)
    workers[0].kill()
    while "goes on with one job" not in (line := process.stderr.readline()):
        assert line
    process.terminate()
    _, err = process.communicate()
    assert process.returncode == 3 and "Traceback" not in err
    assert json.loads(Path("out.json").read_text())["clusters"]


@pytest.mark.parametrize(
    ("line", "count", "victim"),
    [
        ("frontier hard.txt --jobs 2", 1, "parent"),
        ("solve hard.txt -p 40 --jobs 2", 2, "parent"),
        ("solve hard.txt -p 40 --method sat-cover", 1, "parent"),
        ("solve hard.txt -p 40 --method sat-cover", 1, "worker"),
    ],
)
def test_a_killed_worker_or_parent(run, line, count, victim):
    process, workers = with_workers(f"{line} -o out.json", count)
    if victim == "parent":
        process.terminate()
    else:
        # The first workers may have finished a call by now, so later ones are killed too.
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                for worker in process.children()[:1]:
                    worker.kill()
            time.sleep(0.01)
    _, err = process.communicate()
    assert process.returncode == 3 and "Traceback" not in err
    assert ("SIGTERM" if victim == "parent" else "a worker process was killed") in err
    answer = json.loads(Path("out.json").read_text())
    assert answer.get("clusters") or answer["complete"] is False
    for worker in workers:  # One that was only just started notices by itself that it is orphaned.
        with suppress(psutil.NoSuchProcess):
            while worker.is_running() and worker.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.01)


def lack_memory(*_, **__):
    raise MemoryError


def test_memory_runs_out_in_the_search(run, novel, monkeypatch):
    descend = Driver.minimise_q

    def minimise_q(self, task):
        with monkeypatch.context() as patch:
            patch.setattr(Run, "check_time", lack_memory)
            descend(self, task)

    monkeypatch.setattr(Driver, "minimise_q", minimise_q)
    done = run("solve n.txt -p 8 -o out.json")
    assert done.code == 3 and "memory ran out" in done.err and "Unknown" in done.out
    assert run("verify n.txt out.json").code == 0


@pytest.mark.parametrize(
    ("flag", "owner", "name"),
    [
        ("--confirm", confirmation, "confirm_answer"),
        ("--certificate c.json", answering, "certificate_of"),
    ],
)
def test_memory_runs_out_after_the_answer(run, monkeypatch, flag, owner, name):
    monkeypatch.setattr(owner, name, lack_memory)
    done = run(f"solve g.txt -p 3 -o out.json {flag}")
    assert done.code == 3 and "memory ran out" in done.err and done.out.startswith("Optimal")
    assert json.loads(Path("out.json").read_text())["q"] == 1


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
@pytest.mark.parametrize("flags", ["--confirm", "--plot a.png"])
def test_a_cap_on_memory(run, novel, flags):
    command = f"ulimit -v 160000; exec {sys.executable} -m pqpart solve n.txt -p 3 {flags}"
    done = subprocess.run(["sh", "-c", command], capture_output=True, text=True)
    assert done.returncode in (0, 2, 3) and done.stdout.startswith("Optimal"), done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs a folder that nobody can write")
def test_an_output_that_cannot_be_written_is_refused_before_solving(run, monkeypatch):
    monkeypatch.setattr("pqpart.cli.solve.answer", pytest.fail)
    done = run("solve g.txt -p 3 -o good.json --certificate /proc/proof.json")
    assert done.code == 2 and "/proc/proof.json: cannot write it" in done.err
    assert [path.name for path in Path().iterdir()] == ["g.txt"]


def test_one_failed_output_does_not_stop_the_others(run, monkeypatch):
    monkeypatch.setattr(exports, "_labels", lack_memory)
    done = run("solve g.txt -p 3 -o a.csv --certificate c.json")
    assert done.code == 2 and "a.csv: there is not enough memory" in done.err
    assert done.out.startswith("Optimal") and run("verify g.txt c.json").code == 0


def test_the_files_are_written_even_if_the_text_cannot_be_made(run, monkeypatch):
    monkeypatch.setattr(delivery, "report", lack_memory)
    assert run("solve g.txt -p 3 -o out.json").code == 2
    assert json.loads(Path("out.json").read_text())["q"] == 1


def test_ctrl_c_keeps_a_frontiers_points(monkeypatch):
    from pqpart.solving.frontier import FrontierQuestion

    points = FrontierQuestion.points

    def interrupted(self):
        yield next(points(self))
        raise KeyboardInterrupt

    monkeypatch.setattr(FrontierQuestion, "points", interrupted)
    with pytest.raises(pqpart.Interrupted) as stop:
        pqpart.frontier(nx.barbell_graph(3, 0))
    assert (stop.value.result.points, stop.value.result.complete) == ([(1, 3)], False)
