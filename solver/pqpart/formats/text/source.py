"""What a reader is given, a decoded file with the caller's options, and what it returns."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

from pqpart.core.graph import Graph, check_limits
from pqpart.core.instance import Instance
from pqpart.core.phrases import counted
from pqpart.errors import InputError
from pqpart.formats.text.options import WEIGHT_NAMES, Options

__all__ = ["GraphFile", "Source", "shown"]

# Readers split a block at a time: large enough to hide the interpreter, small enough to be cached.
BLOCK = 1 << 16
LONGEST_LINE = 1 << 22
FILLED = re.compile(r"\S")


@dataclass(frozen=True)
class GraphFile:
    """A graph as read. `notes` has one line for each choice that the answer depends on.

    `warnings` are those of them that change the answer, and that no option asked for.
    Only an instance file gives `measure`, `p`, `q`, `conditions` and `objective`.
    """

    graph: Graph
    format: str
    notes: tuple[str, ...]
    measure: str | None = None
    p: float | None = None
    q: float | None = None
    warnings: tuple[str, ...] = ()
    first_edges: tuple[tuple[str, str, float], ...] = ()  # The first few that the file lists.
    conditions: dict[str, Any] = field(default_factory=dict)  # More fields of `Instance`.
    objective: str | None = None

    @property
    def instance(self) -> Instance:
        """The graph, with as much of a question as the file states."""
        stated = self.graph, self.measure, self.p, self.q
        return Instance(*stated, objective=self.objective, **self.conditions)


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """A file's text, in which every line end is a line feed, and the notes made so far."""

    name: str
    text: str
    options: Options
    notes: list[str]
    format: str = ""
    inner_name: str = ""  # Of the file in an archive.
    warnings: list[str] = field(default_factory=list)
    first_edges: list[tuple[str, str, float]] = field(default_factory=list)

    @property
    def suffix(self) -> str:
        """The name's extension in lower case, looking through that of its compression."""
        name = (self.inner_name or self.name).lower()
        return PurePath(re.sub(r"\.(gz|bz2|xz)\Z", "", name)).suffix

    def trial(self, **options: Any) -> Source:
        """A copy with other options, whose notes and warnings are not reported."""
        changed = replace(self.options, **options)
        return replace(self, options=changed, notes=[], warnings=[], first_edges=[])

    def error(self, message: str, line: int | str | None = None) -> InputError:
        """The error for a fault at a line, or at a place described in words."""
        place = f"line {line}" if isinstance(line, int) else line
        return InputError(f"{self.name}{f', {place}' if place else ''}: {message}")

    def note(self, message: str) -> None:
        self.notes.append(message)

    def warn(self, message: str) -> None:
        self.notes.append(message)
        self.warnings.append(message)

    def result(self, graph: Graph) -> GraphFile:
        return GraphFile(
            graph,
            self.format,
            tuple(self.notes),
            warnings=tuple(self.warnings),
            first_edges=tuple(self.first_edges),
        )

    def blocks(self, first: int = 1, longest: int = LONGEST_LINE) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with its first line's number and without its last line feed."""
        text, start, number = self.text, 0, 1
        while start < len(text):
            end = text.find("\n", min(start + BLOCK, len(text) - 1))
            end = len(text) if end < 0 else end
            following = number + text.count("\n", start, end) + 1
            if end - start > longest + BLOCK:
                raise self.error(
                    f"the line is longer than {longest:,} characters; is this a graph file?",
                    following - 1,
                )
            if following > first:
                yield max(first, number), text[start:end].split("\n", max(first - number, 0))[-1]
            start, number = end + 1, following

    def lines(self, first: int = 1, longest: int = LONGEST_LINE) -> Iterator[tuple[int, str]]:
        """Each line with its number, passing over whole blocks of blank ones."""
        for number, block in self.blocks(first, longest=longest):
            if not block.isspace():
                yield from enumerate(block.split("\n"), number)

    def json_values(
        self, remedy: str, *, decimals: type = float, several: bool = False
    ) -> list[Any]:
        """The text's one value, or with `several`, each in turn. `remedy` ends any error."""
        decoder = json.JSONDecoder(parse_float=decimals, object_pairs_hook=_without_repeats)
        text, values, end = self.text.rstrip(), list[Any](), 0
        try:
            while several and (start := FILLED.search(text, end)):
                value, end = decoder.raw_decode(text, start.start())
                values.append(value)
            return values or [decoder.decode(text)]
        except json.JSONDecodeError as error:
            fault = f"at column {error.colno} ({error.msg.removesuffix(' at')})"
            raise self.error(f"this is not valid JSON {fault}; {remedy}", error.lineno) from None
        except RecursionError:
            raise self.error(f"the JSON is nested too deeply; {remedy}") from None
        except KeyError as error:
            raise self.error(
                f"the field {shown(error.args[0])} is given twice; remove one"
            ) from None
        except (ValueError, ArithmeticError):
            raise self.error("a number has too many digits; correct it") from None

    def check_size(self, n: int, m: int, line: int | None = None) -> None:
        """Refuse a graph past the limits, before anything is allocated for it."""
        try:
            check_limits(n, m)
        except InputError as error:
            raise self.error(str(error), line) from None

    def choose_graph(self, count: int) -> int:
        """The position of the graph to read, among the `count` that the file holds."""
        index = self.options.index
        if index is None and count > 1:
            raise self.error(f"it holds {count:,} graphs; choose one with --index N, from 0")
        if index is not None and index >= count:
            raise self.error(f"it holds {counted(count, 'graph')}; --index counts from 0")
        return index or 0

    def uses_weights(self, present: bool) -> bool:
        """Whether to read the edge weights of a format that gives them no name."""
        weight = self.options.weight
        if isinstance(weight, str) and not (present and weight.casefold() in WEIGHT_NAMES):
            raise self.error(f"there are no edge weights called {shown(weight)}; drop --weight")
        if present and weight is None:
            self.note("the edge weights are ignored, as asked")
        return present and weight is not None

    def refuse_vertex_weight(self) -> None:
        """Call where the file has no vertex weights, so that asking for them is an error."""
        if self.options.vertex_weight is not None:
            raise self.error(
                "there are no vertex weights in this file; drop --vertex-weight, or add --vertices"
            )


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A key that is given twice would hide one of its values, so it is refused."""
    if len(fields := dict(pairs)) < len(pairs):
        raise KeyError(Counter(key for key, _ in pairs).most_common(1)[0][0])
    return fields


def shown(text: str) -> str:
    """A piece of the file, quoted and cut short for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
