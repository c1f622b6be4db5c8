"""Run the search over assignments alone on seeded multigraphs, beside brute force.

A case has a number of clusters, a least size, named clusters or none of those, and at times further
limits, groups or enormous weights. It is decided at its smallest q and just below, and both
objectives are proved from the first partition found. The checker must accept each proof.
Some cases take the semidefinite bound at once, and some are split into calls as if for workers.

The tests run a sample. The long run is

    python tests/assignment_agreement.py --cases 100000
"""

from collections import Counter
from math import inf

from cardinality_cases import Case, least
from pqoracle.checker.best.assignments import check_assignments, check_objective
from pqoracle.claims import ObjectiveBound
from pqpart.core.instance import Instance
from pqpart.core.objectives import CLUSTERS, TOTAL_CUT
from pqpart.core.task import Run
from pqpart.core.tuning import Tuning
from pqpart.formats.objects.convert import as_graph
from pqpart.objectives.assignment.decision import decide, refutation_steps
from pqpart.objectives.assignment.prover import AssignmentProver
from pqpart.objectives.incumbent import Incumbent
from pqpart.solving.oracles import as_problem
from proof_agreement import run_from_the_command_line


def case_of(seed):
    case = Case(seed, 8 if seed % 4 == 1 else 7, named=seed % 5 == 0)
    if seed % 5 == 1:
        case.k, case.max_k, case.min_size = None, None, 0
    if seed % 7 == 0 and not case.together and case.fixed is None:
        total = max(1, case.graph.size("weight"))
        for _, _, edge in case.graph.edges(data=True):
            edge["weight"] = max(1, int(edge["weight"]) * (2**52 // int(total))) + seed % 2
        case.cut.cache_clear()
    return case


def task_of(case, seed):
    vertex_weight = "size" if case.is_weighted else None
    graph = as_graph(case.graph, vertex_weight=vertex_weight, summed={"memory": 0})
    parts = "measure", "p", "limits", "together", "apart", "k", "max_k", "blocks", "fixed"
    asked = {part: getattr(case, part) for part in parts}
    low = {"steps_until_ladder": 0} if seed % 2 else {}
    low |= {"pair_patience": 0} if seed % 3 == 0 else {}
    low |= {"pair_vertices": 0} if seed % 3 == 1 else {}
    low |= {"steps_until_shared": 0, "call_steps": 5000} if seed % 11 < 4 else {}
    return Instance(graph, min_size=case.min_size or None, **asked).task(
        Run(seed=seed, tuning=Tuning(**low))
    )


def compare(seed):
    """Raises AssertionError at a wrong answer. Returns how many proofs have each kind of step."""
    case, proofs = case_of(seed), []
    scores, task = case.all_scores(), task_of(case, seed)
    label, total = range(task.graph.n), task.graph.total
    smallest = least(scores, "q", case.p)
    try:
        if smallest != 0:
            q = total if smallest is None else smallest - 1
            assert decide(task, q).is_refuted
            proofs.append(refutation_steps(task, q, label))
            check_assignments(as_problem(task, q), proofs[-1])
        if smallest is not None:
            q = case.rng.choice([smallest, smallest + 1, total, total])
            assert decide(task, smallest).partition is not None
            start = decide(task, q).partition
            for objective in [TOTAL_CUT] if case.blocks else [TOTAL_CUT, CLUSTERS]:
                incumbent = Incumbent(objective, start, q, lambda *_: None, 0)
                prover = AssignmentProver(incumbent, keeps_proof=True)
                prover.improve(inf)
                bound, steps = prover.proof_steps(label)
                assert incumbent.value == bound == least(scores, objective.name, case.p, q)
                if bound:
                    claim = ObjectiveBound((), as_problem(task, q), objective.name, bound)
                    check_objective(claim, steps)
                    proofs.append(steps)
    except Exception as error:
        raise AssertionError(f"seed {seed}: {case}") from error
    return Counter(name for steps in proofs for name in {"proofs", *rules_in(steps)})


def rules_in(steps):
    for step in steps:
        yield step[0]
        yield from (row[0] for row in step[2]) if step[0] == "pairs" else ()


def main():
    seeds, tally = run_from_the_command_line(compare, __doc__)
    print(f"{len(seeds)} multigraphs, no wrong answer, and {tally.pop('proofs')} verified proofs.")
    print("Proofs with each step:", ", ".join(f"{x} {count}" for x, count in tally.most_common()))


if __name__ == "__main__":
    main()
