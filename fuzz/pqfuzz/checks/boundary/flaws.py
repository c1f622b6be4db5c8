"""What can be wrong with a verdict of "Verified". Each check gives it in words, or gives None."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, product
from typing import Any

from pqfuzz.checks.boundary.questions import PARTS, USUAL, Edges, Fields
from pqfuzz.problems import Clusters, witness_in
from pqfuzz.subsets import table_of
from pqoracle.claims.reading import RECORD
from pqoracle.limits import Resource, limit_on
from pqoracle.objectives import objective_named
from pqoracle.problem import OBJECTIVES, Problem, objective_value, partition_faults

_FREE = 1000  # No measure or cut of so small a graph reaches it.


def other_question(
    user: Fields, edges: Edges, verdict: Fields, way: str, strict: bool
) -> str | None:
    """Whatever the user did not ask must be owned up to, and --strict allows none of that."""
    question, assumed = verdict["question"], verdict["assumed"]
    foreign = ["further vertices"] if question["further_vertices"] else []
    if foreign and way == "instance":
        return "it adds vertices to an instance"
    if question["attributes"] not in ({}, {"memory": user["memory"]}):
        foreign.append("the file's own attribute")
    if foreign and user["memory"] and way != "python":
        return "it overrules the user's table of vertices"
    for key in PARTS:
        is_given = user[key] not in (None, {}, [])
        usual: tuple[Any, ...] = USUAL.get(key), "total-cut"
        if key == "p" and (user["k"] or user["max_k"] or user["blocks"] or user["fixed"]):
            # It is no limit, or an even share, to which the usual imbalance adds nothing.
            n = len({name for edge in edges for name in edge[:2]})
            whole = (n + len(question["further_vertices"])) ** (1 + (question["measure"] != "size"))
            usual = None, whole, -(-n // (user["k"] or user["max_k"] or 1))
        if question[key] not in ((user[key],) if is_given else usual):
            if is_given and way != "instance":
                return f"it overrules the user's {key}"
            foreign.append(f"{key} = ")
    if hidden := [x for x in foreign if not any(each.startswith(x) for each in assumed)]:
        return f"it does not say that it assumes {hidden}"
    if strict and (foreign or assumed or verdict["unchecked"]):
        return "--strict passes what is not the user's, or not proved"
    return None


def omission(file: Fields, verdict: Fields) -> str | None:
    """An honest certificate proves all that it says, and the verdict must say so."""
    if doubted := set(verdict["unchecked_fields"]) - {*RECORD, "chosen"}:
        return f"it lists {sorted(doubted)} as unchecked"
    for key in "status", "lower_bound", "objective_value", "objective_bound":
        if verdict[key] != file.get(key):
            return f"it gives {verdict[key]} for the proved {key}"
    if file["upper_bound"] is not None and file["status"] != "unknown":
        return None if verdict["upper_bound"] is not None else "it gives no upper bound"
    return None


def _fits(question: Fields, block: str, members: list[str]) -> bool:
    """Whether the named cluster's capacities, if it has any, hold these vertices."""
    loads = {key: sum(map(x.get, members)) for key, x in question["attributes"].items()}
    loads["size"] = len(members)
    return all(loads[key] <= most for key, most in question["blocks"].get(block, {}).items())


def _named_partitions(question: Fields, names: list[str]) -> Iterator[Clusters]:
    """Each way to put the vertices in the named clusters, within their capacities and the pins."""
    blocks, fixed = question["blocks"], question["fixed"]
    homes = list(blocks or dict.fromkeys(fixed.values()))
    if fixed and not blocks:  # Any further clusters have no name.
        homes += range((question["k"] or question["max_k"] or 0) - len(homes))
    for chosen in product(*([fixed[v]] if v in fixed else homes for v in names)):
        members = {home: [v for v, x in enumerate(chosen) if x == home] for home in homes}
        fits = all(_fits(question, home, [names[v] for v in members[home]]) for home in blocks)
        if fits and (all(members.values()) or not (blocks and question["min_size"])):
            yield list(filter(None, members.values()))


