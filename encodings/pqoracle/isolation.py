"""Run a back end in a child process, which a deadline or Ctrl-C can end at any moment.

CaDiCaL cannot be interrupted, and HiGHS looks at its clock only between phases. A fresh
interpreter, unlike multiprocessing, also works in threads, daemonic workers and scripts
without a main guard.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from typing import TypeVar, cast

from pqoracle.errors import OracleError
from pqoracle.guards import check_deadline

__all__ = ["call_in_child", "runs_here"]

T = TypeVar("T")

_POLL_SECONDS = 0.05
_BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import _serve; _serve()"


_is_child = threading.Event()


def runs_here(deadline: float | None) -> bool:
    """Whether a parent keeps this process's time, so that a call needs no child of its own."""
    return deadline is None and _is_child.is_set()


def call_in_child(
    function: Callable[..., T],
    *arguments: object,
    deadline: float | None,
    stop: threading.Event | None = None,
) -> T:
    """Return `function(*arguments)`, all of which must pickle. The child never outlives the call.

    Raises OutOfTime at the deadline or once `stop` is set, and OracleError if the child fails.
    """
    check_deadline(deadline)
    if runs_here(deadline):
        return function(*arguments)
    command = [sys.executable, "-c", _BOOTSTRAP, str(os.getpid()), *map(str, sys.path)]
    # A file, since writing to a pipe could block past the deadline.
    with tempfile.TemporaryFile() as request:
        pickle.dump((function, arguments), request)
        request.seek(0)
        with subprocess.Popen(
            command, stdin=request, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        ) as child:
            try:
                reply, complaint = _wait(child, deadline, stop)
            finally:
                child.kill()
                child.wait()
    if child.returncode != 0 or not reply:
        lines = complaint.decode(errors="replace").strip().splitlines() or ["no message"]
        raise OracleError(f"the back end stopped with status {child.returncode}: {lines[-1]}")
    return cast(T, pickle.loads(reply))


def _wait(
    child: "subprocess.Popen[bytes]", deadline: float | None, stop: threading.Event | None
) -> tuple[bytes, bytes]:
    while True:
        try:
            return child.communicate(timeout=_POLL_SECONDS)
        except subprocess.TimeoutExpired:
            pass
        check_deadline(0 if stop is not None and stop.is_set() else deadline)


def _serve() -> None:
    """The child's side: read one call from standard input and write its result."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what Ctrl-C means.
    _is_child.set()
    if os.name == "posix":
        threading.Thread(target=_exit_if_orphaned, args=[int(sys.argv[1])], daemon=True).start()
    with os.fdopen(os.dup(1), "wb") as reply:
        os.dup2(2, 1)  # Whatever the back end prints must stay out of the reply.
        function, arguments = pickle.load(sys.stdin.buffer)
        pickle.dump(function(*arguments), reply)
    os._exit(0)  # Freeing a large model would only delay the answer.


def _exit_if_orphaned(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
