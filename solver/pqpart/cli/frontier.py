"""The command `frontier`."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from pqpart.answering import frontier_of
from pqpart.cli.delivery import exit_code, hand_over, picture_file, so_far, tell_of_mishaps
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.numbers import parse_bound
from pqpart.cli.options import CONDITIONS, flag
from pqpart.cli.progress import Progress
from pqpart.cli.reading import Input, takes
from pqpart.core.phrases import quoted
from pqpart.core.staircase import Point
from pqpart.errors import InputError
from pqpart.outputs.json_answer import answer_text
from pqpart.outputs.wording import confirmation_lines

if TYPE_CHECKING:
    from pqpart.result import Frontier
    from pqpart.solving.frontier import FrontierQuestion

__all__ = ["frontier"]

MAX_P = flag("max_p", "--max-p", "P", "Stop at this p.")
OUTPUT = flag("output", "-o --output", "FILE", "Save as .csv or .json.")
RUN = ("method", "time_limit", "seed", "jobs", "confirm")


@takes("measure", MAX_P, *CONDITIONS, *RUN, "as_json", OUTPUT, "plot")
def frontier(source: Input) -> ExitCode:
    """List every best pair of p and q: the smallest q for each p."""
    from pqpart.outputs.pictures.canvas import picture_kind
    from pqpart.solving.frontier import FrontierQuestion

    output, plot, max_p = (source.flags[key] for key in ("output", "plot", "max_p"))
    suffix = (output or ".csv").lower().removesuffix(".gz").rpartition(".")[2]
    if suffix not in ("csv", "json", "-"):
        raise InputError(f"{output}: end the name in .csv or .json, to choose the format")
    if plot is not None:
        picture_kind(plot)
    last = None if max_p is None else parse_bound(max_p, "--max-p")
    instance, settings = replace(source.instance, p=last), source.settings
    question = FrontierQuestion(instance, settings, settings.start_run())
    is_table = not source.flags["as_json"] and output != "-"
    with ExitStack() as stack:
        if is_table:
            on_point = _start_table(question)
        else:
            on_point = partial(_say_point, stack.enter_context(Progress(settings.method, "q")))
        found = so_far(lambda: frontier_of(question, on_point))
    tell_of_mishaps(question.task.run.counts)
    if not found.complete:
        notice("note: stopped early; these points are exact, and more may follow them")
    files = picture_file(plot, found.plot)
    if output is not None:
        files = {output: partial(_json if suffix == "json" else _csv, found), **files}
    is_disputed = found.confirmation is not None and found.confirmation.disputed_by
    text = _end_of_table(question, found) if is_table else _json(found) * (output != "-")
    hand_over({} if is_disputed else files, lambda: text)  # No file keeps a wrong answer.
    return exit_code(found.complete, found.confirmation)


def _say_point(progress: Progress, point: Point, _: object) -> None:
    progress.say(f"the last point is p = {point.p}, q = {point.q}; --max-p ends sooner")


def _start_table(question: "FrontierQuestion") -> Callable[[Point, Any], None]:
    """Print the heading, and return what prints a point. A table of rich would wait for all."""
    task = question.task
    last = None if question.last is None else task.measure.in_units(question.last)
    most = task.measure.in_units(task.measure.largest)
    p_width = len(str(most if last is None else min(last, most)))
    q_width = len(str(task.graph.in_units(task.loosest_q)))

    def show(p: object, q: object, name: str) -> None:
        print(f"  {p!s:>{p_width}}  {q!s:>{q_width}}  {name}".rstrip(), flush=True)

    end = "" if last is None else f" up to p = {last}"
    print(f"The best pairs of {task.measure.name} p and cut q{end}:")
    show("p", "q", "blocker")
    return lambda point, blocker: show(*point, "" if blocker is None else quoted(str(blocker)))


def _end_of_table(question: "FrontierQuestion", found: "Frontier") -> str:
    lines = confirmation_lines(found.confirmation) if found.confirmation else []
    if found.complete and not found.points and question.task.conditions:
        lines.insert(
            0, "There are none. For the reason, run solve with the same limits and groups."
        )
    return _band(found) + "".join(f"{line}\n" for line in lines)


def _band(found: "Frontier") -> str:
    """A line wherever either staircase steps down."""
    lower, upper = dict(found.lower), dict(found.upper)
    lines, low, high = [], 0.0, 0.0
    for p in sorted(lower | upper):
        low, high = lower.get(p, low), upper.get(p, high)
        lines.append(f"  from p = {p}: {low if low == high else f'between {low} and {high}'}\n")
    return "Beyond those, the smallest q is:\n" * bool(lines) + "".join(lines)


def _rows(found: "Frontier") -> list[tuple[float, float, str | None]]:
    pairs = zip(found.points, found.blockers, strict=True)
    return [(p, q, None if blocker is None else str(blocker)) for (p, q), blocker in pairs]


def _json(found: "Frontier") -> str:
    return answer_text(found.to_dict())


def _csv(found: "Frontier") -> str:
    from pqpart.outputs.exports import csv_text

    return csv_text([("p", "q", "blocker"), *_rows(found)])
