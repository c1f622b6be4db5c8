"""Ask for a number of clusters, a least size or named clusters, and compare with brute force.

The tests run a sample. The long run is

    python tests/cardinality_agreement.py --cases 100000
"""

import argparse
import time
from collections import Counter
from functools import partial
from multiprocessing import Pool

import pqpart
from cardinality_cases import Case, least

METHODS = ("search", "exhaustive", "sat", "ilp")
QUESTIONS = ("decide", "smallest-q", "smallest-p", "total-cut", "clusters")
OBJECTIVES = QUESTIONS[3:]
# Only the search may leave a question open. "missed" is an unknown where a partition exists.
OUTCOMES = ("yes", "optimal", "no", "unproved", "not best", "unknown", "missed", "refused")
SETTLED = OUTCOMES[:3]


def ask(case, question, q, method, seed):
    options = {key: getattr(case, key) for key in ("k", "max_k", "blocks", "fixed", "limits")}
    options |= {"together": case.together, "apart": case.apart, "min_size": case.min_size or None}
    options |= {"vertex_weight": "size" if case.is_weighted else None}
    options |= {"method": method, "seed": seed, "q": q}
    if question in OBJECTIVES:
        options |= {"objective": question, "exact": seed % 7 > 1}
        return pqpart.optimise(case.graph, case.measure, case.p, **options)
    p = None if question == "smallest-p" else case.p
    return pqpart.solve(case.graph, case.measure, p, **options)


def draw_q(case, question, scores):
    """Mostly the smallest q, or one below it."""
    smallest, rng = least(scores, "q", case.p), case.rng
    if question == "smallest-q" or (question in OBJECTIVES and rng.random() < 0.6):
        return None
    if smallest is None:
        return rng.randint(0, int(case.graph.size("weight")))
    return max(0, smallest + rng.choice([-1, 0, 0, 0, 1]))


def outcome_of(case, question, q, scores, result):
    """Raises AssertionError at a false "no", a false bound or an invalid partition."""
    p = None if question == "smallest-p" else case.p
    bounded = "p" if p is None else "q"
    # `lower_bound` is of the smallest p or q, even where q is given.
    smallest = least(scores, bounded, p, q if p is None else None)
    assert smallest is None or (result.lower_bound is not None and result.lower_bound <= smallest)
    sought = question if question in OBJECTIVES else bounded
    best = least(scores, sought, p, q)
    if result.clusters is None:
        assert result.status == "unknown" or (result.status == "no" and best is None)
        return result.status.value if best is None else "missed"
    clusters = [frozenset(cluster) for cluster in result.clusters]
    assert all(clusters) and sorted(v for c in clusters for v in c) == sorted(case.graph)
    assert case.is_valid(clusters)
    if case.blocks or case.fixed:
        assert case.fits_names(clusters, result.cluster_names)
    found = case.scores(clusters)
    if result.status == "unknown" and question not in ("smallest-p", "smallest-q"):
        assert found["p"] <= p and q < found["q"] <= result.upper_bound  # It is the nearest miss.
        return "unknown" if best is None else "missed"
    assert least([found], sought, p, q) is not None
    if question == "decide":
        assert result.status == "yes"
        return "yes"
    if question in OBJECTIVES:
        value, bound = result.objective_value, result.objective_bound
        assert value == found[sought]
    else:
        value, bound = result.upper_bound, result.lower_bound
    assert bound <= best <= found[sought] <= value
    assert (result.status == "optimal") == (bound == value)
    return "optimal" if bound == value else "unproved" if value == best else "not best"


def compare(seed, methods, vertices=7):
    """Count each method's outcome on one case. One case in four has named clusters."""
    case, question = Case(seed, vertices, named=seed % 4 == 3), QUESTIONS[seed % 5]
    scores = case.all_scores()
    q, tally = draw_q(case, question, scores), Counter()
    for method in methods:
        try:
            outcome = outcome_of(case, question, q, scores, ask(case, question, q, method, seed))
        except pqpart.UnsupportedError:
            outcome = "refused"
        except Exception as error:
            error.add_note(f"case {seed}: {method}, {question}, q = {q}, {case}")
            raise
        tally[method, outcome] += 1
    return tally


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cases", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--vertices", type=int, default=7)
    parser.add_argument("--methods", default="search")
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    methods, started = arguments.methods.split(","), time.monotonic()
    seeds = range(arguments.first, arguments.first + arguments.cases)
    job = partial(compare, methods=methods, vertices=arguments.vertices)
    with Pool(arguments.jobs) as pool:
        tally = sum(pool.imap_unordered(job, seeds, chunksize=50), Counter())
    print(f"{len(seeds)} cases, no wrong answer, {time.monotonic() - started:.0f} s")
    for method in methods:
        print(f"{method:11}", *(f"{each} {tally[method, each]:<6}" for each in OUTCOMES))


if __name__ == "__main__":
    main()
