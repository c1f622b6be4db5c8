"""Each field of each kind of answer is forged, and no judge may vouch for the forgery."""

import json
from array import array
from copy import copy, deepcopy
from dataclasses import asdict, fields, replace
from functools import cache

import networkx as nx
import pytest

import pqpart
from pqfuzz.case import Case, Question
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.verdict import verdict_on
from pqfuzz.solvers.own import ask_here
from pqfuzz.solvers.replies import parse_answer
from pqoracle.claims import Rejected, claims_of, read_answer
from pqoracle.claims.kinds import Unclaimed
from pqpart.core.conditions import Conditions
from pqpart.core.graph import Attribute
from pqpart.core.measures import resolve_measure
from pqpart.core.task import Task
from pqpart.evidence import confirmation
from pqpart.evidence.answers import named_graph
from pqpart.evidence.comparison import conflicts, judgement_of, opinion_on
from pqpart.formats.objects.convert import as_graph

# The triangles 012 and 345, joined by the edge 23, and the pair 67.
GRAPH = as_graph(nx.disjoint_union(nx.barbell_graph(3, 0), nx.path_graph(2)))
GRAPH = GRAPH.with_vertices(attributes={"cpu": Attribute(array("q", [1] * 8))})
NAMED = named_graph(GRAPH)
REJECTED = "rejected"
ALONE = [[str(v)] for v in range(8)]

CALLS = {
    "yes": (pqpart.solve, {"p": 3, "q": 1}),
    "no": (pqpart.solve, {"p": 3, "q": 0}),
    "smallest-q": (pqpart.solve, {"p": 3}),
    "smallest-p": (pqpart.solve, {"q": 1}),
    "unknown": (pqpart.solve, {"p": 3, "time_limit": 0}),
    "partial": (pqpart.solve, {"p": 3, "q": 0, "partial": True}),
    "vertex": (pqpart.find_cluster, {"vertex": 2, "p": 3}),
    "limited": (
        pqpart.solve,
        {"p": 3, "limits": {"cpu": 4}, "together": [{6, 7}], "apart": [{0, 5}]},
    ),
    "best": (pqpart.optimise, {"p": 3, "exact": True}),
}
# For each field, false values by the kind of answer, or under "*" for the other kinds.
FORGERIES = {
    "format": {"*": [9]},
    "status": {
        "yes": ["no", "optimal"],
        "no": ["yes"],
        "partial": ["yes"],
        "unknown": ["optimal"],
        "*": ["no"],
    },
    "measure": {
        "*": ["girth"],
        "no": ["nondeg"],
        "partial": ["nondeg"],
        "smallest-p": ["nondeg"],
    },
    "p": {
        "no": [6],
        "partial": [6],
        "best": [2],
        "limited": [2],
        "unknown": [0],
        "yes": [2],
        "*": [2, 6],
    },
    "q": {"no": [1], "partial": [1], "smallest-p": [0, 3], "*": [0]},
    "minimised": {"unknown": ["n"], "smallest-p": ["q"], "no": ["q"], "partial": ["q"], "*": ["p"]},
    "clusters": {"unknown": [ALONE[1:]], "*": [ALONE, ALONE[:1]]},
    "blocker": {"*": ["6"]},
    "lower_bound": {"unknown": [2], "*": [4]},
    "upper_bound": {"*": [0]},
    "vertex": {"*": ["6"]},
    "unclustered": {"*": [["0"], [str(v) for v in range(8)]]},
    "admitting_q": {"*": [{"2": 2}, {"2": None}, {"2": 0}, {"6": 1}]},
    "objective": {"*": ["clusters"]},
    "objective_value": {"*": [0, 2]},
    "objective_bound": {"*": [2]},
    "limits": {"*": [{"cpu": 2}, {"nondeg": -1}]},
    "attributes": {"*": [{"cpu": dict.fromkeys("01234567", 2)}]},
    "together": {"*": [[["0", "6"]]]},
    "apart": {"*": [[["0", "1"]]]},
    "chosen": {"*": [["p", "q"]]},
    **{key: {"*": [1]} for key in ("method", "proved_by", "counts", "seconds", "seed", "version")},
}


@cache
def answer(kind, *, certificate=False):
    call, arguments = CALLS[kind]
    result = call(GRAPH, **arguments, certificate=certificate)
    return json.loads(json.dumps(result.certificate if certificate else result.to_dict()))


def by_verify(kind, forged):
    try:
        verdict = pqpart.verify(GRAPH, forged).to_dict()
    except pqpart.InputError:
        return REJECTED
    return verdict["unchecked_fields"] if verdict["verified"] else REJECTED


def by_certificate(kind, forged):
    return by_verify(kind, forged)


def by_confirm(kind, forged):
    further = {
        key: x for key, x in CALLS[kind][1].items() if key in ("limits", "together", "apart")
    }
    task = Task(GRAPH, resolve_measure(GRAPH, "size"), 0, further=Conditions.of(GRAPH, **further))
    confirmed, judgement = confirmation.Confirmer(task, "search").of_fields(forged)
    return REJECTED if confirmed.disputed_by else judgement.unchecked_fields


def by_crosscheck(kind, forged):
    honest = [opinion_on("search", NAMED, answer(each)) for each in (kind, "smallest-q")]
    opinions = [opinion_on("sat", NAMED, forged), *honest]
    if opinions[0].fault or conflicts(NAMED, opinions):
        return REJECTED
    return judgement_of(opinions[0], opinions).unchecked_fields


