"""The command `run`."""

from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pqfuzz.campaign.folder import (
    PLAN,
    Goal,
    Record,
    load_record,
    locked,
    refuse_used,
    start_record,
)
from pqfuzz.campaign.plan import (
    ASKED_CONDITIONS_SHARE,
    ASKED_COUNTS_SHARE,
    OWN_CONDITIONS_SHARE,
    OWN_COUNTS_SHARE,
    OWN_SOLVERS,
    Plan,
    settings_of,
)
from pqfuzz.campaign.pools import Pool, dask_pool, local_pool
from pqfuzz.campaign.runner import Runner
from pqfuzz.case import QUESTIONS
from pqfuzz.cli import options
from pqfuzz.cli.display import CampaignProgress, print_summary
from pqfuzz.cli.options import flag
from pqfuzz.findings.failures import Failure
from pqfuzz.generators.families import FAMILIES, PIECE
from pqfuzz.generators.listing import MAX_ATLAS_VERTICES, read_graph6
from pqfuzz.reports import PAGE, wording, write_reports
from pqfuzz.reports.summary import summarise
from pqfuzz.solvers.outside import COMMAND
from pqfuzz.solvers.panel import check_solver
from pqfuzz.solvers.trust import require_typed
from pqoracle.runtime.cores import usable_cores
from pqpart import InputError
from pqpart.cli.exits import ExitCode, notice
from pqpart.core.phrases import printable
from pqpart.solving.methods import METHODS

# Many slips in an optimiser take thousands of cases to show, which a stream or a function affords.
DEFAULT_CASES, DEFAULT_QUICK_CASES = 2000, 10_000
_CASES = (
    f"Stop after so many in all. With no limit, {DEFAULT_CASES}, or for a stream or a function "
    f"{DEFAULT_QUICK_CASES}."
)
_FLAGS = {
    "conditions_share": "--limits",
    "counts_share": "--counts",
    "command": "outside solver",
    "limits": "--case-time-limit or --memory-limit",
    "pieces": "--graph",
    "p": "-p",
}


def run(
    *,
    out: Annotated[Path, flag("--out", "DIR", "A new folder for the results.")],
    cases: Annotated[int | None, flag("--cases", "N", _CASES, min=1)] = None,
    time_limit: Annotated[
        float | None, flag("--time-limit", "SECONDS", "Start no case after this.")
    ] = None,
    seed: options.SeedOption = None,
    jobs: Annotated[
        int | None, flag("--jobs", "N", "Local processes; one a core by default.", min=1, max=1024)
    ] = None,
    methods: options.MethodsOption = None,
    solver_command: options.CommandOption = None,
    solver_stream: options.StreamOption = None,
    solver_function: options.FunctionOption = None,
    questions: options.QuestionsOption = None,
    measures: options.MeasuresOption = None,
    p: options.POption = None,
    max_p: options.MaxPOption = None,
    no_q: options.NoQOption = False,
    unweighted: options.UnweightedOption = False,
    stop_on_failure: Annotated[
        bool, typer.Option("--stop-on-failure", help="Stop at the first case with a fault.")
    ] = False,
    resume: Annotated[bool, typer.Option("--resume", help="Continue the campaign in DIR.")] = False,
    scheduler: Annotated[
        str | None, flag("--scheduler", "ADDRESS", "Run on this Dask cluster.")
    ] = None,
    families: Annotated[str | None, flag("--families", "A,B", "Draw only from these.")] = None,
    min_vertices: options.MinVerticesOption = None,
    max_vertices: options.MaxVerticesOption = None,
    vertex_weights: options.VertexWeightsOption = False,
    with_limits: Annotated[
        bool, typer.Option("--limits", help="Give most cases further limits, and groups.")
    ] = False,
    with_counts: Annotated[
        bool, typer.Option("--counts", help="Give every case k, max_k or min_size.")
    ] = False,
    graph: options.GraphOption = None,
    exhaustive: Annotated[
        int | None,
        flag(
            "--exhaustive", "N", "Every graph of up to N vertices.", min=1, max=MAX_ATLAS_VERTICES
        ),
    ] = None,
    graph6: Annotated[
        Path | None, flag("--graph6", "FILE", "Every graph of this stream; - is standard input.")
    ] = None,
    multiplicity: Annotated[
        int | None,
        flag("--multiplicity", "M", "With either of those, all weights up to M.", min=1, max=1000),
    ] = None,
    case_time_limit: options.CaseTimeOption = None,
    memory_limit: options.MemoryOption = None,
) -> None:
    """Run a campaign: make cases, check the answers, and shrink each kind of fault."""
    if time_limit is not None:
        options.checked_seconds(time_limit, "--time-limit")
    if jobs and scheduler:
        raise InputError("--jobs counts local processes; leave it out with --scheduler")
    given: dict[str, Any] = {
        "seed": seed,
        "methods": options.chosen(methods, OWN_SOLVERS, "method") or None,
        "families": options.chosen(families, FAMILIES, "family") or None,
        "questions": options.chosen(questions, QUESTIONS, "question") or None,
        **options.narrowing_flags(measures, p, max_p, no_q, unweighted),
        "command": options.outside_solver(solver_command, solver_stream, solver_function),
        "min_vertices": min_vertices,
        "max_vertices": max_vertices,
        "vertex_weights": vertex_weights or None,
        "conditions_share": ASKED_CONDITIONS_SHARE if with_limits else None,
        "counts_share": ASKED_COUNTS_SHARE if with_counts else None,
        "exhaustive": exhaustive,
        "multiplicity": multiplicity,
    }
    with ExitStack() as stack:
        record = None
        if resume:
            stack.enter_context(locked(out, create=False))
            record = load_record(out)
        else:
            refuse_used(out)
        own = Plan(conditions_share=OWN_CONDITIONS_SHARE, counts_share=OWN_COUNTS_SHARE)
        plan = record.plan if record else Plan() if given["command"] else own
        given["limits"] = options.overridden(plan.limits, case_time_limit, memory_limit)
        plan = _amended(plan, given, graph, graph6)
        if plan.command is not None:
            if given["command"] is None:
                require_typed(plan.command, out / PLAN)
            if scheduler is None:
                check_solver(plan.command)
        if record is not None:
            _refuse_changes(record, plan)
        _refuse_contradictions(plan)
        pool = stack.enter_context(
            local_pool(jobs or usable_cores()) if scheduler is None else dask_pool(scheduler)
        )
        if record is None:
            stack.enter_context(locked(out, create=True))
            if cases is None and time_limit is None and not plan.is_listed:
                is_quick = plan.command is not None and plan.command.way != COMMAND
                cases = DEFAULT_QUICK_CASES if is_quick else DEFAULT_CASES
            record = start_record(out, plan, Goal(cases, time_limit))
        elif cases or time_limit:
            record.goal = Goal(cases, time_limit and record.seconds + time_limit)
        is_complete = _conduct(record, pool, stop_on_failure)
    raise typer.Exit(_conclude(record, is_complete))


