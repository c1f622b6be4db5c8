"""Read the entries of a step, which are untrusted."""

from collections.abc import Container
from typing import Any

from pqoracle.claims.rejection import require


def name_of(step: Any) -> Any:
    return step[0] if type(step) is list and step else None


def shaped(step: Any, *shape: type | str) -> list[Any]:
    """The step's entries of these types, after its name if it has one."""
    fits = type(step) is list and len(step) == len(shape)
    fits = fits and all(x == s or type(x) is s for x, s in zip(step, shape, strict=True))
    require(fits, "a step is missing or malformed")
    return list(step[type(shape[0]) is str :])


def sum_name_type(entries: list[Any]) -> type:
    """For `shaped`. A sum goes by its name, or by null if it is the size that k implies."""
    return type(None) if None in entries else str


def distinct(vertices: Any, among: Container[int]) -> list[int]:
    are_known = type(vertices) is list and all(type(v) is int and v in among for v in vertices)
    require(are_known and len(set(vertices)) == len(vertices), "it needs distinct, known vertices")
    return list(vertices)
