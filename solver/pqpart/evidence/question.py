"""The question that `verify` judges: the user's, with what they leave open taken from the file."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from itertools import chain
from math import inf, nextafter
from typing import Any, NamedTuple

from pqoracle.checker.certificate import check_heading
from pqoracle.claims import read_problem
from pqoracle.claims.rejection import require
from pqpart.core.graph import in_units
from pqpart.core.instance import Instance
from pqpart.core.measures import MEASURES, resolve_measure
from pqpart.core.numbers import exact
from pqpart.core.objectives import resolve_objective
from pqpart.core.phrases import counted, quoted
from pqpart.core.task import Run
from pqpart.evidence.answers import check_names, named_graph
from pqpart.evidence.submission import Submission

__all__ = ["PARTS", "JudgedQuestion", "Request", "further_vertices", "has_bounds", "spelt"]

LONGEST_VALUE = 80  # In a message. The verdict's `question` has the whole.


class Part(NamedTuple):
    """One part of a question. Its name is a field of `Instance`, and one of an answer."""

    given: Callable[[Instance], Any]  # The user's value, checked and spelt as in an answer.
    usual: tuple[Any, ...] = (None,)  # What --strict allows if there is none; the default first.
    is_in_problem: bool = True  # Whether `read_problem` reads it.


def _bound(value: object, name: str) -> float:
    """As a JSON number that is not above it, so that no further cluster slips in."""
    number = exact(value, lambda: name)
    if number.denominator == 1:
        return int(number)
    return nextafter(float(number), 0) if exact(float(number), str) > number else float(number)


def _groups(user: Instance, how: str) -> list[list[str]]:
    return [list(map(str, group)) for group in user.conditions.stated()[how]]


def _spelt_out(by_name: dict[Any, Any]) -> dict[str, Any]:
    return {str(name): x if isinstance(x, dict) else str(x) for name, x in by_name.items()}


def _p(p: float | None) -> float:
    return inf if p == inf else _bound(p, "p")


def _objective(user: Instance) -> str:
    return resolve_objective(user.objective).name


PARTS = {
    "measure": Part(lambda user: user.measure, ("size",), is_in_problem=False),
    "p": Part(lambda user: _p(user.p)),
    "q": Part(lambda user: _bound(user.q, "q")),
    "limits": Part(lambda user: user.conditions.stated()["limits"], ({},)),
    "together": Part(lambda user: _groups(user, "together"), ([],)),
    "apart": Part(lambda user: _groups(user, "apart"), ([],)),
    "k": Part(lambda user: user.stated_counts()["k"]),
    "max_k": Part(lambda user: user.stated_counts()["max_k"]),
    "min_size": Part(lambda user: user.stated_counts()["min_size"]),
    "blocks": Part(lambda user: _spelt_out(user.stated_counts()["blocks"]), ({},)),
    "fixed": Part(lambda user: _spelt_out(user.stated_counts()["fixed"]), ({},)),
    "vertex": Part(lambda user: str(user.graph.names[user.root or 0]), is_in_problem=False),
    "objective": Part(_objective, (None, "total-cut"), is_in_problem=False),
}


@dataclass(frozen=True)
class Request:
    """The user's side of a verification."""

    instance: Instance
    strict: bool = False
    # The parts that come from an instance file. The file under test may depart from those.
    defaults: Collection[str] = ()
    names_all_vertices: bool = False  # As an instance file or a table of vertices does.

    def given(self, submission: Submission) -> dict[str, Any]:
        """The parts that the user gave, and a p that their number of clusters implies."""
        user, stated = self.instance, submission.fields
        if not user.counts_clusters and user.imbalance is None:
            return _given(user)
        is_open = user.p is None and user.imbalance is None and not self.strict
        if is_open and stated.get("p") is not None:  # It comes before the usual imbalance.
            given = _given(user.within(inf, user.q))
            del given["p"]
            return given
        given = _given(user)
        # Only an answer that says so seeks the smallest p.
        p = user.largest_measure if stated.get("minimised") == "p" else user.implied_p
        if user.p is None and p not in (None, inf):  # An even share is one of the size.
            given["measure"] = "size"
        return given if p is None else given | {"p": _p(p)}


