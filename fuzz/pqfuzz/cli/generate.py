"""The command `generate`."""

import sys
from dataclasses import replace
from itertools import chain, islice
from typing import Annotated

import typer

from pqfuzz.campaign.plan import Plan
from pqfuzz.campaign.schedule import assignments
from pqfuzz.case import QUESTIONS
from pqfuzz.cli import options
from pqfuzz.files.instances import instance_text
from pqfuzz.generators.families import FAMILIES, PIECE
from pqfuzz.solvers.outside import Command
from pqfuzz.solvers.panel import Panel
from pqfuzz.solvers.sandbox import Sandbox
from pqfuzz.solvers.watchdog import Limits
from pqpart import InputError
from pqpart.cli.exits import is_unread


def generate(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help=f"{', '.join(FAMILIES)}.")],
    cases: Annotated[int, typer.Option("--cases", metavar="N", min=1, help="How many.")] = 1,
    seed: options.SeedOption = None,
    min_vertices: options.MinVerticesOption = None,
    max_vertices: options.MaxVerticesOption = None,
    graph: options.GraphOption = None,
    questions: options.QuestionsOption = None,
    measures: options.MeasuresOption = None,
    p: options.POption = None,
    max_p: options.MaxPOption = None,
    no_q: options.NoQOption = False,
    unweighted: options.UnweightedOption = False,
) -> None:
    """Print instances, one a line: the cases of an outside solver's `run --families FAMILY`."""
    families = options.chosen(family, FAMILIES, "family")
    if (PIECE in families) != (graph is not None):
        raise InputError(f"--graph FILE and the family {PIECE} go together; give both, or neither")
    plan = Plan(
        **options.narrowing_flags(measures, p, max_p, no_q, unweighted),
        seed=seed or 0,
        command=Command("", ""),  # It is never run.
        families=families,
        questions=options.chosen(questions, QUESTIONS, "question"),
        min_vertices=min_vertices,
        max_vertices=max_vertices,
    ).checked()
    options.check_sizes(plan.vertices)
    options.check_families(families, plan.measures)
    if graph is not None:
        plan = replace(plan, pieces=options.pieces_of(graph, plan.seed, plan.vertices))
    with Sandbox() as sandbox:
        pairs = plan.stream.pairs(Panel(sandbox, Limits()))
        for index, drawn in enumerate(islice(chain.from_iterable(pairs), cases)):
            if is_unread():
                break
            [case] = assignments(plan, index, drawn)[0].cases
            sys.stdout.write(instance_text(case.problem, case.question))
