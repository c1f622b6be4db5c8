"""Try to get false claims past the checker. Brute force says which claims are false.

The tests run a sample. As a script it runs as many attempts as asked:

    python tests/forgery.py --attempts 100000
"""

import argparse
import copy
import random
from collections import Counter
from itertools import count

import networkx as nx

import pqpart
from brute import MEASURES, cheapest_cuts, random_multigraph, with_twins
from pqoracle.checker import NamedGraph, Rejected, check_certificate
from pqoracle.checker.rules import check_steps

ATTEMPTS_PER_CLAIM = 12


def named(graph):
    sizes = [graph.nodes[u].get("size", 1) for u in graph]
    edges = list(graph.edges(data="weight"))
    return NamedGraph([str(u) for u in graph], edges, sizes, 1)


def random_case(seed):
    """At most 9 vertices, so that their names sort as their numbers do."""
    rng, graph = random.Random(seed), random_multigraph(seed, 7)
    graph = with_twins(graph, seed, rng.randint(0, 2))
    measure = MEASURES[seed % 3]
    weighted = measure == "size" and rng.random() < 0.3
    nx.set_node_attributes(graph, {u: rng.randint(0, 2) if weighted else 1 for u in graph}, "size")
    return rng, graph, measure, rng.randint(2, 6) if measure == "size" else rng.randint(0, 4)


def changed(rng, graph):
    graph = graph.copy()
    u, v = rng.sample(list(graph), 2)
    if graph.has_edge(u, v) and rng.random() < 0.5:
        graph.remove_edge(u, v)
    else:
        graph.add_edge(u, v, weight=rng.randint(1, 4))
    return graph


def corrupt(rng, steps, n):
    """Spoil one step, and return what was spoilt."""
    flows = [step for step in steps if step[0] == "flow"]
    step = rng.choice(flows if flows and rng.random() < 0.6 else steps)
    if rng.random() < 0.25:
        i = rng.randrange(len(steps))
        steps[i : i + 1] = rng.choice([[["gain"]], [steps[i], ["gain"]], [rng.choice(steps)] * 2])
        return "tree"
    if step[0] == "flow" and (len(step) == 4 or rng.random() < 0.5):
        step[2] = rng.choice([0, step[2] // 2, step[2] * 2, step[2] + 1, -step[2]])
        return "lambda"
    if step[0] == "flow":
        i = rng.randrange(4, len(step), 3)
        u, t, amount = step[i : i + 3]
        arcs = [
            [],
            [t, u, amount],
            [u, t, 2 * amount],
            [u, t, amount] * 2,
            [u, rng.randrange(n), amount],
        ]
        step[i : i + 3] = rng.choice(arcs)
        return "flow"
    if step[0] == "room":
        everyone = [u for each in step[1:] for u in each]
        step[1:] = rng.choice([[everyone], step[1:] * 2, [rng.sample(range(n), rng.randint(0, n))]])
        return "colours"
    step[1:] = [rng.randrange(n)] if step[0] == "branch" else [*step[1:], rng.randrange(n)]
    return "branch" if step[0] == "branch" else "barred"


def forge_from_true_proofs(seed):
    """Return the count of rejected forgeries by kind; raise AssertionError at an accepted one."""
    rng, graph, measure, p = random_case(seed)
    tally = Counter()
    v = max(graph, key=lambda u: graph.degree(u, "weight"))
    q = cheapest_cuts(graph, measure, p)[v]
    if not q:
        return tally
    true = pqpart.find_cluster(
        graph, v, measure, p, q - 1, vertex_weight="size", certificate=True
    ).certificate
    assert "there is no cluster" in check_certificate(named(graph), true)
    lies = [
        ("q", graph, p, q),
        ("p", graph, p + 1, q - 1),
        ("graph", changed(rng, graph), p, q - 1),
    ]
    for lie, subject, false_p, false_q in lies:
        if lie != "q" and cheapest_cuts(subject, measure, false_p)[v] > false_q:
            continue  # The claim is still true.
        judge = named(subject)
        for attempt in range(ATTEMPTS_PER_CLAIM):
            steps = copy.deepcopy(true["proof"]["steps"])
            tally.update(
                corrupt(rng, steps, len(graph)) for _ in range(1 + attempt % 3 if attempt else 0)
            )
            proof = {"kind": "search", "graph": judge.digest, "steps": steps}
            forged = true | {"p": false_p, "q": false_q, "lower_bound": false_q + 1, "proof": proof}
            try:
                claim = check_certificate(judge, forged)
            except Rejected as error:
                assert "proof" in str(error), error  # It got as far as the steps.
                tally.update(["attempts", f"false {lie}"])
            else:
                raise AssertionError(f"seed {seed} proves that {claim}")
    return tally


def random_step(rng, graph):
    u, edges = rng.choice(list(graph)), list(graph.edges(data="weight"))
    unit = rng.choice([1, 2, 6])
    flow = ["flow", rng.choice(["size", "misses"]), rng.randint(0, 3 * unit), unit]
    for a, b, weight in rng.sample(edges, min(len(edges), rng.randint(0, 3))):
        flow += [*rng.sample([a, b], 2), unit * weight]
    classes = [rng.sample(list(graph), 2) for _ in range(rng.randint(0, 1))]
    simple = [[rule, u] for rule in ("out", "dear", "twins", "branch")]
    return rng.choice([*simple, ["gain"], ["exceeded"], ["room", *classes], flow])


def forge_step_by_step(seed, q_offset=0, tries=300):
    """Keep whatever random step the checker lets by; return whether that completes a proof.

    The claim is barely false, or with `q_offset=-1` barely true. Any unsound rule would show.
    """
    rng, graph, measure, p = random_case(seed)
    graph = graph.subgraph(range(6)).copy()
    v = max(graph, key=lambda u: graph.degree(u, "weight"))
    q = cheapest_cuts(graph, measure, p)[v] + q_offset
    if q < 0:
        return False
    problem, steps = named(graph).problem(measure, p, q), []
    for _ in range(tries):
        steps.append(random_step(rng, graph))
        try:
            check_steps(problem, v, steps)
        except Rejected as error:
            if "still open" not in str(error):
                steps.pop()
        else:
            return True
    return False


def forge(attempts):
    tally, seeds = Counter(), count()
    while tally["attempts"] < attempts:
        tally += forge_from_true_proofs(next(seeds))
    return tally


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--attempts", type=int, default=100_000)
    attempts = parser.parse_args().attempts
    print("All rejected:", dict(forge(attempts)))
    built = attempts // 50
    assert not any(map(forge_step_by_step, range(built)))
    print(f"None of {built} proofs built step by step for a false claim was completed.")
