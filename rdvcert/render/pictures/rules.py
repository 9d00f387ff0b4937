"""The `rules` view: the algorithm as an automaton over its colors."""

from collections import defaultdict
from collections.abc import Sequence

from rdvcert.errors import LimitError
from rdvcert.render.pictures.diagram import Diagram, Edge, Node
from rdvcert.render.pictures.figure import Figure, Key, arrow_key, counted
from rdvcert.render.pictures.lights import Light, lights_of
from rdvcert.render.pictures.markup import join
from rdvcert.render.pictures.metrics import text_width
from rdvcert.render.pictures.shapes import (
    INK,
    MUTED,
    Shape,
    Stroke,
    column,
    disc,
    flow,
    label,
    row,
)
from rdvcert.spec.algorithm import Action, Algorithm, Color, Move, Observation

MAX_ARROWS = 200
_MOST_SIDEWAYS = 4  # colors; a longer chain is too wide for a page
_ARROW = Stroke(INK, 1.2)
_MOVES = {
    Move.STAY: "stay",
    Move.M2H: "move to the midpoint",
    Move.M2O: "move to the other robot",
}


def rules_figure(algorithm: Algorithm) -> Figure:
    lights = lights_of(algorithm.colors)
    cases: dict[tuple[Color, Color], list[Shape]] = defaultdict(list)
    moves = set()
    for me in range(len(lights)):
        for (action, place), others in _cases(algorithm, me).items():
            cases[me, action.color].append(_case(others, place, action.move, lights))
            moves.add(action.move)
    if len(cases) > MAX_ARROWS:
        raise LimitError(
            f"the automaton has {len(cases):,} arrows, and at most {MAX_ARROWS} are drawn"
        )
    diameter = max(46, *(text_width(light.name, 10, bold=True) + 16 for light in lights))
    nodes = [
        Node(_circle(light, diameter), name, round=True)
        for light, name in zip(lights, algorithm.colors, strict=True)
    ]
    edges = [Edge(*ends, _ARROW, column(lines, 3)) for ends, lines in cases.items()]
    legend = [
        arrow_key(_ARROW, "from a robot's color to its next"),
        Key(lights[0].pill, "the color that it sees on the other robot"),
        *(Key(_move(move), meaning) for move, meaning in _MOVES.items() if move in moves),
    ]
    return Figure(
        algorithm.name,
        f"{counted(len(lights), 'color')}, {algorithm.lights} lights",
        Diagram(nodes, edges, sideways=len(lights) <= _MOST_SIDEWAYS),
        legend,
        "Each circle is a robot's own color. An arrow says what the robot must see to take it, "
        "and how it then moves. Where no arrow applies, the robot keeps its color and stays.",
    )


def _cases(algorithm: Algorithm, me: Color) -> dict[tuple[Action, str], list[Color]]:
    """The colors on which a robot takes each action but `skip`, and where it must be, if told."""
    cases = defaultdict(list)
    for other in range(len(algorithm.colors)):
        apart, gathered = (algorithm.table[Observation(me, other, at)] for at in (False, True))
        told = [(apart, "")] if apart == gathered else [(apart, "apart"), (gathered, "gathered")]
        for action, place in told:
            if action != Action(me, Move.STAY):
                cases[action, place].append(other)
    return cases


def _case(others: Sequence[Color], place: str, move: Move, lights: Sequence[Light]) -> Shape:
    rest = [light for color, light in enumerate(lights) if color not in others]
    if not rest:
        seen = [label("any color", 10)]
    elif len(rest) + 1 < len(others):
        seen = [label("any but", 10), *(light.pill for light in rest)]
    else:
        seen = [lights[color].pill for color in others]
    if place:
        seen.append(label(place, 10))
    return row([flow(seen, 170, 3, 2), label("/", 11, MUTED), _move(move)], 4)


def _move(move: Move) -> Shape:
    return label(move.value, 10, bold=True)


def _circle(light: Light, diameter: float) -> Shape:
    center, name = diameter / 2 * (1 + 1j), label(light.name, 10, light.ink, bold=True)
    svg = join([disc(center, diameter / 2, light.paint, _ARROW), name.around(center)])
    return Shape(diameter, diameter, svg, light.pill.dot)
