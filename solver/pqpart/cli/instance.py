"""The question that a command's flags ask, over that of an instance file."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from pqpart.cli.exits import notice
from pqpart.cli.numbers import parse_bound
from pqpart.core.graph import Graph
from pqpart.core.instance import Instance
from pqpart.core.measures import MEASURES, Resource
from pqpart.core.objectives import resolve_objective
from pqpart.errors import InputError
from pqpart.formats.text.files import read_source
from pqpart.formats.text.options import Options
from pqpart.formats.text.source import Source

__all__ = ["read_instance"]

T = TypeVar("T")

NUMBERS = {"p": "-p", "q": "-q", "min_size": "--min-size", "imbalance": "--imbalance"}


def read_instance(stated: Instance, flags: Mapping[str, Any], options: Options) -> Instance:
    """A flag outranks what the file has `stated`, but --limit adds to its limits."""
    graph = stated.graph
    given: dict[str, Any] = {}
    if flags.get("limit"):
        given["limits"] = {**(stated.limits or {}), **_limits(graph, flags["limit"])}
    for key in "together", "apart":
        if flags.get(key):
            own = options.beside(key)
            given[key] = [group for path in flags[key] for group in _groups(graph, path, own)]
            if key in options.constraints:  # A form's own groups stay.
                given[key] += getattr(stated, key) or ()
    for key, flag in NUMBERS.items():
        if flags.get(key) is not None:
            given[key] = parse_bound(flags[key], flag)
    given |= {key: flags[key] for key in ("measure", "k", "max_k") if flags.get(key) is not None}
    for pair in ("p", "imbalance"), ("k", "max_k"):  # Either flag replaces both of the file's.
        if given.keys() & pair:
            given = dict.fromkeys(pair) | given
    if flags.get("blocks") is not None:
        from pqpart.formats.vertices.blocks import read_blocks

        given["blocks"] = _read(read_blocks, flags["blocks"], graph, options.beside("blocks"))
    if flags.get("fixed") is not None:
        from pqpart.formats.vertices.blocks import read_fixed

        reader = partial(read_fixed, blocks=given.get("blocks", stated.blocks))
        given["fixed"] = _read(reader, flags["fixed"], graph, options.beside("fixed"))
    if flags.get("objective") is not None:
        given["objective"] = resolve_objective(flags["objective"]).name
    if vertices := flags.get("vertex"):
        if len(set(vertices)) > 1:
            raise InputError("--vertex is given more than once; ask about one vertex at a time")
        given["vertex"] = vertices[0]
    instance = replace(stated, **given)
    if "limit" in flags:  # Reading the limits' columns may warn, and the caller reports that now.
        _ = instance.conditions
    return instance


def _limits(graph: Graph, texts: list[str]) -> dict[str, float]:
    limits: dict[str, float] = {}
    for text in texts:
        name, sign, bound = (part.strip() for part in text.rpartition("="))
        if not (name and sign):
            raise InputError(f"--limit takes NAME=P, as in nondeg=2 or memory=64, not {text!r}")
        name = name.removesuffix("<").strip()
        if name not in graph.attributes and name.endswith(">"):
            raise InputError(f"--limit sets only upper bounds, as NAME=P, not {text!r}")
        if name not in graph.attributes and "=" in name:
            raise InputError(f"--limit takes one NAME=P, not {text!r}; repeat it for each limit")
        if name in MEASURES and name in graph.attributes:
            _warn_of_namesake(graph, name)
        if name in limits:
            raise InputError(f"--limit names {name!r} twice; keep one")
        limits[name] = parse_bound(bound, f"--limit {name}")
    return limits


def _warn_of_namesake(graph: Graph, name: str) -> None:
    is_size = isinstance(MEASURES[name](graph), Resource)
    if not (is_size and graph.vertex_weights is not None):
        remedy = f"add --vertex-weight {name}" if is_size else "rename it"
        notice(
            f"warning: --limit {name} bounds the measure, not the vertices' attribute {name!r}; "
            f"to sum that, {remedy}"
        )


def _groups(graph: Graph, path: str, options: Options) -> list[list[str]]:
    from pqpart.formats.vertices.groups import read_groups

    are_names = "," in path and all(name.strip() in graph.index for name in path.split(","))
    if are_names and not os.access(path, os.F_OK):
        raise InputError(f"{path}: there is no such file; write each group on a line of one")
    return _read(read_groups, path, graph, options)


def _read(reader: Callable[[Source, Graph], T], path: str, graph: Graph, options: Options) -> T:
    file = read_source(path, options)
    found = reader(file, graph)
    for note in file.notes:
        notice(f"{'warning' if note in file.warnings else 'note'}: {file.name}: {note}")
    return found
