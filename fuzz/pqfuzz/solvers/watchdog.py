"""Time and memory limits on a tree of processes, and the end of such a tree."""

from __future__ import annotations

import os
import signal
import time
from contextlib import suppress
from dataclasses import dataclass

import psutil

_BUSY = (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
# On macOS every process counts as running, so a sleeper is never charged. The clock then ends it.
_MOST_SLOWDOWN = 8


@dataclass(frozen=True)
class Limits:
    """The time and memory that one answer may take."""

    seconds: float = 5.0
    megabytes: int = 1024


class OverTime(Exception):
    """A solver has used up its time."""


class OverMemory(Exception):
    """A solver has used more memory than it may."""


class Watchdog:
    """Charges a tree for the time it computes or sleeps, but not for waiting on a busy machine.

    Memory is what is resident. A cap on the address space would stop runtimes such as Java's
    from starting at all.
    """

    def __init__(self, pid: int, limits: Limits) -> None:
        self._pid = pid
        self._limits = limits
        self._charged = self._watched = 0.0
        self._last: tuple[float, float] | None = None  # The clock, and the CPU time until then.

    def check(self) -> None:
        """Raise OverTime or OverMemory. Call it many times a second."""
        cpu, resident, is_busy = 0.0, 0, False
        with suppress(psutil.Error):
            root = psutil.Process(self._pid)
            # A process that watches its own tree is busy with the watching.
            for process in [root] * (self._pid != os.getpid()) + root.children(recursive=True):
                with suppress(psutil.Error), process.oneshot():
                    cpu += sum(process.cpu_times()[:4])
                    resident += process.memory_info().rss
                    is_busy |= process.status() in _BUSY
        now = time.monotonic()
        if self._last is not None:
            elapsed = min(now - self._last[0], 1.0)  # Any more was spent suspended, by Ctrl-Z.
            computed = max(0.0, cpu - self._last[1])
            self._watched += elapsed
            # A main thread may sleep while its other threads wait for a core.
            self._charged += min(computed, elapsed) if is_busy or computed else elapsed
        self._last = now, cpu
        if resident > self._limits.megabytes << 20:
            raise OverMemory
        if max(self._charged, (self._watched - 1) / _MOST_SLOWDOWN) > self._limits.seconds:
            raise OverTime


def kill_descendants(pid: int) -> None:
    """Kill everything below a process, even if it keeps forking."""
    with suppress(psutil.Error):
        root = psutil.Process(pid)
        killed: set[psutil.Process] = set()
        while fresh := set(root.children(recursive=True)) - killed:
            for process in fresh:
                with suppress(psutil.Error):
                    process.kill()
            killed |= fresh


def ending(returncode: int) -> str:
    """How a process ended, in words."""
    with suppress(ValueError):
        return f"signal {signal.Signals(-returncode).name}"
    return f"exit code {returncode}"
