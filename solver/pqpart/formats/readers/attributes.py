"""The weights in the dictionaries that networkx.write_edgelist puts after each edge."""

from __future__ import annotations

import ast
import re
import warnings

from pqpart.formats.text.source import Source, shown

__all__ = ["AttributeWeights", "flatten"]

ONE_NUMBER = re.compile(r"\{'(\w+)': ([\d.e+-]+)\}")
LONGEST = 1 << 16


def flatten(block: str, delimiter: str, key: str | None) -> str:
    """The lines with `{'key': w}` as plain w, or with no key, without `{}`. Otherwise ""."""
    block += "\n"
    opening = f"{delimiter}{{" if key is None else f"{delimiter}{{'{key}': "
    if not block.count(opening) == block.count("}\n") == block.count("\n"):
        return ""
    if key is None:
        return block.replace(opening + "}\n", "\n")[:-1]
    # Further keys, and values such as np.float64(2.5), need the parser.
    if block.count("'") != 2 * block.count("\n") or "(" in block:
        return ""
    return block.replace(opening, delimiter).replace("}\n", "\n")[:-1]


class AttributeWeights:
    """Picks the weight out of each dictionary. They are parsed, and never evaluated."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.key: str | None = None
        self.lacking = 0
        self.others: dict[str, None] = {}  # The keys seen while there is no weight.

    def weight(self, attributes: str | None, line: int) -> str:
        """The weight as spelt, or 1. The first edge that has one settles its key."""
        values = {} if attributes in (None, "{}") else self._parse(attributes or "", line)
        if self.key in values:
            return values[self.key or ""]
        key = next((key for key in self.source.options.weight_names if key in values), None)
        if key is None:
            self.lacking += 1
            self.others.update(dict.fromkeys(values))
            return "1"
        if self.key is not None:
            raise self.source.error(
                f"this edge has {shown(key)}, and an earlier one {shown(self.key)}; "
                "choose with --weight",
                line,
            )
        self.key = key
        return values[key]

    def _parse(self, attributes: str, line: int) -> dict[str, str]:
        if match := ONE_NUMBER.fullmatch(attributes):
            return {match[1].casefold(): match[2]}
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(attributes[:LONGEST], mode="eval").body
            if isinstance(tree, ast.Dict):
                return {
                    str(key.value).casefold(): _spelt(attributes, value)
                    for key, value in zip(tree.keys, tree.values, strict=True)
                    if isinstance(key, ast.Constant)
                }
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            pass
        raise self.source.error(
            f"{shown(attributes)} is not a dictionary of attributes; correct it, or ignore the "
            "attributes with --unweighted",
            line,
        )


def _spelt(attributes: str, value: ast.expr) -> str:
    if isinstance(value, ast.Call) and len(value.args) == 1:
        value = value.args[0]  # As in np.float64(2.5) or Decimal('2.5').
    return attributes.encode()[value.col_offset : value.end_col_offset].decode().strip("'")
