"""Workers that take turns in this process, so that the order of their calls follows from a seed.

Real ones take so long to start that few cases can have them, and a race among them does not replay.
"""

from __future__ import annotations

import pickle
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from random import Random
from typing import Any, NamedTuple
from unittest.mock import patch

from pqpart.core.workers import Call, Workers

_EARLY_SHARE = 0.3  # How often a call ends before anyone waits for it.


class _Offer(NamedTuple):
    """A call that no worker has made yet, with what `Workers.offer` was told of it."""

    call: Call[Any]
    future: Future[bool]
    context: object
    sent: Callable[[], object]
    request: tuple[Any, ...]


class SimulatedWorkers(Workers):
    """Each has a copy of its context, as a process would, and their calls end in a random order."""

    def __init__(self, jobs: int, rng: Random) -> None:
        super().__init__(jobs)
        self._rng, self._offers = rng, list[_Offer]()
        self._contexts: dict[int, tuple[object, object]] = {}  # By worker: ours, and its copy.

    def offer(
        self, call: Call[Any], context: object, sent: Callable[[], object], *request: Any
    ) -> None:
        call.future = Future()
        self._offers.append(_Offer(call, call.future, context, sent, request))
        if self._rng.random() < _EARLY_SHARE:
            self._end_one()

    def wait(self, calls: Iterable[Call[Any]], poll: Callable[[], None] | None) -> bool:
        futures = [call.future for call in calls if call.future is not None]
        while futures and not any(future.done() for future in futures):
            self._end_one()
        return True

    def _end_one(self) -> None:
        """The workers have the oldest offers in hand, and any of those may end first."""
        worker = self._rng.randrange(min(self.jobs, len(self._offers)))
        call, future, context, sent, request = self._offers.pop(worker)
        is_wanted = call.drop()
        if is_wanted:
            if worker not in self._contexts or self._contexts[worker][0] is not context:
                self._contexts[worker] = context, _copied(sent())
            function, *arguments = _copied(request)
            result = function(self._contexts[worker][1], *arguments)
            call.received += map(_copied, result if isinstance(result, Generator) else [result])
        future.set_result(is_wanted)


@contextmanager
def simulated_workers(seed: int) -> Iterator[None]:
    """Within this block, a run with several jobs has these in place of processes."""
    with patch(
        "pqpart.core.settings.Workers", lambda jobs, _: SimulatedWorkers(jobs, Random(seed))
    ):
        yield


def _copied(value: Any) -> Any:
    return pickle.loads(pickle.dumps(value))
