"""A small branch and bound that answers every question. Replace it with your own, and test it:

    pqfuzz run --out campaign --solver-function examples/function_solver.py:answer \\
        --questions decide,smallest-q,smallest-p,vertex --vertex-weights
"""

MAX_NODES = 2000  # For one vertex. Then it says "unknown".


class TooHard(Exception):
    pass


class Graph:
    def __init__(self, instance):
        self.n, self.measure = instance["n"], instance["measure"]
        self.sizes = instance.get("vertex_weights") or [1] * self.n
        self.weights = [{} for _ in range(self.n)]
        for u, v, weight in instance["edges"]:
            self.weights[u][v] = self.weights[v][u] = weight

    def cut(self, members):
        return sum(w for u in members for t, w in self.weights[u].items() if t not in members)

    def candidates(self, members, free, p):
        """Those of the free vertices that could each join the members."""
        if self.measure == "size":
            slack = p - sum(self.sizes[u] for u in members)
            return [u for u in free if self.sizes[u] <= slack]
        missed = {u: members - self.weights[u].keys() - {u} for u in (*members, *free)}
        if self.measure == "nonedge":
            slack = p - sum(len(missed[u]) for u in members) // 2
            return [u for u in free if len(missed[u]) <= slack]
        spent = {u for u in members if len(missed[u]) >= p}
        return [u for u in free if len(missed[u]) <= p and not missed[u] & spent]

    def cluster(self, v, p, q):
        """A cluster around v, or None. The heaviest link to the members joins first."""
        everyone = self.candidates(set(), range(self.n), p)
        nodes = [({v}, [u for u in everyone if u != v])] if v in everyone else []
        for _ in range(MAX_NODES):
            if not nodes:
                return None
            members, free = nodes.pop()
            if self.cut(members) <= q:
                return members
            free = self.candidates(members, free, p)
            link, bound = self.bound(members, free)
            if bound > q or not any(link.values()):
                continue
            u = max(free, key=link.get)
            rest = [t for t in free if t != u]
            nodes += [(members, rest), (members | {u}, rest)]
        raise TooHard

    def bound(self, members, free):
        """Each free vertex cuts its edges to the members, or those to the vertices left out."""
        link, away = dict.fromkeys(free, 0), dict.fromkeys(free, 0)
        for u in free:
            for t, weight in self.weights[u].items():
                if t in members:
                    link[u] += weight
                elif t not in link:
                    away[u] += weight
        return link, self.cut(members) - sum(max(0, link[u] - away[u]) for u in free)

    def decide(self, wanted, p, q):
        """Disjoint clusters that hold the wanted vertices, and None; or None and a blocker."""
        clusters = []
        for v in wanted:
            if not any(v in other for other in clusters):
                new = self.cluster(v, p, q)
                if new is None:
                    return None, v
                for i, other in enumerate(clusters):  # One of the two can give way (Lemma 1).
                    if self.cut(other - new) <= self.cut(other):
                        clusters[i] = other - new
                    else:
                        new = new - other
                clusters.append(new)
        return [sorted(cluster) for cluster in clusters if cluster], None


def smallest(graph, wanted, instance, sought):
    """Bisect on the bound that the instance lacks."""

    def attempt(value):
        bounds = {**instance, sought: value}
        return graph.decide(wanted, bounds["p"], bounds["q"])

    low, high = 0, sum(graph.sizes) + graph.n**2 + sum(edge[2] for edge in instance["edges"])
    (clusters, _), blocker = attempt(high), None
    if clusters is None:
        return {"status": "no"}
    while low < high:
        middle = (low + high) // 2
        found, stuck = attempt(middle)
        if found is None:
            low, blocker = middle + 1, stuck
        else:
            high, clusters = middle, found
    return {"status": "optimal", sought: high, "clusters": clusters, "blocker": blocker}


def answer(instance):
    graph = Graph(instance)
    wanted = sorted(range(graph.n), key=lambda v: -graph.cut({v}))
    if "vertex" in instance:
        wanted = [instance["vertex"]]
    try:
        for sought in {"p", "q"} - instance.keys():
            return smallest(graph, wanted, instance, sought)
        clusters, blocker = graph.decide(wanted, instance["p"], instance["q"])
    except TooHard:
        return {"status": "unknown"}
    if clusters is None:
        return {"status": "no", "blocker": blocker}
    return {"status": "yes", "clusters": clusters}
