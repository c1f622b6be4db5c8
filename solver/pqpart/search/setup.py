"""Set the kernel up for a task, in O(n + m) memory.

p is capped where it stops mattering, and the flow's unit so that the total weight in that unit is
below 2^60. With those two, no number in the kernel reaches 2^63.
"""

from __future__ import annotations

from array import array
from dataclasses import replace

from pqpart.core.measures import Caps, Resource
from pqpart.core.tally import Tally
from pqpart.core.task import Task
from pqpart.search.conjunction import Conjunction
from pqpart.search.filter import Filter, FunctionFilter, SizeFilter
from pqpart.search.network import Network
from pqpart.search.nondeg import NondegFilter
from pqpart.search.nonedge import NonedgeFilter
from pqpart.search.state import State
from pqpart.search.tree import SearchTree

__all__ = ["build_filter", "build_network", "build_tree", "capped_p"]


def capped_p(task: Task, p: int) -> int:
    """The same bound in a number that the kernel can hold. A test in Python keeps its own."""
    return min(p, task.measure.largest) if task.measure.is_compiled else 0


def build_filter(task: Task) -> tuple[State, Filter]:
    """An empty state on the linked graph, and the filter of all limits on it."""
    graph, conditions, own = task.linked, task.conditions, Caps()
    task.measure.add_to(own, task.p)
    state = State(graph, own.sums[0].weights if own.sums else array("q", [1]) * graph.n, task.run)
    main = _filter(state, own)
    if not conditions:
        return state, main
    caps, other = conditions.add_to(Caps()), list[Filter]()
    on_misses = [caps.missing_pairs, caps.missing_each, own.missing_pairs, own.missing_each]
    if caps.missing_pairs is not None and own.missing_pairs is None:
        other.append(_filter(state, Caps(missing_pairs=caps.missing_pairs)))
    if caps.missing_each is not None and own.missing_each is None:
        other.append(_filter(state, Caps(missing_each=caps.missing_each)))
    if on_misses.count(None) == 3 and not conditions.together:  # Its filter is then exact.
        caps = replace(caps, missing_pairs=None, missing_each=None)
    tally = Tally(task.graph, caps, 1, task.run.check_time)
    return state, Conjunction(main, other, tally, caps.sums, conditions.bundle_of)


def _filter(state: State, caps: Caps) -> Filter:
    """The filter of one limit."""
    if caps.sums:
        return SizeFilter(state, caps.sums[0].bound, caps.sums[0].lightest, caps.sums[0].heaviest)
    if caps.missing_pairs is not None:
        return NonedgeFilter(state, caps.missing_pairs)
    if caps.missing_each is not None:
        return NondegFilter(state, caps.missing_each)
    return FunctionFilter(state, caps.tests[0])


def build_tree(task: Task) -> SearchTree:
    """A tree with no root yet."""
    state, rules = build_filter(task)
    return SearchTree(state, rules, build_network(task, state))


def build_network(task: Task, state: State) -> Network:
    """A network without flow."""
    own = task.measure.largest if isinstance(task.measure, Resource) else task.graph.n
    further = [each.largest for each, _ in task.conditions.limits if isinstance(each, Resource)]
    size = 1 + max([own, *further])
    unit = min(64 * size * size, 2**60 // (task.linked.total + 1))
    return Network(state, task.linked.twin, unit)
