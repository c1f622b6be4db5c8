"""`verify` under test: it must judge the user's question, and say only what is true of it.

A file is made for the user's question or a changed one, and perhaps tampered with. It is verified
through flags, an instance file or Python, and whatever passes is judged by the table of all sets.
"""

from __future__ import annotations

import json
from collections import Counter
from random import Random

from pqfuzz.case import Case, Question
from pqfuzz.checks.boundary.files import tampered, true_file
from pqfuzz.checks.boundary.flaws import falsehood, invalid_clusters, omission, other_question
from pqfuzz.checks.boundary.questions import (
    PARTS,
    Edges,
    Fields,
    drawn_question,
    needs_memory,
    reconcile,
)
from pqfuzz.checks.boundary.ways import verdict_of
from pqfuzz.checks.verdict import Outcome, Verdict
from pqfuzz.faults import Finding, Kind
from pqfuzz.solvers.answer import Answer, crashed, failed
from pqfuzz.solvers.panel import Panel
from pqoracle.problem import Problem

VERIFIER = "verifier"

_MOST_VERTICES = 5
_FILES = 10  # For each case. One takes far less time than any other method's share of a case.


def check_verifier(panel: Panel, case: Case) -> Verdict:
    """The case gives only a graph, of which a few vertices are used, and a seed."""
    if not case.problem.edges:
        return Verdict(Outcome.UNSUPPORTED)
    ended = panel.guarded(True, _try_files, case.problem, case.question)
    if ended.fault is None:
        return Verdict(Outcome.CONFIRMED, counts=ended.counts)
    return Verdict(Outcome.FAULT, Finding(VERIFIER, ended.fault, case))


def _try_files(problem: Problem, question: Question) -> Answer:
    """An answer that holds only the fault, if any, and the count of what was verified."""
    rng, number, edges = Random(question.seed), dict[int, str](), Edges()
    for u, v, weight in problem.edges:
        if len(number.keys() | {u, v}) <= _MOST_VERTICES:
            tail, head = (number.setdefault(x, str(len(number))) for x in (u, v))
            edges.append((tail, head, 1 + weight % 4 / 2))
    counts = Counter[str]()
    try:
        for _ in range(_FILES):
            if fault := _try_file(rng, edges, list(number.values()), counts):
                return fault
    except Exception as error:
        return crashed(error)
    return Answer("unknown", counts=counts)


def _try_file(rng: Random, edges: Edges, names: list[str], counts: Counter[str]) -> Answer | None:
    user, made_for = _questions(rng, names)
    file = true_file(rng, edges, made_for)
    is_honest = all(made_for[key] == x for key, x in user.items() if x or key != "memory")
    is_honest &= len(made_for["memory"]) == len(names)
    for _ in range(rng.choice([0, 0, 1, 1, 2, 3])):
        file, is_honest = tampered(rng, file, user, edges), False
    if rng.random() < 0.2:  # The user leaves a part to the file.
        user[rng.choice(PARTS)], is_honest = None, False
    way, strict = rng.choice(["flags", "instance", "python", "python"]), rng.random() < 0.4
    if "unclustered" in file:  # A partial answer passes only if no bounds are asked of it.
        user |= {"p": None, "q": None}
        is_honest &= not strict
    verdict = verdict_of(edges, user, file, way, strict)
    counts["verified_files"] += verdict["verified"]
    if verdict["verified"]:
        flaw = (
            other_question(user, edges, verdict, way, strict)
            or falsehood(edges, names, verdict)
            or invalid_clusters(edges, names, file, verdict)
            or (omission(file, verdict) if is_honest and "proof" in file else None)
        )
    else:
        flaw = f"it rejects an honest file: {verdict['reason']}" if is_honest else None
    if flaw is None:
        return None
    shown = {"edges": edges, "way": way, "strict": strict, "question": user, "file": file}
    kind = Kind.UNSOUND if verdict["verified"] else Kind.BAD_CERTIFICATE
    return failed(kind, f"{flaw}, in {json.dumps(shown)}")


def _questions(rng: Random, names: list[str]) -> tuple[Fields, Fields]:
    """The user's question, and the one that the file is made for, which often differs."""
    user = drawn_question(rng, names)
    made_for = dict(user)
    if rng.random() < 0.6:
        made_for |= rng.sample(list(drawn_question(rng, names).items()), rng.randint(1, 3))
    reconcile(made_for)
    if rng.random() < 0.1:
        made_for["memory"] = made_for["memory"] | {"x": 0, "y": 1}
        made_for["limits"] = made_for["limits"] or {"memory": 9}
    if not needs_memory(user) and rng.random() < 0.5:
        user["memory"] = None
    return user, made_for
