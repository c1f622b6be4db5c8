"""From a stream of bytes, perhaps packed, to text."""

import io
import re
from importlib import import_module
from typing import IO, Any

from pqpart.formats.text.source import Source

__all__ = ["decode", "unpacked"]

CHUNK = 1 << 20
MAX_BYTES = 1 << 32  # Room for the most edges allowed, each listed from both ends.
FREE_EXPANSION = 16 << 20
# Each module's first bytes, and how many times a graph may shrink. A bomb shrinks 1,000 times.
PACKINGS = {
    "gzip": (rb"\x1f\x8b", 100),
    "zipfile": (rb"PK\x03\x04", 100),
    "lzma": (rb"\xfd7zXZ\0", 400),
    "bz2": (rb"BZh\d1AY&SY", 400),
}
# Collections put a read-me beside each graph, and macOS adds files of its own.
NO_GRAPH = r"(?i)(?:^|/)(?:(?:readme|licen[cs]e|\.)[^/]*)?\Z"
MARKED = ["utf-8-sig", "utf-16", "utf-32"]
UNICODE = [*MARKED, "utf-8", "utf-16-le", "utf-16-be"]
DECLARED = rb"""\s*<\?xml[^>]*encoding\s*=\s*["']((?!(?i:utf))[\w.-]+)"""
CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r"]


def unpacked(source: Source, stream: IO[bytes], limit: int | None) -> bytes:
    """The bytes of a file, of the one file in an archive, or of a workbook's sheet as text."""
    data = _read_up_to(source, stream, limit or MAX_BYTES, "split it")
    if (module := _packing(data)) is None:
        return data
    import lzma
    import zipfile
    import zlib

    limit = limit or min(MAX_BYTES, max(FREE_EXPANSION, PACKINGS[module][1] * len(data)))
    try:
        if module == "zipfile":
            stream = _only_member(source, zipfile.ZipFile(io.BytesIO(data)), limit)
        else:
            stream = import_module(module).open(io.BytesIO(data))
        return _read_up_to(
            source, stream, limit, "if you trust it, unpack it first, as with gunzip"
        )
    except (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        cause, remedy = f"the archive is corrupt or cut short ({error})", "fetch it again"
    except RuntimeError as error:  # A password, or a method that zipfile lacks.
        cause, remedy = f"the archive cannot be opened ({error})", "unpack it first"
    raise source.error(cause, remedy=remedy)


def _packing(data: bytes) -> str | None:
    return next((module for module, (magic, _) in PACKINGS.items() if re.match(magic, data)), None)


def _read_up_to(source: Source, stream: IO[bytes], limit: int, remedy: str) -> bytes:
    chunks = [stream.read(CHUNK)]
    if bytes(8) in chunks[0][:4096] and not _packing(chunks[0]):
        raise source.error("this is binary data", remedy="unpack it, or save it as .xlsx or CSV")
    # Reading on after a short chunk would make a terminal wait for a second end of file.
    while len(chunks[-1]) == CHUNK and len(chunks) * CHUNK <= limit:
        chunks.append(stream.read(CHUNK))
    if sum(map(len, chunks)) > limit:
        raise source.error(f"it is past the limit of {limit:,} bytes", remedy=remedy)
    return b"".join(chunks)


def _only_member(source: Source, archive: Any, limit: int) -> Any:
    names = [name for name in archive.namelist() if not re.search(NO_GRAPH, name)]
    if "xl/workbook.xml" in names:
        from pqpart.formats.text.workbook import as_text

        if sum(member.file_size for member in archive.infolist()) > limit:
            raise source.error(f"it expands past {limit:,} bytes", remedy="save the sheet as CSV")
        return io.BytesIO(as_text(source, archive.fp).encode())
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise source.error("this document is no .xlsx workbook", remedy="save it as one, or as CSV")
    if len(names) != 1:
        held = names[:5] or "no file"
        raise source.error(f"the zip archive holds {held}", remedy="unpack it, and name one")
    source.inner_name = names[0]
    return archive.open(names[0])


def decode(source: Source, data: bytes) -> str:
    """The text, with line feeds for line ends."""
    encoding, flag = _encoding(source, data), source.flag("encoding")
    remedy = f"save the file as UTF-8 text, or name its {flag}"
    try:
        text = data.decode(encoding)
    except (LookupError, TypeError):
        raise source.error(f"{flag} {encoding!r} is unknown", remedy="try cp1252") from None
    except UnicodeDecodeError as error:
        line = _with_line_feeds(data[: error.start].decode(encoding, "replace")).count("\n") + 1
        raise source.error(f"this is not {encoding} text", line, remedy) from None
    # Joined files carry marks in the middle, and DOS ends a file with Ctrl-Z.
    text = _with_line_feeds(text.replace("\ufeff", "").removesuffix("\x1a"))
    if found := [at for control in CONTROLS if (at := text.find(control)) >= 0]:
        line = text.count("\n", 0, min(found)) + 1
        raise source.error(f"the control character {text[min(found)]!r} is no text", line, remedy)
    return text


def _encoding(source: Source, data: bytes) -> str:
    """A byte-order mark outranks the flag."""
    options, as_utf8 = source.options, data.decode("utf-8", "ignore")
    # Loading chardet and its models would add half to the time of a small command.
    if len(as_utf8.encode()) == len(data) and "\0" not in as_utf8:
        return options.encoding if options.encoding and as_utf8[:1] != "\ufeff" else "UTF-8"
    import chardet

    guess = chardet.detect(data, include_encodings=[*UNICODE, "cp1252"], max_bytes=len(data))
    found = (guess["encoding"] or "UTF-8").lower()
    if found in MARKED or (found.startswith("utf-16") and not options.encoding):
        return found
    declared = re.match(DECLARED, data[:200])
    if named := options.encoding or options.other_encoding or (declared and declared[1].decode()):
        return named
    if not as_utf8.isascii():  # Among UTF-8, one stray byte must not change every other name.
        return "UTF-8"
    source.note(f"not UTF-8, so read as Windows-1252; {source.flag('encoding')} overrides this")
    return "cp1252"


def _with_line_feeds(text: str) -> str:
    # Python's csv module writes CR CR LF on Windows, if the file was opened carelessly.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