def _amended(plan: Plan, given: dict[str, Any], graph: Path | None, graph6: Path | None) -> Plan:
    plan = replace(plan, **{key: value for key, value in given.items() if value is not None})
    options.check_sizes(plan.vertices)
    if graph is not None:
        plan = replace(plan, pieces=options.pieces_of(graph, plan.seed, plan.vertices))
    if graph6 is not None:
        plan = replace(plan, graph6=read_graph6(graph6))
    return plan.checked()


def _refuse_changes(record: Record, plan: Plan) -> None:
    """The same command may be typed in another folder, as when a project has moved."""
    if plan.max_vertices == record.plan.vertices[-1]:  # It only spells out the default.
        plan = replace(plan, max_vertices=record.plan.max_vertices)
    new, old = plan.command, record.plan.command
    if new and old and (new.line, new.way) == (old.line, old.way):
        record.plan = replace(record.plan, command=plan.command)
    for key, value in settings_of(plan).items():
        if value != getattr(record.plan, key):
            name = _FLAGS.get(key, f"--{key.replace('_', '-')}")
            raise InputError(
                f"{record.folder / PLAN}: the campaign began with another {name}; leave that out "
                "to resume it, or start a new one with another --out"
            )


def _refuse_contradictions(plan: Plan) -> None:
    if plan.exhaustive is not None and plan.graph6:
        raise InputError("--exhaustive and --graph6 each list the graphs; give one of them")
    if plan.is_listed and (plan.families or plan.pieces):
        raise InputError("--families and --graph are for drawn cases, not listed ones; drop them")
    if plan.is_listed and plan.conditions_share == ASKED_CONDITIONS_SHARE:
        raise InputError("--limits is for drawn cases, not listed ones; drop it")
    if plan.counts_share == ASKED_COUNTS_SHARE and plan.is_listed:
        raise InputError("--counts is for drawn cases, not listed ones; drop it")
    if plan.counts_share == ASKED_COUNTS_SHARE and not plan.takes_counts:
        takers = ", ".join(name for name, method in METHODS.items() if method.takes_cardinality)
        raise InputError(
            f"--counts needs a question about a whole partition, and an outside solver or one of "
            f"{takers}; change --questions or --methods, or drop it"
        )
    options.check_families(plan.families, plan.measures)
    if plan.multiplicity > 1 and plan.unweighted:
        raise InputError("--multiplicity gives weights, which --unweighted rules out; drop one")
    if plan.multiplicity > 1 and not plan.is_listed:
        raise InputError("--multiplicity is for listed graphs; add --exhaustive or --graph6")
    if plan.families and (PIECE in plan.families) != bool(plan.pieces):
        raise InputError(f"--graph FILE and the family {PIECE} go together; give both, or neither")


def _conduct(record: Record, pool: Pool, stop_on_failure: bool) -> bool:
    """Run, and write the reports whatever happens. Returns False if it was interrupted."""

    def announce(failure: Failure) -> None:
        notice(f"found: {wording.title(failure.finding)}")

    if not pool.slots():
        notice("note: the cluster has no worker yet; waiting for one")
    runner = Runner(record, pool, stop_on_failure=stop_on_failure, on_failure=announce)
    try:
        with CampaignProgress(record):
            runner.run()
    except KeyboardInterrupt:
        notice("note: interrupted; add --resume to continue")
        return False
    finally:
        write_reports(record)
    return True


def _conclude(record: Record, is_complete: bool) -> ExitCode:
    for name, failure in sorted(record.failures.items()):
        print(wording.account(failure.finding))
        if not failure.replays:
            print(f"  {wording.NO_REPLAY}")
        print(f"  {wording.replay_command(record.failure_path(name))}\n")
    summary = summarise(record)
    print_summary(summary)
    print(f"Report: {printable(str(record.folder / PAGE))}")
    if record.failures:
        return ExitCode.REJECTED
    return ExitCode.ANSWERED if is_complete and summary["compared"] else ExitCode.NO_ANSWER
