"""An outside solver: how the user named it, and how it is started."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from pqfuzz.faults import Kind
from pqfuzz.solvers.answer import Answer, failed
from pqfuzz.solvers.replies import QUOTED_CHARACTERS
from pqfuzz.solvers.watchdog import ending
from pqpart.errors import InputError

COMMAND, STREAM, FUNCTION = WAYS = ("command", "stream", "function")
MAX_OUTPUT_BYTES = 16 << 20
FLOODED = failed(Kind.GARBLED, f"it printed over {MAX_OUTPUT_BYTES >> 20} MB", "flood")
_REMEDY = "check its path, or put its interpreter first, as in 'python solver.py'"


@dataclass(frozen=True)
class Command:
    """A command line, split as a shell would but run without one; or MODULE:NAME."""

    line: str
    directory: str  # Where it was typed, since it may hold relative paths.
    way: str = COMMAND

    @property
    def flag(self) -> str:
        return f"--solver-{self.way}"

    def words(self) -> list[str]:
        if self.way == FUNCTION:
            module, _, name = self.line.rpartition(":")
            if not module or not name.isidentifier():
                raise InputError(f"{self.flag} takes MODULE:NAME, such as my_solver:answer")
            return [module, name]
        try:
            words = shlex.split(self.line)
        except ValueError as error:
            raise InputError(f"{self.flag}: {str(error).lower()}; mend its quotes") from None
        if not words:
            raise InputError(f"{self.flag} is empty; give the command that runs your solver")
        return words

    def check_program(self) -> None:
        """Refuse a command whose program is not on this machine."""
        program = self.words()[0]
        if not shutil.which(str(Path(self.directory, program)) if "/" in program else program):
            raise InputError(f"{self.flag}: {program} is not a program that can be run; {_REMEDY}")

    def start(self, *more: Path, **streams: Any) -> subprocess.Popen[bytes]:
        words = self.words()
        # A cluster's workers need not have the folder in which the command was typed.
        directory = self.directory if Path(self.directory).is_dir() else None
        try:
            return subprocess.Popen([*words, *more], cwd=directory, **streams)
        except OSError as error:
            raise InputError(
                f"{self.flag}: cannot start {words[0]}: {error.strerror}; {_REMEDY}"
            ) from None


def length_of(file: IO[bytes]) -> int:
    return os.fstat(file.fileno()).st_size


def text_of(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read(MAX_OUTPUT_BYTES).decode("utf-8-sig", errors="replace")


def ended(returncode: int, errors: IO[bytes], when: str = "") -> Answer:
    """The crash of a solver's process, with its last words."""
    how, last_words = ending(returncode), text_of(errors).strip()[-QUOTED_CHARACTERS:]
    return failed(Kind.CRASH, f"it ended with {how}{when}\n{last_words}".strip(), how)
