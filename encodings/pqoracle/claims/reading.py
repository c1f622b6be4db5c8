"""Read the JSON of an answer, which is untrusted, into integers."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from math import floor
from typing import Any

from pqoracle.claims.answers import Answer
from pqoracle.claims.counts import COUNTS, anchored, with_counts
from pqoracle.claims.named import NO_BOUND, NamedGraph, exact
from pqoracle.claims.rejection import require
from pqoracle.limits import Limit, Resource, limit_on
from pqoracle.objectives import objective_named
from pqoracle.problem import MEASURES, OBJECTIVES, Problem

CONDITIONS = ("limits", "attributes", "together", "apart")
CLAIMED = {
    *("format", "status", "measure", "p", "q", "minimised", "vertex", "chosen", "clusters"),
    *("lower_bound", "upper_bound", "blocker", "unclustered", "admitting_q", "proof"),
    *("objective", "objective_value", "objective_bound"),
    *CONDITIONS,
    *(*COUNTS, "cluster_names"),
}
RECORD = {
    *("method", "counts", "seconds", "seed", "version", "error_probability", "start", "proved_by"),
    *("confirmed_by", "confirmed_exactly", "unconfirmed", "disputed_by", "imbalance", "reason"),
}


def read_answer(graph: NamedGraph, fields: Mapping[str, Any]) -> Answer:
    """Raises Rejected if a field has the wrong shape. A field that is absent reads as null."""
    get = fields.get
    sought, objective, chosen = get("minimised"), get("objective"), get("chosen") or []
    has_counts = any(get(key) is not None for key in COUNTS)
    version = 3 if has_counts else 2 if any(get(key) for key in CONDITIONS) else 1
    is_known = get("format") in range(version, 4)
    require(is_known, f"its format is not {version}; a later release may read it")
    is_asked = sought in (None, "p", "q") and objective in (None, *OBJECTIVES)
    require(is_asked and chosen in ([], ["p"], ["q"], ["p", "q"]), "its question is malformed")

    def in_units(scale: int) -> Callable[[Any], int | None]:
        def whole(value: Any) -> int | None:
            is_whole = value is None or exact(value) * scale % 1 == 0
            require(is_whole, "a bound is finer than a weight")
            return None if value is None else int(exact(value) * scale)

        return whole

    def vertex(name: Any) -> int | None:
        return None if name is None else graph.vertex(name)

    def vertices(names: Any) -> list[int]:
        require(type(names) is list, "its clusters are not lists of names")
        return list(map(graph.vertex, names))

    clusters, unclustered, admitting = get("clusters"), get("unclustered"), get("admitting_q")
    require(
        type(clusters) in (list, type(None)) and type(admitting) in (dict, type(None)),
        "its clusters are no list, or its admitting q no object",
    )
    problem = read_problem(graph, {**fields, "p": None, "q": None})
    main, cut = problem.main_limit, in_units(graph.scale)
    measure = in_units(main.scale if isinstance(main, Resource) else 1)
    bound = measure if sought == "p" else cut
    value = cut if objective is None else in_units(graph.objective_scale(objective))
    require(get("p") is not None or sought == "p", "it has no p")
    problem = problem.within(p=measure(get("p")), q=None)
    if sought != "q" and (get("q") is not None or "q" not in chosen):
        problem = problem.within(q=min(problem.q, floor(graph.scaled(get("q")))))
    check_objective(problem, objective)
    if clusters is not None:
        clusters = anchored(problem, list(map(vertices, clusters)), get("cluster_names"))
    return Answer(
        problem,
        str(get("status")),
        sought,
        vertex(get("vertex")),
        clusters,
        optimum=bound(get(sought)) if sought else None,
        lower=bound(get("lower_bound")),
        upper=bound(get("upper_bound")),
        blocker=vertex(get("blocker")),
        unclustered=None if unclustered is None else vertices(unclustered),
        admitting_q={graph.vertex(name): cut(q) for name, q in (admitting or {}).items()},
        objective=objective,
        objective_value=value(get("objective_value")),
        objective_bound=value(get("objective_bound")),
        is_q_free="q" in chosen,
        record=tuple(key for key in fields if key in RECORD or (key == "chosen" and "p" in chosen)),
        present=fields.keys(),
        unknown=tuple(key for key in fields if key not in CLAIMED and key not in RECORD),
    )


def check_objective(problem: Problem, objective: str | None) -> None:
    """An anchor would make an empty cluster count."""
    if objective is not None and problem.naming is not None and problem.n > problem.naming.plain.n:
        require(not objective_named(objective).per_cluster, "named clusters cannot be counted")


def read_problem(graph: NamedGraph, fields: Mapping[str, Any]) -> Problem:
    """What a question asks of a partition, with each upper bound rounded down."""
    measure, p, q = (fields.get(key) for key in ("measure", "p", "q"))
    require(measure in MEASURES, "its question is malformed")
    limits, attributes, together, apart = (fields.get(key) for key in CONDITIONS)
    are_objects = all(type(each) in (dict, type(None)) for each in (limits, attributes))
    require(are_objects, "its limits or its attributes are no object")

    def limit(name: str, bound: Any) -> Limit:
        if name in MEASURES:
            made = limit_on(name, 0, graph.sizes and tuple(graph.sizes), graph.size_scale)
        else:
            values: Any = (attributes or {}).get(name)
            is_whole = type(values) is dict and values.keys() == graph.number.keys()
            require(is_whole, "a limit's attribute lacks a vertex, or has one too many")
            weights, scale = [exact(values[vertex]) for vertex in graph.names], 1
            while any(weight * scale % 1 for weight in set(weights)):
                scale *= 10
            made = Resource(name, 0, tuple(int(weight * scale) for weight in weights), scale)
        return replace(made, bound=floor(exact(bound) * getattr(made, "scale", 1)))

    def groups(listed: Any) -> list[list[int]]:
        is_shaped = type(listed) is list and all(type(group) is list for group in listed)
        require(is_shaped, "its groups are not lists of names")
        found = [list(map(graph.vertex, group)) for group in listed]
        require(all(len(set(group)) == len(group) for group in found), "a group repeats a vertex")
        return found

    largest = NO_BOUND if p is None else limit(str(measure), p).bound
    problem = replace(
        graph.problem(str(measure), largest, NO_BOUND if q is None else floor(graph.scaled(q))),
        limits=[limit(*each) for each in (limits or {}).items()],
        together=groups([] if together is None else together),
        apart=groups([] if apart is None else apart),
    )
    if all(fields.get(key) is None for key in COUNTS):
        return problem
    return with_counts(graph, problem, fields, lambda name: limit(name, 0))
