"""The command `crosscheck`."""

import json
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

import typer

from pqpart import api
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import (
    Bounds,
    JsonOption,
    MeasureOption,
    POption,
    QOption,
    SeedOption,
    stated,
)
from pqpart.cli.reading import Input
from pqpart.cli.solve import ask
from pqpart.core.outcome import Interrupted, Outcome, Status
from pqpart.core.phrases import counted
from pqpart.errors import InternalError, UnsupportedError
from pqpart.evidence.comparison import Opinion, conflicts
from pqpart.outputs.wording import headline, span
from pqpart.result import Result
from pqpart.solving.methods import METHODS, resolve_method

__all__ = ["crosscheck"]


def crosscheck(
    source: Input,
    *,
    measure: MeasureOption = None,
    p: POption = None,
    q: QOption = None,
    methods: Annotated[
        str | None, typer.Option("--methods", metavar="A,B", help="Only these methods.")
    ] = None,
    time_limit: Annotated[
        float, typer.Option("--time-limit", metavar="SECONDS", help="For each method.")
    ] = 10,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
) -> ExitCode:
    """Put one question to every method that applies, and compare the answers."""
    bounds = stated(source, measure, p, q)
    chosen = METHODS if methods is None else methods.split(",")
    names = dict.fromkeys(resolve_method(name.strip()).name for name in chosen)
    call = partial(api.solve, source.graph, time_limit=time_limit, seed=seed, polish=False)
    opinions: list[Opinion] = []
    try:
        for name in names:
            opinions.append(_consult(call, bounds, name))
    except Interrupted as interrupt:
        notice("note: interrupted; these are the answers so far")
        opinions.append(Opinion(interrupt.result.method, interrupt.result))
    code, verdict = _verdict(opinions)
    if as_json:
        agree = {ExitCode.ANSWERED: True, ExitCode.NO_ANSWER: None}.get(code, False)
        rows = [_fields(opinion) for opinion in opinions]
        print(json.dumps({"format": 1, "agree": agree, "verdict": verdict, "methods": rows}))
    else:
        print(verdict)
        _print_table(opinions)
    return code


def _consult(call: Callable[..., Result], bounds: Bounds, method: str) -> Opinion:
    try:
        return Opinion(method, ask(call, bounds, method))
    except UnsupportedError as error:
        return Opinion(method, refusal=str(error))
    except InternalError as error:
        return Opinion(method, fault=str(error))


def _verdict(opinions: list[Opinion]) -> tuple[ExitCode, str]:
    if found := conflicts(opinions):
        return ExitCode.REJECTED, f"The methods DISAGREE: {'; '.join(found)}."
    if failed := [opinion.method for opinion in opinions if opinion.fault]:
        return ExitCode.OUR_FAULT, f"A fault in pqpart: {', '.join(failed)} failed."
    answers = [each.result for each in opinions if each.result is not None and each.is_answer]
    if len(answers) < 2:
        answered = counted(len(answers), "method")
        return ExitCode.NO_ANSWER, f"Not confirmed: {answered} answered, and it takes two."
    agreeing = f"{len(answers)} of {len(opinions)} methods answered, and they agree."
    return ExitCode.ANSWERED, f"{headline(answers[0])}\n{agreeing}"


def _fields(opinion: Opinion) -> dict[str, Any]:
    result = opinion.result
    if result is None:
        status = "unsupported" if opinion.fault is None else "fault"
        return {
            "method": opinion.method,
            "status": status,
            "reason": opinion.refusal or opinion.fault,
        }
    keys = ("method", "status", "measure", "p", "q", "lower_bound", "upper_bound", "seconds")
    return {key: getattr(result, key) for key in keys}


def _print_table(opinions: list[Opinion]) -> None:
    from rich.console import Console
    from rich.table import Column, Table

    table = Table("method", "status", Column("seconds", justify="right"), "answer", box=None)
    for opinion in opinions:
        fields, result = _fields(opinion), opinion.result
        seconds = "" if result is None else f"{result.seconds:.3f}"
        detail = fields["reason"] if result is None else _detail(result)
        table.add_row(opinion.method, fields["status"], seconds, detail)
    print()
    Console(markup=False, emoji=False, highlight=False).print(table)


def _detail(result: Outcome) -> str:
    if result.status == Status.UNKNOWN:
        return f"the smallest {result.minimised or 'q'} is {span(result)}"
    if result.status == Status.OPTIMAL:
        return f"{result.minimised} = {result.upper_bound}"
    return "no partition" if result.grouping is None else counted(len(result.grouping), "cluster")
