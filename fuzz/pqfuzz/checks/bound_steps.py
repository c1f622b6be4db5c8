"""No step that the checker accepts may lose a best partition, or a cluster at a search's floor.

Nothing here comes from the solver. Duals are random but tight, and a search takes whatever random
step the checker lets by. The table of all sets says what had to be kept.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import combinations
from random import Random

from pqfuzz.checks.steps import Step, WrongRuling
from pqfuzz.problems import changed, components, induced
from pqfuzz.subsets import table_of
from pqoracle.checker import Rejected
from pqoracle.checker.best import counting, parts, tree
from pqoracle.checker.best.node import Decision
from pqoracle.checker.best.pricing import Pricing
from pqoracle.claims import ObjectiveBound
from pqoracle.objectives import objective_named
from pqoracle.problem import Problem, objective_value

Cluster = tuple[int, ...]
Costs = dict[Cluster, int]

_FIRST_STEPS, _TREE_STEPS, _TRIES_AT_A_NODE = 5, 5, 4
_UNFIT_SHARE = 0.1
_NO_PARTITION = 2**70  # Above every cost.


def optimum(problem: Problem, objective: str) -> int | None:
    best = table_of(problem).partition(problem.p, problem.q, objective)
    return None if best is None else objective_value(problem, objective, best)


def walk_bound(problem: Problem, objective: str, rng: Random) -> Counter[str]:
    """Return how often each kind of step was accepted. Its time grows as 3^n."""
    best = optimum(problem, objective)
    if best is None:
        return Counter()
    if (counted := counting.counted_bound(problem, objective)) > best:
        raise WrongRuling(f"for {objective} it counts {counted}, but {best} is attained")
    walker = _Walker(problem, objective, rng)
    plain = ["parts", [], [[rng.sample(range(problem.n), problem.n), 0, _scale(rng)]]]
    steps = [plain, *(_first_step(problem, rng) for _ in range(_FIRST_STEPS))]
    vertices, part = rng.choice([each for step in steps for each in walker.split(step, best)])
    walker.descend(part, vertices)
    return walker.taken


def _scale(rng: Random) -> int:
    """Small ones make ties, and only large ones let an edge be shared."""
    return rng.choice([1, 2, 3, 1024, 2048])


def _first_step(problem: Problem, rng: Random) -> Step:
    """Twins and parts that are right, or nearly so."""
    everyone, looks = range(problem.n), rng.choice([2, 2, 1, 0])
    alike: dict[frozenset[tuple[int, ...]], list[int]] = {}
    for v in rng.sample(everyone, problem.n):
        arcs = [(a + b - v, weight)[:looks] for a, b, weight in problem.edges if v in (a, b)]
        alike.setdefault(frozenset(arcs), []).append(v)
    groups = [each for each in alike.values() if len(each) > 1 and rng.random() < 0.7]
    twins = [(each, rng.randrange(len(each))) for each in groups]
    left = [v for v in everyone if all(v not in each[kept:] for each, kept in twins)]
    graph = rng.choice(
        [problem, problem, changed(problem, together=()), changed(problem, edges=())]
    )
    pieces = [[left[i] for i in each] for each in components(induced(graph, left))]
    pieces = rng.choice([pieces, pieces, pieces[1:], [*pieces, *pieces[:1]], [left]])
    return ["parts", [*map(list, twins)], [[each, 0, _scale(rng)] for each in pieces]]


def _costs(
    problem: Problem, objective: str, vertices: list[int], decisions: Iterable[Decision] = ()
) -> Costs:
    """The valid clusters of a part, on its own numbers. Those that could split are left out."""
    table, own, costs = table_of(problem), induced(problem, vertices), {}
    prices = objective_named(objective)
    own = changed(own, together=[*own.together, *(each[:2] for each in decisions if each[2])])
    for size in range(1, len(vertices) + 1):
        for cluster in combinations(range(len(vertices)), size):
            mask = sum(1 << vertices[v] for v in cluster)
            if table.measures[mask] > problem.p or table.cuts[mask] > problem.q:
                continue
            inside = induced(own, cluster)
            if not prices.splits or len(components(inside)) == 1:
                costs[cluster] = prices.cost(inside.total_weight)
    return costs


def _cheapest(costs: Costs, n: int) -> tuple[int, tuple[Cluster, ...]]:
    @cache
    def split(left: frozenset[int]) -> tuple[int, tuple[Cluster, ...]]:
        best: tuple[int, tuple[Cluster, ...]] = (_NO_PARTITION if left else 0, ())
        first = min(left, default=None)
        for cluster, cost in costs.items():
            if cluster[0] == first and left.issuperset(cluster):
                rest, clusters = split(left.difference(cluster))
                if rest < _NO_PARTITION:
                    best = min(best, (rest + cost, (*clusters, cluster)))
        return best

    return split(frozenset(range(n)))


def _obeys(cluster: Cluster, branch: tree.Branch) -> bool:
    if branch.columns is not None:
        return cluster in branch.columns
    decisions = branch.decisions
    return all((u in cluster) + (v in cluster) != 2 - together for u, v, together in decisions)


class _Walker:
    """Offers random steps of a bound's proof to the checker, and sees that none loses the best."""

    def __init__(self, problem: Problem, objective: str, rng: Random) -> None:
        self.problem, self.objective, self.rng = problem, objective, rng
        self.taken = Counter[str]()

    def _wrong(self, what: str) -> WrongRuling:
        return WrongRuling(f"for {self.objective} on {self.problem}, {what}")

    def split(self, step: Step, best: int) -> list[tuple[list[int], parts.Part]]:
        """The true optima of the parts that it accepts must not add up to more than the best."""
        try:
            accepted = parts.parts_of(self._claim(-_NO_PARTITION), step)
        except Rejected:
            return []
        self.taken.update(["parts", *["twins"] * bool(step[1])])
        for each in step[2]:
            each[1], _ = _cheapest(_costs(self.problem, self.objective, each[0]), len(each[0]))
        with suppress(Rejected):
            parts.parts_of(self._claim(best + 1), step)
            raise self._wrong(f"it loses every best partition by the step {step}")
        return [(each[0], part) for each, (part, _) in zip(step[2], accepted, strict=True)]

    def _claim(self, bound: int) -> ObjectiveBound:
        return ObjectiveBound((), self.problem, self.objective, bound)

    def descend(self, part: parts.Part, vertices: list[int]) -> None:
        """Some open branch must always hold a partition that costs less than its bound."""
        self.part, self.costs_under = (
            part,
            cache(partial(_costs, self.problem, self.objective, vertices)),
        )
        self.costs = self.costs_under(())
        least, self.best = _cheapest(self.costs, part.n)
        branch = tree.Branch(list(range(part.n)), least + 1)
        for _ in range(_TREE_STEPS):
            step = self._tree_step(branch)
            try:
                children = tree.children(part, branch, step)
            except Rejected:
                continue
            self.taken[step[0]] += 1
            holding = next(filter(self._holds_the_best, children), None)
            if holding is None:
                raise self._wrong(f"it loses {self.best} from {branch} by the step {step}")
            branch = holding

    def _holds_the_best(self, branch: tree.Branch) -> bool:
        inside = [each for each in self.best if set(each) <= set(branch.vertices)]
        is_whole = sum(map(len, inside)) == len(branch.vertices)
        is_below = sum(map(self.costs.__getitem__, inside)) < branch.bound
        return is_whole and is_below and all(_obeys(each, branch) for each in inside)

    def _tree_step(self, branch: tree.Branch) -> Step:
        rng, vertices = self.rng, branch.vertices
        if len(vertices) > 1 and rng.random() < 0.25:
            return ["pair", *rng.sample(vertices, 2)]
        if branch.columns is not None and rng.random() < 0.5:
            return ["split", self._pieces(branch, branch.columns)]
        known = self.costs_under(branch.decisions) if branch.columns is None else branch.columns
        step, profits = self._duals(vertices, {c: known[c] for c in known if _obeys(c, branch)})
        if branch.columns is not None:
            return [*step, []]
        _, values, bonus, cuts = step
        total = sum(values) + bonus * self.part.fewest(vertices)
        total -= sum(len(members) // k * penalty for members, k, penalty in cuts)
        gap = (branch.bound - 1) * self.part.scale - total
        with suppress(Rejected):
            duals = tree.read_duals(vertices, values, bonus, cuts)
            for floor in min(1, rng.choice([*profits.values()])), min(1, -gap):
                search = self._search(Pricing(self.part, branch.decisions, duals, floor), profits)
            return [*step, search]
        return [*step, []]

    def _pieces(self, branch: tree.Branch, columns: Iterable[Cluster]) -> Step:
        """Each bound is the cost of the best partition there, but for one that makes up the sum."""
        rng = self.rng
        joined = rng.choice([[*columns], [*columns], []])
        graph = Problem(self.part.n, (), "size", 0, 0, together=joined)
        groups = [each for each in components(graph) if each[0] in branch.vertices]
        groups = groups[rng.random() < _UNFIT_SHARE and len(groups) > 1 :]
        bounds = [sum(self.costs[c] for c in self.best if c[0] in each) for each in groups]
        bounds[rng.randrange(len(bounds))] += branch.bound - sum(bounds) - (rng.random() < 0.2)
        return [[*each] for each in zip(groups, bounds, strict=True)]

    def _duals(self, vertices: list[int], costs: Costs) -> tuple[Step, Costs]:
        """The step without its search, and each cluster's profit. Mostly the highest is 0."""
        rng, scale = self.rng, self.part.scale

        def amount() -> int:
            return rng.randint(0, 2 * scale) * (-1 if rng.random() < _UNFIT_SHARE else 1)

        bonus, count = amount() * (rng.random() < 0.4), rng.choice([0, 0, 1, 2])
        sets = [rng.sample(vertices, rng.randint(1, len(vertices))) for _ in range(count)]
        cuts = [(members, rng.randint(1, 3), amount()) for members in sets]
        values = dict.fromkeys(vertices, 0)
        for cluster in (each for each in self.best if each[0] in values):
            share = self.costs[cluster] * scale // len(cluster)
            values |= {v: share + rng.choice([0, 0, 1, -1, scale, -scale]) for v in cluster}
        profits = {
            cluster: bonus
            + sum(map(values.__getitem__, cluster))
            - sum(len({*cluster} & {*members}) // k * penalty for members, k, penalty in cuts)
            - cost * scale
            for cluster, cost in costs.items()
        }
        order = rng.sample(vertices, len(vertices))
        for turn, v in enumerate(2 * order, 1):  # The first round lowers, and the second lifts.
            around = [each for each in profits if v in each]
            change = -max(map(profits.__getitem__, around), default=0)
            change += turn == 2 * len(order) and rng.random() < 2 * _UNFIT_SHARE
            values[v] += change
            profits |= {each: profits[each] + change for each in around}
        return ["duals", [*values.values()], bonus, [*map(list, cuts)]], profits

    def _search(self, pricing: Pricing, profits: Costs) -> Step:
        """It must list all from the floor; or if the duals do not hold, one that shows that."""
        steps: Step = []
        for _ in pricing.roots():
            while pricing.stack:
                for step in self._search_steps(pricing.node.members, sorted(pricing.node.free)):
                    with suppress(Rejected):
                        pricing.take(step)
                        steps.append(step)
                        break
                else:
                    raise self._wrong(f"it neither closes a node nor branches after {steps}")
        shared = (step[2] for step in steps if type(step) is list and len(step) == 3)
        shares = (x % 2048 for each in shared for x in each)
        if max(shares, default=0) > 1024 or -1 in steps:
            raise self._wrong(f"it takes a share or a vertex that cannot be, in {steps}")
        self.taken.update("admit" if type(x) is int else x[0] for x in steps)
        lost = [c for c, x in profits.items() if x >= pricing.floor and c not in pricing.found]
        if max(profits.values()) > 0:
            lost *= all(profits.get(c, 0) <= 0 for c in pricing.found)
        if lost:
            where = f"under {pricing.node.duals} and the floor {pricing.floor}"
            raise self._wrong(f"{where} it loses {lost[0]} of a part by the search {steps}")
        return steps

    def _search_steps(self, members: list[int], free: list[int]) -> Iterable[Step | int]:
        """Random ones to try, and at last one that must be accepted."""
        rng, n = self.rng, self.part.n
        for _ in range(_TRIES_AT_A_NODE if free else 0):
            rule = rng.choice(["profit", "profit", "cut", "weak", "drop"])
            among = range(n) if rng.random() < _UNFIT_SHARE else None
            if rule == "weak":
                yield [rule, rng.choice(among or members)]
            elif rule == "drop":
                yield [rule, rng.sample(among or free, min(len(free), rng.randint(1, 2)))]
            else:
                yield [rule, self._groups(among or free), self._shares()][: rng.randint(1, 3)]
        if rng.random() < 0.03:
            yield rng.randint(-1, n)
        yield rng.choice(free) if free else ["profit"]

    def _groups(self, among: Sequence[int]) -> list[list[int]]:
        rng = self.rng
        order, size = rng.sample(among, len(among)), rng.randint(2, 4)
        stride = size - (rng.random() < _UNFIT_SHARE)
        return [order[i : i + size] for i in range(0, len(order), stride)]

    def _shares(self) -> list[int]:
        choices = [0, 512, 1024, self.rng.randint(0, 1024)]
        choices = (
            [0, self.rng.choice([1025, 2047])] if self.rng.random() < 3 * _UNFIT_SHARE else choices
        )
        return [2048 * edge + self.rng.choice(choices) for edge in range(len(self.part.edges))]
