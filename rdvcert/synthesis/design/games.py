"""A few exact games: real robots on a grid of integers, in search of a cycle that repeats exactly.

Most tables that measure distance fail in this way, and it costs a small part of what zones do.
A mover is seen only where it set out, and a move is whole or stops after δ.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import lcm
from typing import NamedTuple

from rdvcert.certificate.counterexample.types import Execution, Laps
from rdvcert.explore.components import Components
from rdvcert.explore.graph import BOTH_ACT, LABEL_BITS, Graph, label_of
from rdvcert.model.abstraction import UNMARKED
from rdvcert.model.control import Arrive, Control, Controls, Look, Motion, Turn
from rdvcert.model.robots import Body, Choice
from rdvcert.spec.algorithm import LENGTHS, Length, Move, bands

_SIZES = (30, 150, 700)  # nodes, at which cycles are looked for
_HALVINGS = 3  # that a distance of δ can take before it leaves the grid


class _Way(NamedTuple):
    position: int
    target: int


_Ways = tuple[_Way, _Way]
_Node = tuple[Control, _Ways]
"""A stands at 0."""


def play(controls: Controls) -> Execution | None:
    game = _Game(controls)
    graph = Graph(game.starts(), game.successors)
    for size in _SIZES:
        graph.grow(len(graph.nodes) + size)
        components = Components(graph, None)
        if components.has_fair_cycle:
            return game.execution(graph, *components.lasso())
        if graph.complete:
            break
    return None


class _Game:
    def __init__(self, controls: Controls) -> None:
        self._controls = controls
        self._turns = cache(controls.turns)
        lengths = {a.move for a in controls.table.values() if isinstance(a.move, Length)}
        distance = controls.settings.distance
        self._distances = [band.sample for band in bands(controls.thresholds)]
        self._distances = self._distances if distance is None else [distance]
        numbers = [*self._distances, *(part for length in lengths for part in length)]
        self._delta = lcm(*(number.denominator for number in numbers)) << _HALVINGS
        self._thresholds = [int(each * self._delta) for each in controls.thresholds]
        self._lengths = cache(self._length)

    def starts(self) -> Iterator[_Node]:
        for control in self._controls.starts():
            for distance in self._distances:
                gap = int(distance * self._delta)
                yield control, (_Way(0, 0), _Way(gap, gap))

    def successors(self, node: _Node) -> Iterator[tuple[_Node, int]]:
        for turn, ways in self._steps(*node):
            a, b = ways
            is_over = len({*a, *b}) == 1 and self._controls.content(turn.control)
            if not is_over:
                yield _from_a(turn.control, ways), label_of(turn.script, UNMARKED)

    def _steps(self, control: Control, ways: _Ways) -> Iterator[tuple[Turn, _Ways]]:
        for turn in self._turns(control):
            ends = [ways]
            for motion in turn.motions:
                if not (ends := [after for each in ends for after in self._after(each, motion)]):
                    break
            for end in ends:
                yield turn, end

    def _after(self, ways: _Ways, motion: Motion) -> list[_Ways]:
        me, other = ways[motion.robot], ways[1 - motion.robot]
        if isinstance(motion, Look):
            gap = abs(other.position - me.position)
            band = bisect_left(self._thresholds, gap) + bisect_right(self._thresholds, gap)
            if (not gap, band) != (motion.gathered, motion.band):
                return []
            if (length := self._lengths(motion.move, gap)) is None:
                return []
            side = 1 if other.position > me.position else -1
            mine = [me._replace(target=me.position + side * length)]
        elif isinstance(motion, Arrive):
            stops, way = [me.target], me.target - me.position
            if abs(way) > self._delta and not self._controls.settings.rigid:
                stops.append(me.position + (self._delta if way > 0 else -self._delta))
            mine = [_Way(stop, stop) for stop in stops]
        else:
            mine = [me._replace(target=me.position)]
        return [(other, each) if motion.robot else (each, other) for each in mine]

    def _length(self, move: Move | Length, gap: int) -> int | None:
        """`None` if it leaves the grid."""
        of_distance, of_delta = LENGTHS[move] if isinstance(move, Move) else move
        length = of_distance * gap + of_delta * self._delta if gap else Fraction(0)
        return int(length) if length.denominator == 1 else None

    def execution(
        self, graph: Graph[_Node], root: int, stem: list[int], cycle: list[int]
    ) -> Execution:
        """Walk the lasso again, now keeping the place where A stands."""
        control, ways = graph.nodes[root]
        a, b = (
            Body(mind.phase, mind.color, mind.next_color, at, at, at)
            for mind, way in zip(control.minds, ways, strict=True)
            for at in [Fraction(way.position, self._delta)]
        )
        choices = []
        for edge in stem + cycle:
            turn, ways = next(
                (turn, after)
                for turn, after in self._steps(control, ways)
                if label_of(turn.script, UNMARKED) == edge & BOTH_ACT
                and _from_a(turn.control, after) == graph.nodes[edge >> LABEL_BITS]
            )
            control, (x, y) = turn.control, (Fraction(way.position, self._delta) for way in ways)
            choices.append(Choice(turn.script, tuple(seen.other for seen in turn.looks), (x, y)))
        laps = Laps(Fraction(1), ((Fraction(0), Fraction(0)),) * len(cycle))
        loop = len(stem)
        return Execution(Fraction(1), (a, b), tuple(choices[:loop]), tuple(choices[loop:]), laps)


def _from_a(control: Control, ways: _Ways) -> _Node:
    a, b = ways
    return control, (
        _Way(0, a.target - a.position),
        _Way(b.position - a.position, b.target - a.position),
    )
