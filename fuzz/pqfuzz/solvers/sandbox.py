"""A lasting child interpreter that runs calls, and is replaced when one hangs or crashes.

It keeps accidents in, and is no defence against a hostile solver. Unlike a process pool it also
ends what a call has started, notices when its parent is killed, and can start in a Dask worker.
"""

from __future__ import annotations

import ctypes
import os
import shutil
import signal
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Self, TypeVar, cast

from pqfuzz.case import Case
from pqfuzz.solvers.watchdog import Limits, OverTime, Watchdog, ending, kill_descendants
from pqoracle.runtime import isolation
from pqpart.errors import InputError

T = TypeVar("T")

_MOST_REMEMBERED = 2000
_PR_SET_CHILD_SUBREAPER = 36


class Died(Exception):
    """The child ended during a call. The message says how."""


class History:
    """What an outside solver's process has been asked of late. The panel keeps it."""

    def __init__(self) -> None:
        self.cases: list[Case] = []  # It only grows or is replaced, so a length marks a moment.

    def add(self, case: Case) -> None:
        if len(self.cases) == 2 * _MOST_REMEMBERED:
            self.cases = self.cases[_MOST_REMEMBERED:]
        self.cases.append(case)

    def clear(self) -> None:
        self.cases = []

    def until_now(self) -> Callable[[], tuple[Case, ...]]:
        cases, count = self.cases, len(self.cases)
        return lambda: tuple(cases[max(0, count - _MOST_REMEMBERED) : count])


def require_posix() -> None:
    if sys.platform == "win32":
        raise InputError("pqfuzz runs solvers only on Linux and macOS; on Windows, use WSL")


class Sandbox:
    """A `Child` with limits on time and memory, which also ends whatever its calls start."""

    def __init__(self) -> None:
        require_posix()
        self._child: isolation.Child | None = None
        self._is_aborted = False
        self.asked = History()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def call(self, limits: Limits | None, function: Callable[..., T], *arguments: object) -> T:
        """Return `function(*arguments)`, all of which must pickle, or raise what it raises.

        Also raises Died, OverTime or OverMemory. The next call then starts a new child.
        """
        try:
            if self._child is None or self._child.process.poll() is not None:
                self._start()
            has_returned, value = self._exchange(limits, function, arguments)
        except BaseException:
            self._kill()
            raise
        if not has_returned:
            raise cast(Exception, value)
        return cast(T, value)

    def abort(self) -> None:
        """From another thread: make the running call, and any later one, raise Died."""
        self._is_aborted = True

    def close(self) -> None:
        if self._child is not None:
            self._child.finish(2)
        self._kill()

    def _start(self) -> None:
        self._kill()
        self._scratch = tempfile.mkdtemp(prefix="pqfuzz-")
        self._child = isolation.Child(keeps_errors=False)
        self._exchange(None, _prepare, (self._scratch,))  # Not charged to the first call.

    def _exchange(
        self, limits: Limits | None, function: object, arguments: object
    ) -> tuple[bool, object]:
        child = self._child
        assert child is not None
        watchdog = limits and Watchdog(child.process.pid, limits)

        def poll() -> None:
            if self._is_aborted:
                raise Died("an abort")
            if watchdog:
                watchdog.check()

        if self._is_aborted:
            raise Died("an abort")
        child.submit(_attempt, limits, function, arguments)
        try:
            [reply] = child.values(poll)
        except isolation.Died as death:
            raise Died(ending(death.status)) from None
        return cast(tuple[bool, object], reply)

    def _kill(self) -> None:
        child, self._child = self._child, None
        self.asked.clear()
        if child is None:
            return
        if child.process.poll() is None:
            child.process.send_signal(signal.SIGSTOP)  # So that it starts nothing more.
            kill_descendants(child.process.pid)
        with suppress(OSError):
            os.killpg(child.process.pid, signal.SIGKILL)
        child.kill()
        shutil.rmtree(self._scratch, ignore_errors=True)


class NoSandbox:
    """For work that runs in a sandbox as a whole. It sees an overrun only once the call ends."""

    asked = History()  # It lasts as long as this process, as does a stream that runs from here.

    def call(self, limits: Limits | None, function: Callable[..., T], *arguments: object) -> T:
        started = time.process_time()
        value = function(*arguments)
        if limits is not None and time.process_time() - started > limits.seconds:
            raise OverTime
        return value


def sweep() -> None:
    """In the child: end and reap whatever a call has left running."""
    with suppress(ChildProcessError):
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                kill_descendants(os.getpid())
                time.sleep(0.005)


def _prepare(scratch: str) -> None:
    tempfile.tempdir = scratch
    if sys.platform == "linux":
        # Orphans are then handed to this process, so not even a daemon leaves the tree.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    isolation.at_child_exit(sweep)
    isolation.at_child_exit(partial(shutil.rmtree, scratch, ignore_errors=True))


def _attempt(
    limits: Limits | None, function: Callable[..., object], arguments: tuple[object, ...]
) -> tuple[bool, object]:
    """In the child: whether the call returned, and its value or its exception."""
    # Compiled code may never let the child see that it is orphaned. This signal ends it regardless.
    signal.setitimer(signal.ITIMER_PROF, 4 * limits.seconds + 10 if limits else 0)
    try:
        return True, function(*arguments)
    except Exception as error:
        return False, error
