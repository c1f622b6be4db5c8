"""Ctrl-C, SIGTERM and SIGHUP all stop the work, and none of them loses an answer in hand.

Ctrl-Z suspends the child processes too.
"""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

__all__ = ["cause", "handling", "hold_off"]

CAUSES = {"SIGINT": "interrupted", "SIGTERM": "stopped by SIGTERM", "SIGHUP": "stopped by SIGHUP"}
# `timeout` signals a command and then its group, so only a later signal means "leave now".
GRACE_SECONDS = 2.0


@dataclass
class _Stop:
    """The first signal of this command, and whether the work is over."""

    cause: str | None = None
    time: float = 0.0
    is_held_off: bool = False


_stop = _Stop()


@contextmanager
def handling() -> Iterator[None]:
    """Each raises KeyboardInterrupt. One that the caller ignores, as nohup does, stays ignored."""
    global _stop
    _stop = _Stop()
    is_main = threading.current_thread() is threading.main_thread()
    handlers = dict.fromkeys(CAUSES, _on_signal) | {"SIGTSTP": _suspend}
    previous = {}
    for name, handler in handlers.items():
        number = getattr(signal, name, None)
        if is_main and number and signal.getsignal(number) not in (signal.SIG_IGN, None):
            previous[number] = signal.signal(number, handler)
    try:
        yield
    finally:
        for number, before in previous.items():
            # After a stop the process is about to end, and an echo must not change its exit code.
            is_echo = _stop.cause is not None and number.name in CAUSES
            signal.signal(number, signal.SIG_IGN if is_echo else before)


def hold_off() -> None:
    """The answer is in hand. From here on, a first signal lets it be printed and written."""
    _stop.is_held_off = True


def cause() -> str:
    """Of a KeyboardInterrupt, in words."""
    return _stop.cause or CAUSES["SIGINT"]


def _on_signal(number: int, _: object) -> None:
    if _stop.cause is None:
        _stop.cause, _stop.time = CAUSES[signal.Signals(number).name], time.monotonic()
        if not _stop.is_held_off:
            raise KeyboardInterrupt
    elif time.monotonic() > _stop.time + GRACE_SECONDS:
        raise KeyboardInterrupt


def _suspend(number: int, _: object) -> None:
    """The children have process groups of their own, which the terminal does not signal."""
    import psutil

    children = psutil.Process().children(recursive=True)
    try:
        for child in children:
            with suppress(psutil.Error):
                child.suspend()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)  # This returns once the command is resumed.
    finally:
        signal.signal(number, _suspend)
        for child in children:
            with suppress(psutil.Error):
                child.resume()
