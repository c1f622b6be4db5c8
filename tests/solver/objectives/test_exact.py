"""The proof of a best partition: its ways to close a gap, its certificate, and how it stops."""

import random
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest

import pqpart
from best_agreement import FORCED
from pqpart.core.task import Run
from pqpart.core.tuning import Tuning
from pqpart.objectives.exact import highs, master
from proof_agreement import compare

LESMIS = nx.les_miserables_graph()


def proved(graph, *question, **options):
    """The result, once its certificate has been seen to prove its bound."""
    result = pqpart.optimise(graph, *question, exact=True, certificate=True, **options)
    assert result.certificate["objective_bound"] == result.objective_bound
    claim = pqpart.verify_certificate(result.graph, result.certificate)
    assert ("so the least" in claim) == (result.status == "optimal")
    return result


def kinds_of_step(result):
    return {step[0] for step in result.certificate["proof"]["steps"]}


@pytest.mark.parametrize("first", [pytest.param(0, marks=pytest.mark.kernel), 100, 200, 300])
def test_every_way_agrees_with_a_table_of_all_sets(first):
    tally = sum(map(compare, range(first, first + 100)), Counter())
    assert tally["duals"] > 100 and tally["split"] > 20


@pytest.mark.parametrize("way", FORCED)
def test_each_way_closes_the_gap_of_an_odd_clique(way):
    result = proved(nx.complete_graph(5), "size", 2, effort=0, tuning=FORCED[way])
    assert result.objective_value == 8
    graph = nx.Graph([*nx.ring_of_cliques(4, 3).edges][:-1])
    graph.add_edges_from((u, "hub") for u in (0, 3, 6, 9))
    assert proved(graph, "size", 2, effort=0, tuning=FORCED[way]).status == "optimal"


