"""`--solver-stream`: one lasting process, with a line each way. For use inside a sandbox."""

from __future__ import annotations

import os
import select
import subprocess
import tempfile
from contextlib import suppress

from pqfuzz.case import Case
from pqfuzz.faults import Kind
from pqfuzz.files.instances import instance_text
from pqfuzz.solvers.answer import Answer, failed
from pqfuzz.solvers.outside import FLOODED, MAX_OUTPUT_BYTES, Command, ended, length_of
from pqfuzz.solvers.replies import parse_output
from pqfuzz.solvers.sandbox import sweep
from pqfuzz.solvers.watchdog import Limits, OverMemory, OverTime, Watchdog
from pqpart.core.phrases import counted

_POLL_SECONDS = 0.05
_OUT_OF_TURN = failed(
    Kind.GARBLED, "it printed more than one line for an instance; log to standard error", "lines"
)


class _Stream:
    """A running outside solver, which reads an instance and prints an answer a line."""

    def __init__(self, command: Command) -> None:
        self.command = command
        self._answers = 0
        self._errors = tempfile.TemporaryFile("a+b", 0)  # noqa: SIM115
        pipe = subprocess.PIPE
        self._process = command.start(stdin=pipe, stdout=pipe, stderr=self._errors)
        assert self._process.stdin is not None and self._process.stdout is not None
        self._input, self._output = self._process.stdin, self._process.stdout.fileno()

    def ask(self, case: Case, limits: Limits) -> Answer:
        """Raises OverTime or OverMemory, as no sandbox times one answer of a whole batch."""
        # A line too many would be taken for this answer, and blamed on the wrong instance.
        if self._answers and self._read(0).strip():
            return _OUT_OF_TURN
        if length_of(self._errors):
            self._errors.truncate(0)
        with suppress(BrokenPipeError):
            self._input.write(instance_text(case.problem, case.question).encode())
            self._input.flush()
        received, watchdog = bytearray(), Watchdog(os.getpid(), limits)
        while b"\n" not in received:
            has_ended = self._process.poll() is not None
            more = self._read(_POLL_SECONDS)
            received += more if received else more.lstrip()
            if max(len(received), length_of(self._errors)) > MAX_OUTPUT_BYTES:
                return FLOODED
            if has_ended and not more:
                when = f" after {counted(self._answers, 'answer')}"
                return ended(self._process.returncode, self._errors, when)
            if b"\n" not in more:
                watchdog.check()
        self._answers += 1
        line, _, rest = received.decode("utf-8-sig", errors="replace").partition("\n")
        answer = parse_output(line, case)
        return _OUT_OF_TURN if rest.strip() and answer.fault is None else answer

    def _read(self, seconds: float) -> bytes:
        is_ready = select.select([self._output], [], [], seconds)[0]
        return os.read(self._output, 1 << 16) if is_ready else b""

    def close(self) -> None:
        self._process.kill()
        with suppress(OSError), self._errors, self._process:  # This closes the pipes and waits.
            pass
        sweep()


_running: list[_Stream] = []


def run_stream(command: Command, case: Case, limits: Limits) -> Answer:
    """After any fault of the protocol, the next case gets a new process."""
    if _running and _running[0].command != command:
        _running.pop().close()
    if not _running:
        _running.append(_Stream(command))
    try:
        answer = _running[0].ask(case, limits)
    except (OverTime, OverMemory):
        _running.pop().close()
        raise
    if answer.fault is not None:
        _running.pop().close()
    return answer
