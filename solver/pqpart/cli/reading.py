"""Read a command line into the records that every command starts from."""

import functools
import inspect
import shlex
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

import typer

from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.instance import read_instance
from pqpart.cli.options import CONDITIONS, COUNTS, FLAGS, GRAPH, READING, flags_of
from pqpart.core.graph import Graph
from pqpart.core.instance import Instance
from pqpart.core.phrases import printable
from pqpart.core.settings import Settings
from pqpart.errors import InputError, ReadingWarning
from pqpart.formats import GraphFile
from pqpart.formats.loading import read_file
from pqpart.formats.text.files import check_writable
from pqpart.formats.text.options import FLAGGED, Options

__all__ = ["Input", "takes"]

Command = Callable[..., ExitCode]

QUESTION_FILES = ("together", "apart", "blocks", "fixed")
READ_FILES = ("graph", "vertices", *QUESTION_FILES)
WRITTEN_FILES = ("output", "certificate", "plot")


@dataclass(frozen=True)
class Input:
    """What a command was given. `instance` is the file's question, with the flags over it."""

    file: GraphFile
    options: Options
    instance: Instance
    flags: Mapping[str, Any]  # The shared ones, by name, as they were typed.

    @property
    def graph(self) -> Graph:
        return self.file.graph

    @property
    def settings(self) -> Settings:
        given = {x.name: self.flags[x.name] for x in fields(Settings) if x.name in self.flags}
        given["certificate"] = self.flags.get("certificate") is not None  # The flag names a file.
        return Settings(**given)

    @property
    def reading_words(self) -> list[str]:
        """The flags that say how the graph was read."""
        return _words(self.flags, READING)

    def command(self, name: str) -> str:
        """Another command on the same graph and question, ready for a shell."""
        path, instance = self.flags["graph"], self.instance
        words = [f"./{path}" if path.startswith("-") and path != "-" else path, *self.reading_words]
        words += _words(self.flags, [FLAGS[key] for key in (*CONDITIONS, *COUNTS)])
        words += _words(self.flags, [each for role in QUESTION_FILES for each in flags_of(role)])
        if instance.measure not in (None, "size"):
            words += ["--measure", str(instance.measure)]
        for key, bound in ("-p", instance.p), ("-q", instance.q):
            if bound is not None:
                words += [key, str(bound)]
        return printable(shlex.join(["pqpart", name, *words]))


def _words(flags: Mapping[str, Any], among: list[inspect.Parameter]) -> list[str]:
    words = []
    for each in among:
        value = flags.get(each.name, each.default)
        if value != each.default:
            flag = ("-" if len(each.name) == 1 else "--") + each.name.replace("_", "-")
            flag = flag.replace("header", "no-header") if value is False else flag
            for item in value if isinstance(value, list) else [value]:
                words += [flag] if isinstance(item, bool) else [flag, str(item)]
    return words


def takes(*listed: str | inspect.Parameter) -> Callable[[Command], Callable[..., None]]:
    """Give a command GRAPH, the reading options and these flags, in place of its `Input`.

    A name stands for its entry in `FLAGS`. The command's other parameters stay its own.
    """
    chosen = [FLAGS[each] if isinstance(each, str) else each for each in listed]
    chosen += [each for role in QUESTION_FILES if role in listed for each in flags_of(role)]

    def decorate(command: Command) -> Callable[..., None]:
        _, *own = inspect.signature(command).parameters.values()

        @functools.wraps(command)
        def run(**flags: Any) -> None:
            rest = {each.name: flags.pop(each.name) for each in own}
            raise typer.Exit(command(_read(flags), **rest))

        parameters = sorted([GRAPH, *chosen, *own, *READING], key=lambda each: each.kind)
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        return run

    return decorate


def _read(flags: dict[str, Any]) -> Input:
    for key in WRITTEN_FILES:
        for output in _paths(flags.get(key)):
            _protect(flags, output)
    options = Options(**{each.name: flags[each.name] for each in FLAGGED}, others=flags)
    if flags["unweighted"] and options.weight is not None:
        raise InputError("--weight and --unweighted contradict each other; give one of them")
    if not flags["unweighted"] and options.weight is None:
        options = replace(options, weight=...)
    with warnings.catch_warnings(record=True) as rounded:
        warnings.simplefilter("always", ReadingWarning)
        file = read_file(flags["graph"], options)
        for note in file.notes:
            notice(f"{'warning' if note in file.warnings else 'note'}: {note}")
        instance = read_instance(file.instance, flags, options)
    for each in rounded:
        notice(f"warning: {each.message}")
    return Input(file, options, instance, flags)


def _paths(given: str | list[str] | None) -> list[str]:
    return [given] if isinstance(given, str) else given or []


def _protect(flags: dict[str, Any], output: str) -> None:
    """Refuse, before any work is done, an output that would fail or would replace an input."""
    if output == "-":
        return
    target = Path(output)
    if target.is_dir():
        raise InputError(f"{output}: it is a folder; give the name of a file to write")
    if not target.parent.is_dir():
        raise InputError(f"{output}: there is no folder {target.parent}; create it first")
    check_writable(output)
    for key in READ_FILES if target.exists() else ():
        for path in _paths(flags.get(key)):
            if Path(path).exists() and target.samefile(path):
                what = "the graph" if key == "graph" else f"the file of --{key}"
                raise InputError(
                    f"{output}: writing there would replace {what}; choose another name"
                )
