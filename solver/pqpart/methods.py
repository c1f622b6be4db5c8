"""The table of methods, which the Python calls, the commands and the fuzzer all read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from pqpart.errors import InputError, UnsupportedError
from pqpart.finder import Finder
from pqpart.measures import CUSTOM
from pqpart.task import Task

__all__ = ["METHODS", "Method", "resolve_method"]


@dataclass(frozen=True)
class Method:
    """One way to answer. It has a `finder`, a `partition`, or both."""

    name: str
    summary: str
    finder: Callable[[Task], Finder] | None = None  # For the one-vertex question.
    partition: Callable[[Task, int], list[list[int]] | None] | None = None  # For the whole graph.
    takes_function: bool = False  # Whether it takes a caller's own measure.
    exact: bool = True  # Whether its finding nothing proves that there is nothing.

    def check(self, task: Task, *, one_vertex: bool) -> None:
        """Refuse a kind of question that this method never takes, however easy the instance."""
        if task.measure.name == CUSTOM and not self.takes_function:
            raise self._refusal("takes no measure function", lambda other: other.takes_function)
        if one_vertex and self.finder is None:
            raise self._refusal("only partitions whole graphs", lambda other: other.finder)

    def _refusal(self, reason: str, would_do: Callable[[Method], object]) -> UnsupportedError:
        others = ", ".join(other.name for other in METHODS.values() if would_do(other))
        return UnsupportedError(f"{self.name} {reason}; use one of {others}")


def _lazy(module: str, name: str, *first: object) -> Callable[..., Any]:
    """A method's function, imported only when it is called."""
    return lambda *rest: getattr(import_module(f"pqpart.{module}"), name)(*first, *rest)


METHODS = {
    method.name: method
    for method in (
        Method(
            "search",
            "branch and bound around one vertex at a time",
            finder=_lazy("search.finder", "SearchFinder"),
            takes_function=True,
        ),
        Method(
            "exhaustive",
            "every partition, or every set around the vertex",
            finder=_lazy("oracles", "OracleFinder", "exhaustive"),
            partition=_lazy("oracles", "find_partition", "exhaustive"),
            takes_function=True,
        ),
        Method(
            "sat",
            "the whole partition as one SAT formula",
            partition=_lazy("oracles", "find_partition", "sat"),
        ),
        Method(
            "ilp",
            "the whole partition as one integer program",
            partition=_lazy("oracles", "find_partition", "ilp"),
        ),
        Method(
            "sat-cover",
            "a SAT formula for one vertex at a time",
            finder=_lazy("oracles", "OracleFinder", "sat_cover"),
        ),
        Method(
            "ilp-cover",
            "an integer program for one vertex at a time",
            finder=_lazy("oracles", "OracleFinder", "ilp_cover"),
        ),
    )
}


def resolve_method(name: str) -> Method:
    """The table's entry for a name."""
    if not isinstance(name, str) or name not in METHODS:
        raise InputError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
