"""Cases with a number of clusters or a least size."""

import json
from collections import Counter
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import pytest

from clocks import AMPLE
from pqfuzz import check_answer
from pqfuzz.campaign.plan import Plan
from pqfuzz.case import Case
from pqfuzz.checks.trial import examine
from pqfuzz.files.instances import instance_fields, read_instance
from pqfuzz.files.stored import Fields
from pqfuzz.findings.shrinking import shrink
from pqfuzz.problems import cardinality_of, witness_in
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.subsets import table_of
from pqoracle.problem import Problem
from pqpart import InputError

STAR = {"format": 3, "p": 2, "q": 2, "n": 4, "edges": [[0, 1, 3], [0, 2, 1], [0, 3, 1]]}
HALVES, THIRDS, SINGLES = [[0, 1], [2, 3]], [[0, 1], [2], [3]], [[0], [1], [2], [3]]
RECORDER = """
import json
def answer(instance):
    with open("seen.jsonl", "a") as file:
        print(json.dumps(instance), file=file)
    return {"status": "unknown"}
"""


def drawn_cases(panel, count, first=0, **settings):
    stream = Plan(conditions_share=0.15, **{"counts_share": 1} | settings).stream
    return [each.case for each in islice(chain.from_iterable(stream.pairs(panel, first)), count)]


@pytest.mark.parametrize(
    ("asked", "answer", "fault"),
    [
        ({"k": 2}, {"status": "yes", "clusters": HALVES}, None),
        ({"k": 2}, {"status": "yes", "clusters": THIRDS}, "it has 3 clusters"),
        ({"k": 2}, {"status": "no"}, "wrong-no.*k = 2"),
        ({"k": 4}, {"status": "no"}, None),
        ({"max_k": 1}, {"status": "no"}, None),
        ({"max_k": 2}, {"status": "yes", "clusters": THIRDS}, "max_k is 2"),
        ({"min_size": 2}, {"status": "yes", "clusters": THIRDS}, r"\[2\] has size 1"),
        ({"min_size": 3}, {"status": "no"}, None),
        (
            {"k": 4, "q": None},
            {"status": "optimal", "q": 5, "clusters": SINGLES},
            None,
        ),
        ({"k": 2, "q": None}, {"status": "optimal", "q": 4, "clusters": [[0, 2], [1, 3]]}, "optim"),
        ({"k": 3, "objective": "clusters"}, {"status": "optimal", "clusters": THIRDS}, None),
    ],
)
def test_answers_are_judged_under_the_cardinality(asked, answer, fault):
    if fault is None:
        assert check_answer(STAR | asked, answer) is None
    else:
        with pytest.raises(AssertionError, match=fault):
            check_answer(STAR | asked, answer)


@pytest.mark.parametrize(
    ("asked", "words"),
    [({"k": 2, "vertex": 0}, "vertex"), ({"blocks": {"a": {"size": 4}}}, "names no clusters")],
)
def test_a_question_that_the_fuzzer_cannot_judge_is_refused(asked, words):
    with pytest.raises(InputError, match=words):
        check_answer(STAR | asked, {"status": "no"})


def test_the_cardinality_changes_the_answer_and_survives_a_file(panel):
    cases, seen = drawn_cases(panel, 400, max_vertices=9), Counter()
    for case in cases:
        problem = case.problem
        fields = json.loads(json.dumps(instance_fields(problem)))
        read = read_instance(Fields("case", fields)).problem
        assert fields["format"] == 3 and cardinality_of(read) == cardinality_of(problem)
        q = table_of(problem).smallest_q(problem.p)
        assert table_of(read).smallest_q(read.p) == q
        seen["hopeless" if q is None else "feasible"] += 1
        seen["binds"] += q is not None and q > table_of(problem.relaxed).smallest_q(problem.p)
        seen.update([*cardinality_of(problem), case.question.objective])
        seen["conditions"] += problem.has_conditions
    assert seen["feasible"] > 2 * seen["hopeless"] and seen["binds"] > 80
    assert len(seen) == 10 and min(seen.values()) >= 10


def test_a_large_case_mostly_comes_with_a_partition(panel):
    cases = drawn_cases(panel, 60, min_vertices=20, max_vertices=30)
    assert sum(witness_in(case.witness, case.problem, None) is not None for case in cases) >= 25


def test_a_campaign_that_resumes_draws_the_same_cases(panel):
    settings = {"counts_share": 0.3, "max_vertices": 8}
    assert drawn_cases(panel, 60, **settings)[40:] == drawn_cases(panel, 20, 20, **settings)


def test_a_solver_that_takes_k_for_max_k_is_shrunk_to_two_vertices(panel_with):
    def solve(case):
        problem = replace(case.problem, k=None, max_k=case.problem.k)
        clusters = table_of(problem).partition(problem.p, problem.q)
        return Answer("no") if clusters is None else Answer("yes", clusters)

    ring = tuple((v, v + 1, 2) for v in range(8))
    case, panel = Case(Problem(9, ring, "size", 5, 9, k=4, min_size=2)), panel_with(solve)
    smallest = shrink(panel, examine(panel, OUTSIDE, case).finding, AMPLE).case.problem
    assert smallest.n <= 2 and cardinality_of(smallest) == {"k": 2}


@pytest.mark.parametrize(("flag", "formats"), [("", {1}), ("--counts", {3})])
def test_an_outside_solver_gets_a_cardinality_only_if_asked(pqfuzz, flag, formats):
    Path("recorder.py").write_text(RECORDER)
    solver = "--solver-function recorder.py:answer --max-vertices 6"
    pqfuzz(f"run --out out --cases 30 --jobs 1 {solver} {flag}")
    lines = Path("seen.jsonl").read_text().splitlines()
    assert {json.loads(line)["format"] for line in lines} == formats


@pytest.mark.parametrize("flags", ["--exhaustive 3", "--methods fpt-q", "--questions vertex"])
def test_counts_are_refused_where_no_case_could_have_them(pqfuzz, flags):
    ended = pqfuzz(f"run --out out --counts {flags}")
    assert ended.code == 2 and "--counts" in ended.err


def test_our_methods_pass(pqfuzz, stored):
    ended = pqfuzz("run --out out --counts --cases 30 --jobs 1 --max-vertices 6")
    summary = stored("out/summary.json")
    assert ended.code == 0, ended.out
    assert all(summary["methods"][name]["confirmed"] for name in ("search", "exhaustive", "sat"))
    assert summary["checks"]["counts"] > 60 and summary["checks"]["certificate"]
