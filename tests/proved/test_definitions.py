"""Definitions.lean means what our brute force does, and the proofs take no short cut."""

import json
import re
import subprocess
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path
from random import Random

import brute
from pqfuzz.files.instances import instance_fields
from pqoracle import exhaustive
from pqoracle.limits import Resource, limit_on
from pqoracle.problem import (
    MEASURES,
    OBJECTIVES,
    Problem,
    is_cluster,
    objective_value,
    partition_faults,
)

PROVED = Path(__file__).parents[2] / "encodings" / "proved"


def graphs():
    for n in range(5):
        pairs = list(combinations(range(n), 2))
        for chosen in product((0, 1), repeat=len(pairs)):
            yield n, [(u, v, 1) for (u, v), is_edge in zip(pairs, chosen, strict=True) if is_edge]


def plain_problems():
    """Every graph of up to 4 vertices, at every p and q that can bind."""
    for (n, edges), measure in product(graphs(), MEASURES):
        for p, q in product(range(7 if measure == "nonedge" else 5), range(5)):
            yield Problem(n, edges, measure, p, q)


def varied_problems():
    """The same graphs with multiple edges, and with a few further conditions at a time."""
    rng = Random(0)
    for (n, edges), _ in product(graphs(), range(40)):
        weights = [rng.choices(range(4), k=n) for _ in range(2)]
        groups = [rng.sample(range(n), min(n, rng.choice([2, 2, 3]))) for _ in range(2)]
        options = [
            {"vertex_weights": weights[0]},
            {"limits": [Resource("memory", rng.randrange(7), weights[1])]},
            {"limits": [limit_on(rng.choice(MEASURES[1:]), rng.randrange(3), None, 1)]},
            *({"together": groups[:1]}, {"apart": groups[1:]}),
            *({key: rng.randint(1, 3)} for key in ("k", "max_k", "min_size")),
        ]
        heavy = [(u, v, rng.randint(1, 3)) for u, v, _ in edges]
        problem = Problem(n, heavy, rng.choice(MEASURES), rng.randrange(6), rng.randrange(12))
        for option in rng.sample(options, rng.randint(1, 3)):
            problem = replace(problem, **option)
        yield problem


def candidates(n):
    """Every partition; and lists that lack a vertex, repeat one, or have an empty cluster."""
    partitions = [list(map(sorted, each)) for each in brute.partitions(list(range(n)))]
    last = partitions[-1]
    return [*partitions, [*last, []], *([last[1:], [*last, [0]]] if n else [])]


def evaluated(program, instances):
    lines = "".join(json.dumps(each) + "\n" for each in instances)
    command = [program.with_name("evaluate")]
    done = subprocess.run(command, input=lines, capture_output=True, text=True, check=True)
    return map(json.loads, done.stdout.splitlines())


def test_partitions_and_their_values_agree_with_brute_force(program):
    problems, answers = [*plain_problems(), *varied_problems()], set()
    asked = (instance_fields(x) | {"candidates": candidates(x.n)} for x in problems)
    for problem, found in zip(problems, evaluated(program, asked), strict=True):
        for clusters, (is_valid, *values) in zip(candidates(problem.n), found, strict=True):
            assert is_valid == (not partition_faults(problem, clusters)), (problem, clusters)
            if is_valid:
                assert values == [objective_value(problem, x, clusters) for x in OBJECTIVES]
        answer = any(is_valid for is_valid, _, _ in found)
        assert answer == (exhaustive.find_partition(problem) is not None), problem
        answers.add(answer)
    assert answers == {True, False}


def test_clusters_around_a_vertex_agree_with_brute_force(program):
    problems = [problem.relaxed for problem in varied_problems() if problem.n == 4]
    sets = [list(each) for size in range(5) for each in combinations(range(4), size)]
    asked = (
        instance_fields(x) | {"vertex": 1, "candidates": [[s] for s in sets]} for x in problems
    )
    for problem, found in zip(problems, evaluated(program, asked), strict=True):
        expected = [1 in members and is_cluster(problem, members) for members in sets]
        assert [is_valid for is_valid, _, _ in found] == expected, problem


def test_the_code_that_runs_is_the_code_that_is_proved():
    """These would let the compiled program differ from its theorem, or leave a gap in a proof."""
    forbidden = r"sorry|admit|axiom|native|bv_decide|implemented_by|extern|unsafe|opaque|debug"
    sources = [PROVED / "Main.lean", *PROVED.glob("Program/*.lean")]
    proofs = list(PROVED.glob("PqCheck/**/*.lean"))
    assert len(proofs) > 10
    for path in *sources, *proofs:
        code = re.sub(r'/-.*?-/|--[^\n]*|"[^"\n]*"', "", path.read_text("utf-8"), flags=re.DOTALL)
        words = forbidden + r"|partial" * (path in proofs)
        assert not re.findall(rf"(?<![a-zA-Z.])(?:{words})(?![a-zA-Z])", code), path
