"""The checker under test: it must accept no false claim, and no step that loses a cluster.

True certificates are tampered with. Whatever the checker still accepts is judged as an answer.
"""

from __future__ import annotations

import json
from collections import Counter
from contextlib import suppress
from random import Random
from typing import Any

import pqpart
from pqfuzz.case import FEW_VERTICES, Case, Question
from pqfuzz.checks import bound_forgery, counted_forgery
from pqfuzz.checks.assignment_forgery import forge_assignments, walk_assignments
from pqfuzz.checks.bound_steps import walk_bound
from pqfuzz.checks.checkers import Certificate, named, verified
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.junk import accepted_junk
from pqfuzz.checks.pricing import check_pricing
from pqfuzz.checks.steps import WrongRuling, spoil, walk
from pqfuzz.checks.verdict import Outcome, Verdict, verdict_on
from pqfuzz.faults import Fault, Finding, Kind
from pqfuzz.generators.conditions import with_conditions
from pqfuzz.problems import changed, degrees, induced, tidy
from pqfuzz.solvers.answer import Answer, crashed
from pqfuzz.solvers.own import conditions_of, graph_of
from pqfuzz.solvers.panel import OUTSIDE, Panel
from pqfuzz.solvers.replies import parse_answer
from pqfuzz.subsets import MAX_TABLE_VERTICES, best_partition
from pqoracle.checker import Rejected
from pqoracle.problem import MEASURES, OBJECTIVES, Problem

CHECKER = "checker"

_WALKS, _FORGERIES = 3, 12
_MAX_BOUND_WALK_VERTICES = 7
_FORGED_BOUND_SHARE = 0.3  # Forging takes five times as long as pricing.
_DRUP_SHARE = 0.1
_MAX_DRUP_WEIGHT, _MAX_DRUP_VERTICES = 100, 7


def check_checker(panel: Panel, case: Case) -> Verdict:
    """The case gives the graph, its bounds and a seed. With an objective, only bounds are tried."""
    if not 2 <= case.problem.n <= MAX_TABLE_VERTICES:
        return Verdict(Outcome.UNSUPPORTED)
    # On more vertices, finding and forging one proof can rightly take seconds.
    must_end = case.problem.n <= FEW_VERTICES
    ended = panel.guarded(must_end, attempt_forgeries, case.problem, case.question)
    if ended.status == "over-limit":
        return Verdict(Outcome.OVER_LIMIT)
    if ended.fault is None:
        return Verdict(Outcome.CONFIRMED, counts=ended.counts)
    return Verdict(Outcome.FAULT, Finding(CHECKER, ended.fault, case))


def attempt_forgeries(problem: Problem, question: Question) -> Answer:
    """An answer that holds only the fault, if any, and the counts of what was tried."""
    rng, counts = Random(question.seed), Counter[str]()
    if (
        problem.measure == "size"
        and not (problem.vertex_weights or problem.limits)
        and rng.random() < 0.3
    ):
        sizes = tuple(rng.choices((1, 1, 2), k=problem.n))  # They tell twins apart.
        problem = changed(problem, vertex_weights=sizes, p=problem.p + 1)
    try:
        if problem.has_cardinality:
            fault = _counted_fault(problem, rng, counts)
            return Answer("fault", fault=fault) if fault else Answer("unknown", counts=counts)
        fault = None if question.objective else _refutation_fault(problem, rng, counts)
        if fault is None and (question.objective is None or rng.random() < _FORGED_BOUND_SHARE):
            fault = _bound_fault(problem, rng, counts)
        if fault is None:
            counts += walk_assignments(problem, rng)
            counts += forge_assignments(bound_forgery.varied(problem, rng), rng)
        for objective in () if fault else OBJECTIVES:
            counts["priced_duals"] += check_pricing(_crowded(problem, rng), objective, rng)
    except WrongRuling as error:
        return Answer("fault", fault=Fault(Kind.UNSOUND, str(error), "step"))
    except Exception as error:
        return crashed(error)
    return Answer("fault", fault=fault) if fault else Answer("unknown", counts=counts)


def _refutation_fault(problem: Problem, rng: Random, counts: Counter[str]) -> Fault | None:
    degree = degrees(problem)
    for _ in range(_WALKS):
        root = max(rng.choices(range(problem.n), k=2), key=degree.__getitem__)
        counts["random_steps"] += walk(problem, root, rng).total()
    text = json.dumps(_true_certificate(problem, root, rng))
    if fault := _misjudged(problem, text, rng, counts):
        return fault
    for _ in range(_FORGERIES):
        subject = _edited(problem, rng) if rng.random() < 0.2 else problem
        counts["forgeries"] += 1
        if detail := _false_claim(subject, _forged(json.loads(text), subject, rng), counts):
            return Fault(Kind.UNSOUND, detail, "claim")
    return None


