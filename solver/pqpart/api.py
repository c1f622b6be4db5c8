"""The Python calls: `solve` and `optimise` for the whole graph, `find_cluster` for one vertex."""

from __future__ import annotations

import logging
import math
import time
from collections import Counter
from collections.abc import Callable, Hashable
from contextlib import closing, suppress
from dataclasses import replace
from functools import cache
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeVar

from pqpart.core.conditions import Conditions, Groups, Limits
from pqpart.core.graph import index_of
from pqpart.core.measures import Function, MeasureFunction
from pqpart.core.mishaps import surviving
from pqpart.core.numbers import whole_number
from pqpart.core.outcome import Confirmation, Interrupted
from pqpart.core.staircase import Point
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY, Run, Task
from pqpart.core.tuning import TUNING, Tuning
from pqpart.core.workers import Workers
from pqpart.errors import Disputed, InputError, UnsupportedError
from pqpart.evidence.certificates import BoundSteps, certificate_of, check_certifiable, proved_claim
from pqpart.formats.objects.convert import GraphLike, VertexWeight, Weight, as_graph
from pqpart.formats.objects.vertices import Start, clusters_of
from pqpart.outputs.wording import confirmation_lines
from pqpart.result import Frontier, Result
from pqpart.solving.question import OnBounds, Question

if TYPE_CHECKING:
    from pqpart.solving.frontier import FrontierQuestion
    from pqpart.solving.optimisation import Optimisation

__all__ = [
    "find_cluster",
    "frontier",
    "frontier_of",
    "is_compiled",
    "optimise",
    "solve",
    "start_run",
    "verify_certificate",
]

Answer = TypeVar("Answer", Result, Frontier)


def solve(
    graph: GraphLike,
    measure: str | MeasureFunction = "size",
    p: float | None = None,
    q: float | None = None,
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    method: str = "search",
    time_limit: float | None = None,
    polish: bool = True,
    partial: bool = False,
    certificate: bool = False,
    confirm: bool = False,
    reductions: bool = True,
    seed: int | None = 0,
    error_probability: float = DEFAULT_ERROR_PROBABILITY,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
    on_bounds: OnBounds | None = None,
    jobs: int | None = 1,
    tuning: Tuning = TUNING,
) -> Result:
    """Split a graph into clusters that each have a measure of at most p and a cut of at most q.

    With both bounds, decide whether that can be done. With one, find the smallest other.

    Args:
        graph: What `read_graph` returns, a networkx or igraph graph, an adjacency matrix, or a
            table or list of edges.
        measure: `size`, `nonedge`, `nondeg`, or a function of a frozenset of nodes that never
            falls as the set grows.
        p: The largest measure of a cluster.
        q: The most edge weight that may leave a cluster.
        limits: Further bounds on each cluster, by name: a measure, or a node attribute, whose sum
            counts. For example {"nondeg": 2, "memory": 64}.
        together: Groups of nodes that must each share a cluster.
        apart: Groups of nodes of which no two may.
        method: A name from `METHODS`.
        time_limit: Seconds, after which the status is `unknown`, with the best found so far.
        polish: Lower the total cut within the same p and q, so that natural groups come out whole.
        partial: After a `no`, cluster every node that can be, and list the others.
        certificate: Also prove the answer, once it is found. That is not bound by the time limit.
        confirm: Also have the SAT and ILP oracles confirm it, within the time limit.
        reductions: Let those oracles narrow their models, be they the method or confirming it.
        seed: For the methods that make random choices.
        error_probability: The most chance that a randomised method misses clusters that exist.
        weight: The edge attribute or column of weights, 1 where absent; None ignores weights.
            A function is called with (u, v, attributes), as in networkx.
        vertex_weight: A node attribute, a mapping from the nodes, or a sequence in their order.
            A cluster's `size` is then the sum of those numbers.
        round_weights: Round the edge weights to this many decimal digits.
        on_bounds: Called with (lower, upper) whenever one of them moves.
        jobs: The most processes that share the work of `search`, unless the measure is a function.
            None is one for each core, after a second. Any number gives the same answer.
        tuning: For our own tests and fuzzer. Its fields are not public.

    Raises:
        InputError: An argument is wrong.
        UnsupportedError: The method does not take this instance.
        RejectedError: With `confirm`, an oracle shows that the answer is wrong.
        Interrupted: Ctrl-C; a KeyboardInterrupt whose `result` is the best found so far.

    >>> import networkx as nx
    >>> result = solve(nx.barbell_graph(3, 0), "size", p=3)
    >>> result.q, result.clusters
    (1, [{0, 1, 2}, {3, 4, 5}])

    Reference: D. Lokshtanov and D. Marx, "Clustering with Local Restrictions".
    """
    run = start_run(time_limit, seed, error_probability, reductions, tuning, jobs)
    own = as_graph(
        graph,
        weight=weight,
        vertex_weight=vertex_weight,
        round_weights=round_weights,
        summed=limits,
    )
    conditions = Conditions.of(own, limits, together, apart)
    question = Question(
        own, measure, p, q, method, run, polish=polish, partial=partial, conditions=conditions
    )
    return _answer(question, on_bounds, certificate, confirm)


