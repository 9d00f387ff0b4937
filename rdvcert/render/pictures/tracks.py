"""An exact execution event by event, as a space-time diagram needs it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from rdvcert.model.robots import Configuration, aim
from rdvcert.model.schedulers import Event
from rdvcert.render.story import Frame, Story
from rdvcert.spec.algorithm import Algorithm, Color, Observation

ROUNDS = 2


@dataclass(frozen=True)
class Pose:
    """One robot just after an instant."""

    event: Event | None
    color: Color
    position: Fraction | None
    """Unknown while it moves and nobody looks."""
    target: Fraction | None
    """From its Look up to and with its End, if it is to move."""
    sight: Observation | None = None


class Instant(NamedTuple):
    """The events that happen at once. A step of several events takes several instants."""

    step: int
    poses: tuple[Pose, ...]


@dataclass(frozen=True)
class Tracks:
    instants: tuple[Instant, ...]
    """The first is the start."""
    rounds: tuple[int, ...]
    """The instants at which a round of the cycle begins or ends."""
    distances: tuple[Fraction, ...]
    """Between the robots at those instants."""


def tracks_of(algorithm: Algorithm, story: Story) -> Tracks:
    assert story.replay is not None
    scale, shift = story.replay.scale, story.replay.shift
    start = _real(story.frames[0])
    poses = tuple(
        Pose(None, body.color, body.position, None if body.target == body.position else body.target)
        for body in start
    )
    instants = [Instant(0, poses)]
    for step in range(1, len(story.frames)):
        instants += _instants(algorithm, step, story.frames[step - 1], story.frames[step])
    cycle = [instant for instant in instants if instant.step > story.loop]
    first = len(instants) - len(cycle) - 1
    for _ in range(ROUNDS - 1):
        cycle = [
            Instant(step, tuple(_mapped(pose, scale, shift) for pose in poses))
            for step, poses in cycle
        ]
        instants += cycle
    a, b = _real(story.frames[story.loop])
    return Tracks(
        tuple(instants),
        tuple(first + done * len(cycle) for done in range(ROUNDS + 1)),
        tuple(abs((a.position - b.position) * scale**done) for done in range(ROUNDS + 1)),
    )


def _real(frame: Frame) -> Configuration:
    assert frame.configuration is not None
    return frame.configuration


def _instants(algorithm: Algorithm, step: int, before: Frame, frame: Frame) -> Iterator[Instant]:
    assert frame.script is not None
    events, old, new = frame.script.events, _real(before), _real(frame)
    lookers = [robot for robot, event in events if event is Event.LOOK]
    seen = dict(zip(lookers, frame.looks, strict=True))
    # A Look finds a mover where the step leaves it, and any other robot where it stood.
    found = [(new if was.phase is Event.END else old)[r].position for r, was in enumerate(old)]
    targets = [
        aim(algorithm.table[seen[r]].move, was.position, found[1 - r]) if r in seen else was.target
        for r, was in enumerate(old)
    ]
    colors = [body.color for body in old]
    for now in dict.fromkeys(event for _, event in events):
        poses = []
        for robot, was in enumerate(old):
            event = now if (robot, now) in events else None
            target = None if targets[robot] == was.origin else targets[robot]
            position: Fraction | None = was.position
            if event is Event.COMPUTE:
                colors[robot] = new[robot].color
            if event is Event.END or (was.phase is Event.END and now is Event.LOOK):
                position = new[robot].position
            elif was.phase is Event.END and was.position != was.target:
                position = None
            sight = seen[robot] if event is Event.LOOK else None
            poses.append(Pose(event, colors[robot], position, target, sight))
        yield Instant(step, tuple(poses))


def _mapped(pose: Pose, scale: Fraction, shift: Fraction) -> Pose:
    position, target = (
        None if x is None else scale * x + shift for x in (pose.position, pose.target)
    )
    return replace(pose, position=position, target=target)
