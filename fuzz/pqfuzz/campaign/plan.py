"""All that decides a campaign's cases and checks. It stays the same when the campaign resumes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from dataclasses import fields as fields_of
from functools import cached_property
from typing import Any

from pqfuzz.case import QUESTIONS
from pqfuzz.checks.forgery import CHECKER
from pqfuzz.checks.trial import JUDGES_UNDER_TEST
from pqfuzz.files.instances import instance_fields, read_instance
from pqfuzz.files.stored import COUNT, FLAG, OBJECT, SHARE, Fields, list_of, names_from
from pqfuzz.findings.failures import read_narrowing, read_solver_fields, solver_fields
from pqfuzz.generators.families import FAMILIES, HARDNESS, LOOKALIKES, PIECE, PLAIN, VERTEX_WEIGHTS
from pqfuzz.generators.listing import MAX_ATLAS_VERTICES, is_graph6, listed_problems
from pqfuzz.generators.machinery import WIDEST
from pqfuzz.generators.stream import DEFAULT_MAX_VERTICES, Stream
from pqfuzz.narrowing import WITHOUT_Q, Narrowing
from pqfuzz.solvers.outside import Command
from pqfuzz.solvers.panel import OUTSIDE, REFEREE
from pqfuzz.solvers.watchdog import Limits
from pqoracle.problem import OBJECTIVES, Problem
from pqpart.solving.methods import METHODS

# With --limits; and without it, where no outside solver could be given a case that it cannot read.
ASKED_CONDITIONS_SHARE, OWN_CONDITIONS_SHARE = 0.9, 0.15
ASKED_COUNTS_SHARE, OWN_COUNTS_SHARE = 1, 0.08  # The same for --counts.
OBJECTIVE_SHARE = 0.1  # Of the drawn cases, in a campaign of our methods that names no questions.
# Past the table, judging an outside optimiser's answer takes as long as twenty smaller cases.
OUTSIDE_PAST_TABLE_SHARE = 0.15
OWN_SOLVERS = (*METHODS, *JUDGES_UNDER_TEST)


@dataclass(frozen=True)
class Plan(Narrowing):
    """A campaign's settings, as campaign.json holds them."""

    seed: int = 0
    methods: tuple[str, ...] = ()  # Those named. With none and no command, all share the cases.
    command: Command | None = None
    limits: Limits = field(default_factory=Limits)
    families: tuple[str, ...] = ()  # Those named.
    vertex_weights: bool = False  # Whether an outside solver takes them.
    questions: tuple[str, ...] = ()  # Those named.
    conditions_share: float = 0  # Of the drawn cases, which have further limits or groups.
    counts_share: float = 0  # Of the drawn cases, which have k, max_k or min_size.
    min_vertices: int | None = None
    max_vertices: int | None = None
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

    @property
    def learns(self) -> bool:
        """Whether its cases follow what its solver supports. Several solvers might differ."""
        return len(self.solvers) == 1 and not self.is_listed

    @cached_property
    def narrowing(self) -> Narrowing:
        return Narrowing(**{each.name: getattr(self, each.name) for each in fields_of(Narrowing)})

    def narrowed(self, changes: Mapping[str, Any]) -> Plan:
        """With these values for its fields, and only the questions that go with them."""
        plan = replace(self, **changes)
        return replace(plan, questions=tuple(filter(plan.allows_question, plan.questions)))

    def checked(self) -> Plan:
        """Raise InputError if its flags contradict its questions. `no_q` has default questions."""
        self.check(self.questions)
        if self.no_q and not self.questions:
            return replace(self, questions=("total-cut",) if self.command else WITHOUT_Q)
        return self

    def listing(self) -> Iterator[Problem]:
        listed = listed_problems(self.exhaustive, self.graph6, self.multiplicity)
        return (x for x in listed if x.n >= (self.min_vertices or 0) and self.allows_problem(x))

    @property
    def vertices(self) -> range:
        return range(self.min_vertices or 1, (self.max_vertices or DEFAULT_MAX_VERTICES) + 1)

    @cached_property
    def stream(self) -> Stream:
        return Stream(
            self.seed,
            self.families or tuple(filter(self._draws, FAMILIES)),
            self.vertices,
            self.max_vertices or WIDEST,
            self.narrowing,
            self.pieces,
            tuple(name for name in OBJECTIVES if name in self.questions) or OBJECTIVES,
            self._objective_share(),
            self.conditions_share,
            self.counts_share if self.takes_counts else 0,
            OUTSIDE_PAST_TABLE_SHARE if self.command else 1,
        )

    def _draws(self, name: str) -> bool:
        """Whether the family is among the default ones."""
        if needed := FAMILIES[name].needs_vertices:
            # An outside solver may keep a set in one word, and waits for the slow judge.
            default = WIDEST if REFEREE in self.solvers and self.command is None else 0
            return needed <= (self.max_vertices or default)
        may_weigh = self.vertex_weights or not (self.command or self.unweighted)
        return {
            PIECE: bool(self.pieces),
            PLAIN: not self.pieces,
            LOOKALIKES: self.conditions_share > 0,
            VERTEX_WEIGHTS: "size" in self.measures and may_weigh,
            HARDNESS: not (self.limits_p or self.unweighted),
        }.get(name, not (self.unweighted and FAMILIES[name].is_for_weights))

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


def settings_of(plan: Plan) -> dict[str, Any]:
    return {each.name: getattr(plan, each.name) for each in fields_of(plan)}


def plan_fields(plan: Plan) -> dict[str, Any]:
    plain = {key: x for key, x in settings_of(plan).items() if key not in ("command", "limits")}
    pieces = [instance_fields(piece) for piece in plan.pieces]
    return plain | solver_fields(plan.command, plan.limits) | {"pieces": pieces}


def read_plan(fields: Fields) -> Plan:
    command, limits = read_solver_fields(fields)
    pieces = fields.need("pieces", (list_of(OBJECT[0]), "a list of instances"))
    plan = Plan(
        **vars(read_narrowing(fields)),
        seed=fields.need("seed", (lambda seed: type(seed) is int, "a whole number")),
        methods=tuple(fields.need("methods", names_from(*OWN_SOLVERS))),
        command=command,
        limits=limits,
        families=tuple(fields.need("families", names_from(*FAMILIES))),
        vertex_weights=fields.need("vertex_weights", FLAG),
        questions=tuple(fields.get("questions", names_from(*QUESTIONS), ())),
        conditions_share=fields.get("conditions_share", SHARE, 0),
        counts_share=fields.get("counts_share", SHARE, 0),
        min_vertices=fields.get("min_vertices", COUNT),
        max_vertices=fields.get("max_vertices", COUNT),
        exhaustive=fields.get("exhaustive", COUNT),
        multiplicity=fields.need("multiplicity", COUNT),
        graph6=tuple(fields.need("graph6", (list_of(is_graph6), "a list of graph6 strings"))),
        pieces=tuple(read_instance(Fields(fields.source, piece)).problem for piece in pieces),
    )
    lacks_pieces = PIECE in plan.families and not plan.pieces
    has_no_size = plan.max_vertices in (0, 1) or not plan.vertices
    is_past_the_atlas = (plan.exhaustive or 0) > MAX_ATLAS_VERTICES
    if has_no_size or lacks_pieces or is_past_the_atlas or not plan.measures:
        raise fields.error("no campaign has these settings")
    return plan
