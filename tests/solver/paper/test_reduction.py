"""Lemmas 7 and 10 to 12: the selections, and the Satellite instances that they make."""

import math
from collections import Counter
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

import pqpart
from brute import cut, subsets
from pqpart import paper
from pqpart.core.task import Run
from pqpart.formats.objects.convert import as_graph
from pqpart.paper.derandomised import SPLITTER, SUBSETS, covering_selections
from pqpart.paper.important import ImportantSets
from pqpart.paper.randomised import random_selections, success_probability
from pqpart.paper.reduction import Contested, split_contested

REDUCTIONS = ["fpt-q", "fpt-q-simple", "fpt-q-random", "fpt-q-halving"]


def minimal_clusters(graph, q):
    """Each is the only minimal cluster around 0 for some monotone measure, so each is needed."""
    around = [c for c in subsets(graph) if 0 in c and cut(graph, c) <= q]
    return [c for c in around if not any(other < c for other in around)]


def solves(graph, centre, cluster):
    boundary = {u for u, _ in nx.edge_boundary(graph, cluster)}
    return boundary <= centre <= cluster


def ears(count):
    """A hub with triangles on it. A leaf on each makes it a contested set with a cut of 2."""
    graph = nx.Graph()
    for i in range(count):
        graph.add_edges_from([(0, (i, "a")), (0, (i, "b")), ((i, "a"), (i, "b"))])
        graph.add_edge((i, "a"), (i, "leaf"))
    return graph


@pytest.mark.parametrize("method", REDUCTIONS)
def test_every_minimal_cluster_solves_some_instance(hairy_graphs, method):
    needed_a_selection = 0
    for graph, q in product(hairy_graphs, (2, 3, 4)):
        centres = list(paper.satellite_centres(graph, 0, q, method=method))
        assert all(0 in centre for centre in centres)
        for cluster in minimal_clusters(graph, q):
            assert any(solves(graph, centre, cluster) for centre in centres)
            needed_a_selection += not solves(graph, centres[0], cluster)
    assert needed_a_selection > 30


@pytest.mark.parametrize("method", REDUCTIONS)
def test_a_cluster_may_need_several_contested_sets_of_each_cut(method):
    graph = ears(3)
    graph[0][2, "a"]["weight"] = 2
    centres = paper.satellite_centres(graph, 0, 7, method=method, error_probability=0.01)
    assert frozenset({0}) in centres


def test_one_trial_succeeds_as_often_as_the_bound_says(hairy_graphs):
    checked = 0
    for graph, q in product(hairy_graphs, (2, 3, 4)):
        own = as_graph(graph)
        always, sets = split_contested(own, ImportantSets(own, q, Run()).avoiding(0))
        bound = success_probability(sets, q)
        assert bound >= (3 / 16) ** q * (1 - 1e-9)
        for cluster in minimal_clusters(graph, q) if sets else ():
            chance = 0
            for picks in product((False, True), repeat=len(sets)):
                pairs = list(zip(sets, picks, strict=True))
                selected = always.union(*(each.members for each, pick in pairs if pick))
                if solves(graph, set(graph) - {own.names[u] for u in selected}, cluster):
                    chance += math.prod(4**-x.cut if pick else 1 - 4**-x.cut for x, pick in pairs)
            assert chance >= bound
            checked += 1
    assert checked > 50


def test_trials_select_each_set_independently_with_the_papers_probability():
    cuts, trials = (1, 1, 2), 40_000
    seen = Counter(random_selections(cuts, trials, Random(0), Run()))
    for size in (1, 2, 3):
        for chosen in combinations(range(3), size):
            mean = trials * math.prod(
                4**-d if i in chosen else 1 - 4**-d for i, d in enumerate(cuts)
            )
            assert abs(seen[chosen] - mean) < 4 * math.sqrt(mean)


def test_the_trials_follow_the_error_probability():
    def ask(error):
        return pqpart.solve(ears(4), "size", 4, 3, method="fpt-q-random", error_probability=error)

    # One set with a cut of 2 fits in q = 3, there are three boundary vertices, and δ/2 is allotted.
    for error in (0.5, 1e-9):
        result = ask(error)
        assert (result.status, result.error_probability) == ("unknown", error)
        assert result.counts["trials_allowed"] == math.ceil(
            4**2 * (4 / 3) ** 3 * math.log(2 / error)
        )


