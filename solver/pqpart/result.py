"""What the Python calls return: an outcome or a staircase, with ways to look at it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

from pqpart.core.outcome import Outcome
from pqpart.core.staircase import Staircase
from pqpart.outputs.json_answer import answer_fields, frontier_fields

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["Frontier", "Result"]


class Result(Outcome):
    """An answer, with its evidence. It has no truth value: compare `status`.

    Attributes:
        status: `yes`, `no`, `optimal` or `unknown`.
        measure: The measure's name, or `custom` for a function.
        p, q: As given. The one left open is the best value found, or None if none will do.
        method: The method's name.
        clusters: Sets of the caller's own nodes, or None where there are none to give.
        blocker: A node that lies in no cluster below `lower_bound`, if the method names one.
        lower_bound, upper_bound: Bounds on the smallest q, or on the smallest p if that is sought.
        minimised: Which bound was left open: `"p"`, `"q"` or None.
        objective: For `optimise`: `total-cut` or `clusters`.
        objective_value, objective_bound: What the clusters attain, and what no valid partition
            does better than. The status is `optimal` where they are equal.
        chosen: The bounds that `optimise` was not given: "p", chosen by modularity, and "q", which
            is then the largest cut.
        limits, together, apart: The further limits and the groups, as they were asked.
        k, max_k, min_size, blocks, fixed: The number, least size and names of the clusters, as they
            were asked. `imbalance` is the one that set p, if any did.
        cluster_names: With named clusters, the name of each of `clusters`. Empty ones are left out.
        reason: Where counting shows that nothing better exists, how it does, in words.
        proved_by: For `optimise`: the technique or the oracle that gave `objective_bound`.
        start: With `start=`: whether it was `valid`, how many nodes were moved to make it so
            (`repaired`), and in how many the result differs from it (`moved`).
        vertex: The node asked about, for `find_cluster`.
        unclustered: With `partial=True`, after a `no`: the nodes that `clusters` leave out.
        admitting_q: For each of those, the smallest q that would admit it, or None if none would.
            A node is missing here only if time ran out before that was settled.
        error_probability: Set where a randomised method ended without finding anything better: the
            most chance of that if something better exists.
        certificate: With `certificate=True`: the answer and its proof, ready for `json.dump` and
            `verify_certificate`. None if the proof would be too long, or after Ctrl-C.
        confirmed_by: With `confirm=True`: the oracles that confirmed the answer, or `recheck` for
            one that rules nothing out. Empty if none did in time.
        counts: The method's work, such as `search_nodes` or `oracle_calls`.
        seconds, seed, version: The time taken, the seed, and the release of pqpart.
    """

    @classmethod
    def of(cls, outcome: Outcome) -> Self:
        result = object.__new__(cls)
        object.__setattr__(result, "__dict__", vars(outcome).copy())
        return result

    @property
    def membership(self) -> dict[Any, int] | None:
        """Each clustered node's position in `clusters`, in the order of the graph's nodes."""
        if self.clusters is None:
            return None
        number = {node: i for i, cluster in enumerate(self.clusters) for node in cluster}
        return {node: number[node] for node in self.graph.names if node in number}

    @property
    def measures(self) -> list[float] | None:
        """The measure of each of `clusters`."""
        grouping = self.grouping
        return None if grouping is None else [grouping.in_units(each.measure) for each in grouping]

    @property
    def cuts(self) -> list[float] | None:
        """The weight that leaves each of `clusters`."""
        if self.grouping is None:
            return None
        return [self.graph.in_units(each.cut) for each in self.grouping]

    @property
    def largest_cut(self) -> float | None:
        """The largest of `cuts`."""
        return None if self.grouping is None else self.graph.in_units(self.grouping.largest_cut)

    @property
    def total_cut(self) -> float | None:
        """The weight of the edges between clusters. None unless they are a whole partition."""
        if self.grouping is None or self.vertex is not None or self.unclustered:
            return None
        return self.graph.in_units(self.grouping.total_cut)

    def to_dict(self) -> dict[str, Any]:
        """The JSON answer, as `--json` prints it and `pqpart verify` reads it."""
        return answer_fields(self)

    def plot(self, ax: Axes | None = None) -> Figure:
        """Draw the clusters, on these matplotlib axes or in a new figure, and return the figure."""
        from pqpart.outputs.pictures.clusters import draw_clusters

        return draw_clusters(self, ax)

    def __repr__(self) -> str:
        if self.objective is None:
            return super().__repr__()
        keys = ("objective", "objective_value", "objective_bound")
        more = "".join(f", {key}={getattr(self, key)!r}" for key in keys)
        return f"{super().__repr__()[:-1]}{more})"

    def _repr_html_(self) -> str:
        from pqpart.outputs.notebook import outcome_html

        return outcome_html(self)


class Frontier(Staircase):
    """The Pareto-optimal `points` by rising p; `blockers` has the vertex that holds q up at each.

    `complete` is False if time ran out. The points given are still the first ones, and exact. The
    rest lie between two staircases: from each point of `lower` up to the next, the smallest q is at
    least that point's, and each point of `upper` is attained.
    """

    def to_dict(self) -> dict[str, Any]:
        """The JSON answer, as `pqpart frontier --json` prints it."""
        return frontier_fields(self)

    def plot(self, ax: Axes | None = None) -> Figure:
        """Draw the smallest q against p, on these axes or in a new figure; return the figure."""
        from pqpart.outputs.pictures.staircase import draw_staircase

        return draw_staircase(self, ax)

    def _repr_html_(self) -> str:
        from pqpart.outputs.notebook import staircase_html

        return staircase_html(self)
