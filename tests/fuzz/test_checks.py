from dataclasses import replace
from itertools import product
from random import Random

import networkx as nx
import pytest

import pqpart
from pqfuzz.case import Case, Question
from pqfuzz.checks.boundary.flaws import invalid_clusters
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.relations import RELATIONS, check_relation
from pqfuzz.checks.trial import examine, hold_trials
from pqfuzz.checks.verdict import Outcome, verdict_on
from pqfuzz.faults import Kind
from pqfuzz.problems import tidy
from pqfuzz.solvers.answer import Answer
from pqfuzz.solvers.own import run_method
from pqfuzz.solvers.panel import OUTSIDE
from pqoracle.problem import Problem, partition_faults

# Two triangles and an edge between them. At p = 3 the smallest q is 1, and at q = 1 so is p = 3.
BARBELL = Problem(6, tidy((u, v, 1) for u, v in nx.barbell_graph(3, 0).edges), "size", 3, 1)
HALVES = [[0, 1, 2], [3, 4, 5]]
ALONE = [[v] for v in range(6)]
# Too large for the table. Its smallest q is 2.
RING = Problem(15, tidy((v, (v + 1) % 15, 1 + (v % 3 < 2)) for v in range(15)), "size", 3, 2)


def partial(clusters, admitting_q):
    return Answer("no", clusters, unclustered=list(admitting_q), admitting_q=admitting_q)


def optimal(value, clusters, **more):
    return Answer("optimal", clusters, optimum=value, lower=value, upper=value, **more)


@pytest.mark.parametrize(
    ("q", "question", "answer", "expected"),
    [
        (1, {}, Answer("yes", HALVES), "confirmed"),
        (0, {}, Answer("no", lower=1, blocker=2), "confirmed"),
        (1, {}, Answer("unknown"), "unknown"),
        (1, {}, Answer("unsupported"), "unsupported"),
        (1, {}, Answer("no"), "wrong-no"),
        (0, {}, Answer("no", lower=2), "wrong-optimum"),
        (1, {}, Answer("unknown", lower=2), "wrong-optimum"),
        (1, {}, Answer("unknown", ALONE, lower=0, upper=2), "invalid-clusters"),
        (0, {}, Answer("yes", HALVES), "invalid-clusters"),
        (1, {}, Answer("yes", [list(range(6))]), "invalid-clusters"),
        (1, {}, Answer("yes", HALVES[:1]), "invalid-clusters"),
        (9, {}, Answer("yes", [*HALVES, [0]]), "invalid-clusters"),
        (9, {}, Answer("yes", [*HALVES, [-1]]), "invalid-clusters"),
        (1, {}, Answer("yes"), "garbled"),
        (1, {}, optimal(1, HALVES), "garbled"),
        (0, {}, Answer("no", lower=1, blocker=6), "garbled"),
        (0, {"minimise": "q"}, optimal(1, HALVES, blocker=0), "confirmed"),
        (0, {"minimise": "q"}, optimal(3, ALONE), "wrong-optimum"),
        (0, {"minimise": "q"}, optimal(0, HALVES), "invalid-clusters"),
        (0, {"minimise": "q"}, Answer("no"), "wrong-no"),
        (0, {"minimise": "q"}, replace(optimal(1, HALVES), lower=0), "garbled"),
        (1, {"minimise": "p"}, optimal(3, HALVES), "confirmed"),
        (1, {"minimise": "p"}, optimal(4, HALVES), "wrong-optimum"),
        (1, {"minimise": "p"}, optimal(2, HALVES), "invalid-clusters"),
        (1, {"vertex": 0}, Answer("yes", HALVES[:1]), "confirmed"),
        (1, {"vertex": 0}, Answer("yes", HALVES[1:]), "invalid-clusters"),
        (1, {"vertex": 0}, Answer("no"), "wrong-no"),
    ],
)
def test_each_claim_is_judged(panel, q, question, answer, expected):
    case = Case(replace(BARBELL, q=q), Question(**question))
    verdict = verdict_on("sat", case, answer, Judge(panel.ask))
    assert (verdict.finding.fault.kind if verdict.finding else verdict.outcome) == expected


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        (Answer("no", lower=3, blocker=2), None),
        (Answer("no", lower=3, blocker=0), "wrong-blocker"),
        (partial([[0, 1], [4, 5]], {2: 3, 3: 3}), None),
        (partial([[0, 1], [4]], {2: 3, 3: 3, 5: 3}), "wrong-blocker"),
        (partial([[0, 1], [4, 5]], {2: 3, 3: 4}), "wrong-blocker"),
        (partial([[0, 1], [4, 5]], {2: 3, 3: 2}), "garbled"),
        (partial([[0, 1], [4, 5]], {2: 3, 3: None}), "wrong-blocker"),
        (partial([[0, 1]], {2: 3, 3: 3}), "invalid-clusters"),
        (partial([[0, 1], [4, 5]], {0: 3, 2: 3, 3: 3}), "garbled"),
    ],
)
def test_only_a_vertex_in_no_cluster_may_be_blamed(panel, answer, expected):
    finding = verdict_on("sat", Case(replace(BARBELL, p=2, q=2)), answer, Judge(panel.ask)).finding
    assert (finding and finding.fault.kind) == expected


@pytest.mark.parametrize("problem", [BARBELL, RING])
def test_a_wrong_no_comes_with_the_partition_that_refutes_it(panel_with, problem):
    panel = panel_with(lambda case: Answer("no"))
    finding = examine(panel, OUTSIDE, Case(problem)).finding
    assert finding.fault.kind == "wrong-no" and not partition_faults(problem, finding.case.witness)
    assert examine(panel, OUTSIDE, Case(replace(problem, q=problem.q - 1))).outcome == "confirmed"


