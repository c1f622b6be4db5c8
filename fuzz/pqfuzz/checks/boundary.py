"""`verify` under test: it must judge the user's question, and say only what is true of it.

A file is made for the user's question or a changed one, and perhaps tampered with. It is verified
through flags, an instance file or Python, and whatever passes is judged by the table of all sets.
"""

from __future__ import annotations

import io
import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import typer

import pqpart
from pqfuzz.case import Case, Question
from pqfuzz.checks.verdict import Outcome, Verdict
from pqfuzz.faults import Finding, Kind
from pqfuzz.problems import Clusters
from pqfuzz.solvers.answer import Answer, crashed, failed
from pqfuzz.solvers.panel import Panel
from pqfuzz.subsets import table_of
from pqoracle.claims.reading import RECORD
from pqoracle.limits import Resource, limit_on
from pqoracle.objectives import objective_named
from pqoracle.problem import MEASURES, OBJECTIVES, Problem, objective_value, partition_faults
from pqpart.cli.app import application

VERIFIER = "verifier"

Fields = dict[str, Any]  # A question, an answer or a verdict, as in JSON.
Edges = list[tuple[str, str, float]]  # The weights are halves, so that units play a part.

_MOST_VERTICES, _FREE = 5, 1000
_USUAL: Fields = {"measure": "size", "limits": {}, "together": [], "apart": []}
_USUAL |= {"blocks": {}, "fixed": {}}
_COUNTS = ("k", "max_k", "min_size")
_PARTS = ("p", "q", "vertex", "objective", *_COUNTS, *_USUAL)
_NUMBERS = ("p", "q", "lower_bound", "upper_bound", "objective_value", "objective_bound")
_LIES: Fields = dict.fromkeys(_NUMBERS, (None, 0, 1, 2, 3)) | {
    "status": ("yes", "no", "optimal", "unknown"),
    "minimised": (None, "p", "q"),
    "chosen": (["q"], ["p", "q"]),
    "objective": OBJECTIVES,
}


def check_verifier(panel: Panel, case: Case) -> Verdict:
    """The case gives only a graph, of which a few vertices are used, and a seed."""
    if not case.problem.edges:
        return Verdict(Outcome.UNSUPPORTED)
    ended = panel.guarded(True, _attempt, case.problem, case.question)
    if ended.fault is None:
        return Verdict(Outcome.CONFIRMED, counts=ended.counts)
    return Verdict(Outcome.FAULT, Finding(VERIFIER, ended.fault, case))


def _attempt(problem: Problem, question: Question) -> Answer:
    """An answer that holds only the fault, if any, and the count of what was verified."""
    rng, number, edges = Random(question.seed), dict[int, str](), Edges()
    for u, v, weight in problem.edges:
        if len(number.keys() | {u, v}) <= _MOST_VERTICES:
            tail, head = (number.setdefault(x, str(len(number))) for x in (u, v))
            edges.append((tail, head, 1 + weight % 4 / 2))
    names = list(number.values())
    user = _drawn_question(rng, names)
    made_for = dict(user)
    if rng.random() < 0.6:
        made_for |= rng.sample(list(_drawn_question(rng, names).items()), rng.randint(1, 3))
    _reconcile(made_for)
    if rng.random() < 0.1:
        made_for["memory"] = made_for["memory"] | {"x": 0, "y": 1}
        made_for["limits"] = made_for["limits"] or {"memory": 9}
    if "memory" not in user["limits"] and rng.random() < 0.5:
        user["memory"] = None
    try:
        file = _certificate(edges, made_for)
        is_honest = all(made_for[key] == x for key, x in user.items() if x or key != "memory")
        is_honest &= len(made_for["memory"]) == len(names)
        for _ in range(rng.choice([0, 0, 1, 1, 2, 3])):
            file, is_honest = _tampered(rng, file, user, edges), False
        if rng.random() < 0.2:  # The user leaves a part to the file.
            user[rng.choice(_PARTS)], is_honest = None, False
        way, strict = rng.choice(["flags", "instance", "python", "python"]), rng.random() < 0.4
        verdict = _verdict(edges, user, file, way, strict)
        if verdict["verified"]:
            flaw = _other_question(user, edges, verdict, way, strict)
            flaw = flaw or _falsehood(edges, names, verdict)
            flaw = flaw or (_omission(file, verdict) if is_honest else None)
        else:
            flaw = f"it rejects an honest certificate: {verdict['reason']}" if is_honest else None
    except Exception as error:
        return crashed(error)
    if flaw is None:
        return Answer("unknown", counts={"verified_files": verdict["verified"]})
    shown = {"edges": edges, "way": way, "strict": strict, "question": user, "file": file}
    kind = Kind.UNSOUND if verdict["verified"] else Kind.BAD_CERTIFICATE
    return failed(kind, f"{flaw}, in {json.dumps(shown)}")


