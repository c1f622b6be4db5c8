"""Time suite.tsv and start-up beside another release, turn and turn about."""

from __future__ import annotations

import statistics
from functools import partial

from bench.common.questions import chosen_questions, question_parser
from bench.common.release import release
from bench.common.timing import REPEATS, interleaved, ratio_line
from bench.cost.startup import RUNS, compare_startup


def main() -> int:
    parser = question_parser("bench.cost.releases", __doc__)
    add = parser.add_argument
    add("--against", required=True, metavar="PYTHON", help="the interpreter of another release")
    add("--repeats", type=int, default=REPEATS, help="of each row, of which the median counts")
    add("--runs", type=int, default=RUNS, help="of start-up")
    arguments = parser.parse_args()
    questions, ratios, conflicts = chosen_questions(arguments), [], 0
    print("graph", "measure", "p", "q", "this", "other", sep="\t")
    with release() as this, release(arguments.against) as other:
        for row in questions:
            asked = {"measure": row.measure, "asks": "q", "given": row.p}
            calls = [partial(ask, row.graph, **asked) for ask in (this, other)]
            replies = interleaved(calls, arguments.repeats)
            ours, theirs = (statistics.median(x["seconds"] for x in each) for each in replies)
            answers = {row.expected, *(x["upper"] for each in replies for x in each)} - {None}
            conflicts += len(answers) > 1
            ratios.append(ours / theirs)
            cells = " != ".join(map(str, answers)), f"{ours:.6f}", f"{theirs:.6f}"
            print(row.name, row.measure, row.p, *cells, sep="\t", flush=True)
    print(ratio_line("this ÷ the other", ratios))
    print(f"# rows with conflicting answers: {conflicts}")
    print(f"# start-up: {compare_startup(arguments.against, arguments.runs)}")
    return int(conflicts > 0)


if __name__ == "__main__":
    raise SystemExit(main())
