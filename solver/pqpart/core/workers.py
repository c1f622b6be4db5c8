"""Worker processes for calls whose results do not depend on where they are made.

So the number of jobs and the clock decide only how soon an answer comes, and a call that a worker
fails is simply made again here.
"""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from itertools import islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from pqoracle.runtime.cores import usable_cores
from pqpart.core.numbers import whole_number
from pqpart.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

    from pqoracle.runtime.isolation import Child

__all__ = ["Call", "Workers"]

T = TypeVar("T")
U = TypeVar("U")

MAX_JOBS = 256
POLL_SECONDS = 0.05
SECONDS_UNTIL_ALL_CORES = 1.0

_context: Any = None  # In a worker: the first argument of its calls, which is sent only once.


class Call(Generic[T]):
    """A call that is made here when its result is asked for, unless a worker has it."""

    def __init__(self, workers: Workers, here: Callable[[], T], poll: Callable[[], None]) -> None:
        self._workers, self._here, self._poll = workers, here, poll
        self.taken = threading.Lock()
        self.is_made_here = False  # For so long, this process counts as one of the workers.
        self.future: Future[bool] | None = None  # Whether a worker has made it.
        self.received: list[Any] = []  # What that worker has returned or yielded.

    @property
    def is_done(self) -> bool:
        """Whether a worker has its result."""
        return self.future is not None and self.future.done() and self.future.result()

    def result(self) -> T:
        with self._claim() as is_ours:
            if not is_ours:
                self._workers.wait([self], self._poll)
            return cast(T, self.received[0]) if self.is_done else self._here()

    def stream(self: Call[Iterator[U]]) -> Iterator[U]:
        """The values of a generator, as they come."""
        with self._claim() as is_over:
            given = 0
            while not is_over:
                is_over = self._workers.wait([self], None)
                fresh = self.received[given:]
                given += len(fresh)
                yield from fresh
                self._poll()
            if not self.is_done:
                yield from islice(self._here(), given, None)

    def drop(self) -> bool:
        """Keep the workers from it; return whether that came in time."""
        return self.taken.acquire(blocking=False)

    @contextmanager
    def _claim(self) -> Iterator[bool]:
        self.is_made_here = self.future is None or (not self._workers.are_ready and self.drop())
        try:
            yield self.is_made_here
        finally:
            self.is_made_here = False


class Workers:
    """Up to `jobs` processes, each started when first needed, and none before a delay."""

    def __init__(self, jobs: int | None = 1, delay: float = 0) -> None:
        """With None, one for each core, once the run has lasted a while."""
        if jobs is None:
            delay = SECONDS_UNTIL_ALL_CORES
        elif 1 <= (jobs := whole_number(jobs, "the number of jobs")) <= MAX_JOBS:
            self.jobs = jobs
        else:
            raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}")
        self._start = 0 if jobs == 1 else time.monotonic() + delay
        self._threads: ThreadPoolExecutor | None = None

    def __reduce__(self) -> tuple[type[Workers], tuple[()]]:
        """Another process works alone."""
        return Workers, ()

    @cached_property
    def jobs(self) -> int:
        """The cores are counted only once there is work to share, as that takes an import."""
        return min(usable_cores(), MAX_JOBS)

    @property
    def are_ready(self) -> bool:
        return self.jobs > 1 and time.monotonic() >= self._start

    def offer(
        self, call: Call[T], context: object, sent: Callable[[], object], *request: Any
    ) -> None:
        """Let a worker make the call: `request` is a function, and its arguments but the first.

        That one is the context, which travels as `sent` makes it.
        """
        if self.jobs == 1:
            return
        if self._threads is None:
            from concurrent.futures import ThreadPoolExecutor

            self._threads, self._stopped = ThreadPoolExecutor(self.jobs), threading.Event()
            self._children: dict[int, tuple[Child, object]] = {}  # By thread, with its context.
        try:
            call.future = self._threads.submit(self._hand_over, call, context, sent, request)
        except RuntimeError as error:  # No room for another thread.
            self._go_on_alone(error)

    def wait(self, calls: Iterable[Call[Any]], poll: Callable[[], None] | None) -> bool:
        """Until the workers are through with one of these calls; without `poll`, only briefly."""
        from concurrent.futures import FIRST_COMPLETED, wait

        futures = [call.future for call in calls if call.future is not None]
        while futures and not wait(futures, POLL_SECONDS, FIRST_COMPLETED).done:
            if poll is None:
                return False
            poll()
        return True

    def close(self) -> None:
        """End the processes and their calls. A later call starts new ones."""
        if self._threads is not None:
            self._stopped.set()
            for child, _ in list(self._children.values()):
                child.process.kill()
            self._threads.shutdown()
            for child, _ in self._children.values():
                child.kill()
            self._threads = None

    def _hand_over(
        self, call: Call[T], context: object, sent: Callable[[], object], request: tuple[Any, ...]
    ) -> bool:
        """In a thread, which has one process to itself."""
        from pqoracle.runtime.isolation import Child

        if self._stopped.wait(self._start - time.monotonic()) or self.jobs == 1 or not call.drop():
            while call.is_made_here and not self._stopped.wait(POLL_SECONDS):
                pass
            return False
        try:
            thread = threading.get_ident()
            child, held = self._children.get(thread) or (Child(), None)
            self._children[thread] = child, context
            child.submit(_make, [] if held is context else [sent()], *request)
            for value in child.values(partial(_check_running, self._stopped)):
                call.received.append(value)
        except Exception as error:
            if not self._stopped.is_set():
                self._go_on_alone(error)
            return False
        return True

    def _go_on_alone(self, error: Exception) -> None:
        if self.jobs > 1:
            self.jobs = 1
            note = "note: a worker process failed, so the run goes on with one job (%s)"
            logging.getLogger("pqpart").warning(note, error)


def _check_running(stopped: threading.Event) -> None:
    if stopped.is_set():
        raise InterruptedError


def _make(news: list[object], function: Callable[..., T], *arguments: object) -> T:
    global _context
    if news:
        [_context] = news
    return function(_context, *arguments)
