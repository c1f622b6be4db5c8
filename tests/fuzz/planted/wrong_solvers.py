"""See that a default campaign catches each of solvers.toml and optimisers.toml, on ten seeds.

python tests/fuzz/planted/wrong_solvers.py [--seeds N] [NAME...]

The names function_solver and best_solver are the examples as they are, which must pass. One
that is marked `rare` need be caught on only one seed.
"""

import argparse
import os
import sys
import tempfile
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from watching import first_failure

HERE = Path(__file__).parent
SOLVERS = tomllib.loads((HERE / "solvers.toml").read_text("utf-8"))
OPTIMISERS = tomllib.loads((HERE / "optimisers.toml").read_text("utf-8"))
CORRECT = "function_solver", "best_solver"


def source_of(name):
    example = "best_solver" if name in (*OPTIMISERS, "best_solver") else "function_solver"
    source = (HERE.parents[2] / "examples" / f"{example}.py").read_text("utf-8")
    if name in CORRECT:
        return source
    fault = (SOLVERS | OPTIMISERS)[name]
    if source.count(fault["old"]) != 1:
        raise LookupError(f"{name}: its text is gone from examples/{example}.py; mend the fault")
    return source.replace(fault["old"], fault["new"])


def catch(name, seed, *flags):
    """The index of the first case that shows the fault, or None."""
    if name in (*OPTIMISERS, "best_solver"):
        flags = "--questions", "total-cut,clusters", "--cases", 2000, "--time-limit", 60, *flags
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "wrong.py")
        file.write_text(source_of(name), "utf-8")
        failure = first_failure("--seed", seed, "--solver-function", f"{file}:answer", *flags)
    assert failure is None or failure["n"] >= SOLVERS.get(name, {}).get("needs", 0), failure
    return failure and failure["found"]["index"]


def timed_catch(name, seed):
    started = time.monotonic()
    return catch(name, seed), time.monotonic() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", default=[*SOLVERS, *OPTIMISERS, *CORRECT])
    parser.add_argument("--seeds", type=int, default=10)
    arguments = parser.parse_args()
    errors = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name in arguments.names:
            seeds = range(min(2, arguments.seeds) if name in CORRECT else arguments.seeds)
            cases, seconds = zip(*pool.map(timed_catch, [name] * len(seeds), seeds), strict=True)
            wrong = sum((case is None) != (name in CORRECT) for case in cases)
            errors += wrong == len(cases) if OPTIMISERS.get(name, {}).get("rare") else wrong
            found = ("none" if case is None else case for case in cases)
            print(f"{name:48} {max(seconds):3.0f} s at most, at cases", *found, flush=True)
    return bool(errors)


if __name__ == "__main__":
    sys.exit(main())