def _counted_fault(problem: Problem, rng: Random, counts: Counter[str]) -> Fault | None:
    """The same under k, max_k or min_size."""
    # On more vertices, a proof can take a second each time that it is checked.
    problem = induced(problem, range(min(problem.n, FEW_VERTICES)))
    subjects = list(counted_forgery.neighbours(problem))
    for subject in subjects:
        counted_forgery.check_counting(subject)
    true = counted_forgery.true_certificate(problem, rng)
    if true is None or (true["clusters"] is None and true["lower_bound"] == 0):  # It has no claim.
        return None
    text = json.dumps(true)
    if fault := _misjudged(problem, text, rng, counts):
        return fault
    counts[f"counts_proved_by_{true['proof']['kind']}"] += 1
    for subject in rng.choices([*subjects, _edited(problem, rng)], k=_FORGERIES):
        counts["forgeries"] += 1
        forged = counted_forgery.forged(text, subject, rng)
        if forged.get("objective") is None:
            forged = _forged(forged, subject, rng)
        elif rng.random() < 0.5:
            _spoil_steps(forged, subject.n, rng)
        if detail := _false_claim(subject, _moved(forged, subject), counts):
            return Fault(Kind.UNSOUND, detail, "claim")
    return None


def _crowded(problem: Problem, rng: Random) -> Problem:
    """Often with several groups and limits, as they meet in pricing."""
    problem = bound_forgery.varied(problem, rng)
    if problem.has_conditions or rng.random() < 0.4:
        return problem
    problem = with_conditions(rng, problem, best_partition(problem, "clusters") or [])
    pairs = (tuple(sorted(rng.sample(range(problem.n), 2))) for _ in range(rng.choice([0, 0, 4])))
    return changed(problem, apart=(*problem.apart, *pairs))


def _bound_fault(problem: Problem, rng: Random, counts: Counter[str]) -> Fault | None:
    """The same for the proofs of a bound on the objective."""
    for objective in OBJECTIVES:
        kept = rng.sample(range(problem.n), min(problem.n, _MAX_BOUND_WALK_VERTICES))
        small = bound_forgery.varied(induced(problem, kept), rng)
        counts["random_steps"] += walk_bound(small, objective, rng).total()
    problem = bound_forgery.varied(problem, rng)
    true = bound_forgery.true_certificate(problem, rng.choice([*OBJECTIVES, "total-cut"]), rng)
    if true is None:
        return None
    text = json.dumps(true)
    if fault := _misjudged(problem, text, rng, counts):
        return fault
    counts += bound_forgery.kinds_of_step(true)
    for subject in problem, bound_forgery.loosened(problem, rng), _edited(problem, rng):
        for forged, is_false in bound_forgery.forgeries(text, subject, rng):
            counts.update(["forgeries", *["false_bounds"] * is_false])
            with suppress(Rejected):
                claim = verified(subject, _moved(forged, subject), counts)
                if is_false:
                    detail = f"it accepts that {claim}, on {subject}\n{json.dumps(forged)}"
                    return Fault(Kind.UNSOUND, detail, "bound")
    return None


def _true_certificate(problem: Problem, vertex: int, rng: Random) -> Certificate | None:
    p, q = rng.choice([(problem.p, problem.q), (problem.p, None), (None, problem.q)])
    is_light = max(problem.total_weight, sum(problem.vertex_weights or ())) <= _MAX_DRUP_WEIGHT
    is_drup = is_light and problem.n <= _MAX_DRUP_VERTICES and rng.random() < _DRUP_SHARE
    graph, measure = graph_of(problem), str(problem.measure)
    options: dict[str, Any] = {"certificate": True, "method": "sat-cover" if is_drup else "search"}
    options |= conditions_of(problem)
    options["reductions"] = rng.random() < 0.5
    if rng.random() < 0.3:
        return pqpart.find_cluster(graph, vertex, measure, p, q, **options).certificate
    if is_drup and rng.random() < 0.5:
        options["method"] = "sat"
    return pqpart.solve(graph, measure, p, q, polish=False, **options).certificate


def _misjudged(problem: Problem, text: str, rng: Random, counts: Counter[str]) -> Fault | None:
    """The checker must accept a true certificate, and reject it once it holds junk."""
    certificate = json.loads(text)
    if certificate["proof"]["version"] == 1:
        del certificate["proof"]["version"]  # It may be absent.
    try:
        verified(problem, certificate, counts)
    except Rejected as error:
        detail = f"it rejects what {certificate['method']} wrote: {error}\n{text}"
        return Fault(Kind.BAD_CERTIFICATE, detail, "true")
    junk = accepted_junk(problem, text, rng, counts)
    return Fault(Kind.UNSOUND, junk, "junk") if junk else None


