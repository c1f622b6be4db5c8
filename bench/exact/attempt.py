"""One solver's attempt at one row, in a process of its own."""

from __future__ import annotations

import json
import subprocess
import sys
from dataclasses import dataclass, field

import networkx as nx

from bench.common.graphs import TABLES, numbered
from bench.common.processes import environment
from bench.exact.rows import Row

OWN = "pqpart"
# Seconds past the time limit, after which a process is ended.
GRACE, CERTIFYING_GRACE = 30, 600
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


@dataclass(frozen=True)
class Attempt:
    """`certificate` has its costs, and is empty unless it was verified. `fault` is what went
    wrong, be it with the certificate or with the whole process."""

    seconds: float
    bound: int = 0
    value: int | None = None
    counts: dict[str, int] = field(default_factory=dict)
    certificate: dict[str, float] = field(default_factory=dict)
    fault: str = ""
    proved_by: str | None = None

    def proof_seconds(self, limit: float) -> float | None:
        """None without a proof within the limit."""
        return self.seconds if self.bound == self.value and self.seconds <= limit else None


def attempt(solver: str, row: Row, seed: int, limit: float, *, certify: bool = False) -> Attempt:
    graph = numbered(row.graph, seed)
    question = {"measure": row.measure, "p": row.p, "q": row.q, "objective": row.objective}
    counts: dict[str, object] = {"k": row.k, "min_size": row.min_size}
    if sizes := nx.get_node_attributes(graph, "weight"):
        counts["vertex_weight"] = [sizes[v] for v in range(len(graph))]
    order = {
        "solver": solver,
        "n": len(graph),
        "edges": list(graph.edges(data="weight")),
        "question": question | (counts if row.k else {}),
        "limit": limit,
        "certify": certify,
    }
    try:
        done = subprocess.run(
            [sys.executable, "-m", "bench.exact.worker"],
            input=json.dumps(order),
            capture_output=True,
            text=True,
            cwd=TABLES.parent,
            env=environment(is_own=True) | ONE_THREAD,
            timeout=limit + (CERTIFYING_GRACE if certify else GRACE),
        )
    except subprocess.TimeoutExpired:
        return Attempt(limit, fault="ran far past the time limit")
    if done.returncode:
        last = done.stderr.strip().rpartition("\n")[2]
        return Attempt(limit, fault=f"ended with status {done.returncode}: {last}")
    return Attempt(**json.loads(done.stdout.splitlines()[-1]))
