"""Give a table's vertices their indices, in the order in which their names first appear."""

from array import array

from pqpart.formats.edges.records import numbering
from pqpart.formats.text.numerals import plain_numbers

__all__ = ["Naming"]


class Naming:
    """`index` holds every name. Names that are numbers below `dense` are also cached by value.

    A large dictionary of strings costs several cache misses a look-up, and an array at most one.
    """

    def __init__(self, dense: int) -> None:
        self.index = numbering()
        self._dense = dense
        self._by_value = array("i")

    def indices(self, names: list[str]) -> list[int]:
        numbers = plain_numbers(names)
        if numbers is None or (largest := max(numbers)) >= self._dense:
            return list(map(self.index.__getitem__, names))
        cache = self._by_value
        cache += array("i", [-1]) * (largest + 1 - len(cache))
        indices = [cache[number] for number in numbers]
        at = -1
        for _ in range(indices.count(-1)):
            at = indices.index(-1, at + 1)
            indices[at] = cache[numbers[at]] = self.index[names[at]]
        return indices
