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

__all__ = ["call_in_child"]

T = TypeVar("T")

_POLL_SECONDS = 0.05
_BOOTSTRAP = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import _serve; _serve()"


def call_in_child(function: Callable[..., T], *arguments: object, deadline: float | None) -> T:
    """Return `function(*arguments)`, all of which must pickle. The child never outlives the call.

    Raises OutOfTime at the deadline, and OracleError if the child fails in any way.
    """
    check_deadline(deadline)
    command = [sys.executable, "-c", _BOOTSTRAP, str(os.getpid()), *map(str, sys.path)]
    # A file, since writing to a pipe could block past the deadline.
    with tempfile.TemporaryFile() as request:
        pickle.dump((function, arguments), request)
        request.seek(0)
        with subprocess.Popen(
            command, stdin=request, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        ) as child:
            try:
                reply, complaint = _wait(child, deadline)
            finally:
                child.kill()
                child.wait()
    if child.returncode != 0 or not reply:
        lines = complaint.decode(errors="replace").strip().splitlines() or ["no message"]
        raise OracleError(f"the back end stopped with status {child.returncode}: {lines[-1]}")
    return cast(T, pickle.loads(reply))


def _wait(child: "subprocess.Popen[bytes]", deadline: float | None) -> tuple[bytes, bytes]:
    while True:
        try:
            return child.communicate(timeout=_POLL_SECONDS)
        except subprocess.TimeoutExpired:
            pass
        check_deadline(deadline)


def _serve() -> None:
    """The child's side: read one call from standard input and write its result."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what Ctrl-C means.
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
