"""Prove the best partition of seeded multigraphs of up to 12 vertices, beside a table of all sets.

Each is solved three times, with cuts, lists and branching forced on in turn and the two objectives
alternating. Each certificate is verified.
 The tests run a sample. The long run is

    python tests/proof_agreement.py --cases 100000
"""

import argparse
import random
import re
from collections import Counter
from multiprocessing import Pool

import networkx as nx
import numpy as np

import pqpart
from best_agreement import FORCED
from brute import MEASURES, random_multigraph, with_twins


class Case:
    """Half have further limits or groups, a third a binding q, and some have enormous weights."""

    def __init__(self, seed):
        rng = random.Random(seed)
        graph = random_multigraph(seed, 12)
        if seed % 5 == 0:
            graph = with_twins(random_multigraph(seed, 8), seed, 4)
        elif seed % 5 < 3:  # Odd cycles leave a gap.
            graph = nx.cycle_graph(rng.randint(5, 12))
            graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.randint(0, 8)))
            nx.set_edge_attributes(graph, 1, "weight")
        if seed % 11 == 0:
            for _, _, edge in graph.edges(data=True):
                edge["weight"] = (edge["weight"] % 3 + 1 << 43) + rng.randint(0, 2)
        n, self.graph, self.measure = len(graph), graph, rng.choice(MEASURES)
        self.p = rng.choice([2, 2, 3, 3, 4, 6] if self.measure == "size" else [0, 0, 1, 1, 2, 3])
        self.memory = [rng.choice([0, 1, 1, 2, 3]) for _ in graph]
        nx.set_node_attributes(graph, dict(enumerate(self.memory)), "memory")
        self.limits, self.together, self.apart = {}, [], []
        if rng.random() < 0.5:
            names = rng.sample([*MEASURES, "memory"], rng.randint(0, 2))
            self.limits = {name: rng.randint(0 if name[0] == "n" else 3, 6) for name in names}
            self.together = [rng.sample(range(n), 2) for _ in range(rng.choice([0, 0, 1, 2]))]
            self.apart = [
                rng.sample(range(n), min(n, rng.randint(2, 3))) for _ in range(rng.randint(0, 2))
            ]
        self._tabulate()
        self.q = None
        if rng.random() < 0.35 and (self.members[self.fits].any(axis=0)).all():
            cheapest = max(self.cuts[self.fits & (self.members[:, v] == 1)].min() for v in graph)
            self.q = int(cheapest) + rng.choice([0, 0, 1, 3])
            self.fits &= self.cuts <= self.q

    def _tabulate(self):
        n = len(self.graph)
        members = self.members = np.arange(1 << n)[:, None] >> np.arange(n) & 1
        weights = np.zeros((n, n), np.int64)
        for u, v, weight in self.graph.edges(data="weight"):
            weights[u, v] = weights[v, u] = weight
        self.cuts = (members @ weights * (1 - members)).sum(axis=1)
        misses = members @ ((weights == 0) - np.eye(n, dtype=np.int64)) * members
        values = {
            "size": members.sum(axis=1),
            "nonedge": misses.sum(axis=1) // 2,
            "nondeg": misses.max(axis=1),
            "memory": members @ self.memory,
        }
        self.fits = values["size"] > 0
        for name, bound in (self.measure, self.p), *self.limits.items():
            self.fits &= values[name] <= bound
        for u, v in self.together:
            self.fits &= members[:, u] == members[:, v]
        for group in self.apart:
            self.fits &= members[:, group].sum(axis=1) < 2

    def best(self, objective):
        """None if no partition is valid."""
        n, valid = len(self.graph), np.flatnonzero(self.fits)
        costs = self.cuts if objective == "total-cut" else np.full(1 << n, 2)
        sets, least = np.arange(1 << n), np.full(1 << n, 2**60)
        least[0] = 0
        for first in reversed(range(n)):
            later = sets[:: 2 << first]
            for cluster in valid[valid & -valid == 1 << first]:
                rest = later[later & cluster == 0]
                least[rest | cluster] = np.minimum(
                    least[rest | cluster], least[rest] + costs[cluster]
                )
        return None if least[-1] >= 2**60 else int(least[-1]) // 2


def compare(seed):
    """Raises AssertionError at a wrong answer."""
    case, tally = Case(seed), Counter()
    options = {
        "limits": case.limits,
        "together": case.together,
        "apart": case.apart,
        "certificate": True,
    }
    best = {objective: case.best(objective) for objective in ("total-cut", "clusters")}
    for turn, (way, tuning) in enumerate(FORCED.items(), seed):
        objective = list(best)[turn % 2]
        where, value = (seed, objective, way), best[objective]
        options |= {"objective": objective, "exact": True, "effort": 0, "tuning": tuning}
        try:
            result = pqpart.optimise(case.graph, case.measure, case.p, case.q, **options)
            claim = pqpart.verify_certificate(result.graph, result.certificate)
        except Exception as error:
            raise AssertionError(where) from error
        assert result.objective_value == value, where
        assert result.status == ("no" if value is None else "optimal"), where
        if value is not None:
            assert re.search(rf" is {value}\b", claim), where
            steps = result.certificate["proof"]["steps"]
            tally.update({step[0] for step in steps} | {"proofs"})
            tally["cuts"] += any(step[0] == "duals" and step[3] for step in steps)
    return tally


def run_from_the_command_line(compare, doc):
    """Return the seeds that the flags name, and the sum of what `compare` counts on them."""
    parser = argparse.ArgumentParser(description=doc.splitlines()[0])
    parser.add_argument("--cases", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.cases)
    with Pool(arguments.jobs) as pool:
        return seeds, sum(pool.imap_unordered(compare, seeds, 50), Counter())


def main():
    seeds, tally = run_from_the_command_line(compare, __doc__)
    print(f"{len(seeds)} multigraphs, no wrong answer. Of {tally['proofs']} verified proofs,")
    print(f"{tally['cuts']} use cuts, {tally['split']} a list, and {tally['pair']} a branch.")


if __name__ == "__main__":
    main()
