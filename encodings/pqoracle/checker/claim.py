"""What a certificate claims: two bounds, each with its evidence, and a status that follows."""

import hashlib
import json
from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import Any

from pqoracle.checker.rejection import is_count, require
from pqoracle.checker.rules import check_steps
from pqoracle.problem import MEASURES, FaultKind, Problem, partition_faults

Edge = tuple[int, int, int]
UNCHECKED = ("unclustered", "admitting_q", "objective_value", "objective_bound")


class NamedGraph:
    """A graph as certificates number it: by sorted name, so that a file's order plays no part.

    The names are distinct, each pair has one edge, and a weight is the file's times `scale`.
    """

    def __init__(
        self, names: Sequence[str], edges: Sequence[Edge], sizes: Sequence[int] | None, scale: int
    ) -> None:
        self.number = {name: u for u, name in enumerate(sorted(names))}
        self.label = label = [self.number[name] for name in names]
        self.edges = sorted(
            (min(label[u], label[v]), max(label[u], label[v]), w) for u, v, w in edges
        )
        self.sizes = (
            None if sizes is None else [w for _, w in sorted(zip(label, sizes, strict=True))]
        )
        self.scale, self.total = scale, sum(w for _, _, w in edges)
        content = json.dumps([list(self.number), self.edges, self.sizes, scale])
        self.digest = hashlib.sha256(content.encode()).hexdigest()

    def problem(self, measure: str, p: int, q: int) -> Problem:
        return Problem(len(self.number), self.edges, measure, p, q, self.sizes)

    def scaled(self, q: Any) -> Fraction:
        """A cut in the file's units, as the decimal that is written, times the scale."""
        require(type(q) in (int, float) and 0 <= q < 10**400, "a cut must be a number from 0")
        return Fraction(str(q) if type(q) is float else q) * self.scale

    def unscaled(self, cut: int) -> str:
        whole, rest = divmod(cut, self.scale)
        return f"{whole}.{str(self.scale + rest)[1:].rstrip('0')}" if rest else str(whole)

    def vertex(self, name: Any) -> int:
        require(type(name) is str and name in self.number, "it names a vertex that is not there")
        return self.number[name]


def check_certificate(graph: NamedGraph, certificate: Any) -> str:
    """Return the claim that the certificate proves, in words, or raise Rejected."""
    lower, upper, refuted = read_bounds(graph, certificate)
    keys = "status", "measure", "p", "q", "minimised", "vertex", "blocker"
    status, measure, p, q, sought, vertex, blocker = map(certificate.get, keys)
    if sought is None:
        q = min(floor(graph.scaled(q)), graph.total)
        require(status != "yes" or (upper is not None and upper <= q), "no clusters meet q")
        require(status != "no" or lower is None or lower > q, "q is not refuted")
    elif upper is not None:
        require(upper == (p if sought == "p" else graph.scaled(q)), "its value is not its bound")
    endings = ("yes", "no") if sought is None else ("no",) if lower is None else ("optimal",)
    require(status in (*endings, "unknown"), "its status does not fit its question")
    require(status != "optimal" or lower == upper, "the bounds do not meet")
    unchecked = UNCHECKED + ("clusters",) * (upper is None)
    require(all(certificate.get(key) is None for key in unchecked), "it holds unproved claims")
    facts = []
    if upper is not None:
        met = graph.problem(measure, p, floor(graph.scaled(q)) if sought == "p" else upper)
        check_clusters(graph, met, certificate.get("clusters"), vertex)
        facts.append(f"there is a {described(graph, met, vertex)}")
    if refuted is not None:
        require(vertex in (None, blocker), "its blocker is not the vertex asked about")
        check_refutation(graph, refuted, blocker, certificate["proof"])
        facts.append(f"there is no {described(graph, refuted, blocker)}")
    if status == "optimal":
        facts.append(f"so the smallest {sought} is {p if sought == 'p' else graph.unscaled(upper)}")
    elif refuted is not None and vertex is None and blocker is not None:
        facts.append("so there is no partition within those bounds")
    require(facts, "it claims nothing")
    return "; ".join(facts)


def described(graph: NamedGraph, problem: Problem, vertex: str | None) -> str:
    what = (
        "partition"
        if vertex is None
        else f"cluster around {json.dumps(vertex, ensure_ascii=False)}"
    )
    return f"{what} with {problem.measure} <= {problem.p} and cut <= {graph.unscaled(problem.q)}"


def read_bounds(graph: NamedGraph, certificate: Any) -> tuple[Any, Any, Problem | None]:
    """Return the bounds, and the question just below the lower one, which must be refuted."""
    require(type(certificate) is dict and type(certificate.get("proof")) is dict, "it has no proof")
    get = certificate.get
    require(get("format") == 1, "its format is not 1; a later release may read it")
    version = get("proof").get("version", 1)
    require(version in (1, 2), "its proof's version is not 1 or 2; a later release may read it")
    require(get("proof").get("graph") == graph.digest, "it was made for another graph")
    is_asked = get("measure") in MEASURES and get("minimised") in (None, "p", "q")
    require(is_asked and is_count(get("p")), "its question is malformed")
    lower, upper = bounds = get("lower_bound"), get("upper_bound")
    if get("minimised") == "p":
        require(all(map(is_count, bounds)), "bounds on p must be whole numbers")
        p, q = lower - 1, floor(graph.scaled(get("q")))
    else:
        cuts = [None if bound is None else graph.scaled(bound) for bound in bounds]
        require(all(cut is None or cut % 1 == 0 for cut in cuts), "a bound is finer than a weight")
        lower, upper = (None if cut is None else int(cut) for cut in cuts)
        # No lower bound says that no q will do, and no cut is above the total weight.
        p, q = get("p"), graph.total if lower is None else lower - 1
    return lower, upper, None if lower == 0 else graph.problem(get("measure"), p, q)


def check_clusters(graph: NamedGraph, problem: Problem, clusters: Any, vertex: Any) -> None:
    """The upper bound: a partition, or with `vertex` a cluster around it."""
    is_shaped = type(clusters) is list and all(type(cluster) is list for cluster in clusters)
    require(is_shaped, "its clusters are not lists of names")
    groups = [list(map(graph.vertex, cluster)) for cluster in clusters]
    require(vertex is None or any(vertex in c for c in clusters), "no cluster holds the vertex")
    faults = {fault.kind for fault in partition_faults(problem, groups)}
    faults -= set() if vertex is None else {FaultKind.MISSING}
    require(not faults, f"its clusters are not valid ({', '.join(sorted(faults))})")


def check_refutation(graph: NamedGraph, problem: Problem, blocker: Any, proof: Any) -> None:
    """The lower bound: no cluster holds the blocker, or without one, there is no partition."""
    steps = proof.get("steps")
    require(
        proof.get("kind") in ("search", "drup") and type(steps) is list, "unknown kind of proof"
    )
    if proof["kind"] == "search":
        check_steps(problem, graph.vertex(blocker), steps)
    else:
        from pqoracle.drup import is_refutation

        root = None if blocker is None else graph.vertex(blocker)
        is_proved = is_refutation(problem, root, steps, version=proof.get("version", 1))
        require(is_proved, "the DRUP proof does not refute the formula")
