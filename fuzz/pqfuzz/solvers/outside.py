"""The protocol of an outside solver: an instance file in, a JSON answer out."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from pqfuzz.faults import Kind
from pqfuzz.solvers.answer import Answer, failed
from pqfuzz.solvers.sandbox import sweep
from pqfuzz.solvers.watchdog import ending
from pqpart.errors import InputError

_STATUSES = ("yes", "no", "unknown", "unsupported")
_MAX_OUTPUT_BYTES = 16 << 20
_QUOTED_CHARACTERS = 400


@dataclass(frozen=True)
class Command:
    """A command line, split as a shell would but run without one."""

    line: str
    directory: str  # Where it was typed, since it may hold relative paths.

    def words(self) -> list[str]:
        try:
            words = shlex.split(self.line)
        except ValueError as error:
            raise InputError(f"--solver-command: {str(error).lower()}; mend its quotes") from None
        if not words:
            raise InputError("--solver-command is empty; give the command that runs your solver")
        return words

    def check(self) -> None:
        """Refuse a command whose program is not on this machine."""
        program = self.words()[0]
        if not shutil.which(str(Path(self.directory, program)) if "/" in program else program):
            raise InputError(
                f"--solver-command: {program} is not a program that can be run; check its path, "
                "or put its interpreter first, as in 'python solver.py'"
            )


def run_command(command: Command, instance: str) -> Answer:
    """Run the solver on the text of an instance. For use inside a sandbox."""
    with (
        tempfile.TemporaryDirectory() as folder,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        path = Path(folder, "instance.json")
        path.write_text(instance, "utf-8")
        solver = _start(command, path, output, errors)
        is_flooding = False
        while solver.returncode is None:
            with suppress(subprocess.TimeoutExpired):
                solver.wait(0.01)
            if max(_length(output), _length(errors)) > _MAX_OUTPUT_BYTES:
                is_flooding = True
                solver.kill()
        sweep()
        if is_flooding:
            return failed(Kind.GARBLED, f"it printed over {_MAX_OUTPUT_BYTES >> 20} MB", "flood")
        answer = parse_output(_text(output))
        # `pqpart solve` itself exits with 3 when it says "unknown".
        if solver.returncode == 0 or (solver.returncode > 0 and answer.status in _STATUSES[2:]):
            return answer
        how = ending(solver.returncode)
        last_words = _text(errors).strip()[-_QUOTED_CHARACTERS:]
        return failed(Kind.CRASH, f"it ended with {how}\n{last_words}".strip(), how)


def _start(
    command: Command, path: Path, output: IO[bytes], errors: IO[bytes]
) -> subprocess.Popen[bytes]:
    words = command.words()
    # A cluster's workers need not have the folder in which the command was typed.
    directory = command.directory if Path(command.directory).is_dir() else None
    try:
        return subprocess.Popen([*words, path], stdout=output, stderr=errors, cwd=directory)
    except OSError as error:
        raise InputError(
            f"--solver-command: cannot start {words[0]}: {error.strerror}; check its path, or put "
            "its interpreter first, as in 'python solver.py'"
        ) from None


def _length(stream: IO[bytes]) -> int:
    return os.fstat(stream.fileno()).st_size


def _text(stream: IO[bytes]) -> str:
    stream.seek(0)
    return stream.read(_MAX_OUTPUT_BYTES).decode("utf-8-sig", errors="replace")


def parse_output(text: str) -> Answer:
    """The answer is the whole output, or else its last line, so that a solver may log."""
    text = text.strip()
    for candidate in (text, text.rpartition("\n")[2]):
        with suppress(ValueError, RecursionError):
            return parse_answer(json.loads(candidate))
    shown = f"is not JSON: {text[-_QUOTED_CHARACTERS:]}" if text else "is empty"
    return failed(Kind.GARBLED, f"its output {shown}", "not JSON")


def parse_answer(fields: object) -> Answer:
    if not isinstance(fields, dict) or fields.get("status") not in _STATUSES:
        shown = json.dumps(fields, default=repr)[:_QUOTED_CHARACTERS]
        detail = f'its "status" is none of {", ".join(_STATUSES)}: {shown}'
        return failed(Kind.GARBLED, detail, "status")
    if fields["status"] != "yes":
        return Answer(fields["status"])
    clusters = fields.get("clusters")
    if not isinstance(clusters, list) or not all(map(_is_cluster, clusters)):
        shown = json.dumps(clusters, default=repr)[:_QUOTED_CHARACTERS]
        return failed(Kind.GARBLED, f'its "clusters" are no lists of vertices: {shown}', "clusters")
    return Answer("yes", [[int(v) for v in cluster] for cluster in clusters])


def _is_cluster(cluster: object) -> bool:
    """Vertices are numbers, or their digits as `pqpart solve --json` prints them."""
    return isinstance(cluster, list | tuple | set | frozenset) and all(
        type(v) is int or (isinstance(v, str) and v.isdecimal() and len(v) < 20) for v in cluster
    )
