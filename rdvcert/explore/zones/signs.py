"""The signs of thousands of forms at one ray, all at once.

Each column of coefficients is one long integer, with a lane of bytes for each form. A few products
then give all values, exactly, and also in a browser, which has no numpy.
"""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from rdvcert.explore.zones.polyhedra import Vector
from rdvcert.linear.inequalities import Form

Forms = int
"""A set of forms, as bits in their order."""

_TOP_BIT = b"0" * 128 + b"1" * 128


class Signs(NamedTuple):
    """The forms that have these signs at one ray."""

    not_negative: Forms
    zero: Forms
    positive: Forms


class _Lanes:
    """A lane holds a number plus half its range, so its top bit is set unless that is negative."""

    def __init__(self, forms: Sequence[Form], size: int) -> None:
        self._size, self._length, half = size, size * len(forms), 1 << 8 * size - 1
        self._ones = self._packed([1] * len(forms))
        self._halves = half * self._ones
        self._columns = [
            self._packed([x + half for x in column]) - self._halves
            for column in zip(*forms, strict=True)
        ]

    def signs(self, ray: Vector) -> Signs:
        values = sum(map(mul, self._columns, ray), self._halves)
        not_negative, positive = self._top_bits(values), self._top_bits(values - self._ones)
        return Signs(not_negative, not_negative ^ positive, positive)

    def _packed(self, numbers: list[int]) -> int:
        return int.from_bytes(b"".join(x.to_bytes(self._size, "little") for x in numbers), "little")

    def _top_bits(self, lanes: int) -> Forms:
        return int(lanes.to_bytes(self._length, "big")[:: self._size].translate(_TOP_BIT), 2)


class SignTable(dict[Vector, Signs]):
    def __init__(self, forms: Sequence[Form]) -> None:
        self._forms = forms
        self._weight = max(sum(map(abs, form)) for form in forms)
        self._lanes: dict[int, _Lanes] = {}

    def __missing__(self, ray: Vector) -> Signs:
        largest = self._weight * max(1, *map(abs, ray))
        size = (largest + 1).bit_length() // 8 + 1
        if size not in self._lanes:
            self._lanes[size] = _Lanes(self._forms, size)
        self[ray] = signs = self._lanes[size].signs(ray)
        return signs
