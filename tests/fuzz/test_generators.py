import json
from collections import Counter
from functools import partial
from itertools import chain, combinations, islice
from pathlib import Path
from random import Random

import networkx as nx
import pytest

import pqpart
from pqfuzz.campaign.cells import cell_of, cells_within
from pqfuzz.campaign.plan import Plan
from pqfuzz.campaign.reach import forced_cluster
from pqfuzz.files.instances import instance_fields, read_instance
from pqfuzz.files.stored import Fields
from pqfuzz.generators import shapes
from pqfuzz.generators.depth import small_depth
from pqfuzz.generators.families import FAMILIES, LOOKALIKES, PIECE, PLAIN
from pqfuzz.generators.hardness import clique_questions, reduced
from pqfuzz.generators.listing import listed_problems, read_graph6
from pqfuzz.generators.pieces import cut_pieces
from pqfuzz.generators.sweep import OPENING, Sweep
from pqfuzz.narrowing import Narrowing
from pqfuzz.problems import degrees, is_nontrivial
from pqfuzz.solvers.outside import Command
from pqfuzz.subsets import table_of
from pqoracle.problem import MEASURES


def drawn_pairs(panel, plan, first, count):
    return list(islice(plan.stream.pairs(panel, first), count))


def as_networkx(problem):
    graph = nx.empty_graph(problem.n)
    graph.add_weighted_edges_from(problem.edges)
    return graph


@pytest.fixture(scope="module")
def pairs(panel):
    return drawn_pairs(panel, Plan(seed=1), 0, 1000)


@pytest.fixture(scope="module")
def problems(pairs):
    return [drawn.case.problem for pair in pairs for drawn in pair]


def test_a_case_depends_only_on_the_seed_and_its_index(panel, pairs):
    for number in range(999, 0, -237):
        assert drawn_pairs(panel, Plan(seed=1), number, 1) == [pairs[number]]
    assert drawn_pairs(panel, Plan(seed=2), 500, 1) != [pairs[500]]


def test_every_family_is_drawn_and_every_case_is_a_valid_instance(pairs, problems):
    assert {pair[0].family for pair in pairs} == FAMILIES.keys() - {PIECE, LOOKALIKES}
    for problem in problems:
        assert read_instance(Fields("case", instance_fields(problem))).problem == problem


def test_most_cases_are_nontrivial_and_distinct(problems):
    assert sum(map(is_nontrivial, problems)) > 0.75 * len(problems)
    assert len(set(problems)) > 0.9 * len(problems)


def test_the_corners_are_reached(problems):
    small = [problem for problem in problems if problem.n <= 9]
    reached = {
        "p = 0": sum(problem.p == 0 for problem in problems),
        "q = 0": sum(problem.q == 0 for problem in problems),
        "isolated vertex": sum(0 in degrees(problem) for problem in problems),
        "past 32 bits": sum(2**32 < problem.total_weight < 2**40 for problem in problems),
        "near the limit": sum(problem.total_weight > 2**51 for problem in problems),
        "past the table": sum(problem.n > 12 for problem in problems),
        "weightless vertex": sum(0 in (problem.vertex_weights or ()) for problem in problems),
        "large or overlapping clusters": sum(
            small_depth(problem).interest >= 6 for problem in small
        ),
    }
    assert min(reached.values()) >= 15, reached


def test_a_pair_straddles_the_smallest_q(pairs):
    pairs = [pair for pair in pairs if pair[0].case.question.objective is None]
    outcomes = Counter()
    for first, second in pairs[300:600]:
        problem = first.case.problem
        graph = pqpart.Graph.from_edges(
            problem.n, problem.edges, vertex_weights=problem.vertex_weights
        )
        smallest = pqpart.solve(graph, problem.measure, problem.p, polish=False).q
        if first.family != "hardness":
            assert problem.q == smallest or smallest is None
            outcomes[second.case.problem.q + 1 == smallest] += 1
    assert outcomes[True] > 4 * outcomes[False] > 0


def test_a_campaign_opens_with_plain_graphs_from_small_to_large(pairs):
    opening = [first for first, _ in pairs[:OPENING]]
    sizes = [drawn.case.problem.n for drawn in opening]
    assert {drawn.family for drawn in opening} == {PLAIN} and sizes == sorted(sizes)


