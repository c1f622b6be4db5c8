"""Answer one row from standard input, with the fields of an `Attempt`. Start-up is not timed."""

from __future__ import annotations

import gc
import json
import sys
import time
from importlib import import_module
from pkgutil import walk_packages
from typing import Any

from bench.common.processes import peak_megabytes
from bench.peers.best import BestQuestion, Bounds, GaveUp
from bench.peers.exact import MODELS, model_of

# What `optimise` and the checker would import on first use.
LIBRARIES = ("numpy", "highspy")
PACKAGES = ("pqpart.objectives", "pqpart.search", "pqoracle.checker")

Edges = list[list[int]]
Fields = dict[str, Any]


def peer_fields(peer: str, n: int, edges: Edges, question: Fields, limit: float) -> Fields:
    model = model_of(peer, has_k="k" in question)
    weights: dict[int, dict[int, int]] = {u: {} for u in range(n)}
    for u, v, weight in edges:
        weights[u][v] = weights[v][u] = weight
    started = _start_clock()
    try:
        bounds = model(BestQuestion(weights, **question, deadline=started + limit))
    except GaveUp:
        bounds = Bounds()
    return {"seconds": time.monotonic() - started, **bounds._asdict()}


def own_fields(n: int, edges: Edges, question: Fields, limit: float, certify: bool) -> Fields:
    import pqpart

    for library in LIBRARIES:
        import_module(library)
    for package in PACKAGES:
        for module in walk_packages(import_module(package).__path__, f"{package}."):
            import_module(module.name)
    pqpart.optimise(pqpart.Graph.from_edges(2, [(0, 1, 1)]), p=1, certificate=certify)
    graph = pqpart.Graph.from_edges(n, edges, vertex_weights=question.pop("vertex_weight", None))
    started = _start_clock()
    result = pqpart.optimise(graph, **question, exact=True, time_limit=limit, certificate=certify)
    whole_call = time.monotonic() - started
    fields = {
        "seconds": result.seconds if certify else whole_call,
        "bound": result.objective_bound or 0,
        "value": result.objective_value,
        "counts": dict(result.counts),
        "proved_by": result.proved_by,
    }
    return fields | (_certified(result, whole_call - result.seconds) if certify else {})


def _certified(result: Any, writing: float) -> Fields:
    """Making the JSON text counts as writing, and parsing it as checking."""
    import pqpart

    if result.certificate is None:
        return {"fault": "wrote no certificate"}
    started = time.monotonic()
    text = json.dumps(result.certificate, separators=(",", ":"))
    written = time.monotonic()
    certificate = json.loads(text)
    try:
        pqpart.verify_certificate(result.graph, certificate)
    except pqpart.RejectedError as error:
        return {"fault": f"had its certificate rejected: {error}"}
    checked = time.monotonic()
    if (bound := certificate.get("objective_bound")) != result.objective_bound:
        return {"fault": f"certified the bound {bound}, not {result.objective_bound}"}
    times = {"writing_s": writing + written - started, "checking_s": checked - written}
    return {"certificate": times | {"size_kB": len(text) / 1000, "peak_MB": peak_megabytes()}}


def _start_clock() -> float:
    gc.collect()
    gc.freeze()  # No solver should pay for walking what start-up has left.
    return time.monotonic()


if __name__ == "__main__":
    order = json.load(sys.stdin)
    solver, certify = order.pop("solver"), order.pop("certify")
    is_peer = solver in MODELS
    print(
        json.dumps(
            peer_fields(solver, **order) if is_peer else own_fields(**order, certify=certify)
        )
    )
