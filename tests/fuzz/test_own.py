"""The ways in which our own methods are asked."""

from dataclasses import replace

import networkx as nx
import pytest

import pqpart
from brute import hard_graph
from pqfuzz.case import Case, Question
from pqfuzz.checks.trial import examine
from pqfuzz.problems import tidy
from pqfuzz.solvers import own, thresholds
from pqfuzz.solvers.direct import COVER_ORACLES
from pqfuzz.solvers.panel import Panel
from pqfuzz.solvers.watchdog import Limits, OverTime
from pqoracle import ilp_cover, sat_cover
from pqoracle.errors import OutOfTime
from pqoracle.problem import Problem
from pqpart.core.tuning import Tuning

PATH = Problem(3, ((0, 1, 2), (1, 2, 1)), "size", 1, 2)


@pytest.mark.parametrize(
    ("method", "module"), list(zip(COVER_ORACLES, [sat_cover, ilp_cover], strict=True))
)
def test_only_a_direct_question_reaches_an_oracle_about_a_light_vertex(
    panel, monkeypatch, method, module
):
    direct = Case(PATH, Question(vertex=0, direct=True))
    assert examine(panel, method, direct).outcome == "confirmed"
    monkeypatch.setattr(module, "find_cluster", lambda *_, **__: None)
    assert examine(panel, method, Case(PATH, Question(vertex=0))).outcome == "confirmed"
    assert examine(panel, method, direct).finding.fault.kind == "wrong-no"


@pytest.mark.parametrize(("n", "outcome"), [(3, "fault"), (6, "unknown")])
def test_an_oracle_has_no_excuse_on_a_tiny_graph(panel, monkeypatch, n, outcome):
    def endless(*_, **__):
        raise OutOfTime

    monkeypatch.setattr(sat_cover, "find_cluster", endless)
    assert examine(panel, "sat-cover", Case(replace(PATH, n=n))).outcome == outcome


def test_lowered_thresholds_change_the_work_and_not_the_answer():
    ring = [(v, (v + step) % 20) for v in range(20) for step in (1, 2, 5)]

    def nodes(**question):
        tuning = thresholds.tuning_for(Question(**question))
        result = pqpart.solve(ring + [(20, v) for v in range(20)], "size", p=8, tuning=tuning)
        return result.q, result.counts["search_nodes"]

    seen = {nodes(hurried=True, seed=seed) for seed in range(8)}
    assert {q for q, _ in seen} == {nodes()[0]}
    assert len(seen) > 3


def test_a_slow_search_hangs_only_if_it_had_a_time_limit_to_heed():
    class Late:
        def call(self, *_):
            raise OverTime

    panel, large = Panel(Late(), Limits(seconds=1, megabytes=100)), replace(PATH, n=30)
    assert panel.ask("search", Case(large, Question())).fault.kind == "hang"
    assert panel.ask("search", Case(replace(large, k=3), Question())).status == "over-limit"


def test_a_time_limit_is_not_mistaken_for_a_difference_between_jobs():
    edges = (0, 4, 1), (0, 5, 1), (2, 4, 1), (3, 8, 1), (6, 8, 1), (7, 8, 1)
    question = Question(seed=2971608737, hurried=True)
    answer = own.run_method("search", Problem(9, edges, "size", 4, 0, k=4), question, 10**6)
    assert answer.fault is None and answer.status == "no"


def test_an_unknown_answer_owes_no_account_of_its_start():
    question = Question(objective="total-cut", seed=934122499, hurried=True)
    answer = own.run_method("search", Problem(2, ((0, 1, 1),), "size", 2, 0, k=2), question, None)
    assert answer.fault is None and answer.status == "unknown"


def test_a_stopped_search_may_prove_less_than_it_knows(ticks, monkeypatch):
    graph = nx.convert_node_labels_to_integers(hard_graph())
    problem = Problem(len(graph), tidy(graph.edges(data="weight", default=1)), "size", 25, 0)
    tuning = Tuning(proof_entries=1, turn_steps=1000, probe_steps=1000)
    monkeypatch.setattr(own, "tuning_for", lambda *_: tuning)
    answer = own.run_method("search", problem, Question("q", certificate=True, hurried=True), 20)
    assert (answer.status, answer.fault, answer.is_proved) == ("unknown", None, False)
    assert answer.lower > 0
