"""The fuzzer's confirmed answers a second with one job, and another release's if given.

    python -m bench.fuzzing [--other PATH/TO/pqfuzz]

Listed graphs give both releases the same cases. The outside solver is examples/function_solver.py,
or for the best partition fast_solver.cpp, which needs a C++20 compiler as `c++`.
"""

from __future__ import annotations

import argparse
import json
import random
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx

from bench.common.processes import environment

EXAMPLES = Path(__file__).parents[1] / "examples"
FAST_SOLVER = Path(__file__).with_name("fast_solver.cpp")
BEST = {"best partition": (), "best, up to 16 vertices": ("--max-vertices", 16)}
MANY_CASES = 20_000  # Enough that starting up does not count.
OWN = [sys.executable, "-m", "pqfuzz"]
ONE_SHOT = (
    f"import json, sys; sys.path.append({str(EXAMPLES)!r}); from function_solver import answer; "
    "print(json.dumps(answer(json.load(open(sys.argv[-1])))))"
)
WAYS = {
    "--solver-command": shlex.join([sys.executable, "-c", ONE_SHOT]),
    "--solver-stream": shlex.join([sys.executable, str(EXAMPLES / "stream_solver.py")]),
    "--solver-function": f"{EXAMPLES / 'function_solver.py'}:answer",
}


def cpu_seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def rates(pqfuzz: list[str], *flags: object) -> tuple[float, float]:
    """Confirmed answers for each second of the campaign, and for each of all its CPU time."""
    before = cpu_seconds()
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "campaign")
        command = [*pqfuzz, "run", "--out", out, "--jobs", 1, *flags]
        variables = environment(is_own=pqfuzz is OWN) | {"XDG_STATE_HOME": folder}
        subprocess.run(list(map(str, command)), env=variables, check=True, capture_output=True)
        summary = json.loads((out / "summary.json").read_text("utf-8"))
    return summary["compared"] / summary["seconds"], summary["compared"] / (cpu_seconds() - before)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m bench.fuzzing", description=__doc__.splitlines()[0]
    )
    parser.add_argument("--other", help="the pqfuzz command of another release")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the rows that match")
    parser.add_argument("--cases", type=int, help="for each row, in place of its usual length")
    arguments = parser.parse_args()
    other, cases = arguments.other, arguments.cases

    def show(name: str, *flags: object) -> None:
        if not re.search(arguments.only, name):
            return
        own, own_cpu = rates(OWN, *flags)
        against = ""
        if other:
            theirs, their_cpu = rates([other], *flags)
            against = (
                f"{theirs:7.0f} for the other: {own / theirs:.1f} times, "
                f"and {own_cpu / their_cpu:.1f} by CPU time"
            )
        print(f"{name:28} {own:6.0f} {against}", flush=True)

    for flag, solver in WAYS.items():
        length = ("--cases", cases) if cases else ("--time-limit", 5)
        flags = "--max-vertices", 8, *length, flag, solver
        show(flag, *flags)
    rng = random.Random(0)
    with tempfile.TemporaryDirectory() as folder:
        fast = Path(folder, "fast_solver")
        if any(re.search(arguments.only, name) for name in BEST):
            subprocess.run(["c++", "-std=c++20", "-O2", FAST_SOLVER, "-o", fast], check=True)
        for name, sizes in BEST.items():
            flags = "--questions", "total-cut,clusters", "--cases", cases or MANY_CASES, *sizes
            show(name, *flags, "--solver-stream", fast)
    for n in 6, 8, 10, 12:
        graphs = (nx.gnp_random_graph(n, 0.45, seed=rng) for _ in range(min(cases or 1000, 1000)))
        with tempfile.NamedTemporaryFile(suffix=".g6") as listed:
            listed.writelines(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
            listed.flush()
            flags = "--methods", "search", "--graph6", listed.name, "--cases", cases or MANY_CASES
            show(f"search, {n} vertices", *flags)


if __name__ == "__main__":
    main()
