"""No step that the checker accepts may lose a tight cluster. Nothing here comes from the solver.

A walk goes down from the root by branches, splits and whatever random steps the checker lets by.
The table of all sets says which tight clusters must still agree with the node.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from random import Random
from typing import Any

from pqfuzz.problems import changed, components, induced
from pqfuzz.subsets import table_of
from pqoracle.checker import Rejected, rules
from pqoracle.checker.node import BARRED, FREE, MEMBER, Node
from pqoracle.problem import Problem

Step = list[Any]

_STEPS = 40
_MIRROR_TRIES = 12
_DOLL_VERTICES = 6
_SPOILT_SHARE = 0.15
_AFTER_A_PRICE = ("join", "shun", "parts")
_RULES = (*rules.NARROWING, *rules.CLOSING, "branch", "branch", "split", "mirror")


class WrongRuling(Exception):
    """The message names the steps, and any cluster that they lose."""


def walk(problem: Problem, root: int, rng: Random) -> Counter[str]:
    """Return how often each rule was accepted. The problem's q is replaced by the root's own."""
    table = table_of(problem)
    fitting = [s for s in range(table.count) if s >> root & 1 and table.measures[s] <= problem.p]
    if not fitting:
        return Counter()
    scores = [(table.cuts[s], s.bit_count()) for s in fitting]
    best = min(scores)
    tight = [set(table.members(s)) for s, key in zip(fitting, scores, strict=True) if key == best]
    walker = _Walker(changed(problem, q=best[0] + (rng.random() < 0.2)), root, rng)
    walker.expect(tight)
    for _ in range(_STEPS):
        tight = walker.advance(tight)
    return Counter(step[0] for step in walker.taken if len(step) > 1 or step[0] in rules.CLOSING)


class _Walker:
    """Offers random steps of a refutation to the checker, and sees that none loses a cluster."""

    def __init__(self, problem: Problem, root: int, rng: Random) -> None:
        self.proof, self.root, self.rng = rules.Proof(problem, root), root, rng
        self.node = self.proof.node
        self.taken: list[Step] = []

    def expect(self, tight: list[set[int]]) -> None:
        node = self.node
        for cluster in tight:
            agrees = cluster.issuperset(node.members) and node.least <= len(cluster) <= node.most
            if not agrees or any(node.side[u] == BARRED for u in cluster):
                raise self._lost(cluster)

    def _lost(self, cluster: set[int]) -> WrongRuling:
        return WrongRuling(
            f"around vertex {self.root} at q = {self.node.problem.q}, it loses the cluster "
            f"{sorted(cluster)} by the last of the steps {self.taken}"
        )

    def advance(self, tight: list[set[int]]) -> list[set[int]]:
        """Try a step, and return the tight clusters that the node holds then."""
        step = self._random_step()
        is_accepted = self._is_accepted(step)
        if step[0] == "price":
            self._expect_in_finer_units(step, is_accepted)
        if not is_accepted:
            pass
        elif step[0] in rules.CLOSING:
            raise self._lost(tight[0])
        elif step[0] in ("branch", "split"):
            is_split, at = step[0] == "split", step[1]
            first = [c for c in tight if (len(c) <= at if is_split else at in c)]
            if not first:
                self._leave_empty_side()
            tight = first or tight
        self.expect(tight)
        return tight

    def _expect_in_finer_units(self, step: Step, is_accepted: bool) -> None:
        """The rate, the unit and the amounts, all doubled, are the same flow."""
        doubled = [
            2 * x if i in (2, 3) or (i > 3 and i % 3 == 0) else x for i, x in enumerate(step)
        ]
        if len(step) % 3 == 1 and self._is_accepted(doubled) != is_accepted:
            raise WrongRuling(f"it takes only one of the equal steps {step} and {doubled}")

    def _leave_empty_side(self) -> None:
        """Leave traces there, close it, and try to mirror the branch."""
        depth = len(self.proof.branches)
        for _ in range(self.rng.randint(0, 4)):
            step = self._random_step()
            if step[0] not in ("branch", "split") and len(self.proof.branches) == depth:
                self._is_accepted(step)
        if len(self.proof.branches) == depth:
            self.proof.close()
            self.taken.append(["(a proof of this side)"])
        refuted = self.proof.refuted
        for _ in range(0 if refuted is None else _MIRROR_TRIES):
            self.proof.refuted, barred = refuted, len(self.node.trail)
            self._is_accepted(self._mirror())
            if len(self.node.trail) > barred:
                return

    def _is_accepted(self, step: Step) -> bool:
        ledger = self.node.ledger
        self.taken.append(step)
        try:
            self.proof.take(step)
        except Rejected:
            # A rejection ends a real proof, so what it leaves half made means nothing.
            self.node.ledger, self.node.seats = ledger, self.node.seats * (step[0] != "room")
            self.taken.pop()
            return False
        return True

    def _random_step(self) -> Step:
        is_priced = self.node.ledger is not None and self.rng.random() < 0.5
        rule = self.rng.choice(_AFTER_A_PRICE if is_priced else _RULES)
        step = self._mirror() if rule == "mirror" else [rule, *_hints(rule, self.node, self.rng)]
        if self.rng.random() < _SPOILT_SHARE:
            spoil(step, self.node.problem.n, self.rng)
        return step

    def _mirror(self) -> Step:
        rng, n = self.rng, self.node.problem.n
        if rng.random() < 0.4:
            return ["twins", rng.randrange(n)]
        moved = {self.proof.refuted or 0, *rng.sample(range(n), min(n, rng.randint(1, 3)))}
        images = rng.sample(sorted(moved), len(moved))
        if rng.random() < _SPOILT_SHARE:
            images[0] = rng.randrange(n)
        return ["orbit", [x for pair in zip(sorted(moved), images, strict=True) for x in pair]]


def spoil(step: Step, n: int, rng: Random) -> None:
    """Change, repeat or drop some of a step's hints, in place."""
    inner = [each for each in step if isinstance(each, list)]
    hints, first = (rng.choice(inner), 0) if inner and rng.random() < 0.7 else (step, 1)
    if len(hints) <= first:
        hints.append(rng.randrange(n))
        return
    i = rng.randrange(first, len(hints))
    if type(hints[i]) is int and rng.random() < 0.6:
        old = hints[i]
        hints[i] = rng.choice(
            [old + 1, old - 1, 2 * old, old // 2, -old, old - n, rng.randrange(n)]
        )
    else:
        span = rng.choice([1, 3])
        hints[i : i + span] *= rng.choice([0, 2])


def _hints(rule: str, node: Node, rng: Random) -> Step:
    everyone = range(node.problem.n)
    free = [u for u in everyone if node.side[u] == FREE]
    rng.shuffle(free)
    if rule == "split":
        return [rng.randint(max(0, node.least - 1), max(node.least, node.most))]
    if rule in ("flow", "price"):
        unit, barred = rng.randint(1, 3), (MEMBER,) * (rng.random() < 0.9)
        priced = rng.choice(
            [
                "size",
                "size",
                "misses",
                *(f"sum {x.name}" for x in node.problem.limits),
                rng.randint(1, len(everyone)),
            ]
        )
        flow = _flow(node, rng, unit, [u for u in everyone if node.side[u] not in barred])
        scale = rng.choice([2, max(node.link) + 1])
        return [priced, rng.randint(0, scale * unit), unit, *flow]
    if rule == "tie":
        return free[:1] + _flow(node, rng, 1, list(everyone))
    if rule == "room":
        cut_at, head = rng.randint(0, 3), rng.sample(node.members, rng.randint(0, 1))
        return [head + free[:cut_at], free[cut_at : cut_at + rng.randint(0, 3)]]
    if rule == "gain":
        groups = rng.sample([*node.problem.apart, free[:3]], rng.randint(0, 1))
        return [[u for u in group if u in free] for group in groups]
    if rule == "keep":
        return [u for u in sorted(node.boundary) if rng.random() < 0.6]
    if rule == "pieces":
        return [2 ** len(everyone)]
    if rule == "dolls":
        return _dolls(node, rng, free[rng.random() < _SPOILT_SHARE :])
    if rule == "parts":
        parts = [[free[i] for i in part] for part in components(induced(node.problem, free))]
        return (
            [c for c in parts if rng.random() < 0.9] if rng.random() < 0.8 else [[u] for u in free]
        )
    return (
        [] if rule in rules.CLOSING else list(free[: 1 if rule == "branch" else rng.randint(1, 2)])
    )


def _dolls(node: Node, rng: Random, order: list[int]) -> Step:
    """Entries that are exact or one too low, and a last one that would just close the node."""

    def gain(newcomers: Sequence[int]) -> int:
        kept = sum(node.weights[u].get(t, 0) for u in newcomers for t in newcomers)
        return kept + sum(2 * node.link[u] - node.degree[u] for u in newcomers)

    entries = []
    for end in sorted(rng.choices(range(min(len(order), _DOLL_VERTICES) + 1), k=3)):
        room = rng.randint(0, node.room())
        sets = (each for size in range(room + 1) for each in combinations(order[:end], size))
        entries.append([end, room, max(map(gain, sets)) - (rng.random() < _SPOILT_SHARE)])
    return [2**13, order, *entries, [len(order), node.room(), node.cut() - node.problem.q - 1]]


def _flow(node: Node, rng: Random, unit: int, among: list[int]) -> Step:
    share = rng.choice([0, 0.2, 0.4])
    arcs = [(u, t) for u in among for t in node.weights[u] if t in among and rng.random() < share]
    full = [unit * node.weights[u][t] for u, t in arcs]
    amounts = [rng.choice([w, w, rng.randint(0, w + 1)]) for w in full]
    return [x for arc, amount in zip(arcs, amounts, strict=True) for x in (*arc, amount)]
