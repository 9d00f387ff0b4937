"""Convex sets with strict and weak bounds, by their corners: the double description method.

A set in the five unknowns of a case is kept as a cone in six. Its rays are the corners, whose first
entry is positive, and the directions without end, whose first entry is 0. Cutting sets is the inner
loop of zones, so its sums are written out.
"""

from collections.abc import Iterable
from math import gcd
from operator import mul
from typing import NamedTuple

from rdvcert.linear.inequalities import Form, Inequality

Vector = tuple[int, ...]


def dot(form: Form, vector: Vector) -> int:
    total: int = sum(map(mul, form, vector))
    return total


def _dots(form: Form, vectors: list[Vector]) -> list[int]:
    a, b, c, d, e, f = form
    if e or f:
        return [a * u + b * v + c * w + d * x + e * y + f * z for u, v, w, x, y, z in vectors]
    return [a * u + b * v + c * w + d * x for u, v, w, x, _, _ in vectors]


def _mix(weight: int, vector: Vector, other_weight: int, other: Vector) -> Vector:
    a, b, c, d, e, f = vector
    u, v, w, x, y, z = other
    mixed = (
        weight * a + other_weight * u,
        weight * b + other_weight * v,
        weight * c + other_weight * w,
        weight * d + other_weight * x,
        weight * e + other_weight * y,
        weight * f + other_weight * z,
    )
    common = gcd(*mixed)
    return tuple([entry // common for entry in mixed]) if common > 1 else mixed


class Polyhedron(NamedTuple):
    """Never empty."""

    lines: list[Vector]
    rays: list[Vector]
    touches: list[int]
    """For each ray, the cuts on whose boundary it lies, as bits."""
    strict: int
    """The cuts that are strict."""
    next_cut: int

    def cut_all(self, inequalities: Iterable[Inequality]) -> "Polyhedron | None":
        rest = self
        for inequality in inequalities:
            if (smaller := rest.cut(inequality)) is None:
                return None
            rest = smaller
        return rest

    def cut(self, inequality: Inequality) -> "Polyhedron | None":
        """What meets one more inequality: this very object if all does, `None` if nothing."""
        form, is_strict = inequality
        lines, old_rays, old_touches, strict, bit = self
        values = _dots(form, old_rays)
        along_lines = form[4] or form[5] if lines == _PICK_AXES else lines
        if along_lines and any(slopes := _dots(form, lines)):
            return self._cut_line(slopes, values, is_strict)
        lowest = min(values)
        if lowest >= is_strict or (lowest == 0 and self._excludes_zeros(values)):
            return self
        if max(values) < is_strict:
            return None
        rays, touches, inside, outside = [], [], [], []
        for ray, value, touched in zip(old_rays, values, old_touches, strict=True):
            if value < 0:
                outside.append((ray, value, touched))
            else:
                rays.append(ray)
                touches.append(touched if value else touched | bit)
                if value:
                    inside.append((ray, value, touched))
        for other_ray, value, touched in inside:
            for ray, below, other_touched in outside:
                # Two rays span an edge unless a third lies on all the boundaries that they share.
                edge, on_edge = touched & other_touched, 0
                for each in old_touches:
                    if each & edge == edge:
                        on_edge += 1
                        if on_edge > 2:
                            break
                else:
                    rays.append(_mix(value, ray, -below, other_ray))
                    touches.append(edge | bit)
        excluded = strict = strict | bit * is_strict
        for touched in touches:
            excluded &= touched
        return None if excluded else Polyhedron(lines, rays, touches, strict, bit << 1)

    def _cut_line(self, slopes: list[int], values: list[int], is_strict: bool) -> "Polyhedron":
        """Slide all else along a line onto the boundary. Half of the line is a new ray."""
        slope = next(filter(None, slopes))
        line, weight, bit = self.lines[slopes.index(slope)], abs(slope), self.next_cut
        half = line if slope > 0 else tuple([-x for x in line])
        lines = [
            _mix(weight, other, -value, half) if value else other
            for other, value in zip(self.lines, slopes, strict=True)
            if other is not line
        ]
        rays = [
            _mix(weight, ray, -value, half) if value else ray
            for ray, value in zip(self.rays, values, strict=True)
        ]
        touches = [each | bit for each in self.touches]
        strict = self.strict | bit * is_strict
        return Polyhedron(lines, [*rays, half], [*touches, bit - 1], strict, bit << 1)

    def _excludes_zeros(self, values: list[int]) -> bool:
        """Whether a strict cut excludes the whole face of the rays whose value is 0."""
        excluded = self.strict
        for value, touched in zip(values, self.touches, strict=True):
            if not value:
                excluded &= touched
        return bool(excluded)


_ORIGIN, *_AXES = (tuple(int(i == j) for j in range(6)) for i in range(6))
_PICK_AXES = _AXES[3:]  # the lines of a zone, in which the adversary has picked nothing yet

SPACE = Polyhedron(_AXES, [_ORIGIN], [0], 1, 2)
"""Everything. Its one cut keeps the first entry positive."""
