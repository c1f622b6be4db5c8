import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import pqpart
from clocks import AMPLE
from pqpart.core.finder import Found, Refuted
from pqpart.evidence import confirmation
from pqpart.objectives.schedule import Schedule
from pqpart.search.finder import SearchFinder
from pqpart.solving.methods import METHODS

BOTH = ["sat-cover", "ilp-cover"]


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(confirmation, "GRACE_SECONDS", AMPLE)


@pytest.mark.parametrize(
    ("command", "by"),
    [
        ("solve g.txt -p 3", BOTH),
        ("solve g.txt -q 1 --no-reductions", BOTH),
        ("solve g.txt -p 2 -q 2 --partial", BOTH),
        ("solve g.txt -p 0", BOTH),
        ("solve g.txt -p 3 --method sat", BOTH),
        ("solve g.txt -p 3 --method ilp-cover", ["sat-cover"]),
        ("solve g.txt -p 3 -q 1", ["recheck"]),
        ("solve g.txt -p 6", ["recheck"]),
        ("cluster g.txt --vertex a -p 3", BOTH),
        ("frontier g.txt", BOTH),
        ("frontier g.txt --measure nondeg --max-p 2", BOTH),
        ("frontier g.txt --max-p 0", BOTH),
    ],
)
def test_each_kind_of_answer_is_confirmed(run, command, by, new_children):
    done = run(f"{command} --confirm --json")
    answer = json.loads(done.out)
    assert (done.code, answer["confirmed_by"], answer["confirmed_exactly"]) == (0, by, True)
    assert not new_children()


def test_the_text_says_what_the_no_rests_on(run):
    done = run("solve g.txt -p 3 --method sat-cover --confirm")
    assert "Confirmed by ilp-cover (an ILP solver, in floating point)." in done.out


@pytest.fixture
def overstating_search(monkeypatch):
    """It rules out q = 1 at p = 3, or p = 3 at q = 1, both of which this graph attains."""
    narrow, shrink = SearchFinder.narrow, SearchFinder.shrink

    def wrong_narrow(self, v, low, high):
        steps = [step for step in narrow(self, v, low, high) if isinstance(step, Found)]
        yield from ([Found(steps[0].members, 2)] if high > 2 else [])
        yield Refuted(1)

    def wrong_shrink(self, v, q, low, high):
        if low < 4 <= high:
            yield Refuted(3)
        yield from shrink(self, v, q, max(low, 4), high)

    return lambda name: monkeypatch.setattr(
        SearchFinder, name, {"narrow": wrong_narrow, "shrink": wrong_shrink}[name]
    )


@pytest.mark.parametrize(
    ("broken", "flags", "wrong"), [("narrow", "-p 3", 2), ("shrink", "-q 1", 4)]
)
def test_an_optimum_overstated_by_one_exits_with_1(run, overstating_search, broken, flags, wrong):
    overstating_search(broken)
    assert json.loads(run(f"solve g.txt {flags} --json").out)["lower_bound"] == wrong
    done = run(f"solve g.txt {flags} --confirm -o answer.json")
    assert done.code == 1 and "The answer is WRONG" in done.out
    assert not Path("answer.json").exists()


def test_a_wrong_frontier_and_a_wrong_call_are_disputed(run, overstating_search):
    overstating_search("shrink")
    assert run("frontier g.txt --confirm").code == 1
    with pytest.raises(pqpart.RejectedError, match="WRONG"):
        pqpart.solve(nx.barbell_graph(3, 0), q=1, confirm=True)


def test_a_wrong_no_without_a_blocker_is_disputed(run, monkeypatch):
    monkeypatch.setitem(METHODS, "sat", replace(METHODS["sat"], partition=lambda task, q: None))
    done = run("solve g.txt -p 3 -q 1 --method sat --confirm --json")
    assert (done.code, json.loads(done.out)["disputed_by"]) == (1, "search")


def test_no_answer_in_time_is_no_confirmation(run, monkeypatch):
    race = confirmation.Race
    monkeypatch.setattr(confirmation, "Race", lambda calls, jobs, _: race(calls, jobs, 0))
    done = run("solve g.txt -p 3 --confirm")
    assert done.code == 3 and "Optimal" in done.out and "Not confirmed" in done.out


