"""Put one question to several methods, and see whether their answers can all be true."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import permutations

from pqpart.core.outcome import Outcome, Status

__all__ = ["Opinion", "conflicts"]


@dataclass(frozen=True)
class Opinion:
    """A method's result, or why it has none."""

    method: str
    result: Outcome | None = None
    refusal: str | None = None  # It does not take the instance.
    fault: str | None = None  # Its answer failed the recheck.

    @property
    def is_answer(self) -> bool:
        return self.result is not None and self.result.status != Status.UNKNOWN


def conflicts(opinions: Iterable[Opinion]) -> list[str]:
    """Each contradiction, in words. Unfinished runs count too, through their bounds.

    Every upper bound comes with rechecked clusters, so the method that ruled them out is wrong.
    """
    results = [opinion.result for opinion in opinions if opinion.result is not None]
    return [
        f"{denier.method} rules out {finder.minimised or 'q'} = {finder.upper_bound}, "
        f"where {finder.method} has valid clusters"
        for denier, finder in permutations(results, 2)
        if finder.upper_bound is not None
        and (denier.lower_bound is None or denier.lower_bound > finder.upper_bound)
    ]