def _drawn_question(rng: Random, names: list[str]) -> Fields:
    """Each part, and the `memory` of each vertex. A part that is None is not given."""
    p, q, kind = rng.randint(1, 4), rng.randint(0, 16) / 4, rng.randrange(4)
    bounds = [(p, q), (p, None), (None, q)]
    question = dict(zip("pq", rng.choice(bounds), strict=True)) | dict.fromkeys(_COUNTS)
    question |= {
        "measure": rng.choice(["size", *MEASURES]),
        "limits": rng.choice([{}, {}, {"nondeg": rng.randint(0, 1)}, {"memory": p + 1}]),
        "together": [sorted(rng.sample(names, 2))] if rng.random() < 0.25 else [],
        "apart": [sorted(rng.sample(names, 2))] if rng.random() < 0.25 else [],
        "vertex": rng.choice(names) if kind == 0 else None,
        "objective": rng.choice(OBJECTIVES) if kind == 1 else None,
        "memory": {name: rng.randint(0, 2) for name in names},
        "blocks": {x: {"size": rng.randint(1, 4)} for x in "abc"[: rng.choice([0] * 8 + [2, 3])]},
        "fixed": {v: rng.choice("ab") for v in rng.sample(names, rng.choice([0] * 8 + [1, 2]))},
    }
    if kind == 1:
        question["p"] = p
    if rng.random() < 0.4:
        for key in rng.choice([["k"], ["max_k"], ["min_size"], ["k", "min_size"]]):
            question[key] = rng.randint(1, 2 if key == "min_size" else 4)
    _reconcile(question)
    return question


def _reconcile(question: Fields) -> None:
    """Change the parts that cannot be asked together with the others."""
    if question["vertex"]:
        question |= dict.fromkeys(_COUNTS) | {"blocks": {}, "fixed": {}}
    if question["k"]:
        question["max_k"] = None
    named = len(question["blocks"] or set(question["fixed"].values()))
    for key in "k", "max_k":
        if question[key] and (question["blocks"] or question[key] < named):
            question[key] = named
    if question["blocks"]:
        question |= {"measure": "size", "objective": question["objective"] and "total-cut"}
        question["limits"] = {key: x for key, x in question["limits"].items() if key != "nondeg"}


def _network(edges: Edges, memory: dict[str, int] | None) -> Any:
    import networkx as nx

    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from((name, {"memory": x}) for name, x in (memory or {}).items())
    graph.add_weighted_edges_from(edges)
    return graph


def _certificate(edges: Edges, asked: Fields) -> Fields:
    """A true one, of the nearest question that can be asked."""
    graph = _network(edges, asked["memory"])
    options = {key: asked[key] for key in (*_COUNTS, *_USUAL) if asked[key]}
    options |= {"p": asked["p"], "q": asked["q"]}
    if asked["p"] is None and (asked["q"] is None or asked["objective"]):
        options["p"] = 2
    if asked["objective"]:
        options |= {"objective": asked["objective"], "exact": True, "effort": 0}
        result = pqpart.optimise(graph, **options, certificate=True)
    elif asked["vertex"]:
        result = pqpart.find_cluster(graph, asked["vertex"], **options, certificate=True)
    else:
        result = pqpart.solve(graph, **options, polish=False, certificate=True)
    return dict(json.loads(json.dumps(result.certificate)))


def _tampered(rng: Random, file: Fields, user: Fields, edges: Edges) -> Fields:
    """Without its proof or another field, labelled as the user's question, or with a lie."""
    draw = rng.random()
    if draw < 0.1:
        return _all_alone(file, edges)
    if draw < 0.5:
        lost = "proof" if draw < 0.4 else rng.choice(list(file))
        return {key: x for key, x in file.items() if key != lost}
    if draw < 0.65:
        return file | {key: user[key] for key in rng.sample(_PARTS, 4)}
    key = rng.choice(list(_LIES))
    return file | {key: rng.choice(_LIES[key])}


