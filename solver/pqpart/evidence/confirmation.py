"""Have the oracles confirm an answer's claims, which takes far less than finding it again.

Clusters are checked against the definition. That a vertex lies in no cluster goes to SAT and ILP
side by side, and a bound on the objective to MaxSAT and ILP. So does a "no" under a number of
clusters that has no blocker. The search supplies what needs no
trust: a cluster to recheck, or a vertex to ask about.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any, TypeGuard

from pqoracle import errors
from pqoracle.claims import (
    Claim,
    Exists,
    Judgement,
    NoCluster,
    NoPartition,
    ObjectiveBound,
    Rejected,
    Valid,
    claims_of,
    read_answer,
)
from pqoracle.problem import objective_value
from pqpart.core.graph import Graph
from pqpart.core.mishaps import mishap_of
from pqpart.core.outcome import Confirmation, Outcome, Status
from pqpart.core.task import OutOfTime, Run, Task
from pqpart.core.uncrossing import uncross
from pqpart.evidence.answers import doubts_in_words, judged_fields, named_graph
from pqpart.evidence.race import Race
from pqpart.solving.driver import Driver
from pqpart.solving.methods import METHODS
from pqpart.solving.oracles import as_problem
from pqpart.solving.sweep import Corner

__all__ = ["Confirmer", "confirm_answer", "confirm_corners"]

COVER_ORACLES, PARTITION_ORACLES = ("sat-cover", "ilp-cover"), ("sat", "ilp")
EXACT = {"sat-cover", "sat"}
RECHECK = "recheck"  # It alone confirms an answer that rules nothing out.
# Once one oracle has confirmed, the other gets this long, or half as long again.
GRACE_SECONDS = 1.0


Denial = NoCluster | NoPartition | ObjectiveBound


class _Dispute(Exception):
    """Who disputes the answer, and why."""


def confirm_answer(task: Task, result: Outcome) -> Confirmation:
    if result.status == Status.UNKNOWN:
        return Confirmation()
    confirmer = Confirmer(task, result.method, result.graph)
    return confirmer.of_fields(judged_fields(confirmer.named, result))[0]


def confirm_corners(task: Task, method: str, corners: Sequence[Corner], last: int) -> Confirmation:
    """A frontier up to p = `last`: each corner is attained, and no lower q is before the next."""
    problem, claims, before = as_problem(task, 0), list[Claim](), task.graph.total
    for p, q, blocker in [*corners, (last + 1, None, None)]:
        if p > 0 and before >= 0 and task.graph.n:
            claims.append(NoPartition(("points",), problem.within(p=p - 1, q=before)))
        if q is not None:
            claims.append(Exists(("points",), problem.within(p=p, q=q), None))
            before = q - 1
        if q and blocker is not None:
            claims.append(NoCluster(("points",), problem.within(p=p, q=q - 1), blocker))
    return Confirmer(task, method).of_claims(lambda: claims)[0]


class Confirmer:
    """Settles claims about one task's graph, with every oracle but the method that made them."""

    def __init__(self, task: Task, method: str, graph: Graph | None = None) -> None:
        """`graph` is the caller's, where the task's has anchors."""
        self.task, self.named = task, named_graph(graph or task.graph)
        self.method = method

    def of_fields(self, fields: dict[str, Any]) -> tuple[Confirmation, Judgement]:
        return self.of_claims(lambda: claims_of(read_answer(self.named, fields)))

    def of_claims(self, listed: Callable[[], list[Claim]]) -> tuple[Confirmation, Judgement]:
        """The unclustered vertices come second, so that a short time confirms the rest."""
        claims, proved, confirmation = list[Claim](), list[Claim](), Confirmation()
        try:
            claims = listed()
            later = [claim for claim in claims if "admitting_q" in claim.fields]
            first = [claim for claim in claims if "admitting_q" not in claim.fields]
            confirmation = self._settle(first, COVER_ORACLES, proved)
            if later and confirmation.by:
                rest = self._settle(later, confirmation.by, proved)
                if rest.by and rest.by != (RECHECK,):
                    confirmation = replace(rest, silent={**confirmation.silent, **rest.silent})
            for bound in filter(_is_of_partitions, claims):
                before, confirmation = confirmation, Confirmation()
                confirmation = _both(before, self._ask_oracles(PARTITION_ORACLES, [bound]))
                proved += [bound] * bool(confirmation.by)
        except Rejected as error:
            confirmation = Confirmation(disputed_by=RECHECK, dispute=str(error))
        except _Dispute as dispute:
            confirmation = Confirmation(disputed_by=dispute.args[0], dispute=dispute.args[1])
        except OutOfTime:
            pass
        judgement = Judgement.of(claims, proved)
        if confirmation.by and (left := tuple(doubts_in_words(self.named, judgement))):
            confirmation = replace(confirmation, is_exact=False, unconfirmed=left)
        return confirmation, judgement

    def _settle(
        self, claims: list[Claim], oracles: Sequence[str], proved: list[Claim]
    ) -> Confirmation:
        """Add to `proved` those that are settled."""
        denials: dict[Claim, NoCluster] = {}
        for claim in claims:
            if isinstance(claim, Valid | Exists):
                shown = claim if isinstance(claim, Valid) else self._searched(claim)
                if not isinstance(shown, Valid):
                    raise _Dispute("search", f"it denies that {self.named.told(claim)}")
                if faults := shown.faults():
                    raise _Dispute(RECHECK, f"the clusters are not valid ({faults[0].kind})")
                proved.append(claim)
            elif isinstance(claim, NoCluster):
                denials[claim] = claim
            elif _is_of_partitions(claim):
                continue
            elif isinstance(claim, NoPartition) and claim.follows_from is None:
                shown = self._searched(Exists((), claim.problem, None))
                if isinstance(shown, Valid):
                    raise _Dispute("search", f"it finds that {self.named.told(shown)}")
                denials[claim] = shown
        if not denials:
            return Confirmation((RECHECK,), True)
        confirmation = self._ask_oracles(oracles, list(denials.values()))
        proved += denials if confirmation.by else ()
        return confirmation

    def _searched(self, sought: Exists) -> Valid | NoCluster:
        """What the search makes of it. It need not be trusted, as the outcome is checked."""
        problem, vertex, graph = sought.problem, sought.vertex, self.task.graph
        driver = Driver(METHODS["search"], vertex)
        driver.decide(replace(self.task, p=problem.p), problem.q)
        standing = driver.standing
        if standing.blocker is not None:
            return NoCluster((), problem, standing.blocker)
        groups = uncross(self.task.linked, standing.witness())
        alone = set(range(graph.n) if vertex is None else [vertex]).difference(*groups)
        return Valid((), problem, [*groups, *([v] for v in alone)], vertex)

    def _ask_oracles(self, oracles: Sequence[str], denials: Sequence[Denial]) -> Confirmation:
        run, started = self.task.run, time.monotonic()
        calls = {
            name: partial(_refutation, denials, run, name)
            for name in oracles
            if name != self.method
        }
        silent: dict[str, str] = {}
        with Race(calls, len(calls), run.deadline) as race:
            for name, reply in race:
                if isinstance(reply, Claim):
                    raise _Dispute(name, f"it finds that {self.named.told(reply)}")
                if reply is None:
                    race.stop_in(max(GRACE_SECONDS, (time.monotonic() - started) / 2))
                else:
                    is_late = isinstance(reply, errors.OutOfTime)
                    silent[name] = "it had not finished" if is_late else str(reply)
                    if mishap := mishap_of(reply):
                        run.counts[mishap] = 1
        by = tuple(name for name in calls if name not in silent)
        return Confirmation(
            by, not EXACT.isdisjoint(by), {name: silent[name] for name in calls if name in silent}
        )