def by_fuzzer(kind, forged):
    asked = CALLS[kind][1]
    problem = read_answer(NAMED, answer(kind)).problem
    frozen = {
        key: tuple(map(tuple, getattr(problem, key))) for key in ("edges", "together", "apart")
    }
    problem = replace(problem, limits=tuple(problem.limits), **frozen)
    sought = "p" if "p" not in asked else None if "q" in asked or kind == "best" else "q"
    case = Case(problem, Question(sought, asked.get("vertex")))
    verdict = verdict_on("outside", case, parse_answer(forged, case), Judge(ask_here))
    return REJECTED if verdict.finding else verdict.judgement.unchecked_fields


class InThisProcess:
    """A `Race` without the children, whose start would take most of the time here."""

    def __init__(self, calls, *_):
        self.calls = calls

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def __iter__(self):
        return ((name, call()) for name, call in self.calls.items())

    def stop_in(self, seconds):
        pass


JUDGES = [by_verify, by_certificate, by_confirm, by_crosscheck, by_fuzzer]
# A no has no clusters to verify, and the fuzzer asks outside solvers for no best partition.
OUT_OF_REACH = {(by_verify, "no"), (by_fuzzer, "best")}
PAIRS = [(judge, kind) for judge in JUDGES for kind in CALLS if (judge, kind) not in OUT_OF_REACH]


@pytest.mark.parametrize(("judge", "kind"), PAIRS)
def test_a_forged_field_is_rejected_or_named_as_unchecked(judge, kind, monkeypatch):
    monkeypatch.setattr(confirmation, "Race", InThisProcess)
    true = answer(kind, certificate=judge is by_certificate)
    assert judge(kind, true) != REJECTED
    for key in true.keys() - {"proof"}:
        for value in FORGERIES[key].get(kind, FORGERIES[key]["*"]):
            ruling = judge(kind, true | {key: value})
            assert ruling == REJECTED or key in ruling, (key, value)
    assert "novelty" in judge(kind, true | {"novelty": 1})


@pytest.mark.parametrize("kind", CALLS)
def test_every_field_that_we_write_has_a_claim(kind):
    assert not any(isinstance(c, Unclaimed) for c in claims_of(read_answer(NAMED, answer(kind))))


def test_every_field_of_a_result_is_written_or_is_evidence():
    written = {key for kind in CALLS for key in answer(kind)} | {"error_probability", "start"}
    named = {"blocks": {"x": {}}, "fixed": {0: "x"}, "k": 1, "max_k": 1, "imbalance": 0}
    for least in 1, 3:
        written |= pqpart.optimise([(0, 1)], min_size=least, **named).to_dict().keys()
    assert {each.name for each in fields(pqpart.Result)} - written == {
        "certificate",
        "confirmation",
    }


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("smallest-q", {"lower_bound": 0, "blocker": None}),
        ("no", {"q": 1}),
        ("vertex", {"blocker": "3"}),
    ],
)
def test_true_claims_from_which_the_status_does_not_follow_are_disputed(kind, changes):
    with pytest.raises(Rejected):
        claims_of(read_answer(NAMED, answer(kind) | changes))
    assert by_confirm(kind, answer(kind) | changes) == REJECTED


def test_a_claim_that_two_fields_make_is_told_once():
    graph = nx.path_graph(2)  # The blocker and its admitting q both say that it has no cluster.
    verdict = pqpart.verify(graph, pqpart.solve(graph, p=1, q=0, partial=True).to_dict())
    unchecked = verdict.to_dict()["unchecked"]
    assert len(set(unchecked)) == len(unchecked) == 5


def test_a_partial_answer_is_confirmed_with_its_unclustered_vertices(monkeypatch):
    monkeypatch.setattr(confirmation, "Race", InThisProcess)
    result = pqpart.solve(GRAPH, p=3, q=0, partial=True, confirm=True)
    assert result.to_dict()["confirmed_exactly"] and "unconfirmed" not in result.to_dict()
    unsettled = answer("partial") | {"admitting_q": {}}
    confirmer = confirmation.Confirmer(Task(GRAPH, resolve_measure(GRAPH, "size"), 0), "search")
    confirmed, _ = confirmer.of_fields(unsettled)
    assert confirmed.by and confirmed.unconfirmed and not confirmed.is_exact


def test_a_copy_keeps_its_total_cut_and_takes_no_misspelt_field():
    result = pqpart.solve(GRAPH, p=3, seed=4)
    for other in copy(result), deepcopy(result), replace(result, seed=5), result.changed(seed=5):
        assert (other.total_cut, other.cuts, other) == (1, result.cuts, result)
    assert replace(result, clusters=[set(range(8))]).total_cut is None
    assert "origin" not in asdict(result) and asdict(result)["seed"] == 4
    with pytest.raises(TypeError, match="stauts"):
        result.changed(stauts="no")


def test_a_no_for_a_q_above_the_total_weight_is_not_garbled():
    graph = pqpart.Graph.from_edges(1, [])
    result = pqpart.solve(graph, p=0, q=1, method="sat", certificate=True)
    assert "no partition" in pqpart.verify_certificate(graph, result.certificate)
