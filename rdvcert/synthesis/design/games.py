"""A few exact games: real robots at integer points, in search of an execution that fails.

Most tables that measure distance have a cycle that repeats exactly, or lead the robots so close
that they measure nothing any more and then converge for ever. Finding those costs a small part of
what zones do. A mover is seen only where it set out, and a move is whole or stops after δ.
A table that uses frames gets a game for each of a few.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import chain
from math import gcd, inf, lcm
from typing import NamedTuple

from rdvcert.certificate.counterexample.types import Execution
from rdvcert.explore.components import Components
from rdvcert.explore.executions import with_laps
from rdvcert.explore.graph import BOTH_ACT, LABEL_BITS, Graph, label_of
from rdvcert.model.abstraction import UNMARKED
from rdvcert.model.control import Arrive, Control, Controls, Look, Motion, Turn
from rdvcert.model.robots import Body, Choice, Frame, Frames
from rdvcert.spec.algorithm import LENGTHS, Length, Move, Sides, bands

_SIZES = (30, 150, 700, 2000)  # nodes, after each of which cycles are looked for
_HALVINGS = 3  # that a distance of δ can take before it leaves the grid
_ZOOM = 2  # before each step of robots that are close, so that they can halve their distance
_UNITS = ((1, 1), (1, 2), (2, 1))  # of A and B, in δ
_WIDTH = 4  # of such robots' points, in their least integers


class _Way(NamedTuple):
    position: int
    target: int


class _Node(NamedTuple):
    control: Control
    ways: tuple[_Way, _Way]

    @property
    def span(self) -> int:
        a, b = self.ways
        return max(*a, *b) - min(*a, *b)

    def mapped(self, shift: int = 0, times: int = 1, over: int = 1) -> "_Node":
        a, b = (
            _Way((x + shift) * times // over, (y + shift) * times // over) for x, y in self.ways
        )
        return _Node(self.control, (a, b))


def play(controls: Controls) -> Execution | None:
    """The games take turns, so that a small one with a cycle need not wait for a large one."""
    games = [_rounds(_Grid(controls, frames)) for frames in _few_frames(controls)]
    return next(filter(None, (next(game, None) for _ in _SIZES for game in games)), None)


def _few_frames(controls: Controls) -> Iterator[Frames | None]:
    """A faces 1 in all, as B may start on either side."""
    framing = controls.framing
    may_differ = framing.sides and controls.settings.sides is Sides.PRIVATE
    for a, b in _UNITS if framing.units else _UNITS[:1]:
        for facing in (-1, 1) if may_differ else (1,):
            yield (Frame(Fraction(a), 1), Frame(Fraction(b), facing)) if framing else None


def _rounds(grid: "_Grid") -> Iterator[Execution | None]:
    """What the game has come to at each size."""
    close, graph = _Close(grid), Graph(grid.starts(), grid.successors)
    for size in _SIZES:
        graph.grow(len(graph.nodes) + size)
        if (cycles := Components(graph, None)).has_fair_cycle:
            root, stem, cycle = cycles.lasso()
            walk = _Walk(grid, graph.nodes[root])
            walk.follow(grid, _stations(graph, stem + cycle))
            yield walk.execution(len(cycle))
        entries = {close.normal(node): n for n, node in enumerate(graph.nodes) if close.holds(node)}
        shapes = Graph(entries, close.successors)
        shapes.grow(len(entries) + size)
        if (cycles := Components(shapes, None)).has_fair_cycle:
            root, stem, cycle = cycles.lasso()
            start, *way_in = (graph.nodes[n] for n in graph.path_to(entries[shapes.nodes[root]]))
            walk = _Walk(grid, start)
            walk.follow(grid, [(node, None) for node in way_in])
            walk.follow(close, _stations(shapes, stem + cycle))
            yield walk.execution(len(cycle))
        if graph.complete and shapes.complete:
            return
        yield None


def _stations(graph: Graph[_Node], edges: list[int]) -> list[tuple[_Node, int | None]]:
    return [(graph.nodes[edge >> LABEL_BITS], edge & BOTH_ACT) for edge in edges]


class _Grid:
    """Nodes are the same if they differ by a shift. A move off the grid leads nowhere."""

    zoom = 1

    def __init__(self, controls: Controls, frames: Frames | None) -> None:
        self.controls = controls
        self.frames = frames
        units = [frame.unit for frame in frames] if frames else [Fraction(1)] * 2
        self.turns = cache(controls.turns)
        lengths = {a.move for a in controls.table.values() if isinstance(a.move, Length)}
        distance = controls.settings.distance
        levels = tuple(sorted({each * unit for each in controls.thresholds for unit in units}))
        samples = [band.sample for band in bands(levels)]
        self._distances = samples if distance is None else [distance]
        if controls.framing.sides:
            self._distances = [sign * each for each in self._distances for sign in (1, -1)]
        numbers = [*samples, *self._distances, *(part for length in lengths for part in length)]
        self.delta = lcm(*(number.denominator for number in numbers)) << _HALVINGS
        self._units = [int(unit * self.delta) for unit in units]
        self.thresholds = [[int(t * unit) for t in controls.thresholds] for unit in self._units]
        """Those of A, and those of B."""
        self._is_rigid = controls.settings.rigid
        self._lengths = cache(self._length)

    def starts(self) -> Iterator[_Node]:
        for control in self.controls.starts():
            for distance in self._distances:
                gap = int(distance * self.delta)
                yield _Node(control, (_Way(0, 0), _Way(gap, gap)))

    def normal(self, node: _Node) -> _Node:
        a, _ = node.ways
        return node.mapped(-a.position) if a.position else node

    def admits(self, node: _Node) -> bool:
        return node.span > 0 or not self.controls.content(node.control)

    def successors(self, node: _Node) -> Iterator[tuple[_Node, int]]:
        for turn, after in self.steps(node):
            if self.admits(after := self.normal(after)):
                yield after, label_of(turn.script, UNMARKED)

    def steps(self, node: _Node) -> Iterator[tuple[Turn, _Node]]:
        ways = node.ways if self.zoom == 1 else node.mapped(times=self.zoom).ways
        for turn in self.turns(node.control):
            ends = [ways]
            for motion in turn.motions:
                if not (ends := [after for each in ends for after in self._after(each, motion)]):
                    break
            for end in ends:
                yield turn, _Node(turn.control, end)

    def _after(self, ways: tuple[_Way, _Way], motion: Motion) -> list[tuple[_Way, _Way]]:
        (position, target), other = ways[motion.robot], ways[1 - motion.robot]
        if isinstance(motion, Look):
            gap, thresholds = abs(other.position - position), self.thresholds[motion.robot]
            band = bisect_left(thresholds, gap) + bisect_right(thresholds, gap)
            if band != motion.band or (gap == 0) != motion.gathered:
                return []
            sign = 1 if other.position > position else -1
            if (
                motion.side
                and self.frames
                and motion.side != sign * self.frames[motion.robot].facing
            ):
                return []
            if (length := self._lengths(motion.move, gap, self._units[motion.robot])) is None:
                return []
            mine = [_Way(position, position + sign * length)]
        elif isinstance(motion, Arrive):
            mine = [_Way(target, target)]
            if abs(target - position) > self.delta and not self._is_rigid:
                stop = position + (self.delta if target > position else -self.delta)
                mine.append(_Way(stop, stop))
        else:
            mine = [_Way(position, position)]
        return [(other, each) if motion.robot else (each, other) for each in mine]

    def _length(self, move: Move | Length, gap: int, unit: int) -> int | None:
        of_distance, of_delta = LENGTHS[move] if isinstance(move, Move) else move
        length = of_distance * gap + of_delta * unit if gap else Fraction(0)
        return int(length) if length.denominator == 1 else None


class _Close(_Grid):
    """Robots within the first band that make only the three moves, which keep them there.

    Nodes are the same if they differ by a shift or a scale.
    """

    zoom = _ZOOM

    def __init__(self, grid: _Grid) -> None:
        super().__init__(grid.controls, grid.frames)
        self._reach = min(chain(*grid.thresholds), default=inf)
        self.turns, self.thresholds, self._is_rigid = grid.turns, [[], []], True

    def holds(self, node: _Node) -> bool:
        return node.span < self._reach and self.admits(self.normal(node))

    def normal(self, node: _Node) -> _Node:
        a, b = node.ways
        unit = gcd(*(x - a.position for x in (a.target, *b))) or 1
        return node.mapped(-a.position, over=unit)

    def admits(self, node: _Node) -> bool:
        return node.span <= _WIDTH and super().admits(node)

    def _length(self, move: Move | Length, gap: int, unit: int) -> int | None:
        return super()._length(move, gap, unit) if isinstance(move, Move) or not gap else None


class _Walk:
    """Along nodes, keeping the shift and the scale that these drop."""

    def __init__(self, grid: _Grid, start: _Node) -> None:
        self._controls, self._frames = grid.controls, grid.frames
        self._node, self._delta = start, grid.delta
        self._choices: list[Choice] = []
        a, b = (
            Body(mind.phase, mind.color, mind.next_color, at, at, at)
            for mind, at in zip(start.control.minds, self._positions(), strict=True)
        )
        self._start = a, b

    def follow(self, game: _Grid, stations: list[tuple[_Node, int | None]]) -> None:
        """Each node comes with who must act on the way to it, if that matters."""
        for node, actors in stations:
            turn, self._node = next(
                (turn, after)
                for turn, after in game.steps(self._node)
                if game.normal(after) == node and actors in (None, label_of(turn.script, UNMARKED))
            )
            self._delta *= game.zoom
            sees = tuple(seen.other for seen in turn.looks)
            self._choices.append(Choice(turn.script, sees, self._positions()))

    def _positions(self) -> tuple[Fraction, Fraction]:
        a, b = (Fraction(way.position, self._delta) for way in self._node.ways)
        return a, b

    def execution(self, cycle: int) -> Execution:
        """The last so many steps repeat."""
        stem, lap = self._choices[:-cycle], self._choices[-cycle:]
        plain = Execution(Fraction(1), self._start, tuple(stem), tuple(lap), frames=self._frames)
        return with_laps(plain, self._controls)