def test_the_seed_fixes_the_trials():
    def centres(seed):
        return list(paper.satellite_centres(ears(5), 0, 3, method="fpt-q-random", seed=seed))

    assert centres(1) == centres(1) != centres(2)


def test_too_many_trials_to_count_is_unknown_without_an_error_probability():
    graph = ears(4)
    nx.set_edge_attributes(graph, 1000, "weight")
    result = pqpart.solve(graph, "size", 10, 2000, method="fpt-q-random")
    assert (result.status, result.error_probability) == ("unknown", None)
    assert result.counts["trial_limit_reached"] == 1


@pytest.mark.parametrize(("n", "a", "q"), [(6, 2, 2), (40, 1, 1), (120, 1, 2), (40, 2, 1)])
def test_some_selection_takes_any_a_sets_and_avoids_any_q_vertices(n, a, q):
    sets = [Contested(frozenset({i}), 2, frozenset({i})) for i in range(n)]
    selections = list(covering_selections(sets, a, q, (SUBSETS, SPLITTER), Run()))
    assert len(selections) < math.comb(n, a) or n == 6
    holding = [0] * n
    for number, selection in enumerate(selections):
        for each in selection:
            holding[min(each.members)] |= 1 << number
    for wanted in combinations(holding, a):
        others = [mask for mask in holding if mask not in wanted]
        assert len(others) == n - a
        both = wanted[0] & wanted[-1]
        assert all(both & ~avoided[0] & ~avoided[-1] for avoided in combinations(others, q))


@pytest.mark.parametrize("method", ["fpt-q", "fpt-q-simple"])
def test_a_true_splitter_answers_with_fewer_instances_than_there_are_sets(method):
    graph = ears(60)
    assert pqpart.find_cluster(graph, 0, "size", 178, 2, method=method).status == "yes"
    result = pqpart.find_cluster(graph, 0, "size", 177, 2, method=method)
    assert result.status == "no" and result.counts["important_sets"] == 120
    assert 1 < result.counts["satellite_instances"] < 60
    assert result.counts["contested_sets"] == 60 and result.counts["splitter_functions"] == 7


@pytest.mark.parametrize(("count", "is_split"), [(28, False), (29, True)])
def test_at_q_2_a_splitter_is_used_from_29_contested_sets(count, is_split):
    result = pqpart.find_cluster(ears(count), 0, "size", q=2, method="fpt-q")
    assert (result.p, "splitter_functions" in result.counts) == (3 * count - 2, is_split)


def test_a_boundary_vertex_may_lie_in_several_sets():
    """It takes b = 3 sets to be left out for q = 1 vertex, in whatever order the sets come."""
    order = Random(0).sample(range(240), 240)
    sets = [Contested(frozenset({i}), 2, frozenset({i // 3})) for i in order]
    run = Run()
    selections = [set(each) for each in covering_selections(sets, 1, 1, (SUBSETS, SPLITTER), run)]
    assert run.counts["splitter_functions"]
    for wanted in sets:
        reached = [{w for x in each for w in x.exposed} for each in selections if wanted in each]
        assert set.intersection(*reached) == wanted.exposed


def test_no_single_edge_parts_a_boundary_vertex_from_v(hairy_graphs):
    checked = 0
    for graph, q in product(hairy_graphs, (1, 2, 3, 4)):
        behind = set().union(*paper.important_sets(graph, 0, 1))
        for cluster in minimal_clusters(graph, q):
            boundary = {u for u, _ in nx.edge_boundary(graph, cluster)}
            assert boundary.isdisjoint(behind)
            checked += bool(behind and boundary)
    assert checked > 100


@pytest.mark.parametrize("measure", ["size", "nonedge", "nondeg"])
def test_the_smallest_p_takes_one_pass_over_the_instances(measure):
    result = pqpart.find_cluster(ears(6), 0, measure, q=4, method="fpt-q")
    assert result.p == pqpart.find_cluster(ears(6), 0, measure, q=4).p
    assert result.counts["satellite_instances"] == 1 + 6 + 15


@pytest.mark.parametrize("method", ["fpt-q", "fpt-q-simple"])
def test_among_few_sets_each_choice_that_fits_in_q_is_selected_once(method):
    centres = paper.satellite_centres(ears(4), 0, 5, method=method)
    assert Counter(4 - len(centre) // 2 for centre in centres) == {0: 1, 1: 4, 2: 6}
