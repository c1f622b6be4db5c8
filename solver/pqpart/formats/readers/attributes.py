"""The weights in the dictionaries that networkx.write_edgelist puts after each edge."""

import ast
import re
import warnings
from collections.abc import Sequence

from pqpart.formats.readers.elements import tell_of_weights
from pqpart.formats.text.source import Source, shown

__all__ = ["AttributeWeights", "split_off_attributes"]

ONE_NUMBER = re.compile(r"\{'(\w+)': ([\d.e+-]+)\}")
LONGEST = 1 << 16


def split_off_attributes(block: str, delimiter: str) -> tuple[str, list[str]]:
    """The lines without their dictionaries, and those. Nothing, unless each line has just one."""
    parts = block.replace(f"{delimiter}{{", "\n{").split("\n")
    is_even = 2 * block.count("{") == 2 * f"{block}\n".count("}\n") == len(parts)
    return ("\n".join(parts[0::2]), parts[1::2]) if is_even else ("", [])


class AttributeWeights:
    """Picks the weight out of each dictionary. They are parsed, and never evaluated."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._key: str | None = None  # The first edge that has a weight settles it.
        self._lacking, self._others = 0, dict[str, str]()

    def weights(self, dictionaries: list[str], lines: Sequence[int]) -> list[str] | None:
        """Each as spelt, or 1."""
        if self.source.options.weight is None:
            return None
        line_of = dict(zip(dictionaries, lines, strict=True))
        weight_of = {text: self._weight(text, line) for text, line in line_of.items()}
        weights = list(map(weight_of.__getitem__, dictionaries))
        self._lacking += weights.count(None)
        return ["1" if weight is None else weight for weight in weights]

    def tell(self) -> None:
        tell_of_weights(self.source, self._key, self._lacking, self._others)

    def _weight(self, text: str, line: int) -> str | None:
        match = ONE_NUMBER.fullmatch(text)
        values = {match[1].casefold(): match[2]} if match else self._parse(text, line)
        if self._key not in values:
            key = next((key for key in self.source.options.weight_names if key in values), None)
            if key and self._key:
                cause = f"this edge has {shown(key)}, and an earlier one {shown(self._key)}"
                raise self.source.error(cause, line, "choose with --weight")
            self._key, self._others = self._key or key, self._others | values
        return values.get(self._key or "")

    def _parse(self, text: str, line: int) -> dict[str, str]:
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(text[:LONGEST], mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            tree = None
        if not isinstance(tree, ast.Dict):
            remedy = "correct it, or ignore the attributes with --unweighted"
            raise self.source.error(f"{shown(text)} is not a dictionary", line, remedy)
        pairs = zip(tree.keys, tree.values, strict=True)
        return {_spelt(text, key).casefold(): _spelt(text, value) for key, value in pairs if key}


def _spelt(text: str, value: ast.expr) -> str:
    if isinstance(value, ast.Call) and len(value.args) == 1:
        value = value.args[0]  # As in np.float64(2.5) or Decimal('2.5').
    return text.encode()[value.col_offset : value.end_col_offset].decode().strip("'\"")
