"""Fourier-Motzkin elimination, for any kind of coefficients.

It only ever adds up known inequalities, with multipliers that are not negative. So a contradiction
that it finds is a proof, whichever inequalities the arithmetic chooses to forget.
"""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

Row = TypeVar("Row")
Unknown = TypeVar("Unknown", contravariant=True)


class Arithmetic(Protocol[Row, Unknown]):
    """A row is one inequality: a linear term is positive, or is not negative."""

    def slope(self, row: Row, unknown: Unknown) -> int | None:
        """A number with the sign of the unknown's coefficient. `None` forgets the row."""

    def cancel(self, floors: list[Row], ceilings: list[Row], unknown: Unknown) -> Iterable[Row]:
        """Sums of a floor and a ceiling, scaled so that the unknown drops out."""

    def simplify(self, rows: Iterable[Row]) -> list[Row] | None:
        """The rows worth keeping, or `None` if one is false whatever the unknowns are."""


def contradictory(
    rows: Iterable[Row], unknowns: Sequence[Unknown], arithmetic: Arithmetic[Row, Unknown]
) -> bool:
    """True only if the rows have no common solution."""
    system = arithmetic.simplify(rows)
    for unknown in unknowns:
        if not system:
            break
        floors: list[Row] = []
        ceilings: list[Row] = []
        rest: list[Row] = []
        for row in system:
            slope = arithmetic.slope(row, unknown)
            if slope == 0:
                rest.append(row)
            elif slope is not None:
                (floors if slope > 0 else ceilings).append(row)
        if floors and ceilings:
            system = arithmetic.simplify([*rest, *arithmetic.cancel(floors, ceilings, unknown)])
        else:
            system = rest
    return system is None