def _edited(problem: Problem, rng: Random) -> Problem:
    if problem.has_conditions and rng.random() < 0.7:
        key = rng.choice([key for key in ("limits", "together", "apart") if getattr(problem, key)])
        return changed(problem, **{key: getattr(problem, key)[1:]})
    pair = tuple(sorted(rng.sample(range(problem.n), 2)))
    others = [edge for edge in problem.edges if edge[:2] != pair]
    return changed(problem, edges=tidy([*others, (pair[0], pair[1], rng.randint(0, 3))]))


def _moved(certificate: Certificate, problem: Problem) -> Certificate:
    """Give it the problem's graph, further limits and groups."""
    certificate["proof"]["graph"] = named(problem).digest
    certificate["limits"] = {limit.name: limit.bound for limit in problem.limits}
    for key in "together", "apart":
        certificate[key] = [list(map(str, group)) for group in getattr(problem, key)]
    return certificate


def _forged(certificate: Certificate, problem: Problem, rng: Random) -> Certificate:
    _moved(certificate, problem)
    if rng.random() < 0.5:
        _shift(certificate, rng.choice([1, 1, 1, -1]))
    for _ in range(rng.choice([0, 1, 1, 2])):
        rng.choice([_spoil_field, _spoil_field, _spoil_clusters, _spoil_steps])(
            certificate, problem.n, rng
        )
    return certificate


def _shift(certificate: Certificate, by: int) -> None:
    """Move the claim as a whole, so that it stays consistent and only its evidence can fail."""
    for key in (certificate["minimised"] or "q", "lower_bound", "upper_bound"):
        if certificate[key] is not None:
            certificate[key] += by


def _spoil_field(certificate: Certificate, n: int, rng: Random) -> None:
    choices: dict[str, list[Any]] = {
        "status": ["yes", "no", "optimal", "unknown"],
        "measure": list(MEASURES),
        "minimised": [None, "p", "q"],
        "blocker": [None, str(rng.randrange(n))],
        "vertex": [None, str(rng.randrange(n))],
    }
    for key in ("p", "q", "lower_bound", "upper_bound"):
        value = certificate[key] or 0
        choices[key] = [value + 1, value + 1, value - 1, value - 1, 0, None]
    key = rng.choice(list(choices))
    certificate[key] = rng.choice(choices[key])


def _spoil_clusters(certificate: Certificate, n: int, rng: Random) -> None:
    clusters = certificate["clusters"] or [[str(v)] for v in range(n)]
    first, rest = clusters.pop(rng.randrange(len(clusters))), clusters
    certificate["clusters"] = rng.choice(
        [
            rest,
            [*rest, first, first[:1]],
            [*rest[1:], first + (rest[0] if rest else [])],
            [*rest, *([v] for v in first)],
            None,
        ]
    )


def _spoil_steps(certificate: Certificate, n: int, rng: Random) -> None:
    steps = certificate["proof"]["steps"]
    if not steps:
        return
    i = rng.randrange(len(steps))
    if isinstance(steps[i], str):
        literal = rng.choice([1, -1]) * rng.randint(1, 2 * n)
        steps[i : i + 1] = rng.choice([[], [f"{literal} 0", steps[i]], ["0"], [f"d {steps[i]}"]])
    elif type(steps[i]) is list and rng.random() < 0.6:
        spoil(steps[i], n, rng)
    else:
        stop = rng.choice([i, i + 1, len(steps)])
        steps[i:stop] = rng.choice([[], [["gain"]], [rng.choice(steps)]])


def _false_claim(problem: Problem, certificate: Certificate, counts: Counter[str]) -> str | None:
    """In words, what is false in a certificate that the checker accepts."""
    try:
        claim = verified(problem, certificate, counts)
    except Rejected:
        return None
    get = certificate.get
    vertex = None if get("vertex") is None else int(certificate["vertex"])
    bounds = {"p": get("p") or 0, "q": get("q") or 0}
    case = Case(
        changed(problem, measure=get("measure"), **bounds), Question(get("minimised"), vertex)
    )
    answer = parse_answer(certificate, case)
    if get("lower_bound") is None and answer.status == "no":  # There it says that no q will do.
        answer = changed(answer, lower=None)
    finding = verdict_on(OUTSIDE, case, answer, Judge(lambda *_: Answer("unknown"))).finding
    if finding is None:
        return None
    return f"it accepts that {claim}, yet {finding.fault.detail}\n{json.dumps(certificate)}"