def test_a_large_no_that_nobody_can_check_is_not_agreement():
    case, no = Case(replace(RING, q=1)), Answer("no")
    assert verdict_on("sat", case, no, Judge(lambda *_: Answer("unknown"))).outcome == "unconfirmed"
    assert verdict_on("search", case, no, Judge(lambda *_: no)).outcome == "unconfirmed"
    proved = Judge(lambda *_: Answer("no", is_proved=True))
    assert verdict_on("search", case, no, proved).outcome == "confirmed"


def test_an_invalid_witness_accuses_nobody(panel_with):
    case = Case(replace(RING, q=1), witness=[list(range(15))])
    assert examine(panel_with(lambda _: Answer("no")), OUTSIDE, case).outcome == "confirmed"


@pytest.mark.parametrize("method", ["search", "sat-cover"])
def test_a_certificate_judges_a_large_case(panel, method):
    case = Case(replace(RING, q=1), Question(certificate=True))
    [trial] = hold_trials(panel, [(method, case)])
    assert trial.answer.is_proved and trial.verdict.outcome == "confirmed"


@pytest.mark.parametrize("forgery", ["no proof", "another claim"])
def test_a_bad_certificate_is_a_fault(panel, monkeypatch, forgery):
    solve = pqpart.solve

    def forging(graph, **arguments):
        result = solve(graph, **arguments)
        if forgery == "no proof":
            return replace(result, certificate={**result.certificate, "proof": None})
        return replace(result, certificate=solve(graph, **{**arguments, "q": 0}).certificate)

    monkeypatch.setattr(pqpart, "solve", forging)
    verdict = examine(panel, "search", Case(replace(RING, q=1), Question(certificate=True)))
    assert verdict.finding.fault.kind == "bad-certificate"


@pytest.mark.parametrize(("unlucky_seeds", "expected"), [({0}, "unknown"), ({0, 1}, "fault")])
def test_a_randomised_method_may_miss_once(panel, panel_with, unlucky_seeds, expected):
    def solve(case):
        gives_up = case.question.seed in unlucky_seeds
        return Answer("unknown", gave_up=True) if gives_up else panel.ask("search", case)

    assert examine(panel_with(solve), OUTSIDE, Case(BARBELL)).outcome == expected


BOTH_WAYS = [relation for relation in RELATIONS if relation != "emptying"]


@pytest.mark.parametrize(("relation", "q"), [*product(BOTH_WAYS, [1, 2]), ("emptying", 2)])
def test_a_right_solver_keeps_every_relation(panel, relation, q):
    [trial] = hold_trials(panel, [("search", Case(replace(RING, q=q)))])
    verdicts = [check_relation(panel, trial, relation, Random(seed)) for seed in range(4)]
    assert {verdict.outcome for verdict in verdicts if verdict} == {"confirmed"}


@pytest.mark.parametrize("relation", BOTH_WAYS)
@pytest.mark.parametrize("denies_the_original", [False, True])
def test_relations_convict_with_no_oracle(panel, relation, denies_the_original):
    original = replace(RING, p=5, q=4)

    class Lonely(type(panel)):
        def ask(self, solver, case):
            if solver != OUTSIDE:
                return Answer("unknown")
            denies = (case.problem == original) == denies_the_original
            return Answer("no") if denies else panel.ask("search", case)

    lonely = Lonely(panel.sandbox, panel.limits)
    [trial] = hold_trials(lonely, [(OUTSIDE, Case(original))])
    assert trial.verdict.finding is None
    finding = check_relation(lonely, trial, relation, Random(0)).finding
    assert finding.fault.kind == "wrong-no"
    assert (finding.case.problem == original) == denies_the_original
    assert not partition_faults(finding.case.problem, finding.case.witness)


@pytest.mark.parametrize(
    ("clusters", "value", "bound", "kind"),
    [
        ([[0, 1], [2, 3]], 1, 1, None),
        ([[0], [1, 2], [3]], 2, 0, None),
        ([[0], [1, 2], [3]], 2, 2, Kind.WRONG_OPTIMUM),
        ([[0], [1, 2], [3]], 1, 1, Kind.GARBLED),
        ([[0, 3], [1, 2]], 2, 1, Kind.GARBLED),
        ([[0, 1, 2], [3]], 1, 1, Kind.INVALID_CLUSTERS),
    ],
)
def test_an_objective_is_judged_by_an_oracle(clusters, value, bound, kind):
    path = Problem(4, ((0, 1, 1), (1, 2, 1), (2, 3, 1)), "size", 2, 3)
    status = "optimal" if value == bound else "yes"
    answer = Answer(status, clusters, objective_value=value, objective_bound=bound)
    judge = Judge(lambda method, case: run_method(method, case.problem, case.question, None))
    verdict = verdict_on("search", Case(path, Question(objective="total-cut")), answer, judge)
    assert (verdict.finding and verdict.finding.fault.kind) == kind
    assert kind or verdict.outcome == Outcome.CONFIRMED


def test_verify_answers_only_for_the_fields_that_it_checked():
    file = {"format": 1, "status": "no", "p": 1, "clusters": [["0"], ["1"]], "unclustered": ["0"]}
    verdict = pqpart.verify(nx.Graph([("0", "1")]), file, p=1, q=1).to_dict()
    assert verdict["verified"] and "unclustered" in verdict["unchecked_fields"]
    edges, names = [("0", "1", 1)], ["0", "1"]
    assert invalid_clusters(edges, names, file, verdict) is None
    assert invalid_clusters(edges, names, file, verdict | {"unchecked_fields": []})
