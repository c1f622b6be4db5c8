"""The command `info`."""

import json
from typing import Any

from pqpart.answering import is_compiled
from pqpart.cli.exits import ExitCode
from pqpart.cli.reading import Input, takes
from pqpart.core.graph import in_units
from pqpart.core.phrases import quoted

__all__ = ["info"]


@takes("as_json")
def info(source: Input) -> ExitCode:
    """Show how a graph file was read."""
    graph, file = source.graph, source.file
    facts: dict[str, Any] = {
        "vertices": graph.n,
        "edges": graph.m,
        "total_weight": graph.total_weight,
        "isolated_vertices": graph.degree.count(0),
        "largest_degree": graph.in_units(max(graph.degree, default=0)),
        "file_format": file.format,
    }
    if graph.vertex_weights is not None:
        facts["total_vertex_weight"] = in_units(sum(graph.vertex_weights), graph.size_scale)
    if graph.attributes:
        facts["vertex_attributes"] = list(graph.attributes)
    if source.flags["as_json"]:
        more = {"first_edges": file.first_edges, "notes": file.notes, "compiled": is_compiled()}
        print(json.dumps({"format": 1, **facts, **more}))
    else:
        for key, value in facts.items():
            print(f"{key.replace('_', ' '):20} {value}")
        for at, (u, v, weight) in enumerate(file.first_edges):
            print(f"{'first edges' * (at == 0):20} {quoted(u)} -- {quoted(v)}, weight {weight}")
    return ExitCode.ANSWERED
