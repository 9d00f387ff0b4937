"""A counterexample as a story, and any evidence as lines for a terminal."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.types import Certificate, Counterexample, Execution
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.render.claims import summary
from rdvcert.render.story.endings import Trend, abstract_ending, real_ending, trends
from rdvcert.render.story.frames import Frame, abstract_frames, real_frames
from rdvcert.render.story.narrator import Narrator


@dataclass(frozen=True)
class Story:
    narrator: Narrator
    opening: str
    frames: tuple[Frame, ...]
    loop: int
    """The cycle starts from this frame, and the last frame returns to it."""
    ending: tuple[str, ...]
    """The point of the story."""
    second_lap: tuple[Frame, ...] = ()
    """Of real robots."""
    measured: bool = False
    """Whether distances matter in units of δ, and not only up to scale."""
    trend: Trend | None = None

    @property
    def is_real(self) -> bool:
        return bool(self.second_lap)

    @cached_property
    def sentences(self) -> list[tuple[str, ...]]:
        """For each frame: who acts, what it sees, and which rule fires."""
        steps = (self.narrator.step(*pair) for pair in pairwise(self.frames))
        return [self.narrator.start(self.frames[0]), *steps]


def story_of(certificate: Certificate) -> Story | None:
    """A proof has none, nor has a verdict `undecided` without a lasso."""
    evidence = certificate.evidence
    if not isinstance(evidence, Counterexample):
        return None
    controls = Controls.of(certificate.algorithm, certificate.settings)
    lasso, execution = evidence.lasso, evidence.execution
    narrator = Narrator(
        certificate.algorithm, controls, Fraction(execution.delta if execution else 1)
    )
    if execution:
        story = _real_story(narrator, execution)
        if lasso is None:
            return story
        pairs = zip(story.frames, lasso.states, strict=True)
        return replace(story, frames=tuple(replace(frame, state=state) for frame, state in pairs))
    if lasso is None:
        return None
    opening, loop = f"A fair lasso of the {controls.settings.model} abstraction:", len(lasso.stem)
    frames = tuple(abstract_frames(controls, lasso))
    return Story(narrator, opening, frames, loop, abstract_ending(certificate, loop))


def _real_story(narrator: Narrator, execution: Execution) -> Story:
    controls, delta = narrator.controls, execution.delta
    replayed = replay(controls, execution)
    frames = real_frames(controls, execution, replayed)
    loop, end = len(execution.stem), 1 + len(replayed.outcomes)
    changes = trends(frames, loop, replayed.scale, delta) if execution.laps else []
    measured = execution.laps is not None or controls.settings.distance is not None
    with_delta = measured or any(frame.cut_short for frame in frames)
    return Story(
        narrator,
        f"Real robots on a line{f', with δ = {delta}' if with_delta else ''}:",
        tuple(frames[:end]),
        loop,
        (real_ending(controls, frames[:end], loop, replayed, changes),),
        tuple(frames[end:]),
        measured,
        changes[0] if changes else None,
    )


def explanation(certificate: Certificate) -> list[str]:
    """The evidence as lines for a terminal."""
    story = story_of(certificate)
    return list(_lines(story)) if story else [summary(certificate)]


def _lines(story: Story) -> Iterator[str]:
    last = len(story.frames) - 1
    width, told, shown = len(str(last)), _folded(story), None
    yield story.opening
    for number, frame in enumerate(story.frames):
        margin = "| " if number > story.loop else "  "
        for index, sentence in enumerate(told.get(number, ())):
            yield f"{margin}{'' if index else number:>{width}}  {sentence}"
        if (situation := story.narrator.situation(frame)) != shown or number == last:
            yield f"{margin}{'':{width}}      [{situation}]"
        shown = situation
        if number == story.loop:
            yield "+-- the cycle starts here, and repeats for ever"
    yield f"+-- {story.ending[0]}"
    yield from story.ending[1:]


def _folded(story: Story) -> dict[int, list[str]]:
    """The sentences by step. A step that changes nothing is a number in an earlier sentence."""
    told = {number: list(sentences) for number, sentences in enumerate(story.sentences)}
    for part in (range(1, story.loop + 1), range(story.loop + 1, len(story.frames))):
        for robot, name in enumerate(ROBOTS):
            own = [number for number in part if story.frames[number].events(robot)]
            for host, *idle in _runs(story, robot, own):
                mine = [n for n, text in enumerate(told[host]) if text.startswith(f"{name} ")]
                told[host][mine[-1]] = _with_idle(story, robot, host, told[host][mine[-1]], idle)
                for number in idle:
                    del told[number]
    return told


def _runs(story: Story, robot: int, steps: list[int]) -> list[list[int]]:
    """A robot's idle steps, each run after the step whose sentence is to hold it."""
    runs: list[list[int]] = []
    for number in steps:
        if runs and _is_idle(story, robot, number) and _can_host(story, robot, runs[-1][0], number):
            runs[-1].append(number)
        else:
            runs.append([number])
    return [run for run in runs if run[1:] or _is_idle(story, robot, run[0])]


def _is_idle(story: Story, robot: int, number: int) -> bool:
    frame = story.frames[number]
    in_place = set(frame.events(robot)) <= {Event.BEGIN, Event.END} and not frame.going[robot]
    return not frame.events(1 - robot) and (in_place or _is_halted(story, robot, number - 1))


def _is_halted(story: Story, robot: int, number: int) -> bool:
    return story.narrator.controls.halted(story.frames[number].minds[robot])


def _can_host(story: Story, robot: int, host: int, number: int) -> bool:
    """Not if it tells of a move, or if a fault has come between."""
    before, after = story.frames[host], story.frames[number]
    return not before.going[robot] and before.minds[robot].faulty == after.minds[robot].faulty


def _with_idle(story: Story, robot: int, host: int, sentence: str, idle: list[int]) -> str:
    if len(idle) > 2 and idle[-1] - idle[0] == len(idle) - 1:
        steps = f"steps {idle[0]} to {idle[-1]}"
    else:
        steps = f"step{'s' if idle[1:] else ''} {', '.join(map(str, idle))}"
    also = f" (also in {steps})." if idle else "."
    if _is_halted(story, robot, host - 1):
        return sentence.removesuffix(".") + also
    if _is_halted(story, robot, host):
        return f"{sentence.removesuffix('.')}, and then does nothing ({steps})."
    if _is_idle(story, robot, host):
        return f"{ROBOTS[robot]} stays{also}"
    stays = "" if sentence.endswith("cannot move.") else " and stays"
    return f"{sentence.removesuffix('.')}{stays} ({steps})."
