"""An affine potential for each zone: never negative, never rising, and falling where it can."""

from math import lcm
from typing import NamedTuple

from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.crossings import BaseChart, Crossing
from rdvcert.explore.zones.highs import Method
from rdvcert.explore.zones.polyhedra import Vector, dot
from rdvcert.explore.zones.solver import Program, rational
from rdvcert.linear.inequalities import Form


class Potentials(NamedTuple):
    forms: dict[int, Form]
    """By zone."""
    falling: set[Crossing]
    """Where they fall by 1 or more."""


NO_POTENTIALS = Potentials({}, set())


def best_potentials(
    chart: BaseChart, crossings: tuple[Crossing, ...], method: Method
) -> Potentials:
    """Those that fall on as many crossings as possible, by a linear program."""
    if not crossings:
        return NO_POTENTIALS
    program = Program(method)
    zones = dict.fromkeys(crossing.source for crossing in crossings)
    unknowns = {zone: program.unknowns(chart.no_motion.width) for zone in zones}
    falls = program.unknowns(len(crossings), 0, 1)
    for zone, own in unknowns.items():
        for ray in chart.shape(zone).rays:
            program.require(zip(own, ray, strict=False))
    for fall, crossing in zip(falls, crossings, strict=True):
        tick()
        source, target = unknowns[crossing.source], unknowns[crossing.into.zone]
        for before, after in crossing.ends:
            left = zip(target, (-x for x in after), strict=True)
            program.require([*zip(source, before, strict=True), *left, (fall, -before[0])])
    values = program.maximize(dict.fromkeys(falls, 1))
    if values is None or max(values[fall] for fall in falls) < 0.5:
        return NO_POTENTIALS
    exact = {zone: [rational(values[x]) for x in own] for zone, own in unknowns.items()}
    scale = lcm(*(x.denominator for own in exact.values() for x in own))
    forms = {zone: tuple(int(x * scale) for x in own) for zone, own in exact.items()}
    if falling := _falling(chart, forms, crossings):
        return Potentials(forms, falling)
    if method is Method.INTERIOR:  # the other method's numbers may round better
        return best_potentials(chart, crossings, Method.SIMPLEX)
    return NO_POTENTIALS


def _falling(
    chart: BaseChart, forms: dict[int, Form], crossings: tuple[Crossing, ...]
) -> set[Crossing]:
    """Exactly. None fall if rounding has spoiled the potentials."""
    if any(dot(form, ray) < 0 for zone, form in forms.items() for ray in chart.shape(zone).rays):
        return set()
    falling = set()
    for crossing in crossings:
        tick()
        source, target = forms[crossing.source], forms[crossing.into.zone]
        drops = [(dot(source, x) - dot(target, y), x[0]) for x, y in crossing.ends]
        if any(drop < 0 for drop, _ in drops):
            return set()
        if all(drop >= one for drop, one in drops):
            falling.add(crossing)
    return falling


def narrowing(crossings: tuple[Crossing, ...]) -> set[Crossing]:
    """Those on which one potential falls that needs no program: the width of the four points.

    It is affine in each zone, as that fixes their order. None fall if it can rise.
    """
    falling = set()
    for crossing in crossings:
        tick()
        drops = [(_width(before) - _width(after), before[0]) for before, after in crossing.ends]
        if any(drop < 0 for drop, _ in drops):
            return set()
        if all(drop > 0 for drop, one in drops if one):  # some multiple falls by 1
            falling.add(crossing)
    return falling


def _width(ray: Vector) -> int:
    _, target_a, position_b, target_b, *_ = ray
    return max(0, target_a, position_b, target_b) - min(0, target_a, position_b, target_b)
