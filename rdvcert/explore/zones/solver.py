"""Linear programs, by HiGHS. Its floating point only guides: each answer is checked exactly."""

from collections.abc import Iterable
from fractions import Fraction
from math import inf
from typing import Any

from rdvcert.explore.zones.highs import Method, has_optimum, new_solver, require_accepted

Row = Iterable[tuple[int, float]]
"""Unknowns with their coefficients. An unknown may come more than once."""


class Program:
    def __init__(self, method: Method = Method.SIMPLEX) -> None:
        self._method = method
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._row_lower: list[float] = []
        self._row_upper: list[float] = []
        self._starts: list[int] = []
        self._unknowns: list[int] = []
        self._coefficients: list[float] = []
        self._highs: Any = None

    def unknowns(self, count: int, lower: float = -inf, upper: float = inf) -> range:
        self._lower += [lower] * count
        self._upper += [upper] * count
        return range(len(self._lower) - count, len(self._lower))

    def require(self, row: Row, lower: float = 0, upper: float = inf) -> None:
        summed: dict[int, float] = {}
        for unknown, coefficient in row:
            if coefficient:
                summed[unknown] = summed.get(unknown, 0) + coefficient
        self._starts.append(len(self._unknowns))
        self._unknowns += summed
        self._coefficients += summed.values()
        self._row_lower.append(lower)
        self._row_upper.append(upper)

    def confine(self, unknown: int, lower: float, upper: float) -> None:
        """Change an unknown's bounds between two solutions."""
        require_accepted(self._highs.changeColBounds(unknown, lower, upper))

    def maximize(self, objective: dict[int, float]) -> list[float] | None:
        """`None` if there is no solution or no best one. No row may be added after this."""
        count = len(self._lower)
        if self._highs is None:
            self._highs = new_solver(self._method)
            require_accepted(self._highs.addVars(count, self._lower, self._upper))
            rows = (len(self._starts), self._row_lower, self._row_upper, len(self._unknowns))
            entries = (self._starts, self._unknowns, self._coefficients)
            require_accepted(self._highs.addRows(*rows, *entries))
        costs = [-objective.get(unknown, 0) for unknown in range(count)]
        self._highs.changeColsCost(count, list(range(count)), costs)
        return list(self._highs.getSolution().col_value) if has_optimum(self._highs) else None


def simplest_between(low: float | Fraction, high: float | Fraction) -> Fraction:
    """The rational with the least denominator in a closed range, and then the nearest to 0."""
    if low <= 0 <= high:
        return Fraction(0)
    if high < 0:
        return -simplest_between(-high, -low)
    floor = int(low)
    if floor == low or floor + 1 <= high:
        return Fraction(floor + (floor != low))
    return floor + 1 / simplest_between(1 / (Fraction(high) - floor), 1 / (Fraction(low) - floor))


def rational(value: float) -> Fraction:
    """The number that the solver most likely means."""
    error = 1e-9 * max(1, abs(value))
    return simplest_between(value - error, value + error)
