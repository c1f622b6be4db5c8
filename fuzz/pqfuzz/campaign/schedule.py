"""Who gets a case, and what else they are asked. Both follow from the seed and the index alone."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from random import Random

from pqfuzz.campaign.plan import OWN_SOLVERS, Plan
from pqfuzz.case import FEW_VERTICES, SOUGHT, Case, Question
from pqfuzz.checks.relations import RELATIONS
from pqfuzz.checks.trial import JUDGES_UNDER_TEST
from pqfuzz.generators.families import FAMILIES, LOOKALIKES
from pqfuzz.generators.stream import Drawn
from pqfuzz.problems import changed, degrees, with_free_q
from pqfuzz.solvers.direct import COVER_ORACLES
from pqfuzz.solvers.panel import OUTSIDE, REFEREE
from pqfuzz.subsets import MAX_BEST_VERTICES, MAX_TABLE_VERTICES
from pqoracle.problem import OBJECTIVES, Problem
from pqpart.solving.methods import METHODS


@dataclass(frozen=True)
class Share:
    """A method's part of a default campaign: this fraction of the cases within its reach."""

    fraction: float = 0.1
    max_vertices: int = FEW_VERTICES
    max_best_vertices: int = 0  # Where the best partition is asked for.
    max_q: float = float("inf")
    is_model: bool = False  # A SAT or ILP model, which has reductions and thresholds.


_SHARES = {
    OUTSIDE: Share(1, max_vertices=10**9),
    "search": Share(1, max_vertices=10**9),
    "exhaustive": Share(0.15),
    "cuts": Share(0.2, MAX_TABLE_VERTICES),
    "fpt-q-random": Share(0.2, max_q=7),
    "fpt-q-simple": Share(1),  # It is quick, and runs the lemmas that all four share.
    "fpt-q": Share(0.15),
    "fpt-q-halving": Share(0.1, max_q=7),
    "fpt-p": Share(1),
    "subsets": Share(0.3, MAX_TABLE_VERTICES),
    "sat": Share(0.08, max_best_vertices=10, is_model=True),
    "ilp": Share(0.03, max_best_vertices=14, is_model=True),
    "sat-cover": Share(0.15, 20, is_model=True),
    "ilp-cover": Share(0.05, 20, is_model=True),
}
_SMALL_BEST_FACTOR = 10  # The oracles minimise by models of their own, which few cases would reach.
_COUNTED_JUDGE_SHARE = 0.4  # Of the cases with a cardinality, which are few.
_FOLLOW_UP_SHARE = 0.25
_CERTIFICATE_SHARE = 0.15
_PROVED_BEST_SHARE = 0.5
_RELATION_SHARE = 0.05
_UNREDUCED_SHARE = 0.3
_HURRIED_SHARE = 0.5
_FUNCTION_SHARE, _FUNCTION_VERTICES = 0.03, 10
_POLISHED_EDGES = 40
# Heavier weights mean a call for each bit in a bisection, and long proofs about binary adders.
_MAX_LIGHT_WEIGHT = 2**12


@dataclass(frozen=True)
class Assignment:
    """What one solver is asked about one drawn case."""

    solver: str
    cases: list[Case]  # The case itself, and perhaps another question on its graph.
    relation: str | None


def assignments(plan: Plan, index: int, drawn: Drawn) -> list[Assignment]:
    """Named solvers get every case. With none named, each method gets its share."""
    due: Iterable[str] = plan.named_solvers
    if not due:
        rng = Random(f"{plan.seed} schedule {index}")
        due = [name for name in OWN_SOLVERS if _is_due(name, drawn, rng.random())]
    # Each has its own draws, so that naming one changes nothing of what it is asked.
    return [_assignment(Random(f"{plan.seed} {name} {index}"), name, drawn, plan) for name in due]


def _share(solver: str) -> Share:
    return _SHARES.get(solver) or Share()


