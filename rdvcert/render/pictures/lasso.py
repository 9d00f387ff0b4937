"""The `lasso` view: the stem and the cycle alone, wound like a snake so that they fit a page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rdvcert.certificate.claims import Certificate
from rdvcert.model.schedulers import Script
from rdvcert.render.pictures.cards import (
    CYCLE,
    LETTERS,
    STEM,
    Cards,
    Role,
    card,
    event_keys,
    step_text,
)
from rdvcert.render.pictures.diagram import Diagram, Edge, Layout, Node, Route, bent_route, toward
from rdvcert.render.pictures.figure import Figure, verdict_figure
from rdvcert.render.pictures.listing import listing
from rdvcert.render.pictures.shapes import MUTED, Point, Shape, column, label
from rdvcert.render.pictures.sketch import Sketch, abstract_sketch, real_sketch
from rdvcert.render.story import Frame, Story
from rdvcert.spec.algorithm import Span

_WIDTH = 900
_ROW_GAP = 42
_LANE = 26  # from the boxes to the arrow that closes the cycle


def lasso_figures(certificate: Certificate, story: Story, room: float | None) -> Iterator[Figure]:
    """With a room to keep to, lists follow the boxes and arrows."""
    cards, loop, ending = Cards.of(certificate), story.loop, " ".join(story.ending)
    states = [_sketch(story, frame) for frame in story.frames]
    scripts = [frame.script for frame in story.frames if frame.script]
    roles = [Role.STEM] * loop + [Role.CYCLE] * (len(scripts) - loop)
    if story.frames[0].state:
        what = "The abstract states along the counterexample."
    else:
        what = "The real robots along the counterexample, with the distances of its first lap."
    yield verdict_figure(
        certificate,
        _diagram(cards, states[:-1], scripts, roles, room),
        cards.keys(states[:-1], (), roles) + event_keys(scripts),
        f"{what} Each arrow has its step's number, robot and event. {ending}",
    )
    if not room:
        return
    cards = replace(cards, phases=False)
    caption = f"{what} Each line has a step's number, robot and event, and what it leads to"
    for shown, lack in ((states, ""), (list(map(_present, states)), ", without next colors")):
        legend = [*cards.keys(shown, (), {Role.STEM, Role.CYCLE})[1:], LETTERS]
        drawing = listing(cards, shown, scripts, loop)
        yield verdict_figure(certificate, drawing, legend, f"{caption}{lack}. {ending}")


def _present(state: Sketch) -> Sketch:
    a, b = (robot._replace(next_color=robot.color) for robot in (state.a, state.b))
    return state._replace(a=a, b=b)


def _diagram(
    cards: Cards,
    states: Sequence[Sketch],
    scripts: Sequence[Script],
    roles: Sequence[Role],
    room: float | None,
) -> Diagram:
    faces = [cards.face(state) for state in states]
    widest, loop = max(face.width for face in faces), roles.index(Role.CYCLE)
    nodes = [
        Node(card(face.widened(widest + 5 * bool(index)), role, not index), state.name)
        for index, (state, face, role) in enumerate(zip(states, faces, roles, strict=True))
    ]
    edges, labels = [], []
    for index, script in enumerate(scripts):
        stroke = STEM if index < loop else CYCLE
        lines = [label(str(index + 1), 9, MUTED), label(step_text(script), 10)]
        labels.append(column(lines, 0, centered=True))
        target = index + 1 if index + 1 < len(states) else loop
        edges.append(Edge(index, target, stroke._replace(width=1.5), labels[-1]))
    diagram = Diagram(nodes, edges)
    layout = _snake(nodes[0].shape, labels, loop, room and room - diagram.frame)
    return replace(diagram, layout=layout)


def _sketch(story: Story, frame: Frame) -> Sketch:
    controls = story.narrator.controls
    if frame.state:
        return abstract_sketch(controls, frame.state)
    ruler = story.narrator.ruler
    distance = ruler.read(frame.gap)
    exactly = Span(distance, True, distance, True)
    return real_sketch(controls, frame.control, frame.real, exactly, ruler.unit)


def _snake(box: Shape, labels: Sequence[Shape], loop: int, room: float | None) -> Layout:
    """As many boxes side by side as the room allows."""
    pitch = box.width + max(each.width for each in labels) + 22
    for most in range(max(2, int((room or _WIDTH) // pitch) + bool(room)), 0, -1):
        layout = _wound(box, labels, loop, most)
        if room is None or layout.size.real <= room:
            break
    return layout


def _wound(box: Shape, labels: Sequence[Shape], loop: int, most: int) -> Layout:
    """The cycle begins at the left of a row, and the stem winds down to it."""
    length = len(labels) - loop
    widest = max(each.width for each in labels)
    pitch = complex(box.width + widest + 22, box.height + _ROW_GAP)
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
    line, place = divmod(index, columns)
    return columns - 1 - place if line % 2 else place, line


def _straight(start: Point, end: Point, half: Point, text: Shape) -> Route:
    level = start.imag == end.imag
    reach = toward(start, end, half.real if level else half.imag) - start
    aside = -1j * (text.height / 2 + 3) if level else text.width / 2 + 7
    return bent_route([start + reach, end - reach], (start + end) / 2 + aside)


def _closing(last: Point, first: Point, half: Point, text: Shape, blocked: bool) -> Route:
    if last == first:  # a cycle of one step leaves and enters the same side
        last, first = last + 11j, first - 11j
    lane = first.real - half.real - _LANE
    start = [last - half.real]
    if blocked:
        start = [last + half.imag * 1j, last + (half.imag + _LANE - 4) * 1j]
    low, high = complex(lane, start[-1].imag), complex(lane, first.imag)
    return bent_route([*start, low, high, first - half.real], (low + high) / 2 - text.width / 2 - 6)
