"""An integer linear program with exact coefficients, independent of any solver."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import gcd

from pqoracle.runtime.guards import check_deadline

__all__ = ["ONE", "SAFE_COEFFICIENT", "SAFE_ROW_SUM", "Program", "Term"]

Term = tuple[int, int]
"""A coefficient and a literal: a variable v from 1 up, or -v for 1 minus a binary variable."""

ONE = 1
"""The variable that every program fixes at 1, so that no row and no program is empty."""

SAFE_COEFFICIENT = 100_000
"""Past this, floating-point solvers are known to accept bad points and to reject good ones."""

SAFE_ROW_SUM = 100_000_000
"""A solver's tolerance for each variable adds up along a row, and must stay well below 1."""

_BASE = 1000  # Of the digits into which a row with large weights is split.


class Program:
    """Integer variables from 0 to `upper[v]`, and rows "sum of terms <= bound".

    Any feasible point answers the question. A solver may minimise the `steering` row, with its
    bound as the cut-off, in place of keeping it as a row. It may also
    treat the `relaxable` variables as continuous: where the others are integers, the least
    values that these can take are integers too, and no worse.
    """

    def __init__(self, deadline: float | None = None) -> None:
        self.upper = {ONE: 1}
        self.relaxable: set[int] = set()
        self.steering: int | None = None  # Its place among the rows.
        # Flat lists, as millions of small tuples would be slow to send and to free.
        self._coefficients = [-1]
        self._variables = [ONE]
        self._starts = [0, 1]
        self._bounds = [-1]
        self._deadline = deadline

    @property
    def nonzero_count(self) -> int:
        """The number of terms in all rows."""
        return len(self._coefficients)

    @property
    def largest_coefficient(self) -> int:
        """The largest absolute coefficient in any row."""
        return max(map(abs, self._coefficients))

    @property
    def largest_row_sum(self) -> int:
        """The largest sum of absolute coefficients in a row."""
        return max(sum(map(abs, self._coefficients[a:b])) for a, b in pairwise(self._starts))

    def new_variable(self, upper: int = 1, *, relaxable: bool = False) -> int:
        """Return a variable that no row has used yet; a binary one by default."""
        self.upper[len(self.upper) + 1] = upper
        if relaxable:
            self.relaxable.add(len(self.upper))
        return len(self.upper)

    def add_row(self, terms: Iterable[Term], bound: int, *, steers: bool = False) -> None:
        """Require the sum to be at most the bound.

        Common factors are divided out, and a row that no point can break is left out.
        Raises OutOfTime past the deadline.
        """
        check_deadline(self._deadline)
        merged: dict[int, int] = {}
        for coefficient, literal in terms:
            if literal < 0:
                bound -= coefficient
                coefficient, literal = -coefficient, -literal
            merged[literal] = merged.get(literal, 0) + coefficient
        bound -= merged.pop(ONE, 0)
        row = [(c, v) for v, c in merged.items() if c]
        if sum(c * self.upper[v] for c, v in row if c > 0) <= bound:
            return
        if sum(c * self.upper[v] for c, v in row if c < 0) > bound:
            row, bound = [(1, ONE)], 0
        factor = gcd(*(c for c, _ in row))
        row = [(c // factor, v) for c, v in row]
        self._coefficients += [c for c, _ in row]
        self._variables += [v for _, v in row]
        self._starts.append(len(self._variables))
        self.steering = len(self._bounds) if steers else self.steering
        self._bounds.append(bound // factor)

    def add_knapsack(self, terms: list[Term], bound: int, *, steers: bool = False) -> None:
        """Like `add_row`, for non-negative weights on binary literals.

        A literal that is too heavy on its own is set to 0, so its weight appears nowhere.
        """
        bound -= sum(weight for weight, literal in terms if literal == ONE)
        terms = [(weight, literal) for weight, literal in terms if literal != ONE]
        self.add_row([(1, literal) for weight, literal in terms if weight > bound], 0)
        self.add_row([term for term in terms if term[0] <= bound], bound, steers=steers)

    def add_knapsack_in_digits(self, terms: list[Term], bound: int) -> None:
        """The same for weights of any size, as in long addition.

        One row takes the last digit of each weight, and passes an integer carry to the rows for
        the other digits. Those rows have the same binary solutions, and only small coefficients.
        """
        if sum(weight for weight, _ in terms) <= bound:
            return
        carried: list[Term] = []
        while max((weight for weight, _ in terms), default=0) > _BASE:
            last_digits = [(weight % _BASE, x) for weight, x in terms]
            carry = self.new_variable(len(terms) + 1)  # Each term carries less than 1.
            self.add_row([*last_digits, *carried, (-_BASE, carry)], bound % _BASE)
            terms, bound = [(weight // _BASE, x) for weight, x in terms], bound // _BASE
            carried = [(1, carry)]
        self.add_row([*terms, *carried], bound)

    def matrix(self) -> tuple[list[int], list[int], list[int], list[int]]:
        """Return where each row's terms start, their variables and coefficients, and the bounds."""
        return self._starts, self._variables, self._coefficients, self._bounds

    def rows(self) -> Iterator[tuple[list[Term], int]]:
        """Yield each row's terms, on variables only, and its bound."""
        for (start, end), bound in zip(pairwise(self._starts), self._bounds, strict=True):
            coefficients, variables = self._coefficients[start:end], self._variables[start:end]
            yield list(zip(coefficients, variables, strict=True)), bound