def _given(user: Instance) -> dict[str, Any]:
    if user.counts_clusters:
        user.task(Run())  # It refuses the parts that do not go together.
    return {key: part.given(user) for key, part in PARTS.items() if getattr(user, key) is not None}


class JudgedQuestion:
    """It is built before any claim is read, and it knows who gave each part.

    Attributes:
        parts: A value for each of `PARTS`, with `minimised` and `attributes`, as in an answer.
        problem: Its bounds, limits and groups, in the judge's integers.
        assumed: In words and by name, all that was taken from the file on trust.
        conflicts: The parts that the user gave, and that the file does not have alike.
        departures: The parts of an instance file that gave way to the file's own.
        further_vertices: The isolated vertices that the file adds to the graph.
        is_the_files: Whether the file answers this question. If not, only its clusters count.
        asks_for_bounds: Whether the user insists on a p or a q, which no partial answer meets.
    """

    def __init__(self, request: Request, submission: Submission) -> None:
        given, stated = request.given(submission), submission.fields
        self.assumed: dict[str, str] = {}
        self.further_vertices = further_vertices(request, stated.get("attributes"))
        self.graph = request.instance.graph.with_vertices(isolated=self.further_vertices)
        check_names(self.graph)
        self.named = named_graph(self.graph, in_order=not submission.has_proof)
        own = {key: _or(stated.get(key), part.usual[0]) for key, part in PARTS.items()}
        if given.get("p") == inf:  # An answer states it as the measure of the whole graph.
            measure = resolve_measure(self.graph, (own | given)["measure"])
            given["p"] = measure.in_units(measure.largest)
        self.parts = own | given
        self.parts["attributes"] = self._attributes(stated.get("attributes"))
        if submission.has_proof:
            check_heading(self.named, stated)
        if "measure" in given or not submission.has_proof:
            resolve_measure(self.graph, self.parts["measure"])

        self.conflicts = [key for key in given if not self._agrees(key, own[key], submission)]
        yielding = () if request.strict else filter(submission.states, request.defaults)
        self.departures = [key for key in yielding if key in self.conflicts]
        for key in self.departures:
            self.conflicts.remove(key)
            self.parts[key] = own[key]
            self.assumed[key] = f"{spelt(key, own[key])}, not {spelt(key, given.pop(key))}"

        bounds = given.keys() & {"p", "q"}
        self.asks_for_bounds = bool(bounds.difference(request.defaults))
        self.is_the_files = submission.is_whole and not self.conflicts
        # By their own claims, unfinished and partial answers need not meet the user's bounds.
        if submission.status == "unknown" and not submission.has_proof:
            self.is_the_files &= not bounds
        elif submission.unclustered is not None and not submission.has_proof:
            self.is_the_files &= not self.asks_for_bounds
        self._leave_open(submission, given)
        self.problem = read_problem(self.named, self.parts)

        for key, part in PARTS.items():
            if key not in given and self.parts[key] not in part.usual:
                self.assumed.setdefault(key, spelt(key, self.parts[key]))
        if self.further_vertices:
            self.assumed["vertices"] = spelt("further vertices", self.further_vertices)

    def _leave_open(self, submission: Submission, given: Collection[str]) -> None:
        """A p or a q that the file has only found is no part of the question."""
        stated, parts = submission.fields, self.parts
        is_sought = self.is_the_files and stated.get("minimised") in ("p", "q")
        sought = parts["minimised"] = stated["minimised"] if is_sought else None
        if self.is_the_files:
            is_q_free = stated.get("chosen") in (["q"], ["p", "q"])
            if submission.status == "no":  # A "no" is of the q that is written, chosen or not.
                is_q_free &= _or(stated.get("q"), 0) >= self.graph.total_weight
            found = sought or ("q" if is_q_free else None)
            if found is not None and found not in given:
                parts[found] = None
            elif sought is not None:
                self.assumed["minimised"] = spelt("minimised", sought)
        elif submission.status == "unknown" and stated.get("minimised") != "p" and "q" not in given:
            parts["q"] = stated.get("upper_bound")

    def _agrees(self, key: str, own: Any, submission: Submission) -> bool:
        """Whether the file's value means the same as the user's, as 1.2 and 1.25 do in tenths."""
        if own == self.parts[key]:
            return True
        if key == "objective":  # A yes or a no holds for any objective, but a smallest p or q not.
            return own is None and submission.fields.get("minimised") is None
        if key in ("blocks", "fixed"):  # The names matter, and a problem's equality omits them.
            return False
        if key == "limits" and not (type(own) is dict and own.keys() == self.parts[key].keys()):
            return False
        users = self.parts[key]
        return PARTS[key].is_in_problem and self._meant(key, own) == self._meant(key, users)

    def _meant(self, key: str, value: Any) -> object:
        """The problem that has only this part, in a form in which no order plays a role."""
        basis = {name: self.parts[name] for name in ("measure", "attributes")}
        problem = read_problem(self.named, basis | {key: value})
        groups = problem.together, problem.apart
        sets = [{frozenset(group) for group in each if len(group) > 1} for each in groups]
        return replace(problem, limits=(), together=(), apart=()), set(problem.limits), sets

    def _attributes(self, stated: Any) -> dict[str, Any]:
        """The values that are summed: the graph's, and the file's only where it has none."""
        graph, limits, columns = self.graph, self.parts["limits"], {}
        require(type(limits) is dict and type(_or(stated, {})) is dict, "its limits are malformed")
        blocks = self.parts["blocks"]
        is_shaped = type(blocks) is dict and all(type(row) is dict for row in blocks.values())
        fixed = self.parts["fixed"]
        is_shaped &= type(fixed) is dict and all(type(name) is str for name in fixed.values())
        require(is_shaped, "its named clusters or its fixed vertices are malformed")
        for key in (key for key in chain(limits, *blocks.values()) if key not in MEASURES):
            columns[key] = own = _or(stated, {}).get(key)
            if key in graph.attributes:
                values, scale = graph.attributes[key]
                pairs = zip(graph.names, values, strict=True)
                columns[key] = {str(name): in_units(x, scale) for name, x in pairs}
                is_same = own in (None, columns[key])
                require(is_same, f"its values of {quoted(key)} are not those of the graph")
            else:
                self.assumed[f"attribute {key}"] = f"the file's own attribute {_json(key)}"
        return columns


def has_bounds(parts: dict[str, Any]) -> bool:
    """Whether the question asks anything of a cluster."""
    return any(part.is_in_problem and parts[key] not in part.usual for key, part in PARTS.items())


def further_vertices(request: Request, columns: Any) -> list[str]:
    """An answer carries the columns of its table of vertices, which may have isolated ones."""
    graph = request.instance.graph
    listed = [x for x in columns.values() if type(x) is dict] if type(columns) is dict else []
    further = sorted(set(map(str, listed[0])).difference(map(str, graph.names))) if listed else []
    is_closed = request.names_all_vertices or graph.attributes or graph.vertex_weights is not None
    lacking = counted(len(further), "vertex", "vertices")
    require(not (further and is_closed), f"it has {lacking} that the graph lacks")
    return further


def spelt(name: str, value: Any) -> str:
    """A part in a message. It is JSON, so that no text from the file can pass for our words."""
    text = _json(value)
    if len(text) > LONGEST_VALUE and isinstance(value, list | dict):
        text = counted(len(value), "entry", "entries")
    return f"{name} = {text}"


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, default=str)


def _or(value: Any, default: Any) -> Any:
    return default if value is None else value
