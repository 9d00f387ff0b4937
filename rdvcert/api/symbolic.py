"""The distance as `build` hands it to a rule: it stands for a whole band, and is no number.

A rule may compare it and compute linearly with it. All else is refused, since one sample of a
band would not tell what the rule does in the rest.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from numbers import Real
from typing import NoReturn

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import MAX_CONSTANT, Length


def fraction_of(number: Real | float) -> Fraction:
    """So that the float 1 / 3 is a third."""
    if not math.isfinite(number):
        raise InputError(f"{number} is no length")
    exact = number if isinstance(number, int | Fraction) else Fraction(float(number))
    near = Fraction(exact).limit_denominator(MAX_CONSTANT)
    return near if float(near) == float(exact) else Fraction(exact)


class Distance:
    """`of_distance` * d + `of_delta` * δ, where a plain number counts in δ."""

    def __init__(self, length: Length, sample: Fraction, thresholds: set[Fraction]) -> None:
        self.length = length
        self._sample = sample
        self._thresholds = thresholds
        """It notes here each distance at which the answer to a comparison changes."""

    @classmethod
    def near(cls, sample: Fraction, thresholds: set[Fraction]) -> "Distance":
        return cls(Length(Fraction(1), Fraction(0)), sample, thresholds)

    def __repr__(self) -> str:
        return f"d = {self._sample}"

    def __add__(self, other: object) -> "Distance":
        if not isinstance(other, Distance | Real):
            self._refuse()
        added = (
            other.length if isinstance(other, Distance) else Length(Fraction(0), fraction_of(other))
        )
        return self._with(Length(*map(operator.add, self.length, added)))

    def __mul__(self, factor: object) -> "Distance":
        if not isinstance(factor, Real):
            self._refuse()
        return self._with(Length(*(part * fraction_of(factor) for part in self.length)))

    def __truediv__(self, divisor: object) -> "Distance":
        if not isinstance(divisor, Real):
            self._refuse()
        return self * (1 / fraction_of(divisor))

    def __neg__(self) -> "Distance":
        return self * -1

    def __sub__(self, other: object) -> "Distance":
        return -(-self + other)

    def __rsub__(self, other: object) -> "Distance":
        return -self + other

    def __abs__(self) -> "Distance":
        return -self if self < 0 else self

    __radd__, __rmul__ = __add__, __mul__

    def __lt__(self, other: object) -> bool:
        return self._compare(other, operator.lt)

    def __le__(self, other: object) -> bool:
        return self._compare(other, operator.le)

    def __gt__(self, other: object) -> bool:
        return self._compare(other, operator.gt)

    def __ge__(self, other: object) -> bool:
        return self._compare(other, operator.ge)

    def __eq__(self, other: object) -> bool:
        return self._compare(other, operator.eq)

    def __bool__(self) -> NoReturn:
        raise InputError("the distance is no flag: write d == 0, or name the argument gathered")

    def _refuse(self, *_: object) -> NoReturn:
        raise InputError("a rule may only compare d, add to it, and multiply it by a number")

    __float__ = __int__ = __index__ = __round__ = __hash__ = __str__ = __format__ = _refuse
    __floordiv__ = __mod__ = __pow__ = __rtruediv__ = _refuse

    def _with(self, length: Length) -> "Distance":
        return Distance(length, self._sample, self._thresholds)

    def _compare(self, other: object, relation: Callable[[Fraction, int], bool]) -> bool:
        if isinstance(other, bool):
            self.__bool__()
        slope, constant = (self - other).length
        if slope and (threshold := -constant / slope) >= 0:
            self._thresholds.add(threshold)
        return relation(slope * self._sample + constant, 0)
