"""The commands `replay` and `shrink`, which take failure files or bare instances."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

import typer

from pqfuzz.campaign.plan import OWN_SOLVERS
from pqfuzz.campaign.support import as_typed
from pqfuzz.case import Case, Question
from pqfuzz.checks.trial import examine
from pqfuzz.checks.verdict import Outcome, Verdict
from pqfuzz.cli import options
from pqfuzz.files.instances import read_instance
from pqfuzz.files.stored import FLAG, read_fields
from pqfuzz.findings.failures import (
    Failure,
    Origin,
    failure_text,
    read_case,
    read_narrowing,
    read_origin,
    read_solver,
    read_solver_fields,
)
from pqfuzz.findings.history import smallest_replay
from pqfuzz.narrowing import Narrowing
from pqfuzz.reports import wording
from pqfuzz.solvers.outside import Command
from pqfuzz.solvers.panel import OUTSIDE, Panel, check_solver
from pqfuzz.solvers.sandbox import Sandbox
from pqfuzz.solvers.trust import require_typed
from pqfuzz.solvers.watchdog import Limits
from pqpart import METHODS, InputError
from pqpart.cli.exits import ExitCode, notice
from pqpart.core.phrases import printable
from pqpart.formats.text.files import write_atomically


@dataclass(frozen=True)
class _Replay:
    """A file's case, and whom to ask: those on the command line, the file's own solver, or all."""

    case: Case
    stated: Question  # By the instance itself, which is all that an outside solver sees.
    solvers: tuple[str, ...]
    command: Command | None
    limits: Limits
    origin: Origin | None
    was_outside: bool
    replays: bool
    narrowing: Narrowing

    def verdict(self, sandbox: Sandbox, solver: str, takes_vertex_weights: bool) -> Verdict:
        is_weighted = self.case.problem.vertex_weights is not None
        if solver == OUTSIDE and is_weighted and not (takes_vertex_weights or self.was_outside):
            notice("note: a case has vertex weights; add --vertex-weights if the solver takes them")
            return Verdict(Outcome.UNSUPPORTED)
        case = replace(self.case, question=self.stated) if solver == OUTSIDE else self.case
        panel = Panel(sandbox, self.limits, self.command)
        if solver == OUTSIDE and sandbox.asked.cases:
            panel.restart()
        return examine(panel, solver, case)


def _load(
    path: Path,
    methods: str | None,
    typed: Command | None,
    seconds: float | None,
    megabytes: int | None,
) -> _Replay:
    fields = read_fields(path)
    case, own = read_case(fields), read_solver(fields)
    command, limits = read_solver_fields(fields)
    solvers = options.chosen(methods, OWN_SOLVERS, "method")
    if typed is not None:
        solvers, command = (OUTSIDE, *solvers), typed
    solvers = solvers or ((own,) if own else METHODS)
    if OUTSIDE in solvers:
        if command is None:
            raise InputError(f"{path}: it names no command; give one with --solver-command")
        if typed is None:
            require_typed(command, path)
        check_solver(command)
    limits = options.overridden(limits, seconds, megabytes)
    stated, origin = read_instance(fields).question, read_origin(fields)
    replays = fields.get("replays", FLAG, True)
    narrowing = read_narrowing(fields.part("narrowing"))
    return _Replay(
        case, stated, solvers, command, limits, origin, own == OUTSIDE, replays, narrowing
    )


def replay(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Failures or instances.")],
    methods: options.MethodsOption = None,
    solver_command: options.CommandOption = None,
    solver_stream: options.StreamOption = None,
    solver_function: options.FunctionOption = None,
    vertex_weights: options.VertexWeightsOption = False,
    case_time_limit: options.CaseTimeOption = None,
    memory_limit: options.MemoryOption = None,
) -> None:
    """Run kept cases again. The exit code is 1 if any still shows a fault."""
    typed = options.outside_solver(solver_command, solver_stream, solver_function)
    loaded = [_load(path, methods, typed, case_time_limit, memory_limit) for path in files]
    has_fault = has_doubt = False
    with Sandbox() as sandbox:
        for path, each in zip(files, loaded, strict=True):
            verdicts = {
                solver: each.verdict(sandbox, solver, vertex_weights) for solver in each.solvers
            }
            for solver, verdict in verdicts.items():
                plain = f"{wording.culprit(solver)}: {verdict.outcome.replace('_', ' ')}"
                told = wording.account(verdict.finding) if verdict.finding else plain
                print(f"{printable(str(path))}: {told}")
            outcomes = {verdict.outcome for verdict in verdicts.values()}
            has_fault |= Outcome.FAULT in outcomes
            has_doubt |= Outcome.CONFIRMED not in outcomes
            if not each.replays and OUTSIDE in verdicts and Outcome.FAULT not in outcomes:
                print(f"  {wording.NO_REPLAY}")
                has_doubt = True
    if has_fault or has_doubt:
        raise typer.Exit(ExitCode.REJECTED if has_fault else ExitCode.NO_ANSWER)


def shrink(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A failure or an instance.")],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="Write it here.")
    ] = Path("-"),
    time_limit: Annotated[
        float, typer.Option("--time-limit", metavar="SECONDS", help="For all the shrinking.")
    ] = 60,
    measures: options.MeasuresOption = None,
    p: options.POption = None,
    max_p: options.MaxPOption = None,
    no_q: options.NoQOption = False,
    unweighted: options.UnweightedOption = False,
    methods: options.MethodsOption = None,
    solver_command: options.CommandOption = None,
    solver_stream: options.StreamOption = None,
    solver_function: options.FunctionOption = None,
    vertex_weights: options.VertexWeightsOption = False,
    case_time_limit: options.CaseTimeOption = None,
    memory_limit: options.MemoryOption = None,
) -> None:
    """Make a failing case smaller, and print it as a failure file."""
    options.checked_seconds(time_limit, "--time-limit")
    typed = options.outside_solver(solver_command, solver_stream, solver_function)
    loaded = _load(file, methods, typed, case_time_limit, memory_limit)
    given = options.narrowing_flags(measures, p, max_p, no_q, unweighted)
    narrowing = replace(loaded.narrowing, **given)
    if given and not narrowing.allows(loaded.case):
        raise InputError(f"{file}: its case is not within {as_typed(given)}; drop what it breaks")
    with Sandbox() as sandbox:
        findings = (
            loaded.verdict(sandbox, solver, vertex_weights).finding for solver in loaded.solvers
        )
        finding = next(filter(None, findings), None)
        if finding is None:
            raise InputError(
                f"{file}: it shows no fault in {', '.join(map(wording.culprit, loaded.solvers))}; "
                "name the faulty solver with --methods or --solver-command"
            )
        command = loaded.command if finding.solver == OUTSIDE else None
        panel = Panel(sandbox, loaded.limits, command)
        smallest = smallest_replay(panel, finding, narrowing, time_limit)
    finding, replays = smallest or finding, smallest is not None
    failure = Failure(finding, loaded.limits, command, loaded.origin, True, replays, narrowing)
    write_atomically(output, failure_text(failure))
    notice(f"{wording.title(finding)}: {wording.case_in_words(finding.case)}")
