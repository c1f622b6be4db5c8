"""The command `encode`."""

import json

from pqpart.cli.exits import ExitCode, notice
from pqpart.cli.options import BOUNDS, COUNTS, flag
from pqpart.cli.reading import Input, takes
from pqpart.cli.solve import require_bound
from pqpart.core.graph import Graph
from pqpart.core.instance import Instance
from pqpart.core.objectives import OBJECTIVES
from pqpart.core.task import Run
from pqpart.errors import InputError
from pqpart.formats.text.files import write_atomically
from pqpart.outputs.json_instance import instance_fields

__all__ = ["encode"]

COMMENT_MARKS = {"cnf": "c", "wcnf": "c", "opb": "*", "lp": "\\", "mps": "*"}
NAME_WIDTH = 30  # Escaped, it still fits the shortest line that LP readers allow.
OUTPUT = flag("output", "-o --output", "FILE", "A .cnf, .wcnf, .opb, .lp, .mps or .json file.")


@takes(OUTPUT.replace(default=OUTPUT.empty), *BOUNDS, *COUNTS, "objective", "vertex")
def encode(source: Input) -> ExitCode:
    """Write the question as a model for a SAT or ILP solver, or as an instance for pqcheck."""
    instance, output = source.instance, source.flags["output"]
    kind = output.lower().removesuffix(".gz").rpartition(".")[2]
    if kind not in (*COMMENT_MARKS, "json"):
        raise InputError(
            f"{output}: end the name in .cnf, .wcnf, .opb, .lp or .mps for a model, "
            "or in .json for an instance"
        )
    if instance.objective is not None:
        require_bound(source, with_objective=True)
    if instance.objective is not None and instance.vertex is not None:
        raise InputError("an objective needs a whole partition; drop --vertex, or --objective")
    if instance.vertex is not None and instance.task(Run()).cardinality is not None:
        raise InputError("a number of clusters needs a whole partition; drop it, or --vertex")
    if kind == "json":
        write_atomically(output, json.dumps(instance_fields(instance)) + "\n")
        notice(f"wrote {output}")
    else:
        _write_model(instance.within(instance.implied_p, instance.q), output, kind)
    return ExitCode.ANSWERED


def _write_model(instance: Instance, output: str, kind: str) -> None:
    from pqoracle.export import model_text
    from pqpart.solving.oracles import as_problem, oracle_errors

    graph, objective = instance.graph, instance.objective
    if objective is not None and kind == "cnf":
        raise InputError(f"{output}: a .cnf file has no objective; end the name in .wcnf")
    if objective is None and kind == "wcnf":
        raise InputError(f"{output}: a .wcnf file has an objective; give --objective, or use .cnf")
    if objective is None and instance.minimised:
        raise InputError("a model states a yes-or-no question; give both -p and -q, or --objective")
    task = instance.task(Run())
    with oracle_errors():
        problem = as_problem(task, instance.largest_cut)
        text = model_text(problem, kind, vertex=instance.root, objective=objective)
    first, rest = text.split("\n", 1)  # OPB wants its counts on the first line.
    legend = "".join(f"{COMMENT_MARKS[kind]} {line}\n" for line in _legend(task.graph))
    write_atomically(output, f"{first}\n{legend}{rest}")
    notice(f"wrote {output}")
    if objective is not None and OBJECTIVES[objective].scale(graph) > 1:
        notice(f"note: the model's weights are scaled up, so divide its optimum by {graph.scale}")


def _legend(graph: Graph) -> list[str]:
    """The vertices' names, as ASCII JSON strings, which cannot break out of a comment."""
    lines = [f"Weights are the file's times {graph.scale}."] if graph.scale > 1 else []
    lines += [f"Vertex weights are the file's times {graph.size_scale}."] * (graph.size_scale > 1)
    for u, name in enumerate(map(str, graph.names)):
        lines.append(f"name {u} {json.dumps(name[:NAME_WIDTH])}{'...' * (len(name) > NAME_WIDTH)}")
    return lines
