"""Give a certificate to the Python checker and to `pqcheck`, and see that they agree.

`pqcheck` is the checker that is proved in Lean. It is asked only if the environment variable
PQCHECK names the program.
"""

from __future__ import annotations

import json
import os
import subprocess
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pqfuzz.checks.steps import WrongRuling
from pqfuzz.files.instances import instance_fields
from pqfuzz.problems import changed
from pqoracle.checker import NamedGraph, Rejected, check_certificate
from pqoracle.problem import Problem

Certificate = dict[str, Any]

VARIABLE = "PQCHECK"
VERIFIED, REJECTED, BAD_INPUT, NOT_COVERED = range(4)
# Python alone compares a graph's digest. pqcheck checks the steps against the instance's graph.
OTHER_DIGEST = "it was made for another graph"


def named(problem: Problem) -> NamedGraph:
    return NamedGraph(list(map(str, range(problem.n))), problem.edges, problem.vertex_weights, 1)


def question_of(problem: Problem) -> Certificate:
    """The problem's question, as a certificate states it."""
    fields: Certificate = instance_fields(problem) | {"format": 3}
    for key in "together", "apart":
        fields[key] = [list(map(str, group)) for group in fields.get(key, ())]
    fields["attributes"] = {
        name: {str(v): value for v, value in enumerate(values)}
        for name, values in fields.get("attributes", {}).items()
    }
    return fields


def verified(
    problem: Problem,
    certificate: Certificate,
    counts: Counter[str],
    check: Callable[[], object] | None = None,
) -> str:
    """What the certificate proves of the problem's graph, in words. Raises Rejected otherwise.

    Raises WrongRuling if the two checkers disagree. `check` can stand in for Python's check of the
    whole certificate.
    """
    text = json.dumps(certificate)  # Before Python's checker has had the chance to change it.
    words, rejection = "", None
    try:
        words = str(check() if check else check_certificate(named(problem), certificate))
    except Rejected as error:
        rejection = error
    if program := os.environ.get(VARIABLE):
        code, said = _ask(program, _instance(problem, json.loads(text)), text)
        ruling = _ruling(code, said, rejection, f"{problem}\n{text}")
        counts.update(["pqcheck_asked", f"pqcheck_{ruling}"])
    if rejection is not None:
        raise rejection
    return words


def _ruling(code: int, said: str, rejection: Rejected | None, case: str) -> str:
    """The name under which this pair of verdicts is counted."""
    if code == NOT_COVERED:
        return "not_covered"
    if code == VERIFIED and rejection is None:
        return "verified"
    if code in (REJECTED, BAD_INPUT) and rejection is not None:
        return "rejected"
    if code == VERIFIED and OTHER_DIGEST in str(rejection):
        return "other_digest"
    verdict = "accepts" if rejection is None else f"rejects ({rejection})"
    raise WrongRuling(f"Python {verdict}, but pqcheck exits with {code} ({said}), on {case}")


def _instance(problem: Problem, certificate: Certificate) -> dict[str, Any]:
    """The problem's graph, with the question that the certificate states, however it is bent."""
    get = certificate.get
    fields = instance_fields(changed(problem.relaxed, together=(), apart=())) | {"format": 3}
    fields |= {key: get(key) for key in ("measure", "p", "q", "objective", "limits")}
    fields |= {key: get(key) for key in ("k", "max_k", "min_size")}
    fields["attributes"] = {
        name: [values[v] for v in sorted(values, key=lambda v: (len(v), v))]
        if type(values) is dict
        else values
        for name, values in (get("attributes") or {}).items()
    }
    fields |= {key: _numbered(get(key)) for key in ("together", "apart", "vertex")}
    for sought in get("minimised"), "q" if "q" in (get("chosen") or ()) else None:
        fields.pop(str(sought), None)
    return fields


def _numbered(names: Any) -> Any:
    """Numbers in place of the vertices' names. Junk stays as it is."""
    if type(names) is list:
        return list(map(_numbered, names))
    return int(names) if type(names) is str and names.isdigit() else names


def _ask(program: str, instance: dict[str, Any], certificate: str) -> tuple[int, str]:
    """pqcheck's exit code, and what it prints."""
    with TemporaryDirectory(prefix="pqcheck-") as folder:
        paths = Path(folder, "instance.json"), Path(folder, "certificate.json")
        for path, text in zip(paths, (json.dumps(instance), certificate), strict=True):
            path.write_text(text, "utf-8")
        done = subprocess.run([program, *paths], capture_output=True, encoding="utf-8", check=False)
    return done.returncode, " ".join((done.stdout + done.stderr).split())
