"""Bounded reading and all-or-nothing writing of files, with gzip on either side."""

from __future__ import annotations

import io
import os
import stat
import sys
from pathlib import Path
from typing import BinaryIO

from pqpart.errors import InputError
from pqpart.formats.text.decoding import decode, refuse_binary

__all__ = ["display_name", "read_decoded", "read_text", "write_atomically"]

CHUNK = 1 << 20
# Room for the most edges allowed, each listed from both ends.
MAX_BYTES = 1 << 32
# Graphs shrink 3 to 30 times under gzip, and a bomb 1000 times. Small files may shrink freely.
MAX_EXPANSION = 100
FREE_EXPANSION = 16 << 20


def display_name(path: str | os.PathLike[str]) -> str:
    """What messages call the file."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    name = os.fsdecode(path)
    return "standard input" if name == "-" else name


def read_text(path: str | os.PathLike[str], *, encoding: str | None = None) -> str:
    """The text of a file, perhaps gzipped, with line feeds for line ends. "-" is standard input."""
    return read_decoded(path, encoding)[0]


def read_decoded(path: str | os.PathLike[str], encoding: str | None) -> tuple[str, list[str]]:
    """The text of a file, and a note if its encoding was a guess."""
    name = display_name(path)
    try:
        if os.fspath(path) != "-":
            with Path(path).open("rb") as stream:
                data = _read_bounded(stream, encoding)
        elif sys.stdin is None:
            raise InputError("it is closed")
        elif hasattr(sys.stdin, "buffer"):
            data = _read_bounded(sys.stdin.buffer, encoding)
        else:
            data = bytearray(sys.stdin.read(), "utf-8")
        if data.startswith(b"\x1f\x8b"):
            data = _gunzip(data)
        return decode(data, encoding)
    except InputError as error:
        joint = ", " if str(error).startswith("line ") else ": "
        raise InputError(f"{name}{joint}{error}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: cannot read it: {_reason(error)}; check the path") from None
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to read it") from None


def _read_bounded(stream: BinaryIO, encoding: str | None) -> bytearray:
    data = bytearray(stream.read(CHUNK))
    if len(data) < CHUNK:
        return data  # Reading on would make a terminal wait for a second end of file.
    if not data.startswith(b"\x1f\x8b") and encoding is None:
        refuse_binary(data)
    while chunk := stream.read(CHUNK):
        data += chunk
        if len(data) > MAX_BYTES:
            raise InputError(f"it is past the limit of {MAX_BYTES:,} bytes")
    return data


def _gunzip(packed: bytearray) -> bytearray:
    import gzip
    import zlib

    limit = min(MAX_BYTES, max(FREE_EXPANSION, MAX_EXPANSION * len(packed)))
    data = bytearray()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
            while len(data) <= limit and (chunk := stream.read(CHUNK)):
                data += chunk
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise InputError(
            f"the gzip data is corrupt or cut short ({error}); fetch the file again"
        ) from None
    if len(data) > limit:
        raise InputError(
            f"its {len(packed):,} bytes of gzip expand past the limit of {limit:,}; "
            "if you trust it, unpack it with gunzip first"
        )
    return data


def write_atomically(path: str | os.PathLike[str], data: str | bytes) -> None:
    """Write a whole file or leave the old one. Text is UTF-8, and a name in .gz is gzipped.

    A symbolic link is followed and an existing file keeps its permissions. Devices, pipes and
    "-", which is standard output, cannot be replaced and are written in place.
    """
    name = os.fspath(path)
    try:
        payload = data.encode() if isinstance(data, str) else data
        if name.lower().endswith(".gz"):
            import gzip

            payload = gzip.compress(payload, compresslevel=6, mtime=0)
        try:
            existing = None if name == "-" else Path(name).stat()
        except FileNotFoundError:
            existing = None
        descriptor = 1 if name == "-" else _standard_descriptor(existing)
        if descriptor is not None:
            # Reopening would truncate a redirected stream, or write over what was printed.
            (sys.stdout if descriptor == 1 else sys.stderr).flush()
            with os.fdopen(descriptor, "wb", closefd=False) as stream:
                stream.write(payload)
        elif existing is not None and not stat.S_ISREG(existing.st_mode):
            Path(name).write_bytes(payload)
        else:
            _replace(Path(os.path.realpath(name)), payload, existing)
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: cannot write it: {_reason(error)}; check the path") from None


def _standard_descriptor(target: os.stat_result | None) -> int | None:
    """1 or 2 if the target is this process's standard output or error."""
    for descriptor in (1, 2):
        try:
            if target is not None and os.path.samestat(target, os.fstat(descriptor)):
                return descriptor
        except OSError:
            continue
    return None


def _replace(target: Path, payload: bytes, existing: os.stat_result | None) -> None:
    if existing is not None and not os.access(target, os.W_OK):
        raise PermissionError("the file is read-only")
    # Unlike tempfile's private files, one opened plainly gets the permissions of the umask.
    temporary = target.with_name(f".pqpart-{os.urandom(8).hex()}.tmp")
    stream = temporary.open("xb")
    try:
        with stream:
            if existing is not None:
                temporary.chmod(stat.S_IMODE(existing.st_mode))
            stream.write(payload)
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
