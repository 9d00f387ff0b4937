"""The graph of controls and zones."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from rdvcert.certificate.zones.types import Fork, Image, Into
from rdvcert.explore.deadline import tick
from rdvcert.explore.graph import Graph, label_of
from rdvcert.explore.zones.atlas import Atlas
from rdvcert.explore.zones.crossings import BaseChart, Crossing
from rdvcert.linear.inequalities import Inequality
from rdvcert.model.abstraction import UNMARKED
from rdvcert.model.control import Control, Motion, Turn
from rdvcert.model.schedulers import Event
from rdvcert.model.zones import AT_REST, Line, Zone, widened

_CONTROLS = 1 << 32  # the graph's code for a node is its zone times this, plus its control's number


class Node(NamedTuple):
    control: Control
    zone: int


class Arc(NamedTuple):
    target: int
    """The number of a node."""
    actors: int
    """As the label of an edge."""
    turn: Turn
    crossing: Crossing


class Entry(NamedTuple):
    """The way from a start into a root."""

    start: Zone
    into: Into


class _Way(NamedTuple):
    """A turn, with what every zone asks of it."""

    turn: Turn
    control: int
    actors: int
    content: bool
    crossings: dict[int, list[Crossing]]
    """By zone, so far. All turns with the same motions share them."""


class _Steps:
    """The steps among codes of nodes."""

    def __init__(self, line: Line, atlas: Atlas) -> None:
        self._line = line
        self._atlas = atlas
        self.controls: list[Control] = []
        self._numbers: dict[Control, int] = {}
        self._ways: dict[int, list[tuple[tuple[Motion, ...], list[_Way]]]] = {}
        self._allows = cache(atlas.allows)
        self._crossings: dict[tuple[Motion, ...], dict[int, list[Crossing]]] = defaultdict(dict)

    def number(self, control: Control) -> int:
        number = self._numbers.setdefault(control, len(self.controls))
        if number == len(self.controls):
            self.controls.append(control)
        return number

    def leaving(self, code: int) -> list[tuple[int, int, Turn, Crossing]]:
        """The steps to nodes that are not final, each with the code there and its actors."""
        zone, source = divmod(code, _CONTROLS)
        steps, gathered = [], self._atlas.chart.gathered
        for turn, control, actors, content, known in self._ways_from(source, zone):
            if (crossings := known.get(zone)) is None:
                crossings = known[zone] = self._atlas.crossings(zone, turn.motions)
            for crossing in crossings:
                after = crossing.into.zone
                if not (content and gathered[after]):
                    steps.append((after * _CONTROLS + control, actors, turn, crossing))
        return steps

    def successors(self, code: int) -> list[tuple[int, int]]:
        return [(target, actors) for target, actors, _, _ in self.leaving(code)]

    def _ways_from(self, source: int, zone: int) -> list[_Way]:
        """Those whose opening can occur."""
        if source not in self._ways:
            tick()
            self._ways[source] = [
                (opening, list(map(self._way, turns)))
                for opening, turns in self._line.known_turns(self.controls[source])
            ]
        found = []
        for opening, ways in self._ways[source]:
            if not opening or self._allows(zone, opening):
                found += ways
        return found

    def _way(self, turn: Turn) -> _Way:
        actors, content = label_of(turn.script, UNMARKED), self._line.content(turn.control)
        return _Way(turn, self.number(turn.control), actors, content, self._crossings[turn.motions])


class Nodes:
    """The reachable nodes that are not final, by their numbers. `graph` grows on demand."""

    def __init__(self, line: Line, chart: BaseChart) -> None:
        self.line = line
        self.chart = chart
        self.atlas = Atlas(line, chart)
        self._steps = _Steps(line, self.atlas)
        enter = cache(self.atlas.enter)
        self.start = _either_side(line, *(enter(zone)[0] for zone in line.start_zones))
        entries = {
            crossing.into.zone * _CONTROLS + self._steps.number(control): Entry(
                start, crossing.into
            )
            for control in line.starts()
            for start in _starts_of(line, control)
            for crossing in enter(start)[1]
            if not (chart.gathered[crossing.into.zone] and line.content(control))
        }
        self.entries = list(entries.values())
        """One for each root."""
        self.graph: Graph[int] = Graph(entries, self._steps.successors)

    def __getitem__(self, number: int) -> Node:
        zone, control = divmod(self.graph.nodes[number], _CONTROLS)
        return Node(self._steps.controls[control], zone)

    def arcs(self, number: int) -> list[Arc]:
        """Out of a node that has been expanded. Few are ever asked for, so none are kept."""
        numbers, steps = self.graph.number, self._steps.leaving(self.graph.nodes[number])
        return [
            Arc(numbers[code], actors, turn, crossing) for code, actors, turn, crossing in steps
        ]


def _either_side(line: Line, right: Image, left: Image = None) -> Image:
    """The image of the start, from those with B to the right of A and to its left."""
    (not_left,) = widened((Inequality((0, 0, 1, 0), False),), line.stance.width)
    return right if left is None else Fork(not_left, right, left)


def _starts_of(line: Line, control: Control) -> list[Zone]:
    """A robot that starts in mid-cycle may have any target. Those on the line can only refute."""
    busy = (
        robot for robot, mind in enumerate((control.a, control.b)) if mind.phase is not Event.LOOK
    )
    free = {bound for robot in busy for bound in widened(AT_REST[robot], line.stance.width)}
    return [tuple(bound for bound in zone if bound not in free) for zone in line.start_zones]
