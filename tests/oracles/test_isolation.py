import operator
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from importlib import import_module

import psutil
import pytest

from pqoracle import sat_cover
from pqoracle.errors import OracleError, OutOfMemory, OutOfTime
from pqoracle.problem import Problem
from pqoracle.runtime.isolation import Child, call_in_child
from pqoracle.sat import cadical


def test_the_result_comes_back_whatever_the_child_prints():
    assert call_in_child(os.write, 1, b"noise", deadline=None) == 5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ((operator.truediv, 1, 0), "ZeroDivisionError"),
        ((os._exit, 0), "status 0"),
        ((signal.raise_signal, signal.SIGTERM), "status"),
    ],
)
def test_a_crash_is_an_error(call, message):
    with pytest.raises(OracleError, match=message):
        call_in_child(*call, deadline=None)


def test_a_lack_of_memory_in_the_child_is_told_from_a_crash():
    with pytest.raises(OutOfMemory):
        call_in_child(exec, "raise MemoryError", deadline=None)


def test_the_deadline_leaves_no_child_behind(ticks, monkeypatch):
    children = []

    class Recorded(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            children.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    with pytest.raises(OutOfTime):
        call_in_child(time.sleep, 10**6, deadline=time.monotonic() + 4)
    assert [child.returncode is not None for child in children] == [True]


def test_sat_gives_both_answers_from_a_child(monkeypatch):
    monkeypatch.setattr(cadical, "SMALL_CLAUSES", 0)
    path = [(0, 1, 5), (1, 2, 1)]
    assert sat_cover.find_cluster(Problem(3, path, "size", 2, 1), 1) == [0, 1]
    assert sat_cover.find_cluster(Problem(3, path, "size", 2, 0), 1) is None


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("delay", [0.25, 0.9])
def test_ctrl_c_is_a_plain_keyboard_interrupt(ask_model, hard_problem, delay):
    """The solve has no end, so the delay only chooses which part of it is hit."""
    assert ask_model(Problem(2, [(0, 1, 1)], "size", 2, 0), reductions=False)  # Loads the back end.
    # From another process, since no thread of this one runs while CaDiCaL does.
    kill = f"os.kill({os.getpid()}, {int(signal.SIGINT)})"
    press = f"import os, time; input(); time.sleep({delay}); {kill}"
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    keyboard = subprocess.Popen([sys.executable, "-S", "-c", press], stdin=subprocess.PIPE)
    try:
        with pytest.raises(KeyboardInterrupt):
            os.write(keyboard.stdin.fileno(), b"\n")
            ask_model(hard_problem)
        assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])
    finally:
        keyboard.kill()
        keyboard.communicate()
        signal.signal(signal.SIGINT, previous)
    assert ask_model(Problem(1, [], "size", 0, 0)) is None


def test_importing_the_oracles_loads_no_back_end():
    script = (
        "import sys; from pqoracle import exhaustive, export, ilp, ilp_cover, sat, sat_cover; "
        "print(sorted({'pysat', 'pulp', 'highspy', 'numpy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_a_child_has_this_path_and_streams_what_a_call_yields(tmp_path, monkeypatch):
    (tmp_path / "only_on_this_path.py").write_text("def squares(n):\n yield from (0, 1, 4)[:n]\n")
    monkeypatch.syspath_prepend(tmp_path)
    with Child() as child:
        child.submit(import_module("only_on_this_path").squares, 3)
        child.submit(int, "x")
        assert list(child.values(lambda: None)) == [0, 1, 4]
        with pytest.raises(ValueError, match="literal"):
            list(child.values(lambda: None))


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_a_busy_child_ends_when_its_parent_is_killed():
    script = (
        "import os, time; from pqoracle.runtime.isolation import Child; child = Child(); "
        "child.submit(os.getpid); child.submit(time.sleep, 10**6); "
        "print(*child.values(lambda: None), flush=True); time.sleep(10**6)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    deadline = time.monotonic() + 120  # It needs a moment, or else it sleeps for days.
    while is_alive(child) and time.monotonic() < deadline:
        time.sleep(0.05)
    if has_survived := is_alive(child):
        child.kill()
    assert not has_survived


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
