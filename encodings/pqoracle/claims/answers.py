"""An answer in integers, and the one function that turns it into its claims."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from pqoracle.claims.counts import COUNTS
from pqoracle.claims.kinds import (
    Claim,
    Exists,
    NoCluster,
    NoPartition,
    ObjectiveBound,
    Record,
    Unclaimed,
    Valid,
)
from pqoracle.claims.rejection import require
from pqoracle.problem import Problem

QUESTION = ("measure", "p", "q", "limits", "attributes", "together", "apart", *COUNTS)


@dataclass(frozen=True)
class Answer:
    """The fields of docs/answers.md, on vertex numbers and with integer weights.

    `lower` and `upper` bound the smallest p if that is `minimised`, and else the smallest q.
    """

    problem: Problem  # The question. The bound that is minimised plays no part.
    status: str
    minimised: str | None = None
    vertex: int | None = None
    clusters: Sequence[Collection[int]] | None = None
    optimum: int | None = None  # What it gives for the bound that is minimised.
    lower: int | None = 0  # None says that no value will do.
    upper: int | None = None
    blocker: int | None = None
    unclustered: Collection[int] | None = None
    admitting_q: Mapping[int, int | None] = field(default_factory=dict)
    objective: str | None = None
    objective_value: int | None = None
    objective_bound: int | None = None
    is_q_free: bool = False  # Its q is only the largest cut, and binds no other partition.
    record: tuple[str, ...] = ()  # The names of its fields that tell how the run went,
    unknown: tuple[str, ...] = ()  # and of those that this release does not know.
    present: Collection[str] | None = None  # All that it has, so that no claim names another.

    def at(self, value: int | None) -> Problem:
        """The problem at this value of what `lower` and `upper` bound; for None, without it."""
        return self.problem.within(**{self.minimised or "q": value})


def claims_of(answer: Answer) -> list[Claim]:
    """All that the answer says, its clusters first. Raises Rejected unless its status follows."""
    _check_status(answer)
    claims = [*_existence(answer), *_refutation(answer), *_admissions(answer)]
    if answer.objective is not None and answer.objective_bound:
        problem = answer.at(None) if answer.is_q_free else answer.problem
        fields = ("objective_bound", "objective", "status", *QUESTION, "chosen")
        claims.append(ObjectiveBound(fields, problem, answer.objective, answer.objective_bound))
    idle = ("blocker",) * (answer.lower == 0 and answer.blocker is not None)
    claims += [Unclaimed(answer.unknown + idle)] * bool(answer.unknown + idle)
    claims += [Record(answer.record)] * bool(answer.record)
    if answer.present is not None:
        for claim in claims:
            vars(claim)["fields"] = tuple(filter(answer.present.__contains__, claim.fields))
    return claims


def _check_status(answer: Answer) -> None:
    """An optimum has one meaning: a value that the clusters attain, and a bound that meets it."""
    status, lower, upper = answer.status, answer.lower, answer.upper
    value, bound = answer.objective_value, answer.objective_bound
    is_partial = answer.vertex is not None or answer.unclustered is not None or answer.admitting_q
    require(
        not (is_partial and answer.problem.has_cardinality),
        "a number of clusters or a least size goes only with a whole partition",
    )
    endings: tuple[str, ...]
    if answer.minimised is None:
        endings = ("yes", "no", "optimal") if answer.objective else ("yes", "no")
        if status == "no" and lower is not None:  # No cut exceeds the total weight.
            require(lower > answer.problem.q or lower > answer.at(None).q, "q is not refuted")
    else:
        endings = ("no",) if lower is None else ("optimal",)
        is_stated = answer.optimum is not None or status == "optimal"
        require(not is_stated or answer.optimum == upper, "its value is not its bound")
    require(status in (*endings, "unknown"), "its status does not fit its question")
    has_clusters = answer.clusters is not None
    require(has_clusters or status in ("no", "unknown"), f"it says {status}, and has no clusters")
    require(
        (answer.unclustered is not None) == (status == "no" and has_clusters),
        "clusters and unclustered vertices go together, and only with a no",
    )
    if answer.objective is None or status in ("no", "unknown"):
        require(value is bound is None, "its objective value or bound belongs to no partition")
        is_met = upper is not None and lower == upper
    else:
        is_whole = answer.minimised is None and answer.vertex is None
        require(is_whole and value is not None, "it gives no partition's objective value")
        is_met = value == bound
        is_below = bound is None or bound < (value or 0)
        require(status == "optimal" or is_below, "its bound is not below its value")
    require(status != "optimal" or is_met, "the bounds do not meet")
    attained = answer.problem.q if upper is None and status == "yes" else upper
    require(attained is None or (lower is not None and lower <= attained), "its bounds cross")


def _existence(answer: Answer) -> Iterator[Claim]:
    """The clusters, and the upper bound."""
    problem, upper, vertex = answer.problem, answer.upper, answer.vertex
    fields = ("upper_bound", "status", *QUESTION, "vertex")
    if answer.clusters is not None:
        if answer.minimised or answer.status == "unknown":
            problem = answer.at(upper)
        elif upper is not None and answer.status != "no":
            problem = answer.at(min(upper, problem.q))
        left_out = frozenset(answer.unclustered or ())
        require(
            not left_out or all(map(left_out.isdisjoint, answer.clusters)),
            "a vertex is both clustered and unclustered",
        )
        value = answer.objective_value
        objective = None if value is None else (str(answer.objective), value)
        own = ("clusters", "cluster_names", "unclustered", "objective", "objective_value", *fields)
        yield Valid(own, problem, answer.clusters, vertex, left_out, objective)
    if upper is not None and (answer.clusters is None or answer.status == "no"):
        yield Exists(fields, answer.at(upper), vertex)


def _refutation(answer: Answer) -> Iterator[Claim]:
    """The lower bound: nothing exists just below it."""
    lower, vertex, blocker = answer.lower, answer.vertex, answer.blocker
    if lower == 0:
        return
    require(
        None in (vertex, blocker) or vertex == blocker, "its blocker is not the vertex asked about"
    )
    below = answer.at(None if lower is None else lower - 1)
    fields = ("lower_bound", "status", "minimised", *QUESTION, "vertex")
    root = blocker if vertex is None else vertex
    # A vertex that lies in no cluster of any size blocks a partition into any number of them.
    relaxed = below.relaxed if below.has_cardinality else below
    around = None if root is None else NoCluster(("blocker", *fields), relaxed, root)
    if vertex is None:
        yield NoPartition(fields, below, around)
    if around is not None:
        yield around


def _admissions(answer: Answer) -> Iterator[Claim]:
    """Each unclustered vertex lies in a cluster at its admitting q, and in none just below."""
    left_out, fields = set(answer.unclustered or ()), ("admitting_q", "unclustered")
    problem = answer.at(None) if answer.admitting_q and answer.minimised else answer.problem
    for v, q in answer.admitting_q.items():
        is_above = q is None or (answer.minimised != "q" and q > problem.q)
        require(v in left_out and is_above, "an admitting q leaves no vertex unclustered")
        yield NoCluster(fields, problem.within(q=None if q is None else q - 1), v)
        if q is not None:
            yield Exists(fields, problem.within(q=q), v)
    if len(left_out) > len(answer.admitting_q):
        yield Unclaimed(fields)
