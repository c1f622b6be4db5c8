"""No step that the checker accepts loses a tight cluster, and no forgery passes."""

from collections import Counter
from random import Random

import networkx as nx
import pytest

from pqfuzz.case import Question
from pqfuzz.checks.assignment_forgery import walk_assignments
from pqfuzz.checks.forgery import attempt_forgeries
from pqfuzz.checks.steps import WrongRuling, walk
from pqfuzz.problems import tidy
from pqfuzz.subsets import table_of
from pqoracle.checker import certificate, flows, rules
from pqoracle.problem import MEASURES, Problem

SMALL = nx.graph_atlas_g()[2:53]
EVERY_RULE = {"branch", "split", *rules.NARROWING, *rules.CLOSING, *rules.MIRRORING}


def problems(measure, rng, each):
    for graph in SMALL * each:
        heaviest = rng.choice([1, 3])
        edges = tidy((u, v, rng.randint(1, heaviest)) for u, v in graph.edges)
        table = table_of(Problem(len(graph), edges, measure, 0, 0))
        p = table.measures[rng.randrange(1, table.count)]
        yield Problem(
            len(graph), edges, measure, p, max(0, table.smallest_q(p) - rng.randint(0, 1))
        )


def walks(measure):
    rng = Random(1)
    found = (walk(each, rng.randrange(each.n), rng) for each in problems(measure, rng, 20))
    return sum(found, Counter())


def forgeries(measure):
    drawn = enumerate(problems(measure, Random(1), 2))
    return (attempt_forgeries(each, Question(seed=i)) for i, each in drawn)


@pytest.mark.parametrize("measure", MEASURES)
def test_walks_on_every_graph_of_up_to_five_vertices_use_every_rule(measure):
    assert walks(measure).keys() == EVERY_RULE - {"thin" if measure == "size" else "pieces"}


@pytest.mark.parametrize("measure", MEASURES)
def test_no_forgery_passes(measure):
    ended = list(forgeries(measure))
    assert [each.fault for each in ended if each.fault] == []
    assert sum(each.counts["forgeries"] for each in ended) > 1000
    assert sum(each.counts["false_bounds"] for each in ended) > 1000


def test_walks_over_assignments_use_every_kind_of_row():
    rng = Random(1)
    cases = [*problems("size", rng, 1), *problems("nonedge", rng, 1)]
    counts = sum((walk_assignments(each, rng) for each in cases), Counter())
    rules = "tree", "steiner", "square", "sum", "fullest", "misses", "nonedges"
    assert min(counts[rule] for rule in rules) > 20 and counts["forgeries"] > 1000


def test_a_ledger_that_overstates_costs_is_caught(monkeypatch):
    spare = flows.Ledger.room
    monkeypatch.setattr(flows.Ledger, "room", lambda *arguments: spare(*arguments) + 1)
    with pytest.raises(WrongRuling):
        walks("size")


@pytest.mark.parametrize("check", ["check_clusters", "check_refutation", "check_bound"])
def test_a_checker_that_skips_half_its_work_is_caught(monkeypatch, check):
    monkeypatch.setattr(certificate, check, lambda *_: None)
    assert any(each.fault and each.fault.kind == "unsound" for each in forgeries("size"))


@pytest.mark.parametrize("p", [1, 2])
def test_a_member_admits_no_more_of_those_it_misses_than_its_slack(p):
    # The member 0 misses the member 1, and the pairs 23 and 45 hang on 1.
    edges = [(1, u, 1) for u in range(2, 6)] + [(2, 3, 1), (4, 5, 1)]
    proof = rules.Proof(Problem(6, edges, "nondeg", p, 0), 0)
    proof.take(["branch", 1])
    proof.take(["room", [0, 2, 3, 4, 5]])
    assert proof.node.seats == [({2, 3, 4, 5}, p - 1)]


def test_a_join_that_exceeds_the_gap_by_one_is_accepted():
    proof = rules.Proof(Problem(3, [(0, 1, 3), (1, 2, 2)], "size", 3, 0), 0)
    proof.take(["price", "size", 1, 1])
    assert proof.node.ledger.gap == 1
    proof.take(["join", 1, 2])
    assert list(proof.node.members) == [0, 1, 2]


def test_a_node_with_too_many_members_has_no_room():
    proof = rules.Proof(Problem(2, [(0, 1, 1)], "size", 2, 0), 0)
    proof.take(["split", 1])
    proof.take(["branch", 1])
    assert proof.node.room() == 0