def test_a_gap_of_several_units_takes_cuts_or_branches():
    graph = nx.ring_of_cliques(4, 3)
    nx.set_edge_attributes(graph, {e: 9 for e in graph.edges if e[0] // 3 == e[1] // 3}, "weight")
    by = {way: proved(graph, "size", 2, effort=0, tuning=FORCED[way]) for way in FORCED}
    assert {result.objective_value for result in by.values()} == {74}
    assert by["cuts"].counts["cuts"] and "pair" not in kinds_of_step(by["cuts"])
    assert "split" in kinds_of_step(by["lists"])
    assert "pair" in kinds_of_step(by["branches"]) and "cuts" not in by["branches"].counts


@pytest.mark.parametrize("objective", ["total-cut", "clusters"])
@pytest.mark.parametrize("slip", ["inflated", "random", "failed"])
def test_a_proof_does_not_rest_on_the_linear_programs(monkeypatch, objective, slip):
    graph, solve, rng = (
        nx.petersen_graph().subgraph(range(7)),
        master.Master.solve,
        random.Random(1),
    )
    question = graph, "nondeg", 1
    best = pqpart.optimise(*question, objective=objective, method="exhaustive").objective_value

    def slipping(self):
        solution = solve(self)
        values = solution.duals.values
        values = (
            values + 2**31 if slip == "inflated" else values * [rng.randint(-2, 2) for _ in values]
        )
        duals, none = replace(solution.duals, values=values), solution.at_upper_bound & False
        slipped = solution._replace(duals=duals, at_upper_bound=none, at_lower_bound=none)
        return None if slip == "failed" else slipped

    monkeypatch.setattr(master.Master, "solve", slipping)
    result = proved(*question, objective=objective, effort=0, tuning=FORCED["branches"])
    assert (result.status, result.objective_value) == ("optimal", best)


@pytest.mark.parametrize(("piece", "cut"), [(nx.complete_graph(3), 2), (nx.cycle_graph(5), 3)])
def test_disjoint_copies_cost_the_work_of_one(piece, cut):
    one = proved(piece, "size", 2, effort=0)
    many = proved(nx.disjoint_union_all([piece] * 1000), "size", 2, effort=0)
    assert (many.status, many.objective_value) == ("optimal", 1000 * cut)
    assert many.counts.get("pricing_steps", 0) <= one.counts.get("pricing_steps", 0) > 0


def test_parts_that_differ_cost_the_sum_of_their_work():
    cycles = [nx.cycle_graph(k) for k in range(5, 45, 2)]
    result = proved(nx.disjoint_union_all(cycles), "nonedge", 0, objective="clusters", effort=0)
    assert result.objective_value == sum(len(cycle) // 2 + 1 for cycle in cycles)
    assert result.counts["branches"] <= 2 * len(cycles)


@pytest.mark.parametrize("digits", [1, 6, 9, 12])
def test_one_weight_in_the_last_place(digits):
    graph = nx.Graph(nx.karate_club_graph().edges)
    plain = proved(graph, "size", 5)
    nx.set_edge_attributes(graph, 1, "weight")
    graph[32][33]["weight"] = round(1 + 10**-digits, digits)
    result = proved(graph, "size", 5)
    assert result.status == "optimal" and int(result.objective_value) == plain.objective_value
    assert result.counts["branches"] < 50


def test_the_leaves_of_a_hub_are_left_out():
    graph = nx.star_graph(3000)
    graph.add_edges_from([(1, 2), (2, 3), (3, 1)])
    result = proved(graph, "size", 5, effort=0)
    [(twins, kept)] = result.certificate["proof"]["steps"][0][1]
    assert (result.objective_value, len(twins), kept) == (2996, 2997, 4)


def test_twins_on_both_sides_may_leave_no_part():
    graph = nx.complete_bipartite_graph(2, 2)
    nx.set_node_attributes(graph, {0: 1, 1: 1, 2: 3, 3: 3}, "size")
    assert proved(graph, "size", 3, vertex_weight="size").objective_value == 4


def test_vertex_weights_are_packed_by_their_knapsack_bound():
    rng = random.Random(3)
    sizes = [rng.randint(20, 45) for _ in range(60)]
    result = proved(nx.empty_graph(60), "size", 70, vertex_weight=sizes, objective="clusters")
    assert result.status == "optimal" and result.objective_value > -(-sum(sizes) // 70)


def test_a_colouring_is_proved_by_a_clique_with_no_linear_program():
    queens = nx.Graph(
        (a, b)
        for a in range(25)
        for b in range(a)
        if a // 5 == b // 5 or a % 5 == b % 5 or abs(a // 5 - b // 5) == abs(a % 5 - b % 5)
    )
    queens.add_edges_from((v, 25 + v) for v in range(25))
    result = proved(nx.complement(queens), "nonedge", 0, objective="clusters")
    assert result.objective_value == 5 and "linear_programs" not in result.counts


def test_the_answer_is_the_same_with_a_certificate():
    assert pqpart.optimise(LESMIS, p=5, exact=True) == proved(LESMIS, "size", 5)


def test_a_gap_stops_the_proof_early():
    graph = nx.random_regular_graph(5, 40, seed=2)
    near = pqpart.optimise(graph, p=6, gap=0.2, certificate=True)
    assert near.status == "yes" and 0.8 * near.objective_value <= near.objective_bound
    assert f"below {near.objective_bound}" in pqpart.verify_certificate(graph, near.certificate)


@pytest.mark.parametrize("measure", ["size", "nonedge", "nondeg"])
@pytest.mark.parametrize("objective", ["total-cut", "clusters"])
def test_the_bound_of_a_run_without_exact_is_certified(measure, objective):
    graph = nx.disjoint_union(LESMIS, nx.path_graph(9))
    result = pqpart.optimise(graph, measure, 3, objective=objective, effort=0.01, certificate=True)
    assert f"below {result.objective_bound}" in pqpart.verify_certificate(graph, result.certificate)


@pytest.mark.parametrize("stop", [KeyboardInterrupt, MemoryError])
def test_a_run_that_is_stopped_anywhere_certifies_its_bound(monkeypatch, stop):
    graph, bounds = nx.gnm_random_graph(18, 50, seed=4), set()
    tuning, calls = Tuning(listed_columns=40, cut_rounds=2), Counter()

    def check_time(run):
        calls["made"] += bool(run.counts["pricing_steps"])
        if calls["made"] == calls["allowed"]:
            raise stop

    monkeypatch.setattr(Run, "check_time", check_time)
    for allowed in range(1, 200, 3):
        calls["made"], calls["allowed"] = 0, allowed
        try:
            result = pqpart.optimise(
                graph, p=4, exact=True, effort=0, certificate=True, tuning=tuning
            )
        except pqpart.Interrupted as interrupt:
            result = interrupt.result
        claim = pqpart.verify_certificate(graph, result.certificate)
        assert f"below {result.objective_bound}" in claim
        bounds.add((result.objective_bound, result.objective_value))
    assert len(bounds) > 2


def test_a_long_linear_program_is_solved_in_slices(monkeypatch):
    monkeypatch.setattr(highs, "SLICE", 0)
    graph, iterations, work = nx.random_regular_graph(3, 600, seed=1), [], highs.Highs._work

    def counted(self):
        status = work(self)
        iterations.append(self._highs.getInfo().simplex_iteration_count)
        return status

    monkeypatch.setattr(highs.Highs, "_work", counted)
    assert proved(graph, "size", 2, effort=0).objective_value == 600
    assert max(iterations) == highs.SHORTEST_SLICE


@pytest.mark.parametrize("entries", [9, 1500, 3000])
def test_a_proof_past_the_limit_gives_way_to_one_of_a_lower_bound(entries):
    tuning = Tuning(proof_entries=entries, first_pricing_nodes=1)
    result = pqpart.optimise(LESMIS, p=16, exact=True, certificate=True, tuning=tuning)
    certificate = result.certificate
    assert result.status == "optimal" and certificate["status"] == "yes"
    assert f"below {certificate['objective_bound']}" in pqpart.verify_certificate(
        LESMIS, certificate
    )


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
@pytest.mark.parametrize("megabytes", [150, 200, 260, 320])
def test_a_cap_on_memory_loses_no_answer(tmp_path, megabytes):
    nx.write_weighted_edgelist(LESMIS, tmp_path / "g.txt")
    command = (
        f"ulimit -v {megabytes}000; exec {sys.executable} -m pqpart optimise g.txt -p 16 --exact"
    )
    done = subprocess.run(["sh", "-c", command], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "interrupted" not in done.stderr
    assert done.stdout.startswith("Best found" if "memory ran out" in done.stderr else "Optimal")


def test_a_list_is_written_with_the_duals_that_made_it():
    graph = pqpart.Graph.from_edges(6, [(0, 4, 1), (1, 3, 1), (2, 3, 1), (3, 4, 1)])
    result = proved(graph, "nonedge", 1, together=[(0, 4)], objective="clusters", effort=0)
    assert result.objective_value == 3
