"""The inequalities by which zones with own units are bounded, and how a set is rounded to them.

A grid bounds a few differences by constants, so it cannot say that d is the sum of both units. A
stencil may have thousands of forms, of which a zone keeps a few. There are finitely many zones.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from rdvcert.explore.zones.grid import DIFFERENCES, aiming_forms, lengths_of
from rdvcert.explore.zones.polyhedra import Polyhedron, Vector, dot
from rdvcert.explore.zones.signs import Forms, Signs, SignTable
from rdvcert.linear.inequalities import Form, Inequality, whole
from rdvcert.model.zones import Line, Zone
from rdvcert.spec.algorithm import bands

_MOST_CONSTANTS = 4  # of the table's own, in the finest stencil, whose size grows with their square
_AXES = [tuple(int(i == j) for j in range(5)) for i in range(5)]
_SIGNS = (1, -1)


class Stencil:
    def __init__(self, tests: set[Inequality], forms: set[Form], facets: bool) -> None:
        """A zone keeps the `tests` that its set meets, and the `forms` that are 0 on it.

        With `facets`, it also keeps the forms that bound the set and touch it most. A set whose
        own bounds are among them then stays as it is.
        """
        self._forms = sorted(forms | {test.form for test in tests}, key=_intricacy)
        """Simpler ones have lower bits."""
        self._equations = _bits([form in forms for form in self._forms])
        self._weak_tests = _bits([(form, False) in tests for form in self._forms])
        self._strict_tests = _bits([(form, True) in tests for form in self._forms])
        self._facets = facets
        self._signs = SignTable(self._forms)

    def rounded(self, shape: Polyhedron, rays: list[Vector]) -> Zone:
        """A zone around the image of a set without lines, given the image of each of its rays."""
        signs = [self._signs[ray] for ray in rays]
        weak = level = -1
        for each in signs:
            weak &= each.not_negative
            level &= each.zero
        strict = _strictly_met(shape, signs, weak)
        if self._facets:
            kept = [*_closest(weak & ~level, signs), *_closest(strict, signs)]
        else:
            kept, strict = [], strict & self._strict_tests
        kept += _members(weak & self._weak_tests | strict & self._strict_tests)
        bounds = (Inequality(self._forms[bit], bool(strict >> bit & 1)) for bit in kept)
        return *self._basis(level & self._equations), *bounds

    def _basis(self, level: Forms) -> Iterator[Inequality]:
        """The simplest equations from which it follows that all these forms are 0."""
        solutions = _AXES
        while level:
            form = self._forms[_first(level)]
            yield Inequality(form, False)
            yield Inequality(tuple([-x for x in form]), False)
            solutions, implied = _solving(form, solutions), -1
            for line in solutions:
                implied &= self._signs[line].zero
            level &= ~implied


def _solving(form: Form, lines: list[Vector]) -> list[Vector]:
    """A basis of that part of a linear space on which a form is 0."""
    values = [dot(form, line) for line in lines]
    slope, pivot = next(pair for pair in zip(values, lines, strict=True) if pair[0])
    return [
        whole([slope * x - value * y for x, y in zip(line, pivot, strict=True)]) if value else line
        for value, line in zip(values, lines, strict=True)
        if line is not pivot
    ]


def _strictly_met(shape: Polyhedron, signs: list[Signs], weak: Forms) -> Forms:
    """A form is positive on the set if the rays at which it is 0 all lie on one strict cut."""
    strict = 0
    for cut in _members(shape.strict):
        off_cut = weak
        for each, touches in zip(signs, shape.touches, strict=True):
            if not touches >> cut & 1:
                off_cut &= each.positive
        strict |= off_cut
    return strict


def _closest(forms: Forms, signs: list[Signs]) -> Iterator[int]:
    """For each largest set of rays at which one of these forms is 0, the simplest such form."""
    while forms:
        touching, elsewhere = forms, 0
        for each in signs:
            if narrower := touching & each.zero:
                touching = narrower
            else:
                elsewhere |= each.zero
        if any(touching & each.zero for each in signs):
            yield _first(touching)
        forms &= elsewhere


def _first(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield _first(bits)
        bits &= bits - 1


def _bits(flags: Sequence[bool]) -> Forms:
    return int("".join("01"[flag] for flag in reversed(flags)), 2)


def _intricacy(form: Form) -> tuple[int, int, Form]:
    _, target_a, _, target_b, _ = form
    return sum(map(abs, form)), abs(target_a) + abs(target_b), form


def stencils(line: Line) -> Iterator[Stencil]:
    """Ever finer ones: what the table tests and aims at, then all with small coefficients."""
    lengths = lengths_of(line)
    aims = list(aiming_forms(lengths))
    offsets = {abs(length.of_delta) for length in lengths} - {0}
    aimed = {each for form, offset in aims for each in _in_either_unit(form, offset)}
    both_moved = {
        whole((sign * a, *slopes, sign * b))
        for (_, *slopes), a, b, sign in product(DIFFERENCES, offsets, offsets, _SIGNS)
    }
    equations = {*aimed, *both_moved, *((*form, 0) for form in DIFFERENCES)}
    yield Stencil(_tests(line, DIFFERENCES[:1]), equations, facets=False)
    tests = _tests(line, DIFFERENCES)
    own = sorted({*line.thresholds, *offsets} - {1, 2})[:_MOST_CONSTANTS]
    for constants in ([1, 2], [1, 2, 3, *own]):
        marks = {sign * mark for mark in (0, *constants) for sign in _SIGNS}
        forms = equations | {tuple(-x for x in form) for form in equations}
        for constant, of_unit in product(marks, repeat=2):
            first, scale, last = whole((constant, 1, of_unit))
            multiples = range(-2 * scale, 2 * scale + 1, scale)
            forms |= {whole((first, *each, last)) for each in product(multiples, repeat=3)}
        yield Stencil(tests, {form for form in forms if any(form[1:])}, facets=True)


def _in_either_unit(form: Form, offset: Fraction) -> Iterator[Form]:
    """The form and its negative, less this many of one unit."""
    for sign in _SIGNS:
        slopes = [sign * x for x in form[1:]]
        yield whole((-offset, *slopes, 0))
        yield whole((0, *slopes, -offset))


def _tests(line: Line, measured: Sequence[Form]) -> set[Inequality]:
    """The order of the points, and how some differences lie to where an action changes."""
    tests = {Inequality((*form, 0), strict) for form in DIFFERENCES for strict in (False, True)}
    spans = bands(line.thresholds)
    for band in {
        seen.band
        for seen, action in line.table.items()
        if seen.band and action != line.table.get(seen._replace(band=seen.band - 1))
    }:
        forms = (each for form in measured for each in _in_either_unit(form, spans[band].low))
        tests |= {Inequality(form, not spans[band].has_low) for form in forms}
    return {*tests, *(test.negated() for test in tests), Inequality((-1, 0, 0, 0, 1), False)}
