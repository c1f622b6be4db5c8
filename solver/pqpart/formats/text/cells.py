"""Names in the cells of a table: as people type them, and as we write them."""

import re
import unicodedata

__all__ = ["as_cell", "from_cell", "plainly", "spelt_out"]

_FORMULA = r"'*(?![-+]?[0-9.]+\Z)[-=+@\t\r]"
_UNREADABLE = re.compile("[\0-\x08\x0b-\x1f\ufeff]")


def plainly(text: str) -> str:
    """As it looks, whichever spaces, widths and forms of accents it was typed with."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


def spelt_out(text: str) -> str:
    """With escapes for the characters that reading a file would change or refuse."""
    return _UNREADABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def as_cell(text: str) -> str:
    """Text that a spreadsheet will not run: an apostrophe goes before what looks like a formula."""
    text = spelt_out(text)
    return f"'{text}" if re.match(_FORMULA, text) else text


def from_cell(cell: str) -> str:
    """Without the apostrophe of `as_cell`."""
    return cell[1:] if cell.startswith("'") and re.match(_FORMULA, cell) else cell
