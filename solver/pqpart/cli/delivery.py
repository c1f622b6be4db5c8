"""How a command ends: its answer goes to standard output and to files, whatever stopped it."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from pqpart.answering import is_compiled
from pqpart.cli import signals
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.reading import Input
from pqpart.core.mishaps import MISHAPS, check_room_for_numpy
from pqpart.core.outcome import Confirmation, Interrupted, Status
from pqpart.errors import Disputed, InputError, is_out_of_memory
from pqpart.formats.text.files import Content, write_atomically
from pqpart.outputs.json_answer import answer_fields, answer_text
from pqpart.outputs.pictures.canvas import (
    NO_MATPLOTLIB,
    can_draw_files,
    picture_bytes,
    picture_kind,
)
from pqpart.outputs.report import report
from pqpart.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Outputs", "exit_code", "hand_over", "picture_file", "so_far", "tell_of_mishaps"]

Answer = TypeVar("Answer")
Files = dict[str, Callable[[], Content]]  # Each is made only when it is written.
NO_MEMORY = "there is not enough memory to write it; raise the limit"


@dataclass
class Outputs:
    """Where an answer goes. It is checked first, so that no name is refused after the work."""

    as_json: bool
    all_members: bool
    output: Sequence[str]
    certificate: str | None
    plot: str | None
    reading: str  # The flags that read the graph. A certificate keeps them, for `verify` to name.

    @classmethod
    def of(cls, source: Input) -> Outputs:
        flags = {**source.flags, "reading": shlex.join(source.reading_words)}
        flags["output"] = flags["output"] or ()
        return cls(**{each.name: flags[each.name] for each in fields(cls)})

    def __post_init__(self) -> None:
        self.as_json |= "-" in self.output
        self.output = [name for name in self.output if name != "-"]
        if self.certificate == "-":
            raise InputError("standard output takes the answer; give --certificate a file's name")
        files = [
            Path(name).resolve() for name in (*self.output, self.certificate, self.plot) if name
        ]
        if len(set(files)) < len(files):
            raise InputError("two outputs have the same name; give each its own")
        for name in self.output:
            from pqpart.outputs.exports import exporter, is_plan

            exporter(name)
            if is_plan(name) and not can_draw_files():
                notice(f"note: {name} will have no picture, as {NO_MATPLOTLIB}")
        if self.plot is not None:
            picture_kind(self.plot)

    def deliver(self, result: Result, advice: Sequence[str] = ()) -> ExitCode:
        """No file keeps a wrong answer."""
        tell_of_mishaps(result.counts)
        as_json = cache(lambda: answer_text(answer_fields(result)))
        is_disputed = result.confirmation is not None and result.confirmation.disputed_by

        def as_words() -> str:
            answer = report(result, all_members=self.all_members)
            lines = *answer, *(() if is_disputed else advice), "", _method_line(result)
            return "".join(f"{line}\n" for line in lines)

        files = {} if is_disputed else self._files(result, as_json)
        hand_over(files, as_json if self.as_json else as_words)
        is_whole = self.certificate is None or result.certificate is not None
        if not is_whole and not is_disputed:
            notice(
                f"error: {self.certificate} was not written: its proof was unfinished or too long"
            )
        return exit_code(is_whole and result.status != Status.UNKNOWN, result.confirmation)

    def _files(self, result: Result, as_json: Callable[[], str]) -> Files:
        files: Files = {}
        for name in self.output:
            from pqpart.outputs.exports import exporter

            export = exporter(name)
            if export is None or result.grouping is not None:
                files[name] = as_json if export is None else partial(export, result)
            else:
                hint = "; try --partial" * (
                    result.status == Status.NO and not result.counts_clusters
                )
                notice(f"note: {name} was not written, as there are no clusters{hint}")
        if self.certificate is not None and result.certificate is not None:
            proof = {"reading": self.reading} | result.certificate["proof"]
            files[self.certificate] = partial(answer_text, result.certificate | {"proof": proof})
        return files | picture_file(self.plot, result.plot)


def so_far(work: Callable[[], Answer]) -> Answer:
    """The answer, or the best one yet with what stopped it. A disputed one says so itself."""
    try:
        answer = work()
        signals.hold_off()
    except (Interrupted, Disputed) as error:
        signals.hold_off()
        if isinstance(error, Interrupted):
            notice(f"note: {signals.cause()}; this is the best found so far")
        answer = error.result
    return answer


def tell_of_mishaps(counts: Mapping[str, int]) -> None:
    for words in (words for name, words in MISHAPS.items() if counts.get(name)):
        notice(f"note: {words}; this is the best found so far")


def picture_file(name: str | None, draw: Callable[[], Figure]) -> Files:
    def content(name: str) -> bytes:
        check_room_for_numpy()
        return picture_bytes(draw(), picture_kind(name))

    return {} if name is None else {name: partial(content, name)}


def hand_over(files: Files, text: Callable[[], str]) -> None:
    """Write each file and print the text, whichever of them fails; then raise the last failure."""
    failures: list[Exception] = []
    try:
        for name, content in files.items():
            try:
                write_atomically(name, content())
            except Exception as error:
                lacks_memory = is_out_of_memory(error)
                failures.append(InputError(f"{name}: {NO_MEMORY}") if lacks_memory else error)
    finally:
        print(text(), end="", flush=True)
    for failure in failures[:-1]:
        notice(f"error: {failure}")
    if failures:
        raise failures[-1]


def exit_code(is_answer: bool, confirmation: Confirmation | None) -> ExitCode:
    if confirmation is not None and not confirmation.by:
        return ExitCode.REJECTED if confirmation.disputed_by else ExitCode.NO_ANSWER
    return ExitCode.ANSWERED if is_answer else ExitCode.NO_ANSWER


def _method_line(result: Result) -> str:
    method = result.method
    if method == "search":
        method += ", compiled" if is_compiled() else ", not compiled"
    return f"Method: {method}; {result.seconds:.3f} s."
