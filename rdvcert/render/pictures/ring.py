"""Colors on a ring, where every arrow leads to the next color or back to its own."""

import cmath
import math
from collections.abc import Sequence
from itertools import combinations

from rdvcert.render.pictures.diagram import Edge, Layout, Route
from rdvcert.render.pictures.shapes import Point, Shape

_HEAD = 8
_LOOP = 44  # how far a loop's control points stand off
_GAP = 5

Extent = tuple[Point, Point]
"""A rectangle's center and half of its size."""


def is_ring(count: int, edges: Sequence[Edge]) -> bool:
    steps = [(edge.target - edge.source) % count for edge in edges]
    return count > 2 and set(steps) <= {0, 1} and steps.count(1) == count


def ring_layout(count: int, diameter: float, edges: Sequence[Edge]) -> Layout:
    """Clockwise from the top, on the smallest ring on which no two labels touch."""
    reach, radius = diameter / 2 + 2, (diameter + 56) * count / math.tau + 14
    angles = [math.tau * index / count - math.pi / 2 for index in range(count + 1)]
    while True:
        centers = [cmath.rect(radius, angle) for angle in angles[:-1]]
        routes = [
            _loop(centers[edge.source], reach, edge.label)
            if edge.source == edge.target
            else _arc(radius, angles[edge.source], angles[edge.source + 1], reach, edge.label)
            for edge in edges
        ]
        extents = [(center, reach * (1 + 1j)) for center in centers] + [
            (route.label or 0j, _half(edge.label))
            for edge, route in zip(edges, routes, strict=True)
        ]
        if not any(_touch(*pair) for pair in combinations(extents, 2)):
            break
        radius *= 1.1
    extents.append((0j, radius * (1 + 1j)))
    corners = [center + side * half for center, half in extents for side in (-1, 1)]
    low = complex(min(p.real for p in corners), min(p.imag for p in corners))
    high = complex(max(p.real for p in corners), max(p.imag for p in corners))
    moved = [
        Route([p - low for p in curve], base - low, tip - low, (text or 0j) - low)
        for curve, base, tip, text in routes
    ]
    return Layout(high - low, [center - low for center in centers], moved)


def _arc(radius: float, start: float, end: float, reach: float, text: Shape | None) -> Route:
    first, last = start + reach / radius, end - (reach + _HEAD) / radius
    a, b = cmath.rect(radius, first), cmath.rect(radius, last)
    handle = 4 / 3 * math.tan((last - first) / 4) * 1j  # the usual Bézier curve for an arc
    middle = cmath.rect(radius, (start + end) / 2)
    tip = cmath.rect(radius, end - reach / radius)
    return Route([a, a + a * handle, b - b * handle, b], b, tip, _outside(middle, text))


def _loop(center: Point, reach: float, text: Shape | None) -> Route:
    out = center / abs(center)
    leave, enter = out * cmath.rect(1, -0.5), out * cmath.rect(1, 0.5)
    base, far = center + enter * (reach + _HEAD), reach + _LOOP
    curve = [center + leave * reach, center + leave * far, center + enter * far, base]
    apex = center + out * (reach + _LOOP * 0.6)
    return Route(curve, base, center + enter * reach, _outside(apex, text))


def _outside(point: Point, text: Shape | None) -> Point:
    """The center of a label that stands clear of a point, away from the ring."""
    out, half = point / abs(point), _half(text)
    # The label's nearest corner, or the middle of a side where the ring runs level or upright.
    x, y = (max(-1.0, min(1.0, 3 * part)) for part in (out.real, out.imag))
    return point + out * _GAP + complex(x * half.real, y * half.imag)


def _half(text: Shape | None) -> Point:
    return complex(text.width, text.height) / 2 if text else 0j


def _touch(one: Extent, other: Extent) -> bool:
    apart, room = one[0] - other[0], one[1] + other[1]
    return abs(apart.real) < room.real + 2 and abs(apart.imag) < room.imag + 2