def test_weights_beyond_the_ilp_are_confirmed_by_sat_alone():
    graph = nx.complete_graph(5)
    nx.set_edge_attributes(graph, {(u, v): 10**9 + u * v for u, v in graph.edges}, "weight")
    nx.set_edge_attributes(graph, {(0, v): 3 * 10**9 + v for v in range(1, 5)}, "weight")
    result = pqpart.solve(graph, p=3, confirm=True, reductions=False)
    assert result.confirmed_by == ["sat-cover"]
    assert pqpart.solve(graph, p=3).confirmed_by is None


def test_a_measure_function_is_refused():
    with pytest.raises(pqpart.UnsupportedError, match="named"):
        pqpart.solve(nx.path_graph(3), len, 2, confirm=True)


@pytest.mark.parametrize(
    ("flags", "by"),
    [
        ("-p 3 --exact", ["sat", "ilp"]),
        ("-p 2 --exact --objective clusters -q 4 --no-reductions", ["sat", "ilp"]),
        ("-p 2 --measure nondeg", ["sat", "ilp"]),
        ("-p 2 --method sat", ["ilp"]),
        ("-p 2 -q 1", BOTH),
        ("-p 6", ["recheck"]),
    ],
)
def test_a_best_partition_is_confirmed(run, flags, by, new_children):
    done = run(f"optimise g.txt {flags} --confirm --json")
    answer = json.loads(done.out)
    assert (done.code, answer["confirmed_by"], answer["confirmed_exactly"]) == (
        0,
        by,
        by != ["ilp"],
    )
    assert not new_children()


@pytest.fixture
def overstating_optimiser(monkeypatch):
    """It calls its first partition the best."""
    monkeypatch.setattr(Schedule, "run", lambda x, _: x._incumbent.prove(x._incumbent.value))


def test_a_false_optimum_is_disputed_and_not_saved(run, overstating_optimiser):
    done = run("optimise g.txt -p 3 --exact --confirm -o best.json")
    assert done.code == 1 and "WRONG" in done.out and not Path("best.json").exists()
    with pytest.raises(pqpart.RejectedError, match="total cut is"):
        pqpart.optimise(nx.barbell_graph(3, 0), p=3, confirm=True)


def test_a_bound_that_no_oracle_reaches_is_not_confirmed(run):
    Path("h.txt").write_text("a b 1000000001\nb c 1000000002\nc a 1000000004\n")
    done = run("optimise h.txt -p 2 --method sat --confirm")
    assert done.code == 3 and "Not confirmed" in done.out and "floating point" in done.out


@pytest.mark.parametrize("objective", ["total-cut", "clusters"])
def test_crosscheck_compares_optima(run, objective):
    done = run(f"crosscheck g.txt -p 2 --objective {objective} --json --time-limit {AMPLE}")
    rows = json.loads(done.out)["methods"]
    best = 4 if objective == "total-cut" else 3
    assert done.code == 0 and [row["objective_bound"] for row in rows] == [best] * 4
    assert not any(row["unchecked"] for row in rows)


def test_crosscheck_catches_a_false_optimum(run, overstating_optimiser):
    done = run(f"crosscheck g.txt -p 3 --objective total-cut --jobs 1 --time-limit {AMPLE}")
    assert done.code == 1 and "search rules out what exhaustive shows" in done.out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("-p 3 --objective total-cut -o m.cnf", "end the name in .wcnf"),
        ("-p 3 -q 1 -o m.wcnf", "give --objective"),
        ("-q 1 --objective clusters -o m.lp", "give -p"),
        ("-p 3 --objective cut -o m.lp", "choose total-cut or clusters"),
        ("-p 3 --objective clusters --vertex a -o m.lp", "drop --vertex"),
    ],
)
def test_encode_refuses_an_objective_that_does_not_fit(run, flags, words):
    done = run(f"encode g.txt {flags}")
    assert done.code == 2 and words in done.err


def test_an_instance_may_name_its_objective(run):
    instance = {"format": 1, "n": 3, "edges": [], "p": 2, "objective": "clusters"}
    Path("i.json").write_text(json.dumps(instance))
    assert "Optimal: 2 clusters" in run("optimise i.json").out
    assert run("encode i.json -o m.wcnf").code == 0
    assert "least value of clusters" in Path("m.wcnf").read_text()