def _all_alone(file: Fields, edges: Edges) -> Fields:
    """With single vertices as its optimum, figures that agree with them, and no proof."""
    degree = defaultdict[str, float](float)
    for u, v, weight in edges:
        degree[u] += weight
        degree[v] += weight
    file = {key: x for key, x in file.items() if key != "proof"}
    file["clusters"] = [[name] for name in degree]
    if file.get("objective") in OBJECTIVES:
        prices = objective_named(file["objective"])
        value = prices.per_cluster * len(degree) + prices.per_edge * sum(degree.values()) / 2
        file |= {"objective_value": value, "objective_bound": value}
        file["upper_bound"] = max(degree.values())
    elif file.get("minimised") == "q":
        file |= dict.fromkeys(("q", "lower_bound", "upper_bound"), max(degree.values()))
    return file


def _verdict(edges: Edges, user: Fields, file: Fields, way: str, strict: bool) -> Fields:
    given = {key: user[key] for key in _PARTS if user[key] not in (None, {}, [])}
    try:
        if way == "python":
            graph = _network(edges, user["memory"])
            return pqpart.verify(graph, file, **given, strict=strict).to_dict()
        with TemporaryDirectory() as folder, redirect_stderr(io.StringIO()):
            words = _command_line(Path(folder), edges, user["memory"], given, way)
            Path(folder, "file").write_text(json.dumps(file))
            words += [f"{folder}/file", "--json", *(["--strict"] if strict else [])]
            with redirect_stdout(io.StringIO()) as out:
                code = _command().main(words, standalone_mode=False)
        return dict(json.loads(out.getvalue()), verified=code == 0)
    except pqpart.InputError as error:
        return {"verified": False, "reason": str(error)}


@cache
def _command() -> Any:
    return typer.main.get_command(application(["verify"]))


def _command_line(folder: Path, edges: Edges, memory: Any, given: Fields, way: str) -> list[str]:
    """The words that give the graph and the question, with their files."""

    def saved(name: str, rows: Any) -> str:
        (folder / name).write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
        return str(folder / name)

    if way == "instance":
        fields = {key: x for key, x in given.items() if key != "vertex"}
        for key in fields.keys() & {"together", "apart"}:
            fields[key] = [list(map(int, group)) for group in fields[key]]
        fields |= {"format": 3, "edges": [[int(u), int(v), w] for u, v, w in edges]}
        fields["n"] = len({name for edge in edges for name in edge[:2]})
        fields["attributes"] = memory and {"memory": list(memory.values())}
        words = ["verify", saved("graph.json", [[json.dumps(fields)]])]
        return words + (["--vertex", given["vertex"]] if "vertex" in given else [])
    # Without its header, so small a table could be a matrix too.
    words = ["verify", saved("graph", [("source", "target", "weight"), *edges])]
    if memory:
        words += ["--vertices", saved("vertices", [("name", "memory"), *memory.items()])]
    for key, value in given.items():
        if key == "limits":
            words += [f"--limit={name}={bound}" for name, bound in value.items()]
        elif key == "blocks":
            rows = [(name, row["size"]) for name, row in value.items()]
            words += ["--blocks", saved(key, [("name", "size"), *rows])]
        elif key == "fixed":
            words += ["--fixed", saved(key, [("vertex", "cluster"), *value.items()])]
        else:
            flag = f"-{key}" if key in "pqk" else f"--{key.replace('_', '-')}"
            words += [flag, saved(key, value) if isinstance(value, list) else str(value)]
    return words


