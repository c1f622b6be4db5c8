"""The paper's building blocks as public calls: arguments checked, answers in the caller's nodes.

Those that list things return iterators, so a caller may stop early. Parallel edges and the edge
attribute named by `weight` count in a cut, as in `pqpart.solve`; None ignores the attribute.
Each call raises InputError at once for a wrong argument, and UnsupportedError if it would outgrow
the bound on memory.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from pqpart.core import uncrossing
from pqpart.core.graph import Graph, index_of
from pqpart.core.measures import resolve_measure
from pqpart.core.numbers import exact, internal_q, whole_number
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY, OutOfTime, Run, Task
from pqpart.errors import InputError, UnsupportedError
from pqpart.formats.objects.convert import GraphLike, as_graph
from pqpart.paper.connected_sets import connected_sets
from pqpart.paper.derandomised import ClassSplitterFinder, HalvingFinder, SplitterFinder
from pqpart.paper.flow import Cut
from pqpart.paper.halving import halving_members
from pqpart.paper.important import ImportantSets
from pqpart.paper.minimal import large_sets, small_connected_sets
from pqpart.paper.perfect_hashing import perfect_colourings
from pqpart.paper.randomised import RandomFinder
from pqpart.paper.reduction import SatelliteFinder, satellite_solver
from pqpart.paper.room import OutOfRoom
from pqpart.paper.satellite import Instance, components
from pqpart.paper.satellite_custom import SatelliteMeasure
from pqpart.paper.separators import important_cuts
from pqpart.paper.splitters import splitter_functions

__all__ = [
    "Separator",
    "covering_family",
    "important_separators",
    "important_sets",
    "large_minimal_sets",
    "perfect_hash_family",
    "satellite_centres",
    "small_cuts",
    "small_minimal_sets",
    "solve_satellite",
    "splitter",
    "uncross",
]

Nodes = frozenset[Any]
_T = TypeVar("_T")
REDUCTIONS: dict[str, type[SatelliteFinder]] = {
    "fpt-q-random": RandomFinder,
    "fpt-q-simple": SplitterFinder,
    "fpt-q": ClassSplitterFinder,
    "fpt-q-halving": HalvingFinder,
}


@dataclass(frozen=True, kw_only=True)
class Separator:
    """A set of edges that separates s from t.

    Attributes:
        side: The nodes that s still reaches.
        edges: Each pair (u, w) with u in `side` and w outside, standing for all their edges.
        size: The total weight of those edges.
    """

    side: Nodes
    edges: frozenset[tuple[Any, Any]]
    size: float


def uncross(
    graph: GraphLike, clusters: Iterable[Iterable[Hashable]], *, weight: str | None = "weight"
) -> list[Nodes]:
    """Lemma 1: turn overlapping clusters into disjoint ones that hold the same nodes.

    Each part lies inside one of the given clusters, and its cut is no larger than that one's. So
    it keeps any bounds p and q that they all keep. The time is linear in the graph and in the
    degrees of the clusters' members.

    >>> import networkx as nx
    >>> [sorted(part) for part in uncross(nx.barbell_graph(3, 0), [{0, 1, 2, 3}, {3, 4, 5}])]
    [[0, 1, 2], [3, 4, 5]]
    """
    own = as_graph(graph, weight=weight)
    if not isinstance(clusters, Iterable):
        raise InputError(f"clusters must be a collection of sets of nodes, but it is {clusters!r}")
    given = [_indices(own, nodes, "a cluster") for nodes in clusters]
    return [_named(own, part) for part in uncrossing.uncross(own, given)]


def small_cuts(
    graph: GraphLike, v: Hashable, q: float, *, weight: str | None = "weight"
) -> Iterator[Nodes]:
    """Theorem 2: each connected set that holds v and has a cut of at most q, once. n^O(q)·m.

    >>> import networkx as nx
    >>> sorted(map(sorted, small_cuts(nx.path_graph(3), 1, 1)))
    [[0, 1], [0, 1, 2], [1, 2]]
    """
    own = as_graph(graph, weight=weight)
    found = connected_sets(own, index_of(own, v), Run(), max_cut=internal_q(own, q))
    return _each_named(own, (members for members, _ in found))


def important_separators(
    graph: GraphLike, s: Hashable, t: Hashable, k: float, *, weight: str | None = "weight"
) -> Iterator[Separator]:
    """Theorem 5: each important s–t separator of size at most k, once. O(4^k·k·(n + m)).

    A set of edges that separates s from t is important if no proper subset does, and no separator
    that is as small or smaller leaves s with a proper superset of the nodes that this one does.
    There are at most 4^k. The definition is not symmetric: they lie as far from s as they can.

    >>> import networkx as nx
    >>> [set(each.edges) for each in important_separators(nx.path_graph(4), 0, 3, 2)]
    [{(2, 3)}]
    """
    own = as_graph(graph, weight=weight)
    source, sink = index_of(own, s), index_of(own, t)
    if source == sink:
        raise InputError(f"nothing separates {s!r} from itself; give two different nodes")
    exact(k, lambda: "k")  # Or the error would speak of q.
    cuts = important_cuts(own, frozenset({source}), sink, internal_q(own, k), Run())
    return (_separator(own, cut) for cut in _within_reach(cuts))


def important_sets(
    graph: GraphLike, v: Hashable, q: float, *, weight: str | None = "weight"
) -> Iterator[Nodes]:
    """Definition 8: each important set with respect to v, once. O(4^q·q·n·(n + m)).

    A set without v is important if it is connected, its cut is at most q, and no larger connected
    set without v has as small a cut. They are all found before the first is given.

    >>> import networkx as nx
    >>> sorted(map(sorted, important_sets(nx.path_graph(5), 2, 1)))
    [[0, 1], [3, 4]]
    """
    own = as_graph(graph, weight=weight)
    vertex, bound = index_of(own, v), internal_q(own, q)
    with _refusing_excess():
        cuts = ImportantSets(own, bound, Run()).avoiding(vertex)
    return _each_named(own, (cut.side for cut in cuts))


def satellite_centres(
    graph: GraphLike,
    v: Hashable,
    q: float,
    *,
    method: str = "fpt-q",
    seed: int = 0,
    error_probability: float = DEFAULT_ERROR_PROBABILITY,
    weight: str | None = "weight",
) -> Iterator[Nodes]:
    """Lemmas 10 to 12: the Satellite instances to which a method reduces the question about v.

    Each is given by its centre, as `solve_satellite` takes it, and may come more than once. For any
    monotone measure and any p, v lies in a cluster exactly if one of them has a solution.

    Args:
        method: `fpt-q` or `fpt-q-halving` (Lemma 12), `fpt-q-simple` (Lemma 11) or `fpt-q-random`
            (Lemma 10).
        seed, error_probability: For `fpt-q-random`, which may miss a cluster with this probability.

    >>> import networkx as nx
    >>> [sorted(centre) for centre in satellite_centres(nx.barbell_graph(3, 0), 0, 1)]
    [[0, 1, 2]]
    """
    own = as_graph(graph, weight=weight)
    start = REDUCTIONS.get(method) if isinstance(method, str) else None
    if start is None:
        raise InputError(f"{method!r} is no such reduction; choose from {', '.join(REDUCTIONS)}")
    if not 0 < exact(error_probability, lambda: "the error probability") < 1:
        raise InputError(f"error_probability must lie between 0 and 1, not {error_probability!r}")
    run = Run(seed=whole_number(seed, "the seed"), error_probability=float(error_probability))
    finder = start(Task(own, resolve_measure(own, "size"), 0, run))
    instances = finder.instances(index_of(own, v), internal_q(own, q))
    return _each_named(own, (centre for centre, _ in instances))


def solve_satellite(
    graph: GraphLike,
    centre: Iterable[Hashable],
    measure: str | SatelliteMeasure,
    p: int,
    q: float,
    *,
    satellites: Iterable[Iterable[Hashable]] | None = None,
    weight: str | None = "weight",
    vertex_weight: str | None = None,
) -> Nodes | None:
    """Lemmas 13, 14 and 16: a cluster of the centre and whole satellites, or None if there is none.

    The time is polynomial for `size` and `nonedge`, and 2^O(q)·n^O(1) for `nondeg`.

    Args:
        centre: The nodes that the cluster must hold; at least one.
        satellites: A partition of the other nodes with no edge between two parts. By default, the
            components that the centre leaves.

    >>> import networkx as nx
    >>> graph = nx.Graph([(0, 1), (0, 2), (2, 3)])
    >>> sorted(solve_satellite(graph, {0}, "size", 2, 1))
    [0, 1]
    """
    own = as_graph(graph, weight=weight, vertex_weight=vertex_weight)
    resolved = resolve_measure(own, measure)
    task = Task(own, resolved, resolved.internal(p))
    inside = _indices(own, centre, "the centre")
    rest = frozenset(range(own.n)) - inside
    parts = components(own, rest) if satellites is None else _satellites(own, rest, satellites)
    with _refusing_excess():
        cluster = satellite_solver(task.measure)(Instance(task, internal_q(own, q), inside, parts))
    return None if cluster is None else _named(own, cluster)


def small_minimal_sets(graph: GraphLike, v: Hashable, p: int) -> Iterator[Nodes]:
    """Lemma 19: each connected v-minimal set of 1 to p nodes, once. 4^p·n^O(1).

    A set without v is v-minimal if each proper subset of it makes, with v, a larger cut. Parallel
    edges and edge weights raise UnsupportedError.

    >>> import networkx as nx
    >>> [sorted(each) for each in small_minimal_sets(nx.barbell_graph(3, 0), 2, 2)]
    [[0, 1]]
    """
    own = _simple(graph)
    return _each_named(
        own, small_connected_sets(own, index_of(own, v), whole_number(p, "p"), Run())
    )


def large_minimal_sets(graph: GraphLike, v: Hashable, p: int) -> Iterator[Nodes]:
    """Lemma 22: each nonempty v-minimal C with |C| ≥ 3p and nondeg(C ∪ {v}) ≤ p, once. 2^p·n^O(1).

    Parallel edges and edge weights raise UnsupportedError.

    >>> import networkx as nx
    >>> [sorted(each) for each in large_minimal_sets(nx.barbell_graph(4, 0), 0, 1)]
    [[1, 2, 3]]
    """
    own = _simple(graph)
    return _each_named(own, large_sets(own, index_of(own, v), whole_number(p, "p"), Run()))


def splitter(n: int, k: int) -> Iterator[tuple[int, ...]]:
    """Section 3.3: functions from range(n) to range(k²), one of them one-to-one on any k numbers.

    Each is the tuple of its values. There is one for n ≤ k², and O(k⁴·log n) up to n = 2^(k²).

    >>> len(list(splitter(1000, 5)))
    21
    """
    return map(tuple, splitter_functions(whole_number(n, "n"), _positive(k)))


def covering_family(n: int, a: int, b: int) -> Iterator[frozenset[int]]:
    """For Lemma 12: subsets of range(n), one of which holds any a numbers and avoids any b others.

    It is built in 1 + log₂ a rounds, each of which chooses one of O(b²·log² n) functions and some
    of its 8b values. A set may come more than once.

    >>> any({3, 7} <= each and 5 not in each for each in covering_family(20, 2, 1))
    True
    """
    n, a, b = whole_number(n, "n"), whole_number(a, "a"), whole_number(b, "b")
    masks = _within_reach(halving_members(n, min(a, n), min(b, n), Run()))
    return (frozenset(x for x in range(n) if mask >> x & 1) for mask in masks)


def perfect_hash_family(n: int, k: int) -> Iterator[tuple[int, ...]]:
    """Proposition 15: colourings of range(n) from range(k); one is one-to-one on any k numbers.

    Each is the tuple of its colours. There are e^k·k^O(log k) for each function of `splitter`.

    >>> list(perfect_hash_family(4, 2))
    [(0, 1, 0, 1), (0, 0, 1, 1)]
    """
    return map(tuple, _within_reach(perfect_colourings(whole_number(n, "n"), _positive(k), Run())))


@contextmanager
def _refusing_excess() -> Iterator[None]:
    """These calls have no status in which to say `unknown`."""
    try:
        yield
    except OutOfTime as stop:
        what = "memory" if isinstance(stop, OutOfRoom) else "random trials"
        raise UnsupportedError(f"this is past the bound on {what}; lower the parameter") from None


def _within_reach(items: Iterable[_T]) -> Iterator[_T]:
    with _refusing_excess():
        yield from items


def _named(graph: Graph, vertices: Iterable[int]) -> Nodes:
    return frozenset(graph.names[u] for u in vertices)


def _each_named(graph: Graph, sets: Iterable[Iterable[int]]) -> Iterator[Nodes]:
    return (_named(graph, vertices) for vertices in _within_reach(sets))


def _separator(graph: Graph, cut: Cut) -> Separator:
    names, side = graph.names, cut.side
    edges = ((names[u], names[t]) for u in side for t in graph.neighbours(u) if t not in side)
    return Separator(
        side=_named(graph, side), edges=frozenset(edges), size=graph.in_units(cut.size)
    )


def _indices(graph: Graph, nodes: Iterable[Hashable], what: str) -> frozenset[int]:
    vertices = frozenset(index_of(graph, u) for u in nodes) if isinstance(nodes, Iterable) else None
    if not vertices:
        raise InputError(f"{what} must be a collection of one node or more, but it is {nodes!r}")
    return vertices


def _satellites(
    graph: Graph, rest: frozenset[int], given: Iterable[Iterable[Hashable]]
) -> list[Cut]:
    parts = [_indices(graph, nodes, "a satellite") for nodes in given]
    if sorted(u for part in parts for u in part) != sorted(rest):
        raise InputError("the satellites must hold each node outside the centre exactly once")
    if any(
        t in rest and t not in part for part in parts for u in part for t in graph.neighbours(u)
    ):
        raise InputError("an edge joins two satellites; merge them, or move one end to the centre")
    return [Cut(part, graph.cut(part)) for part in parts]


def _simple(graph: GraphLike) -> Graph:
    own = as_graph(graph)
    if not own.is_simple:
        raise UnsupportedError(
            "v-minimal sets can be listed only without parallel edges and edge weights, which "
            "break Observation 18; pass networkx.Graph(graph.edges()) to drop them"
        )
    return own


def _positive(k: int) -> int:
    if (whole := whole_number(k, "k")) == 0:
        raise InputError("k must be 1 or more, but it is 0")
    return whole
