"""What a second limit costs on suite.tsv, where it never binds.

Each bound follows from the first limit, so it rules out no cluster and cannot change the answer.
"""

from __future__ import annotations

import statistics
from collections import defaultdict
from functools import partial
from math import isqrt

import networkx as nx

from bench.common.demands import RESOURCE, Demands, seeded_memory
from bench.common.questions import Question, chosen_questions, question_parser
from bench.common.timing import REPEATS, interleaved, ratio_line
from bench.limits.asking import ask


def most_vertices(graph: nx.Graph[int], measure: str, p: int) -> int:
    """No cluster within p is larger. In a graph of degeneracy d, any s vertices have one with at
    most d neighbours among them, and lack at least (s − d)(s − d − 1)/2 edges."""
    if measure == "size":
        return p
    degeneracy = max(nx.core_number(graph).values())
    return degeneracy + (p + 1 if measure == "nondeg" else (1 + isqrt(1 + 8 * p)) // 2)


def implied_limits(row: Question, memory: dict[int, int]) -> dict[str, tuple[int, int]]:
    """For each second limit, its bound and the whole graph's value."""
    n, most = len(row.graph), most_vertices(row.graph, row.measure, row.p)
    shares = sorted(memory.values(), reverse=True)
    resource = {RESOURCE: (sum(shares[:most]), sum(shares))}
    if row.measure != "size":
        return {"size": (most, n)} | resource
    return {"nondeg": (most - 1, n - 1 - min(degree for _, degree in row.graph.degree))} | resource


def main() -> int:
    parser = question_parser("bench.limits.idle", __doc__)
    add = parser.add_argument
    add("--seed", type=int, default=1, help="of the resource")
    add("--repeats", type=int, default=REPEATS, help="of each call, of which the median counts")
    add("--time-limit", type=float, default=30, metavar="SECONDS", help="for each call")
    arguments = parser.parse_args()
    ratios: dict[str, list[float]] = defaultdict(list)
    failures = trivial = 0
    questions = chosen_questions(arguments)
    print("graph", "measure", "p", "q", "second", "without", "with", "ratio", sep="\t")
    for row in questions:
        first, memory = {row.measure: row.p}, seeded_memory(row.graph, arguments.seed)
        seconds = implied_limits(row, memory)
        variants = [first, *(first | {name: bound} for name, (bound, _) in seconds.items())]
        calls = [
            partial(ask, row.graph, Demands(x, memory), arguments.time_limit) for x in variants
        ]
        plain, *limited = interleaved(calls, arguments.repeats)
        for (name, (bound, whole)), replies in zip(seconds.items(), limited, strict=True):
            answers = {reply.q for reply in plain + replies} | ({row.expected} - {None})
            failures += len(answers) > 1
            trivial += bound >= whole
            both = plain, replies
            without, within = (statistics.median(x.solving for x in each) for each in both)
            bare, full = (statistics.median(x.whole_call for x in each) for each in both)
            ratios[f"with {name} ÷ without"].append(within / without)
            ratios["with any ÷ without"].append(within / without)
            ratios["with any ÷ without, converting the graph included"].append(full / bare)
            asked = row.name, row.measure, row.p, " != ".join(map(str, answers)), f"{name}={bound}"
            times = f"{without:.6f}", f"{within:.6f}", f"{within / without:.2f}"
            print(*asked, *times, sep="\t", flush=True)
    for name in sorted(ratios):
        print(ratio_line(name, ratios[name]))
    print(f"# bounds that the whole graph meets: {trivial}")
    print(f"# answers that changed or were lost: {failures}")
    return int(failures > 0)


if __name__ == "__main__":
    raise SystemExit(main())