def _is_due(method: str, drawn: Drawn, draw: float) -> bool:
    share, problem = _share(method), drawn.case.problem
    if problem.has_cardinality and method in JUDGES_UNDER_TEST:
        return draw < _COUNTED_JUDGE_SHARE
    if problem.has_cardinality and not (method in METHODS and METHODS[method].takes_cardinality):
        return False
    if drawn.case.question.objective is not None or problem.has_cardinality:
        is_within = problem.n <= max(share.max_vertices, share.max_best_vertices)
        is_drawn = draw < share.fraction * (_SMALL_BEST_FACTOR if problem.n <= FEW_VERTICES else 1)
        return method in METHODS and METHODS[method].takes_objectives and is_within and is_drawn
    if drawn.family in FAMILIES and method in FAMILIES[drawn.family].methods:
        return True
    if problem.has_conditions and method in METHODS and not METHODS[method].takes_conditions:
        return False
    is_drawn = draw < share.fraction or _is_contest(method, drawn)
    return is_drawn and problem.n <= share.max_vertices and problem.q <= share.max_q


def _is_contest(method: str, drawn: Drawn) -> bool:
    """A model of the whole partition is tempted to let clusters overlap only where they compete,
    and most of all if that would improve an objective."""
    return drawn.depth.overlaps and _share(method).is_model and method not in COVER_ORACLES


def _spared(drawn: Drawn) -> list[int]:
    """If some vertex exceeds p, those that do not. Only a question about them needs solving."""
    problem = drawn.case.problem
    is_hopeless = drawn.depth.q is None and not problem.has_cardinality
    sizes = problem.vertex_weights if is_hopeless else None
    return [v for v, size in enumerate(sizes or ()) if size <= problem.p]


def _assignment(rng: Random, solver: str, drawn: Drawn, plan: Plan) -> Assignment:
    case, is_large = drawn.case, drawn.case.problem.n > MAX_TABLE_VERTICES
    if solver in JUDGES_UNDER_TEST:
        question = Question(objective=case.question.objective, seed=rng.getrandbits(32))
        return Assignment(solver, [changed(case, question=question)], None)
    question = Question() if solver == OUTSIDE else _options(rng, solver, case)
    if solver == REFEREE and drawn.family == LOOKALIKES:
        # Unhurried, a search this small never looks for symmetry.
        question = changed(question, hurried=True, certificate=not question.as_function)
    objective = case.question.objective
    # A listed graph comes with no question, and a drawn one with its objective if it has one.
    named = [x for x in plan.questions if plan.is_listed or x not in OBJECTIVES]
    if case.problem.has_cardinality:
        named = [x for x in named if x != "vertex"]
    if objective is None and named:
        name = rng.choice(named)
        objective = name if name in OBJECTIVES else None
        question = _named_question(rng, name, question, drawn)
        if objective is not None and (plan.no_q or case.problem.q < (drawn.depth.q or 0)):
            case = Case(with_free_q(case.problem))
    if objective is not None and (plan.questions or METHODS[solver].takes_objectives):
        question = changed(question, objective=objective, **_best_options(rng, solver, case))
    cases = [changed(case, question=question)]
    share = _FOLLOW_UP_SHARE * (2 if solver == REFEREE and not is_large else 1)
    share = 1 if _is_contest(solver, drawn) or _spared(drawn) else share
    wants_follow_up = (
        solver != OUTSIDE and not plan.questions and not objective and rng.random() < share
    )
    if wants_follow_up and (follow_up := _follow_up(rng, solver, drawn, question)):
        cases += filter(plan.allows, [changed(case, question=follow_up)])
    relation = None
    if question.minimise is None and question.vertex is None and rng.random() < _RELATION_SHARE:
        most = min(plan.vertices[-1], _share(solver).max_vertices)
        unfit = {"union": 2 * case.problem.n > most, "emptying": solver == OUTSIDE or objective}
        relation = rng.choice([each for each in RELATIONS if not unfit.get(each)])
    return Assignment(solver, cases, relation)