def optimise(
    graph: GraphLike,
    measure: str | MeasureFunction = "size",
    p: float | None = None,
    q: float | None = None,
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    objective: str = "total-cut",
    start: Start | None = None,
    exact: bool = False,
    gap: float | None = None,
    effort: float = 1,
    method: str = "search",
    time_limit: float | None = None,
    partial: bool = False,
    certificate: bool = False,
    confirm: bool = False,
    reductions: bool = True,
    seed: int | None = 0,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
    on_bounds: OnBounds | None = None,
    jobs: int | None = 1,
    tuning: Tuning = TUNING,
) -> Result:
    """Find the best partition whose clusters have a measure of at most p and a cut of at most q.

    The status is `optimal` if it is proved best, `yes` if it is only valid, and `no` if none is.
    The other arguments and the errors are those of `solve`.

    Args:
        p: By default, the largest measure among the communities that modularity finds.
        q: By default a cluster's cut is free, and the result's `q` is the largest.
        objective: `total-cut`, the weight between clusters, which are then connected; or
            `clusters`, their number.
        start: A partition to improve: clusters, or a label for each node. The result is no worse
            than a valid one. An invalid one is repaired; see the result's `start`.
        exact: Go on until the partition is proved best, or until the time limit.
        gap: Stop once the bound is within this fraction of the value. It implies `exact`.
        effort: Multiplies the steps that a run spends before any proof.
        method: `search`; or `exhaustive`, `sat` or `ilp`, which are always exact.
        certificate: Prove a `no`; or the partition and its `objective_bound`, also if stopped.
        confirm: Also have MaxSAT and ILP confirm the `objective_bound`, within the time limit.
        on_bounds: Called with (objective_bound, objective_value) whenever one of them moves.

    >>> import networkx as nx
    >>> result = optimise(nx.ring_of_cliques(3, 4), p=5, exact=True)
    >>> print(result.status, result.total_cut, result.clusters[0])
    optimal 3 {0, 1, 2, 3}
    """
    from pqpart.solving.optimisation import Optimisation

    run = start_run(time_limit, seed, reductions=reductions, tuning=tuning, jobs=jobs)
    own = as_graph(
        graph,
        weight=weight,
        vertex_weight=vertex_weight,
        round_weights=round_weights,
        summed=limits,
    )
    conditions = Conditions.of(own, limits, together, apart)
    question = Optimisation(
        own,
        measure,
        p,
        q,
        method,
        run,
        objective=objective,
        exact=exact or gap is not None,
        effort=effort,
        partial=partial,
        conditions=conditions,
        start=None if start is None else clusters_of(own, start),
        gap=gap,
        records=certificate,
    )
    steps = question.bound_steps if question.method.partition is None else None
    return _answer(question, on_bounds, certificate, confirm, steps)


def find_cluster(
    graph: GraphLike,
    vertex: Hashable,
    measure: str | MeasureFunction = "size",
    p: float | None = None,
    q: float | None = None,
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    method: str = "search",
    time_limit: float | None = None,
    certificate: bool = False,
    confirm: bool = False,
    reductions: bool = True,
    seed: int | None = 0,
    error_probability: float = DEFAULT_ERROR_PROBABILITY,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
    on_bounds: OnBounds | None = None,
    jobs: int | None = 1,
    tuning: Tuning = TUNING,
) -> Result:
    """Find one cluster that holds `vertex`; without q, its cheapest.

    The other arguments and the errors are those of `solve`. The result's `clusters` has one entry.

    >>> import networkx as nx
    >>> result = find_cluster(nx.path_graph(6), 1, "size", p=2)
    >>> result.q, result.clusters
    (1, [{0, 1}])
    """
    run = start_run(time_limit, seed, error_probability, reductions, tuning, jobs)
    own = as_graph(
        graph,
        weight=weight,
        vertex_weight=vertex_weight,
        round_weights=round_weights,
        summed=limits,
    )
    conditions = Conditions.of(own, limits, together, apart)
    question = Question(
        own, measure, p, q, method, run, index_of(own, vertex), conditions=conditions
    )
    return _answer(question, on_bounds, certificate, confirm)


def frontier(
    graph: GraphLike,
    measure: str | MeasureFunction = "size",
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    max_p: float | None = None,
    method: str = "search",
    time_limit: float | None = None,
    seed: int | None = 0,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
    jobs: int | None = 1,
    confirm: bool = False,
    tuning: Tuning = TUNING,
) -> Frontier:
    """Find every Pareto-optimal pair (p, q), up to `max_p` or else until q is 0.

    The other arguments are those of `solve`.

    >>> import networkx as nx
    >>> frontier(nx.barbell_graph(3, 0)).points
    [Point(p=1, q=3), Point(p=3, q=1), Point(p=6, q=0)]
    """
    from pqpart.solving.frontier import FrontierQuestion

    run = start_run(time_limit, seed, tuning=tuning, jobs=jobs)
    own = as_graph(
        graph,
        weight=weight,
        vertex_weight=vertex_weight,
        round_weights=round_weights,
        summed=limits,
    )
    conditions = Conditions.of(own, limits, together, apart)
    question = FrontierQuestion(own, measure, max_p, method, run, conditions)
    if confirm:
        _check_confirmable(question.task)
    return frontier_of(question, confirm, lambda *_: None)


