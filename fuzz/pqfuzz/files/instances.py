"""A problem as the instance JSON that pqpart and outside solvers read."""

from __future__ import annotations

import json
from math import ceil
from typing import Any

from pqfuzz.case import Case, Question
from pqfuzz.files.stored import CARDINALITY_FORMAT, CONDITIONS_FORMAT, COUNT, FORMAT, Fields, one_of
from pqfuzz.problems import cardinality_of, changed, has_free_q, reweighted, tidy
from pqoracle.limits import Resource
from pqoracle.problem import MEASURES, OBJECTIVES, Problem
from pqpart.core.task import Run
from pqpart.formats.readers.instance import parse_instance
from pqpart.formats.text.options import Options
from pqpart.formats.text.source import Source
from pqpart.solving.oracles import as_problem

MAX_INSTANCE_VERTICES = 100_000


def instance_fields(problem: Problem, question: Question | None = None) -> dict[str, Any]:
    """With a question, the instance lacks the bound that is sought, and names the vertex
    or the objective."""
    fields: dict[str, Any] = {
        "format": FORMAT,
        "measure": problem.measure,
        "p": problem.p,
        "q": problem.q,
        "n": problem.n,
        "edges": [list(edge) for edge in problem.edges],
    }
    if problem.vertex_weights is not None:
        fields["vertex_weights"] = list(problem.vertex_weights)
    fields |= condition_fields(problem)
    if problem.has_cardinality:
        fields |= {"format": CARDINALITY_FORMAT, **cardinality_of(problem)}
    if question is not None and question.minimise is not None:
        del fields[question.minimise]
    if question is not None and question.vertex is not None:
        fields["vertex"] = question.vertex
    if question is not None and question.objective is not None:
        fields["objective"] = question.objective
        if has_free_q(problem):
            del fields["q"]
    return fields


def condition_fields(problem: Problem) -> dict[str, Any]:
    """The further limits and the groups, and the format that they need."""
    summed = (x for x in problem.limits if isinstance(x, Resource) and x.name not in MEASURES)
    fields = {
        "limits": {limit.name: limit.bound for limit in problem.limits},
        "attributes": {limit.name: list(limit.weights or ()) for limit in summed},
        "together": list(map(list, problem.together)),
        "apart": list(map(list, problem.apart)),
    }
    given: dict[str, Any] = {key: value for key, value in fields.items() if value}
    return given and {"format": CONDITIONS_FORMAT, **given}


def instance_text(problem: Problem, question: Question | None = None) -> str:
    return json.dumps(instance_fields(problem, question)) + "\n"


def read_instance(fields: Fields) -> Case:
    """The problem and the question that an instance states. A bound that is sought reads as 0."""
    if fields.need("n", COUNT) > MAX_INSTANCE_VERTICES:
        raise fields.error(f'"n" is past the limit of {MAX_INSTANCE_VERTICES:,} for one case')
    p, q, vertex = (fields.get(key, COUNT) for key in ("p", "q", "vertex"))
    objective = fields.get("objective", one_of(*OBJECTIVES))
    if objective and (p is None or vertex is not None):
        raise fields.error('with an "objective" it needs "p", and takes no "vertex"')
    if p is None and q is None:
        raise fields.error('it needs "p", "q" or both')
    if fields.values.get("blocks") or fields.values.get("fixed"):
        raise fields.error('a case cannot have "blocks" or "fixed", as pqfuzz names no clusters')
    source = Source(fields.source, "", Options(), [])
    instance = parse_instance(source, {"format": FORMAT, **fields.values}).instance
    graph, problem = instance.graph, as_problem(instance.task(Run()), q or 0)
    scales = (x.scale for x in problem.limits if isinstance(x, Resource))
    if max(graph.scale, graph.size_scale, *scales) > 1 or graph.m < len(fields.values["edges"]):
        raise fields.error("a case must have whole weights, and no loop or multiplicity 0")
    if vertex is not None and vertex >= graph.n:
        raise fields.error('"vertex" must be below n')
    if vertex is not None and instance.counts_clusters:
        raise fields.error('with "k", "max_k" or "min_size" it takes no "vertex"')
    problem = changed(reweighted(problem, tuple), edges=tidy(problem.edges))  # Tuples hash.
    # The task has these as the solver simplifies them, but a replay must ask what the file does.
    stated = {"k": instance.k, "max_k": instance.max_k, "min_size": ceil(instance.min_size or 0)}
    problem = changed(problem, min_size_weights=None, **stated)
    if objective:
        return Case(problem.within(q=q), Question(objective=objective))
    return Case(problem, Question(instance.minimised, vertex))
