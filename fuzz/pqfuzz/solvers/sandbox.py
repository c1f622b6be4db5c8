"""A lasting child interpreter that runs calls, and is replaced when one hangs or crashes.

It keeps accidents in, and is no defence against a hostile solver. Unlike a process pool it also
ends what a call has started, notices when its parent is killed, and can start in a Dask worker.
"""

from __future__ import annotations

import ctypes
import os
import pickle
import selectors
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn, Self, TypeVar, cast

from pqfuzz.solvers.watchdog import Limits, OverTime, Watchdog, ending, kill_descendants
from pqpart.errors import InputError

T = TypeVar("T")

_POLL_SECONDS = 0.1
_ENTRY = f"import sys; sys.path[:] = sys.argv[3:]; import {__name__} as box; box.serve()"
_PR_SET_CHILD_SUBREAPER = 36


class Died(Exception):
    """The child ended during a call. The message says how."""


def require_posix() -> None:
    if sys.platform == "win32":
        raise InputError("pqfuzz runs solvers only on Linux and macOS; on Windows, use WSL")


class Sandbox:
    def __init__(self) -> None:
        require_posix()
        self._child: subprocess.Popen[bytes] | None = None
        self._is_aborted = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def call(self, limits: Limits | None, function: Callable[..., T], *arguments: object) -> T:
        """Return `function(*arguments)`, all of which must pickle, or raise what it raises.

        Also raises Died, OverTime or OverMemory. The next call then starts a new child.
        """
        try:
            if self._child is None or self._child.poll() is not None:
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
        if self._child is not None and self._child.stdin is not None:
            with suppress(OSError, subprocess.TimeoutExpired):
                self._child.stdin.close()
                self._child.wait(2)
        self._kill()

    def _start(self) -> None:
        self._kill()
        self._scratch = tempfile.mkdtemp(prefix="pqfuzz-")
        self._child = subprocess.Popen(
            [sys.executable, "-c", _ENTRY, str(os.getpid()), self._scratch, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Ctrl-C is for the parent to act on.
        )
        self._replies = selectors.DefaultSelector()
        assert self._child.stdout is not None
        self._replies.register(self._child.stdout, selectors.EVENT_READ)
        self._exchange(None, os.getpid, ())  # Starting up is not charged to the first call.

    def _exchange(
        self, limits: Limits | None, function: object, arguments: object
    ) -> tuple[bool, object]:
        child = self._child
        assert child is not None and child.stdin is not None and child.stdout is not None
        watchdog = limits and Watchdog(child.pid, limits)
        try:
            child.stdin.write(pickle.dumps((limits, function, arguments)))
            child.stdin.flush()
            while not self._is_aborted:
                if self._replies.select(_POLL_SECONDS):
                    return cast(tuple[bool, object], pickle.load(child.stdout))
                if watchdog:
                    watchdog.check()
        except (BrokenPipeError, EOFError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                raise Died(ending(child.wait(5))) from None
        raise Died("an abort")

    def _kill(self) -> None:
        child, self._child = self._child, None
        if child is None:
            return
        if child.poll() is None:
            child.send_signal(signal.SIGSTOP)  # So that it starts nothing more.
            kill_descendants(child.pid)
        with suppress(OSError):
            os.killpg(child.pid, signal.SIGKILL)
        with suppress(OSError), child:  # This closes the pipes and waits.
            self._replies.close()
        shutil.rmtree(self._scratch, ignore_errors=True)


class NoSandbox:
    """For work that runs in a sandbox as a whole. It sees an overrun only once the call ends."""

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


def serve() -> NoReturn:
    """The child's side: answer calls until the parent closes the pipe or dies."""
    parent, scratch = int(sys.argv[1]), sys.argv[2]
    tempfile.tempdir = scratch
    if sys.platform == "linux":
        # Orphans are then handed to this process, so not even a daemon leaves the tree.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    threading.Thread(target=_leave_if_orphaned, args=(parent, scratch), daemon=True).start()
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a solver prints must stay out of the replies.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    try:
        while True:
            limits, function, arguments = pickle.load(requests)
            # Compiled code may never let the other thread run. This signal ends it regardless.
            signal.setitimer(signal.ITIMER_PROF, 4 * limits.seconds + 10 if limits else 0)
            try:
                reply = True, function(*arguments)
            except Exception as error:
                reply = False, error
            replies.write(pickle.dumps(reply))
            replies.flush()
    finally:
        _leave(scratch)


def _leave_if_orphaned(parent: int, scratch: str) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    _leave(scratch)


def _leave(scratch: str) -> NoReturn:
    sweep()
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)
