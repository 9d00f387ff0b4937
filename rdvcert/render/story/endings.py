"""The point of a counterexample: what its cycle does to the robots, lap after lap."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.execution import Replay
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import ROBOTS
from rdvcert.render.claims import goal_word
from rdvcert.render.story.frames import Frame
from rdvcert.render.story.ruler import Ruler
from rdvcert.spec.printer import multiple_text

_FACTORS = {Fraction(1, 2): "halves", Fraction(2): "doubles", Fraction(3): "triples"}


class Trend(NamedTuple):
    """The distance after one step of the cycle, by the story's ruler, from lap to lap."""

    step: int
    first: Fraction
    gain: Fraction
    """From the first lap to the second. Each later gain is `ratio` times the one before."""
    ratio: Fraction
    unit: str

    def at(self, lap: int) -> Fraction:
        return self.first + self.gain * sum(self.ratio**done for done in range(lap))

    @property
    def pivot(self) -> Fraction | None:
        """The distance that it closes in on, or flees from."""
        return None if self.ratio == 1 else self.first + self.gain / (1 - self.ratio)

    @property
    def limit(self) -> Fraction | None:
        return self.pivot if self.ratio < 1 else None

    def laps(self, start: int, count: int) -> str:
        distances = (self.at(start + lap) for lap in range(count))
        return ", ".join([*(multiple_text(each, self.unit) for each in distances), "…"])


def trends(frames: Sequence[Frame], loop: int, ratio: Fraction, ruler: Ruler) -> list[Trend]:
    """Those that are not constant, from two laps' frames. That of the cycle's end comes first.

    The verifier has seen to it that the gap after a step has one sign in all laps.
    """
    length = (len(frames) - 1 - loop) // 2
    steps = [*range(loop + 1, loop + length + 1)]
    # The gap with which the first lap begins is the one that it has not seen to.
    steps.insert(0, loop if frames[loop].gap * frames[loop + length].gap > 0 else steps[-1])
    distances = [ruler.read(frame.gap) for frame in frames]
    pairs = ((step, distances[step], distances[step + length]) for step in steps)
    return [Trend(step, x, y - x, ratio, ruler.unit) for step, x, y in pairs if x != y]


def _back(loop: int) -> str:
    return f"Back at {f'step {loop}' if loop else 'the start'}"


def real_ending(
    controls: Controls, frames: Sequence[Frame], loop: int, replay: Replay, changes: Sequence[Trend]
) -> str:
    """The frames end with the first lap."""
    lap = frames[loop + 1 :]
    if not any(frame.gap for frame in lap):
        running = [n for n, m in zip(ROBOTS, lap[0].minds, strict=True) if not controls.halted(m)]
        who = "neither ever" if running[1:] else f"{running[0]} never"
        return f"{_back(loop)}: they meet, but {who} terminates."
    if changes:
        return _changing(lap, loop, changes)
    scale = Fraction(1) if replay.second_lap else replay.scale
    how = f" at {abs(scale)} the scale" if abs(scale) != 1 else ""
    if scale < 0:
        how += ", mirrored"
    elif scale == 1 and replay.shift:
        how += f", shifted by {replay.shift}"
    if abs(scale) < 1:
        point = _converging(frames[loop:])
    elif not all(frame.gap for frame in lap):
        point = "the robots meet but part again, for ever"
    elif any(any(frame.going) for frame in lap):
        point = "the robots keep moving and never stay together"
    elif all(map(controls.halted, lap[0].minds)):
        point = "neither robot acts any more, and they stay apart for ever"
    else:
        point = "the robots stay apart for ever"
    return f"{_back(loop)}{how}: {point}."


def _converging(lap: Sequence[Frame]) -> str:
    sides = {(frame.gap > 0) - (frame.gap < 0) for frame in lap}
    return f"the robots converge but never {'meet' if len(sides) == 1 else 'stay together'}"


def _changing(lap: Sequence[Frame], loop: int, changes: Sequence[Trend]) -> str:
    trend = changes[0]
    there = "there" if trend.step == loop else f"after step {trend.step}"
    factor = _FACTORS.get(trend.ratio, f"is multiplied by {trend.ratio}")
    vanishing = {each.step for each in changes if each.limit == 0}
    if trend.pivot is None:
        point = f"the distance grows by {multiple_text(trend.gain, trend.unit)} each lap"
    elif trend.ratio > 1 and trend.pivot == 0:
        point = f"the distance {factor} each lap"
    elif trend.ratio > 1:
        point = f"the distance grows without bound, by a gain that {factor} each lap"
    elif all(n in vanishing or not frame.gap for n, frame in enumerate(lap, start=loop + 1)):
        point = f"the distance {factor} each lap, so {_converging(lap)}"
    else:
        point = f"it closes in on {multiple_text(trend.pivot, trend.unit)} and never reaches it"
    return f"{_back(loop)}. From lap to lap, the distance {there} is {trend.laps(0, 3)}: {point}."


def abstract_ending(certificate: Certificate, loop: int) -> tuple[str, ...]:
    settings = certificate.settings
    back = f"{_back(loop)}: both robots have acted, and no state was {goal_word(settings)}."
    if certificate.verdict is not Verdict.UNDECIDED:
        return (back,)
    meaning = "Undecided: this lasso may be an artefact, so the algorithm may gather or fail."
    return back, f"{meaning} No real execution was found behind it."