def test_the_sweep_has_every_shape_at_every_p_whatever_the_seed():
    first, second = (Sweep(seed, Narrowing(("size",)), range(9, 10)).entries for seed in (0, 1))
    assert first != second and set(first) == set(second)
    counts = Counter((entry.shape, entry.weights) for entry in first)
    assert set(counts.values()) == {9} and len(set(first)) == len(first)
    stream = Plan().stream
    positions = [x for x in map(stream.sweep_position, range(1000)) if x is not None]
    assert positions == list(range(len(positions))) and len(positions) > 200


def test_the_cases_fill_most_cells(panel):
    plan = Plan(questions=("total-cut",), measures=("size",), max_vertices=16)
    drawn = chain.from_iterable(drawn_pairs(panel, plan, 0, 600))
    filled, cells = {cell_of(x.case, x.depth.q) for x in drawn}, set(cells_within(plan))
    assert filled <= cells and len(filled) > 0.75 * len(cells)


def test_only_our_search_gets_graphs_past_one_word_or_512_edges(panel):
    slow = {"wide", "dense-blocks"}
    assert not slow & set(Plan(command=Command("solver", ".")).stream.families)
    assert slow <= set(Plan().stream.families)
    [(wide, _)] = drawn_pairs(panel, Plan(families=("wide",)), 0, 1)
    plan = Plan(families=("dense-blocks",), questions=("total-cut",), measures=("nonedge",))
    [(dense, _)] = drawn_pairs(panel, plan, 0, 1)
    assert wide.case.problem.n > 65 and len(dense.case.problem.edges) > 512


def test_a_limit_tells_lookalikes_apart_only_in_a_campaign_with_limits(panel):
    for share in 0, 0.1:
        plan = Plan(families=(LOOKALIKES,), conditions_share=share)
        problems = [first.case.problem for first, _ in drawn_pairs(panel, plan, 0, 40)]
        assert {problem.has_conditions for problem in problems} == {share > 0}


def test_an_outside_solver_gets_vertex_weights_only_if_asked():
    command = Command("solver", ".")
    assert "vertex-weights" not in Plan(command=command).stream.families
    assert "vertex-weights" in Plan(command=command, vertex_weights=True).stream.families


@pytest.mark.parametrize(("least", "most"), [(1, 2), (1, 5), (10, 11), (20, 20), (70, 90)])
def test_every_graph_is_within_the_sizes(panel, least, most):
    pairs = drawn_pairs(panel, Plan(min_vertices=least, max_vertices=most), 0, 100)
    sizes = {pair[0].case.problem.n for pair in pairs}
    assert least <= min(sizes) <= max(sizes) <= most and max(sizes) > (least + most) // 2 - 1


