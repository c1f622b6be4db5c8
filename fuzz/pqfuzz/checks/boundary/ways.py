"""The three ways in which a user calls `verify`: with flags, with an instance, or from Python."""

from __future__ import annotations

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typer

import pqpart
from pqfuzz.checks.boundary.questions import PARTS, Edges, Fields, network
from pqpart.cli.app import application


def verdict_of(edges: Edges, user: Fields, file: Fields, way: str, strict: bool) -> Fields:
    given = {key: user[key] for key in PARTS if user[key] not in (None, {}, [])}
    try:
        if way == "python":
            graph = network(edges, user["memory"])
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
            rows = [(name, *row.values()) for name, row in value.items()]
            words += ["--blocks", saved(key, [("name", *value["a"]), *rows])]
        elif key == "fixed":
            words += ["--fixed", saved(key, [("vertex", "cluster"), *value.items()])]
        else:
            flag = f"-{key}" if key in "pqk" else f"--{key.replace('_', '-')}"
            words += [flag, saved(key, value) if isinstance(value, list) else str(value)]
    return words
