"""No step that the checker accepts loses a tight cluster. Nothing here comes from the solver.

Each walk goes down from the root by branches, splits and random steps that the checker lets by.
After each, the tight clusters that agreed with the node before must still do so.
"""

import random
from collections import Counter
from itertools import combinations, permutations

import networkx as nx
import pytest

from brute import MEASURES, cut, measure_of, random_multigraph, subsets
from pqoracle.checker import Rejected, flows, rules
from pqoracle.checker.node import BARRED, FREE, MEMBER, Node
from pqoracle.problem import Problem

SMALL = nx.graph_atlas_g()[1:53]
EVERY_RULE = {*rules.NARROWING, *rules.CLOSING, *rules.MIRRORING}


def agreeing(node, clusters):
    members = set(node.members)
    allowed = {u for u, side in enumerate(node.side) if side != BARRED}
    return {c for c in clusters if members <= c <= allowed and node.least <= len(c) <= node.most}


def some_flow(node, rng, unit, among):
    arcs = [(u, t) for u in among for t in node.weights[u] if t in among and rng.random() < 0.4]
    return [x for u, t in arcs for x in (u, t, rng.randint(0, unit * node.weights[u][t] + 1))]


def some_hints(rule, node, rng):
    everyone = range(len(node.side))
    free = [u for u in everyone if node.side[u] == FREE]
    rng.shuffle(free)
    if rule in ("flow", "price"):
        unit, others = rng.randint(1, 3), [u for u in everyone if node.side[u] != MEMBER]
        priced = rng.choice(["size", "size", "misses", rng.randint(1, len(everyone))])
        flow = some_flow(node, rng, unit, others) * rng.randint(0, 1)
        return [priced, rng.randint(0, 2 * unit), unit, *flow]
    if rule == "tie":
        return free[:1] + some_flow(node, rng, 1, everyone) * rng.randint(0, 1)
    if rule == "room":
        cut_at, head = rng.randint(0, 3), rng.sample(node.members, rng.randint(0, 1))
        return [head + free[:cut_at], free[cut_at : cut_at + rng.randint(0, 3)]]
    if rule == "parts":
        graph = nx.Graph({u: node.weights[u].keys() for u in everyone}).subgraph(free)
        parts = [list(part) for part in nx.connected_components(graph) if rng.random() < 0.9]
        return parts if rng.random() < 0.8 else [[u] for u in free]
    return free[: rng.randint(1, 2)]


def some_mirrors(node, refuted, rng):
    others = [u for u in range(len(node.side)) if u != refuted]
    for t in others:
        yield "twins", [t]
    for size in (1, 2, 3):
        for moved in combinations(rng.sample(others, min(len(others), 4)), size):
            moved = (refuted, *moved)
            image = rng.choice(list(permutations(moved)))
            yield "orbit", [[x for pair in zip(moved, image, strict=True) for x in pair]]


def is_accepted(step, *arguments):
    try:
        step(*arguments)
    except Rejected:
        return False
    return True


def walk(node, tight, rng, accepted):
    for _ in range(40):
        rule, before = (
            rng.choice([*rules.NARROWING, *rules.CLOSING, "go", "go"]),
            agreeing(node, tight),
        )
        free = [u for u, side in enumerate(node.side) if side == FREE]
        if rule in rules.CLOSING:
            if is_accepted(rules.CLOSING[rule], node, some_hints(rule, node, rng)):
                assert not before, rule
                accepted[rule] += 1
        elif rule in rules.NARROWING:
            hints, ledger = some_hints(rule, node, rng), node.ledger
            if is_accepted(rules.NARROWING[rule], node, hints):
                accepted[rule] += bool(hints)
            else:  # A rejection ends a real proof, so what it leaves half made means nothing.
                node.seats, node.ledger = [], ledger
            assert agreeing(node, tight) == before, rule
        elif rng.random() < 0.3:
            size = rng.randint(1, len(node.side))
            node.least, node.most = rng.choice(
                [(node.least, min(node.most, size)), (max(node.least, size + 1), node.most)]
            )
        elif free and rng.random() < 0.5:
            node.admit(rng.choice(free))
        elif free:
            refuted = rng.choice(free)
            node.undo(len(node.trail))
            node.bar(refuted)
            if all(refuted not in cluster for cluster in before):  # Its branch could close.
                try_mirrors(node, refuted, tight, rng, accepted)


def try_mirrors(node, refuted, tight, rng, accepted):
    before, mark = agreeing(node, tight), len(node.trail)
    for rule, hints in some_mirrors(node, refuted, rng):
        if is_accepted(rules.MIRRORING[rule], node, refuted, hints):
            accepted[rule] += len(node.trail) > mark
        assert agreeing(node, tight) == before, rule
        node.undo(mark)


def walk_graphs(graphs, measure, walks):
    rng, accepted = random.Random(1), Counter()
    for graph in graphs:
        simple = {}
        for u, v, weight in graph.edges(data="weight", default=1):
            if u != v and weight:
                simple[min(u, v), max(u, v)] = simple.get((min(u, v), max(u, v)), 0) + weight
        edges = [(*pair, weight) for pair, weight in simple.items()]
        scores = {
            frozenset(c): (measure_of(graph, measure, c), cut(graph, c)) for c in subsets(graph)
        }
        for _ in range(walks):
            root = rng.randrange(len(graph))
            p = rng.choice([mu for c, (mu, _) in scores.items() if root in c])
            fitting = {c: (d, len(c)) for c, (mu, d) in scores.items() if root in c and mu <= p}
            best = min(fitting.values())
            tight = {c for c, score in fitting.items() if score == best}
            problem = Problem(len(graph), edges, measure, p, best[0] + rng.choice([0, 0, 0, 1]))
            node = Node(problem, root)
            assert agreeing(node, tight) == tight
            walk(node, tight, rng, accepted)
    return {rule for rule, count in accepted.items() if count}


@pytest.mark.parametrize("measure", MEASURES)
def test_on_every_graph_of_up_to_five_vertices(measure):
    assert {len(graph) for graph in SMALL} == {1, 2, 3, 4, 5} and len(nx.graph_atlas(53)) == 6
    assert walk_graphs(SMALL, measure, 25) == EVERY_RULE - (
        {"thin"} if measure == "size" else set()
    )


@pytest.mark.parametrize("measure", MEASURES)
def test_on_multigraphs(measure):
    graphs = [graph for seed in range(80) if len(graph := random_multigraph(seed, 7))]
    assert walk_graphs(graphs, measure, 10) >= {"join", "shun", "parts", "tie", "flow"}


def test_a_ledger_that_overstates_costs_is_caught(monkeypatch):
    spare = flows.Ledger.room
    monkeypatch.setattr(flows.Ledger, "room", lambda *arguments: spare(*arguments) + 1)
    with pytest.raises(AssertionError):
        walk_graphs(SMALL, "size", 25)
