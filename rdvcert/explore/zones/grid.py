"""Which linear forms a zone bounds, and the finite grid to which their bounds are rounded."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from math import lcm

from rdvcert.linear.inequalities import Form, Inequality, whole
from rdvcert.model.zones import Line
from rdvcert.spec.algorithm import LENGTHS, Length, Move

DIFFERENCES: tuple[Form, ...] = (
    (0, 0, 1, 0),
    (0, 1, 0, 0),
    (0, 0, -1, 1),
    (0, -1, 1, 0),
    (0, 0, 0, 1),
    (0, -1, 0, 1),
)
"""Of the four points. Each zone fixes their signs."""

Bounds = tuple[int, ...]
"""For each form and then its negative, a lower bound: twice its place on the grid, plus 1 if it is
strict; or -1 for none."""

_MOST_MARKS = 48
_MOST_MARKS_AT_LAST = 10_000


class Grid:
    def __init__(self, distances: set[Fraction], lengths: set[Length]) -> None:
        marks = dict.fromkeys(DIFFERENCES, distances)
        for share, offset in sorted(lengths):
            if share not in (0, 1):
                # How far each robot's target is from where this move would put it.
                for form in ((0, 1, -share, 0), (0, 0, share - 1, 1)):
                    scale = share.denominator
                    key = tuple(int(x * scale) for x in form)
                    marks[key] = marks.get(key, set()) | {Fraction(0), offset * scale}
        self.forms = list(marks)
        self._unit = lcm(*(mark.denominator for each in marks.values() for mark in each))
        self._marks = [
            sorted({int(sign * mark * self._unit) for mark in each for sign in (1, -1)})
            for each in marks.values()
        ]

    def rounded(self, form: int, bound: tuple[int, int, bool] | None) -> int:
        """The best lower bound on the grid that follows from an exact one."""
        if bound is None:
            return -1
        top, bottom, reached = bound
        marks, top = self._marks[form], top * self._unit
        place = bisect_right(marks, top // bottom) - 1
        return -1 if place < 0 else 2 * place + (not reached or marks[place] * bottom != top)

    def inequalities(self, bounds: Bounds) -> Iterator[Inequality]:
        for number, bound in enumerate(bounds):
            if bound >= 0:
                scale = -self._unit if number % 2 else self._unit
                slopes = (scale * x for x in self.forms[number // 2][1:])
                mark = self._marks[number // 2][bound // 2]
                yield Inequality(whole((-mark, *slopes)), bool(bound % 2))


def grids(line: Line) -> Iterator[Grid]:
    """Ever finer ones: the table's own constants, then the multiples of ever smaller parts of δ."""
    moves = {action.move for action in line.table.values()}
    lengths = {move for move in moves if isinstance(move, Length)} | {
        LENGTHS[move] for move in moves if isinstance(move, Move)
    }
    constants = {Fraction(0), Fraction(1), line.settings.distance or Fraction(0)}
    constants |= {*line.thresholds, *(abs(length.of_delta) for length in lengths)}
    yield Grid(constants, lengths)
    part, top = Fraction(1, lcm(*(each.denominator for each in constants))), max(constants)
    tried = [constants]
    for step, end in ((part, top), (part, top + 1), (part / 2, top + 1), (part / 4, 2 * top + 1)):
        while end / step > _MOST_MARKS:
            step *= 2
        marks = constants | {step * count for count in range(int(end / step) + 1)}
        if marks not in tried:
            tried.append(marks)
            yield Grid(marks, lengths)
    # With constants far apart, all those skip multiples. Robots that creep may need each of them.
    if _MOST_MARKS < (top + 1) / part <= _MOST_MARKS_AT_LAST:
        yield Grid({part * count for count in range(int((top + 1) / part) + 1)}, lengths)
