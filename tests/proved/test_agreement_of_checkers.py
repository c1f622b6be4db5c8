"""The fuzzer's forgeries go to both checkers."""

from collections import Counter
from random import Random

import networkx as nx
import pytest

from pqfuzz.case import Question
from pqfuzz.checks.forgery import attempt_forgeries
from pqfuzz.generators.cardinality import with_cardinality
from pqfuzz.generators.conditions import with_conditions
from pqfuzz.problems import tidy
from pqfuzz.subsets import best_partition, table_of
from pqoracle.problem import MEASURES, Problem

TRIANGLES = Problem(6, tidy((u, v, 1) for u, v in nx.barbell_graph(3, 0).edges), "size", 3, 0)


def problems(measure, rng):
    for graph in rng.sample(nx.graph_atlas_g()[19:209], 24):
        edges = tidy((u, v, rng.randint(1, 3)) for u, v in graph.edges)
        table = table_of(Problem(len(graph), edges, measure, 0, 0))
        p = table.measures[rng.randrange(1, table.count)]
        problem = Problem(len(graph), edges, measure, p, table.smallest_q(p))
        if rng.random() < 0.4:
            problem = with_conditions(rng, problem, best_partition(problem, "clusters"))
        yield with_cardinality(rng, problem)[0] if rng.random() < 0.3 else problem


@pytest.mark.parametrize("measure", MEASURES)
def test_the_checkers_agree(program, measure):
    drawn = enumerate(problems(measure, Random(0)))
    ended = [attempt_forgeries(each, Question(seed=i)) for i, each in drawn]
    assert [each.fault for each in ended if each.fault] == []
    counts = sum((Counter(each.counts) for each in ended), Counter())
    assert min(counts["pqcheck_verified"], counts["pqcheck_rejected"]) > 50
    assert counts["pqcheck_not_covered"] < counts["pqcheck_asked"] / 10


@pytest.mark.parametrize(("code", "told"), [(0, "Python rejects"), (1, "Python accepts"), (9, "9")])
def test_a_second_checker_that_disagrees_is_a_fault(code, told, tmp_path, monkeypatch):
    wrong = tmp_path / "wrong"
    wrong.write_text(f"#!/bin/sh\nexit {code}\n")
    wrong.chmod(0o755)
    monkeypatch.setenv("PQCHECK", str(wrong))
    fault = attempt_forgeries(TRIANGLES, Question(seed=0)).fault
    assert (fault.kind, told in fault.detail) == ("unsound", True)
