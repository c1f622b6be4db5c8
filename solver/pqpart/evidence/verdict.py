"""What `verify` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

__all__ = ["Verdict"]


@dataclass(frozen=True)
class Verdict:
    """What a file has established. It is true only if the file is verified.

    Attributes:
        sentence: What is proved, or else why the file is not verified.
        lines: All that the command prints.
        question: The one that the status and the bounds answer, with the fields of an answer.
        assumed: In words, all that was taken from the file on trust.
        status: As in an answer, like the next four. One that is not established is None.
        settled: The claims that were proved, in words; `unchecked` has the others.
    """

    verified: bool
    sentence: str
    lines: list[str] = field(repr=False)
    question: dict[str, Any] | None = field(default=None, repr=False)
    assumed: list[str] = field(default_factory=list)
    status: str | None = None
    lower_bound: float | None = None
    upper_bound: float | None = None
    objective_value: float | None = None
    objective_bound: float | None = None
    settled: list[str] = field(default_factory=list, repr=False)
    unchecked: list[str] = field(default_factory=list)
    unchecked_fields: list[str] = field(default_factory=list, repr=False)

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        return "\n".join(self.lines)

    @property
    def reason(self) -> str:
        """The text on one line."""
        return " ".join(line.strip() for line in self.lines)

    def to_dict(self) -> dict[str, Any]:
        """What `pqpart verify --json` prints."""
        fields = {key: x for key, x in vars(self).items() if key not in ("sentence", "lines")}
        return {"format": 1, "verified": self.verified, "reason": self.reason} | fields
