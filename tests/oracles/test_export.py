"""Each file is read back into a solver, and its solution decoded by its comments alone."""

import re
from dataclasses import replace

import highspy
import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import CNF, WCNF
from pysat.solvers import Glucose4

from pqoracle import exhaustive
from pqoracle.errors import Unsupported
from pqoracle.export import KINDS, model_text
from pqoracle.problem import OBJECTIVES, Problem, objective_value, partition_faults, score

EDGES = [(0, 1, 4), (0, 2, 3), (1, 2, 1), (0, 3, 2), (3, 4, 6), (0, 5, 2), (4, 5, 1), (2, 6, 1)]


def solve_cnf(text):
    formula = CNF(from_string=text)
    assert f"p cnf {formula.nv} {len(formula.clauses)}\n" in text
    with Glucose4(bootstrap_with=formula) as solver:
        return {str(x) for x in solver.get_model() if x > 0} if solver.solve() else None


def opb_as_lp(text):
    rows = [line.removesuffix(";") for line in text.splitlines() if not line.startswith("*")]
    assert all(re.fullmatch(r"([+-]\d+ x\d+ )+>= -?\d+ ", row) for row in rows)
    header = r"\* #variable= (\d+) #constraint= (\d+) #equal= 0 intsize= (\d+)"
    variables, constraints, bits = map(int, re.fullmatch(header, text.splitlines()[0]).groups())
    sums = [sum(abs(int(word)) for word in row.split() if word[0] not in "x>") for row in rows]
    assert max(sums).bit_length() == bits
    assert constraints == len(rows)
    names = [f"x{i + 1}" for i in range(variables)]
    assert set(re.findall(r"x\d+", " ".join(rows))) <= set(names)
    return "\n".join(["Minimize", "Subject To", *rows, "Binary", *names, "End", ""])


def true_variables(text, kind, folder):
    if kind == "cnf":
        return solve_cnf(text)
    path = folder / ("model.mps" if kind == "mps" else "model.lp")
    path.write_text(opb_as_lp(text) if kind == "opb" else text)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    values = zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True)
    return {name for name, value in values if value > 0.5}


def legend(text, word, true):
    lines = re.findall(rf"^\S {word} (x?\d+) (.*)$", text, re.MULTILINE)
    return [tuple(map(int, numbers.split())) for name, numbers in lines if name in true]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("measure", "p", "q"), [("size", 3, 5), ("nonedge", 2, 4), ("nondeg", 0, 5)]
)
class TestReadBack:
    def test_partition(self, tmp_path, kind, measure, p, q):
        problem = Problem(8, EDGES, measure, p, q)
        text = model_text(problem, kind)
        true = true_variables(text, kind, tmp_path)
        leader = dict(enumerate(range(8))) | dict(legend(text, "assign", true))
        for u, v in legend(text, "together", true):
            leader[v] = min(leader[v], u)
        clusters = [[v for v in leader if leader[v] == r] for r in set(leader.values())]
        assert partition_faults(problem, clusters) == []
        assert true_variables(model_text(replace(problem, q=q - 1), kind), kind, tmp_path) is None

    def test_cluster(self, tmp_path, kind, measure, p, q):
        problem = Problem(8, EDGES, measure, p, q)
        text = model_text(problem, kind, vertex=0)
        cluster = [v for (v,) in legend(text, "member", true_variables(text, kind, tmp_path))]
        [(value, cut)] = score(problem, [cluster])
        assert 0 in cluster and value <= p and cut <= q
        text = model_text(replace(problem, q=q - 1), kind, vertex=0)
        assert true_variables(text, kind, tmp_path) is None


@pytest.mark.parametrize("kind", KINDS)
def test_the_null_graph_is_feasible(tmp_path, kind):
    assert true_variables(model_text(Problem(0, [], "size", 0, 0), kind), kind, tmp_path)


@pytest.mark.parametrize("kind", ["opb", "lp", "mps"])
def test_all_sixteen_digits_are_written(kind):
    weights = [2**51 + 1, 2**51 + 2]
    problem = Problem(3, [(0, 1, weights[0]), (0, 2, weights[1])], "size", 2, weights[1])
    text = model_text(problem, kind, vertex=0)
    body = "\n".join(line for line in text.splitlines() if line[0] not in "*\\")
    assert all(str(weight) in body for weight in weights)
    assert ("Warning" in text) == (kind != "opb")


@pytest.mark.parametrize("kind", ["lp", "mps"])
def test_numbers_that_a_double_would_round_are_refused(kind):
    problem = Problem(3, [], "size", 2**60 + 2, 0, [0, 2**60 + 1, 2**60 + 2])
    with pytest.raises(Unsupported, match="cnf or opb"):
        model_text(problem, kind)


def test_an_unknown_kind_lists_the_choices():
    with pytest.raises(ValueError, match="cnf, opb, lp, mps"):
        model_text(Problem(0, [], "size", 0, 0), "smt")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("asked", [{"k": 2}, {"max_k": 4, "min_size": 3}])
def test_a_model_with_a_cardinality_is_read_back(tmp_path, kind, asked):
    problem = Problem(8, EDGES, "size", 5, 3, **asked)
    text = model_text(problem, kind)
    home = dict(legend(text, "assign", true_variables(text, kind, tmp_path)))
    clusters = [[v for v in home if home[v] == c] for c in set(home.values())]
    assert partition_faults(problem, clusters) == []
    assert true_variables(model_text(replace(problem, q=2), kind), kind, tmp_path) is None


@pytest.mark.parametrize("kind", ["wcnf", "lp", "mps"])
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_optimum_of_a_model_with_a_cardinality_is_ours(tmp_path, kind, objective):
    problem = Problem(8, EDGES, "size", 3, 20, k=4, min_size=2)
    text = model_text(problem, kind, objective=objective)
    if kind == "wcnf":
        with RC2(WCNF(from_string=text)) as solver:
            true = {str(x) for x in solver.compute() if x > 0}
    else:
        true = true_variables(text, kind, tmp_path)
    home = dict(legend(text, "assign", true))
    clusters = [[v for v in home if home[v] == c] for c in set(home.values())]
    [best] = exhaustive.minimise(problem, objective)
    assert partition_faults(problem, clusters) == []
    assert objective_value(problem, objective, clusters) == best.bound
