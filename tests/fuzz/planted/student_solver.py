"""A first branch and bound, which puts each vertex in turn into a cluster. slips.toml breaks it."""

from math import inf

MAX_VERTICES, MAX_NODES = 14, 3000


class Search:
    def __init__(self, instance):
        self.n, self.measure, self.p = instance["n"], instance["measure"], instance["p"]
        self.q, self.objective = instance.get("q", inf), instance.get("objective")
        self.fewest, self.min_size = instance.get("k", 0), instance.get("min_size", 0)
        self.most = min(instance.get("k", inf), instance.get("max_k", inf))
        self.is_counted, self.by_cut = instance["format"] == 3, self.objective == "total-cut"
        self.near = [{} for _ in range(self.n)]
        for u, v, weight in instance["edges"]:
            self.near[u][v] = self.near[v][u] = weight
        self.is_simple = all(weight == 1 for *_, weight in instance["edges"])
        self.is_plain = self.by_cut and self.q == inf and not self.is_counted
        self.order = sorted(range(self.n), key=lambda v: -sum(self.near[v].values()))
        self.together, self.apart = [], []  # Pairs of vertices, from reductions.
        self.least, self.best, self.nodes = inf, None, 0

    def reduce(self):
        pass

    def fits(self, members):
        if self.measure == "size":
            return len(members) <= self.p
        misses = [len(members - self.near[v].keys()) - 1 for v in members]
        return (sum(misses) // 2 if self.measure == "nonedge" else max(misses)) <= self.p

    def link(self, v, others):
        return sum(weight for u, weight in self.near[v].items() if u in others)

    def is_valid(self, members):
        outside = set(range(self.n)) - members
        is_within_q = self.q == inf or sum(self.link(v, outside) for v in members) <= self.q
        return is_within_q and len(members) >= self.min_size

    def bound(self, placed):
        """Of its edges to other unplaced vertices, each can keep only the heaviest p − 1."""
        if not self.by_cut or self.measure != "size":
            return 0
        lost = []
        for v in self.order[len(placed) :]:
            weights = sorted((w for u, w in self.near[v].items() if u not in placed), reverse=True)
            lost.append(sum(weights[max(0, self.p - 1) :]))
        return (sum(lost) + 1) // 2

    def homes(self, v, clusters, placed):
        """The clusters that v may join, the best linked first. An empty one is new."""
        homes = sorted(clusters, key=lambda c: -self.link(v, c))
        homes += [frozenset()] * (len(clusters) < self.most)
        homes = [c for c in homes if self.fits(c | {v})]
        for pairs, is_together in (self.together, True), (self.apart, False):
            for u in {a + b - v for a, b in pairs if v in (a, b)} & placed:
                homes = [c for c in homes if (u in c) == is_together]
        return homes

    def place(self, clusters, placed, cost):
        self.nodes += 1
        if self.nodes > MAX_NODES or cost + self.bound(placed) >= self.least:
            return
        if len(clusters) + self.n - len(placed) < self.fewest:
            return
        if len(placed) == self.n:
            if all(map(self.is_valid, clusters)):
                self.least, self.best = cost, clusters
            return
        v = self.order[len(placed)]
        for home in self.homes(v, clusters, placed):
            more = self.link(v, placed - home) if self.by_cut else bool(self.objective and not home)
            grown = [c | {v} if c == home else c for c in clusters] + [frozenset([v])] * (not home)
            self.place(grown, placed | {v}, cost + more)


def answer(instance):
    if instance["n"] > MAX_VERTICES:
        return {"status": "unsupported"}
    search = Search(instance)
    search.reduce()
    search.place([], frozenset(), 0)
    is_finished = search.nodes <= MAX_NODES
    if search.best is None:
        return {"status": "no" if is_finished else "unknown"}
    status = "optimal" if is_finished and search.objective else "yes"
    return {"status": status, "clusters": search.best}
