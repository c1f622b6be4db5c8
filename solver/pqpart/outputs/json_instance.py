"""A graph and its question as an instance file, which `pqcheck` and every command can read."""

from typing import Any

from pqpart.core.graph import in_units
from pqpart.core.instance import Instance
from pqpart.core.task import Run
from pqpart.outputs.json_answer import COUNTS_FORMAT, condition_fields

__all__ = ["instance_fields"]


def instance_fields(instance: Instance) -> dict[str, Any]:
    """The JSON object of docs/formats.md. It spells out any p that the imbalance implies."""
    graph, task = instance.graph, instance.task(Run())
    counts: dict[str, Any] = instance.stated_counts() | {"imbalance": None}
    conditions = condition_fields(instance.conditions.stated() | counts, graph, str)
    number = {str(name): v for v, name in enumerate(graph.names)}
    for key in conditions.keys() & {"together", "apart"}:
        conditions[key] = [[number[name] for name in group] for group in conditions[key]]
    for name, values in conditions.get("attributes", {}).items():
        conditions["attributes"][name] = list(values.values())
    counts["fixed"] = {str(number[str(v)]): str(name) for v, name in counts["fixed"].items()}
    has_p = (instance.largest_measure if instance.blocks is None else instance.p) is not None
    fields = {
        "measure": task.measure.name,
        "p": task.measure.in_units(task.p) if has_p else None,
        "q": None if instance.q is None else graph.in_units(instance.largest_cut),
        "objective": instance.objective,
        "vertex": instance.root,
        **{key: value for key, value in counts.items() if value},
        **conditions,
        "n": graph.n,
        "names": list(number),
        "vertex_weights": None
        if graph.vertex_weights is None
        else [in_units(weight, graph.size_scale) for weight in graph.vertex_weights],
        "decimal_places": len(str(graph.scale)) - 1 or None,
        "edges": [[u, v, graph.in_units(weight)] for u, v, weight in sorted(graph.edges())],
    }
    given = {key: value for key, value in fields.items() if value is not None and key != "format"}
    return {"format": COUNTS_FORMAT, **given}
