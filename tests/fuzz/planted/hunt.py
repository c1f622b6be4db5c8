"""Plant each fault in turn, and see that a default campaign finds it and shrinks it.

The fault's case in the corpus must still show it, too. `--keep tests/fuzz/corpus` renews those.

python tests/fuzz/planted/hunt.py [--keep DIR] [NAME...]
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from importlib.util import find_spec
from pathlib import Path

HERE = Path(__file__).parent
FAULTS = tomllib.loads((HERE / "faults.toml").read_text("utf-8"))
MAX_CASES, MAX_VERTICES = 5000, 7  # By cases, so that a busy machine finds the same.


def fits_its_module(name):
    """Whether the text to replace is still there, once."""
    fault = FAULTS[name]
    package, *inner = fault["module"].split(".")
    source = Path(find_spec(package).origin).parent.joinpath(*inner).with_suffix(".py")
    return source.read_text("utf-8").count(fault["old"]) == 1


def with_fault(name, *arguments):
    """Run pqfuzz with the fault planted."""
    if not fits_its_module(name):
        raise LookupError(f"{name}: its text is gone from the source; mend faults.toml")
    path = os.pathsep.join(filter(None, [str(HERE), os.environ.get("PYTHONPATH")]))
    return subprocess.run(
        [sys.executable, "-m", "pqfuzz", *map(str, arguments)],
        env={**os.environ, "PYTHONPATH": path, "PLANTED_FAULT": name},
        capture_output=True,
        text=True,
    )


def hunt(name, out, *flags):
    """The file of the smallest failure that a campaign leaves, or None."""
    ended = with_fault(name, "run", "--out", out, "--stop-on-failure", *flags)
    if ended.returncode not in (0, 1):
        raise RuntimeError(ended.stderr)
    files = sorted(Path(out, "failures").glob("*.json"))
    return min(files, key=lambda file: json.loads(file.read_text())["n"], default=None)


def shows_in_the_corpus(name):
    return with_fault(name, "replay", HERE.parent / "corpus" / f"{name}.json").returncode == 1


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", default=list(FAULTS))
    parser.add_argument("--keep", type=Path, help="copy each shrunk failure to this folder")
    parser.add_argument("--jobs", default="1")
    parser.add_argument("--seed", default="0")
    arguments = parser.parse_args()
    flags = ["--cases", MAX_CASES, "--jobs", arguments.jobs, "--seed", arguments.seed]
    passed = 0
    for name in arguments.names:
        with tempfile.TemporaryDirectory() as out:
            started = time.monotonic()
            most = FAULTS[name].get("max_vertices")
            own = ["--max-vertices", most] if most else FAULTS[name].get("flags", "").split()
            file = hunt(name, out, *flags, *own)
            seconds = time.monotonic() - started
            if file is None:
                print(f"{name:44} NOT FOUND", flush=True)
                continue
            if arguments.keep:
                shutil.copy(file, arguments.keep / f"{name}.json")
            failure = json.loads(file.read_text())
        found = failure["found"]
        is_small = failure["n"] <= MAX_VERTICES or FAULTS[name].get("elusive", False)
        is_kept = shows_in_the_corpus(name)
        passed += is_small and is_kept
        print(
            f"{name:44} {seconds:5.1f} s  case {found['index']:<5} "
            f"{found['vertices']:2} -> {failure['n']} vertices  {file.stem}"
            + ("" if is_kept else "  STALE IN THE CORPUS"),
            flush=True,
        )
    print(f"{passed} of {len(arguments.names)} found, shrunk as far as expected, and in the corpus")
    return passed != len(arguments.names)


if __name__ == "__main__":
    sys.exit(main())
