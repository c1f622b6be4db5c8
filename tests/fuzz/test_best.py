"""Campaigns on optimisers, and failures that depend on earlier instances."""

import json
import runpy
from itertools import chain, islice
from pathlib import Path
from random import Random

import pytest
import wrong_solvers
from hypothesis import given, settings

from clocks import AMPLE
from pqfuzz import check_answer
from pqfuzz.case import Case, Question
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.relations import check_relation
from pqfuzz.checks.trial import Trial
from pqfuzz.checks.verdict import Outcome, Verdict
from pqfuzz.generators.families import FAMILIES
from pqfuzz.generators.stream import Stream
from pqfuzz.narrowing import Narrowing
from pqfuzz.problems import has_free_q
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.solvers.replies import parse_answer
from pqfuzz.strategies import instances
from pqfuzz.subsets import best_partition
from pqoracle.problem import OBJECTIVES, Problem, objective_value

EXAMPLE = Path(__file__).parents[2] / "examples" / "best_solver.py"
BOTH = "--questions total-cut,clusters --jobs 1"
PATH = {
    "format": 1,
    "p": 2,
    "n": 4,
    "edges": [[0, 1, 2], [1, 2, 3], [2, 3, 2]],
    "objective": "total-cut",
}
BEST, GREEDY = [[0, 1], [2, 3]], [[0], [1, 2], [3]]


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        ({"status": "optimal", "clusters": BEST}, None),
        ({"status": "yes", "clusters": BEST, "objective_bound": 3.0000001}, None),
        ({"status": "yes", "clusters": GREEDY, "objective_bound": 2.5}, None),
        ({"status": "yes", "clusters": [[0, 3], [1, 2]]}, None),
        (
            {"status": "optimal", "clusters": GREEDY},
            r"wrong-optimum.*\[\[0, 1\], \[2, 3\]\] is one",
        ),
        ({"status": "yes", "clusters": GREEDY, "objective_bound": 3.5}, "wrong-optimum"),
        ({"status": "yes", "clusters": GREEDY, "objective_value": 3}, "objective value 4"),
        ({"status": "optimal", "clusters": GREEDY, "objective_bound": 3}, "do not meet"),
        ({"status": "yes", "clusters": BEST, "objective_bound": 4}, "not below its value"),
        ({"status": "yes", "clusters": BEST, "objective_bound": "high"}, "no whole number"),
        ({"status": "yes", "clusters": BEST, "objective": "clusters"}, "is not total-cut"),
        ({"status": "yes", "clusters": [[0, 1, 2], [3]]}, "invalid-clusters"),
        ({"status": "yes", "clusters": [[0, 1], [2, 9]]}, "no vertex 9"),
        ({"status": "no"}, "wrong-no"),
    ],
)
def test_each_part_of_an_answer_is_judged(answer, fault):
    if fault is None:
        assert check_answer(PATH, answer) is None
    else:
        with pytest.raises(AssertionError, match=fault):
            check_answer(PATH, answer)


def test_an_objective_that_was_not_asked_for_is_judged_too():
    asked = {key: value for key, value in PATH.items() if key != "objective"} | {"q": 7}
    answer = {"status": "yes", "clusters": GREEDY, "objective": "total-cut", "objective_value": 3}
    with pytest.raises(AssertionError, match="objective value 4"):
        check_answer(asked, answer)


def test_past_the_table_a_certified_optimum_judges():
    ring = {**PATH, "n": 20, "edges": [[v, (v + 1) % 20, 2 - v % 2] for v in range(20)]}
    right, shifted = ([[v, (v + 1) % 20] for v in range(first, 20, 2)] for first in (0, 1))
    check_answer(ring, {"status": "optimal", "clusters": right})
    with pytest.raises(AssertionError, match="wrong-optimum"):
        check_answer(ring, {"status": "optimal", "clusters": shifted})


@settings(max_examples=40)
@given(instances(max_vertices=9, questions=OBJECTIVES, vertex_weights=True))
def test_the_example_passes_the_strategy(instance):
    check_answer(instance, runpy.run_path(str(EXAMPLE))["answer"](instance))


@settings(max_examples=10)
@given(instances(min_vertices=13, max_vertices=15, questions=["clusters"], limits=True))
def test_the_strategy_keeps_to_its_options(instance):
    assert (instance["format"], instance["objective"]) == (2, "clusters")
    assert 13 <= instance["n"] <= 15


def test_the_cases_are_aimed(panel):
    stream = Stream(
        0, tuple(x for x in FAMILIES if FAMILIES[x].trap), range(9, 13), objective_share=1
    )
    changed_by_q = 0
    for first, second in islice(stream.pairs(panel), 100):
        assert has_free_q(first.case.problem)
        objective, problem = first.case.question.objective, second.case.problem
        if not has_free_q(problem) and (best := best_partition(problem, objective)):
            free = best_partition(first.case.problem, objective)
            changed_by_q += objective_value(problem, objective, best) > objective_value(
                problem, objective, free
            )
    assert changed_by_q >= 10


