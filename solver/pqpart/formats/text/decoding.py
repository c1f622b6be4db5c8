"""From bytes to text: compression, byte-order marks, UTF-16, code pages and line ends.

No detector of encodings is called. chardet takes a UTF-8 file with one stray byte for Windows-1252,
which changes every accented name in it, and loading it would slow every command's start.
"""

from __future__ import annotations

import codecs
import io
import re
from contextlib import suppress
from importlib import import_module

from pqpart.formats.text.source import Source

__all__ = ["CHUNK", "decode", "packing_of", "refuse_binary", "unpack"]

CHUNK = 1 << 20
# The first bytes, the name, and how many times a graph may shrink. A bomb shrinks 1,000 times.
PACKINGS = (
    (b"\x1f\x8b", "gzip", 100),
    (b"PK\x03\x04", "zip", 100),
    (b"\xfd7zXZ\0", "xz", 400),
    *((b"BZh%d1AY&SY" % level, "bzip2", 400) for level in range(1, 10)),
)
MODULES = {"gzip": "gzip", "xz": "lzma", "bzip2": "bz2"}
FREE_EXPANSION = 16 << 20  # Small files may shrink freely.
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


def packing_of(data: bytearray) -> tuple[str, int] | None:
    """The name of the compression, and the most bytes that a graph of this size would come to."""
    for magic, kind, ratio in PACKINGS:
        if data.startswith(magic):
            return kind, max(FREE_EXPANSION, ratio * len(data))
    return None


def unpack(source: Source, packed: bytearray, kind: str, limit: int) -> tuple[bytearray, str]:
    """The contents, and their name if the archive has one."""
    import lzma
    import zipfile
    import zlib

    data, name = bytearray(), ""
    try:
        if kind == "zip":
            archive = zipfile.ZipFile(io.BytesIO(packed))
            stream = archive.open(name := _only_file(source, archive.namelist()))
        else:
            stream = import_module(MODULES[kind]).open(io.BytesIO(packed))
        while len(data) <= limit and (chunk := stream.read(CHUNK)):
            data += chunk
    except (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        message = f"the {kind} data is corrupt or cut short ({error}); fetch the file again"
        raise source.error(message) from None
    except RuntimeError as error:  # A password, or a method that zipfile lacks.
        message = f"the {kind} archive cannot be opened ({error}); unpack it first"
        raise source.error(message) from None
    if len(data) > limit:
        raise source.error(
            f"its {len(packed):,} bytes of {kind} expand past the limit of {limit:,}; "
            f"if you trust it, unpack it{' with gunzip' if kind == 'gzip' else ''} first"
        )
    return data, name


def _only_file(source: Source, names: list[str]) -> str:
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise source.error("this is a spreadsheet or another document; save it as CSV")
    # Collections put a read-me beside each graph, and macOS adds files of its own.
    extras = ("readme", "license", "licence", ".")
    names = [name for name in names if not name.endswith("/")]
    names = [name for name in names if not name.rpartition("/")[2].lower().startswith(extras)]
    if len(names) != 1:
        raise source.error(
            f"the zip archive holds {names[:5] or 'no file'}; unpack it, and name one"
        )
    return names[0]


def decode(source: Source, data: bytearray, encoding: str | None, other: str | None = None) -> str:
    """The text, with line feeds for line ends. `other` is the encoding if it is not UTF-8."""
    if encoding is None:
        refuse_binary(source, data)
    marked = next((name for mark, name in MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    try:
        text = data.decode(known or "utf-8")
    except (LookupError, TypeError):
        raise source.error(f"--encoding {encoding!r} is unknown; try utf-8 or cp1252") from None
    except UnicodeDecodeError as error:
        if other is not None and known is None:
            return decode(source, data, other)
        if known or not (text := _in_code_page(source, data)):
            before = data[: error.start].decode(known or "utf-8", "replace")
            raise source.error(
                f"this is not {known or 'UTF-8'} text; save the file as UTF-8, or name its "
                "--encoding",
                _with_line_feeds(before).count("\n") + 1,
            ) from None
    # Joined files carry marks in the middle, and DOS ends a file with Ctrl-Z.
    text = _with_line_feeds(text.replace("\ufeff", "").removesuffix("\x1a"))
    if found := [at for control in CONTROLS if (at := text.find(control)) >= 0]:
        raise source.error(
            f"the control character {text[min(found)]!r} suggests binary data; remove it, or name "
            "the file's --encoding",
            text.count("\n", 0, min(found)) + 1,
        )
    return text


def refuse_binary(source: Source, data: bytearray) -> None:
    """Refuse what its first bytes show not to be text."""
    if packing_of(data) or data.startswith((b"ustar\0", b"ustar  \0"), 257):
        raise source.error("this is a tar archive, or is packed twice; unpack it first")
    if what := CONTAINERS.get(bytes(data[:4])):
        raise source.error(f"this is {what}")
    if bytes(8) in data[:4096]:
        raise source.error(
            "this is binary data, not a text file; if it is text, name its --encoding"
        )


def _unmarked_utf16(data: bytearray) -> str | None:
    """Separators and digits leave zero bytes at every other position."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) <= max(4 * min(even, odd), min(len(data), 4096) // 8, 1):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _in_code_page(source: Source, data: bytearray) -> str:
    """The text in the encoding that an XML declaration names, or in Windows-1252; or else ""."""
    if match := re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data[:200]):
        with suppress(LookupError, ValueError):
            return data.decode(match[1].decode())
    # If some of it is UTF-8, one name could be read in two ways.
    if data.decode("utf-8", "ignore").isascii():
        source.note("not UTF-8, so read as Windows-1252; if names look wrong, give --encoding")
        with suppress(UnicodeDecodeError):
            return data.decode("cp1252")
    return ""


def _with_line_feeds(text: str) -> str:
    if "\r" not in text:
        return text
    # Python's csv module writes CR CR LF on Windows, if the file was opened carelessly.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
