import os
import subprocess
import sys
import time
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from clocks import AMPLE
from pqfuzz.case import Case, Question
from pqfuzz.checks.forgery import check_checker
from pqfuzz.solvers import watchdog
from pqfuzz.solvers.outside import Command
from pqfuzz.solvers.panel import OUTSIDE, Panel
from pqfuzz.solvers.replies import parse_output
from pqfuzz.solvers.sandbox import Died, History, Sandbox
from pqfuzz.solvers.watchdog import Limits, OverTime, Watchdog
from pqoracle.problem import Problem
from pqpart import InputError

SMALL, LARGE = (Case(Problem(n, (), "size", 1, 0)) for n in (2, 20))
SAYS_NO = """print('{"status": "no"}')"""
DAEMON = """
import os, time
if not os.fork():
    os.setsid()
    if not os.fork():
        open("daemon.tmp", "w").write(str(os.getpid()))
        os.rename("daemon.tmp", "daemon.pid")
        time.sleep(10**6)
    os._exit(0)
while not os.path.exists("daemon.pid"):
    time.sleep(0.01)
"""


@pytest.fixture(scope="module")
def sandbox():
    with Sandbox() as box:
        yield box


@pytest.fixture
def ask(sandbox, script):
    def run(source, case=SMALL, seconds=AMPLE):
        command = Command(script(source), str(Path.cwd()))
        return Panel(sandbox, Limits(seconds, 200), command).ask(OUTSIDE, case)

    return run


@pytest.mark.parametrize(
    ("source", "kind", "words"),
    [
        ("raise KeyError('lost')", "crash", "KeyError: 'lost'"),
        ("import os; os.kill(os.getpid(), 9)", "crash", "signal SIGKILL"),
        (f"{SAYS_NO}; raise SystemExit(7)", "crash", "exit code 7"),
        ("while True: pass", "hang", "no answer in 0.3 s"),
        ("import time; time.sleep(10**6)", "hang", "no answer in 0.3 s"),
        ("import time; hoard = b'x' * (300 << 20); time.sleep(10**6)", "memory", "200 MB"),
        ("while True: print('x' * 100_000)", "garbled", "printed over"),
        ("import os; os.write(1, bytes([255, 0, 254]))", "garbled", "not JSON"),
        ("", "garbled", "empty"),
    ],
)
def test_a_misbehaving_solver_is_classified_and_the_next_runs(ask, source, kind, words):
    fault = ask(source, seconds=0.3 if kind == "hang" else AMPLE).fault
    assert fault.kind == kind and words in fault.detail
    assert ask(SAYS_NO).status == "no"


def test_slowness_on_a_large_case_is_only_a_count(ask):
    assert ask("while True: pass", LARGE, seconds=1).status == "over-limit"


def test_a_method_of_ours_that_overruns_is_at_fault_unless_it_has_an_excuse():
    def overrun(*_):
        raise OverTime

    panel = Panel(SimpleNamespace(call=overrun), Limits())
    assert panel.ask("search", SMALL).fault.kind == "hang"
    assert panel.ask("search", LARGE).fault.kind == "hang"
    assert panel.ask("sat", LARGE).status == "over-limit"
    checked = Case(LARGE.problem, Question(certificate=True))
    assert panel.ask("search", checked).status == "over-limit"
    assert check_checker(panel, SMALL).finding.fault.kind == "hang"
    assert check_checker(panel, Case(Problem(10, (), "size", 1, 0))).outcome == "over_limit"


def test_a_solver_that_reads_its_input_stream_gets_none(ask):
    assert ask(f"import sys; assert not sys.stdin.read(); {SAYS_NO}").status == "no"


@pytest.mark.parametrize("ending", [SAYS_NO, "time.sleep(10**6)"])
def test_not_even_a_daemon_is_left_behind(ask, eventually, is_gone, monkeypatch, ending):
    def overrun_once_it_runs(_):
        if ending != SAYS_NO and Path("daemon.pid").exists():
            raise OverTime

    monkeypatch.setattr(Watchdog, "check", overrun_once_it_runs)
    assert ask(DAEMON + ending).status == ("no" if ending == SAYS_NO else "fault")
    assert eventually(lambda: is_gone(int(Path("daemon.pid").read_text())))


