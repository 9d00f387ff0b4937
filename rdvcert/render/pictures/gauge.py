"""The distance between the robots over time, against the thresholds that the rules test."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

from rdvcert.model.schedulers import ROBOTS
from rdvcert.render.markup import Markup
from rdvcert.render.pictures.figure import Key
from rdvcert.render.pictures.plot import Plot, short
from rdvcert.render.pictures.shapes import (
    FAINT,
    INK,
    MUTED,
    PAPER,
    Point,
    Stroke,
    disc,
    label,
    line,
    symbol,
)
from rdvcert.render.story import Story
from rdvcert.render.story.narrator import Narrator
from rdvcert.spec.algorithm import Unit
from rdvcert.spec.printer import multiple_text

_CURVE = Stroke(INK, 1.6)
_THRESHOLD = Stroke("#7b3fa0", 1, "5 3")
_LIMIT = Stroke("#0b7c7c", 1.2, "1.5 2.5")
_LEVEL = Stroke(FAINT, 0.7)
_FAR = 4  # a threshold this many times the greatest distance would flatten the curve


def length_text(distance: Fraction, unit: str) -> str:
    text = short(distance)
    return multiple_text(distance, unit) if text == str(distance) else f"{text}{unit}"


def _thresholds(narrator: Narrator) -> dict[Fraction, str]:
    """Where they lie by the ruler, with their names. In own units, each robot has its own."""
    world, ruler = narrator.world, narrator.ruler
    if not world.controls.framing.units:
        return {each: length_text(each, ruler.unit) for each in world.controls.thresholds}
    names = defaultdict(list)
    owners = [""] if world.unit(0) == world.unit(1) else [f"{name}'s " for name in ROBOTS]
    for (robot, owner), each in product(enumerate(owners), world.controls.thresholds):
        names[each * world.unit(robot)].append(owner + multiple_text(each, Unit.OWN))
    return {level: " = ".join([*names[level], short(level)]) for level in sorted(names)}


def _dot(center: Point) -> Markup:
    return disc(center, 2.6, PAPER, Stroke(INK, 1.2))


class Gauge:
    def __init__(self, story: Story, plot: Plot, height: float) -> None:
        self.height = height
        self._ruler = story.narrator.ruler
        greatest = max(self._distances(plot))
        limit = story.trend.limit if story.trend else None
        self._names = thresholds = _thresholds(story.narrator)
        self._levels = {t: _THRESHOLD for t in thresholds if t <= _FAR * max(greatest, Fraction(1))}
        self._beyond = [t for t in thresholds if t not in self._levels]
        if limit:
            self._levels.setdefault(limit, _LIMIT)
        self._high = max([greatest, *self._levels]) or Fraction(1)
        instants = zip(self._distances(plot), *plot.poses, strict=True)
        seen = [distance for distance, a, b in instants if a.sight or b.sight]
        self._ticks: list[Fraction] = []
        for level in (*self._levels, Fraction(0), self._high, *seen):
            if all(abs(self._y(level, 0) - self._y(tick, 0)) >= 11 for tick in self._ticks):
                self._ticks.append(level)

    @property
    def labels(self) -> list[str]:
        return list(map(self._name, self._ticks))

    def _name(self, level: Fraction) -> str:
        return self._names.get(level) or length_text(level, self._ruler.unit)

    def _distances(self, plot: Plot) -> list[Fraction]:
        return [self._ruler.read(a - b) for a, b in zip(*plot.true, strict=True)]

    def _y(self, distance: Fraction, top: float) -> float:
        return top + self.height * float(1 - distance / self._high)

    def levels(self, top: float) -> Iterator[tuple[float, Stroke, str]]:
        """Each level line, with its label if there is room for one."""
        for level in dict.fromkeys((*self._ticks, *self._levels)):
            text = self._name(level) if level in self._ticks else ""
            yield self._y(level, top), self._levels.get(level, _LEVEL), text

    def _points(self, plot: Plot, top: float) -> list[Point]:
        pairs = zip(plot.xs, self._distances(plot), strict=True)
        return [complex(x, self._y(distance, top)) for x, distance in pairs]

    def curve(self, plot: Plot, top: float) -> list[Point]:
        gaps, points = [a - b for a, b in zip(*plot.true, strict=True)], self._points(plot, top)
        curve = points[:1]
        for (last, point), (before, gap) in zip(pairwise(points), pairwise(gaps), strict=True):
            if gap * before < 0:  # the robots pass each other
                x = last.real + (point.real - last.real) * float(before / (before - gap))
                curve.append(complex(x, top + self.height))
            curve.append(point)
        return curve

    def looks(self, plot: Plot, top: float) -> list[Point]:
        instants = zip(self._points(plot, top), *plot.poses, strict=True)
        return [point for point, a, b in instants if a.sight or b.sight]

    def draw(self, plot: Plot, top: float, right: float) -> Iterator[Markup]:
        left = plot.xs[0]
        yield label("distance", 10, MUTED).at(0, top - 20)
        for y, stroke, text in self.levels(top):
            yield line([complex(left, y), complex(right, y)], stroke)
            if text:
                name = label(text, 10, MUTED if stroke is _LEVEL else stroke.color)
                yield name.at(left - 8 - name.width, y - name.height / 2)
        yield line(self.curve(plot, top), _CURVE)
        yield from map(_dot, self.looks(plot, top))

    def legend(self) -> list[Key]:
        def key(stroke: Stroke, meaning: str) -> Key:
            return Key(symbol(26, 12, line([6j, 26 + 6j], stroke), "- -", stroke.color), meaning)

        dot = symbol(8, 12, _dot(4 + 6j), "○")
        keys = [Key(dot, "the distance that a Look sees")]
        if _THRESHOLD in self._levels.values() or self._beyond:
            beyond = f"; off the scale: {', '.join(map(self._name, self._beyond))}"
            keys.append(
                key(_THRESHOLD, "threshold of the rules" + (beyond if self._beyond else ""))
            )
        if _LIMIT in self._levels.values():
            keys.append(key(_LIMIT, "the limit of the laps"))
        return keys
