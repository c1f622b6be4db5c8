"""Edits that make a true certificate unfit, even where its claim stays true.

No judge is needed for these: the checker must reject every one.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import Any

from pqfuzz.checks.checkers import Certificate, verified
from pqoracle.checker import Rejected
from pqoracle.problem import Problem

_TRIES = 4
_IN_THE_PROOF = ("version", "graph", "kind", "steps")
_ANYWHERE: dict[str, list[Any]] = {
    "format": [0, 4],
    "version": [0, 9],
    "graph": [""],
    "proof": [None],
    "status": ["maybe"],
    "measure": ["girth"],
    "minimised": ["n"],
    "objective": ["girth"],
    "clusters": [[0], [[0]], [["nobody"]], [[[]]]],
    **{key: [-1, 0.5, "1", True] for key in ("p", "lower_bound", "upper_bound")},
    **{key: [1] for key in ("unclustered", "admitting_q", "limits", "blocks")},
    **{key: [[0], [["nobody"]], [["0", "0"]]] for key in ("together", "apart")},
    **{key: [-1, "1"] for key in ("k", "max_k", "min_size")},
    "fixed": [["0"], {"0": 0}],
}
_WITH_STEPS: dict[str, list[Any]] = {"kind": ["oath"], "steps": [None, [[]], [0]]}
_NO_CLAIM = {"status": "unknown", "minimised": None, "q": 0, "lower_bound": 0}
_NO_CLAIM |= dict.fromkeys(("upper_bound", "clusters", "objective_value", "objective_bound"))


def accepted_junk(problem: Problem, text: str, rng: Random, counts: Counter[str]) -> str | None:
    """In words, an edit of the true certificate in `text` that the checker accepts."""
    true = json.loads(text)
    edits = [{key: rng.choice(values)} for key, values in _ANYWHERE.items()]
    for edit in *rng.sample(edits, _TRIES), *_aimed_edits(true, rng):
        certificate = json.loads(text)
        for key, value in edit.items():
            (certificate["proof"] if key in _IN_THE_PROOF else certificate)[key] = value
        with suppress(Rejected):
            verified(problem, certificate, counts)
            return f"it accepts a certificate with {json.dumps(edit)}\n{text}"
    return None


def _aimed_edits(true: Certificate, rng: Random) -> Iterator[Certificate]:
    """Those that are wrong because of what this certificate claims."""
    yield _NO_CLAIM
    if true["status"] == "no":  # Nothing in it shows that any bound is enough.
        yield {"upper_bound": 2**60}
    if (value := true.get("objective_value")) is None:
        yield {rng.choice(["objective_value", "objective_bound"]): 1}
    else:
        yield {
            "status": "yes",
            "objective_value": value + rng.choice([1, -1]),
            "objective_bound": None,
        }
    for name, values in (true.get("attributes") or {}).items():
        bent = rng.choice([values | {"nobody": 1}, dict(list(values.items())[1:]), [*values]])
        yield {"attributes": true["attributes"] | {name: bent}}
    if true["lower_bound"] != 0:
        yield {"blocker": "nobody"}
    if true["lower_bound"] != 0 or true.get("objective_bound"):
        key = rng.choice(list(_WITH_STEPS))
        yield {key: rng.choice(_WITH_STEPS[key])}
        steps = json.loads(json.dumps(true["proof"]["steps"]))
        if true["proof"]["kind"] != "drup" and (places := _names_in(steps)):
            entries, i = rng.choice(rng.choice(list(places.values())))
            entries[i] = "oath"
            yield {"steps": steps}


def _names_in(steps: list[Any]) -> dict[str, list[tuple[list[Any], int]]]:
    """Where each name of a rule or of a limit stands, however deep."""
    places: dict[str, list[tuple[list[Any], int]]] = {}
    lists = [steps]
    for entries in lists:
        for i, entry in enumerate(entries):
            if type(entry) is str:
                places.setdefault(entry, []).append((entries, i))
            elif type(entry) is list:
                lists.append(entry)
    return places
