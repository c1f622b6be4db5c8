"""What a file claims of a graph: our answer, or each reading of another tool's partition."""

from __future__ import annotations

import re
from dataclasses import replace

from pqpart.core.graph import Graph
from pqpart.evidence.submission import REMEDY, Submission, is_answer, parse_answer
from pqpart.formats.partitions.loading import PartitionFile
from pqpart.formats.text.files import read_source
from pqpart.formats.text.options import Options
from pqpart.formats.text.source import Source

__all__ = ["read_submissions"]

MAX_BYTES = 512 << 20


def read_submissions(path: str, graph: Graph, options: Options | None = None) -> list[Submission]:
    """At least one, the likeliest first."""
    source = read_source(path, options or Options(role="partition"), limit=MAX_BYTES)
    return _submissions(PartitionFile(source, graph))


def _submissions(file: PartitionFile) -> list[Submission]:
    source = file.source
    if source.suffix == ".json" or re.match(r'\s*(\{\s*["}]|\[\s*[-\d\[\]{"])', source.text):
        [value] = source.json_values(REMEDY)
        if is_answer(value):
            return [parse_answer(source.name, value)]
        readings = file.json_readings(value)
    else:
        readings = file.text_readings()
    # The caller shows how the likeliest reading came about, so the file's notes go with it.
    how = "; ".join([readings[0].how, *dict.fromkeys(source.notes)])
    readings[0] = readings[0]._replace(how=how)
    submissions = [Submission(clusters=each.clusters, reading=each) for each in readings]
    if "pqpart_format" not in file.stated:
        return submissions
    return [_with_bounds(source, submission, file.stated, file.graph) for submission in submissions]


def _with_bounds(
    source: Source, submission: Submission, stated: dict[str, str], graph: Graph
) -> Submission:
    """Our GraphML states its question, and gives no cluster to a vertex that it leaves out."""
    if stated["pqpart_format"] != "1":
        raise source.error("it has a later format than this release reads", remedy="upgrade pqpart")
    bounds = {key: stated[f"pqpart_{key}"] for key in "pq" if f"pqpart_{key}" in stated}
    fields = {
        key: replace(source, text=text).json_values(REMEDY)[0] for key, text in bounds.items()
    }
    fields = parse_answer(source.name, fields | {"measure": stated.get("pqpart_measure")}).fields
    clustered = set().union(*submission.clusters or ())
    is_partial = submission.reading is not None and submission.reading.is_complete(graph)
    left_out = [name for name in map(str, graph.names) if name not in clustered and is_partial]
    return replace(submission, fields=fields | {"unclustered": left_out or None})
