"""What the machine does to a command is neither a verdict nor a fault of ours."""

import errno
import os
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest

from clocks import AMPLE
from pqpart.cli import solve
from pqpart.cli.exits import run_guarded


def spawn(line, **options):
    return subprocess.run(
        [sys.executable, "-m", *line.split()], stderr=subprocess.PIPE, text=True, **options
    )


@pytest.mark.parametrize(
    "line",
    [
        "pqpart solve many.col -p 2 --json",
        f"pqpart crosscheck g.txt -p 3 --methods search,cuts --time-limit {AMPLE}",
        "pqfuzz generate tree --cases 100000000",
    ],
)
def test_a_closed_pipe(run, line):
    Path("many.col").write_text("p edge 50000 1\ne 1 2\n")
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as closed:
        done = spawn(line, stdout=closed)
    assert done.returncode == 0 and "error" not in done.stderr.lower()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk(run):
    with Path("/dev/full").open("w") as full:
        done = spawn("pqpart solve g.txt -p 3 --json", stdout=full)
    assert done.returncode == 2
    assert (
        done.stderr.splitlines()[-1]
        == "error: cannot write to standard output: no space left on device"
    )


def test_a_name_that_is_too_long(run):
    done = run(f"solve g.txt -p 3 -o {'a' * 300}.json")
    assert done.code == 2 and "too long" in done.err


@pytest.mark.parametrize(
    "error", [MemoryError(), OSError(errno.ENOMEM, "no"), RuntimeError("can't start new thread")]
)
def test_a_limit_on_memory(run, monkeypatch, error):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(solve, "answer", fail)
    done = run("solve g.txt -p 3")
    assert done.code == 2 and "not enough memory" in done.err


def test_a_million_isolated_vertices_get_no_names_or_sets(run):
    Path("many.col").write_text("p edge 1000000 3\ne 1 2\ne 2 3\ne 3 4\n")
    tracemalloc.start()
    try:
        assert "999,996 vertices alone" in run("solve many.col -p 2").out
        assert tracemalloc.get_traced_memory()[1] < 80_000_000
    finally:
        tracemalloc.stop()


def test_a_notebooks_back_end_does_not_stop_a_picture(run):
    environment = os.environ | {"MPLBACKEND": "module://absent.backend_inline"}
    done = spawn("pqpart solve g.txt -p 3 --plot a.png", env=environment, stdout=subprocess.PIPE)
    assert done.returncode == 0 and Path("a.png").exists()


def test_windows_expands_no_vertex():
    given = {}
    with pytest.raises(SystemExit):
        run_guarded(lambda **options: given.update(options), "pqpart")
    assert given["windows_expand_args"] is False


@pytest.mark.parametrize("command", ["cluster g.txt -p 3", "encode g.txt -p 3 -q 1 -o m.cnf"])
def test_two_vertices_are_an_error(run, command):
    done = run(f"{command} --vertex a --vertex b")
    assert done.code == 2 and "more than once" in done.err


def test_info_shows_the_first_edges(run):
    Path("w.txt").write_text("z a 2.5\nz z 1\nb z 1\n")
    assert "z -- a, weight 2.5\n                     b -- z, weight 1\n" in run("info w.txt").out
