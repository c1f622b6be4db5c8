"""Unpack gzip, bzip2, xz and zip, up to a limit."""

from __future__ import annotations

import io
from typing import IO, Any

from pqpart.errors import InputError

__all__ = ["CHUNK", "packing_of", "unpack"]

CHUNK = 1 << 20
# The first bytes, the name, and how many times a graph may shrink. A bomb shrinks 1,000 times.
PACKINGS = (
    (b"\x1f\x8b", "gzip", 100),
    (b"PK\x03\x04", "zip", 100),
    (b"\xfd7zXZ\0", "xz", 400),
    *((b"BZh%d1AY&SY" % level, "bzip2", 400) for level in range(1, 10)),
)
FREE_EXPANSION = 16 << 20  # Small files may shrink freely.


def packing_of(data: bytearray) -> tuple[str, int] | None:
    """The name of the compression, and the most bytes that a graph of this size would come to."""
    for magic, kind, ratio in PACKINGS:
        if data.startswith(magic):
            return kind, max(FREE_EXPANSION, ratio * len(data))
    return None


def unpack(packed: bytearray, kind: str, limit: int) -> tuple[bytearray, str]:
    """The contents, and their name if the archive has one."""
    import lzma
    import zipfile
    import zlib

    data = bytearray()
    try:
        stream, name = _opened(io.BytesIO(packed), kind)
        with stream:
            while len(data) <= limit and (chunk := stream.read(CHUNK)):
                data += chunk
    except (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        raise InputError(
            f"the {kind} data is corrupt or cut short ({error}); fetch the file again"
        ) from None
    except RuntimeError as error:  # A password, or a method that zipfile lacks.
        raise InputError(
            f"the {kind} archive cannot be opened ({error}); unpack it first"
        ) from None
    if len(data) > limit:
        raise InputError(
            f"its {len(packed):,} bytes of {kind} expand past the limit of {limit:,}; "
            f"if you trust it, unpack it{' with gunzip' * (kind == 'gzip')} first"
        )
    return data, name


def _opened(packed: IO[bytes], kind: str) -> tuple[Any, str]:
    if kind != "zip":
        from importlib import import_module

        return import_module({"gzip": "gzip", "xz": "lzma", "bzip2": "bz2"}[kind]).open(packed), ""
    from zipfile import ZipFile

    archive = ZipFile(packed)
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise InputError("this is a spreadsheet or another document; save it as CSV")
    # Collections put a read-me beside each graph, and macOS adds files of its own.
    extras = ("readme", "license", "licence", ".")
    names = [name for name in names if not name.rpartition("/")[2].lower().startswith(extras)]
    if len(names) != 1:
        raise InputError(f"the zip archive holds {names[:5] or 'no file'}; unpack it, and name one")
    return archive.open(names[0]), names[0]
