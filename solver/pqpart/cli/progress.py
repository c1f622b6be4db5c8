"""The state of a long run, on standard error. A quick run shows nothing."""

from __future__ import annotations

import sys
import threading
import time
from contextlib import suppress

from pqpart.cli.exits import notice

__all__ = ["Progress"]

QUIET_SECONDS = 0.5
REDRAW_SECONDS = 0.1


class Progress:
    """A context in which calling it with (lower, upper) updates the display."""

    hint = "  (Ctrl-C gives the best so far)"

    def __init__(self, label: str = "", sought: str = "") -> None:
        self._label = label
        self._sought = sought
        self._text = f"{label}: working"
        self._started = time.monotonic()
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def __call__(self, lower: float, upper: float | None) -> None:
        if lower == upper:  # Polishing, a proof or a confirmation may follow.
            self.say(f"the smallest {self._sought} is {lower}; finishing")
            return
        above = "" if upper is None else f" <= {upper}"
        self.say(f"{lower} <= smallest {self._sought}{above}")

    def show_gap(self, bound: float, value: float | None) -> None:
        if value is not None and value > bound:
            self.say(f"{self._sought} {value}, bound {bound}, gap {(value - bound) / value:.2%}")
        else:
            self(bound, value)

    def say(self, text: str) -> None:
        self._text = f"{self._label}: {text}"

    def __enter__(self) -> Progress:
        with suppress(RuntimeError):  # With too little memory for a thread, the work comes first.
            self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        if self._thread.is_alive():
            self._thread.join()

    def line(self) -> str:
        return f"{time.monotonic() - self._started:.1f} s  {self._text}"

    def log_pause(self) -> float:
        return QUIET_SECONDS

    def _show(self) -> None:
        """A terminal's line is redrawn. A log gets a line when more than the time has changed."""
        if sys.stderr.isatty() and not self._done.wait(QUIET_SECONDS):
            from rich.console import Console

            with Console(stderr=True, highlight=False).status(self.line()) as status:
                while not self._done.wait(REDRAW_SECONDS):
                    status.update(self.line() + self.hint)
        shown = None
        while not self._done.wait(self.log_pause()):
            if (news := self.line().partition("  ")[2]) != shown:
                shown = news
                notice(self.line())
