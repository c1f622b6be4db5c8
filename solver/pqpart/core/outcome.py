"""What a question comes to."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import MISSING, InitVar, dataclass, field, fields
from enum import StrEnum
from typing import Any, Literal, NoReturn, Self, cast

from pqpart.core.graph import Graph
from pqpart.core.grouping import Grouping
from pqpart.core.version import VERSION
from pqpart.errors import InputError

__all__ = ["Confirmable", "Confirmation", "Interrupted", "Outcome", "Status"]


class Status(StrEnum):
    """How a question ended."""

    YES = "yes"  # The clusters meet the given p and q.
    NO = "no"  # It is certain that no clusters do.
    OPTIMAL = "optimal"  # The clusters meet p and q, and what was sought is the least.
    UNKNOWN = "unknown"  # No answer yet. The bounds hold, and the clusters attain the upper one.


@dataclass(frozen=True)
class Confirmation:
    """What the oracles made of an answer. With nobody in `by` and no dispute, it is unconfirmed."""

    by: tuple[str, ...] = ()
    is_exact: bool = False  # Whether one of them worked in integers alone.
    silent: Mapping[str, str] = field(default_factory=dict)  # Why the others gave no answer.
    disputed_by: str | None = None
    dispute: str | None = None
    unconfirmed: tuple[str, ...] = ()  # In words, the claims that `by` did not get to.


class Confirmable:
    """An answer that the oracles can be asked to confirm."""

    confirmation: Confirmation | None

    @property
    def confirmed_by(self) -> list[str] | None:
        """With `confirm=True`, the methods that confirmed the answer; none if time ran out."""
        return None if self.confirmation is None else list(self.confirmation.by)


@dataclass(frozen=True, kw_only=True)
class Outcome(Confirmable):
    """What a question comes to. `pqpart.Result` describes the fields, and adds ways to view them.

    `graph` and `grouping` are no fields, so that they stay out of `asdict` and of comparisons.
    `origin` carries them through `dataclasses.replace`.
    """

    status: Status
    measure: str
    p: float | None
    q: float | None
    method: str
    clusters: list[set[Any]] | None = field(repr=False)
    blocker: Any
    lower_bound: float | None
    upper_bound: float | None
    minimised: Literal["p", "q"] | None = None
    objective: str | None = field(default=None, repr=False)
    objective_value: float | None = field(default=None, repr=False)
    objective_bound: float | None = field(default=None, repr=False)
    proved_by: str | None = field(default=None, repr=False, compare=False)
    chosen: tuple[str, ...] = field(default=(), repr=False)
    limits: dict[str, float] = field(default_factory=dict, repr=False)
    together: list[list[Any]] = field(default_factory=list, repr=False)
    apart: list[list[Any]] = field(default_factory=list, repr=False)
    k: int | None = field(default=None, repr=False)
    max_k: int | None = field(default=None, repr=False)
    min_size: float | None = field(default=None, repr=False)
    imbalance: float | None = field(default=None, repr=False)
    blocks: dict[Any, dict[str, float]] = field(default_factory=dict, repr=False)
    fixed: dict[Any, Any] = field(default_factory=dict, repr=False)
    cluster_names: list[Any] | None = field(default=None, repr=False)
    reason: str | None = field(default=None, repr=False, compare=False)
    start: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    unclustered: set[Any] | None = field(default=None, repr=False)
    admitting_q: dict[Any, float | None] | None = field(default=None, repr=False)
    error_probability: float | None = None
    vertex: Any = field(default=None, repr=False)
    certificate: dict[str, Any] | None = field(default=None, repr=False, compare=False)
    confirmation: Confirmation | None = field(default=None, repr=False, compare=False)
    counts: Mapping[str, int] = field(default_factory=dict, repr=False, compare=False)
    seconds: float = field(default=0.0, repr=False, compare=False)
    seed: int = field(default=0, repr=False, compare=False)
    version: str = field(default=VERSION, repr=False, compare=False)
    origin: InitVar[tuple[Graph, Grouping | None] | None] = None

    def __post_init__(self, origin: tuple[Graph, Grouping | None] | None) -> None:
        if origin is not None:
            graph, grouping = origin
            is_same = grouping is not None and vars(self)["clusters"] == grouping.named()
            vars(self)["origin"] = graph, grouping if is_same else None

    @classmethod
    def about(cls, graph: Graph, grouping: Grouping | None, **given: object) -> Self:
        """An outcome with these fields. The constructor would show in a small question's time."""
        outcome = object.__new__(cls)
        unset: dict[str, object] = {
            "clusters": None,
            "blocks": {},
            "fixed": {},
            "origin": (graph, grouping),
        }
        object.__setattr__(outcome, "__dict__", _DEFAULTS | unset | given)
        return outcome

    @property
    def graph(self) -> Graph:
        """The graph that was asked about."""
        if "origin" not in vars(self):
            raise InputError("this result was made by hand, and does not know its graph")
        return cast("Graph", vars(self)["origin"][0])

    @property
    def grouping(self) -> Grouping | None:
        """The clusters on vertex indices, with their measures and cuts."""
        return cast("Grouping | None", vars(self).get("origin", (None, None))[1])

    @property
    def counts_clusters(self) -> bool:
        """Whether the question gives the clusters a number, a least size or names."""
        return bool(self.k or self.max_k or self.min_size or self.blocks or self.fixed)

    def changed(self, **changes: object) -> Self:
        """A copy with other fields, or another `graph` or `grouping`. It builds no sets."""
        copy = object.__new__(type(self))
        if "graph" in changes or "grouping" in changes or "clusters" in changes:
            graph = changes.pop("graph") if "graph" in changes else self.graph
            grouping = changes.pop("grouping", None if "clusters" in changes else self.grouping)
            changes = {"clusters": None, **changes, "origin": (graph, grouping)}
        for name in changes:
            if name not in self.__dataclass_fields__:
                raise TypeError(f"a result has no field {name!r}")
        object.__setattr__(copy, "__dict__", vars(self) | changes)
        return copy

    def __bool__(self) -> NoReturn:
        raise TypeError('a result has no truth value, as "unknown" is not "no"; compare its status')


_DEFAULTS = {x.name: x.default for x in fields(Outcome) if x.default is not MISSING}


class _BuiltOnFirstUse:
    """`clusters` comes from the grouping. On a large graph, a set for each lone vertex can cost
    more than all the solving, and many callers want only the bounds."""

    def __set__(self, result: Outcome, clusters: object) -> None:
        vars(result)["clusters"] = clusters

    def __get__(self, result: Outcome | None, _: type) -> object:
        if result is None:
            return self
        held = vars(result)
        if held["clusters"] is None and result.grouping is not None:
            held["clusters"] = result.grouping.named()
        return held["clusters"]


Outcome.clusters = _BuiltOnFirstUse()  # type: ignore[assignment]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped the work. `result` holds the best clusters and bounds so far."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result