def frontier_of(
    question: FrontierQuestion, confirm: bool, on_point: Callable[[Point, Any], None]
) -> Frontier:
    """Each point goes to `on_point` with its blocker. Only a whole frontier is confirmed."""
    unconfirmed, run = Confirmation() if confirm else None, question.task.run
    try:
        with surviving(run.counts), closing(run.workers):
            for point, blocker in question.points():
                on_point(point, blocker)
            found = replace(question.answer(Frontier), confirmation=unconfirmed)
            if not (confirm and found.complete):
                return found
            from pqpart.evidence.confirmation import confirm_corners

            last = question.task.measure.largest if question.last is None else question.last
            confirmed = confirm_corners(question.task, question.method.name, question.found, last)
            return _undisputed(replace(found, confirmation=confirmed))
        return replace(question.answer(Frontier, at_once=True), confirmation=unconfirmed)
    except KeyboardInterrupt:
        found = replace(question.answer(Frontier, at_once=True), confirmation=unconfirmed)
        raise Interrupted(found) from None


def verify_certificate(
    graph: GraphLike,
    certificate: dict[str, Any],
    *,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
) -> str:
    """Check a certificate against the graph alone, and return the claim that it proves.

    The options are those of `solve`. The checker shares no code with the solver.

    Raises:
        RejectedError: It is malformed, made for another graph, or does not prove its claim.
    """
    limits = certificate.get("limits") if isinstance(certificate, dict) else None
    own = as_graph(
        graph,
        weight=weight,
        vertex_weight=vertex_weight,
        round_weights=round_weights,
        summed=limits,
        must_have=False,
    )
    return proved_claim(own, certificate)


def _answer(
    question: Question | Optimisation,
    on_bounds: OnBounds | None,
    certificate: bool,
    confirm: bool = False,
    steps: BoundSteps | None = None,
) -> Result:
    if certificate:
        check_certifiable(question.task, question.method.name)
    if confirm:
        _check_confirmable(question.task)
    task, result = question.task, None
    unconfirmed = Confirmation() if confirm else None
    try:
        with closing(task.run.workers):
            result = Result.of(question.answer(on_bounds))
        if not (certificate or confirm):
            return result
        result = result.changed(confirmation=unconfirmed)
        with surviving(mishaps := Counter[str]()):
            if certificate:
                result = result.changed(certificate=certificate_of(task, result, steps))
            if confirm:
                from pqpart.evidence.confirmation import confirm_answer

                result = _undisputed(result.changed(confirmation=confirm_answer(task, result)))
        return result.changed(counts={**result.counts, **mishaps})
    except KeyboardInterrupt:
        if result is None:
            result = Result.of(question.so_far()).changed(confirmation=unconfirmed)
        is_in_hand = steps is not None and result.objective_value is not None
        if certificate and is_in_hand and result.certificate is None:
            with suppress(KeyboardInterrupt), surviving(Counter()):  # It takes no more search.
                result = result.changed(certificate=certificate_of(task, result, steps))
        raise Interrupted(result) from None


def _check_confirmable(task: Task) -> None:
    if isinstance(task.measure, Function):
        raise UnsupportedError("SAT and ILP cannot see inside a measure function; use a named one")


def _undisputed(answer: Answer) -> Answer:
    if answer.confirmation is not None and answer.confirmation.disputed_by:
        raise Disputed(" ".join(confirmation_lines(answer.confirmation)), answer)
    return answer


def is_compiled() -> bool:
    """Whether the search runs as compiled code. Uncompiled it gives the same answers, slowly."""
    from pqpart.core import adjacency

    return not str(adjacency.__file__).endswith(".py")


@cache
def _say_if_uncompiled() -> None:
    if not is_compiled():
        logging.getLogger("pqpart").warning(
            "note: pqpart is not compiled, so its search gives the same answers but far more "
            "slowly; install a C compiler, then reinstall pqpart"
        )


def start_run(
    time_limit: float | None,
    seed: int | None,
    error_probability: float = DEFAULT_ERROR_PROBABILITY,
    reductions: bool = True,
    tuning: Tuning = TUNING,
    jobs: int | None = 1,
) -> Run:
    """Check the arguments that every call shares, and start its clock."""
    if not (isinstance(error_probability, (float, Real)) and 0 < error_probability < 1):
        raise InputError(
            f"the error probability must lie between 0 and 1, not {error_probability!r}"
        )
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError(f"the time limit must be 0 or more seconds, but it is {time_limit!r}")
    _say_if_uncompiled()
    deadline = None if time_limit in (None, math.inf) else time.monotonic() + (time_limit or 0)
    return Run(
        deadline,
        0 if seed is None else whole_number(seed, "the seed"),
        float(error_probability),
        reductions=reductions,
        tuning=tuning,
        workers=Workers(jobs, tuning.worker_seconds),
    )
