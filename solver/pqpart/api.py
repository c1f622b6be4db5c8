"""The Python calls: `solve` and `optimise` for the whole graph, `find_cluster` for one vertex."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import fields, replace
from typing import Any

from pqpart.answering import answer, frontier_of
from pqpart.core.anchors import Blocks, Fixed
from pqpart.core.conditions import Groups, Limits
from pqpart.core.graph import index_of
from pqpart.core.instance import Instance
from pqpart.core.measures import MeasureFunction
from pqpart.core.objectives import resolve_objective
from pqpart.core.settings import OnBounds, Settings
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY, Run
from pqpart.core.tuning import TUNING, Tuning
from pqpart.formats.objects.convert import GraphLike, VertexWeight, Weight, as_graph, summed_names
from pqpart.formats.objects.vertices import Start, clusters_of
from pqpart.result import Frontier, Result

__all__ = ["find_cluster", "frontier", "optimise", "solve"]

_ASKED = [each.name for each in fields(Instance) if each.name != "graph"]
_SET = [each.name for each in fields(Settings) if each.name != "start"]


def solve(
    graph: GraphLike,
    measure: str | MeasureFunction = "size",
    p: float | None = None,
    q: float | None = None,
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    k: int | None = None,
    max_k: int | None = None,
    min_size: float | None = None,
    imbalance: float | None = None,
    blocks: Blocks = None,
    fixed: Fixed = None,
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
        p: The largest measure of a cluster; `math.inf` for no limit.
        q: The most edge weight that may leave a cluster.
        limits: Further bounds on each cluster, by name: a measure, or a node attribute, whose sum
            counts. For example {"nondeg": 2, "memory": 64}.
        together: Groups of nodes that must each share a cluster.
        apart: Groups of nodes of which no two may.
        k, max_k: Exactly, or at most, so many clusters. None is empty, but some may be unconnected.
        min_size: The least size of a cluster.
        imbalance: With a number of clusters and no p: how far a cluster may exceed an even share.
            It is 0.03 by default, unless q is given and so the smallest p is sought.
        blocks: Named clusters with their own capacities, as in {"big": {"memory": 128}}.
        fixed: The named cluster that each of some nodes must be in, as in {"db": "big"}.
        method: A name from `METHODS`.
        time_limit: Seconds, after which the status is `unknown`, with the best found so far.
            Without one, a question with a number of clusters gets a few seconds' worth of steps.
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
    return answer(*_records(locals()))


def optimise(
    graph: GraphLike,
    measure: str | MeasureFunction = "size",
    p: float | None = None,
    q: float | None = None,
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    k: int | None = None,
    max_k: int | None = None,
    min_size: float | None = None,
    imbalance: float | None = None,
    blocks: Blocks = None,
    fixed: Fixed = None,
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
        p: By default, the largest measure among the communities that modularity finds; or what
            `imbalance` gives; or, with named clusters, no limit.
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
    instance, settings, run = _records(locals())
    resolve_objective(objective)
    if start is not None:
        clusters, labels = clusters_of(instance.graph, start)
        settings = replace(settings, start=clusters, start_labels=labels)
    return answer(instance, settings, run)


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
    instance, settings, run = _records(locals())
    index_of(instance.graph, vertex)  # None is no vertex, and must not ask for a partition.
    return answer(instance, settings, run)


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
    records = _records(locals() | {"p": max_p})
    from pqpart.solving.frontier import FrontierQuestion

    return frontier_of(FrontierQuestion(*records), lambda *_: None)


def _records(arguments: dict[str, Any]) -> tuple[Instance, Settings, Run]:
    """Sort a call's arguments by name. The clock starts before the graph is converted."""
    settings = Settings(**{key: arguments[key] for key in _SET if key in arguments})
    run = settings.start_run()
    graph = as_graph(
        arguments["graph"],
        weight=arguments["weight"],
        vertex_weight=arguments["vertex_weight"],
        round_weights=arguments["round_weights"],
        summed=summed_names(arguments["limits"], arguments.get("blocks")),
    )
    asked = {key: arguments[key] for key in _ASKED if arguments.get(key) is not None}
    return Instance(graph, **asked), settings, run
