"""Names in the cells of a CSV file, kept from being run by a spreadsheet."""

import re

__all__ = ["as_cell", "from_cell"]

_FORMULA = r"'*(?![-+]?[0-9.]+\Z)[-=+@\t\r]"


def as_cell(text: str) -> str:
    """Text that a spreadsheet will not run: an apostrophe goes before what looks like a formula."""
    return f"'{text}" if re.match(_FORMULA, text) else text


def from_cell(cell: str) -> str:
    """The inverse of `as_cell`."""
    return cell[1:] if cell.startswith("'") and re.match(_FORMULA, cell) else cell
