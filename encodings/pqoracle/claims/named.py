"""A graph with the names and units of its file, in which answers are read and claims are told."""

import json
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from pqoracle.claims.kinds import Claim, Exists, NoCluster, NoPartition, ObjectiveBound, Valid
from pqoracle.claims.rejection import require
from pqoracle.limits.base import decimal
from pqoracle.objectives import objective_named
from pqoracle.problem import MEASURES, Problem

Edge = tuple[int, int, int]

NO_BOUND = 2**63  # Stands for a p or a q that nobody gave. No measure or cut reaches it.


class NamedGraph:
    """A graph as certificates number it: by sorted name, so that a file's order plays no part.

    The names are distinct, each pair has one edge, and a weight is the file's times `scale`.
    A judge that reads no proof can keep the numbers `in_order`.
    """

    def __init__(
        self,
        names: Sequence[str],
        edges: Sequence[Edge],
        sizes: Sequence[int] | None,
        scale: int,
        *,
        in_order: bool = False,
        size_scale: int = 1,
    ) -> None:
        self.names = list(names) if in_order else sorted(names)
        self.number = {name: u for u, name in enumerate(self.names)}
        self.label = label = [self.number[name] for name in names]
        self.edges, self.scale, self.size_scale = edges, scale, size_scale
        if not in_order:
            self.edges = sorted(
                (min(label[u], label[v]), max(label[u], label[v]), w) for u, v, w in edges
            )
        self.sizes = (
            None if sizes is None else [w for _, w in sorted(zip(label, sizes, strict=True))]
        )

    @cached_property
    def digest(self) -> str:
        from hashlib import sha256

        finer = [self.size_scale] * (self.size_scale > 1)
        content = json.dumps([self.names, self.edges, self.sizes, self.scale, *finer])
        return sha256(content.encode()).hexdigest()

    def problem(self, measure: str, p: int, q: int) -> Problem:
        return Problem(
            len(self.names), self.edges, measure, p, q, self.sizes, size_scale=self.size_scale
        )

    def scaled(self, q: Any) -> Fraction:
        """A cut in the file's units, as the decimal that is written, times the scale."""
        return exact(q) * self.scale

    def unscaled(self, cut: int) -> str:
        return decimal(cut, self.scale)

    def vertex(self, name: Any) -> int:
        require(type(name) is str and name in self.number, "it names a vertex that is not there")
        return self.number[name]

    def objective_scale(self, objective: str) -> int:
        """An objective's value is the file's times this."""
        return self.scale if objective_named(objective).is_in_edge_units else 1

    def told(self, claim: Claim) -> str:
        """The claim in words."""
        if isinstance(claim, Valid):
            words = f"there is a {self.sought(claim.problem, claim.vertex, len(claim.left_out))}"
            if claim.objective is not None:
                words += f", and its {self.valued(*claim.objective, 'is')}"
            return words
        if isinstance(claim, Exists):
            return f"there is a {self.sought(claim.problem, claim.vertex)}"
        if isinstance(claim, NoCluster):
            return f"there is no {self.sought(claim.problem, claim.vertex)}"
        if isinstance(claim, NoPartition):
            return f"there is no {self.sought(claim.problem, None)}"
        if isinstance(claim, ObjectiveBound):
            below = self.valued(claim.objective, claim.bound, "below")
            return f"no {self.sought(claim.problem, None)} has a {below}"
        return f"the field{'s' * (len(claim.fields) > 1)} {', '.join(map(quoted, claim.fields))}"

    def valued(self, objective: str, value: int, relation: str) -> str:
        """As in "total cut below 5"."""
        spelt = decimal(value, self.objective_scale(objective))
        return f"{objective_named(objective).noun} {relation} {spelt}"

    def sought(self, problem: Problem, vertex: int | None, left_out: int = 0) -> str:
        """As in "partition with size <= 3". Names are quoted, so that none can pass for words."""
        what = "partition" if vertex is None else f"cluster around {quoted(self.names[vertex])}"
        if left_out:
            what += f" of all but {_counted(left_out, 'vertex', 'vertices')}"
        plain = problem if problem.naming is None else problem.naming.plain
        terms = self._counts(problem, plain) if vertex is None or problem.naming else []
        limits = [problem.main_limit, *plain.limits] if problem.p < NO_BOUND else plain.limits
        terms += [
            f"{x.name if x.name in MEASURES else quoted(x.name)} <= {x.spelt(x.bound)}"
            for x in limits
        ]
        if problem.q < NO_BOUND:
            terms.append(f"cut <= {self.unscaled(problem.q)}")
        for groups, how in (plain.together, "together"), (plain.apart, "apart"):
            if groups:
                terms.append(f"{_counted(len(groups), 'group')} {how}")
        if len(terms) > 1:
            return f"{what} with {', '.join(terms[:-1])} and {terms[-1]}"
        return f"{what} with {terms[0]}" if terms else what

    def _counts(self, problem: Problem, plain: Problem) -> list[str]:
        """The number, least size and names of the clusters."""
        terms = [] if plain.k is None else [_counted(plain.k, "cluster")]
        if plain.max_k is not None:
            terms.append(f"at most {_counted(plain.max_k, 'cluster')}")
        if (naming := problem.naming) is not None:
            terms.append(_counted(len(naming.anchor_of), "named cluster"))
            if naming.fixed:
                terms.append(_counted(naming.fixed, "fixed vertex", "fixed vertices"))
        if plain.min_size:
            terms.append(f"size >= {decimal(plain.min_size, self.size_scale)}")
        return terms


def exact(number: Any) -> Fraction:
    """The decimal that is written."""
    is_number = type(number) in (int, float) and 0 <= number < 10**400
    require(is_number, "a bound or a weight must be a number from 0")
    return Fraction(str(number) if type(number) is float else number)


def _counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=False)
