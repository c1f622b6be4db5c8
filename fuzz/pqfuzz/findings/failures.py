"""A failure file: an instance, with all that it takes to show the fault again."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from pqfuzz.case import FLAGS, Case, Question
from pqfuzz.checks.reduction import REDUCTION
from pqfuzz.checks.trial import JUDGES_UNDER_TEST
from pqfuzz.faults import Fault, Finding, Kind
from pqfuzz.files.instances import instance_fields, read_instance
from pqfuzz.files.stored import (
    CLUSTERS,
    COUNT,
    FLAG,
    OBJECT,
    SECONDS,
    TEXT,
    Fields,
    list_of,
    names_from,
    one_of,
    read_fields,
    stored_text,
)
from pqfuzz.narrowing import ANYTHING, Narrowing
from pqfuzz.solvers.outside import WAYS, Command
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import MEASURES, OBJECTIVES
from pqpart import METHODS


@dataclass(frozen=True)
class Origin:
    """The case of a campaign that first showed the fault."""

    index: int
    family: str
    vertices: int


@dataclass(frozen=True)
class Failure:
    """A finding, with the solver and the limits that a replay needs."""

    finding: Finding
    limits: Limits
    command: Command | None = None
    origin: Origin | None = None
    is_shrunk: bool = False
    replays: bool = True  # False if it was tried again, and did not show.
    narrowing: Narrowing = ANYTHING  # The campaign's, within which the case stays as it shrinks.


def failure_text(failure: Failure) -> str:
    finding, case = failure.finding, failure.finding.case
    values = {
        # An outside solver can be run on the file as it is.
        **instance_fields(case.problem, case.question if finding.solver == OUTSIDE else None),
        "solver": finding.solver,
        "fault": finding.fault.kind,
        "detail": finding.fault.detail,
        "cause": finding.fault.cause or None,
        "question": None if case.question == Question() else asdict(case.question),
        "witness": case.witness,
        "solver_clusters": finding.clusters,
        **solver_fields(failure.command, failure.limits),
        "found": failure.origin and asdict(failure.origin),
        "narrowing": None if failure.narrowing == ANYTHING else asdict(failure.narrowing),
        "shrunk": failure.is_shrunk,
        "replays": None if failure.replays else False,
        "earlier": [instance_fields(x.problem, x.question) for x in case.earlier] or None,
    }
    return stored_text({key: value for key, value in values.items() if value is not None})


def solver_names(command: Command | None) -> dict[str, str | None]:
    return {
        f"solver_{way}": command.line if command and command.way == way else None for way in WAYS
    }


def solver_fields(command: Command | None, limits: Limits) -> dict[str, Any]:
    return {
        **solver_names(command),
        "solver_directory": command and command.directory,
        "case_time_limit": limits.seconds,
        "memory_limit": limits.megabytes,
    }


def read_solver_fields(fields: Fields) -> tuple[Command | None, Limits]:
    command = None
    for way in WAYS:
        if (line := fields.get(f"solver_{way}", TEXT)) is not None:
            if command is not None:
                raise fields.error("it names two outside solvers")
            command = Command(line, fields.get("solver_directory", TEXT, "."), way)
    limits = Limits(
        fields.get("case_time_limit", SECONDS) or Limits.seconds,
        fields.get("memory_limit", COUNT) or Limits.megabytes,
    )
    return command, limits


def read_narrowing(fields: Fields) -> Narrowing:
    return Narrowing(
        tuple(fields.get("measures", names_from(*MEASURES), MEASURES)),
        fields.get("p", COUNT),
        fields.get("max_p", COUNT),
        fields.get("no_q", FLAG, False),
        fields.get("unweighted", FLAG, False),
    )


def read_case(fields: Fields) -> Case:
    """The case of a failure file, or of a bare instance."""
    bare, asked = read_instance(fields), fields.part("question")
    problem, stated = bare.problem, bare.question
    question = Question(
        minimise=asked.get("minimise", one_of("p", "q"), stated.minimise),
        vertex=asked.get("vertex", COUNT, stated.vertex),
        objective=asked.get("objective", one_of(*OBJECTIVES), stated.objective),
        seed=asked.get("seed", COUNT, 0),
        **{key: asked.get(key, FLAG, False) for key in FLAGS},
    )
    if stated.objective and not asked.values:  # A bare instance asks for the optimum.
        question = replace(question, exact=True)
    witness = fields.get("witness", CLUSTERS)
    vertices = [v for cluster in witness or () for v in cluster]
    if question.vertex is not None:
        vertices.append(question.vertex)
    if not all(0 <= v < problem.n for v in vertices):
        raise fields.error(f'"vertex" and "witness" must name vertices below n = {problem.n}')
    listed = fields.get("earlier", (list_of(OBJECT[0]), "a list of instances"), [])
    earlier = tuple(read_instance(Fields(fields.source, each)) for each in listed)
    return Case(problem, question, witness, earlier)


def read_solver(fields: Fields) -> str | None:
    solver: str | None = fields.get(
        "solver", one_of(*METHODS, OUTSIDE, REDUCTION, *JUDGES_UNDER_TEST)
    )
    return solver


def read_origin(fields: Fields) -> Origin | None:
    found = fields.part("found")
    if not found.values:
        return None
    index, vertices = found.need("index", COUNT), found.need("vertices", COUNT)
    return Origin(index, found.need("family", TEXT), vertices)


def read_failure(path: Path) -> Failure:
    fields = read_fields(path)
    kind = Kind(fields.need("fault", one_of(*Kind)))
    fault = Fault(kind, fields.get("detail", TEXT, ""), fields.get("cause", TEXT, ""))
    solver = read_solver(fields) or fields.need("solver", TEXT)
    finding = Finding(solver, fault, read_case(fields), fields.get("solver_clusters", CLUSTERS))
    command, limits = read_solver_fields(fields)
    is_shrunk, replays = fields.get("shrunk", FLAG, False), fields.get("replays", FLAG, True)
    narrowing = read_narrowing(fields.part("narrowing"))
    return Failure(finding, limits, command, read_origin(fields), is_shrunk, replays, narrowing)
