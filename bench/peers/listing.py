"""The set-partition model: a column for each valid cluster, solved by HiGHS or by exact SCIP."""

from __future__ import annotations

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import accumulate, chain
from pathlib import Path

import highspy
import numpy as np

from bench.peers.best import BestQuestion, Bounds, GaveUp

MOST_SETS = 1_000_000
SCIP_GRACE = 3  # Seconds, as it looks at its clock only now and then.

Members = tuple[int, ...]


def by_highs(question: BestQuestion) -> Bounds:
    return solved_by_highs(_model(question), question)


def solved_by_highs(highs: highspy.Highs, question: BestQuestion) -> Bounds:
    # The objective is whole, so a gap below 1 is closed.
    settings = {"threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.99}
    for name, value in (settings | {"time_limit": question.seconds_left()}).items():
        highs.setOptionValue(name, value)
    highs.run()
    info = highs.getInfo()
    return Bounds.rounded(info.mip_dual_bound, info.objective_function_value)


def by_scip(question: BestQuestion) -> Bounds:
    """In rational arithmetic, with a VIPR certificate written. $SCIP is the program."""
    with tempfile.TemporaryDirectory() as folder:
        model, proof = Path(folder, "clusters.mps"), Path(folder, "clusters.vipr")
        _model(question).writeModel(str(model))
        left = question.seconds_left()
        script = (
            f"set exact enable TRUE\nset certificate filename {proof}\n"
            f"set limits time {left:.3f}\nread {model}\noptimize\nquit\n"
        )
        try:
            log = subprocess.check_output(
                [os.environ["SCIP"]],
                input=script,
                stderr=subprocess.STDOUT,
                text=True,
                timeout=left + SCIP_GRACE,
            )
        except subprocess.TimeoutExpired:
            raise GaveUp from None
        found = dict(re.findall(r"^(Dual|Primal) Bound\s*: (\S+)", log, re.MULTILINE))
        if len(found) < 2 or "exact solving mode" not in log:
            raise RuntimeError(f"SCIP did not solve in exact mode; its log ends:\n{log[-500:]}")
    return Bounds.rounded(float(found["Dual"]), float(found["Primal"]))


def _model(question: BestQuestion) -> highspy.Highs:
    clusters, costs = [], []
    for count, (members, cut) in enumerate(_sets_within_p(question)):
        if count >= MOST_SETS:
            raise GaveUp
        if count % 256 == 0:
            question.seconds_left()
        if question.q is None or cut <= question.q:
            clusters.append(members)
            costs.append(1 if question.counts_clusters else cut / 2)
    n, k = len(question.weights), len(clusters)
    starts = np.fromiter(accumulate(map(len, clusters), initial=0), np.int32)
    rows = np.fromiter(chain.from_iterable(clusters), np.int32)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.addRows(n, np.ones(n), np.ones(n), 0, [], [], [])
    highs.addCols(
        k, costs, np.zeros(k), np.ones(k), len(rows), starts[:k], rows, np.ones(len(rows))
    )
    whole = np.full(k, int(highspy.HighsVarType.kInteger), np.uint8)
    highs.changeColsIntegrality(k, np.arange(k, dtype=np.int32), whole)
    return highs


def _sets_within_p(question: BestQuestion) -> Iterator[tuple[Members, int]]:
    """Each set once, with its cut; only connected ones where those suffice.

    A set grows from its least vertex. `offered` are the vertices that may join next, and `unmet`
    those that no member has brought into reach yet. Both are bit masks.
    """
    weights, n = question.weights, len(question.weights)
    adjacent = [sum(1 << t for t in weights[u]) for u in range(n)]
    degree = [sum(weights[u].values()) for u in range(n)]
    everyone = (1 << n) - 1
    reach = adjacent if question.connected_suffice else [everyone] * n
    for root in range(n):
        later = everyone & -(2 << root)
        stack = [((root,), degree[root], later & reach[root], later & ~reach[root])]
        while stack:
            members, cut, offered, unmet = stack.pop()
            yield members, cut
            passed = 0
            for u in _joiners(question, adjacent, members, offered):
                more = degree[u] - 2 * sum(weights[u].get(t, 0) for t in members)
                met = unmet & reach[u]
                stack.append(((*members, u), cut + more, passed | met, unmet ^ met))
                passed |= 1 << u


def _joiners(
    question: BestQuestion, adjacent: list[int], members: Members, offered: int
) -> Iterator[int]:
    """Those of the offered vertices with which the members stay within p."""
    size, spare = len(members), question.p  # `spare` members may be strangers to a joiner.
    if question.measure == "size":
        if size < question.p:
            yield from _bits(offered)
        return
    inside = sum(1 << u for u in members)
    strangers = [size - 1 - (inside & adjacent[u]).bit_count() for u in members]
    if question.measure == "nonedge":
        spare -= sum(strangers) // 2
    for u, count in zip(members, strangers, strict=True):
        if spare == 0 or count == question.p:
            offered &= adjacent[u]
    yield from (u for u in _bits(offered) if size - (inside & adjacent[u]).bit_count() <= spare)


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (highest := mask.bit_length() - 1)
        mask ^= 1 << highest
