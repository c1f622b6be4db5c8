"""Streams and functions, the other questions, and what a campaign says that it reached."""

import shlex
import sys
from collections import Counter
from pathlib import Path

import pytest
import wrong_solvers

from clocks import AMPLE
from pqfuzz.campaign.batch import Batch, run_batch
from pqfuzz.campaign.pace import is_beyond, pace_key
from pqfuzz.campaign.plan import Plan
from pqfuzz.case import QUESTIONS, Case
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.outside import Command
from pqfuzz.solvers.panel import OUTSIDE, Panel
from pqfuzz.solvers.sandbox import Died, NoSandbox, Sandbox
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import Problem

EXAMPLES = Path(__file__).parents[2] / "examples"
WAYS = {
    "--solver-function": f"{EXAMPLES / 'function_solver.py'}:answer",
    "--solver-stream": shlex.join([sys.executable, str(EXAMPLES / "stream_solver.py")]),
}
# It misbehaves on two vertices, and otherwise says how many cases this process has seen.
SOLVER = """
import json, os, sys, time
seen = 0
def answer(instance):
    global seen
    seen += 1
    if instance["n"] == 2:
        {}
    return dict(status="no", lower_bound=seen)
if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
"""
CALM, TRIGGER = (Case(Problem(n, (), "size", 1, 0)) for n in (1, 2))


@pytest.mark.parametrize("flag", WAYS)
def test_the_examples_answer_every_question(pqfuzz, stored, flag):
    flags = f"--cases 200 --max-vertices 16 --vertex-weights --questions {','.join(QUESTIONS[:4])}"
    ended = pqfuzz(f"run --out c --jobs 1 {flags} {flag}", WAYS[flag])
    summary = stored("c/summary.json")
    assert (ended.code, summary[flag[2:].replace("-", "_")]) == (0, WAYS[flag])
    assert summary["checks"].keys() >= {"smallest_p", "smallest_q", "one_vertex", "blocker"}
    assert pqfuzz("run --out c --resume --cases 202 --jobs 1").code == 0


@pytest.mark.parametrize(
    ("way", "misdeed", "kind", "words"),
    [
        ("function", "raise KeyError('lost')", "crash", "KeyError"),
        ("function", "sys.exit(3)", "crash", "SystemExit"),
        ("function", "os.abort()", "crash", "SIGABRT"),
        ("function", "time.sleep(10**6)", "hang", "no answer"),
        ("function", "hoard = b'x' * (300 << 20); time.sleep(10**6)", "memory", "200 MB"),
        ("stream", "raise KeyError('lost')", "crash", "KeyError: 'lost'"),
        ("stream", "sys.exit(0)", "crash", "exit code 0 after 2 answers"),
        ("stream", "time.sleep(10**6)", "hang", "flush"),
        ("stream", "hoard = b'x' * (300 << 20); time.sleep(10**6)", "memory", "200 MB"),
        ("stream", "print('thinking')", "garbled", "not JSON"),
        ("stream", 'os.write(1, 2 * b\'{"status": "no"}\\n\')', "garbled", "one line"),
        ("stream", "while True: os.write(2, b'x' * 100_000)", "garbled", "printed over"),
    ],
)
def test_a_misbehaving_solver_is_a_finding_and_starts_afresh(script, way, misdeed, kind, words):
    line = script(SOLVER.format(misdeed))
    command = Command(line if way == "stream" else "solver:answer", str(Path.cwd()), way)
    with Sandbox() as sandbox:
        panel = Panel(sandbox, Limits(AMPLE, 200), command)
        assert [panel.ask(OUTSIDE, CALM).lower for _ in range(2)] == [1, 2]
        fault = panel.with_seconds(0.3 if kind == "hang" else AMPLE).ask(OUTSIDE, TRIGGER).fault
        assert fault.kind == kind and words in fault.detail
        assert panel.ask(OUTSIDE, CALM).lower == 1


def test_a_wrong_optimum_is_kept_as_the_instance_that_the_solver_got(pqfuzz, stored):
    source = (EXAMPLES / "function_solver.py").read_text("utf-8")
    Path("wrong.py").write_text(source.replace("while low < high:", "while low + 1 < high:"))
    flags = "--jobs 1 --stop-on-failure --questions smallest-q --solver-function wrong:answer"
    assert pqfuzz(f"run --out c {flags}").code == 1
    file = "c/failures/outside-wrong-optimum.json"
    assert "q" not in stored(file) and stored(file)["n"] <= 2
    assert pqfuzz("replay", file).code == 1
    assert pqfuzz("replay", file, "--solver-function", WAYS["--solver-function"]).code == 0


def test_every_wrong_solver_still_fits_its_original():
    sound = set(map(wrong_solvers.source_of, wrong_solvers.SOUND))
    for source in map(wrong_solvers.source_of, wrong_solvers.WRONG):
        assert source not in sound and compile(source, "wrong.py", "exec")


def test_a_fault_of_large_clusters_alone_is_found():
    name = "prunes-a-tie-in-large-clusters"
    assert wrong_solvers.catch(name, 0, "--case-time-limit", AMPLE) is not None


def test_passed_says_no_more_than_was_confirmed(pqfuzz, stored):
    Path("timid.py").write_text(
        f"import sys; sys.path.append({str(EXAMPLES)!r}); import function_solver\n"
        "def answer(x):\n"
        "    easy = x['n'] <= 6 and x['measure'] == 'size' and all(e[2] < 3 for e in x['edges'])\n"
        "    return function_solver.answer(x) if easy else {'status': 'unknown'}\n"
    )
    ended = pqfuzz("run --out c --cases 600 --jobs 1 --solver-function timid:answer")
    reached = stored("c/summary.json")["reached"]["outside"]
    forced = reached["size"].pop("forced_cluster")
    assert reached == {"size": {"vertices": 6, "weight": 2}} and 2 <= forced <= 6
    assert f"with up to 6 vertices and forced clusters of up to {forced}." in ended.out
    assert f"outside size 6 2 {forced}" in " ".join(ended.out.split())
    assert f"<td>6</td><td>2</td><td>{forced}</td>" in Path("c/report.html").read_text()
    assert "little was tested" in ended.out and "Lower --max-vertices" in ended.out


def test_a_solver_is_spared_the_sizes_at_which_it_overruns():
    def spared(tally, measure="size", index=1):
        sizes = (8, 12, 14, 40)
        return [n for n in sizes if is_beyond(tally, "s", Problem(n, (), measure, 1, 0), index)]

    def after(answer, n, times):
        return Counter([pace_key("s", Problem(n, (), "size", 1, 0), answer)] * times)

    late = after(Answer("over-limit"), 15, 4)
    assert spared(late) == [14, 40]
    assert spared(late, "nondeg") == spared(late, index=0) == []
    assert spared(late + after(Answer("no"), 15, 5)) == [14]
    assert spared(late + after(Answer("no"), 15, 50)) == []


@pytest.mark.parametrize("error", [Died("signal SIGSEGV"), NameError("garbled memory")])
def test_a_crash_that_does_not_recur_is_still_a_finding(error):
    class DiesOnce(NoSandbox):
        has_died = False

        def close(self):
            pass

        def call(self, *arguments):
            if not self.has_died:
                self.has_died = True
                raise error
            return super().call(*arguments)

    result = run_batch(
        DiesOnce(), Batch(Plan(methods=("search",), limits=Limits(AMPLE)), range(4), {}, AMPLE)
    )
    assert result.cases == 4 and str(error) in result.failures[0].finding.fault.detail
