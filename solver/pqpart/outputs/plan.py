"""A result as one page to print and hand out. It has no script, and fetches nothing."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from importlib.resources import files
from itertools import compress
from typing import NamedTuple

import jinja2

from pqpart.core.grouping import Grouping
from pqpart.core.measures import Resource
from pqpart.core.mishaps import check_room_for_numpy
from pqpart.core.outcome import Outcome
from pqpart.outputs.pictures.canvas import can_draw_files, picture_bytes
from pqpart.outputs.pictures.clusters import colour_of, draw_clusters
from pqpart.outputs.report import findings, further_measures, lonely, scored, totals
from pqpart.outputs.wording import headline, is_size_free, legible

__all__ = ["plan_page"]


class Card(NamedTuple):
    """One cluster, as the page lists it."""

    title: str
    figures: list[tuple[str, str]]
    members: list[str]


def plan_page(result: Outcome, title: str) -> Iterable[str]:
    """The clusters and an index come first, and the limits on a new sheet, for the planner."""
    graph, grouping = result.graph, result.grouping
    assert grouping is not None
    columns = [result.measure, *(each.name for each in further_measures(result)), "cut"]

    def named(members: Iterable[int]) -> list[str]:
        return sorted((str(graph.names[u]) for u in members), key=_alphabetical)

    cards = [
        Card(name, list(zip(columns, cells, strict=True)), named(cluster.members))
        for name, cells, cluster in scored(result, grouping)
    ]
    homes = ((member, card.title) for card in cards for member in card.members)
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["legible"] = legible
    template = environment.from_string(files(__package__).joinpath("plan.html").read_text("utf-8"))
    return template.generate(
        title=title[:1].upper() + title[1:],
        result=result,
        headline=headline(result),
        cards=cards,
        left_out=sorted(map(str, result.unclustered or ()), key=_alphabetical),
        index=sorted(homes, key=lambda home: _alphabetical(home[0])),
        findings=[*findings(result), *totals(result, grouping)],
        limits=list(_limits(result, grouping)),
        lonely=named([*lonely(grouping), *compress(range(graph.n), grouping.alone)]),
        picture=_picture(result) if can_draw_files() else None,
        colour_of=colour_of,
    )


def _limits(result: Outcome, grouping: Grouping) -> Iterator[tuple[str, str, str]]:
    """What each limit is on, what was asked, and what the clusters come to."""
    graph, number = result.graph, f"{len(grouping):,}"
    if result.k or result.max_k or result.blocks:
        most = result.max_k or len(result.blocks)
        yield "clusters", f"exactly {result.k:,}" if result.k else f"at most {most:,}", number

    def asked(bound: str, is_free: bool) -> str:
        if result.minimised == bound and result.objective is None:
            return "as low as possible"
        return "no limit" if is_free else f"at most {getattr(result, bound)}"

    def capped(name: str, limit: str) -> str:
        if not any(name in row for row in result.blocks.values()):
            return limit
        return "each cluster's capacity" + f", and {limit}" * (limit != "no limit")

    largest = grouping.in_units(max((each.measure for each in grouping), default=0))
    yield (
        result.measure,
        capped(result.measure, asked("p", is_size_free(result))),
        f"up to {largest}",
    )
    if result.min_size:
        size = Resource.size(graph)
        least = size.in_units(min((size.of(each.members) for each in grouping), default=0))
        yield "size", f"at least {result.min_size}", f"from {least}"
    for measure in further_measures(result):
        name = measure.name
        limit = f"at most {result.limits[name]}" if name in result.limits else "no limit"
        largest = measure.in_units(max((measure.of(x.members) for x in grouping), default=0))
        yield name, capped(name, limit), f"up to {largest}"
    yield "cut", asked("q", "q" in result.chosen), f"up to {graph.in_units(grouping.largest_cut)}"


def _picture(result: Outcome) -> str:
    """The `svg` element, in which matplotlib has escaped every name."""
    check_room_for_numpy()
    text = picture_bytes(draw_clusters(result), "svg").decode()
    return text[text.index("<svg") :]


def _alphabetical(name: str) -> tuple[str, str]:
    """Case and accents come second, and numbers go by their value."""
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), "".join(letters).casefold()), name
