"""Write down the proof of a bound, from the trees as they stand; see docs/certificates.md."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from pqpart.objectives.exact.branch_and_price import BranchAndPrice
from pqpart.objectives.exact.duals import Duals

__all__ = ["proof_of"]


class _TooLong(Exception):
    """A part's proof has passed the limit on entries."""


def proof_of(tree: BranchAndPrice) -> tuple[int, list[Any]]:
    """A part's bound and its steps. It is the tree's bound, unless that proof is too long."""
    least, bound = tree.subproblem.part.least_cost, min(tree.bound, tree.subproblem.value)
    if bound <= least:
        return least, []
    with suppress(_TooLong):
        return bound, _preorder(tree, bound)
    if tree.root.with_proof is None or tree.root.with_proof[0] <= least:
        return least, []
    bound, duals = tree.root.with_proof
    return bound, [_duals(duals, tree.subproblem.vertices, True)]


def _preorder(top: BranchAndPrice, bound: int) -> list[Any]:
    """The steps of the nodes in preorder. A node whose own duals reach the bound is a leaf."""
    steps: list[Any] = []
    stack, entries = [(top, top.root, bound)], 0
    while stack:
        tree, branch, bound = stack.pop()
        vertices, listed = tree.subproblem.vertices, tree.lists.get(branch)
        if branch.duals is not None and branch.own_bound >= bound:
            steps.append(_duals(branch.duals, vertices, tree is top))
            entries += len(vertices) + branch.duals.entries
        elif listed is not None:
            steps.append(_duals(listed.duals, vertices, tree is top))
            entries += 2 * len(vertices) + listed.duals.entries
            pieces = list(listed.trees.copies)
            steps.append(["split", [[list(x.subproblem.vertices), x.bound] for x in pieces]])
            stack += [(piece, piece.root, piece.bound) for piece in reversed(pieces)]
        else:
            assert branch.pair is not None
            steps.append(["pair", *(vertices[v] for v in branch.pair)])
            stack += [(tree, child, bound) for child in reversed(branch.children)]
        if entries > top.subproblem.run.tuning.proof_entries:
            raise _TooLong
    return steps


def _duals(duals: Duals, vertices: Sequence[int], needs_proof: bool) -> list[Any]:
    if needs_proof and duals.proof is None:
        raise _TooLong
    paying = zip(duals.rows, duals.penalties, strict=True)
    rows = [[[vertices[v] for v in members], k, penalty] for (members, k), penalty in paying]
    return ["duals", duals.values.tolist(), duals.bonus, rows, duals.proof or []]
