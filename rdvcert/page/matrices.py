"""The part of numpy that `explore/zones/laps.py` uses: products and eigenvalues of 3 by 3 matrices.

The names are numpy's. Numbers are exact, and only rational eigenvalues are found, which are the
ones that it looks for.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from math import isqrt, lcm
from types import SimpleNamespace
from typing import Any

Rows = Sequence[Sequence[Fraction]]


class array(list[Any]):
    """A vector of numbers, or a matrix of such vectors."""

    def __init__(self, items: Iterable[Any]) -> None:
        super().__init__(array(x) if isinstance(x, Sequence) else Fraction(x) for x in items)

    def __truediv__(self, divisor: int) -> "array":
        return array(item / divisor for item in self)

    def __matmul__(self, rows: Rows) -> "array":
        return array(dot(row, rows) for row in self)


def identity(size: int) -> array:
    return array([int(row == column) for column in range(size)] for row in range(size))


def dot(weights: Sequence[Fraction], rows: Rows) -> array:
    columns = zip(*rows, strict=True)
    return array(sum(w * x for w, x in zip(weights, column, strict=True)) for column in columns)


def vstack(blocks: Iterable[array]) -> array:
    """Each is a matrix or one row."""
    matrices = (block if isinstance(block[0], array) else [block] for block in blocks)
    return array(row for matrix in matrices for row in matrix)


def _eigenvalues(matrix: Rows) -> list[Fraction]:
    """Scaled to integers, a matrix has rational eigenvalues that are integers."""
    scale = lcm(*(x.denominator for row in matrix for x in row))
    m = [[int(x * scale) for x in row] for row in matrix]
    (a, b, c), (d, e, f), (g, h, i) = m
    trace = a + e + i
    minors = sum(m[j][j] * m[k][k] - m[j][k] * m[k][j] for j, k in combinations(range(3), 2))
    determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    return [Fraction(root, scale) for root in _whole_roots(-trace, minors, -determinant)]


def _whole_roots(b: int, c: int, d: int) -> list[int]:
    """Of x³ + bx² + cx + d, by bisection between its turning points."""

    def value(x: int) -> int:
        return ((x + b) * x + c) * x + d

    def crossing(low: int, high: int) -> int:
        rises = value(low) < value(high)
        while low < high:
            middle = (low + high) // 2
            is_past = value(middle) >= 0 if rises else value(middle) <= 0
            low, high = (low, middle) if is_past else (middle + 1, high)
        return low

    spread, bound = isqrt(max(0, b * b - 3 * c)), 1 + max(abs(b), abs(c), abs(d))
    turns = ((-b - spread) // 3, (-b + spread) // 3)
    ends = sorted({-bound, bound, *(turn + step for turn in turns for step in (-1, 0, 1, 2))})
    candidates = {*ends, *(crossing(low, high) for low, high in pairwise(ends))}
    return sorted(x for x in candidates if value(x) == 0)


linalg = SimpleNamespace(eigvals=_eigenvalues)
