"""From bytes to text: byte-order marks, UTF-16, code pages and line ends."""

from __future__ import annotations

import codecs
import re

from pqpart.errors import InputError
from pqpart.formats.text.archives import packing_of

__all__ = ["decode", "refuse_binary"]

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
CONTAINERS = {
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save it as CSV",
    b"\x28\xb5\x2f\xfd": "a zstd archive; unpack it first",
}
CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r"]


def decode(
    data: bytearray, encoding: str | None, other: str | None = None
) -> tuple[str, list[str]]:
    """The text, with line feeds for line ends, and a note if the encoding was a guess.

    `other` is the encoding to take if the text is not UTF-8.
    """
    if encoding is None:
        refuse_binary(data)
    marked = next((name for mark, name in MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    notes = []
    try:
        text = data.decode(known or "utf-8")
    except (LookupError, TypeError):
        raise InputError(f"--encoding {encoding!r} is unknown; try utf-8 or cp1252") from None
    except UnicodeDecodeError as error:
        if other is not None and known is None:
            return decode(data, other)
        declared = None if known else _as_declared(data)
        guess = None if known else declared or _as_western(data)
        if guess is None:
            before = data[: error.start].decode(known or "utf-8", "replace")
            line = _with_line_feeds(before).count("\n") + 1
            raise InputError(
                f"line {line}: this is not {known or 'UTF-8'} text; save the file as UTF-8, "
                "or name its --encoding"
            ) from None
        text = guess
        if declared is None:
            notes.append("not UTF-8, so read as Windows-1252; if names look wrong, give --encoding")
    # Joined files carry marks in the middle, and DOS ends a file with Ctrl-Z.
    text = _with_line_feeds(text.replace("\ufeff", "").removesuffix("\x1a"))
    if found := [at for control in CONTROLS if (at := text.find(control)) >= 0]:
        line = text.count("\n", 0, min(found)) + 1
        raise InputError(
            f"line {line}: the control character {text[min(found)]!r} suggests binary data; "
            "remove it, or name the file's --encoding"
        )
    return text, notes


def refuse_binary(data: bytearray) -> None:
    """Refuse what its first bytes show not to be text."""
    if packing_of(data) or data.startswith(b"ustar\0", 257) or data.startswith(b"ustar  \0", 257):
        raise InputError("this is a tar archive, or is packed twice; unpack it first")
    for magic, what in CONTAINERS.items():
        if data.startswith(magic):
            raise InputError(f"this is {what}")
    if b"\0\0\0\0\0\0\0\0" in data[:4096]:
        raise InputError("this is binary data, not a text file; if it is text, name its --encoding")


def _unmarked_utf16(data: bytearray) -> str | None:
    """Separators and digits leave zero bytes at every other position."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) <= max(4 * min(even, odd), min(len(data), 4096) // 8, 1):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _as_declared(data: bytearray) -> str | None:
    """The text in the encoding that its XML declaration names."""
    match = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data[:200])
    try:
        return data.decode(match[1].decode()) if match else None
    except (LookupError, ValueError):
        return None


def _as_western(data: bytearray) -> str | None:
    """The text as Windows-1252, unless some is UTF-8: one name could then be read in two ways."""
    if not data.decode("utf-8", "ignore").isascii():
        return None
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        return None


def _with_line_feeds(text: str) -> str:
    if "\r" not in text:
        return text
    # Python's csv module writes CR CR LF on Windows, if the file was opened carelessly.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
