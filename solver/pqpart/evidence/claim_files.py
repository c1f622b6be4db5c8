"""What a file claims of a graph: our answer, or each reading of another tool's partition."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from pqpart.core.graph import Graph
from pqpart.errors import InputError
from pqpart.evidence.claim import Claim, is_answer, parse_answer, parse_json
from pqpart.formats.partitions.loading import PartitionFile
from pqpart.formats.text.files import read_source
from pqpart.formats.text.options import Options
from pqpart.formats.text.source import Source

__all__ = ["read_claims"]

MAX_BYTES = 512 << 20
# The readers that graphs share name the graph's flags, and a partition has its own.
SHARED_FLAG = re.compile(r"(?<= )--(?=(?:delimiter|encoding|skip-lines|columns|format)\b)")


def read_claims(
    path: str,
    graph: Graph,
    *,
    form: str | None = None,
    order: str | None = None,
    other_encoding: str | None = None,
    **options: Any,
) -> list[Claim]:
    """At least one claim, the likeliest first. `other_encoding` is for a file that is not UTF-8."""
    try:
        source = read_source(
            path, Options(**options), limit=MAX_BYTES, other_encoding=other_encoding
        )
        return _claims(PartitionFile(source, graph, form, order))
    except InputError as error:
        raise InputError(SHARED_FLAG.sub("--partition-", str(error))) from None


def _claims(file: PartitionFile) -> list[Claim]:
    source = file.source
    if source.suffix == ".json" or re.match(r'\s*(\{\s*["}]|\[\s*[-\d\[\]{"])', source.text):
        value = parse_json(source.name, source.text)
        if is_answer(value):
            return [parse_answer(source.name, value)]
        readings = file.json_readings(value)
    else:
        readings = file.text_readings()
    claims = [Claim(clusters=each.clusters, reading=each) for each in readings]
    if "pqpart_format" not in file.stated:
        return claims
    return [_with_bounds(source, claim, file.stated, file.graph) for claim in claims]


def _with_bounds(source: Source, claim: Claim, stated: dict[str, str], graph: Graph) -> Claim:
    """Our GraphML states its question, and gives no cluster to a vertex that it leaves out."""
    if stated["pqpart_format"] != "1":
        raise source.error("it has a later format than this release reads; upgrade pqpart")
    bounds = {key: stated[f"pqpart_{key}"] for key in "pq" if f"pqpart_{key}" in stated}
    fields = {key: parse_json(source.name, text) for key, text in bounds.items()}
    own = parse_answer(source.name, fields | {"measure": stated.get("pqpart_measure")})
    clustered = set().union(*claim.clusters or ())
    is_partial = claim.reading is not None and claim.reading.is_complete(graph)
    left_out = [name for name in map(str, graph.names) if name not in clustered and is_partial]
    return replace(claim, measure=own.measure, p=own.p, q=own.q, unclustered=left_out or None)
