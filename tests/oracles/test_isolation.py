import operator
import os
import signal
import subprocess
import sys
import time

import pytest

from pqoracle import cadical, sat_cover
from pqoracle.errors import OracleError, OutOfTime
from pqoracle.isolation import call_in_child
from pqoracle.problem import Problem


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


def test_the_deadline_leaves_no_child_behind(monkeypatch):
    children = []

    class Recorded(subprocess.Popen):
        def __enter__(self):
            children.append(self)
            return self

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    with pytest.raises(OutOfTime):
        call_in_child(time.sleep, 600, deadline=time.monotonic() + 0.2)
    assert [child.returncode is not None for child in children] == [True]


def test_sat_gives_both_answers_from_a_child(monkeypatch):
    monkeypatch.setattr(cadical, "_SMALL_CLAUSES", 0)
    path = [(0, 1, 5), (1, 2, 1)]
    assert sat_cover.find_cluster(Problem(3, path, "size", 2, 1), 1) == [0, 1]
    assert sat_cover.find_cluster(Problem(3, path, "size", 2, 0), 1) is None


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("delay", [0.25, 0.9])
def test_ctrl_c_is_a_plain_keyboard_interrupt(ask_model, hard_problem, delay):
    # From another process, since no thread of this one runs while CaDiCaL does.
    press = f"import os, time; time.sleep({delay}); os.kill({os.getpid()}, {int(signal.SIGINT)})"
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    keyboard = subprocess.Popen([sys.executable, "-S", "-c", press])
    try:
        with pytest.raises(KeyboardInterrupt):
            ask_model(hard_problem, deadline=time.monotonic() + 60)
        assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])
    finally:
        keyboard.kill()
        keyboard.wait()
        signal.signal(signal.SIGINT, previous)
    assert ask_model(Problem(1, [], "size", 0, 0)) is None


def test_importing_the_oracles_loads_no_back_end():
    script = (
        "import sys; from pqoracle import exhaustive, export, ilp, ilp_cover, sat, sat_cover; "
        "print(sorted({'pysat', 'pulp', 'highspy', 'numpy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
