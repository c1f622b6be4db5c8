"""The assignment model for k clusters, in HiGHS and CP-SAT: x[v][j] puts vertex v in cluster j.

The clusters are interchangeable, so the i-th vertex by falling degree may use only the first i + 1.
An edge is cut if some cluster has its first end without its second. Summed over the clusters, that
is the extended objective of Validi and Buchanan, whose relaxation is the stronger.
"""

from __future__ import annotations

import math

from bench.peers.best import BestQuestion, Bounds


def _ranked(question: BestQuestion) -> list[int]:
    return sorted(question.weights, key=lambda v: -sum(question.weights[v].values()))


def _edges(question: BestQuestion) -> list[tuple[int, int, int]]:
    weights = question.weights
    return [(u, v, weight) for u in weights for v, weight in weights[u].items() if u < v]


def by_highs(question: BestQuestion) -> Bounds:
    import highspy

    from bench.peers.listing import solved_by_highs

    highs, clusters = highspy.Highs(), range(question.k or 0)
    highs.setOptionValue("output_flag", False)
    x = {}
    for rank, v in enumerate(_ranked(question)):
        x[v] = [highs.addIntegral(0, int(j <= rank)) for j in clusters]
        highs.addConstr(highs.qsum(x[v]) == 1)
    for j in clusters:
        size = highs.qsum(question.size(v) * x[v][j] for v in x)
        highs.addConstr(size <= question.p)
        highs.addConstr(size >= (question.min_size or 1))
        for u, v, weight in _edges(question):
            highs.addConstr(x[u][j] - x[v][j] - highs.addVariable(0, 1, weight) <= 0)
    return solved_by_highs(highs, question)


def by_cp_sat(question: BestQuestion) -> Bounds:
    from ortools.sat.python import cp_model

    from bench.peers.cpsat import one_worker

    model, clusters = cp_model.CpModel(), range(question.k or 0)
    x = {}
    for rank, v in enumerate(_ranked(question)):
        x[v] = [model.new_int_var(0, int(j <= rank), "") for j in clusters]
        model.add(sum(x[v]) == 1)
    terms = []
    for j in clusters:
        size = sum(question.size(v) * x[v][j] for v in x)
        model.add_linear_constraint(size, question.min_size or 1, question.p)
        for u, v, weight in _edges(question):
            leaves = model.new_bool_var("")
            model.add(x[u][j] - x[v][j] <= leaves)
            terms.append(weight * leaves)
    model.minimize(sum(terms))
    solver = one_worker(question.deadline)
    has_partition = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    value = solver.objective_value if has_partition else math.inf
    return Bounds.rounded(solver.best_objective_bound, value)
