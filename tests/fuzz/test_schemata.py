import pytest
from schemata import mutants_of, woven

SOURCE = '''"""A module."""
LIMIT = 3
def f(a: int = 1) -> int:
    total = 0
    total += a
    return total if a < LIMIT else -1
'''


@pytest.mark.parametrize(
    ("change", "values"),
    [
        (None, [2, -1]),
        ("total = 0  =>  total = 1", [3, -1]),
        ("total += a  =>  pass", [0, -1]),
        ("a < LIMIT  =>  a <= LIMIT", [2, 3]),
    ],
)
def test_only_the_chosen_mutant_is_live(monkeypatch, change, values):
    mutants = dict(enumerate(mutants_of(SOURCE), 1))
    number = next(k for k, each in mutants.items() if each.change == change) if change else 0
    monkeypatch.setenv("MUTANT", str(number))
    exec(woven(SOURCE, mutants), module := {})
    assert [module["f"](a) for a in (2, 3)] == values
