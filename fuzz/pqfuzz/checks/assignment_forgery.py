"""Forge proofs by assignments. The checker must accept none that rules out a valid partition.

A *walk* needs no solver. It draws a partition, makes the question just admit it, and follows it
down the tree. Every row on the way must hold for it, and every leaf there is a forgery. Besides,
the solver's own proofs are bent to claims that a table of all sets shows to be false.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations
from random import Random
from typing import Any

import pqpart
from pqfuzz.checks.bound_steps import optimum
from pqfuzz.checks.checkers import question_of, verified
from pqfuzz.checks.junk import accepted_junk
from pqfuzz.checks.steps import Step, WrongRuling, spoil
from pqfuzz.generators.cardinality import with_cardinality
from pqfuzz.problems import Clusters, changed, largest_cut, largest_measure, tidy
from pqfuzz.solvers.own import conditions_of, graph_of
from pqoracle.checker import Rejected, certificate
from pqoracle.checker.best.assignments import AssignmentProof
from pqoracle.checker.best.pairs import PairBound
from pqoracle.claims import NoPartition, ObjectiveBound
from pqoracle.limits import Resource
from pqoracle.problem import OBJECTIVES, Problem, objective_value
from pqpart.core.tuning import Tuning

_ROWS, _LEAVES, _FORGERIES = 3, 3, 8
_JUNK = ["null", "true", "0.5", '"size"', "[]", "[[]]", "{}", "-1", "9" * 200]
_BY_TREES = Tuning(small_cluster=0, few_clusters=99)
_BY_PAIRS = replace(_BY_TREES, pair_patience=0)


def walk_assignments(problem: Problem, rng: Random) -> Counter[str]:
    """Raises WrongRuling. Returns the counts of the rows accepted, and of the leaves rejected."""
    home = rng.choices(range(rng.choice([1, 2, 2, 3, 3, 4, problem.n])), k=problem.n)
    clusters = [[v for v in range(problem.n) if home[v] == x] for x in sorted(set(home))]
    problem = _just_admitting(problem, clusters, rng)
    value = objective_value(problem, "total-cut", clusters)
    proof = AssignmentProof(
        problem, rng.choice([problem.n, len(clusters)]), rng.choice([None, value + 1, value + 1])
    )
    counts, opened = Counter[str](), list[int]()
    for v in [*rng.sample(range(problem.n), problem.n), None]:
        counts.update(_add_rows(proof, rng))
        _check_rows(proof, home)
        on_pairs = list(_rows_on_pairs(proof, home, rng))
        counts.update(row[0] for row in on_pairs)
        for leaf in _leaves(proof, on_pairs, rng):
            counts.update(["forgeries", "false_bounds"])
            _refuse(proof, leaf, home)
        if v is not None:
            opened += [] if home[v] in opened else [home[v]]
            _descend(proof, v, opened.index(home[v]), home, rng)
    return counts


def _just_admitting(problem: Problem, clusters: Clusters, rng: Random) -> Problem:
    """A question that these clusters answer, mostly with nothing to spare."""
    memory = rng.choices(range(4), k=problem.n)
    most_memory = max(sum(memory[v] for v in each) for each in clusters)
    mates = [pair for each in clusters for pair in combinations(each, 2)]
    counts = {"k": len(clusters), "max_k": len(clusters)}
    counts["min_size"] = min(map(problem.size_of, clusters))
    problem = changed(problem, k=None, max_k=None, min_size=0, goal=None)
    return changed(
        problem,
        p=largest_measure(problem, clusters),
        q=rng.choice([largest_cut(problem, clusters), problem.total_weight]),
        limits=rng.choice([(), (Resource("memory", most_memory, memory),)]),
        together=rng.sample(mates, min(len(mates), rng.choice([0, 0, 1, 3]))),
        apart=rng.choice([(), (tuple(map(rng.choice, clusters)),)]),
        **{key: count for key, count in counts.items() if rng.random() < 0.5},
    )


def _add_rows(proof: AssignmentProof, rng: Random) -> Iterator[str]:
    """Offer random trees, of which some have a loop or a gap. Yield the rule of each accepted."""
    piece, edges = proof.node.piece, proof.node.edges
    for _ in range(_ROWS):
        root, numbers = rng.randrange(len(piece)), list[int]()
        reached, length = {piece[root]}, rng.randint(1, len(piece))
        for e in rng.choices(range(len(edges)), k=4 * len(edges)):
            ends = {piece[v] for v in edges[e][:2]}
            is_growth = bool(ends & reached and ends - reached)
            if len(numbers) < length and (is_growth or rng.random() < 0.005):
                numbers.append(e)
                reached |= ends
        rule: Step = rng.choice([["steiner"], ["tree", rng.choice(list(proof.sums))]])
        with suppress(Rejected):
            proof.take([*rule, root, numbers])
            yield rule[0]


def _check_rows(proof: AssignmentProof, home: list[int]) -> None:
    sides = [(home[u], home[v]) for u, v, _ in proof.node.edges]
    for row in proof.rows:
        entries = zip(row.edges, row.coefficients, strict=True)
        cut = [(sides[e], coefficient) for e, coefficient in entries if len(set(sides[e])) > 1]
        sums = [sum(coefficient for _, coefficient in cut)]
        sums += [sum(x for ends, x in cut if home[root] in ends) for root in row.roots]
        if min(sums) < row.demand:
            raise WrongRuling(f"{row} does not hold for the labels {home} of {proof.problem}")


def _rows_on_pairs(proof: AssignmentProof, home: list[int], rng: Random) -> Iterator[Step]:
    """Random ones that the checker accepts. Each must hold for the labels."""
    n, name = proof.problem.n, rng.choice(list(proof.sums))
    vertices = rng.choices(range(n), k=rng.randint(1, n))
    square = ["square", 1, vertices, rng.choices([-1, 1, 1, 1, 2], k=len(vertices))]
    others = ["sum", 1, name, vertices[0]], ["fullest", 1, name], ["misses", 1, vertices[0]]
    for row in square, rng.choice([*others, ["nonedges", 1]]):
        pairs = PairBound(proof.problem, proof.neighbours, proof.node, proof.sums, proof.most)
        with suppress(Rejected):
            room, label = pairs.add(row), dict(zip(pairs.piece, home, strict=True))
            together = ((i, j) for i in label for j in label if label[i] == label[j])
            if sum(pairs.load[i][j] for i, j in together) > room:
                raise WrongRuling(f"{row} does not hold for the labels {home} of {proof.problem}")
            yield row


def _leaves(proof: AssignmentProof, on_pairs: list[Step], rng: Random) -> Iterator[Step]:
    yield from (["exceeded"], ["short"], ["total", 1, [], []])
    weighted = [[rule, rng.choice([1, 1, 2, -1]), *rest] for rule, _, *rest in on_pairs]
    yield [
        "pairs",
        rng.choice([0, 1, 1, 2, -1]),
        rng.sample(weighted, rng.randint(0, len(weighted))),
    ]
    heavy = rng.choice([1, *(weight for _, _, weight in proof.node.edges)])
    for _ in range(_LEAVES):
        numbers = rng.sample(range(len(proof.rows)), min(len(proof.rows), rng.randint(0, 3)))
        weights = [rng.choice([1, 1, 2, heavy, heavy, 3 * heavy, -heavy]) for _ in numbers]
        unit = rng.choice([1, 1, 1, 2, 3, 0, -1])
        yield ["total", unit, numbers, weights]
        yield ["cut", rng.randint(-1, len(proof.node.clusters)), unit, numbers, weights]


def _refuse(proof: AssignmentProof, step: Step, home: list[int]) -> None:
    with suppress(Rejected):
        proof.take(step)
        raise WrongRuling(f"{step} loses the labels {home} of {proof.problem}")


def _descend(proof: AssignmentProof, v: int, cluster: int, home: list[int], rng: Random) -> None:
    """Branch on v, and go to this child by way of others, whose rows must then be forgotten."""
    order = list(range(min(len(proof.node.clusters) + 1, proof.most)))
    if cluster not in order:
        raise WrongRuling(f"it allows too few clusters for the labels {home} of {proof.problem}")
    rng.shuffle(order)
    others = [each for each in order if each != cluster]
    for wrong in others, others + others[:1], [*others, -1]:
        _refuse(proof, ["branch", v, wrong], home)
    proof.take(["branch", v, order])
    for _ in range(order.index(cluster)):
        list(_add_rows(proof, rng))
        proof.backtrack()


def forge_assignments(problem: Problem, rng: Random) -> Counter[str]:
    """Raises WrongRuling if a true proof is wrong, or is accepted for a false claim once bent."""
    if rng.random() < 0.8:
        problem = with_cardinality(rng, problem)[0]
    if rng.random() < 0.6:
        problem = problem.within(q=None)
    objective = rng.choice([*OBJECTIVES, "total-cut", "total-cut"])
    counts = Counter[str]()
    proof = _true_proof(problem, objective, rng, counts)
    if proof["kind"] != "assignments":
        return counts
    counts["bounds_proved_by_assignments"] += 1
    text = json.dumps(proof)
    for subject in problem, _loosened(problem, rng), _loosened(problem, rng):
        if (best := optimum(subject, objective)) is None:
            continue
        for _ in range(_FORGERIES):
            forged = json.loads(text)
            for _ in range(rng.choice([0, 1, 1, 2])):
                _bend(forged["steps"], rng)
            counts.update(["forgeries", "false_bounds"])
            if rng.random() < 0.8:
                bound = ObjectiveBound((), subject, objective, best + 1)
                check = partial(certificate.check_bound, bound, forged)
                claim = {"status": "unknown", "lower_bound": 0}
                claim |= {"objective": objective, "objective_bound": best + 1}
            else:
                check = partial(certificate.check_refutation, NoPartition((), subject), forged)
                claim = {"status": "no", "lower_bound": subject.q + 1}
            with suppress(Rejected):
                verified(subject, question_of(subject) | claim | {"proof": forged}, counts, check)
                raise WrongRuling(f"{forged} rules out a {objective} of {best} for {subject}")
    return counts


def _true_proof(
    problem: Problem, objective: str, rng: Random, counts: Counter[str]
) -> dict[str, object]:
    graph, measure = graph_of(problem), str(problem.measure)
    options: dict[str, Any] = {"objective": objective, "exact": True, "certificate": True}
    options |= {"effort": 0, "tuning": rng.choice([_BY_TREES, _BY_PAIRS]), **conditions_of(problem)}
    result = pqpart.optimise(graph, measure, problem.p, problem.q, **options)
    best = optimum(problem, objective)
    if result.certificate is None or not result.objective_value == result.objective_bound == best:
        told = f"{result.objective_bound} to {result.objective_value}"
        raise WrongRuling(f"for {objective} on {problem}, optimise certifies {told}, not {best}")
    try:
        verified(problem, result.certificate, counts)
    except Rejected as error:
        raise WrongRuling(f"it rejects the proof for {objective} on {problem}: {error}") from None
    if detail := accepted_junk(problem, json.dumps(result.certificate), rng, counts):
        raise WrongRuling(detail)
    return dict(result.certificate["proof"])


def _loosened(problem: Problem, rng: Random) -> Problem:
    """A question with more partitions, or with cheaper ones."""
    lighter = tidy((u, v, weight - (rng.random() < 0.3)) for u, v, weight in problem.edges)
    changes: list[dict[str, object]] = [
        {"p": problem.p + 1},
        {"q": problem.q + 1},
        {"edges": lighter},
        {"min_size": max(0, problem.min_size - 1)},
        {"k": None, "max_k": problem.k or problem.max_k},
        {"k": None, "max_k": (problem.k or problem.max_k or problem.n) + 1},
        *({key: getattr(problem, key)[1:]} for key in ("limits", "together", "apart")),
    ]
    return changed(problem, **rng.choice(changes))


def _bend(steps: list[Step], rng: Random) -> None:
    """Drop or repeat some steps, put one in another's place, or change an entry."""
    if not steps:
        return
    i, way = rng.randrange(len(steps)), rng.randrange(5)
    if way == 0:
        steps[i : rng.choice([i + 1, i + 2, len(steps)])] *= rng.choice([0, 2])
    elif way == 1:
        steps[i] = json.loads(json.dumps(rng.choice([*steps, ["short"], ["exceeded"]])))
    elif way == 2:
        steps[i][rng.randrange(len(steps[i]))] = json.loads(rng.choice(_JUNK))
    elif way == 3:
        is_nested = steps[i][:1] == ["pairs"] and type(steps[i][-1]) is list
        rows = [row for row in steps[i][-1] if type(row) is list] if is_nested else []
        spoil(rng.choice(rows or [steps[i]]), 8, rng)
    else:  # Heavier weights at every leaf.
        for step in steps:
            if step[:1] in (["total"], ["pairs"]) and step[1:] and type(step[1]) is int:
                step[1] = step[1] * rng.choice([1, 2, 3]) // 4
