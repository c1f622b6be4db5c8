"""The commands `solve` and `cluster`."""

from dataclasses import replace

from pqpart.answering import answer
from pqpart.cli.delivery import Outputs, so_far
from pqpart.cli.exits import ExitCode
from pqpart.cli.options import BOUNDS, COUNTS, FLAGS, OUTPUTS, RUN
from pqpart.cli.progress import Progress
from pqpart.cli.reading import Input, takes
from pqpart.errors import InputError
from pqpart.outputs.wording import disappointment

__all__ = ["cluster", "require_bound", "solve"]

SHARED = (*BOUNDS, "method", *RUN, "error_probability", *OUTPUTS)


@takes(*SHARED, *COUNTS, "polish", "partial")
def solve(source: Input) -> ExitCode:
    """Decide whether a partition within -p and -q exists, or find the smallest p or q.

    With -p alone, it finds the smallest q. With -q alone, it finds the smallest p.
    """
    return _answer(source)


@takes(FLAGS["vertex"].replace(default=FLAGS["vertex"].empty), *SHARED)
def cluster(source: Input) -> ExitCode:
    """Find one cluster that holds a given vertex. Without -q, find the one of least cut."""
    return _answer(source)


def require_bound(source: Input, *, with_objective: bool = False) -> None:
    """Refuse a question with neither p nor q; or one with an objective and no p."""
    instance = source.instance
    if with_objective and instance.objective is not None and instance.minimised == "p":
        raise InputError("--objective needs a limit on the clusters; give -p")
    if instance.minimised == "p" and instance.q is None:
        raise InputError(
            "give -p to get the smallest q, -q to get the smallest p, or both; pqpart frontier "
            f"lists all best pairs; for natural groups, run: {source.command('optimise')}"
        )


def _answer(source: Input) -> ExitCode:
    require_bound(source)
    instance, outputs = replace(source.instance, objective=None), Outputs.of(source)
    with Progress(source.settings.method, instance.minimised or "q") as progress:
        settings = replace(source.settings, on_bounds=progress)
        result = so_far(lambda: answer(instance, settings, settings.start_run()))
    if why := disappointment(result):
        command = source.command("optimise")
        return outputs.deliver(result, ["", why, f"For the best clusters, run: {command}"])
    return outputs.deliver(result)
