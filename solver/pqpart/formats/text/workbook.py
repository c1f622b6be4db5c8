"""A sheet of an .xlsx workbook as tab-separated text, so that every table's reader takes it."""

import re
import warnings
from dataclasses import replace
from typing import IO, Any

from pqpart.formats.text.source import Source, shown

__all__ = ["as_text"]

MOST_CELLS = 10_000_000


def as_text(source: Source, stream: IO[bytes]) -> str:
    """Each row is the line of its number. The source is told how to read the text."""
    sheet = _chosen_sheet(source, _opened(source, stream))
    if sheet.max_row * sheet.max_column > MOST_CELLS:
        raise source.error(f"the sheet spans over {MOST_CELLS:,} cells", remedy="save it as CSV")
    rows = [list(map(_spelt, row)) for row in sheet.iter_rows(values_only=True)]
    for span in sheet.merged_cells.ranges:  # A label that is merged down holds for each row.
        for row in rows[span.min_row : span.max_row] if span.min_col == span.max_col else ():
            row[span.min_col - 1] = rows[span.min_row - 1][span.min_col - 1]
    margin = next((at for at, cells in enumerate(zip(*rows, strict=True)) if any(cells)), 0)
    source.inner_name = "sheet.tsv"
    source.options = replace(source.options, delimiter="\t", encoding=None, sheet=None)
    return "".join("\t".join(row[margin:]) + "\n" for row in rows)


def _opened(source: Source, stream: IO[bytes]) -> Any:
    try:
        import openpyxl
    except ImportError:
        remedy = "run pip install 'pqpart[xlsx]', or save the sheet as CSV"
        raise source.error("reading a workbook needs openpyxl", remedy=remedy) from None
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            return openpyxl.load_workbook(stream, data_only=True, keep_links=False)
    except MemoryError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part raises.
        cause = f"the workbook is damaged ({shown(str(error))})"
        raise source.error(cause, remedy="save it again, or as CSV") from None


def _chosen_sheet(source: Source, book: Any) -> Any:
    """The one that was asked for, or else the only one that shows anything."""
    asked, sheets = source.options.sheet, book.worksheets
    if asked is None:
        found = [x for x in sheets if x.sheet_state == "visible" and any(map(any, x.values))]
        found = found or sheets[:1]
    else:
        found = [sheet for sheet in sheets if sheet.title.casefold() == asked.casefold()]
    if len(found) != 1:
        cause = "it has several sheets" if found else f"it has no sheet {asked!r}"
        titles = ", ".join(shown(sheet.title) for sheet in (found or sheets)[:20])
        raise source.error(cause, remedy=f"give {source.flag('sheet')} one of {titles}")
    return found[0]


def _spelt(value: object) -> str:
    """A cell as Excel shows it, with 15 digits, on one line, and quoted where it must be."""
    if value is None:
        return ""
    text = f"{value:.15g}" if isinstance(value, float) else re.sub(r"[\r\n]+", " ", str(value))
    needs_quotes = re.search(r'["\t{]|^\s*[#%/]+[^\s#%/]', text)
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text
