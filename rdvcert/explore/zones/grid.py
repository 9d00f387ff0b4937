"""Which linear forms a zone bounds, and the finite grid to which their bounds are rounded."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from rdvcert.explore.zones.polyhedra import Polyhedron, Vector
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

Bounds = int
"""A set of the grid's inequalities, as bits. Each form, and then its negative, has a run of bits:
for each mark in rising order, that it is at least the mark, and that it is above it."""

_MOST_MARKS = 48
_MOST_MARKS_AT_LAST = 1024


class _Run(NamedTuple):
    """The bits of one form, or of its negative."""

    slopes: Form
    """Of the three coordinates, in units of the grid."""
    marks: tuple[int, ...]
    first: int
    bits: int
    """As many ones as it has bits."""


class Grid:
    def __init__(self, distances: set[Fraction], lengths: set[Length]) -> None:
        marks = dict.fromkeys(DIFFERENCES, distances)
        for form, offset in aiming_forms(lengths):
            marks[form] = marks.get(form, set()) | {Fraction(0), offset}
        unit = lcm(*(mark.denominator for each in marks.values() for mark in each))
        runs, size = [], 0
        for (_, *slopes), each in marks.items():
            sizes = {int(mark * unit) for mark in each}
            own = tuple(sorted(sizes | {-mark for mark in sizes}))
            for scale in (unit, -unit):
                runs.append(_Run(tuple(scale * x for x in slopes), own, size, 4 ** len(own) - 1))
                size += 2 * len(own)
        self.runs = tuple(runs)
        """Grids with equal runs are alike in all."""
        self._weak = (2**size - 1) // 3  # every other bit
        not_negative = [1 << run.first + 2 * run.marks.index(0) for run in runs]
        self._zeros = list(zip(not_negative[::2], not_negative[1::2], strict=True))
        self._positive_runs: dict[int, Bounds] = defaultdict(int)
        """The bits of the forms themselves, by the length of their runs."""
        for run in runs[::2]:
            self._positive_runs[run.bits.bit_length()] |= run.bits << run.first

    def met_by(self, ray: Vector) -> Bounds:
        """What a corner meets, or a direction keeps up. The ray has 1 and three coordinates."""
        one, x, y, z = ray
        met = 0
        for (a, b, c), marks, first, bits in self.runs:
            value = a * x + b * y + c * z
            if one:
                floor, rest = divmod(value, one)
                count = bisect_right(marks, floor)
                on_mark = not rest and marks[count - 1] == floor
                met |= (1 << 2 * count - on_mark) - 1 << first
            elif value >= 0:
                met |= (bits if value else bits & self._weak) << first
        return met

    def met_by_all(self, shape: Polyhedron, met: list[Bounds]) -> Bounds:
        """What all of a set meets, given what each of its rays does. This rounds the set outward.

        A strict bound holds if the rays on its boundary all lie on that of one strict cut.
        """
        common, touched = -1, 0
        for bounds, touches in zip(met, shape.touches, strict=True):
            common &= bounds
            touched |= touches
        doubtful, cuts = (common & self._weak) << 1 & ~common, shape.strict & touched
        while cuts:
            cut, off_cut = cuts & -cuts, doubtful
            for bounds, touches in zip(met, shape.touches, strict=True):
                if not touches & cut:
                    off_cut &= bounds
            common |= off_cut
            cuts ^= cut
        return common

    def signs(self, bounds: Bounds, difference: int) -> tuple[int, ...]:
        """Those that one of the `DIFFERENCES` may have."""
        not_negative, not_positive = self._zeros[difference]
        if bounds & not_negative:
            return (1,) if bounds & not_negative << 1 else (0,) if bounds & not_positive else (1, 0)
        if bounds & not_positive:
            return (-1,) if bounds & not_positive << 1 else (-1, 0)
        return (1, -1, 0)

    def mirrored(self, bounds: Bounds) -> Bounds:
        """Each form trades its bits with its negative."""
        image = 0
        for length, own in self._positive_runs.items():
            image |= (bounds & own) << length | bounds >> length & own
        return image

    def tightest(self, bounds: Bounds) -> list[int]:
        """The number of the highest bit in each run that has one."""
        tops = [(first, (bounds >> first & bits).bit_length()) for _, _, first, bits in self.runs]
        return [first + top - 1 for first, top in tops if top]

    def inequality(self, bit: int) -> Inequality:
        run = next(run for run in reversed(self.runs) if run.first <= bit)
        place, strict = divmod(bit - run.first, 2)
        return Inequality(whole((-run.marks[place], *run.slopes)), bool(strict))


def aiming_forms(lengths: set[Length]) -> Iterator[tuple[Form, Fraction]]:
    """How far a robot's target is from a fraction of d, and how far a move puts it from there."""
    for share, offset in sorted(lengths):
        if share not in (0, 1):
            for form in ((0, 1, -share, 0), (0, 0, share - 1, 1)):
                scale = share.denominator
                yield tuple(int(x * scale) for x in form), offset * scale


def lengths_of(line: Line) -> set[Length]:
    moves = {action.move for action in line.table.values()}
    return {move for move in moves if isinstance(move, Length)} | {
        LENGTHS[move] for move in moves if isinstance(move, Move)
    }


def grids(line: Line) -> Iterator[Grid]:
    """Ever finer ones: the table's own constants, then the multiples of ever smaller parts of δ."""
    lengths = lengths_of(line)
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
