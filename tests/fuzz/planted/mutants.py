"""Measure the fuzzer by faults that nobody chose: a random sample of mechanical mutants.

    python tests/fuzz/planted/mutants.py build/mutants [--sample N] [--only REGEX] [NUMBER...]

The folder gets a mutated copy of the project, compiled with checks. Each mutant meets a
one-job campaign of the methods that run its code. Whether a survivor can change an answer takes a
reader to say, and harmless.toml holds those rulings.
"""

import argparse
import compileall
import os
import random
import re
import shutil
import subprocess
import sys
import time
import tomllib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from zlib import crc32

from schemata import SWITCH, mutants_of, woven
from watching import first_failure

ROOT = Path(__file__).parents[3]
RULINGS = tomllib.loads(Path(__file__).with_name("harmless.toml").read_text("utf-8"))
HARMLESS = {number for numbers in RULINGS.values() for number in numbers}
SOURCE_ROOTS = ("solver", "encodings", "fuzz")
SMALL = " --max-vertices 10"
SAT, ILP = "--methods sat,sat-cover" + SMALL, "--methods ilp,ilp-cover" + SMALL
BEST = "--methods search --questions total-cut,clusters"
BEST_CHECKER = "--methods search,checker --questions total-cut,clusters"
COVER = "--methods sat-cover,ilp-cover"
COUNTED_MODELS = "--methods sat,ilp --questions total-cut,clusters,decide --counts" + SMALL
TARGETS = {
    "solver/pqpart/search/**/*.py": "--methods search",
    "solver/pqpart/solving/driver.py": "--methods search,exhaustive,sat-cover --max-vertices 8",
    "solver/pqpart/solving/kway_driver.py": "--methods search,sat --counts --max-vertices 8",
    "solver/pqpart/solving/counting.py": "--methods search --counts",
    "solver/pqpart/solving/cover.py": "--methods search",
    "solver/pqpart/core/uncrossing.py": "--methods search",
    "solver/pqpart/objectives/exact/**/*.py": BEST,
    "solver/pqpart/objectives/tree_packing/*.py": BEST,
    "solver/pqpart/objectives/assignment/**/*.py": BEST + ",decide --counts",
    "solver/pqpart/core/subtrees.py": "--methods search",
    "solver/pqpart/objectives/schedule.py": BEST,
    "solver/pqpart/objectives/incumbent.py": BEST,
    "solver/pqpart/objectives/lower_bounds.py": BEST,
    "solver/pqpart/solving/optimisation.py": BEST,
    "encodings/pqoracle/checker/*.py": "--methods search,checker",
    "encodings/pqoracle/checker/best/*.py": BEST_CHECKER,
    "encodings/pqoracle/claims/*.py": "--methods checker,verifier" + SMALL,
    "encodings/pqoracle/limits/*.py": "--methods search,sat,ilp,ilp-cover --limits" + SMALL,
    "encodings/pqoracle/sat/model.py": SAT,
    "encodings/pqoracle/sat_cover.py": SAT,
    "encodings/pqoracle/sat/pseudo_boolean.py": SAT,
    "encodings/pqoracle/ilp/model.py": ILP,
    "encodings/pqoracle/ilp/rows.py": ILP,
    "encodings/pqoracle/ilp_cover.py": ILP,
    "encodings/pqoracle/ilp/linear.py": ILP,
    "encodings/pqoracle/ilp/assignment.py": COUNTED_MODELS,
    "encodings/pqoracle/presolve/assignment.py": COUNTED_MODELS,
    "encodings/pqoracle/presolve/neighbourhood.py": COVER + " --max-vertices 16",
    "encodings/pqoracle/presolve/reductions.py": "--methods sat,sat-cover,ilp-cover" + SMALL,
}

# A compiled function that cannot raise only reports its error, so this ends the process instead.
ABORTING_HOOK = """import os, sys
sys.unraisablehook = lambda x: x.exc_type in (IndexError, AttributeError) and os.abort()
"""
# The method `checker` also compares these with its table.
PRICING = re.compile(r"exact/(pricing/|duals|part|decomposition|subset_rows)")


def all_mutants():
    """By a number that follows from the file and the change, and so outlasts edits elsewhere."""
    mutants, repeats = {}, Counter()
    for pattern, flags in TARGETS.items():
        for path in sorted(ROOT.glob(pattern)):
            file = path.relative_to(ROOT)
            its_flags = BEST_CHECKER if PRICING.search(file.as_posix()) else flags
            for mutant in mutants_of(path.read_text("utf-8")):
                key = f"{file.as_posix()} {mutant.function} {mutant.change}"
                repeats[key] += 1
                number = crc32(f"{key} {repeats[key]}".encode()) % 10**9
                mutants[number] = file, its_flags, mutant
    return mutants