def _options(rng: Random, method: str, case: Case) -> Question:
    problem, is_model = case.problem, _share(method).is_model
    hurried = (is_model or method == REFEREE) and rng.random() < _HURRIED_SHARE
    # The table cannot judge a large "no", so there the referee always proves its answer.
    needs_proof = problem.n > MAX_TABLE_VERTICES and case.witness is None and method == REFEREE
    # A proof shows a wrong step even where the answer comes out right.
    wants_proof = rng.random() < _CERTIFICATE_SHARE * (1 + hurried)
    # Polishing is what users get. Its time grows with the edges, so large graphs get less.
    polish_share = 0.9 if method == REFEREE else 0.25
    polish_share *= min(1, _POLISHED_EDGES / (len(problem.edges) + 1))
    # A function hides the vertex weights, so that vertices differ which the graph shows alike.
    function_share = _FUNCTION_SHARE * (10 if problem.vertex_weights else 1)
    takes_function = METHODS[method].takes_function and problem.n <= _FUNCTION_VERTICES
    return Question(
        seed=rng.getrandbits(32),
        polish=rng.random() < polish_share,
        certificate=(needs_proof or wants_proof) and _is_affordable(method, problem),
        unreduced=is_model and rng.random() < _UNREDUCED_SHARE,
        hurried=hurried,
        as_function=takes_function and rng.random() < function_share,
    )


def _best_options(rng: Random, solver: str, case: Case) -> dict[str, object]:
    """Without polishing there is no local search, and so the proof has most to do."""
    if solver == OUTSIDE:
        return {}
    needs_proof = case.problem.n > MAX_BEST_VERTICES
    is_proved = solver == REFEREE and (needs_proof or rng.random() < _PROVED_BEST_SHARE)
    is_exact, is_polished = rng.random() < 0.85, rng.random() < 0.4
    if needs_proof and case.problem.has_cardinality:  # It would mostly use up its time.
        is_exact = False
    return {"exact": is_exact, "polish": is_polished or not is_exact, "certificate": is_proved}


def _named_question(rng: Random, name: str, options: Question, drawn: Drawn) -> Question:
    if name == "vertex" and drawn.case.problem.n:
        return changed(options, vertex=_vertex(rng, drawn), polish=False)
    return changed(options, minimise=SOUGHT.get(name))


def _vertex(rng: Random, drawn: Drawn) -> int:
    """Mostly the blocker, whose own threshold the pair straddles; or else a heavy vertex."""
    problem, spared = drawn.case.problem, _spared(drawn)
    if drawn.depth.blocker is not None and rng.random() < (0.15 if spared else 0.6):
        return drawn.depth.blocker
    return max(rng.choices(spared or range(problem.n), k=2), key=degrees(problem).__getitem__)


def _is_affordable(method: str, problem: Problem) -> bool:
    """Whether to ask the method for optima and proofs."""
    heaviest = max(problem.total_weight, sum(problem.vertex_weights or ()))
    return method == REFEREE or heaviest < _MAX_LIGHT_WEIGHT


def _follow_up(rng: Random, name: str, drawn: Drawn, first: Question) -> Question | None:
    """The one-vertex question, an optimum or the partial answer, as far as they apply."""
    method, problem = METHODS[name], drawn.case.problem
    is_small = problem.n <= MAX_TABLE_VERTICES
    options: list[dict[str, object]] = []
    takes_vertex = method.finder is not None and not problem.has_cardinality
    if problem.n and takes_vertex:
        options.append({"vertex": _vertex(rng, drawn), "polish": False})
    if _is_affordable(name, problem):
        if options and _spared(drawn):  # The pair's own q is aimed at nothing here.
            options += [{**options[0], "minimise": "q", "certificate": True}] * 6
        for asked in [{}, *options[:1]]:
            options += [{**asked, "minimise": "q"}] * 2
            if is_small or drawn.case.witness:  # Below its threshold, p may climb out of reach.
                options += [{**asked, "minimise": "p"}] * 2
        if takes_vertex and method.exact and is_small:
            options += [{"partial": True}] * 2
        if method.takes_objectives and problem.n <= FEW_VERTICES + rng.randint(0, 1):
            best = {"objective": rng.choice(OBJECTIVES), **_best_options(rng, name, drawn.case)}
            options = [best] if _is_contest(name, drawn) else [*options, best]
    if problem.n and takes_vertex and name in COVER_ORACLES:
        degree = degrees(problem)
        nearest = min(rng.choices(range(problem.n), k=3), key=lambda v: abs(degree[v] - problem.q))
        options += [{"vertex": nearest, "direct": True}] * 3
    return changed(first, **rng.choice(options)) if options else None
