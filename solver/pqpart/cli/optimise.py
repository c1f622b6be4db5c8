"""The command `optimise`."""

from dataclasses import replace

from pqpart.answering import answer
from pqpart.cli.delivery import Outputs, so_far
from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import BOUNDS, COUNTS, OUTPUTS, RUN, flag, flags_of
from pqpart.cli.progress import Progress
from pqpart.cli.reading import Input, takes
from pqpart.core.objectives import TOTAL_CUT, resolve_objective
from pqpart.core.outcome import Status
from pqpart.core.phrases import counted, quoted
from pqpart.core.task import DEFAULT_ERROR_PROBABILITY
from pqpart.errors import InputError
from pqpart.formats.objects.vertices import clusters_of
from pqpart.outputs.wording import lone_fringe

__all__ = ["optimise"]

START = flag(
    "start_file",
    "--start",
    "FILE",
    "Start from this partition, and first repair it if it breaks a limit.",
)
METHOD = flag(
    "method", "--method", "NAME", "The algorithm: search, exhaustive, sat or ilp.", str, "search"
)
POLISH = flag(
    "polish",
    "--polish/--no-polish",
    None,
    "--no-polish is the same as --effort 0.",
    bool,
    True,
    show_default=False,
)
# No method here takes a chance, but scripts pass it.
CHANCE = flag(
    "error_probability",
    "--error-probability",
    "P",
    "",
    float,
    DEFAULT_ERROR_PROBABILITY,
    hidden=True,
)
OWN = ("objective", START, "exact", "gap", "effort", METHOD)


@takes(*BOUNDS, *COUNTS, *OWN, *RUN, CHANCE, *OUTPUTS, POLISH, "partial", *flags_of("start"))
def optimise(source: Input) -> ExitCode:
    """Find the partition with the least edge weight between its clusters. Start here.

    Without -p or -k, the size limit is chosen to fit the graph's natural communities.
    """
    outputs, settings = Outputs.of(source), source.settings
    objective = resolve_objective(source.instance.objective or TOTAL_CUT.name)
    instance = replace(source.instance, objective=objective.name)
    if (path := source.flags["start_file"]) is not None:
        clusters, labels = _read_start(source, path)
        settings = replace(settings, start=clusters, start_labels=labels)
    method, effort = settings.method, settings.effort if settings.polish else 0
    with Progress(method, objective.noun) as progress:
        settings = replace(settings, effort=effort, on_bounds=progress.show_gap)
        result = so_far(lambda: answer(instance, settings, settings.start_run()))
    if result.certificate is not None and result.objective_value is not None:
        if (certified := result.certificate.get("objective_bound")) is None:
            notice(
                f"note: the certificate of {method} shows only that the partition is valid; "
                "for a proof that it is best, use --method search"
            )
        elif certified != result.objective_bound:
            notice(
                "note: the full proof is too long to keep, so the certificate proves only "
                f"that no valid partition goes below {certified}"
            )
    if outputs.as_json and "p" in result.chosen:
        notice(f"note: p = {result.p} was chosen by modularity; to lift that limit, give -p inf")
    advice = [] if outputs.as_json else lone_fringe(result)
    if result.status == Status.YES and not settings.exact and settings.gap is None:
        advice.append("For a proof or a better bound, add --exact.")
    return outputs.deliver(result, advice)


def _read_start(source: Input, path: str) -> tuple[list[list[int]], list[str]]:
    """As `verify` reads it. A new vertex stands alone, and a former one is left out."""
    from pqpart.evidence.submission_files import read_submissions

    first, *others = read_submissions(path, source.graph, source.options.beside("start"))
    if first.clusters is None:
        raise InputError(f"{path}: it holds no clusters to start from; give another file")
    if first.reading is not None:
        alike = {frozenset(map(frozenset, each.clusters or ())) for each in (first, *others)}
        if len(alike) > 1 and not first.reading.is_preferred:
            ways = ", or ".join(
                f"{x.flag} if {x.how}" for each in (first, *others) if (x := each.reading)
            )
            raise InputError(f"{path}: it can be read in more than one way; give {ways}")
        notice(f"note: in {path}, {first.reading.how}")
    index, labels = source.graph.index, first.cluster_labels or []
    kept = [[name for name in cluster if name in index] for cluster in first.clusters]
    if gone := [name for cluster in first.clusters for name in cluster if name not in index]:
        if len(gone) >= sum(map(len, kept)):
            raise InputError(f"{path}: the graph has no vertex {gone[0]!r}; check both files")
        count = counted(len(gone), "name")
        notice(f"note: in {path}, left out {count} that the graph lacks, such as {quoted(gone[0])}")
    try:
        clusters = clusters_of(source.graph, kept or [[]])[0]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return clusters, [label for label, cluster in zip(labels, kept, strict=False) if cluster]
