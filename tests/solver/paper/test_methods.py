"""The paper's algorithms as methods and public calls: optima, refusals, limits and counts."""

import doctest
import random
import subprocess
import sys

import networkx as nx
import pytest

import pqpart
from agreement import PAPER
from brute import MEASURES, random_multigraph
from pqpart import paper
from pqpart.core.task import OutOfTime, Run
from pqpart.paper import calls, hardness, room

PATH = nx.path_graph(4)
DOUBLED = nx.MultiGraph([(0, 1), (0, 1)])


@pytest.mark.parametrize("method", PAPER)
def test_the_smallest_q_and_the_smallest_p_match_the_search(method, hairy_graphs):
    for seed, graph in enumerate(hairy_graphs[: 24 : 2 if method == "fpt-p" else 1]):
        measure = "size" if method == "subsets" else MEASURES[seed % 3]
        for bound in ({"p": 1 + seed % 4}, {"q": seed % 4}):
            expected = pqpart.solve(graph, measure, **bound)
            result = pqpart.solve(graph, measure, **bound, method=method)
            assert (result.p, result.q) == (expected.p, expected.q)
            assert result.status == "optimal" or result.error_probability


@pytest.mark.parametrize("method", ["cuts", "fpt-q-simple", "fpt-q", "subsets"])
def test_vertex_weights(method):
    for seed in range(15):
        graph, rng = random_multigraph(seed, 7, weight=3), random.Random(seed)
        nx.set_node_attributes(graph, {u: rng.randint(0, 3) for u in graph}, "size")
        result = pqpart.solve(graph, "size", 4, method=method, vertex_weight="size")
        assert result.q == pqpart.solve(graph, "size", 4, vertex_weight="size").q


@pytest.mark.parametrize(
    ("method", "graph", "options", "reason"),
    [
        ("fpt-p", DOUBLED, {}, "parallel edges.*Theorem 24.*subsets"),
        ("fpt-p", PATH, {"vertex_weight": "size"}, "vertex weights"),
        ("fpt-p", PATH, {"measure": len}, "no measure function"),
        ("subsets", PATH, {"measure": "nonedge"}, "only the measure size"),
        ("fpt-q", PATH, {"measure": len}, "SatelliteMeasure.*cuts"),
    ],
)
def test_a_refusal_gives_its_reason_however_easy_the_instance(method, graph, options, reason):
    graph = graph.copy()
    nx.set_node_attributes(graph, 1, "size")
    with pytest.raises(pqpart.UnsupportedError, match=reason):
        pqpart.solve(graph, p=9, q=9, method=method, **options)


@pytest.mark.parametrize(
    ("method", "counts"),
    [
        ("cuts", {"cuts"}),
        ("fpt-q", {"important_sets", "satellite_instances"}),
        ("fpt-p", {"minimal_sets", "colourings"}),
        ("subsets", {"subsets"}),
    ],
)
def test_a_result_counts_the_work(method, counts):
    result = pqpart.solve(nx.ring_of_cliques(4, 4), "size", 4, 2, method=method, polish=False)
    assert result.status == "yes"
    assert {key for key, count in result.counts.items() if count} == counts


@pytest.mark.parametrize("method", PAPER)
def test_a_deadline_in_mid_run_is_unknown(method, monkeypatch):
    checks = iter(range(100))

    def expire_soon(run):
        if next(checks, None) is None:
            raise OutOfTime

    monkeypatch.setattr(Run, "check_time", expire_soon)
    result = pqpart.solve(nx.grid_2d_graph(12, 12), "size", 25, 3, method=method, polish=False)
    assert (result.status, result.error_probability) == ("unknown", None)


@pytest.mark.parametrize(
    ("method", "measure", "p", "q"),
    [("fpt-q", "size", 3, 27), ("fpt-q", "nondeg", 14, 15), ("fpt-p", "size", 12, 18)],
)
def test_outgrowing_the_memory_bound_is_unknown(method, measure, p, q, monkeypatch):
    monkeypatch.setattr(room, "MAX_BYTES", 10_000 if p == 3 else 100_000)
    result = pqpart.solve(nx.star_graph(30), measure, p, q, method=method, polish=False)
    assert result.status == "unknown" and result.counts["memory_limit_reached"] == 1


def test_a_building_block_that_outgrows_the_memory_bound_says_so(monkeypatch):
    monkeypatch.setattr(room, "MAX_BYTES", 0)
    with pytest.raises(pqpart.UnsupportedError, match="memory"):
        list(paper.important_separators(PATH, 0, 3, 1))
    with pytest.raises(pqpart.UnsupportedError, match="memory"):
        paper.solve_satellite(PATH, {1}, "size", 2, 1)


def test_a_long_path_overflows_no_stack():
    path = nx.path_graph(3000)
    assert sum(1 for _ in paper.small_cuts(path, 0, 0)) == 1
    assert [len(each.side) for each in paper.important_separators(path, 0, 2999, 1)] == [2999]


@pytest.mark.parametrize(
    ("call", "remedy"),
    [
        (lambda: paper.small_cuts(PATH, 9, 1), "no vertex 9"),
        (lambda: paper.small_cuts("g.txt", 0, 1), "read_graph"),
        (lambda: paper.important_separators(PATH, 1, 1, 1), "two different"),
        (lambda: paper.important_separators(PATH, 0, 1, -1), "k must be"),
        (lambda: paper.important_sets(nx.DiGraph(PATH), 0, 1), "directed"),
        (lambda: paper.satellite_centres(PATH, 0, 1, method="search"), "choose from fpt-q"),
        (lambda: paper.satellite_centres(PATH, 0, 1, error_probability=0), "between 0 and 1"),
        (lambda: paper.solve_satellite(PATH, [], "size", 1, 1), "one node or more"),
        (lambda: paper.solve_satellite(PATH, 0, "size", 1, 1), "collection"),
        (lambda: paper.solve_satellite(PATH, {0}, "size", 1, 1, satellites=[{1}]), "exactly once"),
        (lambda: paper.solve_satellite(PATH, {0}, "size", 1, 1, satellites=[{1}, {2, 3}]), "joins"),
        (lambda: paper.SatelliteMeasure("size", len), "two functions"),
        (lambda: paper.small_minimal_sets(PATH, 0, 1.5), "whole number"),
        (lambda: paper.splitter(5, 0), "1 or more"),
        (lambda: paper.perfect_hash_family(-1, 2), "0 or more"),
        (lambda: paper.clique_reduction(PATH, 2), "regular"),
        (lambda: paper.clique_reduction(DOUBLED, 2), "parallel edges"),
        (lambda: paper.clique_reduction(nx.cycle_graph(3), 4), "from 1 to"),
        (lambda: paper.clique_reduction(nx.cycle_graph(3), 2, measure=len), "use size"),
    ],
)
def test_a_wrong_argument_is_reported_at_the_call(call, remedy):
    with pytest.raises(pqpart.InputError, match=remedy):
        call()


def test_building_blocks_refuse_what_their_lemmas_exclude():
    with pytest.raises(pqpart.UnsupportedError, match="Observation 18"):
        paper.large_minimal_sets(DOUBLED, 0, 1)
    with pytest.raises(pqpart.UnsupportedError, match="SatelliteMeasure"):
        paper.solve_satellite(PATH, {0}, len, 1, 1)


@pytest.mark.parametrize("module", [calls, hardness])
def test_the_examples_in_docstrings(module):
    outcome = doctest.testmod(module)
    assert outcome.attempted and not outcome.failed


def test_importing_pqpart_leaves_the_paper_unloaded():
    code = "import sys, pqpart; sys.exit('pqpart.paper' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
