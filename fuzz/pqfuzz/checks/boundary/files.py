"""The files that `verify` is given: true ones, and ways to tamper with them."""

from __future__ import annotations

import json
from collections import defaultdict
from copy import deepcopy
from random import Random

import pqpart
from pqfuzz.checks.boundary.questions import COUNTS, PARTS, USUAL, Edges, Fields, network
from pqoracle.objectives import objective_named
from pqoracle.problem import OBJECTIVES

_FIGURES = ("p", "q", "lower_bound", "upper_bound", "objective_value", "objective_bound")
_LIES: Fields = dict.fromkeys(_FIGURES, (None, 0, 1, 2, 3)) | {
    "status": ("yes", "no", "optimal", "unknown"),
    "minimised": (None, "p", "q"),
    "chosen": (["q"], ["p", "q"]),
    "objective": OBJECTIVES,
}


def true_file(rng: Random, edges: Edges, asked: Fields) -> Fields:
    """A certificate or a partial answer, for the nearest question that can be asked."""
    graph = network(edges, asked["memory"])
    options = {key: asked[key] for key in (*COUNTS, *USUAL) if asked[key]}
    takes_partial = options.keys().isdisjoint([*COUNTS, "blocks", "fixed"])
    options |= {"p": asked["p"], "q": asked["q"], "certificate": True}
    if asked["p"] is None and (asked["q"] is None or asked["objective"]):
        options["p"] = 2
    if asked["objective"]:
        result = pqpart.optimise(
            graph, **options, objective=asked["objective"], exact=True, effort=0
        )
    elif asked["vertex"]:
        result = pqpart.find_cluster(graph, asked["vertex"], **options)
    else:
        partial = takes_partial and rng.random() < 0.5
        result = pqpart.solve(graph, **options, polish=False, partial=partial)
    return dict(
        json.loads(json.dumps(result.to_dict() if result.unclustered else result.certificate))
    )


def tampered(rng: Random, file: Fields, user: Fields, edges: Edges) -> Fields:
    """With other clusters, without a field, labelled as the user's question, or with a lie."""
    draw = rng.random()
    if draw < 0.1:
        return _all_alone(file, edges)
    if draw < 0.3 and file.get("clusters"):
        return _rearranged(rng, file)
    if draw < 0.6:
        lost = "proof" if draw < 0.5 else rng.choice(list(file))
        return {key: x for key, x in file.items() if key != lost}
    if draw < 0.7:
        return file | {key: user[key] for key in rng.sample(PARTS, 4)}
    key = rng.choice(list(_LIES))
    return file | {key: rng.choice(_LIES[key])}


def _rearranged(rng: Random, file: Fields) -> Fields:
    """With the clusters' names shuffled, or with one vertex moved or listed twice."""
    if (names := file.get("cluster_names")) and rng.random() < 0.3:
        return file | {"cluster_names": rng.sample(names, len(names))}
    file = deepcopy(file)
    lists = [each for each in (*file["clusters"], file.get("unclustered")) if each]
    if lists:
        source, target = rng.choices(lists, k=2)
        target.append(vertex := rng.choice(source))
        if rng.random() < 0.7:
            source.remove(vertex)
    return file


def _all_alone(file: Fields, edges: Edges) -> Fields:
    """With single vertices as its optimum, figures that agree with them, and no proof."""
    degree = defaultdict[str, float](float)
    for u, v, weight in edges:
        degree[u] += weight
        degree[v] += weight
    file = {key: x for key, x in file.items() if key != "proof"}
    file["clusters"] = [[name] for name in degree]
    if file.get("objective") in OBJECTIVES:
        prices = objective_named(file["objective"])
        value = prices.per_cluster * len(degree) + prices.per_edge * sum(degree.values()) / 2
        file |= {"objective_value": value, "objective_bound": value}
        file["upper_bound"] = max(degree.values())
    elif file.get("minimised") == "q":
        file |= dict.fromkeys(("q", "lower_bound", "upper_bound"), max(degree.values()))
    return file
