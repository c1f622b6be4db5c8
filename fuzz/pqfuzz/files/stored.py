"""Reading and writing the JSON files that pqfuzz keeps. What is read is checked first."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pqpart.errors import InputError
from pqpart.formats.text.files import read_source
from pqpart.formats.text.options import Options

FORMAT, CONDITIONS_FORMAT, CARDINALITY_FORMAT = FORMATS = 1, 2, 3

Shape = tuple[Callable[[Any], bool], str]


def is_count(value: object) -> bool:
    return type(value) is int and value >= 0


def list_of(is_item: Callable[[Any], bool]) -> Callable[[Any], bool]:
    return lambda value: isinstance(value, list) and all(map(is_item, value))


def one_of(*choices: str) -> Shape:
    return choices.__contains__, f"one of {', '.join(choices)}"


def names_from(*choices: str) -> Shape:
    is_choice, description = one_of(*choices)
    return list_of(is_choice), f"a list, each entry {description}"


COUNT: Shape = is_count, "a whole number from 0"
SECONDS: Shape = (lambda value: type(value) in (int, float) and 0 <= value < 1e9), "a time"
SHARE: Shape = (lambda value: type(value) in (int, float) and 0 <= value <= 1), "from 0 to 1"
FLAG: Shape = (lambda value: isinstance(value, bool)), "true or false"
TEXT: Shape = (lambda value: isinstance(value, str)), "text"
TEXTS: Shape = list_of(TEXT[0]), "a list of names"
CLUSTERS: Shape = list_of(list_of(lambda v: type(v) is int)), "a list of lists of vertices"
OBJECT: Shape = (lambda value: isinstance(value, dict)), "a JSON object"


@dataclass(frozen=True)
class Fields:
    """A JSON object whose errors name its file. Fields that nobody asks for are ignored."""

    source: str
    values: Mapping[str, Any]

    def need(self, key: str, shape: Shape) -> Any:
        is_valid, description = shape
        if key not in self.values or not is_valid(self.values[key]):
            raise self.error(f'"{key}" must be {description}')
        return self.values[key]

    def get(self, key: str, shape: Shape, default: Any = None) -> Any:
        return default if self.values.get(key) is None else self.need(key, shape)

    def part(self, key: str) -> Fields:
        return Fields(self.source, self.get(key, OBJECT, {}))

    def error(self, complaint: str) -> InputError:
        return InputError(f"{self.source}: {complaint}; correct the file, or restore it")


def read_fields(path: Path) -> Fields:
    remedy = "give a file as pqfuzz writes it"
    [values] = read_source(path, Options()).json_values(remedy)
    if not isinstance(values, dict) or not is_count(values.get("format")):
        raise InputError(f'{path}: it is no JSON object with a "format"; {remedy}')
    if values["format"] not in FORMATS:
        raise InputError(
            f"{path}: it has format {values['format']}, and this release reads formats 1 to 3; "
            "upgrade pqpart"
        )
    return Fields(str(path), values)


def stored_text(values: Mapping[str, Any]) -> str:
    """JSON with its format first and a line for each field, which keeps an edge list readable."""
    fields = {"format": FORMAT, **values}
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
