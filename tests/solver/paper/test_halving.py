"""The single-exponential family, checked against its definition."""

from itertools import combinations, islice
from math import comb

import networkx as nx
import pytest

import pqpart
from pqpart import paper
from pqpart.core.task import Run
from pqpart.paper import halving
from pqpart.paper.derandomised import ClassSplitterFinder, covering_selections
from pqpart.paper.reduction import Contested
from pqpart.paper.splitters import splitter_range, splitter_size

SMALL = [(1, 1, 0), (5, 2, 3), (9, 3, 1), (12, 3, 1), (18, 2, 2), (20, 2, 1), (40, 1, 2)]


def uncovered(masks, n, a, b):
    """Each disjoint pair of sets, of these sizes, that no member tells apart."""
    members = set(masks)
    digits = "".join(f"{mask:0{n}b}" for mask in members)
    holding = [int(digits[n - 1 - x :: n], 2) for x in range(n)]
    for wanted in combinations(range(n), a):
        having = (1 << len(members)) - 1
        for x in wanted:
            having &= holding[x]
        for avoided in combinations(set(range(n)) - set(wanted), b):
            left = having
            for x in avoided:
                left &= ~holding[x]
            if not left:
                yield wanted, avoided


@pytest.mark.parametrize(("n", "a", "b"), SMALL)
def test_some_member_holds_any_a_numbers_and_avoids_any_b(n, a, b):
    family = list(halving.halving_members(n, a, b, Run()))
    assert next(uncovered(family, n, a, b), None) is None
    assert len(family) <= halving.halving_size(n, a, b)


def test_the_public_call_gives_those_members_as_sets():
    masks = [sum(1 << x for x in member) for member in paper.covering_family(9, 3, 1)]
    assert masks == list(halving.halving_members(9, 3, 1, Run()))


def test_a_family_with_the_functions_of_one_point_fails_that(monkeypatch):
    every = halving.bucket_functions
    monkeypatch.setattr(halving, "bucket_functions", lambda n, b: islice(every(n, b), 40))
    assert next(uncovered(halving.halving_members(20, 2, 1, Run()), 20, 2, 1), None)


@pytest.mark.parametrize(("n", "b"), [(2, 1), (33, 1), (40, 2), (20, 3)])
def test_two_numbers_share_a_bucket_for_at_most_one_function_in_2b(n, b):
    functions = list(halving.bucket_functions(n, b))
    assert max(map(max, functions)) < 8 * b
    for x, y in combinations(range(n), 2):
        assert 2 * b * sum(values[x] == values[y] for values in functions) <= len(functions)


def test_fpt_q_takes_it_where_it_is_the_smallest(monkeypatch):
    sets = [Contested(frozenset({i}), 2, frozenset({i})) for i in range(6)]
    for size, is_taken in (14, True), (15, False):
        monkeypatch.setattr("pqpart.paper.derandomised.halving_size", lambda *_, size=size: size)
        next(covering_selections(sets, 2, 4, ClassSplitterFinder.families, run := Run()))
        assert ("halving_selections" in run.counts) == is_taken


def test_it_overtakes_the_splitter_at_large_q():
    def is_smaller(q):
        n, a, b = 2**64, q // 2, 16 * q
        split = splitter_size(n, a + b) * comb(splitter_range(n, a + b), a)
        return halving.halving_size(n, a, b) < split

    assert not is_smaller(16) and is_smaller(128)


def test_forced_it_finds_a_cluster_that_needs_two_contested_sets():
    graph = nx.Graph()
    for ear in "abcde":
        graph.add_edges_from([(0, ear, {"weight": 2}), (ear, ear.upper())])
    result = pqpart.find_cluster(graph, 0, q=4, method="fpt-q-halving")
    assert result.p == 7 and result.counts["halving_selections"]
