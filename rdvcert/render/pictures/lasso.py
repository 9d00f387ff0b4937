"""The `lasso` view: the stem and the cycle alone, wound like a snake so that they fit a page."""

import math
from collections.abc import Sequence

from rdvcert.certificate.notation import state_text
from rdvcert.certificate.types import Certificate, Counterexample
from rdvcert.render.pictures.cards import (
    CYCLE,
    STEM,
    Cards,
    Role,
    card,
    event_keys,
    step_text,
)
from rdvcert.render.pictures.diagram import Diagram, Edge, Layout, Node, Route
from rdvcert.render.pictures.figure import Figure, verdict_figure
from rdvcert.render.pictures.shapes import MUTED, Point, Shape, column, label
from rdvcert.render.story import tell

_WIDTH = 900
_ROW_GAP = 42
_HEAD = 8
_BEND = 10
_LANE = 26  # from the boxes to the arrow that closes the cycle


def lasso_figure(certificate: Certificate, counterexample: Counterexample) -> Figure:
    lasso, cards = counterexample.lasso, Cards.of(certificate)
    states, loop = lasso.states[:-1], len(lasso.stem)
    roles = [Role.STEM] * loop + [Role.CYCLE] * len(lasso.cycle)
    faces = [cards.face(state) for state in states]
    widest = max(face.width for face in faces)
    nodes = [
        Node(card(face.widened(widest + 5 * bool(index)), role, not index), state_text(state))
        for index, (state, face, role) in enumerate(zip(states, faces, roles, strict=True))
    ]
    edges, labels = [], []
    for index, (script, _) in enumerate(lasso.stem + lasso.cycle):
        stroke = STEM if index < loop else CYCLE
        lines = [label(str(index + 1), 9, MUTED), label(step_text(script), 10)]
        labels.append(column(lines, 0, centered=True))
        target = index + 1 if index + 1 < len(states) else loop
        edges.append(Edge(index, target, stroke._replace(width=1.5), labels[-1]))
    layout = _snake(nodes[0].shape, labels, loop)
    legend = cards.keys(states, (), roles)
    legend += event_keys(arrow.script for arrow in lasso.stem + lasso.cycle)
    caption = "The abstract states along the counterexample. Each arrow has its step's number, "
    caption += f"robot and event. {' '.join(tell(certificate, counterexample).ending)}"
    return verdict_figure(certificate, Diagram(nodes, edges, layout=layout), legend, caption)


def _snake(box: Shape, labels: Sequence[Shape], loop: int) -> Layout:
    """The cycle begins at the left of a row, and the stem winds down to it."""
    length = len(labels) - loop
    widest = max(each.width for each in labels)
    pitch = complex(box.width + widest + 22, box.height + _ROW_GAP)
    most = max(2, int(_WIDTH // pitch.real))
    columns = min(most, math.ceil(length / 2))
    cells = [_cell(index, most) for index in range(-loop, 0)]
    cells += [_cell(index, columns) for index in range(length)]
    half = complex(box.width, box.height) / 2 + 1.5 + 1.5j
    corner = complex(labels[-1].width + _LANE + 8, 8) + half
    centers = [corner + complex(x * pitch.real, (y - cells[0][1]) * pitch.imag) for x, y in cells]
    routes = [
        _straight(centers[index], centers[index + 1], half, labels[index])
        for index in range(len(labels) - 1)
    ]
    # In a row that runs rightward, the way to the left is blocked by the boxes before the last.
    blocked = cells[-1][0] > 0 and cells[-1][1] % 2 == 0
    routes.append(_closing(centers[-1], centers[loop], half, labels[-1], blocked))
    right = max(center.real for center in centers) + max(half.real, widest + 8)
    bottom = centers[-1].imag + half.imag + (_LANE if blocked else 4)
    return Layout(complex(right, bottom), centers, routes)


def _cell(index: int, columns: int) -> tuple[int, int]:
    row, place = divmod(index, columns)
    return columns - 1 - place if row % 2 else place, row


def _straight(start: Point, end: Point, half: Point, text: Shape) -> Route:
    level = start.imag == end.imag
    reach = _toward(start, end, half.real if level else half.imag) - start
    aside = -1j * (text.height / 2 + 3) if level else text.width / 2 + 7
    return _route([start + reach, end - reach], (start + end) / 2 + aside)


def _closing(last: Point, first: Point, half: Point, text: Shape, blocked: bool) -> Route:
    if last == first:  # a cycle of one step leaves and enters the same side
        last, first = last + 11j, first - 11j
    lane = first.real - half.real - _LANE
    start = [last - half.real]
    if blocked:
        start = [last + half.imag * 1j, last + (half.imag + _LANE - 4) * 1j]
    low, high = complex(lane, start[-1].imag), complex(lane, first.imag)
    return _route([*start, low, high, first - half.real], (low + high) / 2 - text.width / 2 - 6)


def _route(corners: Sequence[Point], text: Point) -> Route:
    """Straight lines with round corners, as one Bézier curve."""
    base = _toward(corners[-1], corners[-2], _HEAD)
    curve = [corners[0]]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        entry = _toward(corner, before, _BEND)
        curve += [curve[-1], entry, entry, corner, corner, _toward(corner, after, _BEND)]
    return Route([*curve, curve[-1], base, base], base, corners[-1], text)


def _toward(start: Point, end: Point, distance: float) -> Point:
    return start + (end - start) / abs(end - start) * distance
