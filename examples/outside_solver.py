"""A solver to start from. Replace `partition` with your own, and test it:

    pqfuzz run --out campaign --time-limit 30 --solver-command "python examples/outside_solver.py"

Add --vertex-weights to be given those too.
"""

import json
import sys
from functools import cache
from itertools import combinations

MAX_VERTICES = 12  # It tries every set.


def measure(instance, cluster):
    if instance["measure"] == "size":
        sizes = instance.get("vertex_weights") or [1] * instance["n"]
        return sum(sizes[v] for v in cluster)
    inner = [(u, v) for u, v, _ in instance["edges"] if u in cluster and v in cluster]
    strangers = [len(cluster) - 1 - sum(v in pair for pair in inner) for v in cluster]
    return sum(strangers) // 2 if instance["measure"] == "nonedge" else max(strangers)


def cut(instance, cluster):
    return sum(weight for u, v, weight in instance["edges"] if (u in cluster) != (v in cluster))


def partition(instance):
    """A list of clusters, or None if there is none."""

    @cache
    def is_cluster(members):
        return cut(instance, members) <= instance["q"] and (
            measure(instance, members) <= instance["p"]
        )

    @cache
    def split(vertices):
        if not vertices:
            return []
        for count in range(len(vertices)):
            for companions in combinations(vertices[1:], count):
                cluster = (vertices[0], *companions)
                if is_cluster(cluster):
                    rest = split(tuple(v for v in vertices if v not in cluster))
                    if rest is not None:
                        return [cluster, *rest]
        return None

    return split(tuple(range(instance["n"])))


def answer(instance):
    if instance["n"] > MAX_VERTICES:
        return {"status": "unsupported"}
    clusters = partition(instance)
    return {"status": "no"} if clusters is None else {"status": "yes", "clusters": clusters}


if __name__ == "__main__":
    with open(sys.argv[-1], encoding="utf-8") as file:  # noqa: PTH123
        print(json.dumps(answer(json.load(file))))
