"""A counterexample as a story, for a terminal, a picture or a page."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Counterexample, Execution
from rdvcert.model.control import Controls
from rdvcert.model.robots import World
from rdvcert.render.story.endings import Trend, abstract_ending, real_ending, trends
from rdvcert.render.story.frames import Frame, abstract_frames, real_frames
from rdvcert.render.story.narrator import Narrator
from rdvcert.spec.algorithm import Faults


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
    """Whether distances matter as lengths, and not only up to scale."""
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
    if execution:
        narrator = Narrator(
            certificate.algorithm, World(controls, execution.delta, execution.frames)
        )
        story = _real_story(narrator, execution)
        if lasso is None:
            return story
        pairs = zip(story.frames, lasso.states, strict=True)
        return replace(story, frames=tuple(replace(frame, state=state) for frame, state in pairs))
    if lasso is None:
        return None
    opening, loop = f"A fair lasso of the {controls.settings.model} abstraction:", len(lasso.stem)
    frames = tuple(abstract_frames(controls, lasso))
    narrator = Narrator(certificate.algorithm, World(controls, Fraction(1)))
    return Story(narrator, opening, frames, loop, abstract_ending(certificate, loop))


def _real_story(narrator: Narrator, execution: Execution) -> Story:
    controls = narrator.controls
    replayed = replay(controls, execution)
    frames = real_frames(controls, execution, replayed)
    loop, end = len(execution.stem), 1 + len(replayed.outcomes)
    changes = trends(frames, loop, replayed.scale, narrator.ruler) if execution.laps else []
    measured = execution.laps is not None or controls.settings.distance is not None
    counts_in_delta = measured and not controls.framing.units
    with_delta = counts_in_delta or any(frame.cut_short for frame in frames)
    return Story(
        narrator,
        _opening(execution, with_delta),
        tuple(frames[:end]),
        loop,
        (
            real_ending(controls, frames[:end], loop, replayed, changes),
            *_faultless(controls, frames),
        ),
        tuple(frames[end:]),
        measured,
        changes[0] if changes else None,
    )


def _opening(execution: Execution, with_delta: bool) -> str:
    parts = ["Real robots on a line", *([f"with δ = {execution.delta}"] if with_delta else [])]
    if execution.frames:
        a, b = (
            f"the unit {unit} and its right toward {'higher' if facing > 0 else 'lower'} numbers"
            for unit, facing in execution.frames
        )
        parts += [f"where A has {a}", f"and B {b}"]
    return ", ".join(parts) + ":"


def _faultless(controls: Controls, frames: list[Frame]) -> Iterator[str]:
    """Or a reader would look for the fault, and mend the wrong thing."""
    struck = any(mind.faulty for frame in frames for mind in frame.minds)
    if controls.settings.faults is not Faults.NONE and not struck:
        yield "No fault strikes in this execution: the algorithm fails without faults too."
