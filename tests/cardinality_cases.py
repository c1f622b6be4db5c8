"""Seeded questions with a number of clusters, a least size or named clusters.

Brute force answers them in the user's own terms, with no code of the solver or of the oracles.
"""

import random
from functools import cache
from itertools import permutations

from brute import MEASURES, cut, measure_of, partitions, random_multigraph
from pqoracle.limits import Resource, limit_on
from pqoracle.problem import Problem


class Case:
    """Its bounds are those of a random partition, or one off, so that they mostly bind."""

    def __init__(self, seed, vertices=7, *, named=False):
        self.rng = rng = random.Random(f"cardinality {seed}")
        self.graph = graph = random_multigraph(seed, vertices)
        self.measure = "size" if named else rng.choice(["size", *MEASURES])
        self.is_weighted = rng.random() < 0.3
        unit = rng.choice([1, 1, 1, 10**6])
        for v in graph:
            graph.nodes[v]["memory"] = rng.randrange(6)
            if self.is_weighted:
                graph.nodes[v]["size"] = rng.randrange(5) * unit + rng.randrange(2)
        self.cut = cache(lambda cluster: cut(graph, cluster))
        self.value = cache(self._value)
        labels = rng.choices(range(rng.choice([2, 2, 3, 3, 4, len(graph)])), k=len(graph))
        planted = [frozenset(v for v in graph if labels[v] == x) for x in sorted(set(labels))]
        self.p = self._nearly(max(self.value(self.measure, c) for c in planted))
        names = ["memory", "size"] if named else ["memory", *MEASURES]
        self.limits = {
            name: self._nearly(max(self.value(name, c) for c in planted))
            for name in names
            if name != self.measure and rng.random() < 0.12
        }
        self.together = [rng.sample(list(graph), 2) for _ in range(rng.choice([0] * 8 + [1, 2]))]
        self.apart = [
            rng.sample(list(graph), min(len(graph), rng.choice([2, 2, 3])))
            for _ in range(rng.choice([0] * 6 + [1, 2]))
        ]
        self.k = self.max_k = self.blocks = self.fixed = None
        self.min_size = 0
        if named:
            self._name(planted)
        else:
            self._count(planted)

    def _nearly(self, value):
        return max(0, value + self.rng.choice([-1, 0, 0, 0, 0, 0, 1, 2]))

    def _count(self, planted):
        asked = self.rng.choice(["k", "k", "k size", "k size", "max_k", "max_k size", "size"])
        for word in asked.split():
            if word == "size":
                least = min(self.value("size", c) for c in planted)
                self.min_size = max(1, least + self.rng.choice([-1, 0, 0, 0, 1]))
            else:
                setattr(self, word, max(1, self._nearly(len(planted))))

    def _name(self, planted):
        rng = self.rng
        hosts = dict(zip(rng.sample("abcdefghij", len(planted)), planted, strict=True))
        if len(hosts) <= 4 and rng.random() < 0.8:
            columns = rng.choice([["size"], ["memory"], ["size", "memory"]])
            spare = {"spare": rng.choice(planted)} if rng.random() < 0.3 else {}
            self.blocks = {
                name: {column: self._nearly(self.value(column, c)) for column in columns}
                for name, c in (hosts | spare).items()
            }
        if self.blocks is None or rng.random() < 0.5:
            home = {v: name for name, c in hosts.items() for v in c}
            pinned = rng.sample(list(self.graph), rng.randint(1, min(4, len(self.graph))))
            self.fixed = {v: home[v] if rng.random() < 0.9 else min(hosts) for v in pinned}
        names = len(self.blocks or set(self.fixed.values()))
        if rng.random() < 0.3:
            self.k = names if self.blocks else max(names, len(planted))
        if rng.random() < 0.2 and (self.k or not self.blocks):
            self.min_size = max(1, min(self.value("size", c) for c in planted))

    def _value(self, name, cluster):
        if name == "memory":
            return sum(self.graph.nodes[v]["memory"] for v in cluster)
        return measure_of(self.graph, name, cluster)

    def is_valid(self, clusters):
        """Whether a partition meets all but p, q and the names."""
        return (
            self.k in (None, len(clusters))
            and len(clusters) <= (self.max_k or len(clusters))
            and all(self.value("size", c) >= self.min_size for c in clusters)
            and all(self.value(name, c) <= x for name, x in self.limits.items() for c in clusters)
            and all(any(c.issuperset(group) for c in clusters) for group in self.together)
            and all(len(c.intersection(group)) <= 1 for group in self.apart for c in clusters)
        )

    def fits_names(self, clusters, names):
        """Whether each cluster is within its block's bounds, and holds its pinned vertices."""
        blocks, pins = self.blocks or {name: {} for name in names}, self.fixed or {}
        return len(set(names)) == len(names) and all(
            name in blocks
            and all(self.value(column, c) <= x for column, x in blocks[name].items())
            and all(pins.get(v, name) == name for v in c)
            for c, name in zip(clusters, names, strict=True)
        )

    def _can_be_named(self, clusters):
        if self.blocks is not None:
            namings = permutations(self.blocks, len(clusters))
        elif self.fixed and not self.k and len(clusters) > len(set(self.fixed.values())):
            return False  # Its labels are then all the clusters that there are.
        else:
            pins = self.fixed or {}
            namings = [[next((pins[v] for v in c if v in pins), c) for c in clusters]]
        return any(self.fits_names(clusters, names) for names in namings)

    def scores(self, clusters):
        """A partition's largest measure, largest cut, and value of each objective."""
        cuts = [self.cut(c) for c in clusters]
        return {
            "p": max(self.value(self.measure, c) for c in clusters),
            "q": max(cuts),
            "total-cut": sum(cuts) // 2,
            "clusters": len(clusters),
        }

    def all_scores(self):
        """The scores of every partition that is valid at some p and q."""
        everyone = partitions(list(self.graph))
        return [self.scores(x) for x in everyone if self.is_valid(x) and self._can_be_named(x)]

    def problem(self):
        """The question as the oracles take it, with q free. It must name no clusters."""
        nodes, edges = self.graph.nodes, tuple(self.graph.edges(data="weight"))
        sizes = tuple(nodes[v]["size"] for v in nodes) if self.is_weighted else None
        memory = tuple(nodes[v]["memory"] for v in nodes)
        limits = tuple(
            Resource(name, bound, memory) if name == "memory" else limit_on(name, bound, sizes)
            for name, bound in self.limits.items()
        )
        asked = {key: tuple(map(tuple, getattr(self, key))) for key in ("together", "apart")}
        asked |= {"limits": limits, "k": self.k, "max_k": self.max_k, "min_size": self.min_size}
        return Problem(len(nodes), edges, self.measure, self.p, 0, sizes, **asked).within(q=None)

    def __str__(self):
        keys = "measure", "p", "k", "max_k", "min_size", "blocks", "fixed", "limits"
        keys += "together", "apart"
        asked = {key: getattr(self, key) for key in keys if getattr(self, key) or key == "p"}
        edges, nodes = self.graph.edges(data="weight"), dict(self.graph.nodes(data=True))
        return f"{asked}, edges {list(edges)}, vertices {nodes}"


def least(scores, key, p=None, q=None):
    """The least score within p and q, or None if no partition is within them."""
    within = (x for x in scores if (p is None or x["p"] <= p) and (q is None or x["q"] <= q))
    return min((x[key] for x in within), default=None)