def _other_question(
    user: Fields, edges: Edges, verdict: Fields, way: str, strict: bool
) -> str | None:
    """Whatever the user did not ask must be owned up to, and --strict allows none of that."""
    question, assumed = verdict["question"], verdict["assumed"]
    foreign = ["further vertices"] if question["further_vertices"] else []
    if foreign and way == "instance":
        return "it adds vertices to an instance"
    if question["attributes"] not in ({}, {"memory": user["memory"]}):
        foreign.append("the file's own attribute")
    if foreign and user["memory"] and way != "python":
        return "it overrules the user's table of vertices"
    for key in _PARTS:
        is_given = user[key] not in (None, {}, [])
        usual: tuple[Any, ...] = _USUAL.get(key), "total-cut"
        if key == "p" and (user["k"] or user["max_k"] or user["blocks"] or user["fixed"]):
            # It is no limit, or an even share, to which the usual imbalance adds nothing.
            n = len({name for edge in edges for name in edge[:2]})
            whole = (n + len(question["further_vertices"])) ** (1 + (question["measure"] != "size"))
            usual = None, whole, -(-n // (user["k"] or user["max_k"] or 1))
        if question[key] not in ((user[key],) if is_given else usual):
            if is_given and way != "instance":
                return f"it overrules the user's {key}"
            foreign.append(f"{key} = ")
    if hidden := [x for x in foreign if not any(each.startswith(x) for each in assumed)]:
        return f"it does not say that it assumes {hidden}"
    if strict and (foreign or assumed or verdict["unchecked"]):
        return "--strict passes what is not the user's, or not proved"
    return None


def _omission(file: Fields, verdict: Fields) -> str | None:
    """An honest certificate proves all that it says, and the verdict must say so."""
    if doubted := set(verdict["unchecked_fields"]) - {*RECORD, "chosen"}:
        return f"it lists {sorted(doubted)} as unchecked"
    for key in "status", "lower_bound", "objective_value", "objective_bound":
        if verdict[key] != file.get(key):
            return f"it gives {verdict[key]} for the proved {key}"
    if file["upper_bound"] is not None and file["status"] != "unknown":
        return None if verdict["upper_bound"] is not None else "it gives no upper bound"
    return None


def _named_partitions(question: Fields, names: list[str]) -> Iterator[Clusters]:
    """Each way to put the vertices in the named clusters, within their sizes and the pins."""
    blocks, fixed = question["blocks"], question["fixed"]
    homes = list(blocks or dict.fromkeys(fixed.values()))
    if fixed and not blocks:  # Any further clusters have no name.
        homes += range((question["k"] or question["max_k"] or 0) - len(homes))
    for chosen in product(*([fixed[v]] if v in fixed else homes for v in names)):
        members = {home: [v for v, x in enumerate(chosen) if x == home] for home in homes}
        fits = all(len(members[home]) <= row["size"] for home, row in blocks.items())
        if fits and (all(members.values()) or not (blocks and question["min_size"])):
            yield list(filter(None, members.values()))


def _falsehood(edges: Edges, names: list[str], verdict: Fields) -> str | None:
    """The first field that is false of the verdict's own question."""
    question, names = verdict["question"], names + verdict["question"]["further_vertices"]
    sums = {key: tuple(map(x.get, names)) for key, x in question["attributes"].items()}
    p, q = (_FREE if question[key] is None else question[key] for key in "pq")
    problem = Problem(
        len(names),
        tuple((int(u), int(v), int(2 * w)) for u, v, w in edges),
        question["measure"],
        int(p),
        int(2 * q),
        limits=tuple(
            Resource(key, int(x), sums[key]) if key in sums else limit_on(key, int(x))
            for key, x in question["limits"].items()
        ),
        together=tuple(tuple(map(names.index, group)) for group in question["together"]),
        apart=tuple(tuple(map(names.index, group)) for group in question["apart"]),
        k=question["k"],
        max_k=question["max_k"],
        min_size=question["min_size"] or 0,
    )
    table, vertex, objective = table_of(problem), question["vertex"], question["objective"]

    named = list(_named_partitions(question, names))

    def partitions(within: Problem) -> list[Clusters]:
        """Valid ones, with the best among them."""
        if question["blocks"] or question["fixed"]:
            return [clusters for clusters in named if not partition_faults(within, clusters)]
        clusters = table.partition(within.p, within.q, objective or OBJECTIVES[0])
        return [] if clusters is None else [clusters]

    def exists(p: float, q: float) -> bool:
        if vertex is None:
            return bool(partitions(problem.within(p=int(p), q=int(2 * q))))
        return table.cluster(int(p), int(2 * q), names.index(vertex)) is not None

    def is_enough(bound: float) -> bool:
        return bound >= 0 and (
            exists(bound, q) if question["minimised"] == "p" else exists(p, bound)
        )

    best: float = _FREE
    if objective and (found := partitions(problem)):
        least = min(objective_value(problem, objective, clusters) for clusters in found)
        best = least / (2 if objective_named(objective).is_in_edge_units else 1)
    status, lower, upper, value, bound = (verdict[key] for key in ("status", *_NUMBERS[2:]))
    is_best = (
        upper is not None and not is_enough(upper - 0.01)
        if question["minimised"]
        else value == best
    )
    truths = {
        "status": status in (None, "unknown") or (status == "no") != exists(p, q),
        "optimum": status != "optimal" or is_best,
        "lower_bound": lower is None or not is_enough(lower - 0.01),
        "upper_bound": upper is None or is_enough(upper),
        "objective_value": value is None or best <= value,
        "objective_bound": bound is None or bound <= best,
    }
    return next((f"its {key} is false" for key, holds in truths.items() if not holds), None)