def test_measures_narrow_every_family(panel):
    families = tuple(name for name in FAMILIES if name not in ("piece", "vertex-weights"))
    stream = Stream(
        0,
        families,
        range(1, 11),
        0,
        Narrowing(("nondeg",)),
        objective_share=0.4,
        conditions_share=0.5,
    )
    for drawn in islice(chain.from_iterable(stream.pairs(panel)), 250):
        problem = drawn.case.problem
        assert problem.measure == "nondeg"
        assert not {limit.name for limit in problem.limits} & {"size", "nonedge"}


@pytest.mark.parametrize("relation", ["renaming", "scaling", "union", "monotony_in_p"])
def test_a_relation_refutes_a_false_optimum_with_no_judge(panel_with, relation, monkeypatch):
    """Where the referee has no answer either."""
    monkeypatch.setattr(Judge, "_optimum", lambda *_: Answer("unknown"))
    problem = Problem(4, tuple(map(tuple, PATH["edges"])), "size", 2, 7)
    case = Case(problem, Question(objective="total-cut"))

    def alone(case):
        return parse_answer(
            {"status": "optimal", "clusters": [[v] for v in range(case.problem.n)]}, case
        )

    answer = parse_answer({"status": "optimal", "clusters": BEST}, case)
    trial = Trial(OUTSIDE, case, answer, Verdict(Outcome.UNCONFIRMED))
    assert (
        check_relation(panel_with(alone), trial, relation, Random(0)).finding.fault.kind
        == "wrong-optimum"
    )


def test_a_heuristic_passes_and_is_measured(pqfuzz, stored):
    Path("quick.py").write_text(EXAMPLE.read_text().replace("= 5000, 5000", "= 5000, 4"))
    ended = pqfuzz(
        f"run --out c --cases 150 --max-vertices 10 {BOTH} --solver-function quick:answer"
    )
    gaps = stored("c/summary.json")["gaps"]["outside"]["total-cut"]
    assert ended.code == 0 and 0 < gaps["best"] < gaps["answers"] and gaps["worst_percent"] > 0
    assert (
        "claimed no optimum" in ended.out
        and "claimed no optimum" in Path("c/report.html").read_text()
    )


def test_a_false_optimum_shrinks_and_holds_the_better_partition(pqfuzz, stored):
    Path("wrong.py").write_text(wrong_solvers.source_of("a-leaf-always-joins-its-neighbour"))
    flags = "--questions total-cut --measures size --jobs 1 --stop-on-failure"
    assert pqfuzz(f"run --out c {flags} --solver-function wrong:answer").code == 1
    assert stored("c/campaign.json")["goal"]["cases"] == 10_000
    file = "c/failures/outside-wrong-optimum.json"
    assert pqfuzz(f"shrink {file} -o {file} --time-limit {AMPLE}").code == 0
    failure = stored(file)
    assert failure["n"] <= 5 and "q" not in failure and failure["objective"] == "total-cut"
    check_answer(failure, {"status": "optimal", "clusters": failure["witness"]})
    assert pqfuzz(f"replay {file}").code == 1


def test_our_own_optimisers_pass(pqfuzz, stored):
    assert pqfuzz(f"run --out c --cases 200 --max-vertices 18 {BOTH}").code == 0
    summary = stored("c/summary.json")
    assert all(summary["methods"][name]["confirmed"] for name in ("search", "sat", "ilp"))
    assert summary["checks"]["certificate"] > 50


STATEFUL = """
import json, os, sys
seen = []
def answer(instance):
    seen.append(instance)
    if {}:
        os.abort()
    return dict(status="unknown")
if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
"""


@pytest.mark.parametrize("way", ["stream", "function"])
def test_a_failure_keeps_the_instances_that_it_depends_on(pqfuzz, script, stored, way):
    command = script(STATEFUL.format("len(seen) == 4"))
    solver = command if way == "stream" else "solver:answer"
    ended = pqfuzz(f"run --out c --cases 30 --jobs 1 --stop-on-failure --solver-{way}", solver)
    assert ended.code == 1 and "after 3 earlier instances" in ended.out
    assert len(stored("c/failures/outside-crash.json")["earlier"]) == 3
    assert pqfuzz("replay c/failures/outside-crash.json").code == 1


def test_a_failure_that_does_not_replay_says_so(pqfuzz, script):
    command = script(STATEFUL.format("not os.path.exists('died') and open('died', 'w')"))
    ended = pqfuzz("run --out c --cases 4 --jobs 1 --solver-stream", command)
    assert ended.code == 1 and "does not replay" in ended.out
    assert json.loads(Path("c/failures/outside-crash.json").read_text())["replays"] is False
    again = pqfuzz("replay c/failures/outside-crash.json")
    assert again.code == 3 and "does not replay" in again.out
