"""The `timeline` view: an exact counterexample as a space-time diagram."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import graphviz

from rdvcert.certificate.claims import Certificate
from rdvcert.model.robots import Frame
from rdvcert.model.schedulers import ROBOTS
from rdvcert.render.markup import Markup, join
from rdvcert.render.pictures.cards import CYCLE, STEM
from rdvcert.render.pictures.figure import Figure, Key, verdict_figure
from rdvcert.render.pictures.gauge import Gauge, length_text
from rdvcert.render.pictures.lights import OUTLINE, Light, lights_of
from rdvcert.render.pictures.pinned import TINTS, pinned_graph
from rdvcert.render.pictures.plot import Plot, letter, places, short
from rdvcert.render.pictures.shapes import (
    FAINT,
    INK,
    MUTED,
    PAPER,
    Box,
    Shape,
    Stroke,
    arrow,
    column,
    label,
    line,
    patch,
    rectangle,
    symbol,
)
from rdvcert.render.pictures.tracks import tracks_of
from rdvcert.render.story import Story

_TOP = 50  # the first line of positions
_PLOT, _GAUGE = 250, 90  # from that line to the last, and the like for distances
_LANE = 34
_TICK, _TIGHT = 10.5, 7.6  # the least room for one event, and the least on paper
_WIDTH = 700  # the least room for all of them
_RIGHT = 32
_TINY = 24  # a last lap that is no higher than this is drawn again, magnified


def timeline_figure(certificate: Certificate, story: Story, room: float | None) -> Figure:
    timeline = _Timeline(story, lights_of(certificate.algorithm.colors), room)
    strips = ", in strips that each have their own scale" if timeline.cuts[2:] else ""
    caption = (
        f"{story.opening} time runs to the right{strips}, and each path has the color of its "
        f"robot's light. The cycle is shaded and drawn twice. {story.ending[0]}"
    )
    return verdict_figure(certificate, timeline, timeline.legend(), caption)


class _Timeline:
    def __init__(self, story: Story, lights: Sequence[Light], room: float | None) -> None:
        self.story = story
        self.tracks = tracks_of(story)
        instants = self.tracks.instants
        # A real move gets more room, so that it has a slope.
        shares = [2.4 if any(pose.ends_move for pose in poses) else 1 for _, poses in instants[1:]]
        times = list(accumulate(shares, initial=0.0))
        widths = [label(short(x), 10).width + 30 for x in places(instants)]
        if story.measured:
            gauge = Gauge(story, Plot(instants, times, lights, 0, 1), _GAUGE)
            widths += (label(text, 10).width + 12 for text in gauge.labels)
        self.left = max(*widths, 50)
        self.unit, self.cuts = _cut(times, room and room - self.left - _RIGHT)
        self.xs = [self.left + self.unit * time for time in times]
        size = 1 if room is None else 0.4 if self.cuts[2:] else 0.6
        size *= 0.7 if story.measured else 1
        self.plot = Plot(instants, self.xs, lights, _TOP, _PLOT * size)
        height = _GAUGE * (1 if room is None else 0.65)
        self.gauge = Gauge(story, self.plot, height) if story.measured else None
        self.lanes = _TOP + self.plot.height + (height + 58 if self.gauge else 28)

    def shape(self) -> Shape:
        return column([self._strip(*cut) for cut in pairwise(self.cuts)], 10)

    def _strip(self, first: int, last: int) -> Shape:
        plot = self.plot.part(first, last)
        right = plot.xs[-1] + 16
        parts = [*self._laps(plot, first, last), *self._axes(plot, right)]
        parts += plot.draw(right, self.tracks.laps[1] - first)
        parts += [*plot.names(0, self.left - 10), *plot.names(-1, right + 10)]
        if first <= self.tracks.laps[-2] and last == self.tracks.laps[-1]:
            parts += self._magnified(plot, self.tracks.laps[-2] - first)
        if self.gauge:
            parts += self.gauge.draw(plot, self.lanes - 16 - self.gauge.height, right)
        parts += [*self._lane(plot, 0, right), *self._lane(plot, 1, right)]
        parts += self._steps(plot, first)
        return Shape(plot.xs[-1] + _RIGHT, self.lanes + 2 * _LANE + 14, join(parts), Markup())

    def _magnified(self, plot: Plot, first: int) -> Iterator[Markup]:
        """The last lap again, in the room that its own paths leave free."""
        instants = self.tracks.instants[self.tracks.laps[-2] :]
        ys = [plot.y(position) for position in places(instants)]
        above, below = (_TOP - 10, min(ys) - 16), (max(ys) + 16, _TOP + plot.height + 22)
        top, bottom = max(above, below, key=lambda room: room[1] - room[0])
        left, right = plot.xs[first], plot.xs[-1] + 10
        name = label("this lap, magnified", 10, MUTED)
        fits = bottom - top - 46 > _TINY and name.width + 10 < right - left
        if not (fits and ys[1:] and max(ys) - min(ys) <= _TINY):
            return
        frame = Box(PAPER, Stroke(MUTED, 0.8))
        yield rectangle(complex(left, top), complex(right - left, bottom - top), frame)
        yield name.at(left + 8, top + 5)
        inset = Plot(instants, plot.xs[first:], plot.lights, top + 32, bottom - top - 46)
        yield from inset.draw(right, -1)

    def _laps(self, plot: Plot, first: int, last: int) -> Iterator[Markup]:
        def after(instant: int) -> float:
            """A place between this instant and the next, within the strip."""
            index = max(first, min(last, instant)) - first
            return plot.xs[index] + (min(self.unit, _TICK) / 2 if index else 0)

        bottom = self.lanes + 2 * _LANE - 2
        for done, (start, end) in enumerate(pairwise(map(after, self.tracks.laps))):
            if start < end:
                yield patch(complex(start), complex(end - start, bottom), TINTS[done])
                names = (f"cycle, lap {done + 1}", f"lap {done + 1}")
                yield from _fitted([label(n, 11, CYCLE.color, True) for n in names], start, end, 12)
                changes = [label(text, 10, MUTED) for text in self._change(done)]
                yield from _fitted(changes, start, end, 26)
        for instant in self.tracks.laps:
            if first <= instant <= last:
                x = after(instant)
                yield line([complex(x), complex(x, bottom)], Stroke("#e9b08e", 1))
        if first < self.tracks.laps[0]:
            name, end = label("stem", 11, STEM.color, bold=True), after(self.tracks.laps[0])
            yield name.around(complex(min((self.left + end) / 2, end - 18), 12))

    def _change(self, lap: int) -> list[str]:
        """What a lap does to the distance, at length and in short."""
        story, distances = self.story, self.tracks.distances[lap : lap + 2]
        trend, ruler, name = story.trend, story.narrator.ruler, "distance"
        if trend and trend.step != story.loop:
            name = f"distance after step {trend.step}:"
            texts = [length_text(trend.at(lap), ruler.unit)]
        elif not any(distances):
            return []
        elif story.measured:
            texts = [length_text(ruler.read(distance), ruler.unit) for distance in distances]
        else:
            texts = list(map(short, distances))
        changes = [" → ".join(texts)]
        if lap and trend:
            further = length_text(trend.at(1 + len(texts)), ruler.unit)
            changes.insert(0, f"{changes[0]} → {further} → …")
        return [form for change in changes for form in (f"{name} {change}", change)]

    def _axes(self, plot: Plot, right: float) -> Iterator[Markup]:
        for position in plot.ticks():
            y, text = plot.y(position), label(short(position), 10, MUTED)
            yield line([complex(self.left, y), complex(right, y)], Stroke(FAINT, 0.7))
            yield text.at(self.left - 24 - text.width, y - text.height / 2)
        yield label("position", 10, MUTED).at(0, 20)

    def _steps(self, plot: Plot, first: int) -> Iterator[Markup]:
        y, instants = self.lanes + 2 * _LANE + 8, self.tracks.instants
        yield label("step", 10, MUTED).at(0, y - 6)
        starts = [
            (label(str(instants[n].step), 9, MUTED), instants[n].step, x)
            for n, x in enumerate(plot.xs[1:], start=first + 1)
            if instants[n].step != instants[n - 1].step or n - 1 in self.tracks.laps
        ]
        roomy = all(after[2] - before[2] >= 19 for before, after in pairwise(starts))
        free = 0.0
        for text, step, x in starts:
            if (roomy or step % 2 == 0) and x - text.width / 2 >= free:
                yield text.around(complex(x, y))
                free = x + text.width / 2 + 2

    def _lane(self, plot: Plot, robot: int, right: float) -> Iterator[Markup]:
        y = self.lanes + robot * _LANE
        yield label(ROBOTS[robot], 12, bold=True).around(complex(self.left - 10, y + 7))
        spans = list(plot.spans(robot))
        for index, (light, first, last) in enumerate(spans):
            start, end = plot.xs[first], plot.xs[last] if spans[index + 1 :] else right
            box = Box(light.paint, OUTLINE, 0)
            yield rectangle(complex(start, y), complex(end - start, 14), box)
            names = (light.name, light.name[:2], light.name[:1])
            yield from _fitted([label(n, 9, light.ink, True) for n in names], start, end, y + 7)
        for x, pose in zip(plot.xs, plot.poses[robot], strict=True):
            if mark := letter(pose):
                yield label(mark.text, 9, mark.color, mark.bold).around(complex(x, y + 22))

    def legend(self) -> list[Key]:
        keys = self.plot.legend(self.story.narrator.controls.settings.faults)
        frames = map(_frame_key, ROBOTS, self.story.narrator.world.frames or ())
        return [*frames, *keys] + (self.gauge.legend() if self.gauge else [])

    def graph(self) -> graphviz.Digraph:
        return pinned_graph(self.plot, self.tracks.laps, self.gauge)


def _frame_key(name: str, frame: Frame) -> Key:
    low, high, is_up = 5 + 14j, 5 + 0j, frame.facing > 0
    ends = (low, high) if is_up else (high, low)
    sign = symbol(10, 14, arrow(*ends, Stroke(INK, 1.2), 6), "↑" if is_up else "↓")
    return Key(
        sign, f"{name}: unit {short(frame.unit)}, and its right is {'up' if is_up else 'down'}"
    )


def _cut(times: Sequence[float], room: float | None) -> tuple[float, list[int]]:
    """The room for one event, and the instants at which strips of about one length end."""
    if room is None:
        return max(_TICK, _WIDTH / times[-1]), [0, len(times) - 1]
    for strips in range(1, len(times)):
        ends = (times[-1] * strip / strips + 0.5 for strip in range(strips + 1))
        cuts = sorted({bisect_right(times, end) - 1 for end in ends})
        unit = math.floor(100 * room / max(times[b] - times[a] for a, b in pairwise(cuts))) / 100
        if unit >= _TIGHT:
            break
    return max(unit, _TIGHT), cuts


def _fitted(texts: Sequence[Shape], start: float, end: float, y: float) -> Iterator[Markup]:
    """The first of the texts that fits between two places."""
    if text := next((text for text in texts if text.width + 2 <= end - start), None):
        yield text.around(complex((start + end) / 2, y))
