"""Run our own work in a child process, which a deadline or Ctrl-C can end at any moment.

CaDiCaL cannot be interrupted, and HiGHS looks at its clock only between phases. A fresh
interpreter, unlike multiprocessing, also works in threads, daemonic workers and scripts
without a main guard. The oracles, the solver's workers and the fuzzer's sandbox all use `Child`.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, NoReturn, Self, TypeVar, cast

from pqoracle.errors import Died, back_end_failure
from pqoracle.runtime.guards import check_deadline

__all__ = ["Child", "Died", "at_child_exit", "call_in_child", "runs_here"]

T = TypeVar("T")

_POLL_SECONDS = 0.05
_BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import _serve; _serve()"
_VALUE, _END, _RAISED, _DIED = range(4)

_is_timed_by_parent = threading.Event()
_clean_ups: list[Callable[[], None]] = []


class Child:
    """An interpreter with this one's `sys.path`, which runs calls in turn. They must pickle.

    It ends with the `with` block, or by itself once its parent is dead. Ctrl-C does not reach it.
    """

    def __init__(self, *, keeps_errors: bool = True) -> None:
        """Without `keeps_errors`, whatever it prints is dropped, as there may be no end to it."""
        self._errors = tempfile.TemporaryFile() if keeps_errors else None  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-c", _BOOTSTRAP, str(os.getpid()), *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors or subprocess.DEVNULL,
            # It stays in this session, so that the system wakes it if we die while it is suspended.
            process_group=0,
        )
        self._requests: SimpleQueue[bytes | None] = SimpleQueue()
        self._replies: SimpleQueue[tuple[int, Any]] = SimpleQueue()
        # A thread does the talking, since a pipe could block past a deadline.
        threading.Thread(target=self._talk, daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()

    def submit(self, function: Callable[..., object], *arguments: object) -> None:
        """Start the call once those before it have ended."""
        self._requests.put(pickle.dumps((function, arguments)))

    def values(self, poll: Callable[[], None]) -> Iterator[Any]:
        """What the oldest call returns, or each value that it yields; or raise what it raises.

        `poll` is called many times a second, and may raise to end the wait. Also raises Died.
        """
        while True:
            try:
                kind, value = self._replies.get(timeout=_POLL_SECONDS)
            except Empty:
                poll()
                continue
            if kind == _END:
                return
            if kind != _VALUE:
                raise self._death() if kind == _DIED else value
            yield value

    def finish(self, seconds: float) -> None:
        """Let an idle child clean up and leave, if it does so in this time."""
        self._requests.put(None)
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(seconds)

    def kill(self) -> None:
        self._requests.put(None)
        self.process.kill()
        self.process.wait()
        if self._errors is not None:
            self._errors.close()

    def _talk(self) -> None:
        requests, replies = self.process.stdin, self.process.stdout
        assert requests is not None and replies is not None
        try:
            with replies, requests:
                while (request := self._requests.get()) is not None:
                    requests.write(request)
                    requests.flush()
                    while (reply := pickle.load(replies))[0] == _VALUE:
                        self._replies.put(reply)
                    self._replies.put(reply)
        except (OSError, EOFError, pickle.UnpicklingError):
            self._replies.put((_DIED, None))
        except Exception as error:  # A reply that cannot be rebuilt here.
            self._replies.put((_RAISED, error))

    def _death(self) -> Died:
        self.finish(5)
        self.process.kill()
        lines = []
        if self._errors is not None:
            self._errors.seek(0)
            lines = self._errors.read().decode(errors="replace").strip().splitlines()
        return Died(self.process.wait(), lines[-1] if lines else "no message")


def runs_here(deadline: float | None) -> bool:
    """Whether a parent keeps this process's time, so that a call needs no child of its own."""
    return deadline is None and _is_timed_by_parent.is_set()


def call_in_child(
    function: Callable[..., T],
    *arguments: object,
    deadline: float | None,
    stop: threading.Event | None = None,
) -> T:
    """Return `function(*arguments)`, from a child that never outlives the call.

    Raises OutOfTime at the deadline or once `stop` is set, and OracleError if the child fails.
    """
    check_deadline(deadline)
    if runs_here(deadline):
        return function(*arguments)
    with Child() as child:
        child.submit(_timed_by_parent, function, *arguments)
        [value] = child.values(lambda: check_deadline(0 if stop and stop.is_set() else deadline))
    return cast(T, value)


def at_child_exit(clean_up: Callable[[], None]) -> None:
    """In a child: call this before leaving, unless it is killed."""
    _clean_ups.append(clean_up)


def _timed_by_parent(function: Callable[..., T], *arguments: object) -> T:
    _is_timed_by_parent.set()
    try:
        return function(*arguments)
    except Exception as error:
        raise back_end_failure(error) from None


def _serve() -> NoReturn:
    """The child's side: answer calls until the parent closes the pipe or dies."""
    if os.name == "posix":
        threading.Thread(target=_leave_if_orphaned, args=[int(sys.argv[1])], daemon=True).start()
    else:  # There are no process groups there, and the parent decides what Ctrl-C means.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a call prints must stay out of the replies.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def send(kind: int, value: object = None) -> None:
        replies.write(pickle.dumps((kind, value)))
        replies.flush()

    status = 1
    try:
        while requests.peek(1):
            try:
                function, arguments = pickle.load(requests)
                result = function(*arguments)
                for value in result if isinstance(result, Generator) else [result]:
                    send(_VALUE, value)
            except Exception as error:
                send(_RAISED, error)
            else:
                send(_END)
        status = 0
    finally:
        _leave(status)


def _leave_if_orphaned(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    _leave(1)


def _leave(status: int) -> NoReturn:
    try:
        for clean_up in _clean_ups:
            clean_up()
    finally:
        os._exit(status)  # Freeing a large model would only waste time.
