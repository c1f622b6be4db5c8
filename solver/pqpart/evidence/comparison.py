"""Put one question to several methods, and see whether their answers can all be true."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations
from math import log10
from typing import Any

from pqoracle.claims import (
    Claim,
    Judgement,
    NamedGraph,
    NoCluster,
    NoPartition,
    ObjectiveBound,
    Rejected,
    Valid,
    claims_of,
    read_answer,
)
from pqoracle.errors import Died
from pqoracle.problem import Problem
from pqpart.core.instance import Instance
from pqpart.core.mishaps import MISHAPS
from pqpart.core.numbers import internal_q
from pqpart.core.outcome import Outcome, Status
from pqpart.core.settings import Settings
from pqpart.errors import InternalError, UnsupportedError
from pqpart.evidence.answers import judged_fields, named_graph
from pqpart.evidence.race import Race
from pqpart.solving.naming import in_callers_terms
from pqpart.solving.optimisation import Optimisation
from pqpart.solving.question import Question

__all__ = ["Opinion", "Panel", "conflicts", "judgement_of", "opinion_on"]

STEPS_A_SECOND = 1e6  # More than Python manages, so that a doubtful method gets its time.
MOMENT_SECONDS = 0.3


@dataclass(frozen=True)
class Opinion:
    """A method's result, or why it has none."""

    method: str
    result: Outcome | None = None
    refusal: str | None = None  # It does not take the instance.
    fault: str | None = None  # Its answer failed the recheck.
    excuse: str | None = None  # It was not waited for, as it could not be expected to finish.
    clusters: int | None = None  # How many it found. They stay behind in its process.
    claims: Sequence[Claim] = ()  # Those that are `Valid` have been rechecked.

    @property
    def is_answer(self) -> bool:
        """For an objective, a partition that is not proved best is none."""
        result = self.result
        if result is None or result.status == Status.UNKNOWN:
            return False
        return result.objective is None or result.status != Status.YES


@dataclass(frozen=True)
class Panel:
    """One question, and the time that each method gets for it."""

    instance: Instance
    settings: Settings

    def opinions(self, methods: Sequence[str], jobs: int, *, may_skip: bool) -> Iterator[Opinion]:
        """Each as it ends. The first goes ahead, as its bounds say what the others are in for."""
        first = self.consult(methods[0])
        yield first
        known = first.result if may_skip else None
        calls = {method: partial(self.consult, method, known) for method in methods[1:]}
        if jobs == 1:
            yield from (call() for call in calls.values())
            return
        with Race(calls, jobs, None) as race:
            for method, reply in race:
                if isinstance(reply, Died) and reply.was_killed:
                    yield Opinion(method, excuse=MISHAPS["worker_killed"])
                else:
                    yield reply if isinstance(reply, Opinion) else Opinion(method, fault=str(reply))

    def consult(self, method: str, known: Outcome | None = None) -> Opinion:
        """An estimate is of the worst case, so a method that it rules out still gets a moment."""
        settings = replace(self.settings, method=method, exact=True, jobs=1)
        run, seconds = settings.start_run(), settings.time_limit or 0
        kind = Question if self.instance.objective is None else Optimisation
        try:
            question = kind(self.instance, settings, run)
            power = _estimate(question, known) if isinstance(question, Question) else 0
            is_hopeless = power > log10(1 + seconds * STEPS_A_SECOND)
            if is_hopeless:
                run.deadline = time.monotonic() + min(seconds, MOMENT_SECONDS)
            result = in_callers_terms(self.instance, question.answer())
        except UnsupportedError as error:
            return Opinion(method, refusal=str(error))
        except InternalError as error:
            return Opinion(method, fault=str(error))
        if is_hopeless and result.status == Status.UNKNOWN and result.error_probability is None:
            return Opinion(method, excuse=f"it may take 10^{power:.0f} steps; name it to wait")
        clusters = None if result.grouping is None else len(result.grouping)
        named = named_graph(self.instance.graph)
        opinion = opinion_on(method, named, judged_fields(named, result))
        if opinion.fault:
            return opinion
        return replace(opinion, result=result.changed(graph=None, grouping=None), clusters=clusters)


def opinion_on(method: str, named: NamedGraph, fields: dict[str, Any]) -> Opinion:
    """The claims of an answer, with its clusters checked by the judges' own definition."""
    try:
        claims = claims_of(read_answer(named, fields))
    except Rejected as error:
        return Opinion(method, fault=f"its answer is at odds with itself: {error}")
    if claims and isinstance(claims[0], Valid):
        if faults := claims[0].faults():
            return Opinion(method, fault=f"its clusters are not valid ({faults[0].kind})")
        claims[0] = replace(claims[0], clusters=())
    return Opinion(method, claims=claims)


def _estimate(question: Question, known: Outcome | None) -> float:
    """The method's steps as a power of ten, at the bounds that another method has reached."""
    task, q, estimate = question.task, question.q, question.method.estimate
    if estimate is None or known is None or known.lower_bound is None or not task.graph.m:
        return 0
    if question.minimised == "p":
        task = replace(task, p=task.measure.internal(known.lower_bound))
    elif question.minimised == "q":
        q = max(0, internal_q(task.graph, known.lower_bound) - 1)
    return estimate(task, q)


def conflicts(named: NamedGraph, opinions: Iterable[Opinion]) -> list[str]:
    """Each contradiction, in words. Unfinished runs count too, through their bounds.

    The clusters have been rechecked, so the method that ruled them out is wrong.
    """
    return [
        f"{denier.method} rules out what {finder.method} shows, that {named.told(shown)}"
        for denier, finder in permutations(opinions, 2)
        for denial in denier.claims
        if isinstance(denial, NoPartition | ObjectiveBound)
        for shown in finder.claims
        if isinstance(shown, Valid) and shown.vertex is None and not shown.left_out
        if _is_within(shown.problem, denial.problem)
        if isinstance(denial, NoPartition)
        or (shown.objective and shown.objective[1] < denial.bound)
    ]


def judgement_of(opinion: Opinion, opinions: Iterable[Opinion]) -> Judgement:
    """That something does not exist is settled once another method says as much."""
    others = [claim for other in opinions if other is not opinion for claim in other.claims]

    def is_seconded(claim: NoCluster | NoPartition | ObjectiveBound) -> bool:
        return any(
            isinstance(other, type(claim))
            and getattr(other, "vertex", None) == getattr(claim, "vertex", None)
            and getattr(other, "bound", 0) >= getattr(claim, "bound", 0)
            and _is_within(claim.problem, other.problem)
            for other in others
        )

    proved = [
        claim
        for claim in opinion.claims
        if isinstance(claim, Valid)
        or (isinstance(claim, NoCluster | NoPartition | ObjectiveBound) and is_seconded(claim))
    ]
    return Judgement.of(opinion.claims, proved)


def _is_within(tight: Problem, loose: Problem) -> bool:
    is_alike = replace(tight, p=loose.p, q=loose.q, edges=loose.edges) == loose
    return is_alike and tight.p <= loose.p and tight.q <= loose.q