def sampled(mutants, size, seed):
    return sorted(mutants, key=lambda number: random.Random(f"{seed} {number}").random())[:size]


def build(folder, sample):
    """Unchanged files keep their times, so a second build in the same folder is quick."""
    texts = {}
    for file in {file for file, _, _ in sample.values()}:
        own = {number: mutant for number, (its, _, mutant) in sample.items() if its == file}
        texts[file] = woven((ROOT / file).read_text("utf-8"), own)
        if (types := ROOT / file.with_suffix(".pxd")).exists():
            texts[file.with_suffix(".pxd")] = f"{types.read_text('utf-8')}\ncdef int {SWITCH}\n"
    for source in (each for root in SOURCE_ROOTS for each in (ROOT / root).rglob("*")):
        if source.suffix in (".py", ".pxd", ".html"):
            file = source.relative_to(ROOT)
            text, copy = texts.get(file) or source.read_text("utf-8"), folder / file
            if not copy.exists() or copy.read_text("utf-8") != text:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(text, "utf-8")
    for name in ("pyproject.toml", "README.md"):
        shutil.copy2(ROOT / name, folder)
    # A stray write or a read from None mostly goes unseen, so the kernel checks for both.
    setup = (ROOT / "setup.py").read_text("utf-8")
    checked = setup.replace('"boundscheck": False', '"boundscheck": True, "nonecheck": True')
    (folder / "setup.py").write_text(checked, "utf-8")
    (folder / "solver" / "sitecustomize.py").write_text(ABORTING_HOOK, "utf-8")
    command = [sys.executable, "setup.py", "-q", "build_ext", "-i"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    for root in SOURCE_ROOTS:  # Each campaign starts three interpreters.
        compileall.compile_dir(folder / root, quiet=1)


def fate(folder, number, flags, seconds):
    """What kills the mutant, or None. Number 0 is the code as it is."""
    path = os.pathsep.join(str(folder.resolve() / root) for root in SOURCE_ROOTS)
    limits = "--time-limit", seconds, "--case-time-limit", 2
    started = time.monotonic()
    try:
        failure = first_failure(*flags.split(), *limits, PYTHONPATH=path, MUTANT=str(number))
    except RuntimeError as error:
        return str(error)
    return failure and f"{failure['fault']} in {time.monotonic() - started:.0f} s"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("numbers", nargs="*", type=int, help="run only these")
    parser.add_argument("--sample", type=int, default=300)
    parser.add_argument("--seed", type=int, default=5)
    parser.add_argument("--only", default="", metavar="REGEX", help="sample only these files")
    parser.add_argument("--trust", action="store_true", help="skip those ruled harmless")
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_intermixed_args()
    mutants = all_mutants()
    among = [
        number for number, (file, _, _) in mutants.items() if re.search(arguments.only, str(file))
    ]
    chosen = sampled(among, arguments.sample, arguments.seed) + arguments.numbers
    sample = {number: mutants[number] for number in chosen}
    build(arguments.folder, sample)

    def run(number):
        if arguments.trust and number in HARMLESS:
            return None
        return fate(arguments.folder, number, sample[number][1], arguments.seconds)

    numbers, killed, spared = arguments.numbers or list(sample), 0, 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        # Longer than a mutant's campaign, which may get further in the same time.
        controls, seconds = {sample[number][1] for number in numbers}, 2 * arguments.seconds
        endings = pool.map(lambda flags: fate(arguments.folder, 0, flags, seconds), controls)
        for flags, ending in zip(controls, endings, strict=True):
            if ending:
                sys.exit(f"`{flags}` fails with no mutant live ({ending}), so kills mean nothing")
        for number, killer in zip(numbers, pool.map(run, numbers), strict=True):
            file, _, mutant = sample[number]
            killed += killer is not None
            spared += killer is None and number in HARMLESS
            ending = killer or ("harmless" if number in HARMLESS else "SURVIVED")
            print(number, ending, f"{file}:{mutant.line}", mutant.change, sep="\t", flush=True)
    left = len(numbers) - killed - spared
    print(f"Of {len(among):,} mutants: {killed} killed, {spared} harmless, {left} surviving")


if __name__ == "__main__":
    main()
