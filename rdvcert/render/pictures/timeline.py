"""The `timeline` view: an exact counterexample as a space-time diagram."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, groupby, pairwise

import graphviz

from rdvcert.certificate.types import Certificate, Counterexample
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.render.pictures.cards import CYCLE, CYCLE_TINT, STEM
from rdvcert.render.pictures.figure import Figure, Key, verdict_figure
from rdvcert.render.pictures.lights import OUTLINE, Light, lights_of
from rdvcert.render.pictures.markup import Markup, join, number
from rdvcert.render.pictures.shapes import (
    FAINT,
    INK,
    MUTED,
    PAPER,
    Box,
    Point,
    Shape,
    Stroke,
    arrow,
    disc,
    flow,
    label,
    line,
    patch,
    rectangle,
    symbol,
)
from rdvcert.render.pictures.tracks import Pose, Tracks, tracks_of
from rdvcert.render.story import tell

_TOP, _PLOT = 48, 250  # the first line of positions, and the height from it to the last
_LANES = _TOP + _PLOT + 34
_LANE = 34
_TICK, _WIDTH = 10.5, 700  # the least room for one event, and for all of them
_APART = 6.5  # paths are drawn at least this far apart, or one would hide the other
_PATH = 4.6
_SIGHT = Stroke("#5d6b82", 0.9)
_TARGET = Stroke(INK, 1, "1.5 2.5")
_MEETING = "#aee3bd"
_TINTS = (CYCLE_TINT, "#fff8f1")


def timeline_figure(certificate: Certificate, counterexample: Counterexample) -> Figure:
    story, lights = tell(certificate, counterexample), lights_of(certificate.algorithm.colors)
    timeline = _Timeline(tracks_of(certificate.algorithm, story), lights)
    caption = (
        f"{story.opening} time runs to the right, and each path has the color of its robot's "
        f"light. The cycle is shaded and drawn twice. {story.ending[0]}"
    )
    return verdict_figure(certificate, timeline, timeline.legend(), caption)


class _Timeline:
    def __init__(self, tracks: Tracks, lights: Sequence[Light]) -> None:
        self.tracks = tracks
        self.lights = lights
        self.poses = [[instant.poses[robot] for instant in tracks.instants] for robot in (0, 1)]
        marked = (x for poses in self.poses for p in poses for x in (p.position, p.target))
        self.places = list(dict.fromkeys(x for x in marked if x is not None))
        self.low, self.high = min(self.places), max(self.places)
        self.ticks = self._ticks()
        self.left = max(label(_short(x), 10).width for x in self.ticks) + 46
        self.xs = self._times()
        self.right = self.xs[-1] + 16
        self.true = [self._positions(poses) for poses in self.poses]
        self.paths = self._paths()

    def y(self, position: Fraction) -> float:
        return _TOP + _PLOT * float((self.high - position) / (self.high - self.low))

    def _ticks(self) -> list[Fraction]:
        """The ends of the line, then the positions in the order of their use, while they fit."""
        ticks = [self.low, self.high]
        for position in self.places:
            if all(abs(self.y(position) - self.y(tick)) >= 12 for tick in ticks):
                ticks.append(position)
        return ticks

    def _times(self) -> list[float]:
        """Each instant's place. A real move gets more room, so that it has a slope."""
        shares = [
            2.4 if any(p.event is Event.END and p.target is not None for p in poses) else 1
            for _, poses in self.tracks.instants[1:]
        ]
        unit = max(_TICK, _WIDTH / sum(shares))
        return [self.left + unit * share for share in accumulate(shares, initial=0)]

    def _positions(self, poses: Sequence[Pose]) -> list[Fraction]:
        """Between the places where it is known to be, a mover goes at an even pace."""
        known = [(i, pose.position) for i, pose in enumerate(poses) if pose.position is not None]
        positions = []
        for (first, start), (last, end) in pairwise(known):
            span = self.xs[last] - self.xs[first]
            shares = (Fraction((x - self.xs[first]) / span) for x in self.xs[first:last])
            positions += [start + (end - start) * share for share in shares]
        return positions + [known[-1][1]] * (len(poses) - len(positions))

    def _paths(self) -> list[list[Point]]:
        paths: list[list[Point]] = [[], []]
        side = next((1 if a < b else -1 for a, b in zip(*self.true, strict=True) if a != b), 1)
        for x, a, b in zip(self.xs, *self.true, strict=True):
            side = side if a == b else 1 if a < b else -1
            middle = (self.y(a) + self.y(b)) / 2
            reach = side * max(abs(self.y(a) - self.y(b)), _APART) / 2
            paths[0].append(complex(x, middle + reach))
            paths[1].append(complex(x, middle - reach))
        return paths

    def shape(self) -> Shape:
        parts = [*self._rounds(), *self._axes(), *self._meetings()]
        for layer in (self._targets, self._path, self._looks, self._lane):
            parts += [*layer(0), *layer(1)]
        parts += [*self._names(0, self.left - 10), *self._names(-1, self.right + 10)]
        return Shape(self.right + 16, _LANES + 2 * _LANE + 14, join(parts), Markup())

    def _names(self, instant: int, x: float) -> Iterator[Markup]:
        a, b = (path[instant].imag for path in self.paths)
        reach = math.copysign(max(abs(a - b), 13) / 2, a - b)
        for name, y in zip(ROBOTS, (reach, -reach), strict=True):
            yield label(name, 12, bold=True).around(complex(x, (a + b) / 2 + y))

    def _rounds(self) -> Iterator[Markup]:
        edges = [self._after(instant) for instant in self.tracks.rounds]
        bottom, distances = _LANES + 2 * _LANE - 2, self.tracks.distances
        for done, (start, end) in enumerate(pairwise(edges)):
            yield patch(complex(start), complex(end - start, bottom), _TINTS[done % 2])
            name = label(f"cycle, round {done + 1}", 11, CYCLE.color, bold=True)
            yield name.around(complex((start + end) / 2, 12))
            if distances[done]:
                change = f"distance {_short(distances[done])} → {_short(distances[done + 1])}"
                yield label(change, 10, MUTED).around(complex((start + end) / 2, 26))
        for x in edges:
            yield line([complex(x), complex(x, bottom)], Stroke("#e9b08e", 1))
        if self.tracks.rounds[0]:
            name = label("stem", 11, STEM.color, bold=True)
            yield name.around(complex(min((self.left + edges[0]) / 2, edges[0] - 18), 12))

    def _after(self, instant: int) -> float:
        """A place between this instant and the next."""
        return self.xs[instant] + (_TICK / 2 if instant else 0)

    def _axes(self) -> Iterator[Markup]:
        for position in self.ticks:
            y, text = self.y(position), label(_short(position), 10, MUTED)
            yield line([complex(self.left, y), complex(self.right, y)], Stroke(FAINT, 0.7))
            yield text.at(self.left - 24 - text.width, y - text.height / 2)
        name = label("position", 10, MUTED)
        yield name.at(0, 20)
        y = _LANES + 2 * _LANE + 8
        yield label("step", 10, MUTED).at(0, y - 6)
        steps = groupby(range(1, len(self.xs)), self._step_of)
        starts = [(step, self.xs[next(instants)]) for (step, _), instants in steps]
        roomy = all(after - before >= 19 for (_, before), (_, after) in pairwise(starts))
        for step, x in starts:
            if step % (1 if roomy else 2) == 0:
                yield label(str(step), 9, MUTED).around(complex(x, y))

    def _step_of(self, instant: int) -> tuple[int, int]:
        """The step and the round."""
        return self.tracks.instants[instant].step, sum(r < instant for r in self.tracks.rounds)

    def _together(self) -> list[list[int]]:
        """The runs of instants at which the robots are known to be at one point."""
        positions = [(a.position, b.position) for a, b in zip(*self.poses, strict=True)]
        met = [a is not None and a == b for a, b in positions]
        return [list(run) for same, run in groupby(range(len(met)), met.__getitem__) if same]

    def _meetings(self) -> Iterator[Markup]:
        for run in self._together():
            for position, instants in groupby(run, self.true[0].__getitem__):
                xs = [self.xs[instant] for instant in instants]
                yield _halo(complex(xs[0], self.y(position)), xs[-1] - xs[0])

    def _targets(self, robot: int) -> Iterator[Markup]:
        aimed = 0
        poses = self.poses[robot]
        for instant, pose in enumerate(poses):
            aimed = instant if pose.event is Event.LOOK else aimed
            last = pose.event is Event.END or instant == len(poses) - 1
            if pose.target is not None and last:
                y = self.y(pose.target)
                yield line([complex(self.xs[aimed], y), complex(self.xs[instant], y)], _TARGET)

    def _spans(self, robot: int) -> Iterator[tuple[Light, int, int]]:
        """Each stretch of one color: its light, and the instants at which it begins and ends."""
        poses = self.poses[robot]
        for color, run in groupby(range(len(poses)), lambda instant: poses[instant].color):
            instants = list(run)
            yield self.lights[color], instants[0], min(instants[-1] + 1, len(poses) - 1)

    def _path(self, robot: int) -> Iterator[Markup]:
        end = complex(self.right, self.paths[robot][-1].imag)
        stretches = [
            (light, self._stretch(robot, first, last)) for light, first, last in self._spans(robot)
        ]
        stretches[-1][1].append(end)
        yield line([point for _, points in stretches for point in points], Stroke(INK, _PATH))
        for light, points in stretches:
            yield line(points, Stroke(light.paint, _PATH - 1.8))

    def _stretch(self, robot: int, first: int, last: int) -> list[Point]:
        """A robot at rest makes way for the other at the last moment, or it would seem to move."""
        path, true = self.paths[robot], self.true[robot]
        points = [path[first]]
        for instant in range(first, last):
            here, there, y = path[instant], path[instant + 1], self.y(true[instant])
            if true[instant] == true[instant + 1] and here.imag != there.imag:
                parting = abs(here.imag - y) > abs(there.imag - y)
                jog = complex(here.real + 4, there.imag), complex(there.real - 4, here.imag)
                points.append(jog[0] if parting else jog[1])
            points.append(there)
        return points

    def _looks(self, robot: int) -> Iterator[Markup]:
        for instant, pose in enumerate(self.poses[robot]):
            here, there = self.paths[robot][instant], self.paths[1 - robot][instant]
            if pose.event is Event.END and pose.target is not None:
                reached = pose.position == pose.target
                yield _cross(here if reached else complex(here.real, self.y(pose.target)))
            if pose.sight is None:
                continue
            other = self.poses[1 - robot][instant]
            if abs(there - here) > 18:
                way = (there - here) / abs(there - here)
                aside = way * 2.5j if other.sight else 0  # the arrows of a joint Look keep apart
                yield arrow(
                    here + aside, there + aside - way * (5 if other.sight else 3), _SIGHT, 6
                )
            yield _eye(here, self.lights[pose.sight.color])

    def _lane(self, robot: int) -> Iterator[Markup]:
        y = _LANES + robot * _LANE
        yield label(ROBOTS[robot], 12, bold=True).around(complex(self.left - 10, y + 7))
        spans = list(self._spans(robot))
        for index, (light, first, last) in enumerate(spans):
            start, end = self.xs[first], self.xs[last] if spans[index + 1 :] else self.right
            yield rectangle(
                complex(start, y), complex(end - start, 14), Box(light.paint, OUTLINE, 0)
            )
            for text in (light.name, light.name[:2], light.name[:1]):
                if (name := label(text, 9, light.ink, bold=True)).width + 2 <= end - start:
                    yield name.around(complex((start + end) / 2, y + 7))
                    break
        for x, pose in zip(self.xs, self.poses[robot], strict=True):
            if pose.event:
                idle = pose.event in (Event.BEGIN, Event.END) and pose.target is None
                letter = label(pose.event.value, 9, "#8b94a3" if idle else INK, bold=not idle)
                yield letter.around(complex(x, y + 22))

    def legend(self) -> list[Key]:
        used = sorted({pose.color for poses in self.poses for pose in poses})
        sights = [pose.sight.color for poses in self.poses for pose in poses if pose.sight]
        look = join([arrow(5 + 6j, 30 + 6j, _SIGHT, 6), _eye(5 + 6j, self.lights[sights[0]])])
        keys = [
            Key(flow([self.lights[c].pill for c in sorted({*used, *sights})], 400, 3, 3), "lights"),
            Key(symbol(30, 12, look, "- - →"), "Look; the dot has the color that is seen"),
        ]
        if any(pose.target is not None for poses in self.poses for pose in poses):
            target = join([line([6j, 24 + 6j], _TARGET), _cross(24 + 6j)])
            keys.append(Key(symbol(30, 12, target, "×"), "target, from the Look to the End"))
        if self._together():
            halo = symbol(30, 20, _halo(8 + 10j, 14), "=")
            keys.append(Key(halo, "the robots are at one point"))
        events = "Look, Compute, Begin and End of the move; gray if the robot stays"
        return [*keys, Key(label("L C B E", 9, bold=True), events)]

    def graph(self) -> graphviz.Digraph:
        """The same paths for Graphviz, with every point pinned."""
        graph = graphviz.Digraph(
            graph_attr={"layout": "neato", "inputscale": "72"},
            node_attr={"shape": "plain", "fontname": "Helvetica", "fontsize": "9"},
            edge_attr={"arrowsize": "0.6"},
        )

        def pin(name: str, at: Point, shape: Shape) -> None:
            graph.node(name, f"<{shape.dot}>", pos=f"{number(at.real * 1.5)},{number(-at.imag)}!")

        for index, position in enumerate(self.ticks):
            pin(f"tick{index}", complex(0, self.y(position)), label(_short(position), 10, MUTED))
        for done, instant in enumerate(self.tracks.rounds[:-1]):
            name = label(f"round {done + 1} →", 11, CYCLE.color)
            pin(f"round{done}", complex(self.xs[instant] + 20, 10), name)
        for robot, name in enumerate(ROBOTS):
            for instant, (pose, at) in enumerate(
                zip(self.poses[robot], self.paths[robot], strict=True)
            ):
                pin(f"{name}{instant}", at, label(pose.event or "" if instant else name, 9))
                if instant:
                    paint = self.lights[self.poses[robot][instant - 1].color].paint
                    ends = f"{name}{instant - 1}", f"{name}{instant}"
                    graph.edge(
                        *ends, dir="none", color=f"{INK}:{paint}:{paint}:{INK}", penwidth="1.6"
                    )
                if pose.sight:
                    graph.edge(f"{name}{instant}", f"{ROBOTS[1 - robot]}{instant}", style="dashed")
                if pose.sight and pose.target is not None:
                    pin(
                        f"{name}{instant}target",
                        complex(at.real + 5, self.y(pose.target)),
                        label("×"),
                    )
        return graph


def _eye(center: Point, seen: Light) -> Markup:
    return join([disc(center, 5, PAPER, Stroke(INK, 1)), disc(center, 2.9, seen.paint, OUTLINE)])


def _cross(center: Point) -> Markup:
    bars = [[center - reach, center + reach] for reach in (4 + 4j, 4 - 4j)]
    return join(line(bar, pen) for pen in (Stroke(PAPER, 3.6), Stroke(INK, 1.5)) for bar in bars)


def _halo(start: Point, length: float) -> Markup:
    return rectangle(
        start - 8 - 10j, complex(length + 16, 20), Box(_MEETING, Stroke("none", 0), 10)
    )


def _short(value: Fraction) -> str:
    """Exact, unless that takes too many digits."""
    text = str(value)
    return text if len(text) <= 12 else f"≈{Decimal(value.numerator) / value.denominator:.3g}"
