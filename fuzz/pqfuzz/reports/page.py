"""The HTML report: one file, with no script and nothing fetched."""

from __future__ import annotations

from importlib.resources import files

from pqfuzz.campaign.cells import COLUMN_NAMES, ROW_NAMES
from pqfuzz.campaign.folder import Record
from pqfuzz.files.instances import instance_text
from pqfuzz.reports import wording
from pqfuzz.reports.drawing import drawing
from pqfuzz.reports.summary import OUTCOMES, Summary
from pqpart.core.phrases import counted, printable


def report_page(record: Record, summary: Summary) -> str:
    import jinja2

    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"number": "{:,}".format, "printable": printable, "counted": counted}
    template = environment.from_string(files(__package__).joinpath("page.html").read_text("utf-8"))
    cells: dict[tuple[str, ...], dict[tuple[str, ...], int]] = {}
    for cell in summary["cells"]:
        row, column = (tuple(map(cell.get, names)) for names in (ROW_NAMES, COLUMN_NAMES))
        cells.setdefault(row, {})[column] = cell["confirmed"]
    return template.render(
        cells=cells,
        columns=sorted({column for counts in cells.values() for column in counts}),
        record=record,
        summary=summary,
        outcomes=OUTCOMES,
        wording=wording,
        drawing=drawing,
        instance_text=instance_text,
    )