def _is_of_partitions(claim: Claim) -> TypeGuard[NoPartition | ObjectiveBound]:
    """Whether no question about one vertex can settle it."""
    if isinstance(claim, NoPartition):
        return claim.follows_from is None and claim.problem.has_cardinality
    return isinstance(claim, ObjectiveBound)


def _both(first: Confirmation, second: Confirmation) -> Confirmation:
    """Of two sets of claims, which must both be confirmed."""
    by = tuple(name for name in (*first.by, *second.by) if name != RECHECK)
    return Confirmation(
        by if first.by and second.by else (),
        first.is_exact and second.is_exact,
        {**first.silent, **second.silent},
    )


def _refutation(
    denials: Sequence[Denial], run: Run, name: str
) -> Claim | errors.OracleError | None:
    """In a child: what rechecked clusters show against one of the denials."""
    oracle = import_module(f"pqoracle.{name.replace('-', '_')}")
    options = {"seed": run.seed, "reductions": run.reductions, "tuning": run.tuning}
    try:
        for denial in denials:
            problem = denial.problem
            if isinstance(denial, NoCluster):
                if oracle.find_cluster(problem, denial.vertex, **options):
                    return Exists((), problem, denial.vertex)
                continue
            if isinstance(denial, NoPartition):
                if oracle.find_partition(problem, **options) is not None:
                    return Exists((), problem, None)
                continue
            aim = denial.objective
            for _, clusters in oracle.minimise(problem, aim, below=denial.bound, **options):
                if clusters is not None:
                    value = objective_value(problem, aim, clusters)
                    return Valid((), problem, clusters, objective=(aim, value))
    except errors.OracleError as error:
        return error
    return None
