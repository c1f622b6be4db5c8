"""All that decides a campaign's cases and checks. It stays the same when the campaign resumes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pqfuzz.case import QUESTIONS
from pqfuzz.checks.forgery import CHECKER
from pqfuzz.checks.trial import JUDGES_UNDER_TEST
from pqfuzz.files.instances import instance_fields, read_instance
from pqfuzz.files.stored import COUNT, FLAG, OBJECT, SHARE, Fields, list_of, one_of
from pqfuzz.findings.failures import read_solver_fields, solver_fields
from pqfuzz.generators.families import FAMILIES, LOOKALIKES, PIECE, VERTEX_WEIGHTS
from pqfuzz.generators.listing import MAX_ATLAS_VERTICES, is_graph6, listed_problems
from pqfuzz.generators.stream import DEFAULT_MAX_VERTICES, Stream
from pqfuzz.solvers.outside import Command
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import MEASURES, OBJECTIVES, Problem
from pqpart.solving.methods import METHODS

# With --limits; and without it, where no outside solver could be given a case that it cannot read.
ASKED_CONDITIONS_SHARE, OWN_CONDITIONS_SHARE = 0.9, 0.15
ASKED_COUNTS_SHARE, OWN_COUNTS_SHARE = 1, 0.08  # The same for --counts.
OBJECTIVE_SHARE = 0.1  # Of the drawn cases, in a campaign of our methods that names no questions.
OWN_SOLVERS = (*METHODS, *JUDGES_UNDER_TEST)


@dataclass(frozen=True)
class Plan:
    """A campaign's settings, as campaign.json holds them."""

    seed: int = 0
    methods: tuple[str, ...] = ()  # Those named. With none and no command, all share the cases.
    command: Command | None = None
    limits: Limits = field(default_factory=Limits)
    families: tuple[str, ...] = ()  # Those named.
    vertex_weights: bool = False  # Whether an outside solver takes them.
    questions: tuple[str, ...] = ()  # Those named.
    measures: tuple[str, ...] = MEASURES
    conditions_share: float = 0  # Of the drawn cases, which have further limits or groups.
    counts_share: float = 0  # Of the drawn cases, which have k, max_k or min_size.
    min_vertices: int | None = None
    max_vertices: int = DEFAULT_MAX_VERTICES
    exhaustive: int | None = None
    multiplicity: int = 1
    graph6: tuple[str, ...] = ()
    pieces: tuple[Problem, ...] = ()

    @property
    def named_solvers(self) -> tuple[str, ...]:
        return (OUTSIDE, *self.methods) if self.command else self.methods

    @property
    def solvers(self) -> tuple[str, ...]:
        return self.named_solvers or OWN_SOLVERS

    @property
    def is_listed(self) -> bool:
        return self.exhaustive is not None or bool(self.graph6)

    def listing(self) -> Iterator[Problem]:
        listed = listed_problems(self.exhaustive, self.graph6, self.multiplicity)
        return (x for x in listed if x.n >= (self.min_vertices or 0) and x.measure in self.measures)

    @property
    def vertices(self) -> range:
        return range(self.min_vertices or 1, self.max_vertices + 1)

    def stream(self) -> Stream:
        left_out = {
            PIECE: not self.pieces,
            LOOKALIKES: not self.conditions_share,
            VERTEX_WEIGHTS: "size" not in self.measures
            or (self.command is not None and not self.vertex_weights),
        }
        families = self.families or tuple(name for name in FAMILIES if not left_out.get(name))
        return Stream(
            self.seed,
            families,
            self.vertices[0],
            self.max_vertices,
            self.pieces,
            self.conditions_share,
            self.measures,
            tuple(name for name in OBJECTIVES if name in self.questions) or OBJECTIVES,
            self._objective_share(),
            self.counts_share if self.takes_counts else 0,
        )

    @property
    def takes_counts(self) -> bool:
        """Whether some solver is asked some question to which k and a least size apply."""
        own = (METHODS[name].takes_cardinality for name in self.solvers if name in METHODS)
        is_taken = self.command is not None or CHECKER in self.solvers or any(own)
        return is_taken and self.questions != ("vertex",)

    def _objective_share(self) -> float:
        if self.questions:
            return sum(name in OBJECTIVES for name in self.questions) / len(self.questions)
        is_taken = any(METHODS[name].takes_objectives for name in self.solvers if name in METHODS)
        return OBJECTIVE_SHARE if is_taken and self.command is None else 0


def plan_fields(plan: Plan) -> dict[str, Any]:
    plain = {key: value for key, value in vars(plan).items() if key not in ("command", "limits")}
    pieces = [instance_fields(piece) for piece in plan.pieces]
    return plain | solver_fields(plan.command, plan.limits) | {"pieces": pieces}


def read_plan(fields: Fields) -> Plan:
    def names(key: str, *choices: str) -> tuple[str, ...]:
        is_choice, description = one_of(*choices)
        return tuple(fields.need(key, (list_of(is_choice), f"a list, each entry {description}")))

    command, limits = read_solver_fields(fields)
    pieces = fields.need("pieces", (list_of(OBJECT[0]), "a list of instances"))
    plan = Plan(
        seed=fields.need("seed", (lambda seed: type(seed) is int, "a whole number")),
        methods=names("methods", *OWN_SOLVERS),
        command=command,
        limits=limits,
        families=names("families", *FAMILIES),
        vertex_weights=fields.need("vertex_weights", FLAG),
        questions=names("questions", *QUESTIONS) if "questions" in fields.values else (),
        measures=names("measures", *MEASURES) if "measures" in fields.values else MEASURES,
        conditions_share=fields.get("conditions_share", SHARE, 0),
        counts_share=fields.get("counts_share", SHARE, 0),
        min_vertices=fields.get("min_vertices", COUNT),
        max_vertices=fields.need("max_vertices", COUNT),
        exhaustive=fields.get("exhaustive", COUNT),
        multiplicity=fields.need("multiplicity", COUNT),
        graph6=tuple(fields.need("graph6", (list_of(is_graph6), "a list of graph6 strings"))),
        pieces=tuple(read_instance(Fields(fields.source, piece)).problem for piece in pieces),
    )
    lacks_pieces = PIECE in plan.families and not plan.pieces
    has_no_size = plan.max_vertices < 2 or not plan.vertices
    is_past_the_atlas = (plan.exhaustive or 0) > MAX_ATLAS_VERTICES
    if has_no_size or lacks_pieces or is_past_the_atlas or not plan.measures:
        raise fields.error("no campaign has these settings")
    return plan
