"""A long depth-first search as calls that workers can make, with one outcome for any number.

A call goes on from a snapshot for a count of steps, and then splits what is left. Outcomes are
taken in depth-first order, and each depends only on its snapshot and the bound that is sought.
Workers run ahead in that order, and what they did is dropped whenever the bound falls.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from pqpart.core.task import Run
from pqpart.core.workers import Call

__all__ = ["Subtree", "Subtrees"]

S = TypeVar("S")


@dataclass
class Subtree(Generic[S]):
    """A part of the tree that is still to be searched, and any call that has been made for it."""

    snapshot: S
    call: Call[Any] | None = None


class Outcome(Protocol):
    """What a call returns. `left` has the subtrees that remain of its own, in their order."""

    @property
    def left(self) -> Sequence[Subtree[Any]]: ...


R = TypeVar("R", bound=Outcome)


class Subtrees(Generic[S, R]):
    """All that is still to be searched. It is false once nothing is."""

    def __init__(self, run: Run, snapshots: Sequence[S], call: Callable[[S], Call[R]]) -> None:
        self._run, self._new_call = run, call
        self._stack = [Subtree(snapshot) for snapshot in reversed(snapshots)]

    def __bool__(self) -> bool:
        return bool(self._stack)

    @property
    def next(self) -> S:
        return self._stack[-1].snapshot

    def take(self) -> R:
        """The outcome of the next call. The workers go ahead while it is awaited."""
        run, first = self._run, self._stack[-1]
        while run.workers.are_ready:
            calls = self._run_ahead()
            if first.call is not None and first.call not in calls:
                break
            run.workers.wait(calls, run.check_time)
        outcome = self._call(first).result()
        self._stack[-1:] = reversed(outcome.left)
        return outcome

    def drop_calls(self) -> None:
        """Forget what the workers have done ahead."""
        for subtree in list(self._ahead()):
            if subtree.call is not None:
                subtree.call.drop()
                subtree.call = None

    def _call(self, subtree: Subtree[S]) -> Call[R]:
        if subtree.call is None:
            subtree.call = self._new_call(subtree.snapshot)
        return subtree.call

    def _run_ahead(self) -> list[Call[R]]:
        """Return the first calls that are not done: one for each worker, and one in waiting."""
        calls: list[Call[R]] = []
        for subtree in self._ahead():
            call = self._call(subtree)
            if not call.is_done:
                calls.append(call)
            if len(calls) > self._run.workers.jobs:
                break
        return calls

    def _ahead(self) -> Iterator[Subtree[S]]:
        """The subtrees in order, as far as calls have told them."""
        stack = self._stack.copy()
        while stack:
            yield (subtree := stack.pop())
            if subtree.call is not None and subtree.call.is_done:
                stack += reversed(subtree.call.result().left)