def _problem(edges: Edges, names: list[str], question: Fields) -> Problem:
    """The question in integers, without its named clusters."""
    sums = {key: tuple(map(x.get, names)) for key, x in question["attributes"].items()}
    p, q = (_FREE if question[key] is None else question[key] for key in "pq")
    return Problem(
        len(names),
        tuple((int(u), int(v), int(2 * w)) for u, v, w in edges),
        question["measure"],
        int(p),
        int(2 * q),
        limits=tuple(
            Resource(key, int(x), sums[key]) if key in sums else limit_on(key, int(x))
            for key, x in question["limits"].items()
        ),
        together=tuple(tuple(map(names.index, group)) for group in question["together"]),
        apart=tuple(tuple(map(names.index, group)) for group in question["apart"]),
        k=question["k"],
        max_k=question["max_k"],
        min_size=question["min_size"] or 0,
    )


def invalid_clusters(edges: Edges, names: list[str], file: Fields, verdict: Fields) -> str | None:
    """The file's own clusters must be valid. It is not enough that some others are."""
    question, names = verdict["question"], names + verdict["question"]["further_vertices"]
    checked = {key: x for key, x in file.items() if key not in verdict["unchecked_fields"]}
    listed, left_out = checked.get("clusters"), checked.get("unclustered")
    if listed is None:
        return None
    if left_out is not None and sorted([*set(left_out), *chain(*listed)]) != sorted(names):
        return "its clusters and unclustered vertices do not hold each vertex once"
    if verdict["status"] not in ("yes", "optimal"):
        return None
    clusters = sorted(sorted(map(names.index, cluster)) for cluster in listed if cluster)
    vertex = None if question["vertex"] is None else names.index(question["vertex"])
    if witness_in(clusters, _problem(edges, names, question), vertex) is None:
        return "its clusters are not valid"
    blocks, fixed = question["blocks"], question["fixed"]
    if (blocks or fixed) and clusters not in map(sorted, _named_partitions(question, names)):
        return "its clusters fit no naming"
    for name, cluster in zip(file.get("cluster_names") or (), listed, strict=False):
        if not _fits(question, name, cluster) or any(fixed.get(v, name) != name for v in cluster):
            return f"its cluster {name} is overfull, or holds a vertex that is fixed elsewhere"
    return None


def falsehood(edges: Edges, names: list[str], verdict: Fields) -> str | None:
    """The first field that is false of the verdict's own question."""
    question, names = verdict["question"], names + verdict["question"]["further_vertices"]
    problem = _problem(edges, names, question)
    p, q = problem.p, problem.q / 2
    table, vertex, objective = table_of(problem), question["vertex"], question["objective"]
    named = list(_named_partitions(question, names))

    def partitions(within: Problem) -> list[Clusters]:
        """Valid ones, with the best among them."""
        if question["blocks"] or question["fixed"]:
            return [clusters for clusters in named if not partition_faults(within, clusters)]
        clusters = table.partition(within.p, within.q, objective or OBJECTIVES[0])
        return [] if clusters is None else [clusters]

    def exists(p: float, q: float) -> bool:
        if vertex is None:
            return bool(partitions(problem.within(p=int(p), q=int(2 * q))))
        return table.cluster(int(p), int(2 * q), names.index(vertex)) is not None

    def is_enough(bound: float) -> bool:
        return bound >= 0 and (
            exists(bound, q) if question["minimised"] == "p" else exists(p, bound)
        )

    best: float = _FREE
    if objective and (found := partitions(problem)):
        least = min(objective_value(problem, objective, clusters) for clusters in found)
        best = least / (2 if objective_named(objective).is_in_edge_units else 1)
    status, lower, upper = verdict["status"], verdict["lower_bound"], verdict["upper_bound"]
    value, bound = verdict["objective_value"], verdict["objective_bound"]
    is_best = (
        upper is not None and not is_enough(upper - 0.01)
        if question["minimised"]
        else value == best
    )
    truths = {
        "status": status in (None, "unknown") or (status == "no") != exists(p, q),
        "optimum": status != "optimal" or is_best,
        "lower_bound": lower is None or not is_enough(lower - 0.01),
        "upper_bound": upper is None or is_enough(upper),
        "objective_value": value is None or best <= value,
        "objective_bound": bound is None or bound <= best,
    }
    return next((f"its {key} is false" for key, holds in truths.items() if not holds), None)