def test_cases_spread_over_the_depths(panel, pairs):
    reached = Counter()
    for first, _ in pairs:
        problem, depth = first.case.problem, first.depth
        if depth.cluster >= 10:
            forced = forced_cluster(panel, problem, None)
            assert forced <= depth.cluster or first.family == "hardness"
            reached[problem.measure, min(forced // 10, 3)] += 1
            reached["overlaps"] += depth.overlaps
            reached[problem.measure, "tight"] += depth.is_tight
            reached["long search"] += depth.nodes >= 100
            reached["mutated"] += first.family == "mutation"
    assert all(reached[measure, tens] >= 5 for measure in MEASURES for tens in (1, 2, 3, "tight"))
    assert min(reached[key] for key in ("overlaps", "long search", "mutated")) >= 10, reached
    assert 4 * sum(first.case.problem.n > 12 for first, _ in pairs) > len(pairs)


@pytest.mark.parametrize("n", range(1, 14))
def test_shapes_are_what_they_are_called(n):
    def drawn(shape):
        pairs, graph = shape(Random(n), n), nx.empty_graph(n)
        graph.add_edges_from(pairs)
        assert (len(graph), len(graph.edges)) == (n, len(pairs))
        return graph

    assert nx.is_tree(drawn(shapes.tree))
    assert nx.is_regular(drawn(shapes.regular))
    assert nx.is_isomorphic(drawn(shapes.star), nx.star_graph(n - 1))
    assert n < 3 or nx.is_isomorphic(drawn(shapes.cycle), nx.cycle_graph(n))
    assert n % 2 or nx.is_isomorphic(drawn(shapes.ladder), nx.ladder_graph(n // 2))
    assert n != 9 or nx.is_isomorphic(drawn(shapes.grid), nx.grid_2d_graph(3, 3))
    assert nx.is_isomorphic(drawn(shapes.wheel), nx.wheel_graph(n))
    assert nx.is_bipartite(drawn(shapes.complete_bipartite))
    assert all(nx.is_connected(drawn(partial(shapes.joined_cliques, x))) for x in shapes.JOINTS)
    assert n < 2 or not nx.is_connected(drawn(shapes.disconnected))
    assert nx.number_of_isolates(drawn(shapes.isolated))


@pytest.mark.parametrize("n", range(2, 10))
def test_a_hardness_instance_is_solvable_exactly_if_there_is_a_clique(panel, n):
    for question in clique_questions(Random(n), n):
        has_clique = max(map(len, nx.find_cliques(as_networkx(question)))) >= question.p
        case = reduced(panel, question)
        assert (case.witness is not None) == has_clique
        partition = table_of(case.problem).partition(case.problem.p, case.problem.q)
        assert (partition is not None) == has_clique


def test_pieces_are_connected_parts_of_the_graph():
    # The weights are distinct, so each edge of a piece says which one it was.
    edges = dict(enumerate(nx.petersen_graph().edges, 1))
    Path("g.txt").write_text("".join(f"{u} {v} {weight}\n" for weight, (u, v) in edges.items()))
    pieces = cut_pieces(pqpart.read_graph("g.txt"), 0, range(1, 7))
    assert {piece.n for piece in pieces} >= {4, 5, 6} and max(piece.n for piece in pieces) == 6
    for piece in pieces[:50]:
        original = nx.Graph([edges[weight] for _, _, weight in piece.edges])
        assert nx.is_connected(as_networkx(piece))
        assert nx.is_isomorphic(as_networkx(piece), nx.petersen_graph().subgraph(original))


def test_the_listing_holds_every_multigraph():
    def canonical(n, weights):
        a, b, c = (weights.get(pair, 0) for pair in combinations(range(3), 2))
        return n, *sorted((a, b, c))

    listed = list(listed_problems(3, (), 2))
    graphs = {canonical(each.n, {(u, v): w for u, v, w in each.edges}) for each in listed}
    assert Counter(graph[0] for graph in graphs) == {0: 1, 1: 1, 2: 3, 3: 10}
    path = [each for each in listed if each.n == 3 and [w for *_, w in each.edges] == [1, 1]]
    bounds = {(each.measure, each.p) for each in path}
    assert bounds == {("size", p) for p in range(4)} | {
        (measure, p) for measure in ("nonedge", "nondeg") for p in (0, 1)
    }


def test_graph6_is_read_as_nauty_writes_it():
    Path("g.g6").write_bytes(b">>graph6<<Bw\r\n\r\nBg\r\n")
    listed = listed_problems(None, read_graph6(Path("g.g6")), 1)
    assert {len(problem.edges) for problem in listed} == {2, 3}


@pytest.mark.parametrize("line", ["B!", "Bww", "C", ":Bd", "0 1"])
def test_a_bad_graph6_line_is_named(line):
    Path("g.g6").write_text(f"Bw\n{line}\n")
    with pytest.raises(pqpart.InputError, match=r"g\.g6, line 2: "):
        read_graph6(Path("g.g6"))


def test_generate_prints_the_cases_of_a_campaign(pqfuzz, panel):
    ended = pqfuzz("generate tree --cases 3 --seed 4")
    first, second = drawn_pairs(panel, Plan(seed=4, families=("tree",)), 0, 2)
    expected = [*first, second[0]]
    printed = list(map(json.loads, ended.out.splitlines()))
    assert printed == [instance_fields(drawn.case.problem) for drawn in expected]
    Path("tree.json").write_text(ended.out.splitlines()[0])
    assert nx.is_tree(pqpart.read_graph("tree.json").to_networkx())
