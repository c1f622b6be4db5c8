"""See that a default campaign of at most a minute catches each wrong solver, on ten seeds.

python tests/fuzz/planted/wrong_solvers.py [--seeds N] [--jobs N] [NAME...]

A name is that of one wrong solver, or of a file of them, such as slips. The name `sound` stands for
the solvers as they are, which must pass. One that is marked `rare` need not be caught.
"""

import argparse
import os
import sys
import tempfile
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from watching import first_failure

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[2] / "examples"
# For each file of faults: the solver that they break, and the flags of those that name none.
ORIGINALS = {
    "solvers": (EXAMPLES / "function_solver.py", ""),
    "optimisers": (EXAMPLES / "best_solver.py", "--questions total-cut,clusters"),
    "slips": (HERE / "student_solver.py", ""),
    "deletion": (EXAMPLES / "cluster_deletion.py", ""),
}
WRONG = {
    name: {"file": file, "original": original, "flags": flags} | fault
    for file, (original, flags) in ORIGINALS.items()
    for name, fault in tomllib.loads((HERE / f"{file}.toml").read_text("utf-8")).items()
}
SOUND = {
    f"{x['original'].stem} {x['flags']}": {
        "file": "sound",
        "original": x["original"],
        "flags": x["flags"],
    }
    for x in WRONG.values()
}
SOLVERS = WRONG | SOUND


def source_of(name):
    solver = SOLVERS[name]
    source = solver["original"].read_text("utf-8")
    if name in SOUND:
        return source
    if source.count(solver["old"]) != 1:
        raise LookupError(f"{name}: its text is gone from {solver['original']}; mend the fault")
    return source.replace(solver["old"], solver["new"])


def catch(name, seed, *flags):
    """The first failure, with the `seconds` that it took, or None."""
    flags, started = ("--cases", 10_000, *SOLVERS[name]["flags"].split(), *flags), time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "wrong.py")
        file.write_text(source_of(name), "utf-8")
        failure = first_failure("--seed", seed, "--solver-function", f"{file}:answer", *flags)
    assert failure is None or failure["n"] >= SOLVERS[name].get("needs", 0), failure
    return failure and failure | {"seconds": time.monotonic() - started}


def account(name, failures):
    found = list(filter(None, failures))
    wall, cpu = (max((x[key] for x in found), default=0) for key in ("seconds", "cpu_seconds"))
    cases = " ".join(str(x["found"]["index"] + 1) if x else "none" for x in failures)
    kinds = ", ".join(sorted({x["fault"] for x in found}))
    return (
        f"{name:56} cases {cases}"
        + f"; at most {wall:.1f} s, {cpu:.1f} s of CPU; {kinds}" * bool(found)
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    names = [name for name, x in SOLVERS.items() if {name, x["file"]} & {*arguments.names}]
    if arguments.names and not names:
        parser.error(f"name a wrong solver, sound, or one of {', '.join(ORIGINALS)}")
    errors = 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for name in names or SOLVERS:
            seeds = range(min(2, arguments.seeds) if name in SOUND else arguments.seeds)
            failures = list(pool.map(partial(catch_in_a_minute, name), seeds))
            is_right = not any(failures) if name in SOUND else all(failures)
            errors += not (is_right or SOLVERS[name].get("rare"))
            print(account(name, failures), flush=True)
    return bool(errors)


def catch_in_a_minute(name, seed):
    return catch(name, seed, "--time-limit", 60)


if __name__ == "__main__":
    sys.exit(main())