def test_a_history_gives_the_last_2000_cases_before_a_moment():
    history, moments = History(), []
    for case in range(4500):
        moments.append(history.until_now())
        history.add(case)
    history.clear()
    assert history.until_now()() == () and moments[3]() == (0, 1, 2)
    assert all(moments[i]() == tuple(range(i - 2000, i)) for i in (2001, 4000, 4001, 4499))


def test_a_crash_of_the_sandbox_itself_is_survived(sandbox):
    with pytest.raises(Died, match="exit code 9"):
        sandbox.call(Limits(AMPLE), os._exit, 9)
    with pytest.raises(OverTime):
        sandbox.call(Limits(0.2), time.sleep, 10**6)
    with pytest.raises(ZeroDivisionError):
        sandbox.call(Limits(AMPLE), divmod, 1, 0)
    assert sandbox.call(Limits(AMPLE), print, "noise") is None
    assert sandbox.call(Limits(AMPLE), divmod, 7, 2) == (3, 1)


@pytest.mark.parametrize(
    ("status", "cpu_share", "seconds_allowed"),
    [
        (psutil.STATUS_RUNNING, 1, 5),
        (psutil.STATUS_SLEEPING, 0, 5),
        (psutil.STATUS_RUNNING, 1 / 8, 40),
    ],
)
def test_waiting_for_a_core_or_being_suspended_is_not_charged(
    monkeypatch, status, cpu_share, seconds_allowed
):
    clock = SimpleNamespace(now=0, suspended=0)
    process = SimpleNamespace(
        children=lambda recursive: [],
        oneshot=nullcontext,
        cpu_times=lambda: (clock.now * cpu_share, 0, 0, 0),
        memory_info=lambda: SimpleNamespace(rss=0),
        status=lambda: status,
    )
    monkeypatch.setattr(watchdog.psutil, "Process", lambda pid: process)
    monkeypatch.setattr(
        watchdog, "time", SimpleNamespace(monotonic=lambda: clock.now + clock.suspended)
    )
    dog = Watchdog(0, Limits(seconds=5))
    with pytest.raises(OverTime):
        for clock.now in range(100):
            dog.check()
            clock.suspended = 3600
    assert clock.now == seconds_allowed + 1


@pytest.mark.parametrize(
    "text",
    [
        '{"status": "yes", "clusters": [[0, 1], [2]]}',
        'thinking...\r\n{"status": "yes", "clusters": [[0, 1], [2]], "nodes": 4}\r\n',
        '{\n  "status": "yes",\n  "clusters": [["0", "1"], ["2"]]\n}\n',
    ],
)
def test_an_answer_may_be_spread_out_or_follow_a_log(text):
    assert parse_output(text, SMALL).clusters == [[0, 1], [2]]


@pytest.mark.parametrize(
    "text",
    [
        "yes",
        "[]",
        "[" * 100_000,
        '{"status": "maybe"}',
        '{"status": ["no"]}',
        '{"status": "yes"}',
        '{"status": "yes", "clusters": [0, 1]}',
        '{"status": "yes", "clusters": [[0.5]]}',
        '{"status": "yes", "clusters": [[true]]}',
    ],
    ids=lambda text: text[:45],
)
def test_anything_else_is_garbled(text):
    assert parse_output(text, SMALL).fault.kind == "garbled"


def test_a_sleeper_that_counts_as_running_is_ended_by_the_clock(monkeypatch):
    """psutil says so of every process on macOS."""
    monkeypatch.setattr(psutil.Process, "status", lambda _: psutil.STATUS_RUNNING)
    with Sandbox() as sandbox, pytest.raises(OverTime):
        sandbox.call(Limits(0.1), time.sleep, 10**6)


def test_windows_gets_help_and_a_clear_refusal(monkeypatch):
    script = "import sys; sys.modules['fcntl'] = None; import pqfuzz.cli; pqfuzz.cli.main()"
    assert (
        subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True).returncode
        == 0
    )
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match="WSL"):
        Sandbox()
