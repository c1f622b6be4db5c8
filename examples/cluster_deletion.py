"""Cluster deletion: cut the fewest edges of a simple graph so that only cliques are left.

It is a solver for one narrow problem, as most are. Test it:

    pqfuzz run --out campaign --solver-function examples/cluster_deletion.py:answer \\
        --questions total-cut --measures nonedge -p 0 --no-q --unweighted
"""

from functools import cache

MAX_VERTICES = 12


def best_cliques(neighbours):
    """A partition into cliques that keeps the most edges."""

    def cliques(members, candidates):
        yield members
        for v in candidates:
            yield from cliques(
                (*members, v), [u for u in candidates if u > v and u in neighbours[v]]
            )

    @cache
    def best(left):
        if not left:
            return 0, []
        first, choices = min(left), []
        for clique in cliques((first,), sorted(left & neighbours[first])):
            kept, others = best(left.difference(clique))
            choices.append((kept + len(clique) * (len(clique) - 1) // 2, [clique, *others]))
        return max(choices)

    return best(frozenset(range(len(neighbours))))[1]


def answer(instance):
    asks_for_cliques = instance["measure"] != "size" and instance.get("p") == 0
    is_simple = all(weight == 1 for _, _, weight in instance["edges"])
    is_mine = instance.get("objective") == "total-cut" and asks_for_cliques and is_simple
    if not is_mine or "q" in instance or instance["n"] > MAX_VERTICES or instance["format"] != 1:
        return {"status": "unsupported"}
    neighbours = [set() for _ in range(instance["n"])]
    for u, v, _ in instance["edges"]:
        neighbours[u].add(v)
        neighbours[v].add(u)
    return {"status": "optimal", "clusters": best_cliques(neighbours)}
