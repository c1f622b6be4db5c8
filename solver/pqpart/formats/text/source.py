"""What a reader is given, a decoded file with the caller's options, and what comes of it."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any, Self

from pqpart.core.graph import Graph, check_limits
from pqpart.core.instance import Instance
from pqpart.core.phrases import counted
from pqpart.errors import FileError, InputError
from pqpart.formats.text.options import WEIGHT_NAMES, Options

__all__ = ["GraphFile", "Place", "Source", "shown"]

Place = int | str | None  # A line's number, or a place in words.

# Readers split a block at a time: large enough to hide the interpreter, small enough to be cached.
BLOCK = 1 << 16
LONGEST_LINE = 1 << 22
FILLED = re.compile(r"\S")
TABLE_FORMATS = ("", "edgelist", "csv", "tsv")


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


@dataclass(eq=False, repr=False)
class Source:
    """A file's text, in which every line end is a line feed."""

    name: str
    text: str
    options: Options
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    format: str = ""
    inner_name: str = ""  # Of the file in an archive.
    delimiter: str = ""  # Of a table, once it is known.
    stated: dict[str, Any] = field(default_factory=dict)  # Further fields of its `GraphFile`.

    @property
    def suffix(self) -> str:
        """The name's extension in lower case, looking through that of its compression."""
        name = (self.inner_name or self.name).lower()
        return PurePath(re.sub(r"\.(gz|bz2|xz)\Z", "", name)).suffix

    def flag(self, name: str) -> str:
        """The flag that sets a reading option for this file."""
        return self.options.flag(name)

    def trial(self, **options: Any) -> Self:
        """A copy with other options, whose notes and warnings are not reported."""
        return replace(
            self, options=replace(self.options, **options), notes=[], warnings=[], stated={}
        )

    def error(self, cause: str, place: Place = None, remedy: str | None = None) -> FileError:
        """Without a remedy, the file breaks the rules of its format, or is in another."""
        if remedy is None:
            other = ", or name the true format, as in --format edgelist or --format adjlist"
            remedy = "correct it" + other * (self.format not in TABLE_FORMATS)
        return FileError(cause, remedy, self.name, place)

    def unexpected(self, wanted: str, text: str, place: Place) -> FileError:
        return self.error(f"expected {wanted}, not {shown(text)}", place)

    def miscounted(self, declared: int, found: int, what: str, place: Place) -> FileError:
        cause = f"the header gives the number of {what} as {declared:,}, but the file has {found:,}"
        return self.error(cause + ", and may be cut short" * (found < declared), place)

    def note(self, message: str) -> None:
        self.notes.append(message)

    def warn(self, message: str) -> None:
        self.notes.append(message)
        self.warnings.append(message)

    def result(self, graph: Graph) -> GraphFile:
        notes, warnings = tuple(self.notes), tuple(self.warnings)
        return GraphFile(graph, self.format, notes, warnings=warnings, **self.stated)

    def blocks(self, first: int = 1, longest: int = LONGEST_LINE) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with its first line's number and without its last line feed."""
        text, start, number = self.text, 0, 1
        while start < len(text):
            end = text.find("\n", min(start + BLOCK, len(text) - 1))
            end = len(text) if end < 0 else end
            following = number + text.count("\n", start, end) + 1
            if end - start > longest + BLOCK:
                raise self.error(f"the line is longer than {longest:,} characters", following - 1)
            if following > first:
                yield max(first, number), text[start:end].split("\n", max(first - number, 0))[-1]
            start, number = end + 1, following

    def all_lines(self, first: int = 1, longest: int = LONGEST_LINE) -> Iterator[tuple[int, str]]:
        """Each line with its number, passing over whole blocks of blank ones."""
        for start, block in self.blocks(first, longest):
            yield from enumerate([] if block.isspace() else block.split("\n"), start)

    def lines(
        self, first: int = 1, longest: int = LONGEST_LINE, comment: tuple[str, ...] = ()
    ) -> Iterator[tuple[int, str]]:
        """Those that are neither blank nor comments."""
        for number, text in self.all_lines(first, longest):
            if (bare := text.lstrip()) and not bare.startswith(comment):
                yield number, text

    def json_values(
        self, remedy: str | None = None, *, decimals: type = float, several: bool = False
    ) -> list[Any]:
        """The text's one value, or with `several`, each in turn."""
        decoder = json.JSONDecoder(parse_float=decimals, object_pairs_hook=_without_repeats)
        text, values, end = self.text.rstrip(), list[Any](), 0
        try:
            while several and (start := FILLED.search(text, end)):
                value, end = decoder.raw_decode(text, start.start())
                values.append(value)
            return values or [decoder.decode(text)]
        except json.JSONDecodeError as error:
            fault = f"at column {error.colno} ({error.msg.removesuffix(' at')})"
            raise self.error(f"this is not valid JSON {fault}", error.lineno, remedy) from None
        except RecursionError:
            raise self.error("the JSON is nested too deeply", remedy=remedy) from None
        except KeyError as error:
            raise self.error(f"the field {shown(error.args[0])} is given twice") from None
        except (ValueError, ArithmeticError):
            raise self.error("a number has too many digits") from None

    def check_size(self, n: int, m: int, line: int | None = None) -> None:
        """Refuse a graph past the limits, before anything is allocated for it."""
        try:
            check_limits(n, m)
        except InputError as error:
            raise self.error(str(error), line, "") from None

    def choose_graph(self, count: int) -> int:
        """The position of the graph to read, among the `count` that the file holds."""
        index = self.options.index
        if not count:
            raise self.error("there is no graph in it")
        if (index is None and count > 1) or (index or 0) >= count:
            remedy = "choose one with --index N, from 0"
            raise self.error(f"it holds {counted(count, 'graph')}", remedy=remedy)
        return index or 0

    def uses_weights(self, present: bool) -> bool:
        """Whether to read the edge weights of a format that gives them no name."""
        weight = self.options.weight
        if isinstance(weight, str) and not (present and weight.casefold() in WEIGHT_NAMES):
            raise self.error(f"no edge weights are called {shown(weight)}", remedy="drop --weight")
        if present and weight is None:
            self.note("the edge weights are ignored, as asked")
        return present and weight is not None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A key that is given twice would hide one of its values, so it is refused."""
    if len(fields := dict(pairs)) < len(pairs):
        raise KeyError(Counter(key for key, _ in pairs).most_common(1)[0][0])
    return fields


def shown(text: str) -> str:
    """A piece of the file, quoted and cut short for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
