"""A failure file may come from anyone, so its command runs only if this user once typed it."""

from __future__ import annotations

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path

from pqfuzz.solvers.outside import COMMAND, Command
from pqpart.errors import InputError


def typed_command(line: str, way: str) -> Command:
    """The command that the user gave here and now, remembered for later replays."""
    command = Command(line, str(Path.cwd()), way)
    command.words()
    with suppress(OSError, RuntimeError):  # Without a home folder, the flag is needed each time.
        mark = _mark(command)
        mark.parent.mkdir(parents=True, exist_ok=True)
        mark.touch()
    return command


def require_typed(command: Command, source: object) -> None:
    with suppress(OSError, RuntimeError):
        if _mark(command).exists():
            return
    raise InputError(
        f"{source}: it names a command that you have not run here: {command.line}; "
        f"if you trust it, give it with {command.flag}"
    )


def _mark(command: Command) -> Path:
    state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
    way = [] if command.way == COMMAND else [command.way]  # Earlier marks stay valid.
    digest = hashlib.sha256(json.dumps([command.line, command.directory, *way]).encode())
    return Path(state, "pqfuzz", "commands", digest.hexdigest())
