"""What is asked of a cluster besides p and q: further limits, and groups together or apart.

Each limit is monotone, and so is their conjunction, which is all that Lemma 1 needs. A group to
keep apart is a limit too. A group to keep together is joined by *links*: edges that weigh more than
all others together, and that the measures do not see. No valid cluster separates a link, so every
argument about cuts holds on the `linked` graph as it stands.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, NamedTuple

from pqpart.core.graph import DECIMAL_WEIGHT_LIMIT, WEIGHT_LIMIT, Graph, index_of, near_matches
from pqpart.core.measures import MEASURES, Caps, Measure, Resource
from pqpart.errors import InputError

__all__ = ["Conditions", "Groups", "Limit", "Limits"]

Limits = Mapping[str, float] | None
Groups = Iterable[Iterable[Hashable]] | None


class Limit(NamedTuple):
    """A measure, and its largest value on a cluster."""

    measure: Measure
    bound: int


@dataclass(frozen=True, eq=False)
class Conditions:
    """The further limits and the groups of one question, on vertex indices. False if none."""

    graph: Graph
    limits: tuple[Limit, ...] = ()
    together: tuple[tuple[int, ...], ...] = ()
    apart: tuple[tuple[int, ...], ...] = ()

    def __post_init__(self) -> None:
        if not self.together:  # Working these out would show in the time of a small question.
            vars(self).update(linked=self.graph, bundle_of={}, bundles=[])

    @classmethod
    def of(
        cls, graph: Graph, limits: Limits = None, together: Groups = None, apart: Groups = None
    ) -> Conditions:
        """From a caller's arguments, checked."""
        if limits is None and together is None and apart is None:
            return cls(graph)
        if not isinstance(limits, Mapping | None):
            raise InputError(
                f'limits must map names to bounds, as in {{"nondeg": 2}}, not {limits!r}'
            )
        return cls(
            graph,
            tuple(_limit(graph, *each) for each in (limits or {}).items()),
            _groups(graph, together, "together"),
            _groups(graph, apart, "apart"),
        )

    def __bool__(self) -> bool:
        return bool(self.limits or self.together or self.apart)

    def stated(self) -> dict[str, Any]:
        """In the caller's terms again, as `of` takes them."""
        names = self.graph.names
        return {
            "limits": {each.name: each.in_units(bound) for each, bound in self.limits},
            "together": [[names[v] for v in group] for group in self.together],
            "apart": [[names[v] for v in group] for group in self.apart],
        }

    def allows(self, vertices: Collection[int]) -> bool:
        """Whether the set meets the further limits, and holds no two that must be apart."""
        within = all(measure.of(vertices) <= bound for measure, bound in self.limits)
        return within and self.clash(vertices) is None

    def clash(self, vertices: Iterable[int]) -> tuple[int, int] | None:
        """Two of the vertices that must be apart."""
        first: dict[int, int] = {}
        for v in vertices if self.apart else ():
            for group in self.groups_at.get(v, ()):
                if first.setdefault(group, v) != v:
                    return first[group], v
        return None

    def add_to(self, caps: Caps) -> Caps:
        caps.apart = self.apart
        for measure, bound in self.limits:
            measure.add_to(caps, bound)
        return caps

    @cached_property
    def bundle_of(self) -> dict[int, list[int]]:
        """For each linked vertex, all that must share its cluster. Overlapping groups merge."""
        bundle: dict[int, list[int]] = {}
        for u, v in self._links:
            smaller, larger = sorted(
                (bundle.setdefault(u, [u]), bundle.setdefault(v, [v])), key=len
            )
            if smaller is not larger:
                larger += smaller
                bundle.update(dict.fromkeys(smaller, larger))
        return bundle

    @cached_property
    def bundles(self) -> list[list[int]]:
        return [bundle for v, bundle in self.bundle_of.items() if bundle[0] == v]

    @cached_property
    def linked(self) -> Graph:
        """The graph with its links. A set that separates none has the same cut in both."""
        graph, links = self.graph, self._links
        if not links:
            return graph
        if (graph.total + 1) * (len(links) + 1) >= WEIGHT_LIMIT:
            digits = len(str(DECIMAL_WEIGHT_LIMIT // (len(links) + 1))) - 1
            raise InputError(
                f"with {len(links):,} pairs together, the edge weights must total less than "
                f"10^{digits} of their last place; use a larger unit, or --round-weights DIGITS"
            )
        return Graph.from_edges(
            graph.n, chain(graph.edges(), ((*x, graph.total + 1) for x in links))
        )

    @cached_property
    def _links(self) -> list[tuple[int, int]]:
        return sorted({(min(x), max(x)) for group in self.together for x in pairwise(group)})

    @cached_property
    def groups_at(self) -> dict[int, list[int]]:
        """For each vertex in a group apart, the numbers of its groups."""
        groups = defaultdict(list)
        for number, group in enumerate(self.apart):
            for v in group:
                groups[v].append(number)
        return groups


def _limit(graph: Graph, name: str, bound: object) -> Limit:
    if name in MEASURES:
        measure = MEASURES[name](graph)
    elif name in graph.attributes:
        measure = Resource(graph, name, *graph.attributes[name])
    else:
        choices = near_matches(name, [*graph.attributes, *MEASURES])
        table = "" if graph.attributes else ", and --vertices FILE adds attributes"
        raise InputError(f"the graph has no measure or attribute {name!r}; {choices}{table}")
    return Limit(measure, measure.internal(bound, f"the limit on {name}"))


def _groups(graph: Graph, groups: Groups, how: str) -> tuple[tuple[int, ...], ...]:
    found = []
    for group in () if groups is None else groups if isinstance(groups, Iterable) else [groups]:
        if isinstance(group, str | bytes) or not isinstance(group, Iterable):
            raise InputError(
                f'{how} takes a list of groups, as in [{{"a", "b"}}], but one is {group!r}'
            )
        members = [index_of(graph, vertex) for vertex in group]
        if how == "apart" and len(set(members)) < len(members):
            raise InputError(f"the group {group!r} keeps a vertex apart from itself; list it once")
        if len(set(members)) > 1:
            found.append(tuple(sorted(set(members))))
    return tuple(found)
