"""Bounded reading and all-or-nothing writing of files."""

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from itertools import islice
from pathlib import Path
from typing import IO

from pqpart.errors import FileError, InputError
from pqpart.formats.text.decoding import decode, unpacked
from pqpart.formats.text.options import Options
from pqpart.formats.text.source import Source

__all__ = [
    "Content",
    "check_writable",
    "display_name",
    "read_source",
    "read_text",
    "reason_for",
    "write_atomically",
]

Content = str | bytes | Iterable[str]


def display_name(path: str | os.PathLike[str]) -> str:
    """What messages call the file."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    name = os.fsdecode(path)
    return "standard input" if name == "-" else name


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file, perhaps packed, with line feeds for line ends. "-" is standard input."""
    return read_source(path, Options()).text


def read_source(
    path: str | os.PathLike[str], options: Options, *, limit: int | None = None
) -> Source:
    """A file, ready for a reader. `limit` replaces the limits on a graph's bytes, packed or not."""
    source = Source(display_name(path), "", options)
    try:
        with _blaming(source.name, "read", "check the path"), _input(path) as stream:
            text = decode(source, unpacked(source, stream, limit))
    except MemoryError:
        raise source.error("there is not enough memory to read it", remedy="") from None
    if source.options.sheet is not None:  # A workbook has used it up.
        raise source.error("it is no workbook", remedy=f"drop {source.flag('sheet')}")
    # The skipped lines are emptied, so that the later ones keep their numbers.
    *skipped, rest = text.split("\n", min(options.skip_lines, len(text)))
    source.text = "\n" * len(skipped) + rest * (len(skipped) == options.skip_lines)
    return source


def _input(path: str | os.PathLike[str]) -> AbstractContextManager[IO[bytes]]:
    if os.fspath(path) != "-":
        return Path(path).open("rb")
    if sys.stdin is None:
        raise OSError("it is closed")
    return nullcontext(getattr(sys.stdin, "buffer", None) or io.BytesIO(sys.stdin.read().encode()))


def write_atomically(path: str | os.PathLike[str], data: Content) -> None:
    """Write a whole file or leave the old one. Text is UTF-8, and a name in .gz is gzipped.

    A symbolic link is followed and an existing file keeps its permissions. Devices, pipes and
    "-", which is standard output, cannot be replaced and are written in place.
    """
    name = os.fspath(path)
    pieces = iter([data] if isinstance(data, str | bytes) else data)
    with _blaming(name), _opened(name) as stream, ExitStack() as stack:
        if name.lower().endswith(".gz"):
            import gzip

            stream = stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0))
        while batch := list(islice(pieces, 4096)):
            stream.write(b"".join(x.encode() if isinstance(x, str) else x for x in batch))


def check_writable(name: str) -> None:
    """Raise now what `write_atomically` would raise on opening. It leaves nothing behind."""
    with _blaming(name):
        if _written_in_place(name) is None:
            with _temporary(Path(os.path.realpath(name))):
                pass


@contextmanager
def _blaming(
    name: str, verb: str = "write", remedy: str = "choose another place"
) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise FileError(f"cannot {verb} it: {reason_for(error)}", remedy, name) from None


@contextmanager
def _opened(name: str) -> Iterator[io.BufferedIOBase]:
    if (place := _written_in_place(name)) is not None:
        if place != name:
            (sys.stdout if place == 1 else sys.stderr).flush()
        with open(place, "wb", closefd=place == name) as stream:
            yield stream
        return
    target = Path(os.path.realpath(name))
    with _temporary(target) as temporary:
        with temporary.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            temporary.chmod(stat.S_IMODE(target.stat().st_mode))
        temporary.replace(target)


def _written_in_place(name: str) -> int | str | None:
    """What to open if the file cannot be replaced: our own stream's descriptor, or the name."""
    if name == "-":
        return 1
    try:
        existing = Path(name).stat()
    except FileNotFoundError:
        return None
    # Reopening would truncate a redirected stream, or write over what was printed.
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(existing, os.fstat(descriptor)):
                return descriptor
    return None if stat.S_ISREG(existing.st_mode) else name


@contextmanager
def _temporary(target: Path) -> Iterator[Path]:
    """A new file beside the target, which is gone afterwards."""
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError("the file is read-only")
    temporary = target.with_name(f".pqpart-{os.urandom(8).hex()}.tmp")
    try:
        # Unlike tempfile's private files, a new one gets the permissions of the umask.
        temporary.touch(0o600 if target.exists() else 0o666, exist_ok=False)
        yield temporary
    finally:
        with suppress(OSError):
            temporary.unlink()


def reason_for(error: Exception) -> str:
    """The system's own words for an error."""
    return str(getattr(error, "strerror", None) or error).lower()
