"""A number for each vertex, exact like the edge weights."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from pqpart.core.graph import WEIGHT_LIMIT, Attribute
from pqpart.errors import InputError, warn
from pqpart.formats.edges import precision
from pqpart.formats.text.source import Place, Source, shown

__all__ = ["TextColumns", "attribute_of"]

TRUTHS = {"TRUE": "1", "True": "1", "true": "1", "FALSE": "0", "False": "0", "false": "0"}


def attribute_of(values: list[int], places: int, what: str) -> Attribute:
    """From values in units of 10^−places. With too many digits, they are rounded with a warning."""
    values, places = precision.fitted(values, places, lambda news: warn(f"{what}: {news}"))
    if sum(values) >= WEIGHT_LIMIT:
        raise InputError(f"{what} must total less than 2^53; use a larger unit")
    return Attribute(array("q", values), 10**places)


class TextColumns(Mapping[str, Attribute]):
    """A file's vertex attributes as spelt. Each is parsed on demand, as most are no numbers."""

    def __init__(
        self,
        source: Source,
        names: Sequence[object],
        columns: Mapping[str, Mapping[int, str]],
        places: Sequence[Place],
        defaults: Mapping[str, str] | None = None,
    ) -> None:
        """A column has the cells that are filled, by vertex. `places` has each vertex's line."""
        self._source = replace(source.trial(round_weights=None), text="", format="")
        self._names, self._columns, self._places = names, columns, places
        self._defaults = defaults or {}
        self._parsed: dict[str, Attribute | None] = dict.fromkeys([*columns, *self._defaults])

    def __iter__(self) -> Iterator[str]:
        return iter(self._parsed)

    def __len__(self) -> int:
        return len(self._parsed)

    def __contains__(self, title: object) -> bool:
        return title in self._parsed

    def __getitem__(self, title: str) -> Attribute:
        self._parsed[title] = attribute = self._parsed[title] or self._parse(title)
        return attribute

    def _parse(self, title: str) -> Attribute:
        from pqpart.formats.edges.weights import parse_weights

        def locate(spelling: str) -> tuple[str, Place]:
            v = cells.index(spelling)
            who = f"the {shown(title)} of vertex {shown(str(self._names[v]))}"
            return f"for {who}, the value", self._places[v] if self._places else None

        column, default = self._columns.get(title, {}), self._defaults.get(title, "")
        cells = [column.get(v, default).strip() for v in range(len(self._names))]
        cells = list(map(TRUTHS.get, cells, cells))
        distinct = list(dict.fromkeys(cells))
        values, places = parse_weights(self._source, distinct, locate)
        value_of = dict(zip(distinct, values, strict=True))
        what = f"{self._source.name}: the values of {shown(title)}"
        return attribute_of(list(map(value_of.__getitem__, cells)), places, what)
