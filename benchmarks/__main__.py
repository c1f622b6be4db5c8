"""Run the search beside CP-SAT, one at a time, and print their times and the ratio."""

from __future__ import annotations

import argparse
import re
import statistics
from dataclasses import replace
from pathlib import Path

import pqpart
from benchmarks.questions import Question, built_in, from_suite, numbered
from benchmarks.timing import PEER, Timing, measure


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add(
        "--suite", type=Path, help="a table of graph, measure, p and q; by default, built-in graphs"
    )
    add(
        "--graphs", type=Path, help="its graphs' folder; by default, ../graphs/plain from the table"
    )
    add("--only", default="", metavar="REGEX", help="only the rows whose graph's name matches")
    add("--solvers", default=f"search,{PEER}", help=f"{PEER} and methods; the first is the base")
    add("--time-limit", type=float, default=30, metavar="SECONDS", help="for each call")
    add("--rename", type=int, metavar="SEED", help="shuffle the vertices")
    add(
        "--scale-p", type=float, metavar="FACTOR", help="ask at floor(FACTOR · p) + 1 in place of p"
    )
    return parser.parse_args()


def chosen_questions(arguments: argparse.Namespace) -> list[Question]:
    try:
        rows = from_suite(arguments.suite, arguments.graphs) if arguments.suite else built_in()
    except (OSError, KeyError, ValueError) as error:
        raise SystemExit(f"cannot read the suite ({error!r}); see --help") from None
    rows = [row for row in rows if re.search(arguments.only, row.name)]
    if arguments.rename is not None:
        rows = [replace(row, graph=numbered(row.graph, arguments.rename)) for row in rows]
    if arguments.scale_p is not None:
        rows = [replace(row, p=int(row.p * arguments.scale_p) + 1, expected=None) for row in rows]
    return rows


def summarise(timings: dict[str, list[Timing]]) -> None:
    base, *_ = timings
    for solver, column in timings.items():
        solved = sum(timing.q is not None for timing in column)
        line = f"# {solver}: {solved} of {len(column)} solved"
        line += f", geometric mean {statistics.geometric_mean(t.seconds for t in column):.3g} s"
        if solver != base:
            ratios = [t.seconds / b.seconds for t, b in zip(column, timings[base], strict=True)]
            mean = statistics.geometric_mean(ratios)
            line += f"; {mean:,.0f} times as long as {base}, and at least {min(ratios):.1f} times"
        print(line)


def main() -> int:
    arguments = parse_arguments()
    questions = chosen_questions(arguments)
    if not questions:
        raise SystemExit("no row matches")
    timings: dict[str, list[Timing]] = {solver: [] for solver in arguments.solvers.split(",")}
    print(f"# compiled: {pqpart.is_compiled()}; time limit: {arguments.time_limit} s")
    print("graph", "measure", "p", "q", *timings, sep="\t")
    conflicts = 0
    for question in questions:
        row = [measure(solver, question, arguments.time_limit) for solver in timings]
        for column, timing in zip(timings.values(), row, strict=True):
            column.append(timing)
        answers = {question.expected, *(timing.q for timing in row)} - {None}
        conflicts += len(answers) > 1
        cells = ("none" if timing.q is None else f"{timing.seconds:.6f}" for timing in row)
        q = " != ".join(map(str, answers)) or "?"
        print(question.name, question.measure, question.p, q, *cells, sep="\t", flush=True)
    summarise(timings)
    print(f"# rows with conflicting answers: {conflicts}")
    return int(conflicts > 0)


if __name__ == "__main__":
    raise SystemExit(main())
