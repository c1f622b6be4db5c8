"""An answer or a frontier as HTML, for Jupyter. Every cell is escaped."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from pqpart.core.outcome import Outcome
from pqpart.core.phrases import quoted
from pqpart.core.staircase import Staircase
from pqpart.outputs.report import header, rows, totals
from pqpart.outputs.wording import explanation, headline

__all__ = ["outcome_html", "staircase_html"]

ROWS = 25


def outcome_html(result: Outcome) -> str:
    lines, table = [explanation(result) or ""], ""
    if "p" in result.chosen:
        lines.append("p was chosen by modularity.")
    if result.grouping:
        lines += totals(result, result.grouping)
        body, _ = rows(result, result.grouping, ROWS)
        table = _table(header(result), body, len(result.grouping))
    return _page(headline(result), " ".join(lines), table)


def staircase_html(frontier: Staircase) -> str:
    pairs = zip(frontier.points[:ROWS], frontier.blockers, strict=False)
    body = [(p, q, "" if blocker is None else quoted(blocker)) for (p, q), blocker in pairs]
    table = _table(("p", "q", "blocker"), body, len(frontier.points))
    doubt = "" if frontier.complete else "Time ran out, so more may follow."
    return _page(f"The best pairs of {frontier.measure} p and cut q", doubt, table)


def _page(title: str, text: str, table: str) -> str:
    # These classes keep MathJax away from dollar signs in names.
    classes = "tex2jax_ignore mathjax_ignore"
    return f'<div class="{classes}"><p><b>{escape(title)}</b><br>{escape(text)}</p>{table}</div>'


def _table(header: Sequence[str], body: Sequence[Iterable[object]], total: int) -> str:
    def row(tag: str, cells: Iterable[object]) -> str:
        each = (f'<{tag} style="text-align: left">{escape(str(x))}</{tag}>' for x in cells)
        return f"<tr>{''.join(each)}</tr>"

    if not body:
        return ""
    rest = f"<p>And {total - len(body):,} more.</p>" if total > len(body) else ""
    lines = "".join(row("td", cells) for cells in body)
    return f"<table><thead>{row('th', header)}</thead><tbody>{lines}</tbody></table>{rest}"
