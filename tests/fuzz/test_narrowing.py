"""Cases that are kept to what a solver takes, by flags or by what a campaign learns."""

import json
import runpy
from collections import Counter
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import pytest
from hypothesis import given, settings

from clocks import AMPLE
from pqfuzz import check_answer
from pqfuzz.campaign.plan import Plan
from pqfuzz.campaign.schedule import assignments
from pqfuzz.campaign.support import as_typed, fitting_flags, plans_for, support_keys
from pqfuzz.files.instances import instance_fields
from pqfuzz.narrowing import has_q
from pqfuzz.problems import heaviest_edge
from pqfuzz.solvers.outside import Command
from pqfuzz.strategies import instances
from pqpart import InputError

EXAMPLE = Path(__file__).parents[2] / "examples" / "cluster_deletion.py"
RECORDER = """
import json
def answer(instance):
    with open("seen.jsonl", "a") as file:
        print(json.dumps(instance), file=file)
    singles = [[v] for v in range(instance["n"])]
    return {"status": "optimal" if instance["n"] > 8 else "yes", "clusters": singles}
"""
BEST = Plan(command=Command("solver", "."), questions=("total-cut", "clusters"), max_vertices=14)


def asked(panel, plan, count):
    cases = enumerate(islice(chain.from_iterable(plan.stream.pairs(panel)), count))
    return [x for i, drawn in cases for each in assignments(plan, i, drawn) for x in each.cases]


def is_simple(instance):
    return all(weight == 1 for *_, weight in instance["edges"])


@pytest.mark.parametrize("flags", [{"p": 3}, {"max_p": 2}, {"unweighted": True}, {"no_q": True}])
def test_no_family_and_no_further_question_leaves_the_narrowing(panel, flags):
    shares = {"conditions_share": 0.2, "counts_share": 0.1}
    plan = Plan(methods=("search",), max_vertices=12, **shares, **flags).checked()
    cases = asked(panel, plan, 400)
    seen = {
        "p": all(case.problem.p == 3 and case.question.minimise != "p" for case in cases),
        "max_p": all(case.problem.p <= 2 and case.question.minimise != "p" for case in cases),
        "unweighted": all(heaviest_edge(case.problem) <= 1 for case in cases),
        "no_q": not any(map(has_q, cases)),
    }
    assert [name for name, holds in seen.items() if holds] == [*flags]


def test_a_solver_sees_nothing_else_from_relations_or_the_shrinker(pqfuzz, stored):
    Path("recorder.py").write_text(RECORDER)
    flags = "-p 3 --no-q --unweighted --measures size --solver-function recorder:answer"
    assert pqfuzz(f"run --out c --cases 200 --jobs 1 --max-vertices 12 {flags}").code == 1
    file = "c/failures/outside-wrong-optimum.json"
    assert pqfuzz(f"shrink {file} -o {file} --time-limit {AMPLE}").code == 0
    seen = [*map(json.loads, Path("seen.jsonl").read_text().splitlines()), stored(file)]
    assert all((x["p"], x["objective"], "q" in x) == (3, "total-cut", False) for x in seen)
    assert all(map(is_simple, seen)) and len(stored(file)["edges"]) == 1
    assert "not within -p 2" in pqfuzz(f"shrink {file} -p 2").err


def test_generate_takes_the_flags(pqfuzz):
    ended = pqfuzz("generate multigraph --cases 6 -p 2 --no-q --unweighted --max-vertices 8")
    printed = [*map(json.loads, ended.out.splitlines())]
    assert [(x["p"], "q" in x, is_simple(x)) for x in printed] == [(2, False, True)] * 6


@settings(max_examples=25)
@given(instances(measures=["nonedge"], p=0, no_q=True, unweighted=True))
def test_the_strategy_gives_only_what_the_example_takes(instance):
    check_answer(instance, runpy.run_path(str(EXAMPLE))["answer"](instance))


@pytest.mark.parametrize(
    "bad", [{"p": -1}, {"p": 3, "max_p": 2}, {"no_q": True, "questions": ["decide"]}]
)
def test_the_strategy_refuses_a_narrowing_that_nothing_meets(bad):
    with pytest.raises(InputError):
        instances(**bad)


@pytest.fixture(scope="module")
def sample(panel):
    return asked(panel, BEST, 600)


@pytest.mark.parametrize(
    ("takes", "flags"),
    [
        (lambda x: True, ""),
        (lambda x: False, ""),
        (lambda x: len(x["edges"]) % 3, ""),
        (lambda x: x["n"] <= 9, "--max-vertices 9"),
        (lambda x: x["p"] <= 3 and is_simple(x), "--max-p 3 --unweighted"),
        (lambda x: x["measure"] == "size" and x["p"] == 2, "--measures size -p 2"),
        (lambda x: x["objective"] == "clusters" and "q" not in x, "--questions clusters --no-q"),
    ],
)
def test_the_flags_that_fit_are_those_that_explain_the_refusals(sample, takes, flags):
    tally = Counter()
    for index, case in enumerate(sample):
        tally.update(support_keys(index, case, takes(instance_fields(case.problem, case.question))))
    assert as_typed(fitting_flags(BEST, tally)) == flags


def test_each_flag_that_was_learnt_is_now_and_then_left_out():
    plans = Counter(plans_for(BEST, {"p": 0, "no_q": True}))
    wider = {replace(BEST, p=0): 1, replace(BEST, no_q=True): 1}
    assert plans == {replace(BEST, p=0, no_q=True): 16, **wider}


def test_a_campaign_learns_the_same_on_any_jobs_and_after_a_pause(pqfuzz, stored):
    flags = f"--questions total-cut --max-vertices 10 --solver-function {EXAMPLE}:answer"
    pqfuzz(f"run --out one --cases 600 --jobs 1 {flags}")
    early = pqfuzz(f"run --out two --cases 71 --jobs 2 {flags}")
    assert early.code == 0 and "Passed, but little was tested" in early.out
    assert "-p 0 --no-q --unweighted" in early.out
    assert "little" not in pqfuzz("run --out two --cases 600 --jobs 2 --resume").out
    one, two = (stored(f"{name}/summary.json") | {"seconds": 0} for name in ("one", "two"))
    assert one == two and one["confirmed"] > 400
    assert one["fitting_flags"] == "--measures nonedge,nondeg -p 0 --no-q --unweighted"
