"""The `rules` view: the algorithm as an automaton over its colors."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from rdvcert.errors import LimitError
from rdvcert.render.claims import counted
from rdvcert.render.markup import join
from rdvcert.render.pictures.diagram import Diagram, Edge, Node
from rdvcert.render.pictures.figure import Figure, Key, arrow_key
from rdvcert.render.pictures.lights import Light, lights_of
from rdvcert.render.pictures.metrics import text_width
from rdvcert.render.pictures.ring import is_ring, ring_layout
from rdvcert.render.pictures.shapes import (
    INK,
    MUTED,
    Shape,
    Stroke,
    column,
    disc,
    flow,
    gap,
    label,
    row,
)
from rdvcert.render.pictures.sketch import ANYWHERE, TOGETHER, distance_text, hull
from rdvcert.spec.algorithm import (
    Action,
    Algorithm,
    Color,
    Length,
    Move,
    Observation,
    Order,
    Side,
    Span,
    Stop,
    Unit,
    bands,
)
from rdvcert.spec.printer import order_text, side_text

MAX_ARROWS = 200
MEANINGS: dict[Order, str] = {
    Move.STAY: "do not move",
    Move.M2H: "move to the midpoint",
    Move.M2O: "move to the other robot",
    Stop.TERMINATE: "show the new color, then do nothing more",
}

OWN_UNIT = "the robot's own unit"
SIDE = "where the robot sees the other"

_MOST_SIDEWAYS = 4  # colors; a longer chain is too wide for a page
_GUARD_WIDTH = 170
_PLACES = {ANYWHERE: "", TOGETHER: "gathered", bands(())[0]: "apart"}
_ARROW = Stroke(INK, 1.2)
_SIGHTED = (
    "Each circle is a robot's own color. An arrow says what the robot must see to take it, and "
    "how it then moves. Where no arrow applies, the robot keeps its color and stays."
)
_BLIND = (
    "No rule depends on a robot's own color. Each circle is the color that it sees; the arrow "
    "leads to the color that it takes, and says how it then moves."
)


class _Case(NamedTuple):
    source: Color
    others: Sequence[Color]
    """The colors seen. None are listed where the source is the color seen."""
    place: str
    action: Action


def rules_figures(algorithm: Algorithm, room: float | None) -> Iterator[Figure]:
    """With a room to keep to, ever narrower ones follow the first."""
    yield _figure(algorithm, _GUARD_WIDTH, len(algorithm.colors) <= _MOST_SIDEWAYS)
    if room:
        yield from (_figure(algorithm, width, False) for width in (_GUARD_WIDTH, 0))


def _figure(algorithm: Algorithm, guard_width: float, sideways: bool) -> Figure:
    lights, unit = lights_of(algorithm.colors), algorithm.framing.unit
    blind = len(lights) > 1 and all(
        action == algorithm.table[seen._replace(me=0)] for seen, action in algorithm.table.items()
    )
    cases = list(_by_other_color(algorithm) if blind else _by_own_color(algorithm))
    lines = defaultdict(list)
    measures = algorithm.thresholds or any(isinstance(c.action.move, Length) for c in cases)
    for case in cases:
        lines[case.source, case.action.color].append(
            _text(case, lights, guard_width, ":" if measures else "/", unit)
        )
    if len(lines) > MAX_ARROWS:
        raise LimitError(f"the automaton has {len(lines):,} arrows; at most {MAX_ARROWS} are drawn")
    diameter = max(46, *(text_width(light.name, 10, bold=True) + 14 for light in lights))
    nodes = [
        Node(_circle(light, diameter), name, round=True)
        for light, name in zip(lights, algorithm.colors, strict=True)
    ]
    edges = [Edge(*ends, _ARROW, column(texts, 3)) for ends, texts in lines.items()]
    layout = ring_layout(len(nodes), diameter, edges) if is_ring(len(nodes), edges) else None
    diagram = Diagram(nodes, edges, sideways=sideways, layout=layout)
    if sideways and not layout:
        diagram = replace(diagram, layout=diagram.placed())
        diagram = Diagram(nodes, edges) if diagram.is_crowded() else diagram
    if blind:
        legend = [arrow_key(_ARROW, "from the color that a robot sees to the color that it takes")]
    else:
        legend = [arrow_key(_ARROW, "from a robot's color to its next")]
    if any(0 < len(case.others) < len(lights) for case in cases):
        legend.append(Key(lights[0].pill, "the color that it sees"))
    moves = {case.action.move for case in cases}
    legend += [
        Key(_move(move, unit), meaning) for move, meaning in MEANINGS.items() if move in moves
    ]
    if length := next((c.action.move for c in cases if isinstance(c.action.move, Length)), None):
        legend.append(Key(_move(length, unit), "a length: move so far toward the other robot"))
    if measures:
        legend.append(Key(label("d", 10), "the distance between the robots"))
    if algorithm.framing.units:
        legend.append(Key(label(unit, 10), OWN_UNIT))
    if algorithm.framing.sides:
        legend.append(Key(label("left, right", 10), SIDE))
    subtitle = f"{counted(len(lights), 'color')}, {algorithm.lights} lights"
    return Figure(algorithm.name, subtitle, diagram, legend, _BLIND if blind else _SIGHTED)


def _actions(algorithm: Algorithm, me: Color, other: Color) -> list[tuple[Action, str]]:
    """What a robot does on seeing a color, and where it must be if that matters."""
    if not algorithm.framing.sides:
        return [
            (a, _place(algorithm, span)) for a, span in _runs(algorithm, me, other, Side.NEITHER)
        ]
    left, right = (_runs(algorithm, me, other, side) for side in (Side.LEFT, Side.RIGHT))
    actions = [(a, _place(algorithm, span)) for a, span in left if (a, span) in right]
    for side, runs, opposite in ((Side.LEFT, left, right), (Side.RIGHT, right, left)):
        for action, span in runs:
            if (action, span) not in opposite and span != TOGETHER:
                test = "" if span.low == 0 and span.high is None else _place(algorithm, span)
                actions.append((action, f"{side_text(side)}, {test}".rstrip(", ")))
    if left[-1] != right[-1]:  # so no line that is for both sides covers gathered robots
        actions.append((algorithm.table[Observation(me, other, True)], _PLACES[TOGETHER]))
    return actions


def _place(algorithm: Algorithm, span: Span) -> str:
    return _PLACES.get(span, distance_text(span, algorithm.framing.unit))


def _runs(algorithm: Algorithm, me: Color, other: Color, side: Side) -> list[tuple[Action, Span]]:
    """The ranges of distance with one action each. The last is that of gathered robots."""
    spans = [TOGETHER, *bands(algorithm.thresholds)]
    seen = [Observation(me, other, False, band, side) for band in range(len(spans) - 1)]
    actions = [algorithm.table[each] for each in (Observation(me, other, True), *seen)]
    runs = [(action, list(run)) for action, run in groupby(range(len(spans)), actions.__getitem__)]
    return [(action, hull(spans[run[0]], spans[run[-1]])) for action, run in runs[::-1]]


def _by_own_color(algorithm: Algorithm) -> Iterator[_Case]:
    colors = range(len(algorithm.colors))
    for me in colors:
        seen = defaultdict(list)
        for other in colors:
            for action, place in _actions(algorithm, me, other):
                if action != Action(me, Move.STAY):
                    seen[action, place].append(other)
        yield from (_Case(me, others, place, action) for (action, place), others in seen.items())


def _by_other_color(algorithm: Algorithm) -> Iterator[_Case]:
    for other in range(len(algorithm.colors)):
        for action, place in _actions(algorithm, 0, other):
            yield _Case(other, (), place, action)


def _text(case: _Case, lights: Sequence[Light], width: float, divider: str, unit: Unit) -> Shape:
    rest = [light for color, light in enumerate(lights) if color not in case.others]
    if not rest:
        guard = [label("any color," if case.place else "any color", 10)]
    elif len(rest) + 1 < len(case.others):
        guard = [label("any but", 10), *(light.pill for light in rest)]
    else:
        guard = [lights[color].pill for color in case.others]
    if case.place:
        guard.append(label(case.place, 10))
    move = _move(case.action.move, unit)
    if not guard:
        return move
    if width:
        return row([flow(guard, width, 3, 2), label(divider, 11, MUTED), move], 4)
    return column([flow(guard, 100, 3, 2), row([label(divider, 11, MUTED), move]), gap(0, 1)], 1)


def _move(move: Order, unit: Unit) -> Shape:
    return label(order_text(move, unit), 10, bold=True)


def _circle(light: Light, diameter: float) -> Shape:
    center, name = diameter / 2 * (1 + 1j), label(light.name, 10, light.ink, bold=True)
    svg = join([disc(center, diameter / 2, light.paint, _ARROW), name.around(center)])
    return Shape(diameter, diameter, svg, light.pill.dot)
