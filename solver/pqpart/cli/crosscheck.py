"""The command `crosscheck`."""

import json
from typing import TYPE_CHECKING, Any

from pqoracle.runtime.cores import usable_cores
from pqpart.cli import signals
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import BOUNDS, COUNTS, flag
from pqpart.cli.reading import Input, takes
from pqpart.cli.solve import require_bound
from pqpart.core.graph import Graph
from pqpart.core.outcome import Status
from pqpart.core.phrases import counted
from pqpart.outputs.wording import headline, left_lines, span
from pqpart.solving.methods import METHODS, resolve_method

if TYPE_CHECKING:
    from pqoracle.claims import NamedGraph
    from pqpart.evidence.comparison import Opinion

__all__ = ["crosscheck"]


@takes(
    *BOUNDS,
    *COUNTS,
    "objective",
    flag("methods", "--methods", "A,B", "Only these; none is then skipped."),
    flag("time_limit", "--time-limit", "SECONDS", "For each method.", float, 10),
    "seed",
    flag("jobs", "--jobs", "N", "Methods at once; one a core by default.", int, min=1),
    "as_json",
)
def crosscheck(source: Input) -> ExitCode:
    """Put one question to every method that applies, and compare the answers."""
    from pqpart.evidence.answers import doubts_in_words, judgement_fields, named_graph
    from pqpart.evidence.comparison import Panel, judgement_of

    require_bound(source, with_objective=True)
    methods, jobs, as_json = (source.flags[key] for key in ("methods", "jobs", "as_json"))
    is_best = source.instance.objective is not None
    able = [name for name, each in METHODS.items() if each.takes_objectives or not is_best]
    chosen = able if methods is None else methods.split(",")
    names = list(dict.fromkeys(resolve_method(name.strip()).name for name in chosen))
    panel = Panel(source.instance, source.settings)
    opinions: list[Opinion] = []
    try:
        for opinion in panel.opinions(names, jobs or usable_cores(), may_skip=methods is None):
            if not as_json:
                _print_row(opinion, is_first=not opinions)
            opinions.append(opinion)
        signals.hold_off()
    except KeyboardInterrupt:
        notice(f"note: {signals.cause()}; these are the answers so far")
    opinions.sort(key=lambda opinion: names.index(opinion.method))
    named = named_graph(source.graph)
    code, verdict = _verdict(source.graph, named, opinions)
    judgements = [judgement_of(opinion, opinions) for opinion in opinions]
    if as_json:
        agree = {ExitCode.ANSWERED: True, ExitCode.NO_ANSWER: None}.get(code, False)
        rows = [
            _fields(opinion) | judgement_fields(named, judgement)
            for opinion, judgement in zip(opinions, judgements, strict=True)
        ]
        print(json.dumps({"format": 1, "agree": agree, "verdict": verdict, "methods": rows}))
    else:
        left = doubts_in_words(named, *judgements)
        lone = left_lines("Said by one method only", left) * (code == ExitCode.ANSWERED)
        print("", verdict, *lone, sep="\n")
    return code


def _verdict(graph: Graph, named: "NamedGraph", opinions: list["Opinion"]) -> tuple[ExitCode, str]:
    from pqpart.evidence.comparison import conflicts

    if found := conflicts(named, opinions):
        return ExitCode.REJECTED, f"The methods DISAGREE: {'; '.join(found)}."
    if failed := [opinion.method for opinion in opinions if opinion.fault]:
        return ExitCode.OUR_FAULT, f"A fault in pqpart: {', '.join(failed)} failed."
    answers = [each.result for each in opinions if each.result is not None and each.is_answer]
    if len(answers) < 2:
        answered = counted(len(answers), "method")
        return ExitCode.NO_ANSWER, f"Not confirmed: {answered} answered, and it takes two."
    agreeing = f"{len(answers)} of {len(opinions)} methods answered, and they agree."
    return ExitCode.ANSWERED, f"{headline(answers[0].changed(graph=graph))}\n{agreeing}"


def _fields(opinion: "Opinion") -> dict[str, Any]:
    result = opinion.result
    if result is None:
        status = "skipped" if opinion.excuse else "fault" if opinion.fault else "unsupported"
        return {
            "method": opinion.method,
            "status": status,
            "reason": opinion.excuse or opinion.fault or opinion.refusal,
        }
    keys: tuple[str, ...] = ("method", "status", "measure", "p", "q", "lower_bound", "upper_bound")
    keys += ("objective", "objective_value", "objective_bound") * (result.objective is not None)
    return {key: getattr(result, key) for key in keys} | {"seconds": round(result.seconds, 6)}


def _print_row(opinion: "Opinion", *, is_first: bool) -> None:
    """A row appears as its method ends, where a table of rich would wait for the last."""

    def show(method: str, status: str, seconds: str, detail: str) -> None:
        print(f"{method:{max(map(len, METHODS))}}  {status:11}  {seconds:>7}  {detail}", flush=True)

    if is_first:
        show("method", "status", "seconds", "answer")
    fields, result = _fields(opinion), opinion.result
    if result is None:
        detail = fields["reason"]
    elif result.objective_value is not None:
        least, most = result.objective_bound, result.objective_value
        detail = f"{result.objective} {'=' if least == most else f'from {least} to'} {most}"
    elif result.status == Status.UNKNOWN:
        detail = f"the smallest {result.minimised or 'q'} is {span(result)}"
    elif result.status == Status.OPTIMAL:
        detail = f"{result.minimised} = {result.upper_bound}"
    else:
        detail = (
            "no partition" if opinion.clusters is None else counted(opinion.clusters, "cluster")
        )
    show(
        opinion.method,
        fields["status"],
        f"{result.seconds:.3f}" if result is not None else "",
        detail,
    )
