"""Run calls side by side, each in a process of its own. A process pool could not kill a loser."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import Generic, Self, TypeVar

from pqoracle.errors import OracleError
from pqoracle.runtime.isolation import call_in_child

__all__ = ["Race"]

T = TypeVar("T")


class Race(Generic[T]):
    """The calls must pickle. None outlives the `with` block."""

    def __init__(
        self, calls: Mapping[str, Callable[[], T]], jobs: int, deadline: float | None
    ) -> None:
        self._deadline, self._stop = deadline, threading.Event()
        self._threads = ThreadPoolExecutor(jobs)
        self._names = {self._threads.submit(self._run, call): name for name, call in calls.items()}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._threads.shutdown(cancel_futures=True)

    def __iter__(self) -> Iterator[tuple[str, T | OracleError]]:
        """Each call as it ends, with what it returned, or with OutOfTime or its crash."""
        return ((self._names[future], future.result()) for future in as_completed(self._names))

    def stop_in(self, seconds: float) -> None:
        timer = threading.Timer(seconds, self._stop.set)
        timer.daemon = True
        timer.start()

    def _run(self, call: Callable[[], T]) -> T | OracleError:
        try:
            return call_in_child(call, deadline=self._deadline, stop=self._stop)
        except OracleError as error:
            return error
