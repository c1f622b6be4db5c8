"""A number for each vertex, exact like the edge weights."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from pqpart.core.graph import WEIGHT_LIMIT, Attribute
from pqpart.errors import InputError, warn
from pqpart.formats.edges import precision
from pqpart.formats.text.source import Source, shown

__all__ = ["TextColumns", "attribute_of"]

Place = int | str | None


def attribute_of(values: Sequence[int], places: int, what: str) -> Attribute:
    """From values in units of 10^−places. With too many digits, they are rounded with a warning."""
    if places:
        total = Fraction(sum(values), 10**places)
        kept = precision.most_places(
            places, total, lambda kept: sum(precision.to_places(x, places, kept) for x in values)
        )
        if kept < places:
            warn(f"{what}: {precision.rounded_because(kept)}")
            values, places = [precision.to_places(x, places, kept) for x in values], kept
    if sum(values) >= WEIGHT_LIMIT:
        raise InputError(f"{what} must total less than 2^53; use a larger unit")
    return Attribute(array("q", values), 10**places)


class TextColumns(Mapping[str, Attribute]):
    """A file's vertex attributes as spelt. Each is parsed on demand, as most are no numbers."""

    def __init__(
        self,
        source: Source,
        names: Sequence[object],
        columns: Mapping[str, Sequence[str | None]],
        places: Sequence[Place],
        point_may_group: bool = False,
    ) -> None:
        """A cell is None where its vertex has none. `places` has each vertex's line, if any."""
        self._source = replace(source.trial(round_weights=None, weight=None), text="")
        self._names, self._columns, self._places = names, columns, places
        self._point_may_group = point_may_group
        self._parsed: dict[str, Attribute] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __getitem__(self, name: str) -> Attribute:
        if name not in self._parsed:
            self._parsed[name] = self._parse(name, self._columns[name])
        return self._parsed[name]

    def _parse(self, name: str, cells: Sequence[str | None]) -> Attribute:
        from pqpart.formats.edges.weights import BadWeight, parse_weights

        spelt = [(cell or "").strip() for cell in cells]
        spelt += [""] * (len(self._names) - len(spelt))
        distinct = list(dict.fromkeys(spelt))
        try:
            values, places = parse_weights(self._source, distinct, self._point_may_group)
        except BadWeight as error:
            v = spelt.index(error.spelling)
            place = self._places[v] if v < len(self._places) else None
            message = "it has no row; add one" if place is None else error.message("value")
            who = f"for the {shown(name)} of vertex {shown(str(self._names[v]))}"
            raise self._source.error(f"{who}, {message}", place) from None
        value_of = dict(zip(distinct, values, strict=True))
        what = f"{self._source.name}: the values of {shown(name)}"
        return attribute_of(list(map(value_of.__getitem__, spelt)), places, what)
