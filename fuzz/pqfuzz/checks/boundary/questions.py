"""Random questions on a few named vertices, in the form that JSON gives them."""

from __future__ import annotations

from random import Random
from typing import Any

from pqoracle.problem import MEASURES, OBJECTIVES

Fields = dict[str, Any]  # A question, an answer or a verdict, as in JSON.
Edges = list[tuple[str, str, float]]  # The weights are halves, so that units play a part.

# What each part is if the user does not give it.
USUAL: Fields = {"measure": "size", "limits": {}, "together": [], "apart": []}
USUAL |= {"blocks": {}, "fixed": {}}
COUNTS = ("k", "max_k", "min_size")
PARTS = ("p", "q", "vertex", "objective", *COUNTS, *USUAL)


def drawn_question(rng: Random, names: list[str]) -> Fields:
    """Each part, and the `memory` of each vertex. A part that is None is not given."""
    p, q, kind = rng.randint(1, 4), rng.randint(0, 16) / 4, rng.randrange(4)
    bounds = [(p, q), (p, None), (None, q)]
    question = dict(zip("pq", rng.choice(bounds), strict=True)) | dict.fromkeys(COUNTS)
    question |= {
        "measure": rng.choice(["size", *MEASURES]),
        "limits": rng.choice([{}, {}, {"nondeg": rng.randint(0, 1)}, {"memory": p + 1}]),
        "together": [sorted(rng.sample(names, 2))] if rng.random() < 0.25 else [],
        "apart": [sorted(rng.sample(names, 2))] if rng.random() < 0.25 else [],
        "vertex": rng.choice(names) if kind == 0 else None,
        "objective": rng.choice(OBJECTIVES) if kind == 1 else None,
        "memory": {name: rng.randint(0, 2) for name in names},
        "blocks": _drawn_blocks(rng),
        "fixed": {v: rng.choice("ab") for v in rng.sample(names, rng.choice([0] * 8 + [1, 2]))},
    }
    if kind == 1:
        question["p"] = p
    if rng.random() < 0.4:
        for key in rng.choice([["k"], ["max_k"], ["min_size"], ["k", "min_size"]]):
            question[key] = rng.randint(1, 2 if key == "min_size" else 4)
    reconcile(question)
    return question


def _drawn_blocks(rng: Random) -> Fields:
    """Mostly none. Each has a capacity for its size, for its memory, or for both."""
    columns = rng.choice([["size"], ["memory"], ["size", "memory"]])
    names = "abc"[: rng.choice([0] * 8 + [2, 3])]
    return {name: {column: rng.randint(1, 4) for column in columns} for name in names}


def needs_memory(question: Fields) -> bool:
    return any("memory" in row for row in (question["limits"], *question["blocks"].values()))


def reconcile(question: Fields) -> None:
    """Change the parts that cannot be asked together with the others."""
    if question["vertex"]:
        question |= dict.fromkeys(COUNTS) | {"blocks": {}, "fixed": {}}
    if question["k"]:
        question["max_k"] = None
    named = len(question["blocks"] or set(question["fixed"].values()))
    for key in "k", "max_k":
        if question[key] and (question["blocks"] or question[key] < named):
            question[key] = named
    if question["blocks"]:
        question |= {"measure": "size", "objective": question["objective"] and "total-cut"}
        question["limits"] = {key: x for key, x in question["limits"].items() if key != "nondeg"}


def network(edges: Edges, memory: dict[str, int] | None) -> Any:
    import networkx as nx

    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from((name, {"memory": x}) for name, x in (memory or {}).items())
    graph.add_weighted_edges_from(edges)
    return graph
