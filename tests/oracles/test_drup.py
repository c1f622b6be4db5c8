from dataclasses import replace

import pytest

from pqoracle import drup
from pqoracle.cnf import Formula
from pqoracle.errors import OracleError
from pqoracle.problem import Problem

CYCLE = Problem(6, [(u, (u + 1) % 6, 1) for u in range(6)], "size", p=5, q=1)


@pytest.mark.parametrize("vertex", [None, 0])
def test_a_proof_refutes_its_own_formula_and_no_satisfiable_one(vertex):
    lines = drup.refutation(CYCLE, vertex)
    assert drup.is_refutation(CYCLE, vertex, lines)
    assert not drup.is_refutation(replace(CYCLE, q=2), vertex, lines)
    assert not drup.is_refutation(replace(CYCLE, p=6), vertex, lines)
    with pytest.raises(OracleError):
        drup.refutation(replace(CYCLE, q=2), vertex)


@pytest.mark.parametrize("junk", [None, "1 2", "x 0", "999999999 0", "1 0\n0"])
def test_a_malformed_line_spoils_a_true_proof(junk):
    assert not drup.is_refutation(CYCLE, 0, [junk, *drup.refutation(CYCLE, 0)])


def test_deleting_a_units_reason_opens_no_loophole(monkeypatch):
    satisfiable = Formula()
    satisfiable.add(-1, satisfiable.new_variable())
    monkeypatch.setattr(drup, "_formula", lambda *_: satisfiable)
    assert not drup.is_refutation(CYCLE, 0, ["d -1 2 0", "-2 0", "0"])
